//! [`PublicationDate`]: a real Gregorian date, kept at the precision that the publisher gave.

use std::{fmt, io};

use borsh::{BorshDeserialize, BorshSerialize};
use chrono::{Datelike, Months, NaiveDate, Weekday};
use serde::{Deserialize, Serialize};

use crate::model::text::is_digits;

/// The unit in which a date is stated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, BorshSerialize, BorshDeserialize)]
pub enum Period {
    Day,
    Month,
    Week,
    Quarter,
    Season,
    Year,
}

/// In the order of ONIX list 55: codes 00 to 05 are one of these, and 06 to 11 a span of them.
const PERIODS: [Period; 6] =
    [Period::Day, Period::Month, Period::Week, Period::Quarter, Period::Season, Period::Year];

/// A day, month, week, quarter, season or year, or a span of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(try_from = "String")]
pub struct PublicationDate {
    period: Period,
    /// The first day of the first period.
    start: NaiveDate,
    /// The first day of the last period of a span.
    end: Option<NaiveDate>,
}

/// Why a text is not a date in its stated format.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DateError {
    /// It does not look like this pattern.
    Shape(&'static str),
    /// The calendar has no such day, month, week or quarter.
    Calendar,
    /// A span that ends before it starts.
    Backwards,
    /// The format is free text or the Hijri calendar.
    NotIso,
}

impl Period {
    fn pattern(self, span: bool) -> &'static str {
        let twice = match self {
            Self::Day => "YYYYMMDDYYYYMMDD",
            Self::Month => "YYYYMMYYYYMM",
            Self::Week => "YYYYWWYYYYWW",
            Self::Quarter => "YYYYQYYYYQ",
            Self::Season => "YYYYSYYYYS",
            Self::Year => "YYYYYYYY",
        };
        if span { twice } else { &twice[..twice.len() / 2] }
    }

    /// The first day of the period that `digits`, of the right length, name.
    fn first_day(self, digits: &str) -> Option<NaiveDate> {
        let (year, rest) = digits.split_at(4);
        let year = year.parse().ok().filter(|&year| year > 0)?;
        let rest = rest.parse::<u32>().unwrap_or(0);
        match self {
            Self::Day => NaiveDate::from_ymd_opt(year, rest / 100, rest % 100),
            Self::Month => NaiveDate::from_ymd_opt(year, rest, 1),
            Self::Week => NaiveDate::from_isoywd_opt(year, rest, Weekday::Mon),
            // A season's months depend on the hemisphere, so it is kept as the quarter of its
            // number.
            Self::Quarter | Self::Season => {
                NaiveDate::from_ymd_opt(year, (rest * 3).checked_sub(2)?, 1)
            }
            Self::Year => NaiveDate::from_ymd_opt(year, 1, 1),
        }
    }

    fn write(self, day: NaiveDate, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let year = day.year();
        let month = day.month();
        match self {
            Self::Day => write!(f, "{year:04}-{month:02}-{:02}", day.day()),
            Self::Month => write!(f, "{year:04}-{month:02}"),
            Self::Week => write!(f, "{:04}-W{:02}", day.iso_week().year(), day.iso_week().week()),
            Self::Quarter => write!(f, "{year:04}-Q{}", month.div_ceil(3)),
            Self::Season => write!(f, "{year:04}-S{}", month.div_ceil(3)),
            Self::Year => write!(f, "{year:04}"),
        }
    }
}

impl PublicationDate {
    /// Parses `text` in the `format` of ONIX list 55. A time of day is checked and dropped.
    pub fn from_onix(text: &str, format: usize) -> Result<Self, DateError> {
        match format {
            0..=11 => Self::from_digits(text, PERIODS[format % 6], format >= 6),
            13 | 14 => {
                let (pattern, length) =
                    if format == 13 { ("YYYYMMDDThhmm", 4) } else { ("YYYYMMDDThhmmss", 6) };
                let (day, time) = text.split_once('T').ok_or(DateError::Shape(pattern))?;
                if time.bytes().take_while(u8::is_ascii_digit).count() != length {
                    return Err(DateError::Shape(pattern));
                }
                super::time::seconds_into_utc_day(time).ok_or(DateError::Calendar)?;
                Self::from_digits(day, Period::Day, false)
            }
            _ => Err(DateError::NotIso),
        }
    }

