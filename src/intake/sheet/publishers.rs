//! Reads the sheet in which an agency lists its existing publishers and their prefixes.

use super::table::{Row, Table};
use crate::intake::Halt;
use crate::model::text::{fold, look_up, tidy};

const HEADINGS: [(&str, &str); 6] = [
    ("name", "name, publisher, publisher name, nombre, editorial, editor, titular, razon social"),
    ("country", "country, pais"),
    ("address", "address, direccion, domicilio"),
    (
        "contact",
        "contact, email, e mail, phone, telephone, contacto, correo, correo electronico, telefono",
    ),
    ("isni", "isni"),
    ("prefix", "prefix, prefixes, isbn prefix, prefijo, prefijos, prefijo isbn"),
];

/// Two columns for one field, such as e-mail and phone, are joined.
pub struct PublisherRow {
    pub number: u32,
    pub name: String,
    pub country: String,
    pub address: String,
    pub contact: String,
    pub isni: String,

    pub prefixes: Vec<String>,
    /// Its cells may not be under their headings.
    pub is_broken: bool,
}

/// The rows of a publishers' sheet, and the headings that were not understood.
#[derive(Default)]
pub struct PublisherSheet {
    pub rows: Vec<PublisherRow>,
    pub ignored: Vec<String>,
}

fn field_of(heading: &str) -> Option<&'static str> {
    look_up(&HEADINGS, &fold(heading))
}

impl PublisherSheet {
    /// How many columns `row` names, or zero if it is not this sheet's row of headings.
    pub(in crate::intake) fn score(row: &Row) -> usize {
        let fields: Vec<_> = row.filled().filter_map(|(_, cell)| field_of(cell)).collect();
        if fields.contains(&"name") { fields.len() } else { 0 }
    }

    /// `None` if the table has no such headings.
    pub(in crate::intake) fn read(mut table: Table) -> Result<Option<Self>, Halt> {
        let Some((headings, mut bookmark)) = table.find_headings(|row| Self::score(row) > 0)?
        else {
            return Ok(None);
        };
        let columns: Vec<_> = headings.cells.iter().map(|heading| field_of(heading)).collect();
        let ignored = headings
            .cells
            .iter()
            .filter(|heading| field_of(heading).is_none() && !heading.trim().is_empty());
        let mut sheet = Self { rows: Vec::new(), ignored: ignored.cloned().collect() };
        while let Some(row) = table.next(&mut bookmark)? {
            let cells = |field| {
                row.cells
                    .iter()
                    .zip(&columns)
                    .filter(move |(_, column)| **column == Some(field))
                    .map(|(cell, _)| cell.as_str())
            };
            let filled = |text: &str| Some(tidy(text).into_owned()).filter(|text| !text.is_empty());
            let overflows = !table.has_exact_cells
                && row.cells.iter().skip(columns.len()).any(|cell| !cell.trim().is_empty());
            let joined = |field| cells(field).filter_map(filled).collect::<Vec<_>>().join(", ");
            sheet.rows.push(PublisherRow {
                number: row.number,
                name: joined("name"),
                country: joined("country"),
                address: joined("address"),
                contact: joined("contact"),
                isni: joined("isni"),

                prefixes: cells("prefix")
                    .flat_map(|cell| cell.split([';', ',', '|', '\n']))
                    .filter_map(filled)
                    .collect(),
                is_broken: overflows || row.has_stray_quote,
            });
        }
        Ok(Some(sheet))
    }
}
