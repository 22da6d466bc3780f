//! The blocks of numbers that publishers hold.

use std::ops::RangeInclusive;

use rusqlite::{Params, Row, params};

use super::columns::bounds;
use super::handle::{Snapshot, Transaction};
use crate::model::desk::{Block, Event};
use crate::model::error::{Failure, Result};
use crate::model::isbn::Prefix;

impl Snapshot<'_> {
    pub fn has_prefixes(&self) -> Result<bool> {
        Ok(self.sql.prepare("SELECT 1 FROM prefix")?.exists([])?)
    }

    /// In the order of their numbers.
    pub fn prefixes(&self) -> Result<Vec<Prefix>> {
        self.select_prefixes("SELECT prefix FROM prefix ORDER BY lowest", [])
    }

    /// Those of `publisher`, or with none the shared ones.
    pub fn prefixes_of(&self, publisher: Option<u64>) -> Result<Vec<Prefix>> {
        self.select_prefixes(
            "SELECT prefix FROM prefix WHERE publisher IS ? ORDER BY lowest",
            [publisher],
        )
    }

    /// The prefix on record that has exactly these first twelve digits.
    pub fn prefix_with_stems(&self, stems: RangeInclusive<u64>) -> Result<Option<Prefix>> {
        const SQL: &str = "SELECT prefix FROM prefix WHERE lowest = ? AND highest = ?";
        Ok(self.select_prefixes(SQL, [stems.start() * 10, stems.end() * 10 + 9])?.pop())
    }

    /// A prefix on record that shares numbers with `prefix`. Under other ranges it may be longer or
    /// shorter.
    pub fn overlapping(&self, prefix: Prefix) -> Result<Option<Prefix>> {
        const SQL: &str = "
            SELECT prefix
            FROM (SELECT * FROM prefix WHERE lowest <= ?2 ORDER BY lowest DESC LIMIT 1)
            WHERE highest >= ?1";
        Ok(self.select_prefixes(SQL, bounds(prefix))?.pop())
    }

    fn select_prefixes(&self, sql: &str, values: impl Params) -> Result<Vec<Prefix>> {
        let read = |row: &Row| {
            let text: String = row.get(0)?;
            let damaged = || Failure::RegistryDamaged { cause: format!("prefix {text:?}") };
            Ok(Prefix::from_hyphenated(&text).ok_or_else(damaged)?)
        };
        self.sql.prepare_cached(sql)?.query_and_then(values, read)?.collect()
    }

    pub fn block(&self, prefix: Prefix) -> Result<Block> {
        const HOLDER: &str = "
            SELECT publisher, name
            FROM prefix
            LEFT JOIN publisher p ON p.id = publisher
            WHERE lowest = ?";
        const EVENTS: &str = "
            SELECT recorded_at, event, publisher, name
            FROM prefix_event e
            LEFT JOIN publisher p ON p.id = e.publisher
            WHERE prefix = ?
            ORDER BY e.id";
        const COUNTS: &str = "
            SELECT count(*) FILTER (WHERE status = 'registered'),
                count(*) FILTER (WHERE status = 'reserved'),
                count(*) FILTER (WHERE status = 'retired')
            FROM number_in_use
            WHERE isbn BETWEEN ? AND ?";
        let [lowest, highest] = bounds(prefix);
        let event = |row: &Row| {
            Ok(Event {
                recorded_at: row.get(0)?,
                event: row.get(1)?,
                publisher: row.get(2)?,
                publisher_name: row.get(3)?,
            })
        };
        let history = self
            .sql
            .prepare_cached(EVENTS)?
            .query_map([lowest], event)?
            .collect::<Result<_, _>>()?;
        let (publisher, publisher_name): (Option<u64>, _) =
            self.sql.prepare_cached(HOLDER)?.query_row([lowest], |row| row.try_into())?;
        let (registered, reserved, retired): (u64, u64, u64) =
            self.sql.prepare_cached(COUNTS)?.query_row([lowest, highest], |row| row.try_into())?;
        let size = prefix.size();
        let free = size.saturating_sub(registered + reserved + retired);
        Ok(Block {
            prefix,
            size,
            shared: publisher.is_none(),
            publisher,
            publisher_name,
            registered,
            reserved,
            retired,
            free,
            history,
        })
    }
}

impl Transaction<'_> {
    /// Records a prefix of `publisher`, or with none a shared block, and the `event` that made it so.
    pub fn add_prefix(&self, prefix: Prefix, publisher: Option<u64>, event: &str) -> Result<()> {
        const SQL: &str =
            "INSERT INTO prefix (lowest, highest, prefix, publisher) VALUES (?, ?, ?, ?)";
        let [lowest, highest] = bounds(prefix);
        self.sql.prepare_cached(SQL)?.execute(params![
            lowest,
            highest,
            prefix.to_string(),
            publisher
        ])?;
        self.add_event(prefix, publisher, event)
    }

    /// Gives a prefix, and the numbers that are reserved in it, to `publisher`.
    pub fn transfer_prefix(&self, prefix: Prefix, publisher: u64) -> Result<()> {
        const RESERVATIONS: &str =
            "UPDATE reservation SET publisher = ? WHERE isbn BETWEEN ? AND ?";
        let [lowest, highest] = bounds(prefix);
        self.sql
            .execute("UPDATE prefix SET publisher = ? WHERE lowest = ?", [publisher, lowest])?;
        self.sql.execute(RESERVATIONS, [publisher, lowest, highest])?;
        self.add_event(prefix, Some(publisher), Event::TRANSFERRED)
    }

    fn add_event(&self, prefix: Prefix, publisher: Option<u64>, event: &str) -> Result<()> {
        const SQL: &str =
            "INSERT INTO prefix_event (prefix, recorded_at, event, publisher) VALUES (?, ?, ?, ?)";
        let [lowest, _] = bounds(prefix);
        self.sql.prepare_cached(SQL)?.execute(params![lowest, self.now, event, publisher])?;
        Ok(())
    }
}