    fn from_digits(digits: &str, period: Period, span: bool) -> Result<Self, DateError> {
        let pattern = period.pattern(span);
        if digits.len() != pattern.len() || !is_digits(digits) {
            return Err(DateError::Shape(pattern));
        }
        let (first, last) = digits.split_at(period.pattern(false).len());
        let first_day = |digits| period.first_day(digits).ok_or(DateError::Calendar);
        let start = first_day(first)?;
        let end = span.then(|| first_day(last)).transpose()?;
        if end.is_some_and(|end| end < start) {
            Err(DateError::Backwards)
        } else {
            Ok(Self { period, start, end })
        }
    }

    /// Parses the form that [`fmt::Display`] writes, such as `2021-03-15`, `2021-W11` or
    /// `2021/2022`.
    pub fn from_iso(text: &str) -> Option<Self> {
        let first = text.split('/').next()?;
        let period = match (first.len(), first.as_bytes().get(5)) {
            (_, Some(b'W')) => Period::Week,
            (_, Some(b'Q')) => Period::Quarter,
            (_, Some(b'S')) => Period::Season,
            (4, _) => Period::Year,
            (7, _) => Period::Month,
            _ => Period::Day,
        };
        Self::from_digits(&digits_of(text), period, first != text)
            .ok()
            .filter(|date| date.to_string() == text)
    }

    pub fn day(year: u32, month: u32, day: u32) -> Option<Self> {
        Self::from_digits(&format!("{year:04}{month:02}{day:02}"), Period::Day, false).ok()
    }

    pub fn on(day: NaiveDate) -> Self {
        Self { period: Period::Day, start: day, end: None }
    }

    pub fn month(year: u32, month: u32) -> Option<Self> {
        Self::from_digits(&format!("{year:04}{month:02}"), Period::Month, false).ok()
    }

    /// The digits that ONIX writes.
    pub fn onix_digits(self) -> String {
        digits_of(&self.to_string())
    }

    /// The code of ONIX list 55 for [`Self::onix_digits`].
    pub fn onix_format(self) -> usize {
        self.period as usize + if self.end.is_some() { PERIODS.len() } else { 0 }
    }

    /// As `2026-03`, if it is a day or a month.
    pub fn year_and_month(self) -> Option<String> {
        matches!(self.period, Period::Day | Period::Month)
            .then(|| self.start.format("%Y-%m").to_string())
    }

    pub fn is_exact(self) -> bool {
        self.period == Period::Day && self.end.is_none()
    }

    /// The first day that the date can mean.
    pub fn earliest(self) -> NaiveDate {
        self.start
    }

    /// The last day of its month or year, or else the first day that it can mean.
    pub fn latest(self) -> NaiveDate {
        let months = match self.period {
            Period::Month => 1,
            Period::Year => 12,
            _ => return self.start,
        };
        let next = self.start.checked_add_months(Months::new(months));
        next.and_then(|day| day.pred_opt()).unwrap_or(self.start)
    }

    /// Whether it can be the day, the month or the year in which an agency did something.
    pub fn is_in_isbn_history(self, today: NaiveDate) -> bool {
        /// The first Standard Book Numbers were given in this year.
        const FIRST_YEAR: i32 = 1966;
        matches!(self.period, Period::Day | Period::Month | Period::Year)
            && self.end.is_none()
            && self.year() >= FIRST_YEAR
            && self.start <= today
    }

    pub fn year(self) -> i32 {
        if self.period == Period::Week { self.start.iso_week().year() } else { self.start.year() }
    }
}

