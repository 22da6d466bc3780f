//! The imprint.

use super::builder::Builder;
use super::field::{Field, list};
use crate::model::column::Column;
use crate::model::draft::{NOWHERE, Tag};

pub const IMPRINT: Field = Field {
    key: "imprint",
    columns: &[Column::Imprint],
    in_template: &[Column::Imprint],
    labels: &["imprint"],
    is_required: true,
    block: Tag::PublishingDetail,
    read,
    write: |cell| list(cell.product.imprint()),
    ..Field::OPTIONAL
};

fn read(row: &mut Builder) {
    for (at, name) in row.cells(Column::Imprint) {
        row.composite(Tag::Imprint, at, |row| row.leaf(Tag::ImprintName, NOWHERE, name));
    }
}
