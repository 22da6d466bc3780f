//! The report as a workbook, in its reader's language: one sheet of findings, and one of what was
//! read. Every cell is text or a number, and none a formula.

use std::io::{self, Write};

use rust_xlsxwriter::{Format, FormatAlign, Workbook, Worksheet, XlsxError};

use super::words::Lang;
use super::{FindingText, Presentation, Renderer, understood, wording};
use crate::model::error::{Error, Result};
use crate::model::finding::Finding;
use crate::model::isbn::Ranges;
use crate::model::outcome::RecordReport;
use crate::model::product::Product;
use crate::model::text::{clip, printable};
use crate::service::judging::FeedReport;

/// A workbook is made in memory. The CSV report has no limit.
const MOST_ROWS: u32 = 50_000;
const LONGEST_CELL: usize = 8000;

/// Each column's word and its width.
const FINDING_COLUMNS: [(&str, u8); 10] = [
    ("field-file", 18),
    ("field-line", 9),
    ("field-column", 22),
    ("field-isbn", 19),
    ("field-title", 30),
    ("severity", 11),
    ("field-value", 22),
    ("field-problem", 55),
    ("explain-mend", 55),
    ("field-rule", 20),
];

pub fn failed(error: XlsxError) -> Error {
    io::Error::other(error).into()
}

pub struct Xlsx {
    presentation: Presentation,
    findings: Vec<Vec<String>>,
    understood: Vec<Vec<String>>,
}

impl Xlsx {
    pub fn new(presentation: Presentation) -> Self {
        Self { presentation, findings: Vec::new(), understood: Vec::new() }
    }
}

fn understood_row(head: [String; 4], product: &Product, lang: Lang) -> Vec<String> {
    let values = understood::cells(product, lang).into_iter().map(|lines| lines.join("; "));
    head.into_iter().chain(values).collect()
}

impl Renderer for Xlsx {
    fn feed(&mut self, _: &mut dyn Write, report: &mut FeedReport) -> Result<()> {
        let presentation = self.presentation;
        let lang = presentation.lang;
        let file = report.about.file.clone();
        let syntax = report.about.syntax;
        let has_room = |rows: &Vec<_>| rows.len() <= MOST_ROWS as usize;
        let mut add = |record: Option<&RecordReport>, finding: &Finding| {
            if has_room(&self.findings) {
                let FindingText { message, mend } =
                    FindingText::with_changes_inline(finding, presentation, syntax);
                let column: Vec<_> = finding.column.iter().chain(&finding.path).cloned().collect();
                self.findings.push(vec![
                    file.clone(),
                    finding.line.to_string(),
                    column.join(" · "),
                    record.and_then(wording::shown_isbn).unwrap_or_default(),
                    record.and_then(|record| record.title.clone()).unwrap_or_default(),
                    lang.word(&format!("severity-{}", finding.severity.id())),
                    finding.value.clone().unwrap_or_default(),
                    message,
                    mend,
                    finding.rule.to_string(),
                ]);
            }
        };
        report.findings.iter().for_each(|finding| add(None, finding));
        report.for_each_understood(|record, product| {
            record.findings.iter().for_each(|finding| add(Some(&record), finding));
            if let Some(product) = product.filter(|_| has_room(&self.understood)) {
                let verdict = lang.word(&format!("record-{}", record.verdict()));
                let isbn = wording::shown_isbn(&record).unwrap_or_default();
                let head = [file.clone(), record.line.to_string(), verdict, isbn];
                self.understood.push(understood_row(head, &product, lang));
            }
            Ok(())
        })?;
        // A stored batch keeps no clean record, but knows the books that it changed.
        for book in &report.changed {
            let head = [
                file.clone(),
                String::new(),
                lang.word("record-accepted"),
                Ranges::built_in().display(book.isbn),
            ];
            self.understood.push(understood_row(head, &book.product, lang));
        }
        Ok(())
    }

    fn end(&mut self, out: &mut dyn Write) -> Result<()> {
        let lang = self.presentation.lang;
        let worded = |columns: &[(&str, u8)]| {
            columns.iter().map(|&(id, width)| (lang.word(id), width)).collect::<Vec<_>>()
        };
        let mut columns = worded(&[
            ("field-file", 18),
            ("field-line", 9),
            ("field-verdict", 13),
            ("field-isbn", 19),
        ]);
        columns.extend(understood::labels(lang).into_iter().map(|label| (label, 24)));
        let mut workbook = Workbook::new();
        for (name, columns, rows) in [
            (lang.word("findings"), worded(&FINDING_COLUMNS), &self.findings),
            (lang.word("understood"), columns, &self.understood),
        ] {
            workbook.push_worksheet(sheet(&name, &columns, rows, lang).map_err(failed)?);
        }
        Ok(out.write_all(&workbook.save_to_buffer().map_err(failed)?)?)
    }
}

fn sheet(
    name: &str,
    columns: &[(String, u8)],
    rows: &[Vec<String>],
    lang: Lang,
) -> Result<Worksheet, XlsxError> {
    const LINE_COLUMN: u16 = 1;
    let mut sheet = Worksheet::new();
    let wrapped = Format::new().set_text_wrap().set_align(FormatAlign::Top);
    sheet.set_name(name)?.set_freeze_panes(1, 0)?;
    for (column, (heading, width)) in (0..).zip(columns) {
        sheet.set_column_width(column, *width)?;
        sheet.write_string_with_format(0, column, heading, &wrapped.clone().set_bold())?;
    }
    for (row, cells) in (1..=MOST_ROWS).zip(rows) {
        for (column, text) in (0..).zip(cells).filter(|(_, text)| !text.is_empty()) {
            match text.parse::<u32>().ok().filter(|_| column == LINE_COLUMN) {
                Some(line) => sheet.write_number_with_format(row, column, line, &wrapped)?,
                None => sheet.write_string_with_format(
                    row,
                    column,
                    clip(&printable(text), LONGEST_CELL),
                    &wrapped,
                )?,
            };
        }
    }
    if rows.len() > MOST_ROWS as usize {
        sheet.write_string(MOST_ROWS + 1, 0, lang.word("rows-unlisted"))?;
    }
    sheet.autofilter(0, 0, rows.len().min(MOST_ROWS as usize) as u32, columns.len() as u16 - 1)?;
    Ok(sheet)
}
