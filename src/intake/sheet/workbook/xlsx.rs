//! Office Open XML workbooks (ECMA-376). Each part is found through its relationship, wherever in
//! the zip it lies.

use std::io::{Read, Seek};

use zip::ZipArchive;

use super::dates::{Formats, shape_of};
use super::grid::{Allowance, CellText, Grid, SharedTexts, UNCALCULATED, Worksheet, damaged};
use super::xml::{Attributes, Step, append, find_part, walk};
use crate::intake::Halt;
use crate::intake::stream::{Meter, held_too_large};

/// Excel's own limit on styles, and far more than a workbook has of anything else that is listed.
const LONGEST_LIST: usize = 1 << 16;

struct Relationship {
    id: String,
    /// The last word of its type, such as `worksheet`.
    kind: String,
    part: String,
}

/// The name of the workbook's main part, if the zip is such a workbook.
pub fn main_part(archive: &mut ZipArchive<impl Read + Seek>) -> Option<String> {
    const USUAL: &str = "xl/workbook.xml";
    if archive.index_for_name(USUAL).is_some() {
        return Some(USUAL.to_owned());
    }
    let meter = Meter::new(&|_| ());
    let all = relationships(archive, "", &meter).ok()?;
    let main = all.into_iter().find(|it| it.kind == "officeDocument")?.part;
    let parts = relationships(archive, &main, &meter).ok()?;
    (main.ends_with(".xml") && parts.iter().any(|it| it.kind == "worksheet")).then_some(main)
}

fn push<T>(list: &mut Vec<T>, item: T) -> Result<(), Halt> {
    list.push(item);
    if list.len() > LONGEST_LIST { Err(held_too_large()) } else { Ok(()) }
}

fn relationships(
    archive: &mut ZipArchive<impl Read + Seek>,
    part: &str,
    meter: &Meter,
) -> Result<Vec<Relationship>, Halt> {
    let (folder, name) = part.split_at(part.rfind('/').map_or(0, |slash| slash + 1));
    let mut all = Vec::new();
    walk(archive, &format!("{folder}_rels/{name}.rels"), meter, |step| {
        let Step::Open("Relationship", tag) = step else { return Ok(()) };
        let [id, kind, target] =
            ["Id", "Type", "Target"].map(|key| tag.get(key).unwrap_or_default());
        let kind = kind.rsplit('/').next().unwrap_or_default().to_owned();
        push(&mut all, Relationship { id, kind, part: resolve(folder, &target) })
    })?;
    Ok(all)
}

fn resolve(folder: &str, target: &str) -> String {
    let start = if target.starts_with('/') { "" } else { folder };
    let mut steps = Vec::new();
    for step in start.split('/').chain(target.split(['/', '\\'])) {
        match step {
            "" | "." => {}
            ".." => drop(steps.pop()),
            _ => steps.push(step),
        }
    }
    steps.join("/")
}

pub fn read(
    archive: &mut ZipArchive<impl Read + Seek>,
    main_part: &str,
    allowance: Allowance,
    meter: &Meter,
) -> Result<Vec<Worksheet>, Halt> {
    let parts = relationships(archive, main_part, meter)?;
    let mut formats = Formats::default();
    let mut sheets = Vec::new();
    let mut awaits_calculation = false;
    walk(archive, main_part, meter, |step| match step {
        Step::Open("workbookPr", tag) => {
            formats.is_1904 |= tag.is_set("date1904");
            Ok(())
        }
        Step::Open("calcPr", tag) => {
            awaits_calculation = tag.is_set("fullCalcOnLoad");
            Ok(())
        }
        Step::Open("sheet", tag) => {
            push(&mut sheets, ["name", "id", "state"].map(|key| tag.get(key)))
        }
        _ => Ok(()),
    })?;
    let mut texts = SharedTexts::new(allowance);
    let first_of = |kind| parts.iter().find(|it| it.kind == kind).map(|it| it.part.as_str());
    if let Some(part) = first_of("styles").filter(|part| find_part(archive, part).is_some()) {
        let mut is_in_cell_styles = false;
        walk(archive, part, meter, |step| read_style(step, &mut is_in_cell_styles, &mut formats))?;
    }
    let shared = first_of("sharedStrings").unwrap_or("xl/sharedStrings.xml");
    if find_part(archive, shared).is_some() {
        let mut text = RichText::default();
        walk(archive, shared, meter, |step| match step {
            Step::Close("si") => texts.push(&text.take()),
            other => text.read(&other),
        })?;
    }
    let mut grid = Grid::new(allowance);
    // A module of macros is listed with no part.
    for [name, id, state] in sheets.into_iter().filter(|[_, id, _]| id.as_deref() != Some("")) {
        let part = parts.iter().find(|it| Some(&it.id) == id.as_ref());
        let part = part.ok_or_else(|| damaged("a sheet is missing"))?;
        if part.kind == "worksheet" {
            let cell = Cell::default();
            let mut sheet = Sheet {
                grid: &mut grid,
                formats: &formats,
                texts: &texts,
                awaits_calculation,
                cell,
            };
            walk(archive, &part.part, meter, |step| sheet.read(step))?;
            let is_hidden = state.is_some_and(|state| state != "visible");
            grid.end_sheet(name.unwrap_or_default(), is_hidden)?;
        }
    }
    Ok(grid.into_sheets())
}

