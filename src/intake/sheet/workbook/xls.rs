//! Workbooks of Excel 97 to 2003: BIFF8 records in a compound file, as [MS-XLS] describes them.

use std::io::{Cursor, Read};

use foldhash::{HashMap, HashSet};

use super::dates::{Formats, shape_of};
use super::grid::{Allowance, CellText, Grid, SharedTexts, Worksheet, damaged};
use crate::intake::Halt;

const FORMULA: u16 = 0x0006;
const END: u16 = 0x000A;
const DATE_1904: u16 = 0x0022;
const PASSWORD: u16 = 0x002F;
const CONTINUE: u16 = 0x003C;
const SHEET: u16 = 0x0085;
const SHORT_NUMBERS: u16 = 0x00BD;
const STYLE: u16 = 0x00E0;
const MERGED_CELLS: u16 = 0x00E5;
const SHARED_TEXTS: u16 = 0x00FC;
const SHARED_LABEL: u16 = 0x00FD;
const NUMBER: u16 = 0x0203;
const LABEL: u16 = 0x0204;
const BOOLEAN_OR_ERROR: u16 = 0x0205;
const FORMULA_TEXT: u16 = 0x0207;
const ROW: u16 = 0x0208;
const SHORT_NUMBER: u16 = 0x027E;
const FORMAT: u16 = 0x041E;
const BEGIN: u16 = 0x0809;

const BIFF_8: u16 = 0x0600;
const WORKSHEET: u16 = 0x0010;

/// None for another kind of compound file, an older workbook, or one with a password.
pub fn read(bytes: &[u8]) -> Result<Option<Vec<Worksheet>>, Halt> {
    let mut file = cfb::CompoundFile::open(Cursor::new(bytes)).map_err(damaged)?;
    let name = if file.is_stream("Workbook") { "Workbook" } else { "Book" };
    let Ok(stream) = file.open_stream(name) else { return Ok(None) };
    let mut records = Vec::new();
    stream.take(bytes.len() as u64).read_to_end(&mut records).map_err(damaged)?;

    let allowance = Allowance::for_file_of(bytes.len() as u64);
    let mut book =
        Book { grid: Grid::new(allowance), texts: SharedTexts::new(allowance), ..Book::default() };
    // A sheet of a chart keeps a copy of the cells that it shows.
    let mut is_worksheet = false;
    let mut rest = &records[..];
    // Charts are streams of their own inside a sheet's.
    let mut depth = 0;
    let mut start = 0;
    while depth > 0 || rest.starts_with(&BEGIN.to_le_bytes()) {
        let offset = records.len() - rest.len();
        let (kind, mut fields) = next_record(&mut rest)?;
        match kind {
            BEGIN if offset == 0 && fields.u16()? != BIFF_8 => return Ok(None),
            PASSWORD => return Ok(None),
            BEGIN if depth == 0 => {
                (depth, start) = (1, offset);
                is_worksheet = offset > 0 && fields.u32()? >> 16 == u32::from(WORKSHEET);
            }
            BEGIN => depth += 1,
            END if depth == 1 => depth = book.end_stream(start).map(|()| 0)?,
            END => depth -= 1,
            _ if depth > 1 => {}
            _ if start == 0 => book.read_global(kind, fields)?,
            _ if is_worksheet => book.read_in_sheet(kind, fields)?,
            _ => {}
        }
    }
    if !book.sheets.is_empty() {
        return Err(damaged("a sheet is missing"));
    }
    Ok(Some(book.grid.into_sheets()))
}

fn cut_short() -> Halt {
    damaged("a record is cut short")
}

