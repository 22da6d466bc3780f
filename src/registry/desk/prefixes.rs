//! The blocks of numbers that publishers hold.

use chrono::Utc;
use rusqlite::{Connection, OptionalExtension, Row, params};
use serde::Serialize;

use super::publishers::owner;
use crate::model::error::{Failure, Refusal, Result};
use crate::model::isbn::{Prefix, Ranges};
use crate::registry::{Registry, timestamp};

/// A prefix on record, and how full it is.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Block {
    pub prefix: Prefix,
    pub size: u64,
    pub shared: bool,
    pub publisher: Option<u64>,
    pub publisher_name: Option<String>,
    pub registered: u64,
    pub reserved: u64,
    pub retired: u64,
    pub free: u64,
    pub history: Vec<Event>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Event {
    pub recorded_at: String,
    /// `allocated`, `added` or `transferred`.
    pub event: String,
    pub publisher: Option<u64>,
    pub publisher_name: Option<String>,
}

/// The lowest and highest thirteen-digit numbers that start with `prefix`.
pub(super) fn bounds(prefix: Prefix) -> [u64; 2] {
    [prefix.stems().start() * 10, prefix.stems().end() * 10 + 9]
}

impl Registry {
    /// Gives `publisher` the lowest untouched prefix of the smallest size that holds `titles`.
    pub(crate) fn allocate_prefix(
        &mut self,
        publisher: u64,
        group: &str,
        titles: u64,
        ranges: &Ranges,
    ) -> Result<Block> {
        self.at_desk(|connection| {
            owner(connection, publisher)?;
            let found = ranges
                .group_named(group)
                .ok_or_else(|| Refusal::GroupUndefined { group: group.to_owned() })?;
            let (sizes, group) = (found.block_sizes(), found.prefix.to_string());
            let largest = sizes.last().copied().unwrap_or(0);
            if titles > largest {
                return Err(Refusal::BlockTooSmall { group, titles, largest }.into());
            }
            for prefix in sizes
                .into_iter()
                .filter(|&size| size >= titles)
                .flat_map(|size| found.prefixes_of_size(size))
            {
                if overlapping(connection, prefix)?.is_none() && !is_touched(connection, prefix)? {
                    record(connection, prefix, Some(publisher), "allocated")?;
                    return block(connection, prefix);
                }
            }
            Err(Refusal::GroupFull { group, titles }.into())
        })
    }

    /// Records a prefix that is already in use: a publisher's, or with none a shared block.
    pub(crate) fn add_prefix(
        &mut self,
        text: &str,
        publisher: Option<u64>,
        ranges: &Ranges,
    ) -> Result<Block> {
        self.at_desk(|connection| block(connection, add(connection, text, publisher, ranges)?))
    }

    /// Records a takeover. The numbers reserved in the block go with it.
    pub(crate) fn transfer_prefix(&mut self, text: &str, publisher: u64) -> Result<Block> {
        self.at_desk(|connection| {
            let (prefix, new_owner) = (recorded(connection, text)?, owner(connection, publisher)?);
            match block(connection, prefix)?.publisher {
                None => return Err(Refusal::PrefixShared { prefix: prefix.to_string() }.into()),
                Some(id) if id == publisher => {
                    return Err(Refusal::PrefixAlreadyOwned {
                        prefix: prefix.to_string(),
                        owner: new_owner.name,
                    }
                    .into());
                }
                Some(_) => {}
            }
            let [lowest, highest] = bounds(prefix);
            connection
                .execute("UPDATE prefix SET publisher = ? WHERE lowest = ?", [publisher, lowest])?;
            connection.execute(
                "UPDATE reservation SET publisher = ? WHERE isbn BETWEEN ? AND ?",
                [publisher, lowest, highest],
            )?;
            note_event(connection, prefix, Some(publisher), "transferred")?;
            block(connection, prefix)
        })
    }

    /// The blocks of one publisher, or all, in the order of their numbers.
    pub(crate) fn blocks(&self, publisher: Option<u64>) -> Result<Vec<Block>> {
        let connection = self.read()?;
        publisher.map(|id| owner(&connection, id)).transpose()?;
        let prefixes = prefixes_where(&connection, "?1 IS NULL OR publisher = ?1", publisher)?;
        prefixes.into_iter().map(|prefix| block(&connection, prefix)).collect()
    }

    pub(crate) fn block(&self, text: &str) -> Result<Block> {
        block(&self.connection, recorded(&self.connection, text)?)
    }
}

pub(super) fn prefixes_where(
    connection: &Connection,
    condition: &str,
    publisher: Option<u64>,
) -> Result<Vec<Prefix>> {
    let mut select = connection
        .prepare(&format!("SELECT prefix FROM prefix WHERE {condition} ORDER BY lowest"))?;
    select.query_and_then([publisher], |row| parse(&row.get::<_, String>(0)?))?.collect()
}

