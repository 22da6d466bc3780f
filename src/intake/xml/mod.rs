//! Reads an ONIX message: [`Reader`] cuts it into records, and a [`Chunk`] parses its own.

mod chunk;
mod cutter;
mod dialect;
mod doctype;
mod envelope;
pub mod fix;
mod forecast;
mod gap;
mod marks;
mod onix2;
mod onix2_codes;
mod parser;
mod repair;
mod root;
mod schema;
mod sections;
mod tokens;

use std::collections::BTreeSet;
use std::sync::Arc;

use encoding_rs::{Encoding, UTF_8};

use super::Halt;
use super::encoding::{self, Claim, Transcoder};
use super::stream::Stream;
use crate::model::draft::line_after;
use crate::model::feed::Header;
use crate::model::finding::Finding;
use crate::model::limits::{MIB, RECORD_BYTES};
use crate::model::options::Options;
use crate::rules::feed::encoding_mismatch::EncodingMismatch;
use crate::rules::feed::feed_limit::FeedLimit;
use crate::rules::feed::feed_malformed::FeedMalformed;
use crate::rules::feed::feed_not_onix::FeedNotOnix;
use crate::rules::feed::feed_onix2;
use crate::rules::form::record_limit::RecordLimit;
use crate::rules::form::record_malformed;
use crate::rules::schema::{schema_surplus::SchemaSurplus, trade_schema};
pub use chunk::Chunk;
use chunk::{control_finding, encoding_finding};
use cutter::{Cutter, Kind, Piece};
use dialect::Dialect;
use envelope::{Envelope, MessagePart};
use gap::Gap;
pub use repair::scrub;
use root::declared_encoding;
pub use root::{has_message_start, may_hold_records};
use schema::Release;

/// How much of a record is looked at to tell its release, or to name it when it is too large to
/// read.
const GLANCE_BYTES: usize = 16 * 1024;
const LIMIT_MIB: u64 = (RECORD_BYTES / MIB) as u64;

pub struct Reader<'a> {
    cutter: Cutter<Transcoder<Stream<'a>>>,
    /// The encoding that the cutter's input is transcoded from, if any.
    wide: Option<&'static Encoding>,
    declared: Option<String>,
    envelope: Envelope,
    dialect: Arc<Dialect>,
    /// A record before the first start tag.
    lost_first: Option<Finding>,
    last_was_open: bool,
    has_records: bool,
}

impl<'a> Reader<'a> {
    pub fn new(stream: Stream<'a>, options: &Options) -> Self {
        let utf_16 = encoding::utf_16_of(stream.head());
        let declared = declared_encoding(&utf_16.unwrap_or(UTF_8).decode(stream.head()).0);
        let claimed = options.encoding.or_else(|| encoding::named(declared.as_deref()?));
        let wide = utf_16.or(claimed.filter(|&claimed| claimed == encoding_rs::ISO_2022_JP));
        let cutter = Cutter::new(Transcoder::new(stream, wide), RECORD_BYTES);
        Self {
            cutter,
            wide,
            declared,
            envelope: Envelope::default(),
            dialect: Arc::new(Dialect::new(options)),
            lost_first: None,
            last_was_open: false,
            has_records: false,
        }
    }

    /// Whether the message, once read with these `findings` of its own, is valid ONIX. None if that
    /// is not known.
    pub fn is_valid(&self, findings: &[Finding]) -> Option<bool> {
        let has_fault = self.dialect.observations.has_fault()
            || findings.iter().any(|finding| finding.rule != feed_onix2::RULE.id)
            || (!self.has_records && self.envelope.no_product.is_none());
        // Other recipients cannot be told in which encoding to read it.
        let is_known = self.dialect.checks_trade
            && !self.envelope.is_for_registration
            && !self.dialect.claim.insisted;
        (has_fault || is_known).then_some(!has_fault)
    }

