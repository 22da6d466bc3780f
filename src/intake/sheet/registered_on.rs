//! The column of an old register that has the day on which each book was registered.

use chrono::{Datelike, NaiveDate};

use super::books::Book;
use crate::model::codes::{LooseDate, PublicationDate, day_in_zone};
use crate::model::column::Column;
use crate::model::finding::Finding;
use crate::model::zone::Zone;
use crate::rules::registry::takeover_date::TakeoverDate;

/// The day that a row states, or what is wrong with it.
pub fn read(book: &Book, today: NaiveDate, zone: Zone) -> Result<PublicationDate, Box<Finding>> {
    let layout = &book.layout;
    let at = layout.indices(Column::REGISTERED_ON).next().unwrap_or(usize::MAX);
    let cell = book.cells.get(at).map(String::as_str).filter(|cell| !cell.is_empty());
    let text = cell.or(layout.defaults.cell(Column::REGISTERED_ON)).unwrap_or_default();
    let date = LooseDate::read_past(text, today.year_ce().1);
    let written = date.settled(layout.date_order);
    let problem = match written.map(|day| day_in_zone(text, day, zone).unwrap_or(day)) {
        Some(day) if day.is_in_isbn_history(today) => return Ok(day),
        _ if text.is_empty() => TakeoverDate::RegistrationUndated,
        None if matches!(date, LooseDate::Either { .. }) => TakeoverDate::RegistrationDayAmbiguous,
        _ => TakeoverDate::RegistrationDayInvalid,
    };
    Err(book.finding(problem, at, text).into())
}
