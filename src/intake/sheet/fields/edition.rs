//! The edition: its number, and its kind where the cell says more.

use super::builder::Builder;
use super::field::{Cell, Field, Style, list};
use crate::model::codes::edition;
use crate::model::column::Column;
use crate::model::draft::Tag::{EditionNumber, EditionStatement, EditionType};
use crate::rules::form::cell_doubtful::CellDoubtful;

pub const EDITION: Field = Field {
    key: "edition_number",
    columns: &[Column::Edition],
    in_template: &[Column::Edition],
    labels: &["edition_number", "edition"],
    read: |row| row.cells(Column::Edition).iter().for_each(|(at, text)| read(row, *at, text)),
    write,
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
