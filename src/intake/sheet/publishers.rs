//! Reads the sheet in which an agency lists its existing publishers and their prefixes.

use super::cells::{self, Content};
use super::table::{Row, Table};
use crate::intake::Halt;
use crate::model::codes::LooseDate;
use crate::model::column::Column;
use crate::model::text::{fold, is_digits, look_up, tidy};
use crate::model::vocabulary::{Topic, Word};

/// Folded, and without numbers and words such as "de" and "of".
const HEADINGS: [(&str, &str); 15] = [
    (
        "name",
        "name, publisher, publisher name, name publisher, registrant, registrant name, company, nombre, editorial, \
        nombre editorial, editor, nombre editor, titular, nombre titular, razon social, \
        agente editor, empresa, editora, nome, editeur",
    ),
    ("country", "country, country code, iso country code, pais, pays"),
    (
        "address",
        "address, address line, postal address, postcode, direccion, direccion postal, domicilio, \
         departamento, provincia, codigo postal, endereco, adresse",
    ),
    ("city", "city, town, ciudad, municipio, localidad, cidade, ville"),
    (
        "contact",
        "contact, contact name, contact person, admin contact name, contacto, persona contacto, \
         nombre contacto, responsable",
    ),
    ("email", "email, e mail, email address, admin email, correo, correo electronico"),
    ("phone", "phone, telephone, admin phone, telefono, tel, celular, movil"),
    ("website", "website, web, website url, url, sitio web, pagina web"),
    (
        "tax-id",
        "tax id, tax number, vat, vat number, nit, nif, cif, rut, ruc, rfc, cuit, rif, rnc, rtn, \
         cnpj, identificacion fiscal, numero identificacion tributaria, cedula juridica",
    ),
    (
        "kind",
        "kind, type, publisher type, type publisher, tipo, tipo editor, tipo editorial, \
         tipo agente, naturaleza",
    ),
    (
        "joined",
        "joined, joined on, date joined, registration date, fecha alta, alta, fecha ingreso, \
         fecha registro, fecha inscripcion",
    ),
    ("status", "status, estado, estatus, situacion"),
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

/// Two columns for one field, such as two lines of an address, are joined.
pub struct PublisherRow {
    pub number: u32,
    pub name: String,
    pub country: String,
    pub address: String,
    pub contact: String,
    pub isni: String,
    pub tax_id: String,
    pub kind: String,
    pub city: String,
    pub email: String,
    pub phone: String,
    pub website: String,
    /// In ISO 8601, if it can be read.
    pub joined_on: String,
    pub is_closed: bool,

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
        let mut has_other_statuses = false;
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
            let detail = |field| {
                Some(joined(field))
                    .filter(|text| cells::content(text, Column::Imprint) != Content::Nothing)
                    .unwrap_or_default()
            };
            let status = Topic::PublisherStatus.meaning(&fold(&detail("status")));
            has_other_statuses |= status.is_none() && !detail("status").is_empty();
            sheet.rows.push(PublisherRow {
                number: row.number,
                name: joined("name"),
                country: joined("country"),
                address: joined("address"),
                contact: joined("contact"),
                isni: joined("isni"),
                tax_id: detail("tax-id"),
                kind: detail("kind"),
                city: detail("city"),
                email: detail("email"),
                phone: detail("phone"),
                website: detail("website"),
                joined_on: detail("joined"),
                is_closed: status == Some("closed"),

                prefixes: listed("prefix"),
                used_to: listed("used-to"),
                is_broken: overflows || row.has_stray_quote,
            });
        }
        // In Mexico, "Estado" heads a part of the address.
        if has_other_statuses {
            sheet.rows.iter_mut().for_each(|row| row.is_closed = false);
            sheet
                .ignored
                .extend(headings.cells.into_iter().filter(|it| field_of(it) == Some("status")));
        }
        sheet.settle_dates();
        Ok(Some(sheet))
    }

    /// The column's own values settle the order of day and month, unless they show none or both.
    fn settle_dates(&mut self) {
        let shown = self.rows.iter().filter_map(|row| match LooseDate::read(&row.joined_on) {
            LooseDate::Ordered(_, order) => Some(Some(order)),
            _ => None,
        });
        let order = shown.reduce(|all, next| all.filter(|_| all == next)).flatten();
        for row in &mut self.rows {
            if let Some(day) = LooseDate::read(&row.joined_on).settled(order) {
                row.joined_on = day.to_string();
            }
        }
    }
}
