//! The faults outside the registration, which people are shown apart and once for each kind.

use super::words::{Lang, say};
use crate::model::error::Result;
use crate::model::finding::Finding;
use crate::rules::schema::trade_schema::{self, is_remark};
use crate::service::judging::FeedReport;

const KINDS_SHOWN: usize = 100;
/// Of one kind, so many wrong values that have no suggestion are shown each by itself.
const VALUES_SHOWN: usize = 5;
const LINES_SHOWN: usize = 5;
/// With `--all`. The other formats of report have no limit.
const FAULTS_SHOWN: usize = 100_000;

pub struct TradeFault {
    pub first: Finding,
    /// How many more are like it.
    pub others: u64,
    /// Those of the first few of them.
    lines: Vec<String>,
}

#[derive(Default)]
pub struct TradeFaults {
    pub faults: Vec<TradeFault>,
    pub unlisted: u64,
}

impl TradeFaults {
    pub fn of(report: &mut FeedReport, lists_each: bool) -> Result<Self> {
        let mut all = Self::default();
        if report.causes().iter().any(|cause| cause.rule == trade_schema::RULE.id) {
            all.add(report.findings.clone(), lists_each);
            report.for_each_record(false, |record| {
                all.add(record.findings, lists_each);
                Ok(())
            })?;
        }
        Ok(all)
    }

    fn add(&mut self, findings: Vec<Finding>, lists_each: bool) {
        let room = if lists_each { FAULTS_SHOWN } else { KINDS_SHOWN };
        for finding in findings.into_iter().filter(is_remark) {
            if !lists_each && let Some(known) = self.like(&finding) {
                known.others += 1;
                if known.lines.len() < LINES_SHOWN {
                    known.lines.push(finding.line.to_string());
                }
            } else if self.faults.len() < room {
                self.faults.push(TradeFault { first: finding, others: 0, lines: Vec::new() });
            } else {
                self.unlisted += 1;
            }
        }
    }

    /// A value that takes a person to mend must not hide behind one that `fix` would.
    fn like(&mut self, finding: &Finding) -> Option<&mut TradeFault> {
        let is_of_its_kind = |TradeFault { first, .. }: &&mut TradeFault| {
            (&first.path, &first.message, first.suggestion.is_some())
                == (&finding.path, &finding.message, finding.suggestion.is_some())
        };
        let mut of_its_kind = self.faults.iter_mut().filter(is_of_its_kind).zip(1..);
        let takes_it = |(known, place): &(&mut TradeFault, usize)| {
            finding.suggestion.is_some()
                || known.first.value == finding.value
                || *place == VALUES_SHOWN
        };
        of_its_kind.find(takes_it).map(|(known, _)| known)
    }

    pub fn unlisted_note(&self, lang: Lang) -> Option<String> {
        (self.unlisted > 0).then(|| say!(lang, "trade-unlisted", shown = lang.count(self.unlisted)))
    }
}

impl TradeFault {
    pub fn others_note(&self, lang: Lang) -> Option<String> {
        let count = self.others;
        let lines = self.lines.join(", ") + if count > LINES_SHOWN as u64 { "…" } else { "." };
        (count > 0).then(|| {
            say!(lang, "trade-others", count = count, shown = lang.count(count), lines = lines)
        })
    }
}

/// The line of the summary that says whether the message is valid ONIX.
pub fn validity(report: &FeedReport, lang: Lang) -> Option<String> {
    let is_valid = report.about.is_valid_onix?;
    Some(lang.word(match is_valid {
        true => "onix-valid",
        false if report.about.repeats_a_reference => "onix-invalid-reference",
        false => "onix-invalid",
    }))
}
