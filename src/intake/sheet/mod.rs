//! Reads a spreadsheet with one row for each product. CSV, TSV and XLSX all become a [`Table`]
//! first.

mod columns;
mod names;
mod publishers;
mod row;
mod table;
mod values;
mod workbook;

use std::sync::Arc;

pub use publishers::{PublisherRow, PublisherSheet};
pub use table::{Row, Table};

use super::{CHUNK_BYTES, Halt};
use crate::model::codes::{DateOrder, LooseDate};
use crate::model::draft::{Draft, column_letters};
use crate::model::finding::Finding;
use crate::model::options::Options;
use crate::rules::feed::column_unknown;
use crate::rules::feed::feed_not_onix::FeedNotOnix;
use columns::{Column, Layout};
use table::Cursor;

/// Whether `head`, the start of a text file, has a row of headings that a feed would have.
pub fn has_headings(head: &[u8]) -> bool {
    let encoding = super::encoding::utf_16_of(head).unwrap_or(encoding_rs::UTF_8);
    Table::from_text(encoding.decode(head).0.into_owned()).find_headings(Layout::score).is_some()
}

pub struct Reader {
    table: Table,
    cursor: Cursor,
    layout: Arc<Layout>,
}

impl Reader {
    /// Finds the headings, and looks through all the rows for what has to be known before any is
    /// read.
    pub(super) fn new(
        mut table: Table,
        options: &Options,
        findings: &mut Vec<Finding>,
    ) -> Result<Self, Halt> {
        let (headings, cursor) = table
            .find_headings(Layout::score)
            .ok_or_else(|| Halt::at(FeedNotOnix::HeadingsMissing, 1))?;
        findings.append(&mut table.findings);
        let mut layout = Layout::of(&headings);
        let mut orders = Vec::new();
        let mut filled = vec![false; headings.cells.len()];
        let mut rows = table.rows(cursor);
        while let Some(row) = rows.next_checked()? {
            if table.has_exact_cells && row.cells.len() > filled.len() {
                filled.resize(row.cells.len(), false);
                layout.widen(row.cells.len());
            }
            filled
                .iter_mut()
                .zip(&row.cells)
                .for_each(|(filled, cell)| *filled |= !cell.trim().is_empty());
            for index in layout.indices(Column::Date) {
                match LooseDate::read(row.cells.get(index).unwrap_or("").trim()) {
                    LooseDate::Ordered(_, order) if !orders.contains(&order) => orders.push(order),
                    _ => {}
                }
            }
        }
        layout.date_order = settle_order(&orders, options.date_order);

        for (index, heading) in
            layout.headings.iter().enumerate().filter(|&(index, _)| layout.columns[index].is_none())
        {
            let Some(problem) = column_unknown::check(heading, filled[index]) else { continue };
            let finding = Finding {
                column: Some(column_letters(index)),
                ..Finding::new(problem, headings.number)
            };
            findings.push(finding.with_value(heading).suggesting(Column::nearest_heading(heading)));
        }
        Ok(Self { table, cursor, layout: Arc::new(layout) })
    }

    pub fn next_rows(&mut self) -> Option<Chunk> {
        let mut rows = self.table.rows(self.cursor);
        let mut chunk = Chunk { rows: Vec::new(), layout: Arc::clone(&self.layout) };
        let mut bytes = 0;
        while let Some(row) = (bytes < CHUNK_BYTES).then(|| rows.next()).flatten() {
            if !self.layout.is_repeated_in(&row) {
                bytes += row.cells.as_slice().len() + 8 * row.cells.len() + 256;
                chunk.rows.push(row);
            }
        }
        self.cursor = rows.cursor();
        (!chunk.rows.is_empty()).then_some(chunk)
    }

    pub fn digest(&self) -> Option<String> {
        self.table.digest.clone()
    }
}

/// The column's own values settle the order, unless they show none or both.
fn settle_order(shown: &[DateOrder], asked: Option<DateOrder>) -> Option<DateOrder> {
    match shown {
        [order] => Some(*order),
        _ => asked,
    }
}

/// Some consecutive rows of one sheet.
pub struct Chunk {
    rows: Vec<Row>,
    layout: Arc<Layout>,
}

impl Chunk {
    pub fn record_count(&self) -> usize {
        self.rows.len()
    }

    pub fn for_each_draft(&self, visit: &mut impl FnMut(&Draft)) {
        self.rows.iter().for_each(|row| visit(&row::draft(row, &self.layout)));
    }
}
