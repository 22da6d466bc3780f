//! Reads the versions of single numbers, and keeps the indexes on them.

use rusqlite::{OptionalExtension, Row, params};

use super::handle::{Snapshot, Transaction};
use crate::model::entry::{Circumstances, Entry, EntryNotes, Version};
use crate::model::error::Result;
use crate::model::isbn::Isbn;

/// About two hundred pages, which an import can afford to rewrite.
const UNSETTLED_FINGERPRINTS: u32 = 40_000;

pub(super) const ENTRY: &str = "
    SELECT number, previous, batch, status, sender, product, provenance, reference, id,
           confirmed, sealed, fingerprint
    FROM registration r JOIN version v ON v.id = r.version
    WHERE r.isbn = ?";

impl Snapshot<'_> {
    pub fn entry(&self, isbn: Isbn) -> Result<Option<Entry>> {
        Ok(self.sql.prepare_cached(ENTRY)?.query_row([isbn], entry_in).optional()?)
    }

    pub fn version(&self, id: i64) -> Result<Version> {
        const SQL: &str = "
            SELECT number, previous, batch, status, sender, product, provenance, reference
            FROM version WHERE id = ?";
        Ok(self.sql.prepare_cached(SQL)?.query_row([id], version_in)?)
    }

    pub fn circumstances(&self, version: i64) -> Result<Circumstances> {
        const SQL: &str = "
            SELECT date(v.recorded_at), v.reason IS NOT NULL AND v.batch IS NOT NULL, b.publisher
            FROM version v LEFT JOIN batch b ON b.id = v.batch
            WHERE v.id = ?";
        let read = |row: &Row| {
            let day: Option<String> = row.get(0)?;
            Ok(Circumstances {
                day: day.and_then(|day| day.parse().ok()),
                was_amended: row.get(1)?,
                publisher: row.get(2)?,
            })
        };
        Ok(self.sql.prepare_cached(SQL)?.query_row([version], read)?)
    }

    /// The lowest number above `after` whose record has this fingerprint.
    pub fn next_with_fingerprint(
        &self,
        fingerprint: i64,
        after: Option<Isbn>,
    ) -> Result<Option<Isbn>> {
        const SQL: &str = "
            SELECT f.isbn
            FROM fingerprint f
            CROSS JOIN registration r ON r.isbn = f.isbn AND r.fingerprint = f.value
            WHERE settled = ? AND value = ? AND f.isbn > ?
            ORDER BY f.isbn LIMIT 1";
        let after = after.map_or(0, Isbn::number);
        let mut select = self.sql.prepare_cached(SQL)?;
        let mut lowest = |settled: bool| {
            select.query_row(params![settled, fingerprint, after], |row| row.get(0)).optional()
        };
        Ok(lowest(false)?.into_iter().chain(lowest(true)?).min())
    }
}

pub(super) fn entry_in(row: &Row) -> rusqlite::Result<Entry> {
    let notes = EntryNotes {
        confirmed: row.get(9)?,
        was_published: row.get(10)?,
        fingerprint: row.get(11)?,
    };
    Ok(Entry { version: version_in(row)?, version_id: row.get(8)?, notes })
}

fn version_in(row: &Row) -> rusqlite::Result<Version> {
    Ok(Version {
        number: row.get(0)?,
        previous: row.get(1)?,
        batch: row.get(2)?,
        status: row.get(3)?,
        sender: row.get(4)?,
        product: row.get(5)?,
        provenance: row.get(6)?,
        reference: row.get(7)?,
    })
}

impl Transaction<'_> {
    /// Notes when the newest message that repeated the record was sent.
    pub fn confirm(&self, isbn: Isbn, confirmed: Option<i64>) -> Result<()> {
        const SQL: &str = "UPDATE registration SET confirmed = ? WHERE isbn = ?";
        self.sql.prepare_cached(SQL)?.execute(params![confirmed, isbn])?;
        Ok(())
    }

    pub fn last_version_id(&self) -> Result<i64> {
        Ok(self.sql.query_row("SELECT coalesce(max(id), 0) FROM version", [], |row| row.get(0))?)
    }

    /// Moves the new fingerprints in among the rest, once there are more than `most_unsettled`.
    pub(super) fn settle_fingerprints(&self, most_unsettled: u32) -> Result<()> {
        if self
            .sql
            .prepare("SELECT 1 FROM fingerprint WHERE settled = 0 LIMIT 1 OFFSET ?")?
            .exists([most_unsettled])?
        {
            self.sql.execute_batch(
                "INSERT OR IGNORE INTO fingerprint
             SELECT 1, value, isbn FROM fingerprint WHERE settled = 0;
             DELETE FROM fingerprint WHERE settled = 0",
            )?;
        }
        Ok(())
    }

    /// Brings the indexes up to date with the versions after the id `last`.
    ///
    /// FTS5 is fast only while row ids rise and no other statement interrupts, so this waits for the
    /// end of a batch.
    pub fn index_versions_after(&self, last: i64) -> Result<()> {
        self.settle_fingerprints(UNSETTLED_FINGERPRINTS)?;
        self.sql.execute(
            "INSERT INTO search (rowid, title, contributors, series, publisher)
         SELECT id, searchable(title), searchable(contributors, other_names),
                 searchable(series), searchable(publisher, keywords)
         FROM version
         WHERE id > ?
         ORDER BY id",
            [last],
        )?;
        self.sql.execute(
            "INSERT INTO search (search, rowid, title, contributors, series, publisher)
         SELECT 'delete', id, searchable(title), searchable(contributors, other_names),
                 searchable(series), searchable(publisher, keywords)
         FROM version
         WHERE id IN (SELECT previous FROM version WHERE id > ? AND previous IS NOT NULL)
         ORDER BY id",
            [last],
        )?;
        Ok(())
    }
}
