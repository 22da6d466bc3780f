//! A workbook keeps a date, a time or a percentage as a number, and only its format tells which.

use chrono::{Datelike, Days, NaiveDate};
use foldhash::HashMap;

use super::grid::CellText;
use crate::model::text::is_digits;

/// Excel shows no more.
const MOST_DECIMALS: usize = 30;
/// Fewer zeros pad a volume or a page count, which is better read without them.
const FEWEST_OF_AN_ID: usize = 8;

/// The least that a format shows of a date.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Precision {
    Year,
    Month,
    Day,
}

/// What a format makes of a number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Shape {
    Plain,
    Date(Precision),
    Time,
    Percentage,
    /// Three digits and at least so many decimals, which is how a sheet shows a Dewey number.
    Class {
        decimals: usize,
    },
    /// A whole number of at least so many digits, which is how a sheet shows a tax id.
    Padded {
        digits: usize,
    },
    /// With decimals or a currency.
    Other,
}

/// The formats of an Excel workbook.
#[derive(Default)]
pub struct Formats {
    /// The workbook's own, by id.
    pub codes: HashMap<u32, Shape>,
    /// The id of the format of each cell style.
    pub styles: Vec<u32>,
    /// Days count from 1904, as on the old Macintosh.
    pub is_1904: bool,
}

impl Formats {
    /// A number keeps all its digits and a date becomes ISO 8601, however the sheet displays them.
    pub fn text(&self, number: f64, style: usize) -> CellText {
        const MINUTES_IN_A_DAY: f64 = 1440.0;
        let text = match self.shape(style) {
            Shape::Plain => return number.to_string().into(),
            Shape::Date(least) => self.date(number).map(|date| shown(date, least)),
            Shape::Percentage => Some(format!("{}%", (number * 1e10).round() / 1e8)),
            Shape::Time if (0.0..5.0).contains(&number) => {
                let minutes = (number * MINUTES_IN_A_DAY).round() as u32;
                Some(format!("{}:{:02}", minutes / 60, minutes % 60))
            }
            Shape::Class { decimals } => as_class(number, decimals),
            Shape::Padded { digits } => {
                Some(format!("{number:0digits$}")).filter(|it| is_digits(it))
            }
            Shape::Time | Shape::Other => None,
        };
        CellText::converted(text.unwrap_or_else(|| number.to_string()))
    }

    /// For a cell that holds its date in ISO 8601.
    pub fn iso_text(&self, iso: String, style: usize) -> CellText {
        let date = iso.get(..10).and_then(|day| day.parse().ok());
        let least = if let Shape::Date(least) = self.shape(style) { least } else { Precision::Day };
        CellText::converted(date.map_or(iso, |date| shown(date, least)))
    }

    fn shape(&self, style: usize) -> Shape {
        let Some(id) = self.styles.get(style) else { return Shape::Plain };
        self.codes.get(id).copied().unwrap_or_else(|| built_in(*id))
    }

    fn date(&self, number: f64) -> Option<NaiveDate> {
        let epoch = match self.is_1904 {
            true => NaiveDate::from_ymd_opt(1904, 1, 1),
            false => NaiveDate::from_ymd_opt(1899, 12, 30),
        };
        let date = epoch.filter(|_| (1.0..3e6).contains(&number) && !is_year(number));
        date?.checked_add_days(Days::new(number as u64))
    }
}

/// With the zeros of `070` and `004.60`. No digit is rounded away, and a whole number stays whole.
fn as_class(number: f64, decimals: usize) -> Option<String> {
    let text = (0.0..1000.0).contains(&number).then(|| number.to_string())?;
    Some(match text.split_once('.') {
        Some((whole, fraction)) => format!("{whole:0>3}.{fraction:0<decimals$}"),
        None => format!("{text:0>3}"),
    })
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
fn built_in(id: u32) -> Shape {
    match id {
        0 | 1 | 49 => Shape::Plain,
        9 | 10 => Shape::Percentage,
        17 => Shape::Date(Precision::Month),
        14..=16 | 22 | 27..=31 | 36 | 50..=58 => Shape::Date(Precision::Day),
        18..=21 | 32..=35 | 45..=47 => Shape::Time,
        _ => Shape::Other,
    }
}

/// That of a format such as `[$-C0A]mmmm "de" yyyy`.
pub fn shape_of(code: &str) -> Shape {
    if ["general", "@", "0", ""].contains(&&*code.to_ascii_lowercase()) {
        return Shape::Plain;
    }
    if let ("000", fraction) = code.split_once('.').unwrap_or((code, ""))
        && fraction.len() <= MOST_DECIMALS
        && fraction.chars().all(|c| "0#".contains(c))
    {
        return Shape::Class { decimals: fraction.matches('0').count() };
    }
    let digits = code.matches('0').count();
    if (FEWEST_OF_AN_ID..=MOST_DECIMALS).contains(&digits)
        && code.chars().all(|c| "0-\\\" ".contains(c))
    {
        return Shape::Padded { digits };
    }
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
    match () {
        () if letters.contains('d') => Shape::Date(Precision::Day),
        () if letters.contains(['h', 's']) || code.contains("[h") => Shape::Time,
        () if letters.contains('m') => Shape::Date(Precision::Month),
        () if letters.contains('y') => Shape::Date(Precision::Year),
        () if letters.contains('%') => Shape::Percentage,
        () => Shape::Other,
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
            ("h:mm", 0.465_972_222_2, "11:11"),
            ("000", 70.0, "070"),
            ("000", 4.678, "004.678"),
            ("000.00", 4.6, "004.60"),
            ("000.00", 863.0, "863"),
            ("000.0##", 4.6, "004.6"),
            (r"0000\-000000\-000\-0", 6141703981013.0, "06141703981013"),
            ("0000", 12.0, "12"),
            ("0%", 1.0, "100%"),
            ("0.0%", 0.075, "7.5%"),
        ] {
            let codes = [(164, shape_of(code))].into_iter().collect();
            assert_eq!(
                Formats { codes, styles: vec![164], is_1904: false }.text(number, 0).text,
                text
            );
        }
        let mac = Formats { styles: vec![14], is_1904: true, ..Formats::default() };
        assert_eq!(mac.text(42808.0, 0).text, "2021-03-15");
    }
}
