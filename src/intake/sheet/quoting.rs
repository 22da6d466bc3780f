//! Whether the quotation marks of a row of text mean what a CSV reader takes them for. It forgives any,
//! and would let a stray one swallow the rows after it.

use super::cells;
use super::table::too_large;
use crate::model::finding::Problem;
use crate::model::isbn::Isbn;
use crate::model::limits::ROW_BYTES;
use crate::rules::feed::feed_malformed::FeedMalformed;

#[derive(Clone, Copy, PartialEq)]
pub enum Quoting {
    Sound,
    /// A quoted cell goes on after its closing quote.
    Stray,
    /// A quoted cell holds what are plainly other rows.
    Swallowing,
}

/// That of the row that `bytes` start with.
pub fn survey(bytes: &[u8], delimiter: u8) -> Result<Quoting, Problem> {
    let ends_cell = |byte: u8| byte == delimiter || byte == b'\n' || byte == b'\r';
    let mut rest = bytes;
    let mut quoting = Quoting::Sound;
    loop {
        if let Some(quoted) = rest.strip_prefix(b"\"") {
            let length = quoted_length(quoted).ok_or(FeedMalformed::QuoteUnclosed)?;
            rest = &quoted[length..];
            let has_lines = memchr::memchr2(b'\n', b'\r', &quoted[..length]).is_some();
            if rest.iter().take_while(|&&byte| !ends_cell(byte)).any(|&byte| byte != b' ') {
                quoting = Quoting::Stray;
                if has_lines {
                    return Err(FeedMalformed::QuoteUnclosed.into());
                }
            } else if has_lines && holds_rows(&quoted[..length], delimiter) {
                return Ok(Quoting::Swallowing);
            }
        }
        match memchr::memchr3(delimiter, b'\n', b'\r', rest) {
            Some(end) if rest[end] == delimiter => rest = &rest[end + 1..],
            None if bytes.len() > ROW_BYTES => return Err(too_large()),
            _ => return Ok(quoting),
        }
    }
}

/// Up to and with the closing quote.
fn quoted_length(quoted: &[u8]) -> Option<usize> {
    let mut length = 0;
    loop {
        length += memchr::memchr(b'"', &quoted[length..])? + 1;
        if quoted.get(length) != Some(&b'"') {
            return Some(length);
        }
        length += 1;
    }
}

/// A cell of several lines has no tab in it, and no ISBN between delimiters.
fn holds_rows(cell: &[u8], delimiter: u8) -> bool {
    let text = String::from_utf8_lossy(cell);
    let lines = text.split(['\n', '\r']).filter(|line| line.contains(char::from(delimiter)));
    let mut pieces = lines.flat_map(|line| line.split(char::from(delimiter)));
    pieces.any(|piece| delimiter == b'\t' || cells::isbn(piece.trim()).parse::<Isbn>().is_ok())
}