/// A record's type, and its fields with those of the records that continue it.
fn next_record<'b>(rest: &mut &'b [u8]) -> Result<(u16, Fields<'b>), Halt> {
    let kind = Fields { bytes: rest, continued: Vec::new() }.u16()?;
    let mut pieces = Vec::new();
    while pieces.is_empty() || rest.starts_with(&CONTINUE.to_le_bytes()) {
        let (&[_, _, low, high], after) = rest.split_first_chunk().ok_or_else(cut_short)?;
        let length = usize::from(u16::from_le_bytes([low, high]));
        let (piece, after) = after.split_at_checked(length).ok_or_else(cut_short)?;
        pieces.push(piece);
        *rest = after;
    }
    pieces.reverse();
    Ok((kind, Fields { bytes: pieces.pop().unwrap_or_default(), continued: pieces }))
}

struct Fields<'b> {
    bytes: &'b [u8],
    /// The next is last.
    continued: Vec<&'b [u8]>,
}

impl Fields<'_> {
    fn is_at_its_end(&self) -> bool {
        self.bytes.is_empty() && self.continued.last().is_none()
    }
    fn u8(&mut self) -> Result<u8, Halt> {
        while self.bytes.is_empty() {
            self.bytes = self.continued.pop().ok_or_else(cut_short)?;
        }
        self.bytes.split_off_first().copied().ok_or_else(cut_short)
    }

    fn array<const N: usize>(&mut self) -> Result<[u8; N], Halt> {
        let mut bytes = [0; N];
        for byte in &mut bytes {
            *byte = self.u8()?;
        }
        Ok(bytes)
    }

    fn u16(&mut self) -> Result<u16, Halt> {
        self.array().map(u16::from_le_bytes)
    }

    fn u32(&mut self) -> Result<u32, Halt> {
        self.array().map(u32::from_le_bytes)
    }

    /// A text with its length in two bytes.
    fn text(&mut self) -> Result<String, Halt> {
        let length = self.u16()?;
        self.text_of_length(length)
    }

    fn text_of_length(&mut self, length: u16) -> Result<String, Halt> {
        const WIDE: u8 = 1;
        const PHONETIC: u8 = 4;
        const RICH: u8 = 8;
        let mut flags = self.u8()?;
        let runs = if flags & RICH != 0 { self.u16()? } else { 0 };
        let phonetic = if flags & PHONETIC != 0 { self.u32()? } else { 0 };
        let mut units = Vec::new();
        for _ in 0..length {
            // Where a text goes on in the next record, it says its width again.
            if self.bytes.is_empty() {
                flags = self.u8()?;
            }
            units.push(if flags & WIDE != 0 { self.u16()? } else { self.u8()?.into() });
        }
        (0..u64::from(runs) * 4 + u64::from(phonetic)).try_for_each(|_| self.u8().map(drop))?;
        Ok(String::from_utf16_lossy(&units))
    }

    /// An "RK" number: the top of a float, or an integer, and perhaps in hundredths.
    fn short_number(&mut self) -> Result<f64, Halt> {
        let bits = self.u32()?;
        let is_integer = bits & 2 != 0;
        let number = match is_integer {
            true => f64::from(bits as i32 >> 2),
            false => f64::from_bits(u64::from(bits & !3) << 32),
        };
        Ok(if bits & 1 != 0 { number / 100.0 } else { number })
    }
}

#[derive(Default)]
struct Book {
    grid: Grid,
    formats: Formats,
    texts: SharedTexts,
    /// The name of each sheet that is yet to come and whether it is hidden, by where it starts.
    sheets: HashMap<usize, (String, bool)>,
    hidden_rows: HashSet<u16>,
    /// That of a formula whose text follows.
    formula_column: Option<usize>,
}

