//! A workbook keeps a date as a count of days, and only its format tells it from a number.

use chrono::{Datelike, Days, NaiveDate};
use foldhash::HashMap;

/// The least that a format shows of a date.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precision {
    Year,
    Month,
    Day,
}

/// The formats of an Excel workbook.
#[derive(Default)]
pub struct Formats {
    /// The workbook's own, by id.
    pub codes: HashMap<u32, Option<Precision>>,
    /// The id of the format of each cell style.
    pub styles: Vec<u32>,
    /// Days count from 1904, as on the old Macintosh.
    pub is_1904: bool,
}

impl Formats {
    /// A number keeps all its digits and a date becomes ISO 8601, however the sheet displays them.
    pub fn text(&self, number: f64, style: usize) -> String {
        let precision = self.styles.get(style).and_then(|&id| match self.codes.get(&id) {
            Some(&own) => own,
            None => built_in(id),
        });
        let epoch = match self.is_1904 {
            true => NaiveDate::from_ymd_opt(1904, 1, 1),
            false => NaiveDate::from_ymd_opt(1899, 12, 30),
        };
        let date = epoch.filter(|_| (1.0..3e6).contains(&number) && !is_year(number));
        let date = date.and_then(|epoch| epoch.checked_add_days(Days::new(number as u64)));
        date.zip(precision).map_or_else(|| number.to_string(), |(date, least)| shown(date, least))
    }
}

/// Whether a count of days is rather a year typed into a date cell. Its date would be before 1907.
pub fn is_year(days: f64) -> bool {
    (1000.0..2500.0).contains(&days) && days.fract() == 0.0
}

pub fn shown(date: NaiveDate, precision: Precision) -> String {
    match precision {
        Precision::Year => format!("{:04}", date.year()),
        Precision::Month => format!("{:04}-{:02}", date.year(), date.month()),
        Precision::Day => date.to_string(),
    }
}

/// ECMA-376, part 1, 18.8.30.
fn built_in(id: u32) -> Option<Precision> {
    match id {
        17 => Some(Precision::Month),
        14..=16 | 22 | 27..=31 | 36 | 50..=58 => Some(Precision::Day),
        _ => None,
    }
}

/// What a format such as `[$-C0A]mmmm "de" yyyy` shows of a date.
pub fn precision_of(code: &str) -> Option<Precision> {
    let mut letters = String::new();
    let mut characters = code.chars();
    while let Some(c) = characters.next() {
        match c {
            '"' => drop(characters.find(|&c| c == '"')),
            '[' => drop(characters.find(|&c| c == ']')),
            '\\' | '_' | '*' => drop(characters.next()),
            ';' => break,
            _ => letters.push(c.to_ascii_lowercase()),
        }
    }
    let has_month = letters.contains('m') && !letters.contains(['h', 's']);
    match (letters.contains('d'), has_month, letters.contains('y')) {
        (true, ..) => Some(Precision::Day),
        (_, true, _) => Some(Precision::Month),
        (.., has_year) => has_year.then_some(Precision::Year),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_date_keeps_the_precision_of_its_format() {
        for (code, number, text) in [
            ("dd/mm/yyyy hh:mm", 44270.6, "2021-03-15"),
            (r#"[$-C0A]mmmm\ "de"\ yyyy;@"#, 44270.0, "2021-03"),
            ("YYYY", 44270.0, "2021"),
            ("dd/mm/yyyy", 2021.0, "2021"),
            ("General", 44270.0, "44270"),
            (r#"0.00E+00" días""#, 9789996155017.0, "9789996155017"),
            ("[Red]h:mm", 44270.0, "44270"),
        ] {
            let codes = [(164, precision_of(code))].into_iter().collect();
            assert_eq!(Formats { codes, styles: vec![164], is_1904: false }.text(number, 0), text);
        }
        let mac = Formats { styles: vec![14], is_1904: true, ..Formats::default() };
        assert_eq!(mac.text(42808.0, 0), "2021-03-15");
    }
}
