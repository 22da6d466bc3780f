//! Bytes in, drafts out. An [`Input`] holds [`Feed`]s; a feed's [`Reader`] cuts it into [`Chunk`]s;
//! any thread can turn a chunk into drafts. Nothing here judges a value.

mod archive;
mod container;
mod enclosures;
pub mod encoding;
pub mod sheet;
mod sniff;
mod stream;
mod xml;

use std::collections::BTreeSet;
use std::fs::File;
use std::io;

pub use container::Input;
pub use enclosures::is_system_file;
pub use xml::fix::fix;
pub use xml::scrub;

use crate::model::draft::{Draft, Syntax};
use crate::model::feed::Header;
use crate::model::finding::{Finding, Problem};
use crate::model::options::Options;
use crate::rules::feed::{feed_limit, feed_malformed};
use crate::rules::form::{record_limit, record_malformed};
use stream::Stream;

/// About how many bytes of records make one chunk.
const CHUNK_BYTES: usize = 128 * 1024;

/// One ONIX message or one sheet, out of whatever it was packed in.
pub struct Feed<'a> {
    pub name: String,
    content: Content<'a>,
}

enum Content<'a> {
    Xml(Stream<'a>),
    Delimited(Stream<'a>),
    Worksheet(sheet::Table),
    Refused(Finding, Option<Stream<'a>>),
}

impl Feed<'_> {
    /// Its bytes in a temporary file, if it is XML.
    pub fn into_message(self) -> io::Result<Option<File>> {
        let Content::Xml(mut stream) = self.content else { return Ok(None) };
        let mut file = tempfile::tempfile()?;
        io::copy(&mut stream, &mut file)?;
        Ok(Some(file))
    }

    /// What seem to be its headings and are not understood, if it is a sheet.
    pub fn into_unknown_headings(self, options: &Options) -> io::Result<Vec<String>> {
        let table = match self.content {
            Content::Delimited(mut stream) => {
                sheet::read_delimited(&mut stream, options, &sheet::width)
            }
            Content::Worksheet(table) => Ok(table),
            Content::Xml(_) | Content::Refused(..) => return Ok(Vec::new()),
        };
        match table {
            Ok(table) => sheet::unknown_headings(table),
            Err(halt) => halt.into_finding().map(|_| Vec::new()),
        }
    }

    /// Reads it as a list of publishers instead. The inner error is what is wrong with the file, if
    /// more than its headings.
    pub fn into_publishers(
        self,
        options: &Options,
    ) -> io::Result<Result<sheet::PublisherSheet, Option<Box<Finding>>>> {
        let table = match self.content {
            Content::Delimited(mut stream) => {
                sheet::read_delimited(&mut stream, options, &sheet::PublisherSheet::score)
            }
            Content::Worksheet(table) => Ok(table),
            Content::Refused(finding, _) => Err(finding.into()),
            Content::Xml(_) => return Ok(Err(None)),
        };
        match table.and_then(|table| sheet::PublisherSheet::read(table, options)) {
            Ok(sheet) => Ok(sheet.ok_or(None)),
            Err(halt) => Ok(Err(Some(Box::new(halt.into_finding()?)))),
        }
    }
}

/// What is known of a feed once it has been read.
pub struct Ending {
    pub findings: Vec<Finding>,
    /// The SHA-256 of the feed's bytes, if it was asked for and they could all be read.
    pub digest: Option<String>,
    /// Whether it is valid ONIX, if that is known.
    pub is_valid_onix: Option<bool>,
    /// The elements that were not read, if the options ask for their names.
    pub unregistered: BTreeSet<&'static str>,
}

/// Why reading cannot go on.
enum Halt {
    /// The feed is at fault.
    Refused(Box<Finding>),
    /// The machine is.
    Failed(io::Error),
}

impl Halt {
    fn at(problem: impl Into<Problem>, line: u32) -> Self {
        Finding::new(problem, line).into()
    }

    fn into_finding(self) -> io::Result<Finding> {
        match self {
            Self::Refused(finding) => Ok(*finding),
            Self::Failed(error) => Err(error),
        }
    }
}

impl From<Finding> for Halt {
    fn from(finding: Finding) -> Self {
        // Outside any record, the same fault costs the whole feed.
        let rule = match &finding.rule {
            rule if rule == record_malformed::RULE.id => feed_malformed::RULE.id.into(),
            rule if rule == record_limit::RULE.id => feed_limit::RULE.id.into(),
            rule => rule.clone(),
        };
        Self::Refused(Box::new(Finding { rule, ..finding }))
    }
}

impl From<io::Error> for Halt {
    fn from(error: io::Error) -> Self {
        stream::damage_in(&error).map_or(Self::Failed(error), |problem| Self::at(problem, 1))
    }
}

/// Reads one feed from its start to its end.
pub struct Reader<'a> {
    format: Format<'a>,
    stream: Option<Stream<'a>>,
    findings: Vec<Finding>,
    halted: bool,
    /// That of a sheet, which is read whole before its first record.
    digest: Option<String>,
}

