//! Current registrations: one by its number, some by their words, or all in order.

use chrono::{DateTime, Utc};
use rusqlite::{Params, Row, params};

use super::{Registry, timestamp};
use crate::error::Result;
use crate::isbn::Isbn;
use crate::ledger::Status;
use crate::product::Product;
use crate::text::fold;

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

const CURRENT: &str = "SELECT r.isbn, v.status, v.number, v.recorded_at, v.product
                       FROM registration r CROSS JOIN version v ON v.id = r.version WHERE v.status <> 'free'";

impl Registry {
    /// The registration of `isbn`, if it is registered or retired.
    ///
    /// # Errors
    /// If the registry cannot be read.
    pub fn get(&self, isbn: Isbn) -> Result<Option<Registration>> {
        Ok(self.collect(&format!("{CURRENT} AND r.isbn = ?"), [isbn])?.pop())
    }

    /// Visits the registrations in ISBN order: all of them, or those that have changed `since`.
    pub(crate) fn for_each(
        &self,
        since: Option<DateTime<Utc>>,
        visit: impl FnMut(Registration) -> Result<()>,
    ) -> Result<()> {
        self.select(
            &format!("{CURRENT} AND v.recorded_at >= ? ORDER BY r.isbn"),
            [since.map(timestamp).unwrap_or_default()],
            visit,
        )
    }

    /// The registrations that have every word of `text`, best match first. An ISBN finds its own.
    pub(crate) fn search(&self, text: &str, limit: usize) -> Result<Vec<Registration>> {
        const MOST_WORDS: usize = 32;
        const SQL: &str = "SELECT v.isbn, v.status, v.number, v.recorded_at, v.product
            FROM (SELECT rowid, bm25(search, 8.0, 4.0, 2.0, 1.0) AS score FROM search WHERE search MATCH ? ORDER BY score, rowid LIMIT ?) hit
            CROSS JOIN version v ON v.id = hit.rowid CROSS JOIN registration r ON r.isbn = v.isbn AND r.version = v.id
            ORDER BY hit.score, v.isbn";
        if let Some(registration) =
            text.parse().ok().map(|isbn| self.get(isbn)).transpose()?.flatten()
        {
            return Ok(vec![registration]);
        }
        // Folding leaves only letters and digits, and in quotes even AND or NEAR is just a word.
        let folded = fold(text);
        let words: Vec<_> =
            folded.split_whitespace().take(MOST_WORDS).map(|word| format!("\"{word}\"")).collect();
        if words.is_empty() {
            return Ok(Vec::new());
        }
        let limit = i64::try_from(limit).unwrap_or(i64::MAX);
        let whole = self.collect(SQL, params![words.join(" "), limit])?;
        // If whole words find nothing, the last may be the start of one.
        if whole.is_empty() && folded.len() > 1 {
            self.collect(SQL, params![words.join(" ") + "*", limit])
        } else {
            Ok(whole)
        }
    }

    fn select(
        &self,
        sql: &str,
        params: impl Params,
        mut visit: impl FnMut(Registration) -> Result<()>,
    ) -> Result<()> {
        self.connection
            .prepare(sql)?
            .query_and_then(params, Registration::read)?
            .try_for_each(|registration| visit(registration?))
    }

    fn collect(&self, sql: &str, params: impl Params) -> Result<Vec<Registration>> {
        self.connection.prepare(sql)?.query_and_then(params, Registration::read)?.collect()
    }
}
