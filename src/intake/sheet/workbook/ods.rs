//! OpenDocument spreadsheets, as LibreOffice saves them.

use std::io::{Read, Seek};

use chrono::NaiveDate;
use foldhash::{HashMap, HashSet};
use zip::ZipArchive;

use super::dates::{Precision, is_year, shown};
use super::grid::{Allowance, CellText, Grid, UNCALCULATED, Worksheet};
use super::xml::{Attributes, Step, append, find_part, walk};
use crate::intake::Halt;
use crate::intake::stream::{Meter, held_too_large};
use crate::model::limits::SHEET_COLUMNS;

const MEDIA_TYPE: &[u8] = b"application/vnd.oasis.opendocument.spreadsheet";
const MOST_STYLES: usize = 1 << 18;
/// What holds the text of a cell. Anything else in a cell is a comment or a drawing.
const OF_TEXT: [&str; 4] = ["p", "h", "list", "list-item"];
/// What may stand beside the cells or inside a paragraph, and has text of its own.
const ASIDES: [&str; 14] = [
    "annotation",
    "frame",
    "custom-shape",
    "shapes",
    "dde-links",
    "note",
    "rect",
    "ellipse",
    "circle",
    "line",
    "polygon",
    "path",
    "caption",
    "g",
];

/// Whether the zip is a spreadsheet, and one that no password locks.
pub fn is_one(archive: &mut ZipArchive<impl Read + Seek>) -> bool {
    let mut start = |name, length: usize| {
        let mut bytes = vec![0; length];
        archive.by_name(name).ok()?.read_exact(&mut bytes).ok().map(|()| bytes)
    };
    start("mimetype", MEDIA_TYPE.len()).is_some_and(|kind| kind == MEDIA_TYPE)
        && start("content.xml", 8).is_some_and(|xml| {
            let xml = xml.strip_prefix("\u{FEFF}".as_bytes()).unwrap_or(&xml);
            xml.starts_with(b"<?xml") || xml.starts_with(b"<offi")
        })
}

pub fn read(
    archive: &mut ZipArchive<impl Read + Seek>,
    allowance: Allowance,
    meter: &Meter,
) -> Result<Vec<Worksheet>, Halt> {
    let mut document = Document { grid: Grid::new(allowance), ..Document::default() };
    if find_part(archive, "styles.xml").is_some() {
        walk(archive, "styles.xml", meter, |step| document.styles.read(&step))?;
    }
    walk(archive, "content.xml", meter, |step| document.read(step))?;
    Ok(document.grid.into_sheets())
}

#[derive(Default)]
struct Styles {
    /// The style that is being read.
    open: Option<String>,
    dates: HashMap<String, Precision>,
    /// For a cell style, its number format or else the style that it inherits from.
    sources: HashMap<String, String>,
    hidden_sheets: HashSet<String>,
}

impl Styles {
    fn read(&mut self, step: &Step) -> Result<(), Halt> {
        if self.dates.len() + self.sources.len() + self.hidden_sheets.len() > MOST_STYLES {
            return Err(held_too_large());
        }
        match step {
            Step::Open("date-style" | "style", tag) => {
                self.open = tag.get("name");
                let source = tag.get("data-style-name").or_else(|| tag.get("parent-style-name"));
                self.sources.extend(self.open.clone().zip(source));
            }
            Step::Close("date-style" | "style") => self.open = None,
            Step::Open("year", _) => self.shows(Precision::Year),
            Step::Open("month", _) => self.shows(Precision::Month),
            Step::Open("day", _) => self.shows(Precision::Day),
            Step::Open("table-properties", tag)
                if tag.get("display").as_deref() == Some("false") =>
            {
                self.hidden_sheets.extend(self.open.clone());
            }
            _ => {}
        }
        Ok(())
    }

    fn shows(&mut self, part: Precision) {
        if let Some(name) = self.open.clone() {
            let least = self.dates.entry(name).or_insert(part);
            *least = part.max(*least);
        }
    }

    fn precision(&self, style: Option<&String>) -> Precision {
        const GENERATIONS: usize = 8;
        let ancestors = std::iter::successors(style, |name| self.sources.get(*name));
        let stated = ancestors.take(GENERATIONS).find_map(|name| self.dates.get(name));
        stated.copied().unwrap_or(Precision::Day)
    }
}

#[derive(Default)]
struct Cell {
    /// What a number or a date is, whatever it shows.
    value: Option<String>,
    /// It counts before the paragraphs, which only show it.
    string_value: Option<String>,
    /// It is a percentage or a time, which is best read as it is shown.
    is_as_shown: bool,
    is_open: bool,
    text: String,
    paragraphs: usize,
    is_uncalculated: bool,
    times: usize,
}

#[derive(Default)]
struct Document {
    grid: Grid,
    styles: Styles,
    sheet_name: String,
    sheet_is_hidden: bool,
    column_styles: Vec<Option<String>>,
    row_repeats: u32,
    column: usize,
    cell: Cell,
    is_in_paragraph: bool,
    /// How deep in comments and drawings, whose text is not the cell's.
    aside: usize,
}

