//! Guesses the row of headings in a sheet that has too few known ones to be read, so that a person
//! can say what they mean.

use std::io;

use super::headings::Heading;
use super::sorting::has_valid_isbn;
use super::table::{Row, TITLE_ROWS, Table};
use crate::model::text::tidy;

/// Stands in for the score of a row while no heading is known.
pub fn width(row: &Row) -> usize {
    Some(row.filled().count()).filter(|&cells| cells > 1).unwrap_or(0)
}

/// The unknown cells of the first row that is about as wide as the table, unless that is a book.
pub fn unknown_headings(mut table: Table) -> io::Result<Vec<String>> {
    let mut bookmark = table.start();
    let rows = std::iter::from_fn(|| table.next(&mut bookmark).transpose());
    let rows: Vec<Row> = rows.take(TITLE_ROWS).collect::<io::Result<_>>()?;
    let widest = rows.iter().map(width).max().unwrap_or(0);
    let headings = rows.iter().find(|row| 2 * width(row) > widest);
    let cells = headings.filter(|row| !has_valid_isbn(row)).into_iter().flat_map(Row::filled);
    let unknown = cells.filter(|(_, text)| Heading::read(text).is_none());
    Ok(unknown.map(|(_, text)| tidy(text).into_owned()).collect())
}
