//! The registry's counts as text, CSV, a page with charts, and a workbook.

mod page;
mod tables;
mod workbook;

use std::io::Write;

pub use page::{charts, write_html};
pub use workbook::write_xlsx;

use super::grid::{Grid, bar};
use super::output::{write_csv_headings, write_csv_row};
use super::words::Lang;
use crate::model::error::Result;
use crate::model::text::{clip, printable};
use crate::service::stats::{Stats, Table};
use tables::{Chart, Row};

const BAR_WIDTH: u64 = 30;

pub fn write_text(out: &mut dyn Write, stats: &Stats, top: usize, lang: Lang) -> Result<()> {
    for line in tables::scope(stats, lang).into_iter().chain([tables::headline(stats, lang)]) {
        writeln!(out, "{}", printable(&line))?;
    }
    let mut grid = Grid::default().right_aligned(&[1]);
    tables::totals(stats, lang)
        .into_iter()
        .skip(1)
        .for_each(|row| grid.row([row.name, lang.count(row.count)]));
    grid.write(out, "  ")?;
    tables::undated(stats, lang).map(|note| writeln!(out, "{note}")).transpose()?;
    for Chart { table, title, rows } in tables::charts(stats, None, top, lang) {
        writeln!(out, "\n{title}")?;
        let most = rows.iter().map(|row| row.count).max().unwrap_or(0);
        let mut grid = Grid::default().right_aligned(&[1]);
        for Row { value, name, count, .. } in rows {
            let label = match table {
                _ if value.is_empty() => name,
                Table::Languages | Table::OriginalLanguages | Table::Forms => {
                    format!("{value} {name}")
                }
                Table::Rejections | Table::Months => value,
                _ => name,
            };
            grid.row([
                clip(&label, 40).into_owned(),
                lang.count(count),
                bar(count, most, BAR_WIDTH),
            ]);
        }
        grid.write(out, "  ")?;
    }
    Ok(())
}

pub fn write_csv(out: &mut dyn Write, stats: &Stats, lang: Lang) -> Result<()> {
    write_csv_headings(out, &["section", "value", "name", "count"])?;
    let first =
        [("registered", stats.registered), ("retired", stats.retired), ("batches", stats.batches)];
    for (value, count) in first {
        write_csv_row(out, &["total", value, "", &count.to_string()])?;
    }
    let totals = tables::totals(stats, lang).into_iter().skip(1).map(|row| ("total", row));
    let charts = tables::charts(stats, None, usize::MAX, lang).into_iter();
    let rows =
        charts.flat_map(|chart| chart.rows.into_iter().map(move |row| (chart.table.id(), row)));
    for (section, row) in totals.chain(rows) {
        write_csv_row(out, &[section, &row.value, &row.name, &row.count.to_string()])?;
    }
    Ok(())
}

/// What the two columns of counts are called: by their years, where a period is within one.
fn column_headings(stats: &Stats, lang: Lang) -> [String; 2] {
    let year = |stats: &Stats| {
        let [from, to] = [&stats.from, &stats.to].map(|day| day.as_ref()?.get(..4));
        from.filter(|_| from == to).map(str::to_owned)
    };
    let before = stats.year_before.as_deref().and_then(year);
    [
        year(stats).unwrap_or_else(|| lang.word("stats-count")),
        before.unwrap_or_else(|| lang.word("stats-year-before")),
    ]
}
