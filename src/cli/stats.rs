//! `stats`.

use std::io::Write;

use super::{Context, Exit};
use crate::model::codes::Code;
use crate::model::error::Result;
use crate::model::text::clip;

use crate::report::words::{Lang, say};
use crate::report::{Grid, bar};
use crate::service::stats::{self, Count};

const BAR_WIDTH: u64 = 30;

#[derive(clap::Args)]
pub struct Stats {
    /// How many rows each chart has; JSON has them all
    #[arg(long, value_name = "N", default_value_t = 10)]
    top: usize,
}

impl Stats {
    pub fn run(self, context: &Context) -> Result<Exit> {
        context.answer(
            || stats::stats(&context.reader()?, context.actor),
            |out, stats| self.write(out, stats, context.lang),
        )
    }

    fn write(&self, out: &mut dyn Write, stats: &stats::Stats, lang: Lang) -> Result<()> {
        let counted = |id, count: u64| say!(lang, id, count = count, shown = lang.count(count));
        let totals = [
            counted("count-registered", stats.registered),
            counted("count-retired", stats.retired),
            counted("count-batches", stats.batches),
        ];
        writeln!(out, "{}", totals.join(", "))?;
        let named = |name: fn(Lang, Code) -> String| {
            move |value: &str| Code::new(value).map(|code| format!("{code} {}", name(lang, code)))
        };
        let latest_years = &stats.years[stats.years.len().saturating_sub(self.top)..];
        self.chart(out, lang, "stats-years", latest_years, stats.years.len(), |_| None)?;
        self.chart(
            out,
            lang,
            "stats-languages",
            &stats.languages,
            stats.languages.len(),
            named(Lang::language_name),
        )?;
        self.chart(
            out,
            lang,
            "stats-forms",
            &stats.forms,
            stats.forms.len(),
            named(Lang::form_name),
        )?;
        self.chart(
            out,
            lang,
            "stats-publishers",
            &stats.publishers,
            stats.publishers.len(),
            |_| None,
        )?;
        self.chart(out, lang, "stats-rejections", &stats.rejections, stats.rejections.len(), |_| {
            None
        })
    }

    fn chart(
        &self,
        out: &mut dyn Write,
        lang: Lang,
        title: &str,
        counts: &[Count],
        all: usize,
        name: impl Fn(&str) -> Option<String>,
    ) -> Result<()> {
        let counts = &counts[..counts.len().min(self.top)];
        let Some(most) = counts.iter().map(|entry| entry.count).max() else { return Ok(()) };
        writeln!(out, "\n{}", lang.word(title))?;
        let mut grid = Grid::default().right_aligned(&[1]);
        for Count { value, count } in counts {
            grid.row([
                clip(&name(value).unwrap_or_else(|| value.clone()), 40).into_owned(),
                lang.count(*count),
                bar(*count, most, BAR_WIDTH),
            ]);
        }
        grid.write(out, "  ")?;
        if all > counts.len() {
            writeln!(out, "  {}", say!(lang, "stats-more", count = all - counts.len()))?;
        }
        Ok(())
    }
}
