//! The title, the subtitle and the part number, which share one `TitleElement`.

use super::field::{Field, list};
use crate::model::codes::onix::title_level;
use crate::model::column::Column;
use crate::model::draft::Tag;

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
    ..Field::OPTIONAL
};

pub const SUBTITLE: Field = Field {
    key: "subtitle",
    columns: &[Column::Subtitle],
    in_template: &[Column::Subtitle],
    labels: &["subtitle"],
    write: |cell| list(cell.product.description.subtitle()),
    ..Field::OPTIONAL
};

pub const PART_NUMBER: Field = Field {
    key: "part_number",
    columns: &[Column::PartNumber],
    labels: &["part_number"],
    write: |cell| list(cell.product.description.part_number()),
    ..Field::OPTIONAL
};
