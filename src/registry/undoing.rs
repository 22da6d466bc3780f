//! What a batch leaves behind so that it can be undone, and what undoing it leaves.

use std::ops::RangeInclusive;

use rusqlite::{OptionalExtension, params};

use super::columns::key;
use super::handle::Transaction;
use crate::model::entry::EntryNotes;
use crate::model::error::Result;
use crate::model::isbn::Isbn;

/// Numbers that are read at a time, which keeps memory flat.
const PAGE: u32 = 1000;

pub struct Span {
    /// The ids of the batch's versions.
    pub versions: RangeInclusive<i64>,
    pub sent: Option<i64>,
    /// False for a batch of format 1.
    pub has_traces: bool,
}

/// A number's notes as they were before a batch.
#[derive(Clone, Copy, Default)]
pub struct Trace {
    pub notes: EntryNotes,
    /// The batch reserved the number.
    pub was_claimed: bool,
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
            trace.was_claimed
        ];
        self.sql.prepare_cached(SQL)?.execute(values)?;
        Ok(())
    }

    pub fn add_repeats(&self, batch: i64, run: &Repeats) -> Result<()> {
        let values = params![batch, run.versions.start(), run.versions.end(), run.confirmed];
        self.sql.prepare_cached("INSERT INTO batch_repeat VALUES (?, ?, ?, ?)")?.execute(values)?;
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
            Ok(Trace { notes, was_claimed: row.get(2)? })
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
        if trace.was_claimed {
            self.sql.prepare_cached("DELETE FROM reservation WHERE isbn = ?")?.execute([isbn])?;
        }
        self.sql
            .prepare_cached("DELETE FROM batch_trace WHERE batch = ? AND isbn = ?")?
            .execute(params![key(batch), isbn])?;
        Ok(())
    }

    /// Puts back the confirmation times that a batch moved for records which it only repeated, unless they have
    /// moved since. Gives their count.
    pub fn restore_confirmation_times(&self, batch: u64, span: &Span) -> Result<usize> {
        const TURN: &str = "
            UPDATE registration SET confirmed = run.confirmed
            FROM batch_repeat run CROSS JOIN version v ON v.id BETWEEN first_version AND last_version
            WHERE run.batch = ?1 AND registration.isbn = v.isbn AND registration.confirmed = ?2";
        // A run stays while undoing a later batch could make it count again.
        const FORGET: &str = "
            DELETE FROM batch_repeat WHERE batch = ?1 AND NOT EXISTS (
                SELECT 1 FROM version v CROSS JOIN registration r USING (isbn)
                WHERE v.id BETWEEN first_version AND last_version AND r.confirmed > ?2)";
        let values = params![key(batch), span.sent];
        let turned = self.sql.execute(TURN, values)?;
        self.sql.execute(FORGET, values)?;
        Ok(turned)
    }
}
