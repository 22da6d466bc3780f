//! The register of publishers.

use rusqlite::{OptionalExtension, Params, Row, params};

use super::columns::key;
use super::handle::{Snapshot, Transaction};
use crate::model::codes::Code;
use crate::model::desk::{Publisher, PublisherKind, tax_key};
use crate::model::error::Result;
use crate::model::text::fold;

const SELECT: &str = "
    SELECT id, name, country, address, contact, isni,
        (SELECT group_concat(prefix, ' ' ORDER BY lowest) FROM current_prefix WHERE publisher = p.id),
        (SELECT group_concat(n.name, char(10) ORDER BY n.name) FROM publisher_name n WHERE n.publisher = p.id),
        (SELECT group_concat(n.name, char(10) ORDER BY n.name)
         FROM publisher_name n WHERE n.publisher = p.id AND is_former),
        tax_id, kind, city, email, phone, website, joined_on, is_closed, language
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
        tax_id: row.get(9)?,
        kind: row.get::<_, Option<String>>(10)?.as_deref().and_then(PublisherKind::with_id),
        city: row.get(11)?,
        email: row.get(12)?,
        phone: row.get(13)?,
        website: row.get(14)?,
        joined_on: row.get::<_, Option<String>>(15)?.and_then(|day| day.try_into().ok()),
        closed: row.get(16)?,
        language: row.get(17)?,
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

    /// The publishers with this name, whatever its case and accents.
    pub fn publishers_named(&self, name: &str) -> Result<Vec<Publisher>> {
        // A merged publisher's key starts with '#', and so does not follow an empty name.
        let clause = "WHERE ?1 <> '' AND (name_key = ?1 OR name_key BETWEEN ?1 || '#' AND ?1 || '$') ORDER BY id";
        self.select_publishers(clause, [fold(name)])
    }

    pub fn publisher_with_tax_id(&self, tax_id: &str) -> Result<Option<Publisher>> {
        Ok(self.select_publishers("WHERE tax_key = ?", [tax_key(tax_id)])?.pop())
    }

    fn select_publishers(&self, clause: &str, values: impl Params) -> Result<Vec<Publisher>> {
        let mut select = self.sql.prepare_cached(&format!("{SELECT} {clause}"))?;
        Ok(select.query_map(values, publisher_in)?.collect::<Result<_, _>>()?)
    }

    /// All publishers, by name.
    pub fn publishers(&self) -> Result<Vec<Publisher>> {
        self.select_publishers("WHERE merged_into IS NULL ORDER BY name_key", [])
    }

    /// Every name of every publisher with its id, which is much less to read than their files.
    pub fn publisher_names(&self) -> Result<Vec<(u64, String)>> {
        const SQL: &str = "
            SELECT id, name FROM publisher WHERE merged_into IS NULL
            UNION ALL SELECT id, n.name FROM publisher_name n CROSS JOIN publisher ON id = n.publisher
            WHERE merged_into IS NULL";
        let mut select = self.sql.prepare(SQL)?;
        Ok(select.query_map([], |row| row.try_into())?.collect::<Result<_, _>>()?)
    }
}

impl Transaction<'_> {
    /// Has whatever points at one publisher point at another, but for its prefixes and its history.
    pub fn merge_publisher(&self, id: u64, into: u64) -> Result<()> {
        for sql in [
            // No name folds to this key, so that the name is free again.
            "UPDATE publisher SET merged_into = ?2, name_key = '#' || id, tax_key = NULL
             WHERE id = ?1 OR merged_into = ?1",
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
            INSERT INTO publisher (id, name, name_key, country, address, contact, isni, tax_id, tax_key,
                kind, city, email, phone, website, joined_on, is_closed, language)
            VALUES (nullif(?1, 0), ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12, ?13, ?14, ?15, ?16, ?17)
            RETURNING id";
        const CHANGE: &str = "
            UPDATE publisher
            SET name = ?2, name_key = ?3, country = ?4, address = ?5, contact = ?6, isni = ?7,
                tax_id = ?8, tax_key = ?9, kind = ?10, city = ?11, email = ?12, phone = ?13,
                website = ?14, joined_on = ?15, is_closed = ?16, language = ?17
            WHERE id = ?1
            RETURNING id";
        let Publisher {
            id, name, address, contact, isni, tax_id, city, email, phone, website, ..
        } = publisher;
        let tax_key = tax_id.as_deref().map(tax_key);
        let name_key = tax_key.iter().fold(fold(name), |name, tax| format!("{name}#{tax}"));
        let values = params![
            id,
            name,
            name_key,
            publisher.country.as_ref().map(Code::as_str),
            address,
            contact,
            isni,
            tax_id,
            tax_key,
            publisher.kind.map(PublisherKind::id),
            city,
            email,
            phone,
            website,
            publisher.joined_on.map(|day| day.to_string()),
            publisher.closed,
            publisher.language
        ];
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
