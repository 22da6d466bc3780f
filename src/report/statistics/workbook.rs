//! The counts as a workbook: a sheet of totals, and a sheet with a chart for each table.

use std::io::Write;

use rust_xlsxwriter::{self as xlsx, ChartType, Format, Workbook, Worksheet, XlsxError};

use super::column_headings;
use super::tables::{self, Chart, Row};
use crate::model::error::Result;
use crate::model::text::{clip, printable};
use crate::report::words::Lang;
use crate::report::xlsx::failed;
use crate::service::stats::Stats;

const HEADINGS_ROW: u32 = 2;
const CHARTED_ROWS: usize = 15;
/// Excel allows 31 characters, and a name that is cut takes one for its ellipsis.
const LONGEST_NAME: usize = 30;

pub fn write_xlsx(
    out: &mut dyn Write,
    stats: &Stats,
    agency: Option<&str>,
    lang: Lang,
) -> Result<()> {
    let bytes = workbook(stats, agency, lang).and_then(|mut workbook| workbook.save_to_buffer());
    Ok(out.write_all(&bytes.map_err(failed)?)?)
}

fn workbook(stats: &Stats, agency: Option<&str>, lang: Lang) -> Result<Workbook, XlsxError> {
    let mut workbook = Workbook::new();
    let totals = tables::totals(stats, lang);
    let mut first = sheet(&lang.word("stats-totals"), &totals, stats, lang)?;
    let notes =
        [agency.map(str::to_owned), tables::scope(stats, lang), tables::undated(stats, lang)];
    first.write_column(HEADINGS_ROW + totals.len() as u32 + 2, 0, notes.into_iter().flatten())?;
    workbook.push_worksheet(first);
    for Chart { title, rows, .. } in
        tables::charts(stats, stats.year_before.as_deref(), usize::MAX, lang)
    {
        let mut sheet = sheet(&title, &rows, stats, lang)?;
        let chart = chart(&sheet.name(), rows.len().min(CHARTED_ROWS) as u32, stats);
        sheet.insert_chart(HEADINGS_ROW, 4, &chart)?;
        workbook.push_worksheet(sheet);
    }
    Ok(workbook)
}

fn columns_of_counts(stats: &Stats) -> std::ops::RangeInclusive<u16> {
    1..=1 + u16::from(stats.year_before.is_some())
}

fn sheet(title: &str, rows: &[Row], stats: &Stats, lang: Lang) -> Result<Worksheet, XlsxError> {
    let mut sheet = Worksheet::new();
    let bold = Format::new().set_bold();
    let number = Format::new().set_num_format("#,##0");
    sheet.set_name(clip(title, LONGEST_NAME))?.set_column_width(0, 44)?;
    sheet.write_string_with_format(0, 0, title, &bold)?;
    for (column, heading) in columns_of_counts(stats).zip(column_headings(stats, lang)) {
        sheet.set_column_width(column, 14)?;
        sheet.write_string_with_format(
            HEADINGS_ROW,
            column,
            heading,
            &bold.clone().set_align(xlsx::FormatAlign::Right),
        )?;
    }
    for (at, row) in (HEADINGS_ROW + 1..).zip(rows) {
        sheet.write_string(at, 0, clip(&printable(&row.name), 300))?;
        for (column, count) in columns_of_counts(stats).zip([row.count, row.before]) {
            sheet.write_number_with_format(at, column, count as f64, &number)?;
        }
    }
    Ok(sheet)
}

fn chart(sheet: &str, rows: u32, stats: &Stats) -> xlsx::Chart {
    let mut chart = xlsx::Chart::new(ChartType::Bar);
    let cells = |column| (sheet, HEADINGS_ROW + 1, column, HEADINGS_ROW + rows, column);
    for column in columns_of_counts(stats) {
        chart
            .add_series()
            .set_name((sheet, HEADINGS_ROW, column))
            .set_categories(cells(0))
            .set_values(cells(column));
    }
    chart.title().set_name(sheet);
    chart.x_axis().set_reverse();
    chart.set_width(720).set_height(160 + 30 * rows);
    chart
}
