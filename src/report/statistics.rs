//! The registry's counts as text, CSV and a page with charts.

use std::io::Write;

use maud::html;

use super::grid::{Grid, bar};
use super::output::{write_csv_headings, write_csv_row};
use super::page::{Document, write_markup};
use super::words::{Lang, say};
use crate::model::codes::Code;
use crate::model::error::Result;
use crate::model::text::{clip, printable};
use crate::service::stats::{Count, Stats};

const BAR_WIDTH: u64 = 30;

struct Chart<'s> {
    /// Its key in JSON.
    id: &'static str,
    /// Each with its name in words.
    rows: Vec<(&'s Count, String)>,
    unlisted: usize,
    most: u64,
}

/// Those that have rows, with the `top` ones or, of the years, the latest.
fn charts(stats: &Stats, top: usize, lang: Lang) -> Vec<Chart<'_>> {
    let all = [
        ("years", &stats.years),
        ("languages", &stats.languages),
        ("forms", &stats.forms),
        ("publishers", &stats.publishers),
        ("rejections", &stats.rejections),
    ];
    let charts = all.into_iter().filter_map(|(id, counts)| {
        let name = |value: &str| match (id, Code::new(value)) {
            ("languages", Some(code)) => lang.language_name(code),
            ("forms", Some(code)) => lang.form_name(code),
            ("rejections", _) => lang.rule_title(value),
            _ => value.to_owned(),
        };
        let unlisted = counts.len().saturating_sub(top);
        let listed = counts.iter().skip(if id == "years" { unlisted } else { 0 }).take(top);
        let rows: Vec<_> = listed.map(|count| (count, name(&count.value))).collect();
        Some(Chart { id, most: rows.iter().map(|(it, _)| it.count).max()?, rows, unlisted })
    });
    charts.collect()
}

/// What was counted, if not everything.
fn scope(stats: &Stats, lang: Lang) -> Option<String> {
    let from = stats.from.as_ref().map(|day| say!(lang, "stats-from", day = *day));
    let to = stats.to.as_ref().map(|day| say!(lang, "stats-to", day = *day));
    [stats.publisher.clone(), from, to]
        .into_iter()
        .flatten()
        .reduce(|all, more| format!("{all} · {more}"))
}

fn totals(stats: &Stats, lang: Lang) -> String {
    let counts = [
        ("count-registered", stats.registered),
        ("count-retired", stats.retired),
        ("count-batches", stats.batches),
    ];
    counts.map(|(id, count)| say!(lang, id, count = count, shown = lang.count(count))).join(", ")
}

pub fn write_text(out: &mut dyn Write, stats: &Stats, top: usize, lang: Lang) -> Result<()> {
    for line in scope(stats, lang).into_iter().chain([totals(stats, lang)]) {
        writeln!(out, "{}", printable(&line))?;
    }
    for Chart { id, rows, unlisted, most } in charts(stats, top, lang) {
        writeln!(out, "\n{}", lang.word(&format!("stats-{id}")))?;
        let mut grid = Grid::default().right_aligned(&[1]);
        for (Count { value, count }, name) in rows {
            let label = match id {
                "languages" | "forms" => format!("{value} {name}"),
                _ => value.clone(),
            };
            grid.row([
                clip(&label, 40).into_owned(),
                lang.count(*count),
                bar(*count, most, BAR_WIDTH),
            ]);
        }
        grid.write(out, "  ")?;
        if unlisted > 0 {
            writeln!(out, "  {}", say!(lang, "stats-more", count = unlisted))?;
        }
    }
    Ok(())
}

pub fn write_csv(out: &mut dyn Write, stats: &Stats, lang: Lang) -> Result<()> {
    write_csv_headings(out, &["section", "value", "name", "count"])?;
    for (value, count) in
        [("registered", stats.registered), ("retired", stats.retired), ("batches", stats.batches)]
    {
        write_csv_row(out, &["total", value, "", &count.to_string()])?;
    }
    for Chart { id, rows, .. } in charts(stats, usize::MAX, lang) {
        for (Count { value, count }, name) in rows {
            write_csv_row(out, &[id, value, &name, &count.to_string()])?;
        }
    }
    Ok(())
}

pub fn write_html(
    out: &mut dyn Write,
    stats: &Stats,
    top: usize,
    agency: Option<&str>,
    lang: Lang,
) -> Result<()> {
    let mut document = Document::new(lang, lang.word("stats-title"));
    document.open(out)?;
    write_markup(
        out,
        html! {
            header.verdict.accepted {
                @if let Some(agency) = agency {
                    p.file { (agency) }
                }
                h2 { (totals(stats, lang)) }
                @if let Some(scope) = scope(stats, lang) {
                    p { (scope) }
                }
            }
            @for Chart { id, rows, unlisted, most } in charts(stats, top, lang) {
                h3 { (lang.word(&format!("stats-{id}"))) }
                table.chart.counts {
                    tbody {
                        @for (Count { count, .. }, name) in rows {
                            tr {
                                th scope="row" {
                                    bdi { (name) }
                                }
                                td.count { (lang.count(*count)) }
                                td.bar {
                                    svg aria-hidden="true" {
                                        rect
                                            width={ ((count * 100 / most).max(1)) "%" }
                                            height="100%"
                                            rx="3" {}
                                    }
                                }
                            }
                        }
                    }
                }
                @if unlisted > 0 {
                    p.meta { (say!(lang, "stats-more", count = unlisted)) }
                }
            }
        },
    )?;
    document.close(out)
}
