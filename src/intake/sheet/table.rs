//! A sheet as delimited text in memory, and its rows, numbered as a spreadsheet numbers them.

use csv::StringRecord;
use encoding_rs::Encoding;

use crate::intake::Halt;
use crate::intake::encoding::{Claim, Outcome, utf_16_of};
use crate::model::draft::line_after;
use crate::model::finding::{Finding, Problem};
use crate::model::limits::{ROW_BYTES, SHEET_COLUMNS, SHEET_ROWS};
use crate::rules::feed::feed_limit::FeedLimit;
use crate::rules::feed::feed_malformed::FeedMalformed;

const DELIMITERS: [u8; 4] = [b',', b';', b'\t', b'|'];
/// How many rows, not counting empty ones, may stand above the headings.
const TITLE_ROWS: usize = 50;

pub struct Table {
    text: String,
    delimiter: u8,
    /// What decoding or unpacking it turned up.
    pub(super) findings: Vec<Finding>,
    pub(super) digest: Option<String>,
    /// It came from a workbook, where no stray delimiter can have moved a cell.
    pub(super) has_exact_cells: bool,
}

/// A row with something in it.
pub struct Row {
    pub number: u32,
    pub cells: StringRecord,
    /// A quoted cell goes on after its closing quote.
    pub has_stray_quote: bool,
}

/// The place between two rows.
#[derive(Clone, Copy, Default)]
pub struct Cursor {
    offset: usize,
    rows_before: u32,
}

impl Table {
    pub(super) fn from_text(text: String) -> Self {
        Self { text, delimiter: b',', findings: Vec::new(), digest: None, has_exact_cells: false }
    }

    /// Decodes a CSV or TSV file as a whole, since one program wrote all of it.
    pub(in crate::intake) fn from_delimited(
        mut bytes: Vec<u8>,
        asked: Option<&'static Encoding>,
    ) -> Result<Self, Halt> {
        if let Some(wide) =
            utf_16_of(&bytes).or(asked.filter(|&asked| asked == encoding_rs::ISO_2022_JP))
        {
            return Ok(Self::from_text(wide.decode(&bytes).0.into_owned()));
        }
        let marked = bytes.starts_with(b"\xEF\xBB\xBF");
        bytes.drain(..if marked { 3 } else { 0 });
        // DOS programs end a file with this character.
        bytes.pop_if(|last| *last == 0x1A);
        let asked = asked.filter(|asked| asked.is_ascii_compatible());
        let claim = asked.map_or(Claim::UTF_8, |encoding| Claim { encoding, insisted: true });
        let reading = claim.read(&bytes);
        let finding = claim.finding(reading.outcome, &bytes, 1);
        if let Some(finding) = finding.clone().filter(|_| reading.outcome == Outcome::Unreadable) {
            return Err(finding.into());
        }
        let text = match reading.text {
            std::borrow::Cow::Owned(text) => text,
            std::borrow::Cow::Borrowed(_) => String::from_utf8(bytes).unwrap_or_default(),
        };
        Ok(Self { findings: Vec::from_iter(finding), ..Self::from_text(text) })
    }

    /// The first row that `score` takes for headings, under the delimiter that gives the best
    /// score.
    pub fn find_headings(&mut self, score: impl Fn(&Row) -> usize) -> Option<(Row, Cursor)> {
        let candidates = DELIMITERS.into_iter().rev().filter_map(|delimiter| {
            let mut rows = Rows::new(&self.text, delimiter, Cursor::default());
            let headings = rows.by_ref().take(TITLE_ROWS).find(|row| score(row) > 0)?;
            Some((headings, rows.cursor(), delimiter))
        });
        let (headings, cursor, delimiter) =
            candidates.max_by_key(|(headings, ..)| score(headings))?;
        self.delimiter = delimiter;
        Some((headings, cursor))
    }

    pub fn rows(&self, from: Cursor) -> Rows<'_> {
        Rows::new(&self.text, self.delimiter, from)
    }
}

pub struct Rows<'t> {
    text: &'t [u8],
    delimiter: u8,
    reader: csv::Reader<&'t [u8]>,
    start: usize,
    cursor: Cursor,
    /// Why the rows ended early.
    fault: Option<Finding>,
}

impl<'t> Rows<'t> {
    fn new(text: &'t str, delimiter: u8, cursor: Cursor) -> Self {
        let text = text.as_bytes();
        let reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .delimiter(delimiter)
            .from_reader(&text[cursor.offset..]);
        Self { text, delimiter, reader, start: cursor.offset, cursor, fault: None }
    }

    pub fn cursor(&self) -> Cursor {
        self.cursor
    }

