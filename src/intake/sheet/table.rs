//! The rows of a sheet of any format, numbered as a spreadsheet numbers them. They wait in a spool,
//! because a sheet is read twice and may be large.

use std::io;

use foldhash::HashMap;

use crate::files::spool::{Cursor, Spool};
use crate::intake::Halt;
use crate::model::finding::{Finding, Problem};
use crate::model::limits::{MIB, ROW_BYTES, SHEET_COLUMNS, SHEET_ROWS, TABLE_BYTES};
use crate::rules::feed::feed_limit::FeedLimit;

/// How many rows, not counting empty ones, may stand above the headings.
pub const TITLE_ROWS: usize = 50;
/// Follows each cell in the spool. UTF-8 has no such byte.
const CELL_END: u8 = 0xFF;
/// Goes before a cell that is converted. UTF-8 has no such byte either.
const CONVERTED: u8 = 0xFE;

/// A row with something in it.
#[derive(Clone, Debug, Default)]
pub struct Row {
    pub number: u32,
    pub cells: Vec<String>,
    /// A quoted cell goes on after its closing quote.
    pub has_stray_quote: bool,
    pub is_hidden: bool,
    /// The columns in which it shares a merged cell with the rows above.
    pub inherited: Vec<usize>,
    /// The columns in which a workbook has a number or a date that it may show otherwise.
    pub converted: Vec<usize>,
}

impl Row {
    /// Empty past the row's end.
    pub fn cell(&self, at: usize) -> &str {
        self.cells.get(at).map_or("", |cell| cell.trim())
    }

    pub fn set(&mut self, at: usize, text: String) {
        self.cells.resize(self.cells.len().max(at + 1), String::new());
        self.cells[at] = text;
    }

    /// Each cell that has text of its own, with its column.
    pub fn filled(&self) -> impl Iterator<Item = (usize, &str)> {
        let cells = self.cells.iter().map(|cell| cell.trim()).enumerate();
        cells.filter(|(at, cell)| !cell.is_empty() && self.inherited.binary_search(at).is_err())
    }

    pub fn size(&self) -> usize {
        self.cells.iter().map(|cell| cell.len() + size_of::<String>()).sum()
    }
}

/// A merged cell that spans rows. Its text belongs to each, in its first column.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Merge {
    pub first_row: u32,
    pub last_row: u32,
    pub column: usize,
}

#[derive(Default)]
pub struct Table {
    rows: Spool,
    merges: Vec<Merge>,
    last_row: u32,
    /// What decoding or unpacking it turned up.
    pub(super) findings: Vec<Finding>,
    pub(in crate::intake) digest: Option<String>,
    /// It came from a workbook, where no stray delimiter can have moved a cell.
    pub(super) has_exact_cells: bool,
    /// The bytes that merged cells may add to it, if fewer than to any table.
    pub(super) allowance: Option<u64>,
}

impl Table {
    /// Adds a row and gives its place, unless it is empty.
    pub(super) fn push(&mut self, row: &Row) -> Result<Option<u64>, Halt> {
        if row.filled().next().is_none() {
            return Ok(None);
        }
        let mut cells = Vec::with_capacity(256);
        for (at, cell) in row.cells.iter().enumerate() {
            cells.extend(row.converted.contains(&at).then_some(CONVERTED));
            cells.extend_from_slice(cell.as_bytes());
            cells.push(CELL_END);
        }
        if row.number as usize > SHEET_ROWS
            || row.cells.len() > SHEET_COLUMNS
            || cells.len() > ROW_BYTES
        {
            return Err(Halt::at(too_large(), row.number));
        }
        if self.rows.size() > TABLE_BYTES {
            let mib = TABLE_BYTES / MIB as u64;
            return Err(Halt::at(FeedLimit::TableTooLarge { mib }, row.number));
        }
        let flags = [u8::from(row.has_stray_quote), u8::from(row.is_hidden)];
        self.last_row = row.number;
        Ok(Some(self.rows.push(&[&row.number.to_le_bytes(), &flags, &cells])?))
    }

    /// The row at a place that [`Self::push`] gave.
    pub(super) fn get(&mut self, place: u64) -> io::Result<Row> {
        Ok(decode(&self.rows.get(place)?).unwrap_or_default())
    }

