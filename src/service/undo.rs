//! Undoes a batch, by adding to each of its numbers a version that repeats the one before it.

use std::ops::RangeInclusive;

use serde::Serialize;

use super::access::{Actor, Work};
use super::judging::{FeedReport, records_of};
use super::retirement::stated;
use crate::ledger::undoing::{ChangedNumber, RepeatStep, Span, UndoStep};
use crate::ledger::{NewVersion, Stored, provenance_of};
use crate::model::audit::AuditAction;
use crate::model::doubt::DoubtStatus;
use crate::model::entry::{Entry, EntryNotes, Status};
use crate::model::error::{Refusal, Result};
use crate::model::isbn::Isbn;
use crate::model::mail::{Book, Letter};
use crate::model::number::Mark;
use crate::registry::{FirstChange, Registry, Trace};

/// More would not be read, and are only counted.
const MOST_NAMED: usize = 10_000;

#[derive(Debug, Default, Serialize)]
pub struct Undone {
    pub batch: u64,
    /// Books that are again what they were.
    pub restored: u64,
    /// Books that the batch first registered.
    pub removed: u64,
    /// Books that it only repeated, for which older messages count again.
    pub unconfirmed: u64,
    /// Doubts that it raised, and that nobody need answer now.
    pub doubts_closed: u64,
    pub left_count: u64,
    pub left: Vec<Left>,
    /// The first of those that were removed, for the letter to their publisher.
    #[serde(skip)]
    first_removed: Vec<Book>,
}

impl Undone {
    fn leave(&mut self, book: Left) {
        self.left_count += 1;
        if self.left.len() < MOST_NAMED {
            self.left.push(book);
        }
    }
}

/// A book that has been changed, or confirmed by a newer message or another sheet, since the batch.
#[derive(Debug, Serialize)]
pub struct Left {
    pub isbn: Isbn,
    /// The batch that changed it, if it was a batch.
    pub changed_by: Option<i64>,
}

pub fn undo(registry: &mut Registry, actor: Actor, batch: u64, reason: &str) -> Result<Undone> {
    let reason = stated(reason)?;
    let work = Work::begin(registry, actor)?;
    let stored = work.batch(batch)?.ok_or(Refusal::BatchUnknown { id: batch })?;
    let mut undone = Undone { batch, ..Undone::default() };
    let Some(span) = work.span(batch)? else { return Ok(undone) };
    let last_version = work.last_version_id()?;
    let repeated = joined(work.undated_repeats_since(batch)?);
    let undoing = Undoing { work: &work, batch, span: &span, reason: &reason, repeated };
    let mut after = span.versions.start() - 1;
    loop {
        let changes = work.first_changes(&span, after)?;
        let Some(last) = changes.last() else { break };
        after = last.id;
        changes.iter().try_for_each(|change| undoing.number(change, &mut undone))?;
    }
    undone.unconfirmed = undoing.repeats()?;
    for doubt in work.held_doubts_of(batch)? {
        match doubt.status {
            DoubtStatus::Open => {
                work.settle_doubt(doubt.id, DoubtStatus::Closed, Some(&reason))?;
                undone.doubts_closed += 1;
            }
            // It is the agency's own change now.
            DoubtStatus::Accepted => undone.leave(Left { isbn: doubt.isbn, changed_by: None }),
            DoubtStatus::Rejected | DoubtStatus::Closed => {}
        }
    }
    let books = undone.restored + undone.removed;
    // Even an undo that puts nothing back lets the same sheet be imported anew.
    if books + undone.unconfirmed > 0 || work.undone_books(batch)?.is_none() {
        work.add_undoing(batch, books)?;
        work.index_versions_after(last_version)?;
        if books > 0 {
            let file = FeedReport::from_outline(&stored.outline, Some(batch))?.about.file;
            let removed = std::mem::take(&mut undone.first_removed);
            let letter =
                Letter::BatchUndone { batch, file, removed, books, reason: reason.clone() };
            work.tell_publisher(stored.publisher, &letter)?;
        }
        work.commit_because(AuditAction::Undo, batch, &reason)?;
    }
    Ok(undone)
}

/// Makes `runs`, which are in the order of their starts, into runs that do not overlap.
fn joined(mut runs: Vec<RangeInclusive<i64>>) -> Vec<RangeInclusive<i64>> {
    runs.dedup_by(|next, kept| {
        let overlaps = next.start() <= kept.end();
        if overlaps {
            *kept = *kept.start()..=*kept.end().max(next.end());
        }
        overlaps
    });
    runs
}

struct Undoing<'u> {
    work: &'u Work<'u>,
    batch: u64,
    span: &'u Span,
    reason: &'u str,
    /// The versions that later sheets have repeated.
    repeated: Vec<RangeInclusive<i64>>,
}

