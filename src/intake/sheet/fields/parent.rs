//! The ISBN of the publication that a book is a part of.

use super::builder::Builder;
use super::field::{Field, list};
use super::update::{RowUpdate, replace};
use crate::model::codes::onix::product_relation::IS_PART_OF;
use crate::model::column::Column;
use crate::model::draft::{NOWHERE, Tag};
use crate::model::isbn::Ranges;
use crate::model::product::{Product, Relation};

pub const PARENT: Field = Field {
    key: "parent",
    columns: &[Column::Parent],
    block: Tag::RelatedMaterial,
    read,
    write: |cell| list(cell.product.parent().map(|isbn| Ranges::built_in().display(isbn))),
    take,
    ..Field::OPTIONAL
};

fn read(row: &mut Builder) {
    for (at, isbn) in row.cells(Column::Parent).into_iter().filter(|(_, isbn)| !isbn.is_empty()) {
        row.composite(Tag::RelatedProduct, at, |row| {
            row.leaf(Tag::ProductRelationCode, NOWHERE, IS_PART_OF);
            row.isbn(at, &isbn);
        });
    }
}

fn take(book: &mut Product, row: &RowUpdate) {
    let old = book.parent();
    if old == row.product.parent() {
        return;
    }
    let is_old = |related: &Relation| {
        related.relations.contains(&IS_PART_OF)
            && related.identifiers.iter().any(|id| old.is_some() && id.isbn() == old)
    };
    let stated =
        row.product.related.products.iter().filter(|it| it.relations.contains(&IS_PART_OF));
    replace(&mut book.related.products, is_old, stated.cloned().collect());
}
