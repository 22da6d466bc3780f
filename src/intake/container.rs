//! Finds the feeds in an input: a file, a stream, a folder, or gzip and zip in any combination.

use std::fs::{self, File};
use std::io::{self, BufReader, Cursor, Read, Seek};
use std::path::{Path, PathBuf};

use foldhash::HashSet;
use zip::ZipArchive;

use super::archive::{Gzip, open_zip};
use super::enclosures::{is_passed_over, is_system_file};
use super::sheet::{Package, Workbook};
use super::sniff::{Kind, kind_of};
use super::stream::{Meter, Progress, Stream, zip_fault};
use super::{Content, Feed, Halt, sheet};
use crate::files::database;
use crate::model::error::{Error, Result};
use crate::model::finding::Finding;
use crate::model::limits::ARCHIVE_DEPTH;
use crate::model::options::Options;
use crate::rules::feed::feed_limit::FeedLimit;
use crate::rules::feed::feed_malformed::FeedMalformed;

use crate::rules::feed::feed_not_onix::FeedNotOnix;

/// Something that a user names as an input.
pub enum Input<'a> {
    /// A file or a folder.
    Path(PathBuf),
    Stream {
        name: String,
        source: &'a mut dyn Read,
    },
}

/// Receives each feed in turn, or the reason why a file could not be read. Its own error ends the
/// walk.
pub type FeedHandler<'v> = &'v mut dyn FnMut(Result<Feed>) -> Result<()>;

impl Input<'_> {
    /// Visits every feed, in the order of their names.
    pub fn for_each_feed(
        self,
        options: &Options,
        progress: Progress,
        handle: FeedHandler,
    ) -> Result<()> {
        let mut walk = Walk { handle, progress, options, feeds_found: 0 };
        match self {
            Self::Path(path) if path.is_dir() => {
                walk.holder(&path.display().to_string(), |walk| walk.folder(&path))
            }
            Self::Path(path) => walk.file(&path, false),
            Self::Stream { name, source } => {
                let meter = Meter::new(progress);
                walk.stream(Place::outermost(&name, &meter, false), &mut meter.packed(source))
            }
        }
    }
}

struct Walk<'w> {
    handle: FeedHandler<'w>,
    progress: Progress<'w>,
    options: &'w Options,
    feeds_found: usize,
}

/// Where in an input the walk is.
#[derive(Clone, Copy)]
struct Place<'p> {
    name: &'p str,
    meter: &'p Meter<'p>,
    /// How many archives it is inside.
    depth: usize,
    /// In a folder or a zip, where covers and the like are passed over.
    among_others: bool,
    /// Its archive has another member of the same name.
    has_namesake: bool,
}

impl<'p> Place<'p> {
    fn outermost(name: &'p str, meter: &'p Meter<'p>, among_others: bool) -> Self {
        Self { name, meter, depth: 0, among_others, has_namesake: false }
    }
}