impl Undoing<'_> {
    fn number(&self, change: &FirstChange, undone: &mut Undone) -> Result<()> {
        let Self { work, batch, span, .. } = *self;
        let isbn = change.isbn;
        if work.is_undone(batch, isbn)? {
            return Ok(());
        }
        let entry = work.entry(isbn)?.ok_or(Refusal::NotRegistered { isbn })?;
        let trace = work.trace(batch, isbn)?.unwrap_or_default();
        let original = work.original_of(entry.version_id)?;
        let step = span.step_for(&ChangedNumber {
            entry: &entry,
            original,
            notes_before: trace.notes,
            is_repeated_since: self.is_repeated(original) || self.is_repeated(entry.version_id),
        });
        if step != UndoStep::Restore {
            let changed_by =
                work.version(original)?.batch.filter(|_| step == UndoStep::LeaveChanged);
            undone.leave(Left { isbn, changed_by });
            return Ok(());
        }
        // The doubt of a book that is left stays open, because its change is still in the register.
        for doubt in work.doubts_of(isbn)?.iter().filter(|it| it.batch == batch && it.applied) {
            undone.doubts_closed += u64::from(doubt.status == DoubtStatus::Open);
            work.settle_doubt(doubt.id, DoubtStatus::Closed, Some(self.reason))?;
        }
        match self.restore(change, &entry, trace)? {
            Status::Free => {
                // The book may be in print by now.
                let by = entry.version.provenance.as_ref().and_then(|provenance| provenance.owner);
                if undone.first_removed.len() < Book::MOST_LISTED {
                    undone.first_removed.push(Book::of(isbn, &entry.version.parsed_product()?));
                }
                work.add_mark(isbn, Mark::Used { by }, Some(batch), Some(self.reason))?;
                undone.removed += 1;
            }
            _ => undone.restored += 1,
        }
        Ok(())
    }

    fn is_repeated(&self, version: i64) -> bool {
        let next = self.repeated.partition_point(|run| *run.end() < version);
        self.repeated.get(next).is_some_and(|run| run.contains(&version))
    }

    /// Puts back the times of confirmation of the records that the batch only repeated, and gives
    /// their count.
    fn repeats(&self) -> Result<u64> {
        let mut count = 0;
        for run in self.work.repeats_of(self.batch)? {
            let mut is_kept = false;
            for (isbn, confirmed) in self.work.confirmations_in(&run)? {
                match self.span.step_for_repeat(confirmed) {
                    RepeatStep::Restore => {
                        self.work.confirm(isbn, run.confirmed)?;
                        count += 1;
                    }
                    RepeatStep::KeepForLater => is_kept = true,
                    RepeatStep::Forget => {}
                }
            }
            if !is_kept {
                self.work.forget_repeats(self.batch, &run)?;
            }
        }
        Ok(count)
    }

    /// Gives the status that the number then has.
    fn restore(&self, change: &FirstChange, current: &Entry, trace: Trace) -> Result<Status> {
        let Self { work, batch, span, reason, .. } = *self;
        let earlier =
            change.previous.map(|id| work.version(id).map(|version| (id, version))).transpose()?;
        let earlier = earlier.filter(|(_, version)| version.status != Status::Free);
        let earlier =
            earlier.map(|(version_id, version)| Entry { version_id, version, notes: trace.notes });
        let status = earlier.as_ref().map_or(Status::Free, |it| it.version.status);
        let stored = earlier.as_ref().map(|it| Stored::on_file(&it.version)).transpose()?.flatten();
        // A version of format 1 has its owner in its history, which is about to get longer.
        let provenance = earlier.as_ref().map(|it| provenance_of(it, &mut records_of(work)?));
        let provenance = provenance.transpose()?;
        let notes = EntryNotes {
            fingerprint: stored
                .as_ref()
                .and_then(|it| it.fingerprint)
                .filter(|_| status == Status::Registered),
            was_published: if span.has_traces {
                trace.notes.was_published
            } else {
                current.notes.was_published && earlier.is_some()
            },
            ..trace.notes
        };
        let version = NewVersion {
            isbn: change.isbn,
            before: Some(current),
            status,
            stored: stored.as_ref(),
            sender: earlier.as_ref().and_then(|it| it.version.sender.as_deref()),
            reference: None,
            reason: Some(reason),
            notes: if earlier.is_some() { notes } else { EntryNotes::default() },
            provenance: provenance.as_ref(),
        };
        work.append(&version)?;
        work.add_reversal(batch, change.isbn, earlier.as_ref().map(|it| it.version_id), trace)?;
        Ok(status)
    }
}
