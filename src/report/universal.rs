//! The faults that every record of a feed has. People are told of each once.

use super::words::{Lang, say};
use crate::model::draft::Syntax;
use crate::model::error::Result;
use crate::model::finding::Finding;
use crate::rules::feed::column_unknown::tells_of_absence;
use crate::rules::schema::trade_schema::is_remark;
use crate::service::judging::FeedReport;

/// In a feed of up to this many records, a warning about different values is shown for each.
const FEW_RECORDS: u64 = 5;

#[derive(Default)]
pub struct Universal {
    /// As the first record has them.
    pub findings: Vec<Finding>,
    /// Each column that a sheet lacks, as the first of its rows tells of it.
    pub absent_columns: Vec<Finding>,
    records: u64,
}

impl Universal {
    pub fn of(report: &mut FeedReport) -> Result<Self> {
        let records = report.summary().records;
        let mut universal = Self { records, ..Self::default() };
        if report.about.syntax == Syntax::Sheet {
            universal.absent_columns = absent_columns(report)?;
        }
        if records < 2 || report.causes().iter().all(|cause| cause.count < records) {
            return Ok(universal);
        }
        let mut seen = 0;
        report.for_each_record(false, |record| {
            seen += 1;
            if seen == 1 {
                for finding in record.findings {
                    if !universal.has(&finding) && !is_remark(&finding) {
                        universal.findings.push(finding);
                    }
                }
            } else {
                universal
                    .findings
                    .retain(|known| record.findings.iter().any(|it| is_alike(known, it, records)));
            }
            Ok(())
        })?;
        universal.findings.retain(|_| seen == records);
        universal.findings.sort_by_key(|finding| (finding.severity, finding.line));
        Ok(universal)
    }

    /// Each kind of finding that there is, under its heading.
    pub fn sections(&self, report: &FeedReport, lang: Lang) -> Vec<(String, &[Finding])> {
        let every = say!(lang, "in-every-record", shown = lang.count(report.summary().records));
        let sections =
            [(lang.word("columns-absent"), &self.absent_columns[..]), (every, &self.findings[..])];
        sections.into_iter().filter(|(_, findings)| !findings.is_empty()).collect()
    }

    pub fn has(&self, finding: &Finding) -> bool {
        (!self.absent_columns.is_empty() && tells_of_absence(finding))
            || self.findings.iter().any(|known| is_alike(known, finding, self.records))
    }
}

fn absent_columns(report: &mut FeedReport) -> Result<Vec<Finding>> {
    let mut absent: Vec<Finding> = Vec::new();
    report.for_each_record(false, |record| {
        for finding in record.findings.into_iter().filter(tells_of_absence) {
            if !absent.iter().any(|known| known.path == finding.path) {
                absent.push(finding);
            }
        }
        Ok(())
    })?;
    absent.sort_by_key(|finding| finding.severity);
    Ok(absent)
}

/// Whether one mend serves for both. Each wrong value that rejects its record needs its own.
fn is_alike(one: &Finding, other: &Finding, records: u64) -> bool {
    let values_matter = one.is_error() || records <= FEW_RECORDS;
    (&one.message, &one.path, one.severity, &one.changes)
        == (&other.message, &other.path, other.severity, &other.changes)
        && (!values_matter || (&one.value, &one.suggestion) == (&other.value, &other.suggestion))
}
