//! Current registrations: one by its number, or all in order.

use chrono::{DateTime, Utc};
use rusqlite::Row;

use super::{Registry, timestamp};
use crate::ledger::Status;
use crate::model::error::Result;
use crate::model::isbn::Isbn;
use crate::model::product::Product;

/// What the registry says of one ISBN today.
#[derive(Clone, Debug, PartialEq)]
pub struct Registration {
    pub(crate) isbn: Isbn,
    pub(crate) status: Status,
    pub(crate) version: u32,
    pub(crate) recorded_at: String,
    /// Empty for a number that was retired without ever being registered.
    pub(crate) product: Product,
}

impl Registration {
    /// The number.
    pub fn isbn(&self) -> Isbn {
        self.isbn
    }

    /// Whether the number has been taken out of use for good.
    pub fn is_retired(&self) -> bool {
        self.status == Status::Retired
    }

    /// The number of the current version, counting from 1.
    pub fn version(&self) -> u32 {
        self.version
    }

    /// The title, without its subtitle.
    pub fn title(&self) -> Option<String> {
        self.product.description.title().map(Into::into)
    }

    /// The name of the main publisher.
    pub fn publisher(&self) -> Option<&str> {
        self.product.publisher()
    }

    /// Reads the columns `isbn, status, number, recorded_at, product`.
    pub(super) fn read(row: &Row) -> Result<Self> {
        let json = row.get_ref(4)?.as_str().unwrap_or("{}");
        Ok(Self {
            isbn: row.get(0)?,
            status: row.get(1)?,
            version: row.get(2)?,
            recorded_at: row.get(3)?,
            product: serde_json::from_str(json)?,
        })
    }
}

const CURRENT: &str = "
    SELECT r.isbn, v.status, v.number, v.recorded_at, v.product
    FROM registration r
    CROSS JOIN version v ON v.id = r.version
    WHERE v.status <> 'free'";

impl Registry {
    /// The registration of `isbn`, if it is registered or retired.
    ///
    /// # Errors
    /// If the registry cannot be read.
    pub fn get(&self, isbn: Isbn) -> Result<Option<Registration>> {
        let mut select = self.connection.prepare_cached(&format!("{CURRENT} AND r.isbn = ?"))?;
        select.query_and_then([isbn], Registration::read)?.next().transpose()
    }

    /// Visits the registrations in ISBN order: all of them, or those that have changed `since`.
    pub(crate) fn for_each(
        &self,
        since: Option<DateTime<Utc>>,
        mut visit: impl FnMut(Registration) -> Result<()>,
    ) -> Result<()> {
        let mut select = self
            .connection
            .prepare(&format!("{CURRENT} AND v.recorded_at >= ? ORDER BY r.isbn"))?;
        let mut registrations = select
            .query_and_then([since.map(timestamp).unwrap_or_default()], Registration::read)?;
        registrations.try_for_each(|registration| visit(registration?))
    }
}
