//! The edition: its number, and its kind where the cell says more.

use super::builder::Builder;
use super::field::{Cell, Field, Style, list};
use super::update::RowUpdate;
use crate::model::codes::edition;
use crate::model::column::Column;
use crate::model::draft::Tag::{EditionNumber, EditionStatement, EditionType};
use crate::model::product::{Edition, Product};
use crate::rules::form::cell_doubtful::CellDoubtful;

pub const EDITION: Field = Field {
    key: "edition_number",
    columns: &[Column::Edition],
    in_template: &[Column::Edition],
    labels: &["edition_number", "edition"],
    read: |row| row.cells(Column::Edition).iter().for_each(|(at, text)| read(row, *at, text)),
    write,
    take,
    ..Field::OPTIONAL
};

fn read(row: &mut Builder, at: usize, text: &str) {
    let Some(edition) = edition::named(text).filter(|_| !text.is_empty()) else {
        return row.leaf(EditionNumber, at, text);
    };
    edition.kinds.iter().for_each(|kind| row.leaf(EditionType, at, kind));
    match edition.number {
        Some(number) => row.leaf(EditionNumber, at, number),
        None if edition.kinds.is_empty() => row.note(CellDoubtful::NoEdition, at, text),
        None => {}
    }
    if !edition.kinds.is_empty() {
        row.leaf(EditionStatement, at, text);
    }
}

fn write(cell: &Cell) -> String {
    let edition = &cell.product.description.edition;
    let says_it_all = |statement: &&String| {
        edition::named(statement).is_some_and(|it| {
            !it.kinds.is_empty() && (it.number, &it.kinds) == (edition.number, &edition.kinds)
        })
    };
    match (cell.style, edition.statement.as_ref().filter(says_it_all)) {
        (Style::Words(_), Some(statement)) => statement.clone(),
        _ => list(edition.number),
    }
}

fn take(book: &mut Product, row: &RowUpdate) {
    let typed = &row.product.description.edition;
    let edition = &mut book.description.edition;
    let stated = edition.statement.as_deref().and_then(edition::named).unwrap_or_default();
    if !typed.kinds.is_empty() {
        edition.clone_from(typed);
    } else if typed.number.is_none() && (edition.number.is_some() || !stated.kinds.is_empty()) {
        *edition = Edition::default();
    } else if typed.number != edition.number {
        edition.number = typed.number;
        // "Second edition" cannot stay beside the number 3.
        edition.statement.take_if(|_| stated.number.is_some_and(|it| Some(it) != typed.number));
    }
}
