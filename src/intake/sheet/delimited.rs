//! Reads CSV and TSV into a table, a block at a time.

use std::io::Read;

use csv::StringRecord;

use super::decoding::Decoder;
use super::kbart;
use super::quoting::{self, Quoting};
use super::table::{Row, TITLE_ROWS, Table, too_large};
use crate::intake::Halt;
use crate::intake::stream::Stream;
use crate::model::draft::line_after;
use crate::model::finding::Problem;
use crate::model::limits::{ROW_BYTES, SHEET_COLUMNS};
use crate::model::options::Options;

const DELIMITERS: [u8; 4] = [b',', b';', b'\t', b'|'];

/// How many columns a row names, or zero if it is not a row of headings.
pub type Score<'s> = &'s dyn Fn(&Row) -> usize;

/// The delimiter is the one under which a row of headings has the best `score`.
pub fn read(stream: &mut Stream, options: &Options, score: Score) -> Result<Table, Halt> {
    let head = stream.head().to_vec();
    read_from(Decoder::new(stream, &head, options), score)
}

fn read_from(mut decoder: Decoder<impl Read>, score: Score) -> Result<Table, Halt> {
    let mut table = Table::default();
    let mut text = String::new();
    let mut cursor = Cursor::default();
    let mut delimiter = None;
    let mut has_quoting = None;
    loop {
        let has_more = decoder.append_block(&mut text)?;
        let Some(delimiter) = *delimiter.get_or_insert_with(|| best_delimiter(&text, score)) else {
            return Ok(table);
        };
        let has_quoting = *has_quoting.get_or_insert_with(|| !kbart::starts(&text));
        let mut rows = Rows { has_quoting, ..Rows::new(&text, delimiter, cursor) };
        // A row is read only once the longest that it could be is at hand.
        while !has_more || rows.rest().len() > 2 * ROW_BYTES {
            match rows.read(has_more) {
                Ok(Some(row)) => drop(table.push(&row)?),
                Ok(None) => break,
                Err(problem) => return Err(Halt::at(problem, rows.cursor.rows_before)),
            }
        }
        if !has_more {
            table.findings.extend(decoder.into_finding());
            return Ok(table);
        }
        cursor = rows.cursor;
        text.drain(..std::mem::take(&mut cursor.offset));
    }
}

/// None if `text` starts with no headings under any.
pub fn best_delimiter(text: &str, score: Score) -> Option<u8> {
    let scored = DELIMITERS.into_iter().rev().filter_map(|delimiter| {
        let mut rows = Rows::new(text, delimiter, Cursor::default());
        let filled = std::iter::from_fn(|| rows.read(false).ok()?)
            .filter(|row| row.filled().next().is_some());
        let best = filled.take(TITLE_ROWS).map(|row| score(&row)).find(|&score| score > 0)?;
        Some((best, delimiter))
    });
    scored.max_by_key(|&(best, _)| best).map(|(_, delimiter)| delimiter)
}

/// The place between two rows.
#[derive(Clone, Copy, Default)]
struct Cursor {
    offset: usize,
    rows_before: u32,
    /// A line feed here would be the second half of a line end.
    follows_return: bool,
}

struct Rows<'t> {
    text: &'t [u8],
    delimiter: u8,
    has_quoting: bool,
    /// With the offset at which it began. None after a row that it did not read.
    reader: Option<(csv::Reader<&'t [u8]>, usize)>,
    cells: StringRecord,
    cursor: Cursor,
}

impl<'t> Rows<'t> {
    fn new(text: &'t str, delimiter: u8, cursor: Cursor) -> Self {
        let (text, cells) = (text.as_bytes(), StringRecord::new());
        Self { text, delimiter, has_quoting: true, reader: None, cells, cursor }
    }

