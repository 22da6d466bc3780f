//! Undoes a batch, by adding to each of its numbers a version that repeats the one before it.

use serde::Serialize;

use super::access::{Actor, Work};
use super::judging::RegistryRecords;
use super::retirement::stated;
use crate::ledger::{NewVersion, Stored, provenance_of};
use crate::model::entry::{Entry, EntryNotes, Status};
use crate::model::error::{Refusal, Result};
use crate::model::isbn::Isbn;
use crate::registry::{FirstChange, Registry, Snapshot, Span, Trace};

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
    pub left_count: u64,
    pub left: Vec<Left>,
}

/// A book that has been changed, or confirmed by a newer message, since the batch.
#[derive(Debug, Serialize)]
pub struct Left {
    pub isbn: Isbn,
    /// The batch that changed it, if it was a batch.
    pub changed_by: Option<i64>,
}

pub fn undo(registry: &mut Registry, actor: Actor, batch: u64, reason: &str) -> Result<Undone> {
    let reason = stated(reason)?;
    let work = Work::begin(registry, actor)?;
    work.batch(batch)?.ok_or(Refusal::BatchUnknown { id: batch })?;
    let mut undone = Undone { batch, ..Undone::default() };
    let Some(span) = work.span(batch)? else { return Ok(undone) };
    let last_version = work.last_version_id()?;
    let undoing = Undoing { work: &work, batch, span: &span, reason: &reason };
    let mut after = span.versions.start() - 1;
    loop {
        let changes = work.first_changes(&span, after)?;
        let Some(last) = changes.last() else { break };
        after = last.id;
        changes.iter().try_for_each(|change| undoing.number(change, &mut undone))?;
    }
    undone.unconfirmed = work.restore_confirmation_times(batch, &span)? as u64;
    if undone.restored + undone.removed + undone.unconfirmed > 0 {
        work.index_versions_after(last_version)?;
        work.commit_because("undo", batch, &reason)?;
    }
    Ok(undone)
}

struct Undoing<'u> {
    work: &'u Work<'u>,
    batch: u64,
    span: &'u Span,
    reason: &'u str,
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
        let is_changed = !span.versions.contains(&original);
        let is_confirmed =
            span.has_traces && entry.notes.confirmed > span.sent.max(trace.notes.confirmed);
        if is_changed || is_confirmed {
            undone.left_count += 1;
            if undone.left.len() < MOST_NAMED {
                let changed_by = work.version(original)?.batch.filter(|_| is_changed);
                undone.left.push(Left { isbn, changed_by });
            }
            return Ok(());
        }
        match self.restore(change, &entry, trace)? {
            Status::Free => undone.removed += 1,
            _ => undone.restored += 1,
        }
        Ok(())
    }

    /// Gives the status that the number then has.
    fn restore(&self, change: &FirstChange, current: &Entry, trace: Trace) -> Result<Status> {
        let Self { work, batch, span, reason } = *self;
        let earlier =
            change.previous.map(|id| work.version(id).map(|version| (id, version))).transpose()?;
        let earlier = earlier.filter(|(_, version)| version.status != Status::Free);
        let earlier =
            earlier.map(|(version_id, version)| Entry { version_id, version, notes: trace.notes });
        let status = earlier.as_ref().map_or(Status::Free, |it| it.version.status);
        let stored = earlier.as_ref().map(|it| Stored::on_file(&it.version)).transpose()?.flatten();
        // A version of format 1 has its owner in its history, which is about to get longer.
        let provenance = earlier.as_ref().map(|it| {
            let snapshot: &Snapshot = work;
            provenance_of(it, &mut RegistryRecords::new(snapshot, None)?)
        });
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
