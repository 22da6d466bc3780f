//! Works a drop folder, in which each publisher has a folder that is named by its id.
//!
//! A file is noted in the registry, moved to `done`, imported and reported, in that order. So the
//! registry can always tell which step is next, and a new upload of the same name is never taken
//! for the old one.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use crate::files::lock::Lock;
use crate::files::untrusted::{Folder, Kind};
use crate::model::error::{Error, ErrorKind, Failure, Result};
use crate::model::options::Options;
use crate::model::text::steers_terminal;
use crate::report::submission::write_reports;
use crate::report::words::Lang;
use crate::report::{Presentation, ReportFormat};
use crate::service::deliveries::{self, Delivery};
use crate::service::judging::FeedReport;
use crate::service::{Actor, Registry, publishers};

const DONE: &str = "done";
const REPORTS: &str = "reports";
const REPORT_FORMATS: [(&str, ReportFormat); 2] =
    [("json", ReportFormat::Json), ("html", ReportFormat::Html)];
/// The endings that programs give to a file while they are sending it.
const PARTIAL: [&str; 6] = [".part", ".filepart", ".partial", ".tmp", ".crdownload", "~"];
/// Leaves room for the date and the endings within the 255 bytes of a name.
const LONGEST_NAME: usize = 180;

/// What a round meets.
pub enum Event<'e> {
    Imported(&'e mut FeedReport),
    /// It is in no publisher's folder, or is no plain file.
    Left(PathBuf),
    /// Mail is set up, and the publisher with this id has no address to be told at.
    Untold(u64),
    /// It stops no other file.
    Failed(Error),
}

pub struct Inbox<'i> {
    pub path: &'i Path,
    /// How long a file must have been unchanged.
    pub settle: Duration,
    pub options: &'i Options,
    /// For publishers whose own is not known.
    pub lang: Lang,
}

struct Arrival {
    modified: SystemTime,
    publisher: u64,
    name: OsString,
}

