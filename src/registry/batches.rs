//! The feeds that were imported, with their reports as JSON.

use rusqlite::{OptionalExtension, Row, params};

use super::columns::key;
use super::handle::{Snapshot, Transaction};
use crate::model::error::Result;

/// A batch to record.
pub struct BatchRow<'a> {
    pub id: i64,
    pub file: &'a str,
    pub sha256: Option<&'a str>,
    pub sender: Option<&'a str>,
    pub publisher: Option<u64>,
    pub verdict: &'a str,
    pub records: u64,
    pub accepted: u64,
    pub rejected: u64,
    pub outline: &'a str,
}

pub struct StoredBatch {
    pub id: u64,
    pub imported_at: String,
    /// All of its report but the records.
    pub outline: String,
    pub publisher: Option<u64>,
}

const SELECT: &str = "SELECT id, imported_at, report, publisher FROM batch";

fn batch_in(row: &Row) -> rusqlite::Result<StoredBatch> {
    Ok(StoredBatch {
        id: row.get(0)?,
        imported_at: row.get(1)?,
        outline: row.get(2)?,
        publisher: row.get(3)?,
    })
}

impl Snapshot<'_> {
    pub fn batch(&self, id: u64) -> Result<Option<StoredBatch>> {
        Ok(self.sql.query_row(&format!("{SELECT} WHERE id = ?"), [key(id)], batch_in).optional()?)
    }

    /// Oldest first.
    pub fn for_each_batch(&self, mut visit: impl FnMut(StoredBatch) -> Result<()>) -> Result<()> {
        let mut select = self.sql.prepare(&format!("{SELECT} ORDER BY id"))?;
        select.query_map([], batch_in)?.try_for_each(|batch| visit(batch?))
    }

    /// Visits the position and the report of each record of a batch that had findings.
    pub fn for_each_batch_record(
        &self,
        batch: u64,
        mut visit: impl FnMut(u64, &str) -> Result<()>,
    ) -> Result<()> {
        const SQL: &str =
            "SELECT position, report FROM batch_record WHERE batch = ? ORDER BY position";
        for record in self.sql.prepare(SQL)?.query_map([key(batch)], |row| row.try_into())? {
            let (position, json): (u64, String) = record?;
            visit(position, &json)?;
        }
        Ok(())
    }
}

impl Transaction<'_> {
    pub fn next_batch_id(&self) -> Result<i64> {
        self.next_id("batch")
    }

    pub fn add_batch(&self, batch: &BatchRow) -> Result<()> {
        const SQL: &str = "
            INSERT INTO batch (id, imported_at, file, sha256, sender, publisher, verdict, records,
                accepted, rejected, report)
            VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)";
        let values = params![
            batch.id,
            self.now,
            batch.file,
            batch.sha256,
            batch.sender,
            batch.publisher,
            batch.verdict,
            batch.records,
            batch.accepted,
            batch.rejected,
            batch.outline
        ];
        self.sql.execute(SQL, values)?;
        Ok(())
    }

    pub fn add_batch_record(&self, batch: i64, position: u64, json: &str) -> Result<()> {
        const SQL: &str = "INSERT INTO batch_record (batch, position, report) VALUES (?, ?, ?)";
        self.sql.prepare_cached(SQL)?.execute(params![batch, position, json])?;
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use crate::model::error::Failure;
    use crate::testing::{Desk, Record, message, rules_in};

    #[test]
    fn a_duplicate_is_found_before_and_after_its_fingerprint_settles() {
        let mut desk = Desk::new();
        let duplicate =
            |n| message(&[Record::valid().with("9789996155017", &Record::isbn(n).to_string())]);
        desk.import(duplicate(5));
        assert_eq!(rules_in(&desk.import(duplicate(6))), ["product-duplicate"]);
        let transaction = desk.registry.transaction(chrono::Utc::now).unwrap();
        transaction.settle_fingerprints(1).unwrap();
        transaction.commit().unwrap();
        assert!(desk.import(duplicate(7)).to_string().contains("registered as 978-99961-55-05-5"));
        (5..=7).for_each(|n| assert!(desk.retire(Record::isbn(n)).is_ok()));
        assert_eq!((rules_in(&desk.import(duplicate(8))), desk.damage()), (vec![], vec![]));
    }

    #[test]
    fn a_full_disk_leaves_the_registry_as_it_was() {
        let mut desk = Desk::new();
        desk.import(message(&[Record::valid()]));
        let connection = &desk.registry.connection();
        let pages: u32 =
            connection.pragma_query_value(None, "page_count", |row| row.get(0)).unwrap();
        connection.pragma_update(None, "max_page_count", pages + 8).unwrap();

        let feed = message(&(100..400).map(Record::numbered).collect::<Vec<_>>());
        let error = desk.registry.import(feed.as_bytes(), "big.xml", &desk.options).unwrap_err();
        assert_eq!(error.failure(), Some(&Failure::DiskFull));
        assert_eq!((desk.registrations().len(), desk.damage()), (1, vec![]));
    }
}
