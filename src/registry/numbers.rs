//! What the tables say of single numbers. The ledger says what that comes to.

use std::ops::RangeInclusive;

use rusqlite::{Row, params};

use super::columns::bounds;
use super::handle::{Snapshot, Transaction};
use crate::model::entry::TitledVersion;
use crate::model::error::Result;
use crate::model::isbn::{Isbn, Prefix};
use crate::model::number::{Mark, NumberEvent, NumberFacts};

const STATUSES: &str = "
    SELECT r.isbn, status FROM registration r CROSS JOIN version v ON v.id = r.version
    WHERE r.isbn BETWEEN ? AND ?";
const RESERVATIONS: &str = "SELECT isbn, publisher FROM reservation WHERE isbn BETWEEN ? AND ?";
const CLAIMS: &str = "
    SELECT isbn, publisher FROM claim CROSS JOIN submission s ON s.id = submission
    WHERE isbn BETWEEN ? AND ? ORDER BY isbn, submission DESC";
const MARKS: &str = "
    SELECT isbn, event = 'used', publisher FROM number_event
    WHERE isbn BETWEEN ? AND ? ORDER BY isbn, id";
/// A prefix that starts before the range starts at the range's first number, rounded down.
const USED_BEFORE: &str = "
    SELECT lowest, used_to FROM prefix
    WHERE used_to >= ?1 AND (lowest BETWEEN ?1 AND ?2 OR lowest IN (
        ?1 - ?1 % 100, ?1 - ?1 % 1000, ?1 - ?1 % 10000, ?1 - ?1 % 100000, ?1 - ?1 % 1000000,
        ?1 - ?1 % 10000000, ?1 - ?1 % 100000000, ?1 - ?1 % 1000000000))";

/// The numbers that anything ties to the publisher ?1: its prefixes, a reservation, a mark, its
/// batches, a purchase, or its name on a book of a shared block that is nobody's.
const NEAR: &str = "
    WITH ids (id) AS (SELECT id FROM publisher WHERE id = ?1 OR merged_into = ?1),
        names (key) AS (SELECT company_key(name) FROM publisher WHERE id = ?1
                        UNION SELECT company_key(name) FROM publisher_name WHERE publisher = ?1)
    SELECT r.isbn FROM current_prefix p
        CROSS JOIN registration r ON r.isbn BETWEEN lowest AND highest
        WHERE publisher = ?1
    UNION SELECT isbn FROM reservation WHERE publisher = ?1
    UNION SELECT isbn FROM number_event WHERE publisher IN ids
    UNION SELECT v.isbn FROM batch b CROSS JOIN batch_span s ON s.batch = b.id
        CROSS JOIN version v ON v.id BETWEEN first_version AND last_version
        WHERE b.publisher IN ids
    UNION SELECT isbn FROM version WHERE batch IS NULL AND provenance ->> '$.owner' IN ids
    UNION SELECT r.isbn FROM current_prefix p
        CROSS JOIN registration r ON r.isbn BETWEEN lowest AND highest
        CROSS JOIN version v ON v.id = r.version
        WHERE p.publisher IS NULL AND r.isbn NOT IN (SELECT isbn FROM reservation)
            AND company_key(v.publisher) IN names";