impl Document {
    fn read(&mut self, step: Step) -> Result<(), Halt> {
        self.styles.read(&step)?;
        let times = |tag: &Attributes, name| tag.number(name).unwrap_or(1_u32).max(1);
        match step {
            Step::Open(..) if self.aside > 0 => self.aside += 1,
            Step::Close(_) if self.aside > 0 => self.aside -= 1,
            _ if self.aside > 0 => {}
            Step::Open(name, _) if self.is_aside(name) => self.aside = 1,
            Step::Open("table", tag) => {
                self.sheet_name = tag.get("name").unwrap_or_default();
                let style = tag.get("style-name").unwrap_or_default();
                self.sheet_is_hidden = self.styles.hidden_sheets.contains(&style);
                self.column_styles.clear();
            }
            Step::Close("table") => {
                self.grid.end_sheet(std::mem::take(&mut self.sheet_name), self.sheet_is_hidden)?;
            }
            Step::Open("table-column", tag) => {
                let width =
                    self.column_styles.len() + times(&tag, "number-columns-repeated") as usize;
                let style = tag.get("default-cell-style-name").filter(|name| name.len() < 256);
                self.column_styles.resize(width.min(SHEET_COLUMNS), style);
            }
            Step::Open("table-row", tag) => {
                let is_hidden = tag.get("visibility").is_some_and(|state| state != "visible");
                self.grid.go_to_row(self.grid.row_number().saturating_add(1), is_hidden)?;
                self.row_repeats = times(&tag, "number-rows-repeated") - 1;
                self.column = 0;
            }
            Step::Close("table-row") => self.grid.repeat_row(self.row_repeats)?,
            Step::Open("table-cell" | "covered-table-cell", tag) => {
                let row = self.grid.row_number();
                let last_row = row.saturating_add(times(&tag, "number-rows-spanned") - 1);
                self.grid.merge(row, last_row, self.column)?;
                self.cell = Cell {
                    value: self.value(&tag),
                    string_value: tag.get("string-value").filter(|text| !text.is_empty()),
                    is_as_shown: matches!(
                        tag.get("value-type").as_deref(),
                        Some("percentage" | "time")
                    ),
                    is_open: true,
                    is_uncalculated: tag.get("formula").is_some(),
                    times: times(&tag, "number-columns-repeated") as usize,
                    ..Cell::default()
                };
            }
            Step::Close("table-cell") => self.end_cell()?,
            // A merged cell hides what these hold.
            Step::Close("covered-table-cell") => {
                self.column = self.column.saturating_add(std::mem::take(&mut self.cell).times)
            }
            other => self.read_text(other)?,
        }
        Ok(())
    }

    fn is_aside(&self, name: &str) -> bool {
        ASIDES.contains(&name)
            || (self.cell.is_open && !self.is_in_paragraph && !OF_TEXT.contains(&name))
    }

    fn read_text(&mut self, step: Step) -> Result<(), Halt> {
        let more = match step {
            Step::Open("p" | "h", _) => {
                self.is_in_paragraph = true;
                self.cell.is_uncalculated = false;
                self.cell.paragraphs += 1;
                if self.cell.paragraphs > 1 { "\n" } else { "" }
            }
            Step::Close("p" | "h") => {
                self.is_in_paragraph = false;
                ""
            }
            Step::Open("s" | "tab", _) => " ",
            Step::Open("line-break", _) => "\n",
            Step::Text(text) if self.is_in_paragraph => text,
            _ => "",
        };
        append(&mut self.cell.text, more)
    }

    fn value(&self, tag: &Attributes) -> Option<String> {
        match tag.get("value-type")?.as_str() {
            "float" | "currency" | "percentage" => Some(tag.number::<f64>("value")?.to_string()),
            "boolean" => tag.get("boolean-value"),
            "date" => {
                let date: NaiveDate = tag.get("date-value")?.get(..10)?.parse().ok()?;
                let days = (date - NaiveDate::from_ymd_opt(1899, 12, 30)?).num_days();
                if is_year(days as f64) {
                    return Some(days.to_string());
                }
                let own = tag.get("style-name");
                let style = own.as_ref().or_else(|| self.column_styles.get(self.column)?.as_ref());
                Some(shown(date, self.styles.precision(style)))
            }
            _ => None,
        }
    }

    fn end_cell(&mut self) -> Result<(), Halt> {
        let Cell { value, string_value, is_as_shown, text, is_uncalculated, times, .. } =
            std::mem::take(&mut self.cell);
        // An error has the value 0, and says what it is in its text.
        let is_error = text.starts_with("Err:") || (text.starts_with('#') && !text.ends_with('#'));
        let cell = match (value, string_value) {
            _ if is_error => text.into(),
            _ if is_as_shown && !text.is_empty() => CellText::converted(text),
            (Some(value), _) if is_padded_class(&text, &value) => {
                CellText::converted(text.replace(',', "."))
            }
            (Some(value), _) => {
                CellText { is_converted: !text.is_empty() && value != text, text: value }
            }
            (None, Some(string)) => string.into(),
            (None, None) if is_uncalculated => UNCALCULATED.to_owned().into(),
            (None, None) => text.into(),
        };
        let first = self.column;
        self.column = first.saturating_add(times);
        if cell.text.trim().is_empty() {
            return Ok(());
        }
        (first..self.column).try_for_each(|column| self.grid.set(column, cell.clone()))
    }
}

/// Whether a cell shows its `value` with the zeros of a Dewey number, as in `004.60`.
fn is_padded_class(shown: &str, value: &str) -> bool {
    shown.starts_with('0')
        && shown.find(['.', ',']).unwrap_or(shown.len()) == "004".len()
        && shown.replace(',', ".").parse().is_ok_and(|number: f64| number.to_string() == value)
}
