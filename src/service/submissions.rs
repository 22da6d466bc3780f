//! A publisher's file waits in the registry, unseen by the public, until the agency decides.

use std::io::Seek;

use super::access::{Actor, Right, Work, ask};
use super::judging::{FeedReport, import_within};
use super::publishers;
use super::retirement::stated;
use super::uploads::{Examined, Upload, all_pass, preview_token, records_in};
use crate::model::audit::AuditAction;
use crate::model::column::Column;
use crate::model::error::{Refusal, Result};
use crate::model::isbn::Isbn;
use crate::model::limits::MIB;
use crate::model::mail::{Book, Letter};
use crate::model::options::Options;
use crate::model::portal::{ApprovalStatus, Submission};
use crate::model::product::Product;
pub use crate::registry::Filter;
use crate::registry::{NewSubmission, Registry, ReportRow, Snapshot};

const MOST_PENDING: u64 = 200;

/// A submission, with the report of each of its feeds.
pub struct SubmissionWithReports {
    pub submission: Submission,
    pub reports: Vec<FeedReport>,
}

fn upload_of(submission: &Submission, snapshot: &Snapshot) -> Result<Upload> {
    let mut file = tempfile::tempfile()?;
    snapshot.copy_submitted_file(submission.id, &mut file)?;
    let Submission { assign, correction: is_correction, is_form, .. } = *submission;
    Ok(Upload {
        name: submission.file.clone(),
        file,
        assign,
        is_correction,
        is_form,
        appeal: submission.appeal.clone(),
    })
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
    let new = NewSubmission {
        publisher,
        file: &upload.name,
        records: records_in(&reports),
        assigns: upload.assign,
        is_correction: upload.is_correction,
        is_form: upload.is_form,
        appeal: upload.appeal.as_deref(),
    };
    let id = work.add_submission(&new, &upload.file)?;
    keep_reports(&work, id, &mut reports)?;
    for report in &mut reports {
        report.for_each_record(true, |record| {
            record.valid_isbn().map_or(Ok(()), |isbn| work.add_claim(isbn, id))
        })?;
    }
    let submission =
        Submission { preview: Some(preview_token(&reports)?), ..visible(&work, actor, id)? };
    work.commit(AuditAction::Submit, id)?;
    if options.trusted.contains(&publisher)
        && submission.appeal.is_none()
        && have_only_advice(&reports)
    {
        // If this fails, the submission is in the queue all the same, for a clerk to decide.
        if let Ok(approved) = approve(registry, Actor::Profile, id, None, options) {
            return Ok(approved);
        }
    }
    Ok(SubmissionWithReports { submission, reports })
}

