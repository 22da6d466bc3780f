//! What a batch leaves behind so that it can be undone, and what undoing it leaves.

use std::ops::RangeInclusive;

use rusqlite::{OptionalExtension, Row, params};

use super::columns::key;
use super::handle::{Snapshot, Transaction};
use crate::ledger::undoing::Span;
use crate::model::entry::{EarlierImports, EntryNotes};
use crate::model::error::Result;
use crate::model::isbn::Isbn;

/// Numbers that are read at a time, which keeps memory flat.
const PAGE: u32 = 1000;

/// A number's notes as they were before a batch.
#[derive(Clone, Copy, Default)]
pub struct Trace {
    pub notes: EntryNotes,
    /// The batch reserved the number.
    pub was_reserved: bool,
}

/// Consecutive versions that a batch only repeated, and the confirmation time that they had before it.
pub struct Repeats {
    pub versions: RangeInclusive<i64>,
    pub confirmed: Option<i64>,
}

/// The first version that a batch gave to a number.
pub struct FirstChange {
    pub id: i64,
    pub isbn: Isbn,
    pub previous: Option<i64>,
}

impl Snapshot<'_> {
    /// The imports of the file with this SHA-256, since the last time that one of them was undone.
    pub fn earlier_imports(&self, digest: &str) -> Result<Option<EarlierImports>> {
        const SQL: &str = "
            SELECT id, last_version FROM batch JOIN batch_span ON batch = id
            WHERE sha256 = ?1 AND verdict <> 'rejected' AND id > (
                SELECT coalesce(max(last_batch), 0) FROM undoing u JOIN batch b ON b.id = u.batch
                WHERE sha256 = ?1)
            ORDER BY id";
        let mut select = self.sql.prepare_cached(SQL)?;
        let imports: Vec<(i64, i64)> =
            select.query_map([digest], |row| row.try_into())?.collect::<Result<_, _>>()?;
        let batches = imports.iter().map(|&(batch, _)| batch).collect();
        Ok(imports.first().map(|&(_, last_version)| EarlierImports { batches, last_version }))
    }

    /// How many books the undoings of `batch` have put back, if it has had any.
    pub fn undone_books(&self, batch: u64) -> Result<Option<u64>> {
        const SQL: &str = "SELECT sum(books) FROM undoing WHERE batch = ?";
        Ok(self.sql.prepare_cached(SQL)?.query_row([key(batch)], |row| row.get(0))?)
    }
}

