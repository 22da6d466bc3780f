//! The report for programs. `schemas/report.schema.json` describes it, and its keys are a promise.

use std::io::Write;

use serde::Serialize;

use super::reconciliation::Reconciliation;
use super::registration::ProductJson;
use super::{FindingText, Presentation, Renderer};
use crate::model::change::Change;
use crate::model::draft::Syntax;
use crate::model::error::Result;
use crate::model::finding::{Finding, Severity};
use crate::model::outcome::Action;
use crate::report::output::{JsonArray, write_json};
use crate::service::judging::Cause;
use crate::service::judging::FeedReport;
use crate::service::judging::Summary;
use crate::service::judging::Verdict;

const OPENING: &[u8] = br#"{"report_version":1,"feeds":"#;

pub struct Json {
    presentation: Presentation,
    feeds: Option<JsonArray>,
}

#[derive(Serialize)]
struct FeedJson<'a> {
    file: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    batch: Option<u64>,
    verdict: Verdict,
    sender: Option<&'a str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    valid_onix: Option<bool>,
    tables: Tables<'a>,
    summary: Summary,
    #[serde(skip_serializing_if = "Option::is_none")]
    reconciliation: Option<Reconciliation>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    rules_not_applied: Vec<&'static str>,
    causes: Vec<Cause>,
    findings: Vec<FindingJson<'a>>,
}

#[derive(Serialize)]
struct Tables<'a> {
    ranges: &'a str,
    codelists: &'a str,
}

#[derive(Serialize)]
struct RecordJson<'a> {
    position: u64,
    line: u32,
    reference: Option<&'a str>,
    isbn: Option<&'a str>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    assigned: bool,
    title: Option<&'a str>,
    verdict: &'static str,
    action: Action,
    #[serde(skip_serializing_if = "Option::is_none")]
    understood: Option<ProductJson<'a>>,
    findings: Vec<FindingJson<'a>>,
}

#[derive(Serialize)]
struct FindingJson<'a> {
    rule: &'a str,
    severity: Severity,
    line: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    column: Option<&'a str>,
    path: Option<&'a str>,
    value: Option<&'a str>,
    suggestion: Option<&'a str>,
    message: String,
    mend: String,
    #[serde(skip_serializing_if = "<[_]>::is_empty")]
    changes: &'a [Change],
}

fn worded<'a>(
    findings: &'a [Finding],
    presentation: Presentation,
    syntax: Syntax,
) -> Vec<FindingJson<'a>> {
    let word = |finding: &'a Finding| {
        let FindingText { message, mend } =
            FindingText::with_changes_inline(finding, presentation, syntax);
        FindingJson {
            rule: &finding.rule,
            severity: finding.severity,
            line: finding.line,
            column: finding.column.as_deref(),
            path: finding.path.as_deref(),
            value: finding.value.as_deref(),
            suggestion: finding.suggestion.as_deref(),
            message,
            mend,
            changes: &finding.changes,
        }
    };
    findings.iter().map(word).collect()
}

impl Json {
    pub fn new(presentation: Presentation) -> Self {
        Self { presentation, feeds: None }
    }

    fn feeds(&mut self, out: &mut dyn Write) -> Result<&mut JsonArray> {
        if self.feeds.is_none() {
            out.write_all(OPENING)?;
        }
        Ok(self.feeds.get_or_insert_default())
    }
}

impl Renderer for Json {
    fn feed(&mut self, out: &mut dyn Write, report: &mut FeedReport) -> Result<()> {
        self.feeds(out)?.separate(out)?;
        let presentation = self.presentation;
        let about = &report.about;
        let syntax = report.about.syntax;
        let head = FeedJson {
            file: &about.file,
            batch: report.batch,
            verdict: report.verdict(),
            sender: about.sender.as_deref(),
            valid_onix: about.is_valid_onix,
            tables: Tables { ranges: &about.ranges, codelists: &about.code_lists },
            summary: report.summary(),
            reconciliation: Reconciliation::of(report),
            rules_not_applied: crate::rules::needing_a_registry()
                .filter(|_| !report.against_registry)
                .collect(),
            causes: report.causes(),
            findings: worded(&report.findings, presentation, syntax),
        };
        // The object is left open, so that the records can be streamed into it.
        let mut json = Vec::new();
        write_json(&mut json, &head)?;
        json.pop();
        json.extend_from_slice(br#","records":"#);
        out.write_all(&json)?;

        let mut records = JsonArray::default();
        report.for_each_understood(|record, product| {
            let json = RecordJson {
                position: record.position,
                line: record.line,
                reference: record.reference.as_deref(),
                isbn: record.isbn.as_deref(),
                assigned: record.is_assigned,
                title: record.title.as_deref(),
                verdict: record.verdict(),
                action: record.action,
                understood: product
                    .as_ref()
                    .filter(|_| presentation.understood)
                    .map(ProductJson::of),
                findings: worded(&record.findings, presentation, syntax),
            };
            records.push(out, &json)
        })?;
        records.close(out)?;
        Ok(out.write_all(b"}")?)
    }

    fn end(&mut self, out: &mut dyn Write) -> Result<()> {
        self.feeds(out)?.close(out)?;
        Ok(out.write_all(b"}\n")?)
    }
}
