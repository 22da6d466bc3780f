//! Gathers the cells of a workbook into tables, at a cost that the size of its file bounds.

use std::fmt::Display;

use crate::intake::Halt;
use crate::intake::sheet::table::{Merge, Row, Table, too_large};
use crate::intake::stream::held_too_large;
use crate::model::limits::{
    HELD_BYTES, ROW_BYTES, SHEET_COLUMNS, TABLE_BYTES, WORKBOOK_FREE_BYTES, WORKBOOK_RATIO,
    WORKBOOK_ROW_BYTES,
};
use crate::model::text::clip;
use crate::rules::feed::feed_limit::FeedLimit;
use crate::rules::feed::feed_malformed::FeedMalformed;

/// Each may keep a file open.
const MOST_SHEETS: usize = 500;
/// Stands for a formula that has no result, and is questioned as any formula is.
pub const UNCALCULATED: &str = "=…";

pub struct Worksheet {
    pub name: String,
    pub is_hidden: bool,
    pub table: Table,
}

pub fn damaged(detail: impl Display) -> Halt {
    let detail = clip(&detail.to_string(), 200).into_owned();
    Halt::at(FeedMalformed::WorkbookDamaged { detail }, 1)
}

/// The bytes that the cells of a workbook may take, and its shared texts too.
#[derive(Clone, Copy, Default)]
pub struct Allowance(u64);

impl Allowance {
    pub fn for_file_of(bytes: u64) -> Self {
        Self(WORKBOOK_FREE_BYTES.saturating_add(bytes.saturating_mul(WORKBOOK_RATIO)))
    }

    fn spend(&mut self, bytes: u64) -> Result<(), Halt> {
        self.0 =
            self.0.checked_sub(bytes).ok_or_else(|| Halt::at(FeedLimit::WorkbookTooCostly, 1))?;
        Ok(())
    }
}

/// What a cell comes to.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct CellText {
    pub text: String,
    /// It is a number or a date, which the sheet may show otherwise.
    pub is_converted: bool,
}

impl CellText {
    pub fn converted(text: String) -> Self {
        Self { text, is_converted: true }
    }
}

impl From<String> for CellText {
    fn from(text: String) -> Self {
        Self { text, is_converted: false }
    }
}

#[derive(Default)]
pub struct Grid {
    sheets: Vec<Worksheet>,
    table: Table,
    /// The number of each row of the table, and its place there.
    places: Vec<(u32, u64)>,
    row: Row,
    row_bytes: usize,
    /// Of the sheets that have ended.
    bytes: u64,
    whole: Allowance,
    left: Allowance,
}

impl Grid {
    pub fn new(allowance: Allowance) -> Self {
        Self { whole: allowance, left: allowance, ..Self::default() }
    }

    /// Goes to the row with this number, unless it is there.
    pub fn go_to_row(&mut self, number: u32, is_hidden: bool) -> Result<(), Halt> {
        if number == 0 {
            return Err(damaged("a row has no place"));
        }
        if number != self.row.number {
            self.keep_row()?;
            self.row = Row { number, is_hidden, ..Row::default() };
            self.row_bytes = 0;
        }
        Ok(())
    }

    fn keep_row(&mut self) -> Result<(), Halt> {
        let before = self.table.size();
        let Some(place) = self.table.push(&self.row)? else { return Ok(()) };
        self.places.push((self.row.number, place));
        self.left.spend(self.table.size() - before + WORKBOOK_ROW_BYTES)
    }

    /// Some programs write the rows, or even the cells, in another order than the sheet's.
    fn put_rows_in_order(&mut self) -> Result<(), Halt> {
        let mut places = std::mem::take(&mut self.places);
        if places.is_sorted_by(|above, below| above.0 < below.0) {
            return Ok(());
        }
        places.sort_unstable();
        let mut unsorted = self.table.take_rows();
        for parts in places.chunk_by(|one, other| one.0 == other.0) {
            self.row = Row { number: parts[0].0, ..Row::default() };
            self.row_bytes = 0;
            for &(_, place) in parts {
                let part = unsorted.get(place)?;
                self.row.is_hidden |= part.is_hidden;
                for (column, text) in part.cells.into_iter().enumerate() {
                    self.set(
                        column,
                        CellText { text, is_converted: part.converted.contains(&column) },
                    )?;
                }
            }
            self.table.push(&self.row)?;
        }
        Ok(())
    }

    pub fn row_number(&self) -> u32 {
        self.row.number
    }

    pub fn set(&mut self, column: usize, cell: impl Into<CellText>) -> Result<(), Halt> {
        let CellText { text, is_converted } = cell.into();
        if text.trim().is_empty() {
            return Ok(());
        }
        self.row_bytes += text.len();
        if column >= SHEET_COLUMNS || self.row_bytes > ROW_BYTES {
            return Err(Halt::at(too_large(), self.row.number));
        }
        if self.row.number == 0 || !self.row.cell(column).is_empty() {
            return Err(damaged("a cell has two values, or no row"));
        }
        self.row.set(column, text);
        // So many are no list of books, and each would be searched for in all.
        const MOST_CONVERTED: usize = 256;
        if is_converted && self.row.converted.len() < MOST_CONVERTED {
            self.row.converted.push(column);
        }
        Ok(())
    }

    /// Has the current row stand for so many more below it.
    pub fn repeat_row(&mut self, times: u32) -> Result<(), Halt> {
        if self.row.cells.is_empty() {
            self.row.number = self.row.number.saturating_add(times);
            return Ok(());
        }
        for _ in 0..times {
            self.keep_row()?;
            self.row.number += 1;
        }
        Ok(())
    }

    pub fn merge(&mut self, first_row: u32, last_row: u32, column: usize) -> Result<(), Halt> {
        self.table.merge(Merge { first_row, last_row, column })
    }

    pub fn end_sheet(&mut self, name: String, is_hidden: bool) -> Result<(), Halt> {
        self.keep_row()?;
        self.put_rows_in_order()?;
        self.row = Row::default();
        let mut table = std::mem::take(&mut self.table);
        table.has_exact_cells = true;
        table.allowance = Some(self.whole.0);
        self.bytes += table.size();
        if self.bytes > TABLE_BYTES || self.sheets.len() >= MOST_SHEETS {
            return Err(held_too_large());
        }
        self.sheets.push(Worksheet { name, is_hidden, table });
        Ok(())
    }

    pub fn into_sheets(self) -> Vec<Worksheet> {
        self.sheets
    }
}

/// The texts that cells refer to by number.
#[derive(Default)]
pub struct SharedTexts {
    all: String,
    ends: Vec<u32>,
    left: Allowance,
}

impl SharedTexts {
    pub fn new(allowance: Allowance) -> Self {
        Self { left: allowance, ..Self::default() }
    }

    pub fn push(&mut self, text: &str) -> Result<(), Halt> {
        self.left.spend((text.len() + size_of::<u32>()) as u64)?;
        if self.all.len() + text.len() + self.ends.len() * size_of::<u32>() > HELD_BYTES {
            return Err(held_too_large());
        }
        self.all.push_str(text);
        self.ends.push(self.all.len() as u32);
        Ok(())
    }

    pub fn get(&self, index: usize) -> Result<String, Halt> {
        let end = *self.ends.get(index).ok_or_else(|| damaged("a cell's text is missing"))?;
        let start = index.checked_sub(1).map_or(0, |before| self.ends[before]);
        Ok(self.all[start as usize..end as usize].to_owned())
    }
}