impl Transaction<'_> {
    pub fn add_span(&self, batch: i64, after_version: i64, sent: Option<i64>) -> Result<()> {
        let values = params![batch, after_version + 1, self.last_version_id()?, sent];
        self.sql.execute("INSERT INTO batch_span VALUES (?, ?, ?, ?, 1)", values)?;
        Ok(())
    }

    pub fn span(&self, batch: u64) -> Result<Option<Span>> {
        const SQL: &str =
            "SELECT first_version, last_version, sent, has_traces FROM batch_span WHERE batch = ?";
        let span = self.sql.query_row(SQL, [key(batch)], |row| {
            Ok(Span {
                versions: row.get(0)?..=row.get(1)?,
                sent: row.get(2)?,
                has_traces: row.get(3)?,
            })
        });
        Ok(span.optional()?)
    }

    /// The notes of a batch's first trace of a number are the ones that stay. A new number needs none.
    pub fn add_trace(&self, batch: i64, isbn: Isbn, trace: Trace) -> Result<()> {
        const SQL: &str = "
            INSERT INTO batch_trace VALUES (?, ?, ?, ?, ?)
            ON CONFLICT DO UPDATE SET claimed = 1 WHERE excluded.claimed";
        let values = params![
            batch,
            isbn,
            trace.notes.confirmed,
            trace.notes.was_published,
            trace.was_reserved
        ];
        self.sql.prepare_cached(SQL)?.execute(values)?;
        Ok(())
    }

    pub fn add_repeats(&self, batch: i64, run: &Repeats) -> Result<()> {
        // A file may repeat one record twice.
        const SQL: &str = "
            INSERT INTO batch_repeat VALUES (?, ?, ?, ?)
            ON CONFLICT DO UPDATE SET last_version = max(last_version, excluded.last_version)";
        let values = params![batch, run.versions.start(), run.versions.end(), run.confirmed];
        self.sql.prepare_cached(SQL)?.execute(values)?;
        Ok(())
    }

    pub fn trace(&self, batch: u64, isbn: Isbn) -> Result<Option<Trace>> {
        const SQL: &str =
            "SELECT confirmed, sealed, claimed FROM batch_trace WHERE batch = ? AND isbn = ?";
        let trace = self.sql.prepare_cached(SQL)?.query_row(params![key(batch), isbn], |row| {
            let notes = EntryNotes {
                confirmed: row.get(0)?,
                was_published: row.get(1)?,
                fingerprint: None,
            };
            Ok(Trace { notes, was_reserved: row.get(2)? })
        });
        Ok(trace.optional()?)
    }

    /// Some more of the numbers that the batch with this `span` changed.
    pub fn first_changes(&self, span: &Span, after: i64) -> Result<Vec<FirstChange>> {
        const SQL: &str = "
            SELECT id, isbn, previous FROM version
            WHERE id > ?1 AND id <= ?3 AND coalesce(previous, 0) < ?2
            ORDER BY id LIMIT ?4";
        let values = params![after, span.versions.start(), span.versions.end(), PAGE];
        let mut select = self.sql.prepare_cached(SQL)?;
        let changes = select.query_map(values, |row| {
            Ok(FirstChange { id: row.get(0)?, isbn: row.get(1)?, previous: row.get(2)? })
        });
        Ok(changes?.collect::<Result<_, _>>()?)
    }

    /// The version whose state this one has: itself, unless it undid a batch.
    pub fn original_of(&self, mut version: i64) -> Result<i64> {
        let mut select = self
            .sql
            .prepare_cached("SELECT restores FROM reversal WHERE version = ?1 AND restores < ?1")?;
        while let Some(earlier) = select.query_row([version], |row| row.get(0)).optional()? {
            version = earlier;
        }
        Ok(version)
    }

    pub fn is_undone(&self, batch: u64, isbn: Isbn) -> Result<bool> {
        const SQL: &str = "SELECT 1 FROM reversal WHERE isbn = ? AND batch = ?";
        Ok(self.sql.prepare_cached(SQL)?.exists(params![isbn, key(batch)])?)
    }

    /// Notes that the number's current version undid `batch`, and gives up what that had reserved.
    pub fn add_reversal(
        &self,
        batch: u64,
        isbn: Isbn,
        restores: Option<i64>,
        trace: Trace,
    ) -> Result<()> {
        const SQL: &str =
            "INSERT INTO reversal SELECT version, ?, isbn, ? FROM registration WHERE isbn = ?";
        self.sql.prepare_cached(SQL)?.execute(params![key(batch), restores, isbn])?;
        if trace.was_reserved {
            self.sql.prepare_cached("DELETE FROM reservation WHERE isbn = ?")?.execute([isbn])?;
        }
        self.sql
            .prepare_cached("DELETE FROM batch_trace WHERE batch = ? AND isbn = ?")?
            .execute(params![key(batch), isbn])?;
        Ok(())
    }

    /// The runs of versions that `batch` only repeated.
    pub fn repeats_of(&self, batch: u64) -> Result<Vec<Repeats>> {
        const SQL: &str =
            "SELECT first_version, last_version, confirmed FROM batch_repeat WHERE batch = ?";
        let read =
            |row: &Row| Ok(Repeats { versions: row.get(0)?..=row.get(1)?, confirmed: row.get(2)? });
        Ok(self.sql.prepare(SQL)?.query_map([key(batch)], read)?.collect::<Result<_, _>>()?)
    }

    /// The numbers of a run, each with its time of confirmation now.
    pub fn confirmations_in(&self, run: &Repeats) -> Result<Vec<(Isbn, Option<i64>)>> {
        const SQL: &str = "
            SELECT isbn, confirmed FROM version CROSS JOIN registration USING (isbn)
            WHERE id BETWEEN ? AND ?";
        let mut select = self.sql.prepare_cached(SQL)?;
        let rows =
            select.query_map([run.versions.start(), run.versions.end()], |row| row.try_into())?;
        Ok(rows.collect::<Result<_, _>>()?)
    }

    pub fn forget_repeats(&self, batch: u64, run: &Repeats) -> Result<()> {
        const SQL: &str = "DELETE FROM batch_repeat WHERE batch = ? AND first_version = ?";
        self.sql.prepare_cached(SQL)?.execute(params![key(batch), run.versions.start()])?;
        Ok(())
    }

    /// The runs of versions that later batches have repeated, if those had no date of their own and
    /// were of another file. They are in the order of their starts.
    pub fn undated_repeats_since(&self, batch: u64) -> Result<Vec<RangeInclusive<i64>>> {
        const SQL: &str = "
            SELECT r.first_version, r.last_version
            FROM batch_span s JOIN batch b ON b.id = s.batch JOIN batch_repeat r USING (batch)
            WHERE s.batch > ?1 AND sent IS NULL
                AND sha256 IS NOT (SELECT sha256 FROM batch WHERE id = ?1)
            ORDER BY 1";
        let mut select = self.sql.prepare(SQL)?;
        let runs = select.query_map([key(batch)], |row| Ok(row.get(0)?..=row.get(1)?))?;
        Ok(runs.collect::<Result<_, _>>()?)
    }

    /// Notes that `batch` was undone, which put back so many `books`.
    pub fn add_undoing(&self, batch: u64, books: u64) -> Result<()> {
        const SQL: &str = "
            INSERT INTO undoing (batch, recorded_at, last_batch, books)
            SELECT ?, ?, max(id), ? FROM batch";
        self.sql.execute(SQL, params![batch, self.now, books])?;
        Ok(())
    }
}
