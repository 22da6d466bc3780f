//! The past: the versions of a number, and the batches that were imported.

use rusqlite::{OptionalExtension, Row};
use serde::Serialize;

use super::{Registration, Registry};
use crate::model::error::{Refusal, Result};
use crate::model::isbn::Isbn;
use crate::report::{FeedReport, Summary, Verdict};

/// One version of a number, with where it came from.
#[derive(Debug)]
pub struct PastVersion {
    pub registration: Registration,
    pub batch: Option<u64>,
    pub file: Option<String>,
    pub sender: Option<String>,
    pub reference: Option<String>,
    pub reason: Option<String>,
}

#[derive(Debug, Serialize)]
pub struct BatchSummary {
    pub batch: u64,
    pub imported_at: String,
    pub file: String,
    pub sha256: Option<String>,
    pub sender: Option<String>,
    pub verdict: Verdict,
    pub summary: Summary,
}

impl Registry {
    /// Every version of `isbn`, oldest first.
    pub(crate) fn history(&self, isbn: Isbn) -> Result<Vec<PastVersion>> {
        const SQL: &str = "
            WITH RECURSIVE chain (id) AS (
                SELECT version FROM registration WHERE isbn = ?
                UNION SELECT previous FROM chain JOIN version USING (id))
            SELECT v.isbn, v.status, v.number, v.recorded_at, v.product, v.batch, b.file,
                b.sender, v.reference, v.reason
            FROM chain
            CROSS JOIN version v USING (id)
            LEFT JOIN batch b ON b.id = v.batch
            ORDER BY v.number";
        let read = |row: &Row| {
            let (batch, file, sender, reference, reason) =
                (row.get(5)?, row.get(6)?, row.get(7)?, row.get(8)?, row.get(9)?);
            Ok(PastVersion {
                registration: Registration::read(row)?,
                batch,
                file,
                sender,
                reference,
                reason,
            })
        };
        self.connection.prepare(SQL)?.query_and_then([isbn], read)?.collect()
    }

    /// Visits the outline of every batch, oldest first, with the time of its import.
    pub(super) fn for_each_batch(
        &self,
        mut visit: impl FnMut(String, FeedReport) -> Result<()>,
    ) -> Result<()> {
        let mut select =
            self.connection.prepare("SELECT id, imported_at, report FROM batch ORDER BY id")?;
        let mut batches = select.query_map([], |row| <(u64, String, String)>::try_from(row))?;
        batches.try_for_each(|batch| {
            let (id, imported_at, outline) = batch?;
            visit(imported_at, FeedReport::from_outline(id, &outline)?)
        })
    }

    pub(crate) fn batches(&self) -> Result<Vec<BatchSummary>> {
        let mut batches = Vec::new();
        self.for_each_batch(|imported_at, report| {
            let (batch, verdict, summary) =
                (report.batch.unwrap_or_default(), report.verdict(), report.summary());
            let crate::report::About { file, sha256, sender, .. } = report.about;
            batches.push(BatchSummary {
                batch,
                imported_at,
                file,
                sha256,
                sender,
                verdict,
                summary,
            });
            Ok(())
        })?;
        Ok(batches)
    }

    /// The report of a batch, with those of its records that had findings.
    pub(crate) fn batch_report(&self, id: u64) -> Result<FeedReport> {
        let key = i64::try_from(id).unwrap_or(0);
        let outline: Option<String> = self
            .connection
            .query_row("SELECT report FROM batch WHERE id = ?", [key], |row| row.get(0))
            .optional()?;
        let mut report =
            FeedReport::from_outline(id, &outline.ok_or(Refusal::BatchUnknown { id })?)?;
        let mut select = self.connection.prepare(
            "SELECT position, report FROM batch_record WHERE batch = ? ORDER BY position",
        )?;
        for record in select.query_map([key], |row| <(u64, String)>::try_from(row))? {
            let (position, json) = record?;
            report.log.restore(position, &json)?;
        }
        Ok(report)
    }
}
