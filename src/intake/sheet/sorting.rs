//! Tells the rows that are books from those that only arrange them.

use super::cells::{self, Content};
use super::headings::score;
use super::layout::Layout;
use super::table::Row;
use crate::model::column::Column;
use crate::model::isbn::Isbn;
use crate::model::options::Options;
use crate::model::text::fold;
use crate::model::vocabulary::Word;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RowKind {
    Book,
    /// Those of another table.
    Headings,
    /// The same headings again, a section's name, a total, or a row with only its number.
    Furniture,
    /// Too little for a book, and too much to pass over in silence.
    Scrap,
    /// A journal in a KBART list.
    Serial,
}

pub fn kind_of(row: &Row, layout: &Layout, options: &Options) -> RowKind {
    if layout.kbart.as_ref().is_some_and(|kbart| kbart.is_serial(row)) {
        return RowKind::Serial;
    }
    if has_isbn_in_its_column(row, layout) || has_valid_isbn(row) || row.has_stray_quote {
        return RowKind::Book;
    }
    if layout.is_repeated_in(row) {
        return RowKind::Furniture;
    }
    if score(row, options) > 0 {
        return RowKind::Headings;
    }
    let says_something = |&(at, text): &(usize, &str)| {
        cells::content(text, layout.column(at).unwrap_or(Column::Subtitle)) != Content::Nothing
    };
    let filled: Vec<_> = row.filled().filter(says_something).collect();
    let worded: Vec<_> =
        filled.iter().filter(|(_, text)| text.contains(char::is_alphabetic)).collect();
    let is_in = |wanted: fn(Column) -> bool| {
        filled.iter().any(|&(at, _)| layout.column(at).is_some_and(wanted))
    };
    let has_title = is_in(|column| column == Column::Title);
    let has_contributor = is_in(|column| matches!(column, Column::Contributor(_)));
    match worded[..] {
        [(_, only)] if is_total(only, filled.len()) => RowKind::Furniture,
        [] if !has_title => RowKind::Furniture,
        [(0, _)] if !has_title && !has_contributor && filled.len() == 1 => RowKind::Furniture,
        _ if has_contributor || (has_title && filled.len() > 1) => RowKind::Book,
        _ if filled.iter().all(|&(at, text)| is_filled_in_advance(layout.column(at), text)) => {
            RowKind::Furniture
        }
        // An old register's reconciliation accounts for every row.
        _ if layout.is_takeover => RowKind::Book,
        _ => RowKind::Scrap,
    }
}

/// What people copy down a sheet before they have books for its rows.
fn is_filled_in_advance(column: Option<Column>, text: &str) -> bool {
    use Column::*;
    matches!(column, Some(Reference | Publisher | Imprint | Country | Language | Form | Status))
        || !text.contains(char::is_alphabetic) && column != Some(Title)
}

/// "Total recall" is a title, and "Total: 12 títulos" is not.
pub fn is_total(text: &str, filled_cells: usize) -> bool {
    let folded = fold(text);
    let has_count = filled_cells > 1 || text.contains(|c: char| c.is_ascii_digit());
    Word::Total.has(&folded)
        || (has_count && Word::Total.has(folded.split(' ').next().unwrap_or_default()))
}

pub fn has_isbn_in_its_column(row: &Row, layout: &Layout) -> bool {
    layout.indices(Column::Isbn).any(|at| cells::looks_like_isbn(row.cell(at)))
}

pub fn has_valid_isbn(row: &Row) -> bool {
    row.filled()
        .any(|(_, text)| cells::looks_like_isbn(text) && cells::isbn(text).parse::<Isbn>().is_ok())
}

/// Whether it is the example that the first template had above its headings.
pub fn is_old_example(row: &Row) -> bool {
    row.cell(0) == "978-99961-40-01-3" && row.cell(1) == "La ceiba y el río"
}

/// Whether `row` goes on with the book above it, with which it shares its ISBN's cell or, having no
/// ISBN, its title's.
pub fn continues(row: &Row, layout: &Layout) -> bool {
    let inherits = |column| layout.indices(column).any(|at| row.inherited.contains(&at));
    let has_own_isbn = row.filled().any(|(at, _)| layout.column(at) == Some(Column::Isbn));
    !row.inherited.is_empty()
        && !has_own_isbn
        && (inherits(Column::Isbn) || inherits(Column::Title))
}
