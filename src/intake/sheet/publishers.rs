//! Reads the sheet in which an agency lists its existing publishers and their prefixes.

use super::table::{Row, Table};
use crate::intake::Halt;
use crate::model::text::{fold, is_digits, look_up, tidy};
use crate::model::vocabulary::Word;

/// Folded, and without numbers and words such as "de" and "of".
const HEADINGS: [(&str, &str); 7] = [
    (
        "name",
        "name, publisher, publisher name, name publisher, registrant, registrant name, company, nombre, editorial, \
        nombre editorial, editor, nombre editor, titular, nombre titular, razon social, \
        agente editor, empresa, editora, nome, editeur",
    ),
    ("country", "country, country code, iso country code, pais, pays"),
    (
        "address",
        "address, address line, postal address, city, postcode, direccion, direccion postal, \
            domicilio, ciudad, municipio, \
        departamento, provincia, codigo postal, endereco, adresse",
    ),
    (
        "contact",
        "contact, contact name, contact person, email, e mail, phone, telephone, \
            admin contact name, admin phone, admin email, \
        contacto, persona contacto, nombre contacto, responsable, correo, correo electronico, \
        telefono, tel, celular, movil",
    ),
    ("isni", "isni"),
    (
        "prefix",
        "prefix, prefixes, isbn prefix, publisher prefix, registrant prefix, \
            registrant prefix or isbn, prefijo, prefijos, \
        prefijo isbn, prefijo editorial, prefijos editoriales, raiz, raiz isbn, prefixo, prefixe",
    ),
    (
        "used-to",
        "used to, used up to, last isbn, last isbn used, last used isbn, usado hasta, usados hasta, ultimo isbn, \
        ultimo isbn usado, ultimo isbn asignado, ultimo isbn utilizado",
    ),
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
    /// The last number that was used, in any of those.
    pub used_to: Vec<String>,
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
    let folded = fold(heading.split('(').next()?);
    let words = folded.split(' ').filter(|word| !Word::Filler.has(word) && !is_digits(word));
    look_up(&HEADINGS, &words.collect::<Vec<_>>().join(" "))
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
            let listed = |field| {
                cells(field)
                    .flat_map(|cell| cell.split([';', ',', '|', '\n']))
                    .filter_map(filled)
                    .collect()
            };
            sheet.rows.push(PublisherRow {
                number: row.number,
                name: joined("name"),
                country: joined("country"),
                address: joined("address"),
                contact: joined("contact"),
                isni: joined("isni"),

                prefixes: listed("prefix"),
                used_to: listed("used-to"),
                is_broken: overflows || row.has_stray_quote,
            });
        }
        Ok(Some(sheet))
    }
}
