//! A publisher's file waits in the registry, unseen by the public, until the agency decides.

use std::fs::File;
use std::io::Seek;

use super::access::{Actor, Right, Work, ask};
use super::judging::{Check, FeedReport, Verdict, import_within};
use super::publishers;
use super::retirement::stated;
use crate::intake::{Feed, Input};
use crate::model::error::{Refusal, Result};
use crate::model::feed::Notification;
use crate::model::isbn::Isbn;
use crate::model::limits::MIB;
use crate::model::options::Options;
use crate::model::portal::{ApprovalStatus, Submission};
use crate::model::product::Product;
pub use crate::registry::Filter;
use crate::registry::{Registry, ReportRow, Snapshot};

const MOST_PENDING: u64 = 200;
/// Each keeps its report open until the last is judged.
const MOST_FEEDS: usize = 50;
/// More changes than this are only counted.
const CHANGES_SHOWN: usize = 200;

pub struct Upload {
    pub name: String,
    pub file: File,
    pub assign: bool,
}

/// An upload that has been judged as its publisher's.
pub struct Examined {
    upload: Upload,
    pub reports: Vec<FeedReport>,
}

impl Examined {
    pub fn passes(&self) -> bool {
        all_pass(&self.reports)
    }
}

/// A submission, with the report of each of its feeds.
pub struct SubmissionWithReports {
    pub submission: Submission,
    pub reports: Vec<FeedReport>,
}

fn all_pass(reports: &[FeedReport]) -> bool {
    reports.iter().all(|report| report.verdict() == Verdict::Accepted) && records_in(reports) > 0
}

fn records_in(reports: &[FeedReport]) -> u64 {
    reports.iter().map(|report| report.summary().records).sum()
}

impl Upload {
    /// What `judge` makes of each feed, under the agency's `options` and no others.
    fn each_feed<T>(
        &mut self,
        options: &Options,
        mut judge: impl FnMut(Feed, &Options) -> Result<T>,
    ) -> Result<Vec<T>> {
        let options = Options { assigns_numbers: self.assign, amend: None, ..options.clone() };
        let mut results = Vec::new();
        self.file.rewind()?;
        Input::Stream { name: self.name.clone(), source: &mut self.file }.for_each_feed(
            &options,
            &|_| (),
            &mut |feed| {
                if results.len() == MOST_FEEDS {
                    return Err(Refusal::FeedsTooMany { most: MOST_FEEDS }.into());
                }
                judge(feed?, &options).map(|result| results.push(result))
            },
        )?;
        Ok(results)
    }

    fn of(submission: &Submission, snapshot: &Snapshot) -> Result<Self> {
        let mut file = tempfile::tempfile()?;
        snapshot.copy_submitted_file(submission.id, &mut file)?;
        Ok(Self { name: submission.file.clone(), file, assign: submission.assign })
    }
}

/// Writes nothing, so that it need not wait for an import. `in_time` may end it.
pub fn examine(
    registry: &Registry,
    actor: Actor,
    mut upload: Upload,
    options: &Options,
    in_time: &dyn Fn() -> Result<()>,
) -> Result<Examined> {
    actor.require(Right::Submit)?;
    let mut check = Check::start(Some(registry), actor)?;
    let reports = upload.each_feed(options, |feed, options| {
        check.feed_observed(feed, options, &mut |_, _| in_time())
    })?;
    Ok(Examined { upload, reports })
}

/// Puts what has passed in the queue, within the `most_pending_mib` that each publisher has there.
pub fn submit(
    registry: &mut Registry,
    actor: Actor,
    examined: Examined,
    options: &Options,
    most_pending_mib: u64,
) -> Result<SubmissionWithReports> {
    let work = Work::begin_under(registry, actor, Right::Submit)?;
    let publisher = actor.publisher().filter(|_| examined.passes()).ok_or(Refusal::NotPermitted)?;
    let publisher = publishers::existing(&work, publisher)?.id;
    let Examined { mut upload, mut reports } = examined;
    let (count, bytes) = work.pending_of(publisher)?;
    if count >= MOST_PENDING
        || bytes + upload.file.metadata()?.len() > most_pending_mib * MIB as u64
    {
        return Err(Refusal::QueueFull { count: MOST_PENDING, mib: most_pending_mib }.into());
    }
    upload.file.rewind()?;
    let id = work.add_submission(
        publisher,
        &upload.name,
        upload.assign,
        records_in(&reports),
        &upload.file,
    )?;
    keep_reports(&work, id, &mut reports)?;
    let submission = visible(&work, actor, id)?;
    work.commit("submit", id)?;
    if options.trusted.contains(&publisher)
        && reports.iter().all(|report| report.causes().is_empty())
    {
        // If this fails, the submission is in the queue all the same, for a clerk to decide.
        if let Ok(approved) = approve(registry, Actor::Profile, id, options) {
            return Ok(approved);
        }
    }
    Ok(SubmissionWithReports { submission, reports })
}

fn keep_reports(work: &Work, id: u64, reports: &mut [FeedReport]) -> Result<()> {
    work.forget_report(id)?;
    for (feed, report) in (1..).zip(reports) {
        work.add_report_row(
            id,
            &ReportRow { feed, position: 0, batch: report.batch, json: report.outline()? },
        )?;
        report.log.for_each_as_json(true, |position, json| {
            work.add_report_row(
                id,
                &ReportRow { feed, position, batch: None, json: json.to_owned() },
            )
        })?;
    }
    Ok(())
}

