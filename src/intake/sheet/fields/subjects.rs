//! The subjects, with a column for each scheme. The first code of the first column is the main one.

use super::builder::Builder;
use super::field::{Cell, Field, list};
use super::update::{RowUpdate, replace};
use crate::model::column::Column;
use crate::model::draft::Tag;
use crate::model::product::{Product, Scheme, Subject};
use crate::model::text::is_digits;
use crate::rules::details::subject_missing;

pub const DEWEY: Field = Field {
    key: Scheme::Dewey.id(),
    columns: &[column_of(Scheme::Dewey)],
    in_template: &[column_of(Scheme::Dewey)],
    labels: &["subjects"],
    read,
    take: |book, row| take(book, row, Scheme::Dewey),
    ..SUBJECTS
};

pub const UDC: Field = Field {
    key: Scheme::Udc.id(),
    columns: &[column_of(Scheme::Udc)],
    take: |book, row| take(book, row, Scheme::Udc),
    ..SUBJECTS
};

pub const THEMA: Field = Field {
    key: Scheme::Thema.id(),
    columns: &[column_of(Scheme::Thema)],
    in_template: &[column_of(Scheme::Thema)],
    take: |book, row| take(book, row, Scheme::Thema),
    ..SUBJECTS
};

pub const BISAC: Field = Field {
    key: Scheme::Bisac.id(),
    columns: &[column_of(Scheme::Bisac)],
    take: |book, row| take(book, row, Scheme::Bisac),
    ..SUBJECTS
};

const SUBJECTS: Field =
    Field { required_by: Some(&subject_missing::RULE), write, ..Field::OPTIONAL };

const fn column_of(scheme: Scheme) -> Column {
    Column::Other(scheme.id())
}

fn scheme_in(column: Column) -> Option<Scheme> {
    Scheme::ALL.into_iter().find(|&scheme| column_of(scheme) == column)
}

fn of_scheme(product: &Product, scheme: Option<Scheme>) -> impl Iterator<Item = &Subject> {
    product.description.subjects.iter().filter(move |subject| subject.family() == scheme)
}

fn write(cell: &Cell) -> String {
    list(of_scheme(cell.product, scheme_in(cell.column)).map(|subject| &subject.code))
}

fn read(row: &mut Builder) {
    let mut schemes = Vec::new();
    for scheme in row.book.layout.known().filter_map(|(_, heading)| scheme_in(heading.column)) {
        if !schemes.contains(&scheme) {
            schemes.push(scheme);
        }
    }
    for scheme in schemes {
        for (at, cell) in row.cells(column_of(scheme)) {
            for code in codes(&cell, scheme) {
                row.coded(
                    [Tag::Subject, Tag::SubjectSchemeIdentifier, Tag::SubjectCode],
                    at,
                    scheme.code(),
                    &code,
                );
            }
        }
    }
}

/// An empty cell gives one empty code, which marks its place.
fn codes(cell: &str, scheme: Scheme) -> Vec<String> {
    let items = cell.split([';', '|', '\n']).map(without_heading).filter(|item| !item.is_empty());
    let mut codes: Vec<_> = items.flat_map(|item| parted_at_commas(item, scheme)).collect();
    codes.resize(codes.len().max(1), String::new());
    codes
}

/// The code of `863.7 - Novela`.
fn without_heading(item: &str) -> &str {
    let parts = [" - ", " – ", " — "].iter().find_map(|dash| item.split_once(dash));
    let is_heading = |text: &str| {
        text.trim().starts_with(char::is_alphabetic) && text.contains(char::is_lowercase)
    };
    parts.filter(|(_, heading)| is_heading(heading)).map_or(item, |(code, _)| code).trim()
}

/// In a Dewey number, a comma with no space after it is a Spanish spreadsheet's decimal point. Only
/// before three digits might it part two classes, and that is left for the rules to question.
fn parted_at_commas(item: &str, scheme: Scheme) -> Vec<String> {
    let is_decimals = |text: &str| is_digits(text) && text.len() != "863".len();
    let parts: Vec<_> = match (scheme, item.split_once(',')) {
        (Scheme::Dewey, Some((class, rest))) if is_digits(class) && is_decimals(rest) => {
            return vec![format!("{class}.{rest}")];
        }
        (Scheme::Dewey | Scheme::Udc, _) => item.split(", ").collect(),
        (Scheme::Thema | Scheme::Bisac, _) => item.split([',', '/']).collect(),
    };
    parts.into_iter().map(|part| part.trim().to_owned()).collect()
}

/// A code that is still there keeps its exact scheme, such as the abridged Dewey.
fn take(book: &mut Product, row: &RowUpdate, scheme: Scheme) {
    let kept = |typed: &Subject| {
        of_scheme(book, Some(scheme))
            .find(|known| known.code == typed.code)
            .unwrap_or(typed)
            .clone()
    };
    let new = of_scheme(row.product, Some(scheme)).map(kept).collect();
    replace(&mut book.description.subjects, |subject| subject.family() == Some(scheme), new);
}
