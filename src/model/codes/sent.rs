//! When a message was sent, which decides whether it is stale.

use super::PublicationDate;
use super::time::seconds_into_utc_day;
use crate::model::text::is_digits;

const DAY: i64 = 86_400;

/// The moments that a `SentDateTime` can mean, in seconds since 1970. A time with no zone counts as
/// UTC.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Sent {
    pub earliest: i64,
    /// The end of the day, for a date with no time.
    pub latest: i64,
}

impl Sent {
    /// Reads ONIX 3's `20240110T0900Z`, ONIX 2.1's `202401100900`, or ISO 8601 with its
    /// punctuation.
    pub fn read(text: &str) -> Option<Self> {
        let (day, time) = match text.split_once(['T', ' ']) {
            Some(parts) => parts,
            None if is_digits(text) => text.split_at_checked(8)?,
            None => (text, ""),
        };
        let day = PublicationDate::from_onix(&day.replace('-', ""), 0).ok()?.earliest();
        let midnight = day.and_time(chrono::NaiveTime::MIN).and_utc().timestamp();
        if time.is_empty() {
            return Some(Self { earliest: midnight, latest: midnight + DAY - 1 });
        }
        let moment = midnight + seconds_into_utc_day(time)?;
        Some(Self::at(moment))
    }

    pub fn at(moment: i64) -> Self {
        Self { earliest: moment, latest: moment }
    }

    /// The form that ONIX 3 writes.
    pub fn onix(self) -> String {
        let format = if self.earliest == self.latest { "%Y%m%dT%H%M%SZ" } else { "%Y%m%d" };
        chrono::DateTime::from_timestamp(self.earliest, 0)
            .unwrap_or_default()
            .format(format)
            .to_string()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_spelling_of_one_moment() {
        for text in [
            "20240110T0900Z",
            "20240110T0300-0600",
            "202401100900",
            "2024-01-10T10:00:00.5+01:00",
            "20240110T090000",
        ] {
            assert_eq!(
                Sent::read(text).map(Sent::onix).as_deref(),
                Some("20240110T090000Z"),
                "{text}"
            );
        }
    }

    #[test]
    fn a_date_covers_its_whole_day() {
        let (day, evening) =
            (Sent::read("20240110").unwrap(), Sent::read("20240110T2300").unwrap());
        assert!(day.earliest < evening.earliest && evening.latest < day.latest);
        assert_eq!(
            [Sent::read("20240230"), Sent::read("today"), Sent::read("20240110T25")],
            [None; 3]
        );
    }
}