fn digits_of(text: &str) -> String {
    text.chars().filter(char::is_ascii_digit).collect()
}

impl fmt::Display for PublicationDate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.period.write(self.start, f)?;
        self.end.map_or(Ok(()), |end| f.write_str("/").and_then(|()| self.period.write(end, f)))
    }
}

impl TryFrom<String> for PublicationDate {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        Self::from_iso(&text).ok_or_else(|| format!("{text:?} is not a date"))
    }
}

impl Serialize for PublicationDate {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

impl BorshSerialize for PublicationDate {
    fn serialize<W: io::Write>(&self, writer: &mut W) -> io::Result<()> {
        let days = (self.start.to_epoch_days(), self.end.map(|end| end.to_epoch_days()));
        BorshSerialize::serialize(&(self.period, days), writer)
    }
}

impl BorshDeserialize for PublicationDate {
    fn deserialize_reader<R: io::Read>(reader: &mut R) -> io::Result<Self> {
        let (period, start, end): (_, _, Option<_>) = BorshDeserialize::deserialize_reader(reader)?;
        let day = |days| NaiveDate::from_epoch_days(days).ok_or(io::ErrorKind::InvalidData);
        Ok(Self { period, start: day(start)?, end: end.map(day).transpose()? })
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    #[test]
    fn every_format_of_list_55() {
        for (format, text, expected) in [
            (0, "20240229", Ok("2024-02-29")),
            (1, "202103", Ok("2021-03")),
            (2, "202053", Ok("2020-W53")),
            (2, "202501", Ok("2025-W01")),
            (3, "20214", Ok("2021-Q4")),
            (4, "20211", Ok("2021-S1")),
            (5, "2021", Ok("2021")),
            (6, "2021031520210401", Ok("2021-03-15/2021-04-01")),
            (11, "20212022", Ok("2021/2022")),
            (13, "20210315T2359-0600", Ok("2021-03-15")),
            (14, "20210315T120000Z", Ok("2021-03-15")),
            (0, "19000229", Err(DateError::Calendar)),
            (0, "00000101", Err(DateError::Calendar)),
            (2, "202153", Err(DateError::Calendar)),
            (3, "20215", Err(DateError::Calendar)),
            (3, "20210", Err(DateError::Calendar)),
            (13, "20210315T2460", Err(DateError::Calendar)),
            (11, "20222021", Err(DateError::Backwards)),
            (5, "20210315", Err(DateError::Shape("YYYY"))),
            (20, "14420801", Err(DateError::NotIso)),
        ] {
            let parsed = PublicationDate::from_onix(text, format).map(|date| date.to_string());
            assert_eq!(parsed, expected.map(str::to_owned), "{text}");
        }
    }

    proptest! {
        #![proptest_config(seeded(4000))]

        #[test]
        fn a_day_is_valid_when_the_calendar_has_it(year in 1..3000u32, month in 0..14u32, day in 0..33u32) {
            let leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
            let days = [0, 31, 28 + u32::from(leap), 31, 30, 31, 30, 31, 31, 30, 31, 30, 31, 0][month as usize];
            let parsed = PublicationDate::from_onix(&format!("{year:04}{month:02}{day:02}"), 0);
            prop_assert_eq!(parsed.is_ok(), (1..=days).contains(&day));
        }

        #[test]
        fn a_date_survives_storage_and_export(text in "([12][0-9]{3}([1-4]|[01][0-9]([0-2][0-9])?)?){1,2}") {
            for date in (0..12).filter_map(|format| PublicationDate::from_onix(&text, format).ok()) {
                prop_assert_eq!(PublicationDate::from_iso(&date.to_string()), Some(date));
                prop_assert_eq!(date.onix_digits(), text.clone());
                prop_assert_eq!(PublicationDate::from_onix(&text, date.onix_format()), Ok(date));
            }
        }
    }
}