    pub fn unregistered(&self) -> BTreeSet<&'static str> {
        self.dialect.observations.unregistered()
    }

    pub fn header(&self) -> &Header {
        &self.envelope.header
    }

    pub fn is_onix_2(&self) -> bool {
        self.dialect.release == Release::TwoOne
    }

    pub fn into_stream(self) -> Stream<'a> {
        self.cutter.into_source().into_inner()
    }

    /// The encoding of what the cutter gives, and a warning if the declaration cannot be true.
    fn claim(&self, options: &Options) -> (Claim, Option<Finding>) {
        let declared = self.declared.as_deref().map(encoding::named);
        let is_narrow = |encoding: &&'static Encoding| encoding.is_ascii_compatible();
        let narrow = options.encoding.filter(is_narrow).or(declared.flatten().filter(is_narrow));
        let claim = match narrow {
            Some(encoding) if self.wide.is_none() => {
                Claim { encoding, insisted: options.encoding == Some(encoding) }
            }
            _ => Claim::UTF_8,
        };
        let agrees = |declared: Option<&'static Encoding>| {
            declared.is_some_and(|d| is_narrow(&d) == self.wide.is_none())
        };
        let lie = self
            .declared
            .clone()
            .filter(|_| options.encoding.is_none() && !declared.is_some_and(agrees));
        let actual = self.wide.unwrap_or(UTF_8).name().to_owned();
        (claim, lie.map(|declared| Finding::new(EncodingMismatch::ReadAs { declared, actual }, 1)))
    }

    /// Reads as far as the first record.
    pub(super) fn start(
        &mut self,
        options: &Options,
        findings: &mut Vec<Finding>,
    ) -> Result<(), Halt> {
        let (claim, lie) = self.claim(options);
        let mut dialect = Dialect::new(options);
        dialect.claim = claim;
        let Some(Piece { kind, bytes, .. }) = self.cutter.next()? else { return Ok(()) };
        let bytes = bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes).to_vec();
        let reading = claim.read(&bytes);
        let (text, control) = scrub(&reading.text);

        let mut own = Vec::from_iter(lie);
        let mut gap = Gap { text: &text, line: 1, findings: &mut own };
        let opened = self.envelope.open(&mut gap, self.cutter.peek(GLANCE_BYTES)?, &mut dialect);
        let passed = opened.and_then(|from| self.envelope.pass(&mut gap, from));
        self.dialect = Arc::new(dialect);
        self.lost_first = conclude(passed, kind, self.envelope.part, 1, self.cutter.line())?;

        let sender_is_lost =
            self.header().sender.name.as_ref().is_some_and(|sender| sender.contains('\u{FFFD}'));
        own.extend(encoding_finding(claim, reading.outcome, &bytes, 1, sender_is_lost));
        own.extend(control.map(|control| control_finding(&reading.text, 1, control)));
        findings.append(&mut own);
        Ok(())
    }

    pub fn empty_chunk(&self) -> Chunk {
        Chunk::new(Arc::clone(&self.dialect))
    }

    /// Adds records to `chunk` until it is full or the message ends.
    pub(super) fn fill(
        &mut self,
        chunk: &mut Chunk,
        findings: &mut Vec<Finding>,
    ) -> Result<(), Halt> {
        chunk.push_lost(self.lost_first.take());
        while !chunk.is_full() {
            let Some(Piece { kind, bytes, line }) = self.cutter.next()? else { break };
            match kind {
                Kind::Gap if bytes.trim_ascii_start().is_empty() => {}
                Kind::Gap | Kind::Tail | Kind::OversizeGap => {
                    let text = self.dialect.claim.read(bytes).text;
                    let passed = self.envelope.pass(&mut Gap { text: &text, line, findings }, 0);
                    let lost =
                        conclude(passed, kind, self.envelope.part, line, self.cutter.line())?;
                    chunk.push_lost(lost);
                }
                _ if self.envelope.part == MessagePart::Closed => {
                    return Err(Halt::at(FeedMalformed::SecondMessage, line));
                }
                Kind::CutRecord => {
                    return Err(Halt::at(
                        FeedMalformed::CutShort,
                        line_after(line, bytes.trim_ascii_end()),
                    ));
                }
                // An end tag that lacks its slash has already cost the record before. It is not
                // another.
                Kind::OpenRecord
                    if self.last_was_open
                        && bytes.trim_ascii_end().eq_ignore_ascii_case(b"<product>") => {}
                Kind::Record | Kind::OpenRecord | Kind::OversizeRecord => {
                    self.last_was_open = kind == Kind::OpenRecord;
                    self.has_records = true;
                    let fault = (kind == Kind::OversizeRecord).then(|| {
                        Finding::new(RecordLimit::RecordTooLarge { mib: LIMIT_MIB }, line)
                    });
                    chunk.push(
                        if fault.is_some() { &bytes[..GLANCE_BYTES] } else { bytes },
                        line,
                        fault,
                    );
                }
            }
        }
        if let Some(line) = self.envelope.no_product.take_if(|_| self.has_records) {
            let problem = SchemaSurplus::Excluded { other: "Product".to_owned() };
            let path = Some("NoProduct".to_owned());
            findings.push(Finding { path, ..Finding::new(trade_schema::adopt(problem), line) });
        }
        Ok(())
    }
}

/// The outcome of a gap, given that the end of the file or the limit may be the true cause of a
/// fault in it.
fn conclude<T>(
    passed: Result<T, Halt>,
    kind: Kind,
    part: MessagePart,
    first_line: u32,
    last_line: u32,
) -> Result<T, Halt> {
    let fault = match &passed {
        Err(Halt::Refused(finding)) => Some(&**finding),
        _ => None,
    };
    let ran_out = fault.is_none_or(|fault| {
        record_malformed::may_be_cut_off(fault) || fault.is(FeedNotOnix::FileEmpty)
    });
    match kind {
        Kind::OversizeGap if ran_out => {
            Err(Halt::at(FeedLimit::GapTooLarge { mib: LIMIT_MIB }, first_line))
        }
        Kind::Tail if fault.is_none() && part == MessagePart::Inside => {
            Err(Halt::at(FeedMalformed::CutShort, last_line))
        }
        _ => passed,
    }
}