/// Judges it again and registers it, in one commit. If it no longer passes it stays pending, and the
/// reports say why.
pub fn approve(
    registry: &mut Registry,
    actor: Actor,
    id: u64,
    options: &Options,
) -> Result<SubmissionWithReports> {
    let work = Work::begin(registry, actor)?;
    let pending = pending(&work, actor, id)?;
    let imports = Upload::of(&pending, &work)?.each_feed(options, |feed, options| {
        import_within(&work, feed, options, pending.publisher)
    })?;
    let (mut reports, batches): (Vec<_>, Vec<_>) = imports.into_iter().unzip();
    let has_warning = reports.iter().any(|report| !report.causes().is_empty());
    if !all_pass(&reports) || (actor == Actor::Profile && has_warning) {
        drop(work);
        // An import's reports may name numbers that it would have given.
        return Ok(SubmissionWithReports {
            reports: preview(registry, actor, id, options)?.reports,
            submission: pending,
        });
    }
    reports.iter_mut().zip(batches).for_each(|(report, batch)| report.batch = Some(batch));
    keep_reports(&work, id, &mut reports)?;
    work.close_submission(id, ApprovalStatus::Approved, None)?;
    let submission = visible(&work, actor, id)?;
    work.commit("submission approve", id)?;
    Ok(SubmissionWithReports { submission, reports })
}

pub fn send_back(
    registry: &mut Registry,
    actor: Actor,
    id: u64,
    reason: &str,
) -> Result<Submission> {
    let work = Work::begin(registry, actor)?;
    pending(&work, actor, id)?;
    let reason = stated(reason)?;
    work.close_submission(id, ApprovalStatus::Returned, Some(&reason))?;
    let submission = visible(&work, actor, id)?;
    work.commit_because("submission return", id, &reason)?;
    Ok(submission)
}

/// A publisher gets only its own, whatever the filter says.
pub fn list(registry: &Registry, actor: Actor, filter: Filter) -> Result<Vec<Submission>> {
    let filter = Filter { publisher: actor.publisher().or(filter.publisher), ..filter };
    ask(registry, actor, Right::Follow, |snapshot| snapshot.submissions(filter))
}

/// With its reports as they were when it was received or, once it is approved, registered.
pub fn show(registry: &Registry, actor: Actor, id: u64) -> Result<SubmissionWithReports> {
    ask(registry, actor, Right::Follow, |snapshot| {
        let submission = visible(snapshot, actor, id)?;
        let mut reports: Vec<FeedReport> = Vec::new();
        snapshot.for_each_report_row(id, |row| {
            match reports.last_mut().filter(|_| row.position > 0) {
                Some(report) => report.log.restore(row.position, &row.json),
                None => FeedReport::from_outline(&row.json, row.batch)
                    .map(|report| reports.push(report)),
            }
        })?;
        Ok(SubmissionWithReports { submission, reports })
    })
}

/// What one record would do to the register.
pub struct Proposal {
    /// None if it is yet to be given.
    pub isbn: Option<Isbn>,
    pub old: Option<Product>,
    /// None for a deletion.
    pub new: Option<Product>,
}

pub struct Preview {
    pub reports: Vec<FeedReport>,
    /// The first of them, changes before new books.
    pub proposals: Vec<Proposal>,
    pub unlisted: u64,
}

/// What approving it now would do.
pub fn preview(registry: &Registry, actor: Actor, id: u64, options: &Options) -> Result<Preview> {
    let (mut upload, publisher) = ask(registry, actor, Right::Inspect, |snapshot| {
        let submission = pending(snapshot, actor, id)?;
        Ok((Upload::of(&submission, snapshot)?, submission.publisher))
    })?;
    let mut check = Check::start(Some(registry), Actor::OperatorFor(publisher))?;
    let snapshot = check.snapshot();
    let mut changes = Vec::new();
    let mut additions = Vec::new();
    let mut unlisted = 0;
    let reports = upload.each_feed(options, |feed, options| {
        check.feed_observed(feed, options, &mut |_, record| {
            let Some(incoming) = record
                .incoming
                .as_ref()
                .filter(|it| !it.is_test() && it.notification() != Notification::Transfer)
            else {
                return Ok(());
            };
            let isbn = Some(incoming.head.isbn).filter(|_| !record.wants_number);
            let old = snapshot
                .as_ref()
                .zip(isbn)
                .map(|(snapshot, isbn)| snapshot.registration(isbn))
                .transpose()?
                .flatten();
            let old = old.map(|registration| registration.product);
            let merged =
                |new| old.as_ref().unwrap_or(&Product::default()).merged(new, incoming.head.blocks);
            let new = (incoming.notification() != Notification::Delete)
                .then(|| incoming.product().map(merged))
                .transpose()?;
            let list = if old.is_some() { &mut changes } else { &mut additions };
            match () {
                () if old == new => {}
                () if list.len() < CHANGES_SHOWN => list.push(Proposal { isbn, old, new }),
                () => unlisted += 1,
            }
            Ok(())
        })
    })?;
    changes.append(&mut additions);
    Ok(Preview { reports, proposals: changes, unlisted })
}

/// Another publisher's is as if there were none.
fn visible(snapshot: &Snapshot, actor: Actor, id: u64) -> Result<Submission> {
    let own = actor.publisher().map(|id| publishers::existing(snapshot, id)).transpose()?;
    let submission =
        snapshot.submission(id)?.filter(|it| own.is_none_or(|own| own.id == it.publisher));
    Ok(submission.ok_or(Refusal::SubmissionUnknown { id })?)
}

fn pending(snapshot: &Snapshot, actor: Actor, id: u64) -> Result<Submission> {
    let submission =
        Some(visible(snapshot, actor, id)?).filter(|it| it.status == ApprovalStatus::Pending);
    Ok(submission.ok_or(Refusal::AlreadyDecided)?)
}