fn read_style(step: Step, is_in_cell_styles: &mut bool, formats: &mut Formats) -> Result<(), Halt> {
    match step {
        Step::Open("numFmt", tag) if formats.codes.len() < LONGEST_LIST => {
            if let Some((id, code)) = tag.number("numFmtId").zip(tag.get("formatCode")) {
                // Conditional formats, which come later, use the same ids again.
                formats.codes.entry(id).or_insert_with(|| shape_of(&code));
            }
        }
        Step::Open("cellXfs", _) => *is_in_cell_styles = true,
        Step::Close("cellXfs") => *is_in_cell_styles = false,
        Step::Open("xf", tag) if *is_in_cell_styles => {
            push(&mut formats.styles, tag.number("numFmtId").unwrap_or(0))?;
        }
        _ => {}
    }
    Ok(())
}

/// The text of `t` and `v` elements, without phonetic guides.
#[derive(Default)]
struct RichText {
    text: String,
    is_in_text: bool,
    is_in_guide: bool,
    /// Any `v` is only a copy of it.
    is_inline: bool,
}

impl RichText {
    fn read(&mut self, step: &Step) -> Result<(), Halt> {
        match step {
            Step::Open("is", _) => *self = Self { is_inline: true, ..Self::default() },
            Step::Open("v", _) => self.is_in_text = !self.is_inline,
            Step::Open("t", _) => self.is_in_text = true,
            Step::Close("t" | "v") => self.is_in_text = false,
            Step::Open("rPh", _) => self.is_in_guide = true,
            Step::Close("rPh") => self.is_in_guide = false,
            Step::Text(text) if self.is_in_text && !self.is_in_guide => {
                append(&mut self.text, text)?
            }
            _ => {}
        }
        Ok(())
    }

    /// With each escape such as `_x000D_` as its character.
    fn take(&mut self) -> String {
        let written = std::mem::take(&mut self.text);
        if !written.contains("_x") {
            return written;
        }
        // Two escapes may be the halves of one character.
        let mut units = Vec::new();
        let mut rest = written.as_str();
        while let Some((before, after)) = rest.split_once("_x") {
            let digits = after.get(..5).and_then(|escape| escape.strip_suffix('_'));
            let escaped = digits.and_then(|hex| u16::from_str_radix(hex, 16).ok());
            units.extend(before.encode_utf16());
            match escaped {
                Some(unit) => units.push(unit),
                None => units.extend("_x".encode_utf16()),
            }
            rest = if escaped.is_some() { &after[5..] } else { after };
        }
        units.extend(rest.encode_utf16());
        String::from_utf16_lossy(&units)
    }
}

#[derive(Default)]
struct Cell {
    /// The one that a cell without a reference would have.
    next_column: usize,
    kind: Option<String>,
    style: usize,
    has_formula: bool,
    has_value: bool,
    text: RichText,
}

struct Sheet<'w> {
    grid: &'w mut Grid,
    formats: &'w Formats,
    texts: &'w SharedTexts,
    /// Its program could not calculate, and has left that to the next one.
    awaits_calculation: bool,
    cell: Cell,
}

impl Sheet<'_> {
    fn read(&mut self, step: Step) -> Result<(), Halt> {
        self.cell.text.read(&step)?;
        match step {
            Step::Open("row", tag) => {
                let number = tag.number("r").unwrap_or(self.grid.row_number().saturating_add(1));
                self.cell.next_column = 0;
                self.grid.go_to_row(number, tag.is_set("hidden"))?;
            }
            Step::Open("c", tag) => self.start_cell(&tag)?,
            Step::Open("f", _) => self.cell.has_formula = true,
            Step::Open("v", _) => self.cell.has_value = true,
            Step::Close("c") => {
                let text = self.value()?;
                self.grid.set(self.cell.next_column.saturating_sub(1), text)?;
            }
            Step::Open("mergeCell", tag) => {
                let area = tag.get("ref").unwrap_or_default();
                let corners =
                    area.split_once(':').and_then(|(first, last)| place(first).zip(place(last)));
                if let Some(((column, first_row), (_, last_row))) = corners {
                    self.grid.merge(first_row, last_row, column)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn start_cell(&mut self, tag: &Attributes) -> Result<(), Halt> {
        let mut column = self.cell.next_column;
        if let Some(reference) = tag.get("r") {
            let (stated, row) = place(&reference).ok_or_else(|| damaged("a cell has no place"))?;
            self.grid.go_to_row(row, false)?;
            column = stated;
        }
        let style = tag.number("s").unwrap_or(0);
        self.cell = Cell { next_column: column + 1, kind: tag.get("t"), style, ..Cell::default() };
        Ok(())
    }

    fn value(&mut self) -> Result<CellText, Halt> {
        let text = self.cell.text.take();
        let Cell { has_formula, has_value, style, .. } = self.cell;
        let kind = self.cell.kind.as_deref();
        let gives_empty_text = has_value && kind == Some("str");
        let is_no_result =
            (text.is_empty() && !gives_empty_text) || (text == "0" && self.awaits_calculation);
        Ok(match kind {
            _ if has_formula && is_no_result => UNCALCULATED.to_owned().into(),
            _ if text.is_empty() => text.into(),
            Some("s") => self.texts.get(text.trim().parse().map_err(damaged)?)?.into(),
            Some("b") => CellText::converted((text == "1").to_string()),
            Some("d") => self.formats.iso_text(text, style),
            None | Some("n") => {
                text.trim().parse().map_or(text.into(), |it| self.formats.text(it, style))
            }
            Some(_) => text.into(),
        })
    }
}

/// The column's index and the row's number in a reference such as `AB12`.
fn place(reference: &str) -> Option<(usize, u32)> {
    let (letters, digits) = reference.split_at(reference.find(|c: char| !c.is_ascii_alphabetic())?);
    let column = letters.bytes().take(4).fold(0, |column, letter| {
        column * 26 + usize::from(letter.to_ascii_uppercase() - b'A') + 1
    });
    Some((column.checked_sub(1)?, digits.parse().ok()?))
}
