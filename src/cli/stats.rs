//! `stats`.

use chrono::{Days, Months, NaiveDate};

use super::destination::Format;
use super::{Context, Exit};
use crate::model::error::{Failure, Result};
use crate::report::output::write_json;
use crate::report::statistics;
use crate::service::stats::{self, Scope};

#[derive(clap::Args)]
pub struct Stats {
    /// How many rows each chart has; JSON and CSV have them all
    #[arg(long, value_name = "N", default_value_t = 10)]
    top: usize,
    /// Only this publisher's books, by its id or its name
    #[arg(long)]
    publisher: Option<String>,
    /// Only what was registered from this day, month or year on, in UTC
    #[arg(long, value_name = "DATE")]
    from: Option<String>,
    /// Only what was registered up to the end of this day, month or year
    #[arg(long, value_name = "DATE")]
    to: Option<String>,
}

/// The first and the last day of `2026`, `2026-03` or `2026-03-15`.
fn days_of(text: &str) -> Result<(NaiveDate, NaiveDate)> {
    let span = |rest: &str, months: u32| {
        let first: NaiveDate =
            format!("{text}{rest}").parse().ok().filter(|_| text.len() >= "YYYY".len())?;
        let next = first.checked_add_months(Months::new(months))?;
        Some((first, if months == 0 { first } else { next.checked_sub_days(Days::new(1))? }))
    };
    let days = span("", 0).or_else(|| span("-01", 1)).or_else(|| span("-01-01", 12));
    Ok(days.ok_or_else(|| Failure::DayInvalid { value: text.to_owned() })?)
}

impl Stats {
    pub fn run(self, context: &Context) -> Result<Exit> {
        let lang = context.lang;
        let options = &context.options;
        let format = context.format(Format::READABLE)?;
        let scope = Scope {
            publisher: self.publisher.map(|text| context.publisher(&text)).transpose()?,
            from: self.from.as_deref().map(days_of).transpose()?.map(|(first, _)| first),
            to: self.to.as_deref().map(days_of).transpose()?.map(|(_, last)| last),
        };
        let stats = stats::stats(&context.reader()?, context.actor, scope, &options.ranges)?;
        context.print(|out| match format {
            Format::Json => write_json(out, &stats).and_then(|()| Ok(writeln!(out)?)),
            Format::Csv => statistics::write_csv(out, &stats, lang),
            Format::Html => {
                statistics::write_html(out, &stats, self.top, options.agency.name.as_deref(), lang)
            }
            _ => statistics::write_text(out, &stats, self.top, lang),
        })
    }
}
