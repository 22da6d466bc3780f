//! The counts as a page with charts.

use std::io::Write;

use maud::{Markup, html};

use super::column_headings;
use super::tables::{self, Chart, Row};
use crate::model::error::Result;
use crate::report::page::{Document, write_markup};
use crate::report::words::Lang;
use crate::service::stats::Stats;

pub fn write_html(
    out: &mut dyn Write,
    stats: &Stats,
    top: usize,
    agency: Option<&str>,
    lang: Lang,
) -> Result<()> {
    let mut document = Document::new(lang, lang.word("stats-title"));
    document.open(out)?;
    write_markup(out, charts(stats, top, agency, lang))?;
    document.close(out)
}

/// All but the page's frame.
pub fn charts(stats: &Stats, top: usize, agency: Option<&str>, lang: Lang) -> Markup {
    let charts = tables::charts(stats, stats.year_before.as_deref(), top, lang);
    html! {
        header.verdict.accepted {
            @if let Some(agency) = agency { p.file { (agency) } }
            h2 { (tables::headline_of_books(stats, lang)) }
            @for line in tables::scope(stats, lang).into_iter().chain(tables::undated(stats, lang)) { p { (line) } }
        }
        (table(&lang.word("stats-totals"), &tables::totals(stats, lang), false, stats, lang))
        @for Chart { title, rows, .. } in charts { (table(&title, &rows, true, stats, lang)) }
    }
}

fn table(title: &str, rows: &[Row], has_bars: bool, stats: &Stats, lang: Lang) -> Markup {
    let is_compared = stats.year_before.is_some();
    let most = rows.iter().map(|row| row.count.max(row.before)).max().unwrap_or(0).max(1);
    let width = |count: u64| format!("{}%", (count * 100).div_ceil(most));
    let [now, before] = column_headings(stats, lang);
    html! {
        h3 { (title) }
        table.chart.counts {
            thead {
                tr {
                    td {}
                    th.count scope="col" { (now) }
                    @if is_compared { th.count.before scope="col" { (before) } }
                    td {}
                }
            }
            tbody {
                @for row in rows {
                    tr.other[row.value.is_empty()] {
                        th scope="row" { bdi { (row.name) } }
                        td.count { (lang.count(row.count)) }
                        @if is_compared { td.count.before { (lang.count(row.before)) } }
                        td.bar {
                            @if has_bars {
                                svg aria-hidden="true" {
                                    rect width=(width(row.count)) height=(if is_compared { "60%" } else { "100%" }) rx="2" {}
                                    @if is_compared { rect.before y="68%" width=(width(row.before)) height="32%" rx="2" {} }
                                }
                            }
                        }
                    }
                }
            }
        }
    }
}
