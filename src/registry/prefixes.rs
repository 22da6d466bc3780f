//! The blocks of numbers that publishers hold.

use std::ops::RangeInclusive;

use rusqlite::{Params, Row, params};

use super::columns::bounds;
use super::handle::{Snapshot, Transaction};
use crate::model::desk::Event;
use crate::model::entry::Owner;
use crate::model::error::{Failure, Result};
use crate::model::isbn::{Isbn, Prefix};
use crate::model::number::PrefixFacts;

const OVERLAPPING: &str = "
    SELECT prefix
    FROM (SELECT * FROM current_prefix WHERE lowest <= ?2 ORDER BY lowest DESC LIMIT 1)
    WHERE highest >= ?1";

impl Snapshot<'_> {
    pub fn has_prefixes(&self) -> Result<bool> {
        Ok(self.sql.prepare("SELECT 1 FROM current_prefix")?.exists([])?)
    }

    /// In the order of their numbers.
    pub fn prefixes(&self) -> Result<Vec<Prefix>> {
        self.select_prefixes("SELECT prefix FROM current_prefix ORDER BY lowest", [])
    }

    /// Those of `publisher`, or with none the shared ones.
    pub fn prefixes_of(&self, publisher: Option<u64>) -> Result<Vec<Prefix>> {
        self.select_prefixes(
            "SELECT prefix FROM current_prefix WHERE publisher IS ? ORDER BY lowest",
            [publisher],
        )
    }

    pub fn prefix_around(&self, isbn: Isbn) -> Result<Option<Prefix>> {
        Ok(self.select_prefixes(OVERLAPPING, [isbn, isbn])?.pop())
    }

    /// The prefix on record that has exactly these first twelve digits.
    pub fn prefix_with_stems(&self, stems: RangeInclusive<u64>) -> Result<Option<Prefix>> {
        const SQL: &str = "SELECT prefix FROM current_prefix WHERE lowest = ? AND highest = ?";
        Ok(self.select_prefixes(SQL, [stems.start() * 10, stems.end() * 10 + 9])?.pop())
    }

    /// A prefix on record that shares numbers with `prefix`. Under other ranges it may be longer or
    /// shorter.
    pub fn overlapping(&self, prefix: Prefix) -> Result<Option<Prefix>> {
        Ok(self.select_prefixes(OVERLAPPING, bounds(prefix))?.pop())
    }

    fn select_prefixes(&self, sql: &str, values: impl Params) -> Result<Vec<Prefix>> {
        let read = |row: &Row| {
            let text: String = row.get(0)?;
            let damaged = || Failure::RegistryDamaged { cause: format!("prefix {text:?}") };
            Ok(Prefix::from_hyphenated(&text).ok_or_else(damaged)?)
        };
        self.sql.prepare_cached(sql)?.query_and_then(values, read)?.collect()
    }

    pub fn prefix_facts(&self, prefix: Prefix) -> Result<PrefixFacts> {
        const HOLDER: &str = "
            SELECT publisher, name
            FROM current_prefix
            LEFT JOIN publisher p ON p.id = publisher
            WHERE lowest = ?";
        const EVENTS: &str = "
            SELECT recorded_at, event, publisher, name
            FROM (SELECT id, 0 AS after, recorded_at, event, publisher FROM prefix_event WHERE prefix = ?1
                  UNION ALL SELECT last_event, 1, w.recorded_at, 'withdrawn', publisher
                  FROM withdrawal w JOIN prefix_event e ON e.id = last_event WHERE w.prefix = ?1) e
            LEFT JOIN publisher p ON p.id = e.publisher
            ORDER BY e.id, after";
        let [lowest, _] = bounds(prefix);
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
        let (id, name): (Option<u64>, Option<String>) =
            self.sql.prepare_cached(HOLDER)?.query_row([lowest], |row| row.try_into())?;
        Ok(PrefixFacts {
            prefix,
            holder: id.zip(name).map(|(id, name)| Owner { id, name }),
            history,
        })
    }
}

impl Transaction<'_> {
    /// Records a prefix of `publisher`, or with none a shared block, and the `event` that made it so.
    pub fn add_prefix(&self, prefix: Prefix, publisher: Option<u64>, event: &str) -> Result<()> {
        const FIRST: &str =
            "INSERT INTO prefix (lowest, highest, prefix, publisher) VALUES (?1, ?2, ?3, ?4)";
        const AGAIN: &str = "
            UPDATE prefix SET highest = ?2, prefix = ?3, publisher = ?4, is_withdrawn = 0
            WHERE lowest = ?1 AND is_withdrawn";
        let [lowest, highest] = bounds(prefix);
        let values = params![lowest, highest, prefix.to_string(), publisher];
        if self.sql.prepare_cached(AGAIN)?.execute(values)? == 0 {
            self.sql.prepare_cached(FIRST)?.execute(values)?;
        }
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

    /// Notes that the block's numbers were used up to `last`, unless more is known already.
    pub fn mark_used(&self, prefix: Prefix, last: Isbn) -> Result<()> {
        const SQL: &str =
            "UPDATE prefix SET used_to = max(?, coalesce(used_to, 0)) WHERE lowest = ?";
        self.sql.prepare_cached(SQL)?.execute(params![last, bounds(prefix)[0]])?;
        Ok(())
    }

    pub fn withdraw_prefix(&self, prefix: Prefix) -> Result<()> {
        const EVENT: &str = "
            INSERT INTO withdrawal (prefix, last_event, recorded_at)
            SELECT ?1, max(id), ?2 FROM prefix_event WHERE prefix = ?1";
        let [lowest, _] = bounds(prefix);
        self.sql.execute("UPDATE prefix SET is_withdrawn = 1 WHERE lowest = ?", [lowest])?;
        self.sql.execute(EVENT, params![lowest, self.now])?;
        Ok(())
    }

    fn add_event(&self, prefix: Prefix, publisher: Option<u64>, event: &str) -> Result<()> {
        const SQL: &str =
            "INSERT INTO prefix_event (prefix, recorded_at, event, publisher) VALUES (?, ?, ?, ?)";
        let [lowest, _] = bounds(prefix);
        self.sql.prepare_cached(SQL)?.execute(params![lowest, self.now, event, publisher])?;
        Ok(())
    }
}