    /// Leaves it with its merged cells and no row, and gives a table of the rows.
    pub(super) fn take_rows(&mut self) -> Self {
        Self { rows: std::mem::take(&mut self.rows), ..Self::default() }
    }

    pub(super) fn merge(&mut self, merge: Merge) -> Result<(), Halt> {
        if self.merges.len() >= SHEET_ROWS * 4 {
            return Err(Halt::at(too_large(), merge.first_row));
        }
        if merge.last_row > merge.first_row && merge.column < SHEET_COLUMNS {
            self.merges.push(merge);
        }
        Ok(())
    }

    pub(super) fn is_empty(&self) -> bool {
        self.last_row == 0
    }

    pub(super) fn size(&self) -> u64 {
        self.rows.size()
    }

    /// A place before the first row.
    pub fn start(&mut self) -> Bookmark {
        self.merges.sort_unstable();
        Bookmark::default()
    }

    /// The row at `bookmark`, with what it inherits from merged cells.
    pub fn next(&mut self, bookmark: &mut Bookmark) -> io::Result<Option<Row>> {
        let Some(mut row) = self.rows.next(&mut bookmark.cursor)?.and_then(decode) else {
            return Ok(None);
        };
        bookmark.open.retain(|_, (last_row, _)| *last_row >= row.number);
        for (&column, (_, text)) in &bookmark.open {
            if row.cell(column).is_empty() || row.cell(column) == text {
                row.set(column, text.clone());
                row.inherited.push(column);
            }
        }
        row.inherited.sort_unstable();
        let due = &self.merges[bookmark.merges_seen..];
        for merge in due.iter().take_while(|merge| merge.first_row <= row.number) {
            bookmark.merges_seen += 1;
            let text = row.cell(merge.column);
            if merge.first_row == row.number && !text.is_empty() {
                bookmark.open.insert(merge.column, (merge.last_row, text.to_owned()));
            }
        }
        // What is repeated down the rows counts as if it had been written out.
        bookmark.bytes += row.cells.iter().map(|cell| cell.len() as u64 + 1).sum::<u64>();
        if self.allowance.is_some_and(|bytes| bookmark.bytes > 2 * bytes) {
            return Err(crate::intake::stream::damage(FeedLimit::WorkbookTooCostly));
        }
        if bookmark.bytes > 2 * TABLE_BYTES {
            let mib = TABLE_BYTES / MIB as u64;
            return Err(crate::intake::stream::damage(FeedLimit::TableTooLarge { mib }));
        }
        Ok(Some(row))
    }

    /// The first row that `is_headings`, and the place after it.
    pub fn find_headings(
        &mut self,
        is_headings: impl Fn(&Row) -> bool,
    ) -> io::Result<Option<(Row, Bookmark)>> {
        let mut bookmark = self.start();
        for _ in 0..TITLE_ROWS {
            match self.next(&mut bookmark)? {
                Some(row) if is_headings(&row) => return Ok(Some((row, bookmark))),
                Some(_) => {}
                None => break,
            }
        }
        Ok(None)
    }
}

/// The place between two rows.
#[derive(Default)]
pub struct Bookmark {
    cursor: Cursor,
    merges_seen: usize,
    /// By column, the last row and the text of the merged cell that has begun there.
    open: HashMap<usize, (u32, String)>,
    bytes: u64,
}

fn decode(entry: &[u8]) -> Option<Row> {
    let (&[number @ .., stray, hidden], cells) = entry.split_first_chunk::<6>()?;
    let cells = cells.strip_suffix(&[CELL_END])?.split(|&byte| byte == CELL_END);
    let text = |cell: &[u8]| {
        String::from_utf8_lossy(cell.strip_prefix(&[CONVERTED]).unwrap_or(cell)).into_owned()
    };
    Some(Row {
        number: u32::from_le_bytes(number),
        converted: cells
            .clone()
            .zip(0..)
            .filter(|(it, _)| it.first() == Some(&CONVERTED))
            .map(|(_, at)| at)
            .collect(),
        cells: cells.map(text).collect(),
        has_stray_quote: stray == 1,
        is_hidden: hidden == 1,
        inherited: Vec::new(),
    })
}

pub(super) fn too_large() -> Problem {
    FeedLimit::SheetTooLarge { rows: SHEET_ROWS as u64, columns: SHEET_COLUMNS as u64 }.into()
}
