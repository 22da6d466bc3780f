//! What a restore takes back, and so has to be done again.

use serde::Serialize;

use super::trail::trail;
use crate::model::audit::{AuditAction, AuditEvent};
use crate::model::desk::Publisher;
use crate::model::doubt::DoubtStatus;
use crate::model::draft::Syntax;
use crate::model::error::Result;
use crate::model::isbn::{Isbn, Prefix};
use crate::model::portal::Submission;
use crate::registry::{Filter, Snapshot};
use crate::service::judging::FeedReport;

#[derive(Debug, Serialize)]
pub struct LostBatch {
    pub batch: u64,
    pub imported_at: String,
    pub file: String,
    pub publisher: Option<u64>,
    pub accepted: u64,
    pub takeover: bool,
    /// The reason for which the agency accepted a change that the rules question.
    pub amend: Option<String>,
    /// The name for an export that stands in for its file. None has a takeover's days.
    pub export: Option<String>,
    /// The books whose changes still waited for a decision. No export has those.
    pub held: Vec<Isbn>,
}

/// Those that were received or decided since the `backup`.
pub fn submissions(newer: &Snapshot, backup: &Snapshot) -> Result<Vec<Submission>> {
    let mut changed = Vec::new();
    for now in newer.submissions(Filter::default())? {
        if backup.submission(now.id)?.is_none_or(|then| then.status != now.status) {
            changed.push(now);
        }
    }
    Ok(changed)
}

/// One that changed nothing, or was wholly undone, is not worth repeating.
pub fn batches(newer: &Snapshot, restored: &Snapshot) -> Result<Vec<LostBatch>> {
    let mut lost = Vec::new();
    newer.for_each_batch(|stored| {
        if restored.batch(stored.id)?.is_some_and(|known| known.imported_at == stored.imported_at) {
            return Ok(());
        }
        let report = FeedReport::from_outline(&stored.outline, Some(stored.id))?;
        let summary = report.summary();
        let changed = summary.changed();
        let undone = newer.undone_books(stored.id)?;
        if undone.map_or(changed + summary.doubts > 0, |undone| undone < changed) {
            let takeover = report.about.is_takeover;
            let extension = if report.about.syntax == Syntax::Sheet { "csv" } else { "xml" };
            let held = newer.held_doubts_of(stored.id)?.into_iter();
            lost.push(LostBatch {
                held: held.filter(|it| it.status == DoubtStatus::Open).map(|it| it.isbn).collect(),
                batch: stored.id,
                imported_at: stored.imported_at,
                accepted: summary.accepted,
                takeover,
                amend: newer.reason_in_batch(stored.id)?.filter(|_| !takeover),
                export: (!takeover).then(|| format!("{}.{extension}", stored.id)),
                file: report.about.file,
                publisher: stored.publisher,
            });
        }
        Ok(())
    })?;
    Ok(lost)
}

/// The other writes since the backup whose effect the `restored` registry lacks.
pub fn events(
    newer: &Snapshot,
    restored: &Snapshot,
    batches: &[LostBatch],
) -> Result<Vec<AuditEvent>> {
    let shared =
        trail(newer)?.into_iter().zip(trail(restored)?).take_while(|(a, b)| a == b).count();
    let mut lost = Vec::new();
    let mut seen = 0;
    newer.for_each_event(|event| {
        seen += 1;
        if seen > shared && is_still_to_do(&event, newer, restored, batches)? {
            lost.push(with_book_named(event, newer)?);
        }
        Ok(())
    })?;
    Ok(lost)
}

/// A doubt that is raised again has another id, and is found by its book.
fn with_book_named(event: AuditEvent, newer: &Snapshot) -> Result<AuditEvent> {
    let is_of_a_doubt =
        matches!(event.known_action(), Some(AuditAction::ReviewAccept | AuditAction::ReviewReject));
    let id = event.subject.parse().ok().filter(|_| is_of_a_doubt);
    Ok(match id.map(|id| newer.doubt(id)).transpose()?.flatten() {
        Some(doubt) => AuditEvent { subject: format!("{} ({})", doubt.id, doubt.isbn), ..event },
        None => event,
    })
}

/// Repeating an act that is in effect, or that a later one has overtaken, could do harm.
fn is_still_to_do(
    event: &AuditEvent,
    newer: &Snapshot,
    restored: &Snapshot,
    batches: &[LostBatch],
) -> Result<bool> {
    use AuditAction::*;
    let Some(action) = event.known_action() else { return Ok(true) };
    let subject = event.subject.as_str();
    let id = subject.split(' ').next().and_then(|id| id.parse().ok()).unwrap_or(0);
    let differs_in = |fact: fn(Publisher) -> Publisher| -> Result<bool> {
        Ok(restored.publisher(id)?.map(fact) != newer.publisher(id)?.map(fact))
    };
    let details = |it| Publisher { closed: false, prefixes: Vec::new(), ..it };
    Ok(match action {
        // These are always carried over.
        AccountDisable | AccountEmail | ApplicationApprove | ApplicationReturn | Apply | Assign
        | Password | PrefixAdd | PrefixAllocate | PrefixTransfer | PublisherAdd
        | RestoreConfirm | SubmissionApprove | SubmissionReturn | SubmissionWithdraw | Submit
        | TokenRevoke => false,
        // These are listed as batches.
        Amend | Import | Inbox => false,
        MailRetry | PasswordForgotten => false,
        PublisherClose | PublisherReopen => {
            differs_in(|it| Publisher { closed: it.closed, ..Publisher::default() })?
        }
        PublisherMerge => differs_in(|it| Publisher { id: it.id, ..Publisher::default() })?,
        PublisherEdit => differs_in(details)?,
        PublisherLoad => {
            let [then, now] = [restored, newer].map(Snapshot::publishers);
            then?.into_iter().map(details).ne(now?.into_iter().map(details))
        }
        PrefixWithdraw => match Prefix::from_hyphenated(subject) {
            Some(prefix) => {
                restored.overlapping(prefix)?.is_some() && newer.overlapping(prefix)?.is_none()
            }
            None => true,
        },
        AccountAdd | AccountLink => {
            let is_usable = |it: &Snapshot| -> Result<bool> {
                Ok(it.account_called(subject)?.is_some_and(|it| !it.disabled))
            };
            is_usable(newer)? && !is_usable(restored)?
        }
        Undo => restored.batch(id)?.is_some() || batches.iter().any(|it| it.batch == id),
        Free | Reinstate | Restore | Retire | ReviewAccept | ReviewReject | TokenIssue
        | Transfer => true,
    })
}
