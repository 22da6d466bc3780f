//! The register of publishers.

use rusqlite::{OptionalExtension, Row, params};

use super::columns::key;
use super::handle::{Snapshot, Transaction};
use crate::model::codes::Code;
use crate::model::desk::Publisher;
use crate::model::error::Result;
use crate::model::text::fold;

const SELECT: &str = "
    SELECT id, name, country, address, contact, isni,
        (SELECT group_concat(prefix, ' ' ORDER BY lowest) FROM current_prefix WHERE publisher = p.id),
        (SELECT group_concat(n.name, char(10) ORDER BY n.name) FROM publisher_name n WHERE n.publisher = p.id),
        (SELECT group_concat(n.name, char(10) ORDER BY n.name)
         FROM publisher_name n WHERE n.publisher = p.id AND is_former)
    FROM publisher p";

fn publisher_in(row: &Row) -> rusqlite::Result<Publisher> {
    let prefixes: Option<String> = row.get(6)?;
    let names = |column| -> rusqlite::Result<Vec<String>> {
        Ok(row
            .get::<_, Option<String>>(column)?
            .iter()
            .flat_map(|all| all.lines())
            .map(str::to_owned)
            .collect())
    };
    Ok(Publisher {
        id: row.get(0)?,
        name: row.get(1)?,
        country: row.get(2)?,
        address: row.get(3)?,
        contact: row.get(4)?,
        isni: row.get(5)?,
        prefixes: prefixes.iter().flat_map(|all| all.split(' ')).map(str::to_owned).collect(),
        other_names: names(7)?,
        former_names: names(8)?,
    })
}

impl Snapshot<'_> {
    /// The id of a publisher that was merged leads to the one that remains.
    pub fn publisher(&self, id: u64) -> Result<Option<Publisher>> {
        let mut select = self.sql.prepare_cached(&format!(
            "{SELECT} WHERE id = (SELECT coalesce(merged_into, id) FROM publisher WHERE id = ?)"
        ))?;
        Ok(select.query_row([key(id)], publisher_in).optional()?)
    }

    /// The publisher with this name, whatever its case and accents.
    pub fn publisher_named(&self, name: &str) -> Result<Option<Publisher>> {
        let mut select = self.sql.prepare_cached(&format!("{SELECT} WHERE name_key = ?"))?;
        Ok(select.query_row([fold(name)], publisher_in).optional()?)
    }

    /// All publishers, by name.
    pub fn publishers(&self) -> Result<Vec<Publisher>> {
        let mut select =
            self.sql.prepare(&format!("{SELECT} WHERE merged_into IS NULL ORDER BY name_key"))?;
        Ok(select.query_map([], publisher_in)?.collect::<Result<_, _>>()?)
    }
}

impl Transaction<'_> {
    /// Has whatever points at one publisher point at another, but for its prefixes and its history.
    pub fn merge_publisher(&self, id: u64, into: u64) -> Result<()> {
        for sql in [
            // No name folds to this key, so that the name is free again.
            "UPDATE publisher SET merged_into = ?2, name_key = '#' || id WHERE id = ?1 OR merged_into = ?1",
            "UPDATE reservation SET publisher = ?2 WHERE publisher = ?1",
            "UPDATE account SET publisher = ?2 WHERE publisher = ?1",
            "UPDATE submission SET publisher = ?2 WHERE publisher = ?1",
            "UPDATE application SET publisher = ?2 WHERE publisher = ?1",
        ] {
            self.sql.execute(sql, [id, into])?;
        }
        Ok(())
    }

    /// Writes `publisher`, and gives its id. One with no id yet is added.
    pub fn save_publisher(&self, publisher: &Publisher) -> Result<u64> {
        const ADD: &str = "
            INSERT INTO publisher (id, name, name_key, country, address, contact, isni)
            VALUES (nullif(?1, 0), ?2, ?3, ?4, ?5, ?6, ?7)
            RETURNING id";
        const CHANGE: &str = "
            UPDATE publisher
            SET name = ?2, name_key = ?3, country = ?4, address = ?5, contact = ?6, isni = ?7
            WHERE id = ?1
            RETURNING id";
        let Publisher { id, name, country, address, contact, isni, .. } = publisher;
        let country = country.as_ref().map(Code::as_str);
        let values = params![id, name, fold(name), country, address, contact, isni];
        let mut statement = self.sql.prepare_cached(if *id == 0 { ADD } else { CHANGE })?;
        let id = statement.query_row(values, |row| row.get(0))?;
        self.sql.prepare_cached("DELETE FROM publisher_name WHERE publisher = ?")?.execute([id])?;
        let mut add_name =
            self.sql.prepare_cached("INSERT INTO publisher_name VALUES (?, ?, ?)")?;
        for name in &publisher.other_names {
            add_name.execute(params![id, name, publisher.former_names.contains(name)])?;
        }
        Ok(id)
    }
}