impl Walk<'_> {
    fn found(&mut self, feed: Result<Feed>) -> Result<()> {
        self.feeds_found += 1;
        (self.handle)(feed)
    }

    fn feed(&mut self, name: &str, content: Content) -> Result<()> {
        self.found(Ok(Feed { name: name.to_owned(), content }))
    }

    fn halt(&mut self, name: &str, halt: impl Into<Halt>) -> Result<()> {
        match halt.into().into_finding() {
            Ok(finding) => self.feed(name, Content::Refused(finding, None)),
            Err(error) => self.found(Err(Error::reading(Path::new(name), &error))),
        }
    }

    /// Walks a folder or an archive, which is refused if it turns out to hold no feed.
    fn holder(&mut self, name: &str, walk: impl FnOnce(&mut Self) -> Result<()>) -> Result<()> {
        let before = self.feeds_found;
        walk(self)?;
        if self.feeds_found == before {
            self.halt(name, Halt::at(FeedNotOnix::NoFeedInside, 1))
        } else {
            Ok(())
        }
    }

    fn folder(&mut self, folder: &Path) -> Result<()> {
        let mut entries =
            match fs::read_dir(folder).and_then(Iterator::collect::<io::Result<Vec<_>>>) {
                Ok(entries) => entries,
                Err(error) => return self.found(Err(Error::reading(folder, &error))),
            };
        entries.sort_by_key(fs::DirEntry::file_name);
        for entry in
            entries.iter().filter(|entry| !is_system_file(&entry.file_name().to_string_lossy()))
        {
            // A link to a folder is not followed, because it may lead in a circle.
            if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                self.folder(&entry.path())?;
            } else if entry.path().metadata().map_or(true, |target| target.is_file()) {
                self.file(&entry.path(), true)?;
            }
        }
        Ok(())
    }

    fn file(&mut self, path: &Path, among_others: bool) -> Result<()> {
        let name = path.display().to_string();
        let meter = Meter::new(self.progress);
        let place = Place::outermost(&name, &meter, among_others);
        if database::is_in_use(path) {
            return if among_others {
                Ok(())
            } else {
                self.halt(
                    &name,
                    Halt::at(FeedNotOnix::FileForeign { kind: "database".to_owned() }, 1),
                )
            };
        }
        let opened = File::open(path).and_then(|file| Ok((zip_size(&file)?, file)));
        match opened {
            Ok((Some(size), file)) => {
                meter.count_packed(size);
                self.zip(place, BufReader::new(file))
            }
            Ok((None, file)) => self.stream(place, &mut meter.packed(file)),
            Err(error) => self.halt(&name, error),
        }
    }

    fn stream(&mut self, place: Place, source: &mut dyn Read) -> Result<()> {
        let mut stream = match Stream::new(source) {
            Ok(stream) => stream,
            Err(error) => return self.halt(place.name, error),
        };
        let refused =
            |problem: FeedNotOnix, stream| Content::Refused(Finding::new(problem, 1), Some(stream));
        let content = match kind_of(stream.head()) {
            kind if place.has_namesake
                && (matches!(kind, Kind::Gzip | Kind::Zip)
                    || !is_passed_over(place.name, kind, stream.head(), self.options)) =>
            {
                return self.halt(place.name, Halt::at(FeedMalformed::NameRepeated, 1));
            }
            Kind::Gzip | Kind::Zip if place.depth >= ARCHIVE_DEPTH => {
                return self.halt(
                    place.name,
                    Halt::at(FeedLimit::ArchiveTooDeep { depth: ARCHIVE_DEPTH as u64 }, 1),
                );
            }
            Kind::Gzip => {
                let mut unpacked = place.meter.unpacked(Gzip::new(stream));
                return self.stream(Place { depth: place.depth + 1, ..place }, &mut unpacked);
            }
            Kind::Zip => {
                return match stream.hold() {
                    Ok(bytes) => self.zip(place, Cursor::new(bytes)),
                    Err(halt) => self.halt(place.name, halt),
                };
            }
            kind if place.among_others
                && is_passed_over(place.name, kind, stream.head(), self.options) =>
            {
                return Ok(());
            }
            Kind::Compound => {
                return match stream.hold().and_then(|bytes| Workbook::from_xls(&bytes)).transpose()
                {
                    Some(workbook) => self.workbook(place, workbook),
                    None => self.foreign(place, "office"),
                };
            }
            Kind::Xml => Content::Xml(stream),
            Kind::Text => Content::Delimited(stream),
            Kind::Empty => refused(FeedNotOnix::FileEmpty, stream),
            Kind::Foreign(kind) => {
                refused(FeedNotOnix::FileForeign { kind: kind.to_owned() }, stream)
            }
        };
        self.feed(place.name, content)
    }

    fn zip(&mut self, place: Place, mut source: impl Read + Seek) -> Result<()> {
        let size = source.seek(std::io::SeekFrom::End(0)).unwrap_or(0);
        let (mut archive, namesakes) = match open_zip(source) {
            Ok(opened) => opened,
            Err(error) => return self.halt(place.name, zip_fault(error)),
        };
        if let Some(package) = Package::of(&mut archive) {
            return self.workbook(place, Workbook::from_zip(archive, package, size, place.meter));
        }
        let has = |name| archive.index_for_name(name).is_some();
        let foreign = match () {
            () if has("META-INF/container.xml") => Some("epub"),
            () if has("META-INF/manifest.xml")
                || has("xl/workbook.bin")
                || has("Index/Document.iwa") =>
            {
                Some("office")
            }
            () if has("[Content_Types].xml") => Some("document"),
            () => None,
        };
        match foreign {
            Some(kind) => self.foreign(place, kind),
            None if place.among_others => self.members(place, &mut archive, &namesakes),
            None => self.holder(place.name, |walk| walk.members(place, &mut archive, &namesakes)),
        }
    }

    fn foreign(&mut self, place: Place, kind: &'static str) -> Result<()> {
        if place.among_others && is_passed_over(place.name, Kind::Foreign(kind), b"", self.options)
        {
            return Ok(());
        }
        self.halt(place.name, Halt::at(FeedNotOnix::FileForeign { kind: kind.to_owned() }, 1))
    }

    fn members(
        &mut self,
        place: Place,
        archive: &mut ZipArchive<impl Read + Seek>,
        namesakes: &HashSet<usize>,
    ) -> Result<()> {
        let name_of = |index| Some(archive.name_for_index(index)?.ok()?.replace('\\', "/"));
        let mut members: Vec<_> =
            (0..archive.len()).map(|index| (name_of(index).unwrap_or_default(), index)).collect();
        members.retain(|(name, _)| !name.ends_with('/') && !name.split('/').any(is_system_file));
        members.sort();
        for (member, index) in members {
            let name = format!("{}/{member}", place.name);
            match archive.by_index(index) {
                Ok(entry) => {
                    let size = if place.depth == 0 { entry.compressed_size() } else { 0 };
                    let inside = Place {
                        name: &name,
                        depth: place.depth + 1,
                        among_others: true,
                        has_namesake: namesakes.contains(&index),
                        ..place
                    };
                    self.stream(inside, &mut place.meter.unpacked(entry))?;
                    place.meter.report(size);
                }
                Err(error) => self.halt(&name, zip_fault(error))?,
            }
        }
        Ok(())
    }

    fn workbook(&mut self, place: Place, workbook: Result<Workbook, Halt>) -> Result<()> {
        match workbook.and_then(|it| it.into_tables(&|row| sheet::score(row, self.options))) {
            Ok(tables) => {
                let several = tables.len() > 1;
                tables.into_iter().try_for_each(|(sheet, table)| {
                    let name = if several {
                        format!("{}[{sheet}]", place.name)
                    } else {
                        place.name.to_owned()
                    };
                    self.feed(&name, Content::Worksheet(table))
                })
            }
            Err(halt) => self.halt(place.name, halt),
        }
    }
}

/// The size of `file` if it is a zip that can be read in place, and so need not be held in memory.
fn zip_size(mut file: &File) -> io::Result<Option<u64>> {
    let metadata = file.metadata()?;
    if !metadata.is_file() {
        return Ok(None);
    }
    let mut start = Vec::new();
    file.take(8).read_to_end(&mut start)?;
    file.rewind()?;
    Ok((kind_of(&start) == Kind::Zip).then_some(metadata.len()))
}
