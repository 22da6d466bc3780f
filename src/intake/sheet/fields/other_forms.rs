//! The other ISBNs of a book's row, which name other forms of it. They have no column of their own.

use super::builder::Builder;
use super::update::{RowUpdate, replace};
use crate::model::codes::onix::product_relation::ALTERNATIVE_FORMAT;
use crate::model::draft::{NOWHERE, Tag};
use crate::model::product::{Product, Relation};

pub fn read(row: &mut Builder) {
    for &(at, isbn, form) in &row.book.other_forms {
        row.composite(Tag::RelatedProduct, at, |row| {
            row.leaf(Tag::ProductRelationCode, NOWHERE, ALTERNATIVE_FORMAT);
            row.isbn(at, &isbn.to_string());
            if let Some(named) = form {
                row.leaf(Tag::ProductForm, NOWHERE, named.form);
                named
                    .file_format
                    .into_iter()
                    .for_each(|it| row.leaf(Tag::ProductFormDetail, NOWHERE, it));
            }
        });
    }
}

/// A corrected ISBN takes the place of the one for the same form. Links to further forms stay.
pub fn take(book: &mut Product, row: &RowUpdate) {
    let is_a_form = |it: &Relation| it.relations == [ALTERNATIVE_FORMAT];
    for stated in row.product.related.products.iter().filter(|it| is_a_form(it)) {
        if book.related.products.iter().any(|known| known.identifiers == stated.identifiers) {
            continue;
        }
        let is_outdated = |known: &Relation| is_a_form(known) && known.form == stated.form;
        replace(&mut book.related.products, is_outdated, vec![stated.clone()]);
    }
}
