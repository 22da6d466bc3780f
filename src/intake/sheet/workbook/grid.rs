//! Gathers the cells of a workbook, which come in the order of their rows, into tables.

use std::fmt::Display;

use crate::intake::Halt;
use crate::intake::sheet::table::{Merge, Row, Table, too_large};
use crate::intake::stream::held_too_large;
use crate::model::limits::{HELD_BYTES, ROW_BYTES, SHEET_COLUMNS, TABLE_BYTES};
use crate::model::text::clip;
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

#[derive(Default)]
pub struct Grid {
    sheets: Vec<Worksheet>,
    table: Table,
    row: Row,
    row_bytes: usize,
    /// Of the sheets that have ended.
    bytes: u64,
}

impl Grid {
    /// Goes on to the row with this number, unless it is there.
    pub fn go_to_row(&mut self, number: u32, is_hidden: bool) -> Result<(), Halt> {
        if number < self.row.number.max(1) {
            return Err(damaged("rows out of order"));
        }
        if number > self.row.number {
            self.table.push(&self.row)?;
            self.row = Row { number, is_hidden, ..Row::default() };
            self.row_bytes = 0;
        }
        Ok(())
    }

    pub fn row_number(&self) -> u32 {
        self.row.number
    }

    pub fn set(&mut self, column: usize, text: String) -> Result<(), Halt> {
        if text.trim().is_empty() {
            return Ok(());
        }
        self.row_bytes += text.len();
        if column >= SHEET_COLUMNS || self.row_bytes > ROW_BYTES {
            return Err(Halt::at(too_large(), self.row.number));
        }
        if self.row.number == 0 || !self.row.cell(column).is_empty() {
            return Err(damaged("cells out of order"));
        }
        self.row.set(column, text);
        Ok(())
    }

    /// Has the current row stand for so many more below it.
    pub fn repeat_row(&mut self, times: u32) -> Result<(), Halt> {
        if self.row.cells.is_empty() {
            self.row.number = self.row.number.saturating_add(times);
            return Ok(());
        }
        for _ in 0..times {
            self.table.push(&self.row)?;
            self.row.number += 1;
        }
        Ok(())
    }

    pub fn merge(&mut self, first_row: u32, last_row: u32, column: usize) -> Result<(), Halt> {
        self.table.merge(Merge { first_row, last_row, column })
    }

    pub fn end_sheet(&mut self, name: String, is_hidden: bool) -> Result<(), Halt> {
        self.table.push(&std::mem::take(&mut self.row))?;
        let mut table = std::mem::take(&mut self.table);
        table.has_exact_cells = true;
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
}

impl SharedTexts {
    pub fn push(&mut self, text: &str) -> Result<(), Halt> {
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