impl Book {
    fn read_global(&mut self, kind: u16, mut fields: Fields) -> Result<(), Halt> {
        match kind {
            DATE_1904 => self.formats.is_1904 = fields.u16()? == 1,
            FORMAT => {
                let id = fields.u16()?;
                self.formats.codes.insert(id.into(), shape_of(&fields.text()?));
            }
            STYLE => self.formats.styles.push(fields.u32()? >> 16),
            SHEET => {
                let start = fields.u32()? as usize;
                let [state, _, length] = fields.array()?;
                self.sheets.insert(start, (fields.text_of_length(length.into())?, state & 3 != 0));
            }
            SHARED_TEXTS => {
                let _uses = fields.u32()?;
                // Some programs count more texts than they write.
                for _ in 0..fields.u32()? {
                    if fields.is_at_its_end() {
                        break;
                    }
                    self.texts.push(&fields.text()?)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn read_in_sheet(&mut self, kind: u16, mut fields: Fields) -> Result<(), Halt> {
        match kind {
            ROW => {
                const COLLAPSED_TO_NOTHING: u8 = 0x20;
                let row = fields.u16()?;
                let [.., flags] = fields.array::<11>()?;
                self.hidden_rows.extend((flags & COLLAPSED_TO_NOTHING != 0).then_some(row));
                Ok(())
            }
            MERGED_CELLS => (0..fields.u16()?).try_for_each(|_| {
                let [first, last, column, _] =
                    [fields.u16()?, fields.u16()?, fields.u16()?, fields.u16()?];
                self.grid.merge(u32::from(first) + 1, u32::from(last) + 1, column.into())
            }),
            FORMULA_TEXT => match self.formula_column.take() {
                Some(column) => self.grid.set(column, fields.text()?),
                None => Ok(()),
            },
            SHORT_NUMBER | SHORT_NUMBERS | NUMBER | LABEL | SHARED_LABEL | BOOLEAN_OR_ERROR
            | FORMULA => self.read_cells(kind, fields),
            _ => Ok(()),
        }
    }

    fn read_cells(&mut self, kind: u16, mut fields: Fields) -> Result<(), Halt> {
        const STYLE_AND_NUMBER: usize = 6;
        let row = fields.u16()?;
        let mut column = usize::from(fields.u16()?);
        self.grid.go_to_row(u32::from(row) + 1, self.hidden_rows.contains(&row))?;
        loop {
            let style = usize::from(fields.u16()?);
            let text = match kind {
                NUMBER => self.formats.text(f64::from_le_bytes(fields.array()?), style),
                LABEL => fields.text()?.into(),
                SHARED_LABEL => self.texts.get(fields.u32()? as usize)?.into(),
                BOOLEAN_OR_ERROR => match fields.array()? {
                    [value, 0] => CellText::converted((value != 0).to_string()),
                    [code, _] => error_text(code),
                },
                FORMULA => self.result(fields.array()?, column, style),
                _ => self.formats.text(fields.short_number()?, style),
            };
            self.grid.set(column, text)?;
            if kind != SHORT_NUMBERS || fields.bytes.len() < STYLE_AND_NUMBER {
                return Ok(());
            }
            column += 1;
        }
    }

    fn result(&mut self, value: [u8; 8], column: usize, style: usize) -> CellText {
        match value {
            [0, .., 0xFF, 0xFF] => {
                self.formula_column = Some(column);
                CellText::default()
            }
            [1, _, truth, .., 0xFF, 0xFF] => CellText::converted((truth != 0).to_string()),
            [2, _, code, .., 0xFF, 0xFF] => error_text(code),
            [.., 0xFF, 0xFF] => CellText::default(),
            number => self.formats.text(f64::from_le_bytes(number), style),
        }
    }

    fn end_stream(&mut self, start: usize) -> Result<(), Halt> {
        self.hidden_rows.clear();
        if start == 0 {
            return Ok(());
        }
        let (name, is_hidden) = self.sheets.remove(&start).unwrap_or_default();
        self.grid.end_sheet(name, is_hidden)
    }
}

fn error_text(code: u8) -> CellText {
    let text = match code {
        0x00 => "#NULL!",
        0x07 => "#DIV/0!",
        0x0F => "#VALUE!",
        0x17 => "#REF!",
        0x1D => "#NAME?",
        0x24 => "#NUM!",
        _ => "#N/A",
    };
    text.to_owned().into()
}
