//! `stats`.

use super::destination::Format;
use super::{Context, Exit};
use crate::model::error::Result;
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
    /// Only what was registered from this day, month or year on
    #[arg(long, value_name = "DATE")]
    from: Option<String>,
    /// Only what was registered up to the end of this day, month or year
    #[arg(long, value_name = "DATE")]
    to: Option<String>,
    /// Only what was registered in this year, with the year before beside it
    #[arg(long, value_name = "DATE", conflicts_with_all = ["from", "to"])]
    year: Option<String>,
}

impl Stats {
    pub fn run(self, context: &Context) -> Result<Exit> {
        let lang = context.lang;
        let options = &context.options;
        let format = context.format(Format::OF_REPORTS)?;
        let scope = Scope {
            publisher: self.publisher.map(|text| context.publisher(&text)).transpose()?,
            ..Scope::between(
                self.from.as_deref().or(self.year.as_deref()),
                self.to.as_deref().or(self.year.as_deref()),
            )?
        };
        let stats = stats::stats(&context.reader()?, context.actor, scope, options)?;
        context.print(|out| match format {
            Format::Json => write_json(out, &stats).and_then(|()| Ok(writeln!(out)?)),
            Format::Csv => statistics::write_csv(out, &stats, lang),
            Format::Xlsx => {
                statistics::write_xlsx(out, &stats, options.agency.name.as_deref(), lang)
            }
            Format::Html => {
                statistics::write_html(out, &stats, self.top, options.agency.name.as_deref(), lang)
            }
            _ => statistics::write_text(out, &stats, self.top, lang),
        })
    }
}
