//! Reads a spreadsheet with a row for each book. Text files and workbooks all become a [`Table`];
//! a survey finds its headings; and each row that is a book becomes a draft.

mod books;
mod cells;
mod decoding;
mod delimited;
pub mod fields;
mod headings;
mod kbart;
mod layout;
mod names;
mod own_export;
mod publishers;
mod quoting;
mod registered_on;
mod sorting;
mod survey;
mod table;
mod unknown_headings;
mod update;
mod workbook;

use std::io;
use std::sync::Arc;

pub(super) use delimited::read as read_delimited;
pub use headings::{Heading, mapping_key, score};
pub use own_export::{EXPORT_HEADINGS, needs_guard};
pub use publishers::{PublisherRow, PublisherSheet};
pub use table::Table;
pub(super) use unknown_headings::{unknown_headings, width};
pub use update::{BookUpdate, SheetRow};
pub use workbook::{Package, Workbook};

use super::{CHUNK_BYTES, Halt};
use crate::model::draft::Draft;
use crate::model::finding::Finding;
use crate::model::limits::ROW_BYTES;
use crate::model::options::Options;
use books::Book;
use layout::Layout;
use sorting::RowKind;
use table::{Bookmark, Row};

/// Whether `head`, the start of a text file, has a row of headings that a feed would have.
pub fn has_headings(head: &[u8], options: &Options) -> bool {
    let encoding = super::encoding::utf_16_of(head).unwrap_or(encoding_rs::UTF_8);
    delimited::best_delimiter(&encoding.decode(head).0, &|row| score(row, options)).is_some()
}

pub struct Reader {
    table: Table,
    bookmark: Bookmark,
    /// The row at the bookmark, which was read to see whether it goes on with the one before.
    ahead: Option<Row>,
    layouts: Vec<Arc<Layout>>,
    options: Options,
    /// The cells of the last book.
    above: Vec<String>,
}

impl Reader {
    pub(super) fn new(
        mut table: Table,
        options: &Options,
        findings: &mut Vec<Finding>,
    ) -> Result<Self, Halt> {
        let layouts = survey::survey(&mut table, options, findings)?;
        findings.append(&mut table.findings);
        let mut bookmark = table.start();
        let ahead = table.next(&mut bookmark)?;
        Ok(Self { table, bookmark, ahead, layouts, options: options.clone(), above: Vec::new() })
    }

    pub fn next_rows(&mut self) -> io::Result<Option<Chunk>> {
        let mut books = Vec::new();
        let mut bytes = 0;
        while bytes < CHUNK_BYTES {
            let Some(mut row) = self.advance()? else { break };
            let above = self.layouts.partition_point(|layout| layout.row <= row.number);
            let layout = Arc::clone(&self.layouts[above.saturating_sub(1)]);
            if !self.is_book(&row, &layout) {
                continue;
            }
            self.join_continuation(&mut row, &layout)?;
            let book = Book::of(&row, &layout, &self.above);
            self.above.clone_from(&book.cells);
            for book in book.for_each_isbn() {
                bytes += row.size() + size_of_val(&book.cells[..]);
                books.push(Arc::new(book));
            }
        }
        Ok((!books.is_empty()).then_some(Chunk { books }))
    }

    fn advance(&mut self) -> io::Result<Option<Row>> {
        let next = self.table.next(&mut self.bookmark)?;
        Ok(std::mem::replace(&mut self.ahead, next))
    }

    fn is_book(&mut self, row: &Row, layout: &Layout) -> bool {
        let kind = match row.number.cmp(&layout.row) {
            std::cmp::Ordering::Less => survey::kind_above_headings(row, layout),
            std::cmp::Ordering::Equal => RowKind::Headings,
            std::cmp::Ordering::Greater => sorting::kind_of(row, layout, &self.options),
        };
        if kind == RowKind::Headings {
            self.above.clear();
        }
        kind == RowKind::Book
    }

    /// Adds the rows that share its merged cells to a book's first row, each cell as another line.
    fn join_continuation(&mut self, row: &mut Row, layout: &Layout) -> io::Result<()> {
        let mut bytes = row.size();
        while self.ahead.as_ref().is_some_and(|next| sorting::continues(next, layout))
            && bytes < ROW_BYTES
        {
            let next = self.advance()?.unwrap_or_default();
            for (at, text) in next.filled() {
                if row.cell(at) != text {
                    bytes += text.len();
                    row.set(at, format!("{}\n{text}", row.cell(at)));
                }
            }
        }
        Ok(())
    }
}

/// Some consecutive books of one sheet.
pub struct Chunk {
    books: Vec<Arc<Book>>,
}

impl Chunk {
    pub fn record_count(&self) -> usize {
        self.books.len()
    }

    pub fn for_each_draft(&self, visit: &mut impl FnMut(&Draft, Option<SheetRow>)) {
        for book in &self.books {
            visit(&fields::draft(book), Some(SheetRow(Arc::clone(book))));
        }
    }
}
