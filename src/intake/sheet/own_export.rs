//! Recognises the CSV that `export` writes, whose cells are exact and need no guessing.

use crate::model::entry::Status;

/// Its first columns, which programs count on. Any new ones come after them.
pub const EXPORT_HEADINGS: [&str; 19] = [
    "isbn",
    "status",
    "version",
    "title",
    "subtitle",
    "part_number",
    "series",
    "contributors",
    "form",
    "file_format",
    "edition_number",
    "languages",
    "imprint",
    "publisher",
    "country",
    "published",
    "parent",
    "recorded_at",
    "urn",
];

pub fn has_its_headings(names: &[String]) -> bool {
    names.iter().map(String::as_str).take(EXPORT_HEADINGS.len()).eq(EXPORT_HEADINGS)
}

fn cell<'c>(cells: &'c [String], heading: &str) -> Option<&'c String> {
    cells.get(EXPORT_HEADINGS.iter().position(|known| *known == heading)?)
}

/// Whether a row with these `cells` is that of a retired number.
pub fn is_retired(cells: &[String]) -> bool {
    cell(cells, "status").is_some_and(|status| status == Status::Retired.id())
}

pub fn version(cells: &[String]) -> Option<u32> {
    cell(cells, "version")?.parse().ok()
}

/// A cell without the apostrophes that keep a spreadsheet from taking it for a formula or a number.
pub fn unguarded(cell: &str) -> String {
    let part = |text: &'_ str| match text.strip_prefix('\'') {
        Some(rest) if needs_guard(rest) => rest.to_owned(),
        _ => text.to_owned(),
    };
    cell.split(';').map(part).collect::<Vec<_>>().join(";")
}

/// Whether a spreadsheet would take a cell that starts so for a formula, or round it as a number.
pub fn needs_guard(text: &str) -> bool {
    const SIGNS: [char; 8] = ['=', '+', '-', '@', '＝', '＋', '－', '＠'];
    const MOST_EXACT_DIGITS: usize = 11;
    text.trim_start_matches([' ', '"']).starts_with(SIGNS)
        || (text.len() > MOST_EXACT_DIGITS && crate::model::text::is_digits(text))
}
