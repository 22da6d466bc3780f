//! Turns the sheets of an XLSX workbook into tables.

use std::fmt::{Display, Write};
use std::io::{self, Read, Seek};

use calamine::{DataRef, Reader, SheetType, SheetVisible, Xlsx};
use zip::ZipArchive;

use super::columns::Layout;
use super::table::{Table, too_large};
use crate::intake::Halt;
use crate::intake::stream::zip_fault;
use crate::intake::stream::{Meter, Stream, held_too_large};
use crate::model::finding::Finding;
use crate::model::limits::{HELD_BYTES, SHEET_COLUMNS, SHEET_ROWS};
use crate::rules::feed::column_unknown::ColumnUnknown;
use crate::rules::feed::feed_malformed::FeedMalformed;
use crate::rules::feed::feed_not_onix::FeedNotOnix;

impl Table {
    /// Each visible sheet that has the headings of a feed, with its name. If none has, the first
    /// one.
    pub(in crate::intake) fn from_workbook(
        mut archive: ZipArchive<impl Read + Seek>,
        meter: &Meter,
    ) -> Result<Vec<(String, Self)>, Halt> {
        check_parts(&mut archive, meter)?;
        let mut source = archive.into_inner();
        source.rewind()?;
        let digest = Stream::new(&mut source)?.hashed(true).digest();
        let mut workbook = Xlsx::new(source).map_err(damaged)?;

        let mut tables = Vec::new();
        let mut ignored = Vec::new();
        let mut budget = HELD_BYTES;
        for sheet in workbook
            .sheets_metadata()
            .to_vec()
            .into_iter()
            .filter(|sheet| sheet.typ == SheetType::WorkSheet)
        {
            let text = delimited_text(&mut workbook, &sheet.name, &mut budget)?;
            let is_empty = text.is_empty();
            let mut table = Self::from_text(text);
            (table.digest, table.has_exact_cells) = (digest.clone(), true);
            if sheet.visible == SheetVisible::Visible
                && table.find_headings(Layout::score).is_some()
            {
                tables.push((sheet.name, table));
            } else if !is_empty {
                ignored.push((sheet.visible != SheetVisible::Visible, sheet.name, table));
            }
        }
        let Some((_, first)) = tables.first_mut() else {
            let first = ignored.into_iter().find(|(is_hidden, ..)| !is_hidden);
            return first
                .map(|(_, name, table)| vec![(name, table)])
                .ok_or_else(|| Halt::at(FeedNotOnix::FileEmpty, 1));
        };
        first.findings.extend(
            ignored
                .iter()
                .map(|(_, name, _)| Finding::new(ColumnUnknown::SheetIgnored, 1).with_value(name)),
        );
        Ok(tables)
    }
}

/// Unpacks every part to nowhere, because the XLSX reader has no limits and checks no checksum.
fn check_parts(archive: &mut ZipArchive<impl Read + Seek>, meter: &Meter) -> Result<(), Halt> {
    for index in 0..archive.len() {
        let part = archive.by_index(index).map_err(zip_fault)?;
        // A sheet is streamed, and its XML is several times the size of its text. The rest is held.
        let is_sheet = part.name().is_ok_and(|name| name.starts_with("xl/worksheets/"));
        let limit = HELD_BYTES as u64 * if is_sheet { 4 } else { 1 };
        if io::copy(&mut meter.unpacked(part).take(limit + 1), &mut io::sink())? > limit {
            return Err(held_too_large());
        }
    }
    Ok(())
}

fn damaged(error: impl Display) -> Halt {
    Halt::at(
        FeedMalformed::WorkbookDamaged {
            detail: crate::model::text::clip(&error.to_string(), 200).into_owned(),
        },
        1,
    )
}

/// The sheet as CSV with a line for each row.
fn delimited_text(
    workbook: &mut Xlsx<impl Read + Seek>,
    sheet: &str,
    budget: &mut usize,
) -> Result<String, Halt> {
    let mut cells = workbook.worksheet_cells_reader(sheet).map_err(damaged)?;
    let mut text = String::new();
    let mut last = None;
    while let Some(cell) = cells.next_cell().map_err(damaged)? {
        let (value, (row, column)) = (cell_text(cell.get_value()), cell.get_position());
        if value.trim().is_empty() {
            continue;
        }
        if row as usize >= SHEET_ROWS || column as usize >= SHEET_COLUMNS {
            return Err(Halt::at(too_large(), row.saturating_add(1)));
        }
        if last >= Some((row, column)) {
            return Err(damaged("cells out of order"));
        }
        let (last_row, last_column) = last.replace((row, column)).unwrap_or((0, 0));
        let commas = if row == last_row { column - last_column } else { column };
        text.extend(
            std::iter::repeat_n('\n', (row - last_row) as usize)
                .chain(std::iter::repeat_n(',', commas as usize)),
        );
        let _ = write!(text, "\"{}\"", value.replace('"', "\"\""));
        if text.len() > *budget {
            return Err(held_too_large());
        }
    }
    *budget -= text.len();
    Ok(text)
}

/// A number keeps all its digits and a date becomes ISO 8601, however the sheet displays them.
fn cell_text(value: &DataRef) -> String {
    match value {
        DataRef::String(text) | DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            text.clone()
        }
        DataRef::SharedString(text) => (*text).to_owned(),
        DataRef::Int(number) => number.to_string(),
        DataRef::Float(number) => number.to_string(),
        DataRef::Bool(value) => value.to_string(),
        DataRef::DateTime(date) if date.is_datetime() && (1.0..3e6).contains(&date.as_f64()) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            format!("{year:04}-{month:02}-{day:02}")
        }
        DataRef::DateTime(date) => date.as_f64().to_string(),
        DataRef::Error(error) => error.to_string(),
        DataRef::Empty => String::new(),
    }
}