enum Format<'a> {
    Xml(Box<xml::Reader<'a>>),
    Sheet(Box<sheet::Reader>),
    None,
}

impl<'a> Reader<'a> {
    /// Reads as far as the first record.
    pub fn open(feed: Feed<'a>, options: &Options, want_digest: bool) -> io::Result<Self> {
        let mut reader = Self {
            format: Format::None,
            stream: None,
            findings: Vec::new(),
            halted: false,
            digest: None,
        };
        let opened = reader.start(feed.content, options, want_digest);
        reader.note(opened)?;
        Ok(reader)
    }

    fn start(
        &mut self,
        content: Content<'a>,
        options: &Options,
        want_digest: bool,
    ) -> Result<(), Halt> {
        let table = match content {
            Content::Refused(finding, stream) => {
                self.stream = stream.map(|stream| stream.hashed(want_digest));
                return Err(finding.into());
            }
            Content::Xml(stream) => {
                let mut xml = Box::new(xml::Reader::new(stream.hashed(want_digest), options));
                let started = xml.start(options, &mut self.findings);
                self.format = Format::Xml(xml);
                return started;
            }
            Content::Delimited(stream) => {
                let stream = self.stream.insert(stream.hashed(true));
                let mut table =
                    sheet::read_delimited(stream, options, &|row| sheet::score(row, options))?;
                table.digest = self.stream.take().and_then(Stream::digest);
                table
            }
            Content::Worksheet(table) => table,
        };
        self.digest.clone_from(&table.digest);
        self.format =
            Format::Sheet(Box::new(sheet::Reader::new(table, options, &mut self.findings)?));
        Ok(())
    }

    /// Turns a fault of the feed into a finding, after which there is nothing more to read.
    fn note<T>(&mut self, result: Result<T, Halt>) -> io::Result<Option<T>> {
        result.map(Some).or_else(|halt| {
            self.halted = true;
            self.findings.push(halt.into_finding()?);
            Ok(None)
        })
    }

    pub fn header(&self) -> Header {
        match &self.format {
            Format::Xml(xml) => xml.header().clone(),
            Format::Sheet(_) | Format::None => Header::default(),
        }
    }

    /// The SHA-256 of the file, if it is a sheet.
    pub fn sheet_digest(&self) -> Option<&str> {
        self.digest.as_deref()
    }

    pub fn syntax(&self) -> Syntax {
        match &self.format {
            Format::Xml(xml) if xml.is_onix_2() => Syntax::Onix2,
            Format::Xml(_) | Format::None => Syntax::Onix3,
            Format::Sheet(_) => Syntax::Sheet,
        }
    }

    pub fn next_chunk(&mut self) -> io::Result<Option<Chunk>> {
        let (records, filled) = match &mut self.format {
            Format::Xml(xml) if !self.halted => {
                let mut records = xml.empty_chunk();
                let filled = xml.fill(&mut records, &mut self.findings);
                ((records.record_count() > 0).then_some(Records::Xml(records)), filled)
            }
            Format::Sheet(sheet) => (sheet.next_rows()?.map(Records::Rows), Ok(())),
            _ => return Ok(None),
        };
        self.note(filled)?;
        Ok(records.map(Chunk))
    }

    pub fn finish(self) -> Ending {
        let (is_valid_onix, unregistered) = match &self.format {
            Format::Xml(xml) => (xml.is_valid(&self.findings), xml.unregistered()),
            Format::Sheet(_) | Format::None => Default::default(),
        };
        let digest = match (self.format, self.stream) {
            (Format::Xml(xml), _) => xml.into_stream().digest(),
            (_, Some(stream)) => stream.digest(),
            (_, None) => self.digest,
        };
        Ending { findings: self.findings, digest, is_valid_onix, unregistered }
    }
}

/// Some consecutive records, still unparsed.
pub struct Chunk(Records);

enum Records {
    Xml(xml::Chunk),
    Rows(sheet::Chunk),
}

impl Chunk {
    pub fn record_count(&self) -> usize {
        match &self.0 {
            Records::Xml(chunk) => chunk.record_count(),
            Records::Rows(chunk) => chunk.record_count(),
        }
    }

    /// About how many bytes it holds.
    pub fn size(&self) -> usize {
        match &self.0 {
            Records::Xml(chunk) => chunk.size(),
            Records::Rows(_) => CHUNK_BYTES,
        }
    }

    /// A sheet's draft comes with its row.
    pub fn for_each_draft(&self, mut visit: impl FnMut(&Draft, Option<sheet::SheetRow>)) {
        match &self.0 {
            Records::Xml(chunk) => chunk.for_each_draft(&mut |draft: &Draft| visit(draft, None)),
            Records::Rows(chunk) => chunk.for_each_draft(&mut visit),
        }
    }
}
