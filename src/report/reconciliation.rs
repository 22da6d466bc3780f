//! The end of a takeover's report: what became of every row of the old register.

use serde::Serialize;

use super::renderer::Presentation;
use super::wording::{FindingText, shown_isbn};
use super::words::{Lang, say};
use crate::model::error::Result;
use crate::model::finding::RuleId;
use crate::service::judging::{FeedReport, Summary, Verdict};

/// `rows` is the sum of the other four. A row with two ISBNs counts as two.
#[derive(Clone, Copy, Serialize)]
pub struct Reconciliation {
    rows: u64,
    registered: u64,
    updated: u64,
    unchanged: u64,
    left_out: u64,
}

pub struct LeftOut {
    pub line: u32,
    pub isbn: String,
    pub title: String,
    pub rule: RuleId,
    pub cause: String,
}

impl Reconciliation {
    /// None unless the feed is an old register, and could be read.
    pub fn of(report: &FeedReport) -> Option<Self> {
        let Summary { records: rows, registered, updated, rejected: left_out, .. } =
            report.log.summary;
        let unchanged = rows.saturating_sub(registered + updated + left_out);
        let is_due = report.about.is_takeover && report.verdict() != Verdict::Rejected;
        is_due.then_some(Self { rows, registered, updated, unchanged, left_out })
    }

    /// Each count with its label.
    pub fn lines(self, lang: Lang) -> [[String; 2]; 5] {
        let Self { rows, registered, updated, unchanged, left_out } = self;
        [
            ("rows", rows),
            ("registered", registered),
            ("updated", updated),
            ("unchanged", unchanged),
            ("left-out", left_out),
        ]
        .map(|(id, count)| [lang.count(count), lang.word(&format!("reconciliation-{id}"))])
    }

    pub fn heading(report: &FeedReport, lang: Lang) -> String {
        match report.batch {
            Some(batch) => say!(lang, "reconciliation", batch = batch),
            None => lang.word("reconciliation-foreseen"),
        }
    }
}

/// Visits each row that was left out, with the first of its errors.
pub fn for_each_left_out(
    report: &mut FeedReport,
    presentation: Presentation,
    mut visit: impl FnMut(LeftOut) -> Result<()>,
) -> Result<()> {
    let syntax = report.about.syntax;
    report.for_each_record(false, |record| {
        let Some(error) = record.findings.iter().find(|finding| finding.is_error()) else {
            return Ok(());
        };
        visit(LeftOut {
            line: record.line,
            isbn: shown_isbn(&record).unwrap_or_default(),
            title: record.title.clone().unwrap_or_default(),
            rule: error.rule.clone(),
            cause: FindingText::with_changes_inline(error, presentation, syntax).message,
        })
    })
}
