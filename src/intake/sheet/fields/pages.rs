//! The number of pages.

use super::builder::Builder;
use super::field::{Field, list};
use super::update::RowUpdate;
use crate::model::codes::onix::{extent_type, extent_unit};
use crate::model::column::Column;
use crate::model::draft::{NOWHERE, Tag};
use crate::model::product::Product;
use crate::rules::details::pages_missing;

const COLUMN: Column = Column::Other("pages");

pub const PAGES: Field = Field {
    key: "pages",
    columns: &[COLUMN],
    in_template: &[COLUMN],
    labels: &["pages"],
    required_by: Some(&pages_missing::RULE),
    read,
    write: |cell| list(cell.product.description.pages),
    take,
    ..Field::OPTIONAL
};

fn read(row: &mut Builder) {
    for (at, pages) in row.cells(COLUMN) {
        row.composite(Tag::Extent, at, |row| {
            if !pages.is_empty() {
                row.leaf(Tag::ExtentType, NOWHERE, extent_type::MAIN_CONTENT);
                row.leaf(Tag::ExtentValue, NOWHERE, pages);
                row.leaf(Tag::ExtentUnit, NOWHERE, extent_unit::PAGES);
            }
        });
    }
}

fn take(book: &mut Product, row: &RowUpdate) {
    let pages = row.product.description.pages;
    if book.description.pages != pages {
        book.description.pages = pages;
        book.description.pages_counted = None;
    }
}
