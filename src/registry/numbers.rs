//! Single numbers: whose each is, and what state it is in.

use std::ops::ControlFlow;

use rusqlite::{OptionalExtension, params};

use super::columns::{bounds, key};
use super::handle::{Snapshot, Transaction};
use crate::model::desk::LogLine;
use crate::model::entry::{Holding, Owner};
use crate::model::error::Result;
use crate::model::isbn::{Isbn, Prefix, Ranges};

impl Snapshot<'_> {
    /// Whether any number of `prefix` is registered, retired or reserved.
    pub fn is_touched(&self, prefix: Prefix) -> Result<bool> {
        const SQL: &str = "SELECT 1 FROM number_in_use WHERE isbn BETWEEN ? AND ?";
        Ok(self.sql.prepare_cached(SQL)?.exists(bounds(prefix))?)
    }

    /// Visits the numbers of `prefix` in order.
    pub fn for_each_number(
        &self,
        prefix: Prefix,
        mut visit: impl FnMut(LogLine) -> Result<ControlFlow<()>>,
    ) -> Result<()> {
        const SQL: &str = "
            SELECT isbn, status, nullif(title, ''), nullif(publisher, '')
            FROM number_in_use
            WHERE isbn BETWEEN ? AND ?
            ORDER BY isbn";
        const USED_TO: &str = "SELECT max(used_to) FROM current_prefix WHERE lowest = ?";
        const UNDONE: &str = "SELECT DISTINCT isbn FROM reversal WHERE restores IS NULL AND isbn BETWEEN ? AND ? ORDER BY isbn";
        let used_to: Option<Isbn> =
            self.sql.prepare_cached(USED_TO)?.query_row([bounds(prefix)[0]], |row| row.get(0))?;
        let mut select_undone = self.sql.prepare_cached(UNDONE)?;
        let mut undone =
            select_undone.query_map(bounds(prefix), |row| row.get::<_, Isbn>(0))?.peekable();
        let mut select = self.sql.prepare_cached(SQL)?;
        let mut in_use = select
            .query_map(bounds(prefix), |row| <(Isbn, String, _, _)>::try_from(row))?
            .peekable();
        for isbn in prefix.isbns() {
            let found =
                in_use.next_if(|row| row.as_ref().map_or(true, |row| row.0 == isbn)).transpose()?;
            let was_undone = undone
                .next_if(|next| next.as_ref().map_or(true, |next| *next == isbn))
                .transpose()?
                .is_some();
            let unlisted =
                if was_undone || Some(isbn) <= used_to { LogLine::WITHHELD } else { LogLine::FREE };
            let (_, status, title, publisher) =
                found.unwrap_or_else(|| (isbn, unlisted.to_owned(), None, None));
            if visit(LogLine {
                isbn,
                hyphenated: prefix.hyphenate(isbn),
                status,
                title,
                publisher,
            })?
            .is_break()
            {
                break;
            }
        }
        Ok(())
    }

    /// The name of the publisher for whom a number is reserved, and since when.
    pub fn reservation(&self, isbn: Isbn) -> Result<Option<(String, String)>> {
        const SQL: &str = "SELECT name, date(reserved_at) FROM reservation JOIN publisher p ON p.id = publisher WHERE isbn = ?";
        Ok(self.sql.query_row(SQL, [isbn], |row| row.try_into()).optional()?)
    }

    /// Each reserved number of a block, with its publisher's id.
    pub fn reservations_in(&self, prefix: Prefix) -> Result<Vec<(Isbn, u64)>> {
        const SQL: &str =
            "SELECT isbn, publisher FROM reservation WHERE isbn BETWEEN ? AND ? ORDER BY isbn";
        Ok(self
            .sql
            .prepare_cached(SQL)?
            .query_map(bounds(prefix), |row| row.try_into())?
            .collect::<Result<_, _>>()?)
    }

    /// Some of the numbers in use that may be a publisher's: in its prefixes, reserved for it, or sent by it.
    pub fn numbers_near(&self, publisher: u64, after: u64, limit: u32) -> Result<Vec<Isbn>> {
        const SQL: &str = "
            SELECT r.isbn FROM current_prefix p CROSS JOIN registration r ON r.isbn BETWEEN max(lowest, ?2 + 1) AND highest WHERE publisher = ?1
            UNION SELECT isbn FROM reservation WHERE publisher = ?1 AND isbn > ?2
            UNION SELECT v.isbn FROM batch b CROSS JOIN batch_span s ON s.batch = b.id
                CROSS JOIN version v ON v.id BETWEEN first_version AND last_version WHERE b.publisher = ?1 AND v.isbn > ?2
            ORDER BY 1 LIMIT ?3";
        Ok(self
            .sql
            .prepare(SQL)?
            .query_map(params![publisher, key(after), limit], |row| row.get(0))?
            .collect::<Result<_, _>>()?)
    }

    pub fn first_free(&self, prefixes: &[Prefix], count: u64) -> Result<Vec<LogLine>> {
        let mut free = Vec::new();
        for &prefix in prefixes {
            self.for_each_number(prefix, |line| {
                if free.len() as u64 == count {
                    return Ok(ControlFlow::Break(()));
                }
                if line.status == LogLine::FREE {
                    free.push(line);
                }
                Ok(ControlFlow::Continue(()))
            })?;
        }
        Ok(free)
    }

    pub fn holding(&self, isbn: Isbn, ranges: &Ranges) -> Result<Holding> {
        const BLOCK: &str = "
            SELECT b.prefix, p.id, p.name,
                (SELECT group_concat(e.publisher) FROM prefix_event e
                 WHERE e.prefix = b.lowest AND e.publisher <> b.publisher
                     AND NOT EXISTS (SELECT 1 FROM withdrawal w WHERE w.prefix = e.prefix AND last_event >= e.id))
            FROM (SELECT * FROM current_prefix WHERE lowest <= ?1 ORDER BY lowest DESC LIMIT 1) b
            LEFT JOIN publisher p ON p.id = b.publisher
            WHERE b.highest >= ?1";
        const RESERVER: &str = "SELECT p.id, p.name FROM reservation JOIN publisher p ON p.id = publisher WHERE isbn = ?";
        let block = self.sql.prepare_cached(BLOCK)?.query_row([isbn], |row| {
            <(String, Option<u64>, Option<String>, Option<String>)>::try_from(row)
        });
        Ok(match block.optional()? {
            Some((prefix, Some(id), Some(name), former)) => {
                let ids = former.iter().flat_map(|ids| ids.split(','));
                let former_holders = ids.filter_map(|id| id.parse().ok()).collect();
                Holding::Owned { prefix, owner: Owner { id, name }, former_holders }
            }
            Some(_) => {
                let reserver = self
                    .sql
                    .prepare_cached(RESERVER)?
                    .query_row([isbn], |row| Ok(Owner { id: row.get(0)?, name: row.get(1)? }));
                Holding::Shared { reserved_for: reserver.optional()? }
            }
            None => match ranges.group_of(isbn.stem()) {
                Some(group) if self.overlapping(group.prefix)?.is_some() => {
                    Holding::Unallocated { group: group.prefix.to_string() }
                }
                _ => Holding::Unmanaged,
            },
        })
    }
}

impl Transaction<'_> {
    pub fn reserve(&self, isbn: Isbn, publisher: u64) -> Result<()> {
        const SQL: &str = "INSERT INTO reservation (isbn, publisher, reserved_at) VALUES (?, ?, ?)";
        self.sql.prepare_cached(SQL)?.execute(params![isbn, publisher, self.now])?;
        Ok(())
    }
}
