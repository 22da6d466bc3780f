//! Times of day, as ONIX and ISO 8601 write them.

use crate::model::text::is_digits;

/// Reads `hhmm` or `hhmmss`, with or without colons, a fraction and a zone.
pub(super) fn seconds_into_utc_day(time: &str) -> Option<i64> {
    let time = time.replace(':', "");
    let (local, zone) = time.split_at(time.find(['Z', '+', '-']).unwrap_or(time.len()));
    let offset = match zone.split_at_checked(1) {
        None | Some(("Z", "")) => 0,
        Some(("+", offset)) => clock_seconds(&format!("{offset:0<4}"))?,
        Some(("-", offset)) => -clock_seconds(&format!("{offset:0<4}"))?,
        Some(_) => return None,
    };
    Some(clock_seconds(local.split('.').next()?)? - offset)
}

fn clock_seconds(digits: &str) -> Option<i64> {
    let clock: i64 = format!("{digits:0<6}")
        .parse()
        .ok()
        .filter(|_| matches!(digits.len(), 4 | 6) && is_digits(digits))?;
    let hours = clock / 10_000;
    let minutes = clock / 100 % 100;
    let seconds = clock % 100;
    (hours < 24 && minutes < 60 && seconds < 60).then_some(hours * 3600 + minutes * 60 + seconds)
}
