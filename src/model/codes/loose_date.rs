//! Dates as people write them, outside any ONIX format.

use chrono::{Days, NaiveDate, NaiveTime, TimeDelta};

use super::PublicationDate;
use crate::model::text::{fold, is_digits};
use crate::model::vocabulary::Topic;
use crate::model::zone::Zone;

/// From 1954 to 2064, as a spreadsheet counts days.
const SERIALS: std::ops::Range<u32> = 20_000..60_000;

/// Which comes first in a date such as `03/04/2021`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum DateOrder {
    Dmy,
    Mdy,
}

/// The readings of a date.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LooseDate {
    /// ISO 8601 with its hyphens, and perhaps a time of day.
    Iso(PublicationDate),
    /// Plain in any order: the year is first, the month has a name, or day and month are equal.
    Plain(PublicationDate),
    /// Only this order gives a real date.
    Ordered(PublicationDate, DateOrder),
    Either {
        dmy: PublicationDate,
        mdy: PublicationDate,
    },
    /// The century is left to guess.
    ShortYear,
    /// A count of days, as a spreadsheet shows a date that has lost its format.
    Serial,
    /// It has the shape of a date, and the calendar has no such day.
    Impossible,
    Unknown,
}

impl LooseDate {
    pub fn read(text: &str) -> Self {
        Self::read_up_to(text, None)
    }

    /// For a date that cannot be after `this_year`, which settles a year of two digits. A
    /// spreadsheet's count of days is read too.
    pub fn read_past(text: &str, this_year: u32) -> Self {
        match day_of_serial(text) {
            Some(day) => Self::Plain(PublicationDate::on(day)),
            None => Self::read_up_to(text, Some(this_year)),
        }
    }

    fn read_up_to(text: &str, last_year: Option<u32>) -> Self {
        let text = without_time(text);
        if let Some(date) =
            PublicationDate::from_iso(text).or_else(|| PublicationDate::from_onix(text, 0).ok())
        {
            return Self::Iso(date);
        }
        let folded = fold(text);
        let words = folded.split(' ').filter(|word| !matches!(*word, "de" | "del" | "of"));
        let (numbers, names): (Vec<_>, Vec<_>) =
            words.map(without_ordinal).partition(|word| is_digits(word));
        let mut numbers: Vec<(u32, usize)> =
            numbers.iter().map(|word| (word.parse().unwrap_or(0), word.len())).collect();
        let plain = |date: Option<PublicationDate>| date.map_or(Self::Impossible, Self::Plain);
        let month = match names[..] {
            [] => None,
            [name] if month_named(name).is_some() => month_named(name),
            _ => return Self::Unknown,
        };
        // In "ene-05" the number may be the day, and in "ene-99" it cannot.
        if let (None, [(_, 1..=2), (_, 1..=2), year @ (_, 2)])
        | (Some(_), [(_, 1..=2), year @ (_, 2)] | [year @ (32.., 2)]) = (month, &mut numbers[..])
            && let Some(last) = last_year
        {
            *year = (last.saturating_sub((last + 100 - year.0) % 100), 4);
        }
        match (month, &numbers[..]) {
            (None, &[(year, 4), (month, 1..=2), (day, 1..=2)])
            | (Some(month), &[(day, 1..=2), (year, 4)] | &[(year, 4), (day, 1..=2)]) => {
                plain(PublicationDate::day(year, month, day))
            }
            (None, &[(year, 4), (month, 1..=2)] | &[(month, 1..=2), (year, 4)])
            | (Some(month), &[(year, 4)]) => plain(PublicationDate::month(year, month)),
            (None, &[(first, 1..=2), (second, 1..=2), (year, 4)]) => {
                Self::from_day_and_month(first, second, year)
            }
            (None, &[(_, 1..=2), (_, 1..=2), (_, 2)]) | (Some(_), &[(_, 1..=2), (_, 2)]) => {
                Self::ShortYear
            }
            (None, &[(days, 5)]) if SERIALS.contains(&days) => Self::Serial,
            _ => Self::Unknown,
        }
    }

