//! Registrations as rows of a spreadsheet.

use std::io::Write;

use crate::intake::sheet::EXPORT_HEADINGS;
use crate::intake::sheet::fields::{FIELDS, Style, cell_text, later_export_columns};
use crate::model::error::Result;
use crate::model::isbn::Ranges;
use crate::model::registration::Registration;
use crate::report::output::{write_csv_headings, write_csv_row};

pub fn write_headings(out: &mut dyn Write) -> Result<()> {
    let later = later_export_columns().map(|(heading, _)| heading);
    write_csv_headings(out, &EXPORT_HEADINGS.into_iter().chain(later).collect::<Vec<_>>())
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
    let later = later_export_columns().map(|(_, column)| cell_text(product, column, Style::Codes));
    write_csv_row(out, &EXPORT_HEADINGS.into_iter().map(cell).chain(later).collect::<Vec<_>>())
}
