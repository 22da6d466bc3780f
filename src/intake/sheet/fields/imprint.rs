//! The imprint.

use super::builder::Builder;
use super::field::{Field, list};
use super::update::{RowUpdate, renamed};
use crate::model::column::Column;
use crate::model::draft::{NOWHERE, Tag};
use crate::model::product::Product;

pub const IMPRINT: Field = Field {
    key: "imprint",
    columns: &[Column::Imprint],
    in_template: &[Column::Imprint],
    labels: &["imprint"],
    is_required: true,
    block: Tag::PublishingDetail,
    read,
    write: |cell| list(cell.product.imprint()),
    take,
    ..Field::OPTIONAL
};

fn read(row: &mut Builder) {
    for (at, name) in row.cells(Column::Imprint) {
        row.composite(Tag::Imprint, at, |row| row.leaf(Tag::ImprintName, NOWHERE, name));
    }
}

/// Each cell is of the imprint in its place, and any further ones stay.
fn take(book: &mut Product, row: &RowUpdate) {
    let imprints = &mut book.publishing.imprints;
    let typed = &row.product.publishing.imprints;
    if typed.is_empty() {
        return imprints.clear();
    }
    for (at, typed) in typed.iter().enumerate() {
        if imprints.iter().all(|known| known.name != typed.name) {
            let imprint = renamed(imprints.get(at), typed);
            imprints.splice(at.min(imprints.len())..(at + 1).min(imprints.len()), [imprint]);
        }
    }
}