    fn from_day_and_month(first: u32, second: u32, year: u32) -> Self {
        match (PublicationDate::day(year, second, first), PublicationDate::day(year, first, second))
        {
            (Some(dmy), Some(mdy)) if dmy == mdy => Self::Plain(dmy),
            (Some(dmy), Some(mdy)) => Self::Either { dmy, mdy },
            (Some(date), None) => Self::Ordered(date, DateOrder::Dmy),
            (None, Some(date)) => Self::Ordered(date, DateOrder::Mdy),
            (None, None) => Self::Impossible,
        }
    }

    /// The one date that this is, given what is known of the order.
    pub fn settled(self, order: Option<DateOrder>) -> Option<PublicationDate> {
        match (self, order) {
            (Self::Iso(date) | Self::Plain(date) | Self::Ordered(date, _), _)
            | (Self::Either { dmy: date, .. }, Some(DateOrder::Dmy))
            | (Self::Either { mdy: date, .. }, Some(DateOrder::Mdy)) => Some(date),
            _ => None,
        }
    }
}

/// The fraction of such a number is the time of day.
fn day_of_serial(text: &str) -> Option<NaiveDate> {
    let (days, fraction) = text.split_once(['.', ',']).unwrap_or((text, "0"));
    let days = days.parse().ok().filter(|days| SERIALS.contains(days) && is_digits(fraction))?;
    NaiveDate::from_ymd_opt(1899, 12, 30)?.checked_add_days(Days::new(u64::from(days)))
}

/// The day in `zone`, if the `text` of `date` goes on to give a time and a zone of its own.
pub fn day_in_zone(text: &str, date: PublicationDate, zone: Zone) -> Option<PublicationDate> {
    let time = text.get(without_time(text).len() + 1..)?.replace(' ', "");
    let time = time.replace("UTC", "Z").replace("GMT", "Z").replace("Z+", "+").replace("Z-", "-");
    if !date.is_exact() || !time.contains(['Z', '+', '-']) {
        return None;
    }
    let since_midnight = TimeDelta::try_seconds(super::time::seconds_into_utc_day(&time)?)?;
    let moment = date.earliest().and_time(NaiveTime::MIN).checked_add_signed(since_midnight)?;
    Some(PublicationDate::on(zone.day_at(moment.and_utc())))
}

/// Drops `T12:00:00`, `T1200` or ` 0:00` from the end of a date.
fn without_time(text: &str) -> &str {
    let after_t = text.split_once('T').filter(|(day, time)| {
        day.ends_with(|c: char| c.is_ascii_digit())
            && super::time::seconds_into_utc_day(time).is_some()
    });
    let after_space = || text.split_once(':').and_then(|(before, _)| before.rsplit_once(' '));
    after_t.or_else(after_space).map_or(text, |(day, _)| day)
}

fn without_ordinal(word: &str) -> &str {
    ["st", "nd", "rd", "th", "o", "er", "ro"]
        .iter()
        .find_map(|end| word.strip_suffix(end).filter(|rest| is_digits(rest)))
        .unwrap_or(word)
}

fn month_named(word: &str) -> Option<u32> {
    Topic::Month.meaning(word)?.parse().ok()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates_with_one_reading() {
        for text in [
            "2021-03-15",
            "2021-03-15T00:00:00",
            "20210315T1200",
            "2021/3/15",
            "15/03/2021",
            "3/15/2021 12:00 AM",
            "15.3.2021",
            "15 de marzo de 2021",
            "March 15th, 2021",
            "15-Mar-2021",
            "15 MAR 2021",
        ] {
            assert_eq!(
                LooseDate::read(text).settled(None),
                PublicationDate::day(2021, 3, 15),
                "{text}"
            );
        }
        assert_eq!(LooseDate::read("marzo 2021").settled(None), PublicationDate::month(2021, 3));
    }

    #[test]
    fn dates_without_one() {
        let either = LooseDate::read("03/04/2021");
        assert_eq!(either.settled(None), None);
        assert_eq!(either.settled(Some(DateOrder::Dmy)), PublicationDate::day(2021, 4, 3));
        assert_eq!(either.settled(Some(DateOrder::Mdy)), PublicationDate::day(2021, 3, 4));
        assert_eq!(LooseDate::read("15/03/21"), LooseDate::ShortYear);
        assert_eq!(LooseDate::read("44270"), LooseDate::Serial);
        assert_eq!(LooseDate::read("2021-02-30"), LooseDate::Impossible);
        assert_eq!(LooseDate::read("soon"), LooseDate::Unknown);
    }
}
