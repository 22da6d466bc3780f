//! The faults that every record of a feed has. People are told of each once.

use crate::model::error::Result;
use crate::model::finding::Finding;
use crate::service::judging::FeedReport;

/// In a feed of up to this many records, a warning about different values is shown for each.
const FEW_RECORDS: u64 = 5;

#[derive(Default)]
pub struct Universal {
    /// As the first record has them.
    pub findings: Vec<Finding>,
    records: u64,
}

impl Universal {
    pub fn of(report: &mut FeedReport) -> Result<Self> {
        let records = report.summary().records;
        let mut universal = Self { findings: Vec::new(), records };
        if records < 2 || report.causes().iter().all(|cause| cause.count < records) {
            return Ok(universal);
        }
        let mut seen = 0;
        report.for_each_record(false, |record| {
            seen += 1;
            if seen == 1 {
                for finding in record.findings {
                    if !universal.has(&finding) {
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

    pub fn has(&self, finding: &Finding) -> bool {
        self.findings.iter().any(|known| is_alike(known, finding, self.records))
    }
}

/// Whether one mend serves for both. Each wrong value that rejects its record needs its own.
fn is_alike(one: &Finding, other: &Finding, records: u64) -> bool {
    let values_matter = one.is_error() || records <= FEW_RECORDS;
    (&one.message, &one.path, one.severity, &one.changes)
        == (&other.message, &other.path, other.severity, &other.changes)
        && (!values_matter || (&one.value, &one.suggestion) == (&other.value, &other.suggestion))
}
