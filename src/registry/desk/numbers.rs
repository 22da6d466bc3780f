//! Single numbers: whose each is, giving out the next free ones, and the logbook of a block.

use std::ops::ControlFlow;

use chrono::Utc;
use rusqlite::{Connection, OptionalExtension, params};
use serde::Serialize;

use super::prefixes::{bounds, overlapping, prefixes_where};
use super::publishers::owner;
use crate::ledger::{Holding, Owner};
use crate::model::error::{Refusal, Result};
use crate::model::isbn::{Isbn, Prefix, Ranges};
use crate::registry::{Registry, timestamp};

/// One number of a block.
#[derive(Debug, PartialEq, Serialize)]
pub struct LogLine {
    pub isbn: Isbn,
    pub hyphenated: String,
    /// `free`, `reserved`, `registered` or `retired`.
    pub status: String,
    pub title: Option<String>,
    pub publisher: Option<String>,
}

impl Registry {
    /// Reserves the next `count` free numbers, all or none: from the publisher's blocks, or with
    /// none from the shared ones.
    pub(crate) fn assign(&mut self, publisher: u64, count: u64) -> Result<Vec<LogLine>> {
        self.at_desk(|connection| {
            let Owner { name, .. } = owner(connection, publisher)?;
            let own = prefixes_where(connection, "publisher = ?", Some(publisher))?;
            let prefixes = if own.is_empty() {
                prefixes_where(connection, "publisher IS ?", None)?
            } else {
                own
            };
            if prefixes.is_empty() {
                return Err(Refusal::NoBlock { name }.into());
            }
            let mut chosen = Vec::new();
            for prefix in prefixes {
                walk(connection, prefix, |line| {
                    if chosen.len() as u64 == count {
                        return Ok(ControlFlow::Break(()));
                    }
                    chosen.extend(Some(line).filter(|line| line.status == "free"));
                    Ok(ControlFlow::Continue(()))
                })?;
            }
            if (chosen.len() as u64) < count {
                return Err(
                    Refusal::NumbersShort { wanted: count, free: chosen.len() as u64 }.into()
                );
            }
            let now = timestamp(Utc::now());
            chosen.iter().try_for_each(|line| reserve(connection, line.isbn, publisher, &now))?;
            Ok(chosen)
        })
    }

    /// Visits every number of `prefix` in order.
    pub(crate) fn logbook(
        &self,
        prefix: Prefix,
        mut visit: impl FnMut(LogLine) -> Result<()>,
    ) -> Result<()> {
        walk(&self.connection, prefix, |line| visit(line).map(ControlFlow::Continue))
    }
}

fn walk(
    connection: &Connection,
    prefix: Prefix,
    mut visit: impl FnMut(LogLine) -> Result<ControlFlow<()>>,
) -> Result<()> {
    const SQL: &str = "
        SELECT isbn, status, nullif(title, ''), nullif(publisher, '')
        FROM number_in_use
        WHERE isbn BETWEEN ? AND ?
        ORDER BY isbn";
    let mut select = connection.prepare_cached(SQL)?;
    let mut in_use =
        select.query_map(bounds(prefix), |row| <(Isbn, String, _, _)>::try_from(row))?.peekable();
    for isbn in prefix.isbns() {
        let found =
            in_use.next_if(|row| row.as_ref().map_or(true, |row| row.0 == isbn)).transpose()?;
        let (_, status, title, publisher) =
            found.unwrap_or_else(|| (isbn, "free".to_owned(), None, None));
        if visit(LogLine { isbn, hyphenated: prefix.hyphenate(isbn), status, title, publisher })?
            .is_break()
        {
            break;
        }
    }
    Ok(())
}

pub(in crate::registry) fn reserve(
    connection: &Connection,
    isbn: Isbn,
    publisher: u64,
    now: &str,
) -> Result<()> {
    let mut insert = connection.prepare_cached(
        "INSERT INTO reservation (isbn, publisher, reserved_at) VALUES (?, ?, ?)",
    )?;
    insert.execute(params![isbn, publisher, now])?;
    Ok(())
}

pub(in crate::registry) fn holding(
    connection: &Connection,
    isbn: Isbn,
    ranges: &Ranges,
) -> Result<Holding> {
    const BLOCK: &str = "
        SELECT b.prefix, p.id, p.name,
            EXISTS (SELECT 1 FROM prefix_event e WHERE e.prefix = b.lowest AND event = 'transferred')
        FROM (SELECT * FROM prefix WHERE lowest <= ?1 ORDER BY lowest DESC LIMIT 1) b
        LEFT JOIN publisher p ON p.id = b.publisher
        WHERE b.highest >= ?1";
    const RESERVER: &str =
        "SELECT p.id, p.name FROM reservation JOIN publisher p ON p.id = publisher WHERE isbn = ?";
    let block = connection
        .prepare_cached(BLOCK)?
        .query_row([isbn], |row| <(String, Option<u64>, Option<String>, bool)>::try_from(row));
    Ok(match block.optional()? {
        Some((prefix, Some(id), Some(name), was_transferred)) => {
            Holding::Owned { prefix, owner: Owner { id, name }, was_transferred }
        }
        Some(_) => {
            let reserver = connection
                .prepare_cached(RESERVER)?
                .query_row([isbn], |row| Ok(Owner { id: row.get(0)?, name: row.get(1)? }));
            Holding::Shared { reserved_for: reserver.optional()? }
        }
        None => match ranges.group_of(isbn.stem()) {
            Some(group) if overlapping(connection, group.prefix)?.is_some() => {
                Holding::Unallocated { group: group.prefix.to_string() }
            }
            _ => Holding::Unmanaged,
        },
    })
}
