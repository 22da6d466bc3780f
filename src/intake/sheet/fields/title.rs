//! The title, the subtitle and the part number, which share one `TitleElement`.

use super::field::{Field, list};
use super::update::RowUpdate;
use crate::model::codes::onix::title_level;
use crate::model::column::Column;
use crate::model::draft::Tag;
use crate::model::product::Product;

pub const TITLE: Field = Field {
    key: "title",
    columns: &[Column::Title],
    in_template: &[Column::Title],
    labels: &["title"],
    is_required: true,
    read: |row| {
        let parts = [
            (Tag::TitleText, Column::Title),
            (Tag::Subtitle, Column::Subtitle),
            (Tag::PartNumber, Column::PartNumber),
        ];
        row.title(title_level::PRODUCT, &parts);
    },
    write: |cell| list(cell.product.description.title()),
    take: take_title,
    ..Field::OPTIONAL
};

pub const SUBTITLE: Field = Field {
    key: "subtitle",
    columns: &[Column::Subtitle],
    in_template: &[Column::Subtitle],
    labels: &["subtitle"],
    is_dependent: true,
    write: |cell| list(cell.product.description.subtitle()),
    take: |book, row| book.description.set_subtitle(row.text(Column::Subtitle)),
    ..Field::OPTIONAL
};

pub const PART_NUMBER: Field = Field {
    key: "part_number",
    columns: &[Column::PartNumber],
    in_template: &[Column::PartNumber],
    labels: &["part_number"],
    is_dependent: true,
    write: |cell| list(cell.product.description.part_number()),
    take: |book, row| book.description.set_part_number(row.text(Column::PartNumber)),
    ..Field::OPTIONAL
};

fn take_title(book: &mut Product, row: &RowUpdate) {
    match row.product.description.title() {
        Some(title) => book.description.set_title(&title),
        None => book.description.remove_title(),
    }
}
