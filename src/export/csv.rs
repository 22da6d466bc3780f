//! Registrations as rows of a spreadsheet.

use std::io::Write;

use crate::model::error::Result;
use crate::model::isbn::Ranges;
use crate::model::registration::Registration;
use crate::report::output::write_csv_row;

/// `isbn` has hyphens, without which Excel would show 9.79E+12. `urn` has the plain digits.
pub const HEADINGS: [&str; 19] = [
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

pub fn write_row(out: &mut dyn Write, registration: &Registration, ranges: &Ranges) -> Result<()> {
    fn cell(values: impl IntoIterator<Item = impl ToString>) -> String {
        values.into_iter().map(|value| value.to_string()).collect::<Vec<_>>().join("; ")
    }
    let Registration { isbn, status, version, recorded_at, product, .. } = registration;
    let description = &product.description;
    let cells: [String; HEADINGS.len()] = [
        ranges.display(*isbn),
        status.id().to_owned(),
        version.to_string(),
        cell(description.title()),
        cell(description.subtitle()),
        cell(description.part_number()),
        product.series(),
        product.contributor_names(),
        cell(description.form.code),
        cell(description.form.file_formats()),
        cell(description.edition.number),
        cell(product.text_languages()),
        cell(product.imprint()),
        cell(product.publisher()),
        cell(product.publishing.country),
        cell(product.published()),
        cell(product.parent().map(|parent| ranges.display(parent))),
        recorded_at.clone(),
        isbn.urn(),
    ];
    write_csv_row(out, &cells)
}
