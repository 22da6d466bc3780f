//! The register of publishers.

use rusqlite::{Connection, OptionalExtension, Row, params};
use serde::Serialize;

use crate::ledger::Owner;
use crate::model::codes::{Code, CodeLists, List, country, party};
use crate::model::error::{Refusal, Result};
use crate::model::text::{fold, tidy};
use crate::registry::Registry;

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Publisher {
    pub id: u64,
    pub name: String,
    pub country: Option<Code>,
    pub address: Option<String>,
    pub contact: Option<String>,
    pub isni: Option<String>,
    pub prefixes: Vec<String>,
}

/// What a clerk typed. An absent value leaves the field as it is, and an empty one clears it.
#[derive(Clone, Debug, Default)]
pub struct Particulars {
    pub name: Option<String>,
    pub country: Option<String>,
    pub address: Option<String>,
    pub contact: Option<String>,
    pub isni: Option<String>,
}

impl Publisher {
    fn apply(&mut self, given: &Particulars) -> Result<(), Refusal> {
        fn set<T>(
            field: &mut Option<T>,
            given: Option<&String>,
            parse: impl Fn(String) -> Result<T, Refusal>,
        ) -> Result<(), Refusal> {
            if let Some(text) = given.map(|text| tidy(text).into_owned()) {
                *field = (!text.is_empty()).then(|| parse(text)).transpose()?;
            }
            Ok(())
        }
        if let Some(name) = &given.name {
            self.name = tidy(name).into_owned();
        }
        if fold(&self.name).is_empty() {
            return Err(Refusal::PublisherNameless);
        }
        set(&mut self.country, given.country.as_ref(), |value| {
            let listed = CodeLists::built_in().find(List::COUNTRY, &value).map(|(code, _)| code);
            listed.or_else(|| country::named(&value)).ok_or(Refusal::CountryInvalid { value })
        })?;
        set(&mut self.isni, given.isni.as_ref(), |value| {
            party::isni(&value).ok_or(Refusal::IsniInvalid { value })
        })?;
        set(&mut self.address, given.address.as_ref(), Ok)?;
        set(&mut self.contact, given.contact.as_ref(), Ok)
    }

    fn read(row: &Row) -> rusqlite::Result<Self> {
        let (id, name, country, address, contact, isni, prefixes): (
            _,
            _,
            _,
            _,
            _,
            _,
            Option<String>,
        ) = row.try_into()?;
        let prefixes =
            prefixes.iter().flat_map(|prefixes| prefixes.split(' ')).map(str::to_owned).collect();
        Ok(Self { id, name, country, address, contact, isni, prefixes })
    }
}

const SELECT: &str = "
    SELECT id, name, country, address, contact, isni,
        (SELECT group_concat(prefix, ' ' ORDER BY lowest) FROM prefix WHERE publisher = p.id)
    FROM publisher p";

impl Registry {
    pub(crate) fn add_publisher(&mut self, particulars: &Particulars) -> Result<Publisher> {
        self.at_desk(|connection| save(connection, Publisher::default(), particulars))
    }

    pub(crate) fn edit_publisher(
        &mut self,
        id: u64,
        particulars: &Particulars,
    ) -> Result<Publisher> {
        self.at_desk(|connection| save(connection, find(connection, id)?, particulars))
    }

    pub(crate) fn publisher(&self, id: u64) -> Result<Publisher> {
        find(&self.connection, id)
    }

    /// All publishers, by name.
    pub(crate) fn publishers(&self) -> Result<Vec<Publisher>> {
        let mut select = self.connection.prepare(&format!("{SELECT} ORDER BY name_key"))?;
        Ok(select.query_map([], Publisher::read)?.collect::<Result<_, _>>()?)
    }

    /// Runs a request as the only writer, and keeps what it did only if it succeeds.
    pub(super) fn at_desk<T>(
        &mut self,
        request: impl FnOnce(&Connection) -> Result<T>,
    ) -> Result<T> {
        let transaction = self.write()?;
        let result = request(&transaction)?;
        transaction.commit()?;
        Ok(result)
    }
}

fn find(connection: &Connection, id: u64) -> Result<Publisher> {
    let key = i64::try_from(id).unwrap_or(0);
    let found = connection
        .prepare_cached(&format!("{SELECT} WHERE id = ?"))?
        .query_row([key], Publisher::read)
        .optional()?;
    Ok(found.ok_or(Refusal::PublisherUnknown { id })?)
}

pub(in crate::registry) fn owner(connection: &Connection, id: u64) -> Result<Owner> {
    find(connection, id).map(|Publisher { id, name, .. }| Owner { id, name })
}

/// The publisher with this name, whatever its case and accents.
pub(super) fn named(connection: &Connection, name: &str) -> Result<Option<Publisher>> {
    Ok(connection
        .prepare_cached(&format!("{SELECT} WHERE name_key = ?"))?
        .query_row([fold(name)], Publisher::read)
        .optional()?)
}

/// Writes `publisher` with the `particulars` applied. One with no id yet is added.
pub(super) fn save(
    connection: &Connection,
    mut publisher: Publisher,
    particulars: &Particulars,
) -> Result<Publisher> {
    const SQL: &str = "
        INSERT INTO publisher (id, name, name_key, country, address, contact, isni)
        VALUES (nullif(?1, 0), ?2, ?3, ?4, ?5, ?6, ?7)
        ON CONFLICT (id) DO UPDATE SET name = ?2, name_key = ?3, country = ?4, address = ?5,
            contact = ?6, isni = ?7
        RETURNING id";
    publisher.apply(particulars)?;
    if let Some(Publisher { id, name, .. }) =
        named(connection, &publisher.name)?.filter(|other| other.id != publisher.id)
    {
        return Err(Refusal::PublisherExists { name, id }.into());
    }
    let Publisher { id, name, country, address, contact, isni, .. } = &publisher;
    let values =
        params![id, name, fold(name), country.as_ref().map(Code::as_str), address, contact, isni];
    publisher.id = connection.prepare_cached(SQL)?.query_row(values, |row| row.get(0))?;
    Ok(publisher)
}
