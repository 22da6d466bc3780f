//! Registrations: one by its number, all in order, and the past of one.

use std::ops::ControlFlow;

use chrono::{DateTime, Utc};
use rusqlite::Row;

use super::columns::{key, timestamp};
use super::handle::Snapshot;
use crate::model::entry::{Provenance, Status};
use crate::model::error::Result;
use crate::model::isbn::Isbn;
use crate::model::registration::{PastVersion, Registration};

/// Of the version `v`. The last is when its number entered the registry, not counting a registration
/// that was undone.
const COLUMNS: &str = "
    v.isbn, v.status, v.number, v.recorded_at, v.product, v.provenance,
    iif(v.previous IS NULL, v.recorded_at, (
        WITH RECURSIVE past (previous, at) AS (
            SELECT v.previous, v.recorded_at
            UNION SELECT p.previous, p.recorded_at FROM past JOIN version p ON p.id = past.previous
            WHERE p.status <> 'free')
        SELECT min(at) FROM past))";
const CURRENT: &str = "
    FROM registration r
    CROSS JOIN version v ON v.id = r.version
    WHERE v.status <> 'free'";

impl Snapshot<'_> {
    /// The registration of `isbn`, if it is registered or retired.
    pub fn registration(&self, isbn: Isbn) -> Result<Option<Registration>> {
        let mut select =
            self.sql.prepare_cached(&format!("SELECT {COLUMNS} {CURRENT} AND r.isbn = ?"))?;
        select.query_and_then([isbn], registration_in)?.next().transpose()
    }

    /// Visits the registrations in ISBN order: all of them, or those that have changed `since`.
    pub fn for_each_registration(
        &self,
        since: Option<DateTime<Utc>>,
        mut visit: impl FnMut(Registration) -> Result<()>,
    ) -> Result<()> {
        let mut select = self.sql.prepare(&format!(
            "SELECT {COLUMNS} {CURRENT} AND v.recorded_at >= ? ORDER BY r.isbn"
        ))?;
        let mut registrations =
            select.query_and_then([since.map(timestamp).unwrap_or_default()], registration_in)?;
        registrations.try_for_each(|registration| visit(registration?))
    }

    /// Visits each number that a batch changed, as that batch left it, in ISBN order.
    pub fn for_each_of_batch(
        &self,
        batch: u64,
        mut visit: impl FnMut(Registration) -> Result<ControlFlow<()>>,
    ) -> Result<()> {
        let mut select = self.sql.prepare(&format!(
            "SELECT {COLUMNS}
             FROM (SELECT isbn, max(id) AS id
                   FROM batch_span s JOIN version ON id BETWEEN first_version AND last_version
                   WHERE s.batch = ? GROUP BY isbn) last
             CROSS JOIN version v USING (id)
             ORDER BY last.isbn"
        ))?;
        for registration in select.query_and_then([key(batch)], registration_in)? {
            if visit(registration?)?.is_break() {
                break;
            }
        }
        Ok(())
    }

    /// The first that is recorded with a book which the batch registered or changed.
    pub fn reason_in_batch(&self, batch: u64) -> Result<Option<String>> {
        const SQL: &str = "SELECT (SELECT reason
             FROM batch_span s JOIN version ON id BETWEEN first_version AND last_version
             WHERE s.batch = ? AND status = 'registered' AND reason IS NOT NULL)";
        Ok(self.sql.query_row(SQL, [key(batch)], |row| row.get(0))?)
    }

    /// Every version of `isbn`, oldest first.
    pub fn history(&self, isbn: Isbn) -> Result<Vec<PastVersion>> {
        const SQL: &str = "
            WITH RECURSIVE chain (id) AS (
                SELECT version FROM registration WHERE isbn = ?
                UNION SELECT previous FROM chain JOIN version USING (id))
            SELECT v.isbn, v.status, v.number, v.recorded_at, v.product, v.provenance, v.recorded_at,
                v.batch, b.file,
                b.sender, v.reference, v.reason, p.name
            FROM chain
            CROSS JOIN version v USING (id)
            LEFT JOIN batch b ON b.id = v.batch
            LEFT JOIN publisher p ON p.id = coalesce(v.provenance ->> '$.owner', b.publisher)
            ORDER BY v.number";
        let read = |row: &Row| {
            Ok(PastVersion {
                registration: registration_in(row)?,
                batch: row.get(7)?,
                file: row.get(8)?,
                sender: row.get(9)?,
                reference: row.get(10)?,
                reason: row.get(11)?,
                owner: row.get(12)?,
            })
        };
        let mut history: Vec<_> =
            self.sql.prepare(SQL)?.query_and_then([isbn], read)?.collect::<Result<_>>()?;
        for at in 1..history.len() {
            let before = &history[at - 1].registration;
            if before.status != Status::Free {
                history[at].registration.entered_at = before.entered_at.clone();
            }
        }
        Ok(history)
    }
}

/// Reads the columns of [`COLUMNS`].
fn registration_in(row: &Row) -> Result<Registration> {
    let json = row.get_ref(4)?.as_str().unwrap_or("{}");
    Ok(Registration {
        isbn: row.get(0)?,
        status: row.get(1)?,
        version: row.get(2)?,
        recorded_at: row.get(3)?,
        takeover: row.get::<_, Option<Provenance>>(5)?.and_then(|provenance| provenance.takeover),
        entered_at: row.get(6)?,
        product: serde_json::from_str(json)?,
    })
}
