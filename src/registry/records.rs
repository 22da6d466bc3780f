//! Reads and appends the versions of single numbers: what an import and a check do for every
//! record.

use rusqlite::{Connection, OptionalExtension, Row, Transaction, params};

use super::Registry;
use crate::ledger::{Entry, EntryNotes, Holding, NewVersion, Records, Stored, Version};
use crate::model::error::{Failure, Result};
use crate::model::isbn::{Isbn, Ranges};

/// A registry within one transaction.
pub struct Snapshot<'r> {
    pub(super) transaction: Transaction<'r>,
    /// An agency that records no prefixes pays nothing for them.
    has_prefixes: bool,
}

impl Registry {
    /// What a check sees. `publisher` is the one whose feeds they are said to be.
    pub(crate) fn snapshot(&self, publisher: Option<u64>) -> Result<Snapshot<'_>> {
        Snapshot::new(self.read()?, publisher)
    }
}

impl<'r> Snapshot<'r> {
    pub(super) fn new(transaction: Transaction<'r>, publisher: Option<u64>) -> Result<Self> {
        if let Some(id) = publisher.filter(|&id| {
            super::desk::owner(&transaction, id).is_err_and(|error| error.is_refusal())
        }) {
            return Err(Failure::SenderUnknown { id }.into());
        }
        let has_prefixes =
            transaction.query_row("SELECT EXISTS (SELECT 1 FROM prefix)", [], |row| row.get(0))?;
        Ok(Self { transaction, has_prefixes })
    }
}

impl Records for Snapshot<'_> {
    fn entry(&mut self, isbn: Isbn) -> Result<Option<Entry>> {
        entry(&self.transaction, isbn)
    }

    fn version(&mut self, id: i64) -> Result<Version> {
        const SQL: &str =
            "SELECT number, previous, batch, status, sender, product FROM version WHERE id = ?";
        Ok(self.transaction.prepare_cached(SQL)?.query_row([id], version_in)?)
    }

    fn twin(&mut self, fingerprint: i64, after: Option<Isbn>) -> Result<Option<Isbn>> {
        const SQL: &str = "
            SELECT f.isbn
            FROM fingerprint f
            CROSS JOIN registration r ON r.isbn = f.isbn AND r.fingerprint = f.value
            WHERE settled = ? AND value = ? AND f.isbn > ?
            ORDER BY f.isbn LIMIT 1";
        let after = after.map_or(0, Isbn::number);
        let mut select = self.transaction.prepare_cached(SQL)?;
        let mut lowest = |settled: bool| {
            select.query_row(params![settled, fingerprint, after], |row| row.get(0)).optional()
        };
        Ok(lowest(false)?.into_iter().chain(lowest(true)?).min())
    }

    fn holding(&mut self, isbn: Isbn, ranges: &Ranges) -> Result<Holding> {
        if self.has_prefixes {
            super::desk::holding(&self.transaction, isbn, ranges)
        } else {
            Ok(Holding::Unmanaged)
        }
    }
}

fn version_in(row: &Row) -> rusqlite::Result<Version> {
    Ok(Version {
        number: row.get(0)?,
        previous: row.get(1)?,
        batch: row.get(2)?,
        status: row.get(3)?,
        sender: row.get(4)?,
        product: row.get(5)?,
    })
}

pub(super) fn entry(connection: &Connection, isbn: Isbn) -> Result<Option<Entry>> {
    const SQL: &str = "
        SELECT number, previous, batch, status, sender, product, id, confirmed, sealed,
            fingerprint
        FROM registration r JOIN version v ON v.id = r.version
        WHERE r.isbn = ?";
    let read = |row: &Row| {
        let notes =
            EntryNotes { confirmed: row.get(7)?, sealed: row.get(8)?, fingerprint: row.get(9)? };
        Ok(Entry { version: version_in(row)?, version_id: row.get(6)?, notes })
    };
    Ok(connection.prepare_cached(SQL)?.query_row([isbn], read).optional()?)
}

pub(super) fn append(
    connection: &Connection,
    new_version: &NewVersion,
    batch: Option<i64>,
    now: &str,
) -> Result<()> {
    const VERSION: &str = "
        INSERT INTO version (isbn, number, previous, status, recorded_at, batch, reason, sender,
            reference, title, contributors, series, publisher, product)
        VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)";
    const FIRST: &str = "
        INSERT INTO registration (isbn, version, confirmed, sealed, fingerprint)
        VALUES (?1, ?2, ?3, ?4, ?5)";
    const LATER: &str = "
        UPDATE registration SET version = ?2, confirmed = ?3, sealed = ?4, fingerprint = ?5
        WHERE isbn = ?1";

    let NewVersion { isbn, before, status, stored, sender, reference, reason, notes } = new_version;
    let (number, previous) =
        before.map_or((1, None), |entry| (entry.version.number + 1, Some(entry.version_id)));
    let nothing = Stored::default();
    let [title, contributors, series, publisher] = &stored.unwrap_or(&nothing).columns;
    let json = stored.map(|stored| &stored.json);
    let values = params![
        isbn,
        number,
        previous,
        status.id(),
        now,
        batch,
        reason,
        sender,
        reference,
        title,
        contributors,
        series,
        publisher,
        json
    ];
    let id = connection.prepare_cached(VERSION)?.insert(values)?;
    let values = params![isbn, id, notes.confirmed, notes.sealed, notes.fingerprint];
    connection.prepare_cached(if before.is_some() { LATER } else { FIRST })?.execute(values)?;
    if let Some(fingerprint) = notes
        .fingerprint
        .filter(|&new| before.is_none_or(|entry| entry.notes.fingerprint != Some(new)))
    {
        connection
            .prepare_cached("INSERT OR IGNORE INTO fingerprint VALUES (0, ?, ?)")?
            .execute(params![fingerprint, isbn])?;
    }
    Ok(())
}

pub(super) fn last_version_id(connection: &Connection) -> Result<i64> {
    Ok(connection.query_row("SELECT coalesce(max(id), 0) FROM version", [], |row| row.get(0))?)
}

/// Moves the new fingerprints in among the rest, once there are more than `most_unsettled`.
pub(super) fn settle_fingerprints(connection: &Connection, most_unsettled: u32) -> Result<()> {
    if connection
        .prepare("SELECT 1 FROM fingerprint WHERE settled = 0 LIMIT 1 OFFSET ?")?
        .exists([most_unsettled])?
    {
        connection.execute_batch(
            "INSERT OR IGNORE INTO fingerprint
             SELECT 1, value, isbn FROM fingerprint WHERE settled = 0;
             DELETE FROM fingerprint WHERE settled = 0",
        )?;
    }
    Ok(())
}

/// Brings the search index up to date with the versions after the id `last`.
///
/// FTS5 is fast only while row ids rise and no other statement interrupts, so this waits for the
/// end of a batch.
pub(super) fn index_versions_after(connection: &Connection, last: i64) -> Result<()> {
    connection.execute(
        "INSERT INTO search (rowid, title, contributors, series, publisher)
         SELECT id, fold(title), fold(contributors), fold(series), fold(publisher)
         FROM version
         WHERE id > ?
         ORDER BY id",
        [last],
    )?;
    connection.execute(
        "INSERT INTO search (search, rowid, title, contributors, series, publisher)
         SELECT 'delete', id, fold(title), fold(contributors), fold(series), fold(publisher)
         FROM version
         WHERE id IN (SELECT previous FROM version WHERE id > ? AND previous IS NOT NULL)
         ORDER BY id",
        [last],
    )?;
    Ok(())
}
