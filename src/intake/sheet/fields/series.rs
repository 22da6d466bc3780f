//! The series and the book's number in it, which share one `Collection`.

use super::builder::Builder;
use super::field::{Cell, Field, Style, list};
use crate::model::codes::onix::{collection_type, title_level};
use crate::model::column::Column;
use crate::model::draft::{NOWHERE, Tag};

pub const SERIES: Field = Field {
    key: "series",
    columns: &[Column::Series],
    in_template: &[Column::Series],
    labels: &["series"],
    read,
    write,
    ..Field::OPTIONAL
};

pub const SERIES_NUMBER: Field = Field {
    key: "series_number",
    columns: &[Column::SeriesNumber],
    in_template: &[Column::SeriesNumber],
    write: |cell| list(cell.product.description.series().first().and_then(|it| it.number.as_ref())),
    ..Field::OPTIONAL
};

fn read(row: &mut Builder) {
    let has_default = row.book.layout.defaults.cell(Column::Series).is_some();
    if has_default || !row.filled(Column::Series).is_empty() {
        row.composite(Tag::Collection, NOWHERE, |row| {
            row.leaf(Tag::CollectionType, NOWHERE, collection_type::PUBLISHERS);
            let parts = [(Tag::TitleText, Column::Series), (Tag::PartNumber, Column::SeriesNumber)];
            row.title(title_level::COLLECTION, &parts);
        });
    }
}

/// People get the first series, because the cell beside it has that one's number.
fn write(cell: &Cell) -> String {
    match cell.style {
        Style::Codes => cell.product.series(),
        Style::Words(_) => list(cell.product.description.series().first().and_then(|it| it.title)),
    }
}