fn parse(text: &str) -> Result<Prefix> {
    Ok(Prefix::from_hyphenated(text)
        .ok_or_else(|| Failure::RegistryDamaged { cause: format!("prefix {text:?}") })?)
}

pub(super) fn add(
    connection: &Connection,
    text: &str,
    publisher: Option<u64>,
    ranges: &Ranges,
) -> Result<Prefix> {
    publisher.map(|id| owner(connection, id)).transpose()?;
    let prefix = ranges.prefix_named(text).map_err(|nearest| match nearest {
        Some(nearest) => {
            Refusal::PrefixMisdivided { prefix: text.to_owned(), nearest: nearest.to_string() }
        }
        None => Refusal::PrefixUndefined { prefix: text.to_owned() },
    })?;
    if let Some(taken) = overlapping(connection, prefix)? {
        let holder = block(connection, taken)?
            .publisher_name
            .map(|name| format!(" ({name})"))
            .unwrap_or_default();
        return Err(Refusal::PrefixTaken {
            prefix: prefix.to_string(),
            taken: format!("{taken}{holder}"),
        }
        .into());
    }
    record(connection, prefix, publisher, "added")?;
    Ok(prefix)
}

/// The prefix on record that `text` names. The ranges are not asked, because they may have changed
/// since.
fn recorded(connection: &Connection, text: &str) -> Result<Prefix> {
    const SQL: &str = "SELECT prefix FROM prefix WHERE lowest = ? AND highest = ?";
    let stems = Prefix::stems_of(text).unwrap_or(0..=0);
    let found: Option<String> = connection
        .query_row(SQL, [stems.start() * 10, stems.end() * 10 + 9], |row| row.get(0))
        .optional()?;
    parse(&found.ok_or_else(|| Refusal::PrefixUnrecorded { prefix: text.to_owned() })?)
}

/// A prefix on record that shares numbers with `prefix`. Under other ranges it may be longer or
/// shorter.
pub(super) fn overlapping(connection: &Connection, prefix: Prefix) -> Result<Option<Prefix>> {
    const SQL: &str = "
        SELECT prefix
        FROM (SELECT * FROM prefix WHERE lowest <= ?2 ORDER BY lowest DESC LIMIT 1)
        WHERE highest >= ?1";
    let found: Option<String> =
        connection.prepare_cached(SQL)?.query_row(bounds(prefix), |row| row.get(0)).optional()?;
    found.as_deref().map(parse).transpose()
}

fn is_touched(connection: &Connection, prefix: Prefix) -> Result<bool> {
    Ok(connection
        .prepare_cached("SELECT 1 FROM number_in_use WHERE isbn BETWEEN ? AND ?")?
        .exists(bounds(prefix))?)
}

fn record(
    connection: &Connection,
    prefix: Prefix,
    publisher: Option<u64>,
    event: &str,
) -> Result<()> {
    let [lowest, highest] = bounds(prefix);
    let mut insert = connection.prepare_cached(
        "INSERT INTO prefix (lowest, highest, prefix, publisher) VALUES (?, ?, ?, ?)",
    )?;
    insert.execute(params![lowest, highest, prefix.to_string(), publisher])?;
    note_event(connection, prefix, publisher, event)
}

fn note_event(
    connection: &Connection,
    prefix: Prefix,
    publisher: Option<u64>,
    event: &str,
) -> Result<()> {
    let mut insert = connection.prepare_cached(
        "INSERT INTO prefix_event (prefix, recorded_at, event, publisher) VALUES (?, ?, ?, ?)",
    )?;
    insert.execute(params![bounds(prefix)[0], timestamp(Utc::now()), event, publisher])?;
    Ok(())
}

fn block(connection: &Connection, prefix: Prefix) -> Result<Block> {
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
    let history =
        connection.prepare_cached(EVENTS)?.query_map([lowest], event)?.collect::<Result<_, _>>()?;
    let (publisher, publisher_name): (Option<u64>, _) =
        connection.prepare_cached(HOLDER)?.query_row([lowest], |row| row.try_into())?;
    let (registered, reserved, retired): (u64, u64, u64) =
        connection.prepare_cached(COUNTS)?.query_row([lowest, highest], |row| row.try_into())?;
    let (size, shared) = (prefix.size(), publisher.is_none());
    let free = size.saturating_sub(registered + reserved + retired);
    Ok(Block {
        prefix,
        size,
        shared,
        publisher,
        publisher_name,
        registered,
        reserved,
        retired,
        free,
        history,
    })
}