    fn rest(&self) -> &'t [u8] {
        &self.text[self.cursor.offset..]
    }

    /// The next row, if the text has one. If it `has_more` to come, that row may not be whole yet.
    fn read(&mut self, has_more: bool) -> Result<Option<Row>, Problem> {
        // The CSV reader passes over empty lines, which a spreadsheet counts as rows.
        let blank = self.rest().iter().take_while(|byte| matches!(byte, b'\r' | b'\n')).count();
        let ends_previous = self.rest().starts_with(b"\n") && self.cursor.follows_return;
        let blank_lines = &self.rest()[usize::from(ends_previous)..blank];
        self.cursor.rows_before = line_after(self.cursor.rows_before, blank_lines);
        self.move_to(self.cursor.offset + blank);
        let rest = self.rest();
        if rest.is_empty() || (has_more && rest.len() <= ROW_BYTES) {
            return Ok(None);
        }
        self.cursor.rows_before = self.cursor.rows_before.saturating_add(1);

        // The row is measured first, so that one without end is never held.
        let start = &rest[..rest.len().min(ROW_BYTES + 1)];
        let quoting = self.has_quoting.then(|| quoting::survey(start, self.delimiter));
        let (cells, has_stray_quote) = match quoting {
            Some(Ok(Quoting::Sound)) => (self.quoted_cells(), false),
            // A file with tabs usually has no quoting at all.
            _ if self.delimiter == b'\t' => (Some(self.cells_of_the_line(start)?), false),
            Some(Ok(Quoting::Stray)) => (self.quoted_cells(), true),
            Some(Err(problem)) => return Err(problem),
            Some(Ok(Quoting::Swallowing)) | None => (Some(self.cells_of_the_line(start)?), true),
        };
        if cells.as_ref().is_some_and(|cells| cells.len() > SHEET_COLUMNS) {
            return Err(too_large());
        }
        let number = self.cursor.rows_before;
        Ok(cells.map(|cells| Row { number, cells, has_stray_quote, ..Row::default() }))
    }

    fn quoted_cells(&mut self) -> Option<Vec<String>> {
        let (rest, offset) = (self.rest(), self.cursor.offset);
        let (reader, began) = self.reader.get_or_insert_with(|| {
            let mut builder = csv::ReaderBuilder::new();
            (
                builder
                    .has_headers(false)
                    .flexible(true)
                    .delimiter(self.delimiter)
                    .from_reader(rest),
                offset,
            )
        });
        reader.read_record(&mut self.cells).ok().filter(|is_read| *is_read)?;
        let end = *began + reader.position().byte() as usize;
        self.move_to(end);
        Some(self.cells.iter().map(str::to_owned).collect())
    }

    /// Takes quotation marks for text.
    fn cells_of_the_line(&mut self, start: &[u8]) -> Result<Vec<String>, Problem> {
        let end = memchr::memchr2(b'\n', b'\r', start);
        let line = &start[..end.unwrap_or(start.len())];
        if line.len() > ROW_BYTES {
            return Err(too_large());
        }
        self.reader = None;
        self.move_to(self.cursor.offset + line.len() + usize::from(end.is_some()));
        let cells = line.split(|&byte| byte == self.delimiter);
        Ok(cells.map(|cell| String::from_utf8_lossy(cell).into_owned()).collect())
    }

    fn move_to(&mut self, offset: usize) {
        if offset > self.cursor.offset {
            self.cursor.offset = offset;
            self.cursor.follows_return = self.text[..offset].ends_with(b"\r");
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::model::finding::Finding;
    use crate::rules::feed::feed_malformed::FeedMalformed;

    fn rows(text: &str) -> Result<Vec<(u32, String, bool)>, Box<Finding>> {
        let decoder = Decoder::new(text.as_bytes(), b"", &Options::default());
        let read = read_from(decoder, &|row| row.cells.len());
        let mut table = read.map_err(|halt| halt.into_finding().unwrap())?;
        let mut bookmark = table.start();
        let rows = std::iter::from_fn(|| table.next(&mut bookmark).unwrap());
        Ok(rows.map(|row| (row.number, row.cells[0].clone(), row.has_stray_quote)).collect())
    }

    #[test]
    fn rows_are_numbered_as_a_spreadsheet_shows_them() {
        for end in ["\n", "\r\n", "\r"] {
            let text = "\na,1\n\n,\n\"b\nb\",2\n\"c\" d,3".replace('\n', end);
            let expected =
                [(2, "a".into(), false), (5, format!("b{end}b"), false), (6, "c d".into(), true)];
            assert_eq!(rows(&text).unwrap(), expected);
        }
    }

    #[test]
    fn no_row_depends_on_where_a_block_ends() {
        for end in ["\n", "\r\n", "\r"] {
            let first = |n: u32| format!("río {n}{end}{}", "é".repeat(n as usize % 900));
            let text: String = (0..6000).map(|n| format!("\"{}\",x{end}{end}", first(n))).collect();
            let expected: Vec<_> = (0..6000).map(|n| (2 * n + 1, first(n), false)).collect();
            assert!(text.len() > 4 * ROW_BYTES && rows(&text).unwrap() == expected);
        }
    }

    #[test]
    fn a_quote_that_swallows_rows_is_a_fault() {
        for text in ["a,0\n\"b,1\nc,2\n", "a,0\n\"b,1\n\"c\",2\n"] {
            assert_eq!(*rows(text).unwrap_err(), Finding::new(FeedMalformed::QuoteUnclosed, 2));
        }
    }
}
