//! The registered fields, each described once in a module of its own.
//!
//! The sheet reader, the template, the CSV export, the title form, corrections and the view of old
//! beside new all go through [`FIELDS`].

mod audience;
mod builder;
mod city;
mod contributor_update;
mod contributors;
mod country;
mod date;
mod edition;
mod field;
mod form;
mod imprint;
mod language;
mod other_forms;
mod pages;
mod parent;
mod print_run;
mod publisher;
mod series;
mod status;
mod subjects;
mod title;
mod update;

pub use field::{Cell, CodeNames, Field, Style};
pub use other_forms::take as take_other_forms;
pub use update::{IsSamePerson, RowUpdate};

use super::books::Book;
use super::own_export::EXPORT_HEADINGS;
use crate::model::codes::onix::{composition, notification};
use crate::model::column::Column;
use crate::model::draft::{Draft, NOWHERE, Origin, Tag, column_letters};
use crate::model::finding::Finding;
use crate::model::policy::Policy;
use crate::model::product::Product;
use crate::rules::details::detail_invalid;
use builder::Builder;

/// In the order in which people see them.
pub static FIELDS: &[Field] = &[
    title::TITLE,
    title::SUBTITLE,
    title::PART_NUMBER,
    contributors::CONTRIBUTORS,
    form::FORM,
    form::FILE_FORMAT,
    edition::EDITION,
    language::LANGUAGES,
    language::ORIGINAL_LANGUAGE,
    imprint::IMPRINT,
    publisher::PUBLISHER,
    publisher::CO_PUBLISHERS,
    country::COUNTRY,
    date::PUBLISHED,
    series::SERIES,
    series::SERIES_NUMBER,
    status::STATUS,
    parent::PARENT,
    subjects::DEWEY,
    subjects::UDC,
    subjects::THEMA,
    subjects::BISAC,
    pages::PAGES,
    city::CITY,
    audience::AUDIENCE,
    print_run::PRINT_RUN,
];

pub fn field_of(column: Column) -> Option<&'static Field> {
    FIELDS.iter().find(|field| field.has(column))
}

/// Whether it is one of the optional details, which only an agency's profile can require.
pub fn is_detail(column: Column) -> bool {
    field_of(column).is_some_and(|field| field.required_by.is_some())
}

/// What a cell of `column` has for `product`.
pub fn cell_text(product: &Product, column: Column, style: Style) -> String {
    let cell = Cell { product, column, style };
    field_of(column).map(|field| (field.write)(&cell)).unwrap_or_default()
}

/// The columns that our own export has after those of [`EXPORT_HEADINGS`], with their headings.
pub fn later_export_columns() -> impl Iterator<Item = (&'static str, Column)> {
    let later = FIELDS.iter().filter(|field| !EXPORT_HEADINGS.contains(&field.key));
    [("contributor_roles", Column::Role)].into_iter().chain(later.map(|it| (it.key, it.columns[0])))
}

/// The columns that the minimum metadata needs, and those that the agency asks for.
pub fn required_columns(policy: &Policy) -> Vec<Column> {
    let required =
        FIELDS.iter().filter(|field| field.is_needed_under(policy)).map(|field| field.columns[0]);
    [Column::Isbn].into_iter().chain(required).collect()
}

/// The draft that the book of a row would have in ONIX.
pub(super) fn draft(book: &Book) -> Draft<'_> {
    let origin =
        Origin::Row { number: book.row, headings: &book.layout.headings, cells: &book.cells };
    let mut row = Builder { draft: Draft::new(Tag::Product, NOWHERE, origin), book };
    row.draft.findings =
        book.findings.iter().map(|finding| as_of_its_field(finding, book)).collect();
    row.draft.broken = book.is_broken;
    read_head(&mut row);
    for block in
        [Tag::DescriptiveDetail, Tag::PublishingDetail, Tag::RelatedMaterial, Tag::ProductSupply]
    {
        row.composite(block, NOWHERE, |row| {
            if block == Tag::DescriptiveDetail {
                row.leaf(Tag::ProductComposition, NOWHERE, composition::SINGLE_ITEM);
            }
            FIELDS.iter().filter(|field| field.block == block).for_each(|field| (field.read)(row));
            if block == Tag::RelatedMaterial {
                other_forms::read(row);
            }
        });
    }
    row.draft
}

fn as_of_its_field(finding: &Finding, book: &Book) -> Finding {
    let column = book.layout.own().find(|&(at, _)| finding.column == Some(column_letters(at)));
    if column.is_some_and(|(_, heading)| is_detail(heading.column)) && !finding.is_error() {
        detail_invalid::adopt(finding.clone())
    } else {
        finding.clone()
    }
}

/// What says which record it is, and is no field of the book.
fn read_head(row: &mut Builder) {
    let reference =
        row.filled(Column::Reference).into_iter().chain(row.filled(Column::Isbn)).next();
    let (at, reference) = reference.unwrap_or_else(|| (NOWHERE, format!("row {}", row.book.row)));
    row.leaf(Tag::RecordReference, at, reference);
    let asked = if row.book.is_retired { notification::DELETE } else { notification::CONFIRMED };
    row.leaf(Tag::NotificationType, NOWHERE, asked);
    for (at, isbn) in row.cells(Column::Isbn) {
        row.isbn(at, &isbn);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::text::fold;
    use crate::model::vocabulary::Topic;

    #[test]
    fn every_heading_of_the_vocabulary_has_its_field() {
        for entry in Topic::Heading.entries() {
            let column = Column::headed(&fold(&entry.written)).unwrap();
            let is_of_the_head =
                matches!(column, Column::Isbn | Column::Reference | Column::REGISTERED_ON);
            assert!(is_of_the_head || field_of(column).is_some(), "{}", entry.written);
        }
    }

    #[test]
    fn every_key_is_a_heading_of_its_field() {
        for field in FIELDS {
            assert_eq!(Column::headed(&fold(field.key)), Some(field.columns[0]), "{}", field.key);
        }
    }
}
