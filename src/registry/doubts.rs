//! The doubts that imports have raised, and the agency's answers.

use rusqlite::{Params, Row, params};

use super::columns::key;
use super::handle::{Snapshot, Transaction};
use crate::model::doubt::{Doubt, DoubtStatus, NewDoubt};
use crate::model::error::Result;
use crate::model::isbn::Isbn;
use crate::model::product::Product;

/// The record that raised a doubt.
pub struct DoubtedRecord {
    pub product: Product,
    pub sender: Option<String>,
    pub reference: Option<String>,
    pub sent: Option<i64>,
}

impl Snapshot<'_> {
    pub fn doubt(&self, id: u64) -> Result<Option<Doubt>> {
        Ok(self.select_doubts("id = ?", [key(id)])?.pop())
    }

    /// Oldest first.
    pub fn doubts_of(&self, isbn: Isbn) -> Result<Vec<Doubt>> {
        self.select_doubts("isbn = ? ORDER BY id", [isbn])
    }

    pub fn doubted_numbers(&self) -> Result<foldhash::HashSet<Isbn>> {
        let mut select = self.sql.prepare_cached("SELECT DISTINCT isbn FROM doubt")?;
        Ok(select.query_map([], |row| row.get(0))?.collect::<Result<_, _>>()?)
    }

    /// Those that `batch` raised and did not apply, whatever has become of them.
    pub fn held_doubts_of(&self, batch: u64) -> Result<Vec<Doubt>> {
        self.select_doubts("batch = ? AND new_version IS NULL ORDER BY id", [key(batch)])
    }

    /// The first `limit` after the id `after`.
    pub fn open_doubts(&self, after: u64, limit: u32) -> Result<Vec<Doubt>> {
        self.select_doubts(
            "status = 'open' AND id > ? ORDER BY id LIMIT ?",
            params![key(after), limit],
        )
    }

    fn select_doubts(&self, clause: &str, values: impl Params) -> Result<Vec<Doubt>> {
        let mut select = self.sql.prepare_cached(&format!(
            "SELECT id, isbn, rule, status, batch, recorded_at, decided_at, reason, changes,
                 old_version, new_version
             FROM doubt WHERE {clause}"
        ))?;
        let read = |row: &Row| {
            let new_version: Option<i64> = row.get(10)?;
            Ok(Doubt {
                id: row.get(0)?,
                isbn: row.get(1)?,
                rule: row.get(2)?,
                applied: new_version.is_some(),
                status: row.get(3)?,
                batch: row.get(4)?,
                recorded_at: row.get(5)?,
                decided_at: row.get(6)?,
                reason: row.get(7)?,
                changes: serde_json::from_str(&row.get::<_, String>(8)?)?,
                old_version: row.get(9)?,
                new_version,
            })
        };
        select.query_and_then(values, read)?.collect()
    }

    pub fn doubted_record(&self, id: u64) -> Result<DoubtedRecord> {
        const SQL: &str = "SELECT product, sender, reference, sent FROM doubt WHERE id = ?";
        let (json, sender, reference, sent): (String, _, _, _) =
            self.sql.prepare_cached(SQL)?.query_row([id], |row| row.try_into())?;
        Ok(DoubtedRecord { product: serde_json::from_str(&json)?, sender, reference, sent })
    }
}

impl Transaction<'_> {
    pub fn add_doubt(&self, batch: i64, doubt: &NewDoubt) -> Result<u64> {
        const SQL: &str = "
            INSERT INTO doubt (id, isbn, rule, batch, recorded_at, changes, product, sender, reference,
                               sent, old_version, new_version, status)
            VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, 'open')";
        let id = self.sql.prepare_cached(SQL)?.insert(params![
            self.next_id("doubt")?,
            doubt.isbn,
            doubt.rule,
            batch,
            self.now,
            serde_json::to_string(doubt.changes)?,
            doubt.product,
            doubt.sender,
            doubt.reference,
            doubt.sent,
            doubt.old_version,
            doubt.new_version
        ])?;
        Ok(id.unsigned_abs())
    }

    pub fn settle_doubt(&self, id: u64, status: DoubtStatus, reason: Option<&str>) -> Result<()> {
        const SQL: &str = "UPDATE doubt SET status = ?, decided_at = ?, reason = ? WHERE id = ?";
        self.sql.prepare_cached(SQL)?.execute(params![status.id(), self.now, reason, id])?;
        Ok(())
    }
}
