//! Reads the sheet in which an agency lists its existing publishers and their prefixes.

use chrono::Datelike;

use super::cells::{self, Content};
use super::sorting::is_total;
use super::table::{Row, Table};
use crate::intake::Halt;
use crate::intake::xml::scrub;
use crate::model::codes::LooseDate;
use crate::model::column::Column;
use crate::model::options::Options;
use crate::model::text::{fold, is_digits, look_up, tidy};
use crate::model::vocabulary::{Topic, Word};

/// Folded, and without numbers and words such as "de" and "of".
const HEADINGS: [(&str, &str); 16] = [
    (
        "name",
        "name, publisher, publisher name, name publisher, registrant, registrant name, company, nombre, editorial, \
        nombre editorial, editor, nombre editor, titular, nombre titular, razon social, nombre comercial, \
        agente editor, empresa, editora, nome, editeur",
    ),
    ("surname", "surname, last name, family name, apellido, apellidos"),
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
         fecha registro, fecha inscripcion, fecha afiliacion",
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
    /// From further columns of names, such as the legal one.
    pub other_names: Vec<String>,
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
    pub status: String,
    pub prefixes: Vec<String>,
    /// The last number that was used, in any of those.
    pub used_to: Vec<String>,
    /// Its cells may not be under their headings.
    pub is_broken: bool,
}

impl PublisherRow {
    /// None if its status is empty or unknown.
    pub fn is_closed(&self) -> Option<bool> {
        Some(Topic::PublisherStatus.meaning(&fold(&self.status))? == "closed")
    }

    fn read(row: &Row, columns: &[Option<&str>], has_exact_cells: bool) -> Self {
        let cells = |field| {
            let of_field = row.cells.iter().zip(columns).filter(move |(_, it)| **it == Some(field));
            of_field.map(|(cell, _)| cell.as_str())
        };
        let filled =
            |text: &str| Some(tidy(&scrub(text).0).into_owned()).filter(|text| !text.is_empty());
        let joined = |field| cells(field).filter_map(filled).collect::<Vec<_>>().join(", ");
        let listed = |field| {
            cells(field)
                .flat_map(|cell| cell.split([';', ',', '|', '\n']))
                .filter_map(filled)
                .collect()
        };
        let is_stated = |text: &String| cells::content(text, Column::Imprint) != Content::Nothing;
        let detail = |field| Some(joined(field)).filter(is_stated).unwrap_or_default();
        let mut names = cells("name").filter_map(filled);
        let name: Vec<_> =
            names.next().into_iter().chain(cells("surname").filter_map(filled)).collect();
        let overflows = !has_exact_cells && row.filled().any(|(at, _)| at >= columns.len());
        Self {
            number: row.number,
            name: name.join(" "),
            other_names: names.filter(is_stated).collect(),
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
            status: detail("status"),
            prefixes: listed("prefix"),
            used_to: listed("used-to"),
            is_broken: overflows || row.has_stray_quote,
        }
    }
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
    pub(in crate::intake) fn read(
        mut table: Table,
        options: &Options,
    ) -> Result<Option<Self>, Halt> {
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
            let worded: Vec<_> =
                row.filled().filter(|(_, it)| it.contains(char::is_alphabetic)).collect();
            let read = PublisherRow::read(&row, &columns, table.has_exact_cells);
            // "Total Ediciones" may be a publisher, but then it has more to say than a count.
            let is_a_total =
                matches!(worded[..], [(_, only)] if is_total(only, 1)) && read.prefixes.is_empty();
            if !is_a_total {
                sheet.rows.push(read);
            }
        }
        // In Mexico, "Estado" heads a part of the address.
        let has_statuses = sheet.rows.iter().any(|row| row.is_closed().is_some());
        if !has_statuses && sheet.rows.iter().any(|row| !row.status.is_empty()) {
            sheet.rows.iter_mut().for_each(|row| row.status.clear());
            sheet
                .ignored
                .extend(headings.cells.into_iter().filter(|it| field_of(it) == Some("status")));
        }
        sheet.settle_dates(options);
        Ok(Some(sheet))
    }

    /// The order of day and month is the stated one, or else the one that the column's own values show.
    fn settle_dates(&mut self, options: &Options) {
        let read =
            |row: &PublisherRow| LooseDate::read_past(&row.joined_on, options.today().year_ce().1);
        let shown = self.rows.iter().filter_map(|row| match read(row) {
            LooseDate::Ordered(_, order) => Some(Some(order)),
            _ => None,
        });
        let shown = shown.reduce(|all, next| all.filter(|_| all == next)).flatten();
        for row in &mut self.rows {
            if let Some(day) = read(row).settled(options.date_order.or(shown)) {
                row.joined_on = day.to_string();
            }
        }
    }
}
