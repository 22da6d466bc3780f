//! The feeds that were imported, and their reports.

use std::ops::ControlFlow;

use serde::Serialize;

use super::access::{Actor, Right, ask};
use super::judging::{About, FeedReport, Summary, Verdict};
use crate::model::error::{Refusal, Result};
use crate::model::limits::UNDERSTOOD_RECORDS;
use crate::registry::{Registry, Snapshot, StoredBatch};

#[derive(Debug, Serialize)]
pub struct BatchSummary {
    pub batch: u64,
    pub imported_at: String,
    pub file: String,
    pub sha256: Option<String>,
    pub sender: Option<String>,
    pub verdict: Verdict,
    pub summary: Summary,
    #[serde(skip)]
    pub publisher: Option<String>,
    /// How many of its books have been put back as they were.
    #[serde(skip)]
    pub undone: u64,
}

impl BatchSummary {
    pub(super) fn of(stored: StoredBatch, snapshot: &Snapshot) -> Result<Self> {
        let report = FeedReport::from_outline(&stored.outline, Some(stored.id))?;
        let (verdict, summary) = (report.verdict(), report.summary());
        let About { file, sha256, sender, .. } = report.about;
        Ok(Self {
            batch: stored.id,
            imported_at: stored.imported_at,
            file,
            sha256,
            sender,
            verdict,
            summary,
            publisher: stored
                .publisher
                .map(|id| snapshot.publisher(id))
                .transpose()?
                .flatten()
                .map(|it| it.name),
            undone: snapshot.undone_books(stored.id)?.unwrap_or(0),
        })
    }

    /// The books that it changed, and that no undo has put back.
    pub fn books_in_effect(&self) -> u64 {
        self.summary.changed().saturating_sub(self.undone)
    }
}

/// Oldest first.
pub fn all(registry: &Registry, actor: Actor) -> Result<Vec<BatchSummary>> {
    ask(registry, actor, Right::Inspect, |snapshot| {
        let mut batches = Vec::new();
        snapshot.for_each_batch(|stored| {
            batches.push(BatchSummary::of(stored, snapshot)?);
            Ok(())
        })?;
        Ok(batches)
    })
}

/// Its verdict, counts and causes, without its records.
pub fn outline(registry: &Registry, actor: Actor, id: u64) -> Result<FeedReport> {
    ask(registry, actor, Right::Inspect, |snapshot| {
        let stored = snapshot.batch(id)?.ok_or(Refusal::BatchUnknown { id })?;
        FeedReport::from_outline(&stored.outline, Some(stored.id))
    })
}

pub fn show(registry: &Registry, actor: Actor, id: u64) -> Result<BatchSummary> {
    ask(registry, actor, Right::Inspect, |snapshot| {
        BatchSummary::of(snapshot.batch(id)?.ok_or(Refusal::BatchUnknown { id })?, snapshot)
    })
}

/// The report of a batch, with those of its records that had findings.
pub fn report(registry: &Registry, actor: Actor, id: u64) -> Result<FeedReport> {
    ask(registry, actor, Right::Inspect, |snapshot| {
        let stored = snapshot.batch(id)?.ok_or(Refusal::BatchUnknown { id })?;
        let mut report = FeedReport::from_outline(&stored.outline, Some(stored.id))?;
        snapshot.for_each_batch_record(id, |position, json| report.log.restore(position, json))?;
        snapshot.for_each_of_batch(id, |book| {
            report.changed.push(book);
            let is_full = report.changed.len() as u64 >= UNDERSTOOD_RECORDS;
            Ok(if is_full { ControlFlow::Break(()) } else { ControlFlow::Continue(()) })
        })?;
        Ok(report)
    })
}