impl Inbox<'_> {
    /// Finishes what an earlier round left, and then takes each file that has settled, the oldest
    /// first. Only a fault of the registry or of the inbox itself ends it.
    pub fn round(&self, registry: &mut Registry, notice: &mut dyn FnMut(Event)) -> Result<()> {
        let root = Folder::open(self.path)?;
        let _only_worker = Lock::beside(registry.path(), "inbox")?;
        for delivery in deliveries::unfinished(registry, Actor::Operator)? {
            let finished = self.finish(registry, &root, &delivery, notice);
            unless_local(finished, notice)?;
        }
        for arrival in self.arrivals(registry, &root, notice)? {
            let taken = self.take(registry, &root, &arrival, notice);
            unless_local(taken, notice)?;
        }
        Ok(())
    }

    fn arrivals(
        &self,
        registry: &Registry,
        root: &Folder,
        notice: &mut dyn FnMut(Event),
    ) -> Result<Vec<Arrival>> {
        let mut arrivals = Vec::new();
        for (name, kind) in root.entries()?.into_iter().filter(|(name, _)| !is_hidden(name)) {
            let id = name
                .to_str()
                .and_then(|text| text.parse::<u64>().ok().filter(|id| id.to_string() == text));
            let id = id.filter(|_| matches!(kind, Kind::Folder));
            let Some(publisher) =
                id.filter(|&id| publishers::show(registry, Actor::Operator, id).is_ok())
            else {
                notice(Event::Left(root.path.join(name)));
                continue;
            };
            let listed = root.child(&publisher.to_string()).and_then(|folder| folder.entries());
            for (file, kind) in unless_local(listed, notice)?.unwrap_or_default() {
                match kind {
                    _ if is_hidden(&file) || is_partial(&file) => {}
                    Kind::File { modified } if self.has_settled(modified) => {
                        arrivals.push(Arrival { modified, publisher, name: file });
                    }
                    Kind::File { .. } => {}
                    Kind::Folder if file == DONE || file == REPORTS => {}
                    Kind::Folder | Kind::Other => {
                        notice(Event::Left(root.path.join(&name).join(file)))
                    }
                }
            }
        }
        arrivals.sort_by_key(|arrival| arrival.modified);
        Ok(arrivals)
    }

    fn has_settled(&self, modified: SystemTime) -> bool {
        modified.elapsed().unwrap_or_default() >= self.settle
    }

    fn take(
        &self,
        registry: &mut Registry,
        root: &Folder,
        arrival: &Arrival,
        notice: &mut dyn FnMut(Event),
    ) -> Result<()> {
        let folder = root.child(&arrival.publisher.to_string())?;
        // The files before it may have taken long, and its upload may have gone on meanwhile.
        if !matches!(folder.kind_of(&arrival.name), Some(Kind::File { modified }) if modified == arrival.modified)
        {
            return Ok(());
        }
        folder.open_file(&arrival.name)?;
        let (done, reports) = (folder.child_or_new(DONE)?, folder.child_or_new(REPORTS)?);
        let name = harmless(&arrival.name);
        let stored_as = self.unused_name(&name, &done, &reports);
        let delivery =
            deliveries::begin(registry, Actor::Operator, arrival.publisher, &name, &stored_as)?;
        folder.move_file(&arrival.name, &done, &stored_as)?;
        self.finish(registry, root, &delivery, notice)
    }

    fn unused_name(&self, name: &str, done: &Folder, reports: &Folder) -> String {
        let stamp = self.options.zone.stamp(self.options.now());
        let is_unused = |name: &String| {
            let has_no_report =
                |(ending, _): &(&str, _)| reports.kind_of(format!("{name}.{ending}")).is_none();
            done.kind_of(name).is_none() && REPORT_FORMATS.iter().all(has_no_report)
        };
        let numbered = (2u64..).map(|number| format!("{stamp}.{number}-{name}"));
        [format!("{stamp}-{name}")].into_iter().chain(numbered).find(is_unused).unwrap_or_default()
    }

    fn finish(
        &self,
        registry: &mut Registry,
        root: &Folder,
        delivery: &Delivery,
        notice: &mut dyn FnMut(Event),
    ) -> Result<()> {
        let folder = root.child(&delivery.publisher.to_string())?;
        let (done, out) = (folder.child_or_new(DONE)?, folder.child_or_new(REPORTS)?);
        let is_there = matches!(done.kind_of(&delivery.stored_as), Some(Kind::File { .. }));
        let file = is_there.then(|| done.open_file(&delivery.stored_as)).transpose()?;
        let mut reports =
            deliveries::import(registry, Actor::Operator, delivery, file, self.options)?;

        let publisher = publishers::show(registry, Actor::Operator, delivery.publisher)?;
        let lang = self.lang.for_reader(publisher.language.as_deref(), &self.options.agency);
        // The publisher has no flags to pass, any more than on a page.
        let presentation = Presentation {
            is_on_page: true,
            is_submitted: true,
            ..Presentation::in_language(lang)
        };
        for (ending, format) in REPORT_FORMATS {
            if !reports.is_empty() {
                let name = format!("{}.{ending}", delivery.stored_as);
                out.write_once(&name, |file| {
                    write_reports(file, &mut reports, format, presentation)
                        .map_err(|error| blaming(&out.path, error))
                })?;
            }
        }
        deliveries::finish(registry, Actor::Operator, delivery, &reports)?;
        // Only now, or a report that cannot be written would be told again in every round.
        reports.iter_mut().for_each(|report| notice(Event::Imported(report)));
        if self.options.mail.is_some() && publisher.email.is_none() {
            notice(Event::Untold(publisher.id));
        }
        Ok(())
    }
}

/// A publisher's folder may have a quota of its own, so its being full must stop no other.
fn blaming(folder: &Path, error: Error) -> Error {
    match error.failure() {
        Some(Failure::DiskFull) => Error::writing(folder, &std::io::ErrorKind::StorageFull.into()),
        _ => error,
    }
}

/// Tells of an error that is about one publisher's folder or file, and passes any other on.
fn unless_local<T>(result: Result<T>, notice: &mut dyn FnMut(Event)) -> Result<Option<T>> {
    let is_local = |error: &Error| {
        error.kind() == ErrorKind::UnreadableInput
            || error.is_refusal()
            || matches!(
                error.failure(),
                Some(
                    Failure::PathUnwritable { .. }
                        | Failure::OutputHeld { .. }
                        | Failure::Io { .. }
                )
            )
    };
    match result {
        Err(error) if is_local(&error) => {
            notice(Event::Failed(error));
            Ok(None)
        }
        other => other.map(Some),
    }
}

fn is_hidden(name: &OsStr) -> bool {
    let name = name.to_string_lossy();
    name.starts_with('.') || crate::intake::is_system_file(&name)
}

fn is_partial(name: &OsStr) -> bool {
    let name = name.to_string_lossy().to_lowercase();
    PARTIAL.iter().any(|ending| name.ends_with(ending))
}

/// The end of a name, which has its extension, without what could steer a terminal.
fn harmless(name: &OsStr) -> String {
    let name = name.to_string_lossy().replace(steers_terminal, "_");
    name[name.ceil_char_boundary(name.len().saturating_sub(LONGEST_NAME))..].to_owned()
}
