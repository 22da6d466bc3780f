//! JSON and CSV that are safe to open, for every report and export.

use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{CompactFormatter, Formatter};

use crate::intake::sheet::needs_guard;
use crate::model::error::Result;
use crate::model::text::{printable, steers_terminal};

/// Writes `value` as compact JSON, escaping also what JSON allows and a terminal would obey.
pub fn write_json(out: &mut dyn Write, value: &impl Serialize) -> Result<()> {
    struct EscapeControls;

    impl Formatter for EscapeControls {
        fn write_string_fragment<W: ?Sized + Write>(
            &mut self,
            out: &mut W,
            text: &str,
        ) -> io::Result<()> {
            if !text.contains(steers_terminal) {
                return CompactFormatter.write_string_fragment(out, text);
            }
            text.chars().try_for_each(|c| {
                if steers_terminal(c) {
                    write!(out, "\\u{:04x}", u32::from(c))
                } else {
                    write!(out, "{c}")
                }
            })
        }
    }

    // One large write is much faster than many small ones through a trait object.
    let mut json = Vec::with_capacity(512);
    value.serialize(&mut serde_json::Serializer::with_formatter(&mut json, EscapeControls))?;
    Ok(out.write_all(&json)?)
}

/// Writes a JSON array as its items come, one on each line.
#[derive(Default)]
pub struct JsonArray {
    is_open: bool,
}

impl JsonArray {
    /// Makes way for an item that the caller writes.
    pub fn separate(&mut self, out: &mut dyn Write) -> Result<()> {
        Ok(out.write_all(if std::mem::replace(&mut self.is_open, true) {
            b",\n"
        } else {
            b"[\n"
        })?)
    }

    pub fn push(&mut self, out: &mut dyn Write, item: &impl Serialize) -> Result<()> {
        self.separate(out)?;
        write_json(out, item)
    }

    pub fn close(&mut self, out: &mut dyn Write) -> Result<()> {
        Ok(out.write_all(if self.is_open { b"\n]" } else { b"[]" })?)
    }
}

/// Starts a CSV file. The byte-order mark is what tells Excel that it is UTF-8.
pub fn write_csv_headings(out: &mut dyn Write, headings: &[&str]) -> Result<()> {
    out.write_all("\u{FEFF}".as_bytes())?;
    write_csv_row(out, headings)
}

/// Writes a row in which no cell can be taken for a formula, or be rounded as a long number.
pub fn write_csv_row(out: &mut dyn Write, cells: &[impl AsRef<str>]) -> Result<()> {
    let mut row = String::new();
    for (index, cell) in cells.iter().enumerate() {
        let cell = printable(cell.as_ref());
        // Where Excel splits at semicolons instead, each part of this cell starts a cell of its
        // own.
        let guarded = |part| [if needs_guard(part) { "'" } else { "" }, part].concat();
        let text = cell.split(';').map(guarded).collect::<Vec<_>>().join(";");
        row.push_str(if index > 0 { "," } else { "" });
        if text.contains([',', ';', '"']) {
            row.extend(["\"", &text.replace('"', "\"\""), "\""])
        } else {
            row.push_str(&text)
        }
    }
    row.push_str("\r\n");
    Ok(out.write_all(row.as_bytes())?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_cell_is_a_formula() {
        let mut out = Vec::new();
        write_csv_row(
            &mut out,
            &["=1+1", " @x", "a;=b", "9789996140014", "dijo \"sí\", y", "\t=1"],
        )
        .unwrap();
        assert_eq!(
            String::from_utf8(out).unwrap(),
            "'=1+1,' @x,\"a;'=b\",'9789996140014,\"dijo \"\"sí\"\", y\",\\u{9}=1\r\n"
        );
    }

    #[test]
    fn json_cannot_steer_a_terminal() {
        let mut out = Vec::new();
        write_json(&mut out, &"ñ\u{9b}2J\u{1b}").unwrap();
        assert_eq!(String::from_utf8(out).unwrap(), r#""ñ\u009b2J\u001b""#);
    }
}
