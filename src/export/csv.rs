//! Registrations as rows of a spreadsheet.

use std::io::Write;

use crate::intake::sheet::fields::{FIELDS, Style};
use crate::model::error::Result;
use crate::model::isbn::Ranges;
use crate::model::registration::Registration;
use crate::report::output::{write_csv_headings, write_csv_row};

const HEADINGS: [&str; 19] = [
    "isbn",
    "status",
    "version",
    "title",
    "subtitle",
    "part_number",
    "series",
    "contributors",
    "form",
    "file_format",
    "edition_number",
    "languages",
    "imprint",
    "publisher",
    "country",
    "published",
    "parent",
    "recorded_at",
    "urn",
];

pub fn write_headings(out: &mut dyn Write) -> Result<()> {
    write_csv_headings(out, &HEADINGS)
}

pub fn write_row(out: &mut dyn Write, registration: &Registration, ranges: &Ranges) -> Result<()> {
    let Registration { isbn, status, version, recorded_at, product, .. } = registration;
    let cell = |heading| match heading {
        // Without its hyphens Excel would show 9.79E+12. The URN has the plain digits.
        "isbn" => ranges.display(*isbn),
        "urn" => isbn.urn(),
        "status" => status.id().to_owned(),
        "version" => version.to_string(),
        "recorded_at" => recorded_at.clone(),
        key => {
            let field = FIELDS.iter().find(|field| field.key == key);
            field.map(|field| field.text(product, Style::Codes)).unwrap_or_default()
        }
    };
    write_csv_row(out, &HEADINGS.map(cell))
}
