//! The agency's time zone, which decides what a day is. Times are always stored in UTC.

use chrono::{DateTime, NaiveDate, NaiveDateTime, TimeDelta, Utc};
use chrono_tz::{TZ_VARIANTS, Tz};

use super::text::nearest;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Zone(Tz);

impl Default for Zone {
    fn default() -> Self {
        Self(Tz::UTC)
    }
}

impl Zone {
    /// By its IANA name, such as `America/El_Salvador`. The error has the nearest name.
    pub fn named(name: &str) -> Result<Self, Option<&'static str>> {
        name.parse()
            .map(Self)
            .map_err(|_| nearest(name, TZ_VARIANTS.iter().map(|zone| zone.name())))
    }

    pub fn day_at(self, moment: DateTime<Utc>) -> NaiveDate {
        moment.with_timezone(&self.0).date_naive()
    }

    /// The day of one of the registry's timestamps.
    pub fn day_of(self, timestamp: &str) -> Option<NaiveDate> {
        timestamp.parse().ok().map(|moment| self.day_at(moment))
    }

    /// To the minute, with the zone's abbreviation.
    pub fn show(self, moment: DateTime<Utc>) -> String {
        moment.with_timezone(&self.0).format("%Y-%m-%d %H:%M %Z").to_string()
    }

    /// The same for one of the registry's timestamps.
    pub fn moment(self, timestamp: &str) -> String {
        timestamp.parse().map_or_else(|_| timestamp.to_owned(), |moment| self.show(moment))
    }

    /// To the second, for the name of a file.
    pub fn stamp(self, moment: DateTime<Utc>) -> String {
        moment.with_timezone(&self.0).format("%Y-%m-%d-%H%M%S").to_string()
    }

    /// When the clocks first show this time or, if they skip it, the hour after.
    pub fn when_clocks_show(self, time: NaiveDateTime) -> Option<DateTime<Utc>> {
        let at = |time: NaiveDateTime| time.and_local_timezone(self.0).earliest();
        at(time).or_else(|| at(time.checked_add_signed(TimeDelta::hours(1))?)).map(|it| it.to_utc())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_last_evening_of_a_year_belongs_to_that_year() {
        let zone = Zone::named("America/El_Salvador").unwrap();
        assert_eq!(zone.day_of("2027-01-01T03:00:00Z").unwrap().to_string(), "2026-12-31");
        assert_eq!(zone.moment("2027-01-01T03:00:00Z"), "2026-12-31 21:00 CST");
        assert_eq!(Zone::default().moment("2027-01-01T03:00:00Z"), "2027-01-01 03:00 UTC");
        assert_eq!(Zone::named("America/El Salvador"), Err(Some("America/El_Salvador")));
    }

    #[test]
    fn a_day_with_no_midnight_starts_at_one() {
        let start = Zone::named("America/Santiago")
            .unwrap()
            .when_clocks_show("2024-09-08T00:00:00".parse().unwrap());
        assert_eq!(start.unwrap().to_string(), "2024-09-08 04:00:00 UTC");
    }
}
