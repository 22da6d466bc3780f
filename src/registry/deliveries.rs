//! The files that have been taken from the inbox.

use rusqlite::{Row, params};

use super::handle::{Snapshot, Transaction};
use crate::model::error::Result;

pub struct Delivery {
    pub id: u64,
    /// The id that names its folder.
    pub publisher: u64,
    pub file: String,
    /// Its name in `done`, which its reports share.
    pub stored_as: String,
    /// That of each of its feeds so far.
    pub batches: Vec<u64>,
}

impl Snapshot<'_> {
    pub fn unfinished_deliveries(&self) -> Result<Vec<Delivery>> {
        const SQL: &str = "SELECT id, publisher, file, stored_as, batches FROM delivery WHERE NOT is_finished ORDER BY id";
        let read = |row: &Row| {
            let (id, publisher, file, stored_as, batches): (_, _, _, _, String) = row.try_into()?;
            Ok(Delivery {
                id,
                publisher,
                file,
                stored_as,
                batches: serde_json::from_str(&batches)?,
            })
        };
        self.sql.prepare(SQL)?.query_and_then([], read)?.collect()
    }
}

impl Transaction<'_> {
    /// Gives its id.
    pub fn add_delivery(&self, publisher: u64, file: &str, stored_as: &str) -> Result<u64> {
        const SQL: &str = "
            INSERT INTO delivery (received_at, publisher, file, stored_as, batches, is_finished)
            VALUES (?, ?, ?, ?, '[]', 0) RETURNING id";
        Ok(self
            .sql
            .query_row(SQL, params![self.now, publisher, file, stored_as], |row| row.get(0))?)
    }

    pub fn add_batch_to_delivery(&self, id: u64, batch: u64) -> Result<()> {
        const SQL: &str =
            "UPDATE delivery SET batches = json_insert(batches, '$[#]', ?) WHERE id = ?";
        self.sql.execute(SQL, [batch, id])?;
        Ok(())
    }

    pub fn forget_delivery(&self, id: u64) -> Result<()> {
        self.sql.execute("DELETE FROM delivery WHERE id = ?", [id])?;
        Ok(())
    }

    pub fn finish_delivery(&self, id: u64) -> Result<()> {
        self.sql.execute("UPDATE delivery SET is_finished = 1 WHERE id = ?", [id])?;
        Ok(())
    }
}