impl Snapshot<'_> {
    /// The facts of every number whose first twelve digits are among these, in order.
    pub fn number_facts(&self, stems: RangeInclusive<u64>) -> Result<Vec<NumberFacts>> {
        let range = [stems.start() * 10, stems.end() * 10 + 9];
        let mut all: Vec<_> = stems.filter_map(Isbn::from_stem).map(NumberFacts::none).collect();
        let mut add = |sql, note: fn(&mut NumberFacts, &Row) -> rusqlite::Result<()>| {
            let mut select = self.sql.prepare_cached(sql)?;
            let mut rows = select.query(range)?;
            while let Some(row) = rows.next()? {
                let isbn = Isbn::from_number(row.get(0)?);
                if let Ok(at) = all.binary_search_by_key(&isbn, |facts| Some(facts.isbn)) {
                    note(&mut all[at], row)?;
                }
            }
            Ok::<_, rusqlite::Error>(())
        };
        add(STATUSES, |facts, row| row.get(1).map(|status| facts.status = status))?;
        add(RESERVATIONS, |facts, row| row.get(1).map(|id| facts.reserved_for = id))?;
        add(CLAIMS, |facts, row| row.get(1).map(|id| facts.claimed_by = id))?;
        add(MARKS, |facts, row| {
            facts.mark =
                Some(if row.get(1)? { Mark::Used { by: row.get(2)? } } else { Mark::Freed });
            Ok(())
        })?;
        for used in self.sql.prepare_cached(USED_BEFORE)?.query_map(range, |row| row.try_into())? {
            let (lowest, last): (u64, Isbn) = used?;
            let is_used =
                |facts: &&mut NumberFacts| (lowest / 10..=last.stem()).contains(&facts.isbn.stem());
            all.iter_mut().filter(is_used).for_each(|facts| facts.is_used_before = true);
        }
        Ok(all)
    }

    /// Whether any number of a `group` has a book or a reservation.
    pub fn has_numbers_in(&self, group: Prefix) -> Result<bool> {
        const SQL: &str = "SELECT 1 FROM number_in_use WHERE isbn BETWEEN ? AND ?";
        Ok(self.sql.prepare_cached(SQL)?.exists(bounds(group))?)
    }

    /// Its reservation, its marks and its claims. Its versions are in its history.
    pub fn number_events(&self, isbn: Isbn) -> Result<Vec<NumberEvent>> {
        const SQL: &str = "
            SELECT at, event, name, batch, submission, reason
            FROM (SELECT reserved_at AS at, 'reserved' AS event, publisher, NULL AS batch,
                         NULL AS submission, NULL AS reason, 0 AS id
                  FROM reservation WHERE isbn = ?1
                  UNION ALL SELECT recorded_at, event, publisher, batch, NULL, reason, id
                  FROM number_event WHERE isbn = ?1
                  UNION ALL SELECT received_at, 'claimed', publisher, NULL, id, NULL, 0
                  FROM claim JOIN submission ON id = submission WHERE isbn = ?1) e
            LEFT JOIN publisher p ON p.id = e.publisher
            ORDER BY at, e.id";
        let read = |row: &Row| {
            let (recorded_at, event, publisher_name, batch, submission, reason) = row.try_into()?;
            Ok(NumberEvent {
                recorded_at,
                event,
                publisher_name,
                batch,
                submission,
                reason,
                version: None,
            })
        };
        Ok(self.sql.prepare(SQL)?.query_map([isbn], read)?.collect::<Result<_, _>>()?)
    }

    /// The numbers that may be a publisher's, in order.
    pub fn numbers_near(&self, publisher: u64) -> Result<Vec<Isbn>> {
        let mut select = self.sql.prepare_cached(&format!("{NEAR} ORDER BY 1"))?;
        let numbers = select.query_map([publisher], |row| row.get(0))?;
        Ok(numbers.collect::<Result<_, _>>()?)
    }

    /// The current versions of all of those, and the versions that the `batches` wrote.
    pub fn titles_near(&self, publisher: u64, batches: &[i64]) -> Result<Vec<TitledVersion>> {
        let sql = format!(
            "SELECT v.isbn, v.id, title FROM ({NEAR}) near
             CROSS JOIN registration r USING (isbn) CROSS JOIN version v ON v.id = r.version
             WHERE status = 'registered'
             UNION ALL SELECT isbn, id, title FROM batch_span s
             CROSS JOIN version ON id BETWEEN first_version AND last_version
             WHERE s.batch IN (SELECT value FROM json_each(?2))"
        );
        let values = params![publisher, serde_json::to_string(batches)?];
        let read = |row: &Row| {
            Ok(TitledVersion { isbn: row.get(0)?, id: row.get(1)?, title: row.get(2)? })
        };
        Ok(self.sql.prepare(&sql)?.query_map(values, read)?.collect::<Result<_, _>>()?)
    }

    /// The numbers that the agency has ever transferred singly, in order.
    pub fn transferred_numbers(&self) -> Result<Vec<Isbn>> {
        const SQL: &str = "
            SELECT DISTINCT isbn FROM version
            WHERE batch IS NULL AND provenance ->> '$.owner' > 0 AND provenance ->> '$.is_bought'
            ORDER BY isbn";
        Ok(self.sql.prepare(SQL)?.query_map([], |row| row.get(0))?.collect::<Result<_, _>>()?)
    }
}

impl Transaction<'_> {
    pub fn reserve(&self, isbn: Isbn, publisher: u64) -> Result<()> {
        const SQL: &str = "INSERT INTO reservation (isbn, publisher, reserved_at) VALUES (?, ?, ?)";
        self.sql.prepare_cached(SQL)?.execute(params![isbn, publisher, self.now])?;
        Ok(())
    }

    pub fn add_mark(
        &self,
        isbn: Isbn,
        mark: Mark,
        batch: Option<u64>,
        reason: Option<&str>,
    ) -> Result<()> {
        const SQL: &str = "
            INSERT INTO number_event (isbn, recorded_at, event, publisher, batch, reason)
            VALUES (?, ?, ?, ?, ?, ?)";
        let (event, publisher) = match mark {
            Mark::Used { by } => ("used", by),
            Mark::Freed => ("freed", None),
        };
        let values = params![isbn, self.now, event, publisher, batch, reason];
        self.sql.prepare_cached(SQL)?.execute(values)?;
        Ok(())
    }

    pub fn add_claim(&self, isbn: Isbn, submission: u64) -> Result<()> {
        const SQL: &str = "INSERT OR IGNORE INTO claim (isbn, submission) VALUES (?, ?)";
        self.sql.prepare_cached(SQL)?.execute(params![isbn, submission])?;
        Ok(())
    }
}