fn have_only_advice(reports: &[FeedReport]) -> bool {
    let mut causes = reports.iter().flat_map(FeedReport::causes);
    causes.all(|cause| crate::rules::find(&cause.rule).is_some_and(|rule| rule.is_advice()))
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
/// reports say why. With the token of a `preview`, it does just what that showed, or nothing.
pub fn approve(
    registry: &mut Registry,
    actor: Actor,
    id: u64,
    preview: Option<&str>,
    options: &Options,
) -> Result<SubmissionWithReports> {
    let work = Work::begin(registry, actor)?;
    let pending = pending(&work, actor, id)?;
    let imports = upload_of(&pending, &work)?.each_feed(options, |feed, options| {
        import_within(&work, feed, options, Some(pending.publisher))
    })?;
    let (mut reports, batches): (Vec<_>, Vec<_>) = imports.into_iter().unzip();
    let token = preview_token(&reports)?;
    if preview.is_some_and(|seen| seen != token) {
        return Err(Refusal::PreviewOutdated.into());
    }
    let has_warning = !have_only_advice(&reports);
    if !all_pass(&reports) || (actor == Actor::Profile && has_warning) {
        drop(work);
        // An import's reports may name numbers that it would have given.
        return show_as_of_now(registry, actor, id, options);
    }
    reports.iter_mut().zip(batches).for_each(|(report, batch)| report.batch = Some(batch));
    keep_reports(&work, id, &mut reports)?;
    work.close_submission(id, ApprovalStatus::Approved, None)?;
    let submission = visible(&work, actor, id)?;
    work.tell_publisher(Some(submission.publisher), &letter_of_approval(&work, id, &mut reports)?)?;
    work.commit(AuditAction::SubmissionApprove, id)?;
    Ok(SubmissionWithReports { submission, reports })
}

fn letter_of_approval(work: &Work, id: u64, reports: &mut [FeedReport]) -> Result<Letter> {
    let mut books = Vec::new();
    for report in reports.iter_mut() {
        report.for_each_record(true, |record| {
            let isbn = record.valid_isbn().filter(|_| books.len() < Book::MOST_LISTED);
            let book = isbn.map(|isbn| work.registration(isbn)).transpose()?.flatten();
            books.extend(book.map(|it| Book::of(it.isbn, &it.product)));
            Ok(())
        })?;
    }
    Ok(Letter::SubmissionApproved { id, unlisted: records_in(reports) - books.len() as u64, books })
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
    let letter =
        Letter::SubmissionReturned { id, file: submission.file.clone(), reason: reason.clone() };
    work.tell_publisher(Some(submission.publisher), &letter)?;
    work.commit_because(AuditAction::SubmissionReturn, id, &reason)?;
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

/// Like [`show`], but a pending one is judged anew: its reports tell what approving it now would do,
/// and it has the token that stands for that.
pub fn show_as_of_now(
    registry: &Registry,
    actor: Actor,
    id: u64,
    options: &Options,
) -> Result<SubmissionWithReports> {
    let (submission, upload) = ask(registry, actor, Right::Follow, |snapshot| {
        let submission = visible(snapshot, actor, id)?;
        let is_pending = submission.status == ApprovalStatus::Pending;
        let upload = is_pending.then(|| upload_of(&submission, snapshot)).transpose()?;
        Ok((submission, upload))
    })?;
    let Some(mut upload) = upload else { return show(registry, actor, id) };
    let sender = Actor::OperatorFor(submission.publisher);
    let reports = upload.check(registry, sender, options, &|| Ok(()))?;
    let submission = Submission { preview: Some(preview_token(&reports)?), ..submission };
    Ok(SubmissionWithReports { submission, reports })
}

/// Takes a publisher's own submission out of the queue.
pub fn withdraw(registry: &mut Registry, actor: Actor, id: u64) -> Result<()> {
    let work = Work::begin_under(registry, actor, Right::Submit)?;
    pending(&work, actor, id)?;
    work.close_submission(id, ApprovalStatus::Returned, Some(Submission::WITHDRAWN))?;
    work.commit(AuditAction::SubmissionWithdraw, id)
}

/// What was filled in, if it is a returned submission that a form made.
pub fn answers_of(
    registry: &Registry,
    actor: Actor,
    id: u64,
) -> Result<Option<Vec<(Column, String)>>> {
    ask(registry, actor, Right::Submit, |snapshot| {
        let mut sheet = Vec::new();
        if visible(snapshot, actor, id)?.can_be_reopened() {
            snapshot.copy_submitted_file(id, &mut sheet)?;
        }
        Ok(super::corrections::answers_in(&sheet))
    })
}

/// A book of the submission with this `id`, as its approval left it.
pub fn book_as_approved(
    registry: &Registry,
    actor: Actor,
    id: u64,
    isbn: Isbn,
) -> Result<Option<Product>> {
    ask(registry, actor, Right::Follow, |snapshot| {
        let decided_at = visible(snapshot, actor, id)?.decided_at;
        let mut versions = snapshot.history(isbn)?.into_iter().map(|past| past.registration);
        Ok(versions.rfind(|it| Some(&it.recorded_at) <= decided_at.as_ref()).map(|it| it.product))
    })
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
