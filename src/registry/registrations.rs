//! Registrations: one by its number, all in order, and the past of one.

use chrono::{DateTime, Utc};
use rusqlite::Row;

use super::columns::timestamp;
use super::handle::Snapshot;
use crate::model::error::Result;
use crate::model::isbn::Isbn;
use crate::model::registration::{PastVersion, Registration};

const CURRENT: &str = "
    SELECT r.isbn, v.status, v.number, v.recorded_at, v.product
    FROM registration r
    CROSS JOIN version v ON v.id = r.version
    WHERE v.status <> 'free'";

impl Snapshot<'_> {
    /// The registration of `isbn`, if it is registered or retired.
    pub fn registration(&self, isbn: Isbn) -> Result<Option<Registration>> {
        let mut select = self.sql.prepare_cached(&format!("{CURRENT} AND r.isbn = ?"))?;
        select.query_and_then([isbn], registration_in)?.next().transpose()
    }

    /// Visits the registrations in ISBN order: all of them, or those that have changed `since`.
    pub fn for_each_registration(
        &self,
        since: Option<DateTime<Utc>>,
        mut visit: impl FnMut(Registration) -> Result<()>,
    ) -> Result<()> {
        let mut select =
            self.sql.prepare(&format!("{CURRENT} AND v.recorded_at >= ? ORDER BY r.isbn"))?;
        let mut registrations =
            select.query_and_then([since.map(timestamp).unwrap_or_default()], registration_in)?;
        registrations.try_for_each(|registration| visit(registration?))
    }

    /// Every version of `isbn`, oldest first.
    pub fn history(&self, isbn: Isbn) -> Result<Vec<PastVersion>> {
        const SQL: &str = "
            WITH RECURSIVE chain (id) AS (
                SELECT version FROM registration WHERE isbn = ?
                UNION SELECT previous FROM chain JOIN version USING (id))
            SELECT v.isbn, v.status, v.number, v.recorded_at, v.product, v.batch, b.file,
                b.sender, v.reference, v.reason, p.name
            FROM chain
            CROSS JOIN version v USING (id)
            LEFT JOIN batch b ON b.id = v.batch
            LEFT JOIN publisher p ON p.id = coalesce(v.provenance ->> '$.owner', b.publisher)
            ORDER BY v.number";
        let read = |row: &Row| {
            Ok(PastVersion {
                registration: registration_in(row)?,
                batch: row.get(5)?,
                file: row.get(6)?,
                sender: row.get(7)?,
                reference: row.get(8)?,
                reason: row.get(9)?,
                owner: row.get(10)?,
            })
        };
        self.sql.prepare(SQL)?.query_and_then([isbn], read)?.collect()
    }
}

/// Reads the columns `isbn, status, number, recorded_at, product`.
fn registration_in(row: &Row) -> Result<Registration> {
    let json = row.get_ref(4)?.as_str().unwrap_or("{}");
    Ok(Registration {
        isbn: row.get(0)?,
        status: row.get(1)?,
        version: row.get(2)?,
        recorded_at: row.get(3)?,
        product: serde_json::from_str(json)?,
    })
}
