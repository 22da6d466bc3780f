//! The report for a spreadsheet: one finding in each row. Headings, like JSON keys, are never
//! translated.

use std::io::Write;

use super::{FindingText, Presentation, Renderer, wording};
use crate::model::error::Result;
use crate::model::finding::Finding;
use crate::model::outcome::RecordReport;
use crate::report::output::{write_csv_headings, write_csv_row};
use crate::service::judging::FeedReport;

const HEADINGS: [&str; 15] = [
    "file",
    "record",
    "isbn",
    "title",
    "verdict",
    "severity",
    "rule",
    "line",
    "column",
    "path",
    "value",
    "suggestion",
    "message",
    "mend",
    "reference",
];

pub struct Csv {
    presentation: Presentation,
    has_headings: bool,
}

impl Csv {
    pub fn new(presentation: Presentation) -> Self {
        Self { presentation, has_headings: false }
    }

    fn start(&mut self, out: &mut dyn Write) -> Result<()> {
        if std::mem::replace(&mut self.has_headings, true) {
            Ok(())
        } else {
            write_csv_headings(out, &HEADINGS)
        }
    }
}

impl Renderer for Csv {
    fn feed(&mut self, out: &mut dyn Write, report: &mut FeedReport) -> Result<()> {
        self.start(out)?;
        let file = report.about.file.clone();
        let syntax = report.about.syntax;
        let feed_verdict = report.verdict().id();
        let mut row = |record: Option<&RecordReport>, finding: &Finding| {
            let FindingText { message, mend } =
                FindingText::with_changes_inline(finding, self.presentation, syntax);
            let of_record = |field: fn(&RecordReport) -> Option<String>| {
                record.and_then(field).unwrap_or_default()
            };
            let cells: [&str; HEADINGS.len()] = [
                &file,
                &of_record(|record| Some(record.position.to_string())),
                &of_record(wording::shown_isbn),
                &of_record(|record| record.title.clone()),
                record.map_or(feed_verdict, RecordReport::verdict),
                finding.severity.id(),
                finding.rule.as_ref(),
                &finding.line.to_string(),
                finding.column.as_deref().unwrap_or_default(),
                finding.path.as_deref().unwrap_or_default(),
                finding.value.as_deref().unwrap_or_default(),
                finding.suggestion.as_deref().unwrap_or_default(),
                &message,
                &mend,
                &of_record(|record| record.reference.clone()),
            ];
            write_csv_row(out, &cells)
        };
        report.findings.iter().try_for_each(|finding| row(None, finding))?;
        report.for_each_record(false, |record| {
            record.findings.iter().try_for_each(|finding| row(Some(&record), finding))
        })
    }

    fn end(&mut self, out: &mut dyn Write) -> Result<()> {
        self.start(out)
    }
}