    /// The next row, or the fault that makes the rest of the sheet unreadable.
    pub(in crate::intake) fn next_checked(&mut self) -> Result<Option<Row>, Halt> {
        let row = self.next();
        self.fault.take().map_or(Ok(row), |fault| Err(fault.into()))
    }

    fn read(&mut self) -> Result<Option<Row>, Problem> {
        // The CSV reader passes over empty lines, which a spreadsheet counts as rows.
        let rest = &self.text[self.cursor.offset..];
        let (blank, rest) =
            rest.split_at(rest.iter().take_while(|byte| matches!(byte, b'\r' | b'\n')).count());
        let ends_previous =
            blank.starts_with(b"\n") && self.text[..self.cursor.offset].ends_with(b"\r");
        let number = line_after(self.cursor.rows_before + 1, &blank[usize::from(ends_previous)..]);
        self.cursor.rows_before = number;
        if rest.is_empty() {
            return Ok(None);
        }

        // The row is measured first, so that one without end is never held.
        let has_stray_quote = survey(&rest[..rest.len().min(ROW_BYTES + 1)], self.delimiter)?;
        let mut cells = StringRecord::new();
        if !self.reader.read_record(&mut cells).unwrap_or(false) {
            return Ok(None);
        }
        self.cursor.offset = self.start + self.reader.position().byte() as usize;
        if number as usize > SHEET_ROWS || cells.len() > SHEET_COLUMNS {
            return Err(too_large());
        }
        Ok(Some(Row { number, cells, has_stray_quote }))
    }
}

impl Iterator for Rows<'_> {
    type Item = Row;

    fn next(&mut self) -> Option<Row> {
        loop {
            match self.read() {
                Ok(Some(row)) if row.cells.as_slice().trim().is_empty() => {}
                Ok(row) => return row,
                Err(problem) => {
                    self.fault = Some(Finding::new(problem, self.cursor.rows_before));
                    return None;
                }
            }
        }
    }
}

pub(super) fn too_large() -> Problem {
    FeedLimit::SheetTooLarge { rows: SHEET_ROWS as u64, columns: SHEET_COLUMNS as u64 }.into()
}

/// Whether the row that `bytes` start with has a stray quote.
///
/// The CSV reader forgives any quoting, and would let a quote that is never closed swallow the rows
/// after it.
fn survey(bytes: &[u8], delimiter: u8) -> Result<bool, Problem> {
    let ends_cell = |byte: u8| byte == delimiter || byte == b'\n' || byte == b'\r';
    let mut rest = bytes;
    let mut stray = false;
    loop {
        if let Some(quoted) = rest.strip_prefix(b"\"") {
            let mut length = 0;
            loop {
                length += memchr::memchr(b'"', &quoted[length..])
                    .ok_or(FeedMalformed::QuoteUnclosed)?
                    + 1;
                if quoted.get(length) != Some(&b'"') {
                    break;
                }
                length += 1;
            }
            rest = &quoted[length..];
            if rest.iter().take_while(|&&byte| !ends_cell(byte)).any(|&byte| byte != b' ') {
                stray = true;
                if memchr::memchr2(b'\n', b'\r', &quoted[..length]).is_some() {
                    return Err(FeedMalformed::QuoteUnclosed.into());
                }
            }
        }
        match memchr::memchr3(delimiter, b'\n', b'\r', rest) {
            Some(end) if rest[end] == delimiter => rest = &rest[end + 1..],
            None if bytes.len() > ROW_BYTES => return Err(too_large()),
            _ => return Ok(stray),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn rows(text: &str) -> Vec<(u32, String, bool)> {
        Rows::new(text, b',', Cursor::default())
            .map(|row| (row.number, row.cells[0].to_owned(), row.has_stray_quote))
            .collect()
    }

    #[test]
    fn rows_are_numbered_as_a_spreadsheet_shows_them() {
        for end in ["\n", "\r\n", "\r"] {
            let text = "\na,1\n\n,\n\"b\nb\",2\n\"c\" d,3".replace('\n', end);
            assert_eq!(
                rows(&text),
                [
                    (2, "a".to_owned(), false),
                    (5, format!("b{end}b"), false),
                    (6, "c d".to_owned(), true)
                ]
            );
        }
    }

    #[test]
    fn a_quote_that_swallows_rows_is_a_fault() {
        for text in ["a\n\"b,1\nc,2\n", "a\n\"b,1\n\"c\",2\n"] {
            let mut rows = Rows::new(text, b',', Cursor::default());
            assert_eq!(rows.by_ref().count(), 1);
            assert_eq!(rows.fault, Some(Finding::new(FeedMalformed::QuoteUnclosed, 2)));
        }
    }
}
