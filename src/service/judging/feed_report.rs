//! What became of one feed.

use std::cmp::Reverse;
use std::fmt;

use serde::{Deserialize, Serialize};

use crate::files::spool::{Cursor, Spool};
use crate::model::draft::Syntax;
use crate::model::error::Result;
use crate::model::finding::{Finding, RuleId, Severity, any_error};
use crate::model::isbn::Prefix;
use crate::model::product::{Encoded, Product};
use crate::model::registration::Registration;

use super::log::{RecordLog, Summary};
use crate::model::outcome::{Action, RecordReport};
use crate::rules;

/// The outcome of a whole feed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Verdict {
    /// No record was rejected.
    Accepted,
    /// Some records were rejected, or even all.
    Partial,
    /// The feed itself is at fault, and nothing of it is registered.
    Rejected,
}

impl Verdict {
    pub(crate) fn id(self) -> &'static str {
        match self {
            Self::Accepted => "accepted",
            Self::Partial => "partial",
            Self::Rejected => "rejected",
        }
    }
}

/// Which feed it was, and by which tables it was judged.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct About {
    pub file: String,
    pub sender: Option<String>,
    pub sha256: Option<String>,
    pub syntax: Syntax,
    /// The date of the ISBN range table.
    pub ranges: String,
    /// The issue of the ONIX code lists.
    pub code_lists: String,
    /// None for a sheet, and where not all of a message was checked.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub is_valid_onix: Option<bool>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub repeats_a_reference: bool,
    /// It is the agency's old register.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub is_takeover: bool,
}

/// A rule, and how many records break it. The feed itself counts as one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Cause {
    pub rule: RuleId,
    pub severity: Severity,
    pub count: u64,
}

/// What became of one ONIX message or one sheet. Its records wait in a temporary file if they are
/// many.
pub struct FeedReport {
    pub(crate) about: About,
    pub(crate) findings: Vec<Finding>,
    pub(crate) log: RecordLog,
    /// The product of each of the first records as JSON, or nothing for one that is broken.
    pub(super) understood: Spool,
    /// For a stored batch, whose clean records are not kept: the first books that it changed.
    pub(crate) changed: Vec<Registration>,
    /// The registration groups of which the registry had no number and no prefix before this batch.
    pub(crate) new_groups: Vec<Prefix>,
    pub(super) sent: Option<i64>,
    /// The elements that were not read, if the options ask for their names.
    pub(super) unregistered: std::collections::BTreeSet<&'static str>,
    pub(crate) batch: Option<u64>,
    pub(crate) against_registry: bool,
}

/// All of a report but its records, as a registry stores it.
#[derive(Serialize, Deserialize)]
struct Outline {
    about: About,
    findings: Vec<Finding>,
    summary: Summary,
    causes: Vec<Cause>,
}

impl FeedReport {
    pub(crate) fn new(
        about: About,
        findings: Vec<Finding>,
        log: RecordLog,
        against_registry: bool,
    ) -> Self {
        Self {
            about,
            findings,
            log,
            understood: Spool::default(),
            changed: Vec::new(),
            new_groups: Vec::new(),
            sent: None,
            unregistered: Default::default(),
            batch: None,
            against_registry,
        }
    }

    /// The name of the feed. Inside an archive, it is the archive's name and then the member's.
    pub fn file(&self) -> &str {
        &self.about.file
    }

    /// The number of the batch, if the feed was imported.
    pub fn batch(&self) -> Option<u64> {
        self.batch
    }

    /// The outcome of the feed as a whole.
    pub fn verdict(&self) -> Verdict {
        match (any_error(&self.findings), self.log.summary.rejected) {
            (true, _) => Verdict::Rejected,
            (false, 0) => Verdict::Accepted,
            (false, _) => Verdict::Partial,
        }
    }

    /// The counts of records.
    pub fn summary(&self) -> Summary {
        let Summary { records, accepted, rejected, .. } = self.log.summary;
        if self.is_committed() {
            self.log.summary
        } else {
            Summary { records, accepted, rejected, ..Summary::default() }
        }
    }

    pub(crate) fn is_committed(&self) -> bool {
        self.batch.is_some() && self.verdict() != Verdict::Rejected
    }

    /// Errors first, and then the commonest first.
    pub(crate) fn causes(&self) -> Vec<Cause> {
        let mut counts = self.log.causes.clone();
        let own: std::collections::BTreeSet<_> =
            self.findings.iter().map(|finding| (finding.severity, finding.rule.clone())).collect();
        own.into_iter().for_each(|cause| *counts.entry(cause).or_default() += 1);
        let mut causes: Vec<_> = counts
            .into_iter()
            .map(|((severity, rule), count)| Cause { rule, severity, count })
            .collect();
        let place_in_list = |cause: &Cause| rules::all().position(|rule| rule.id == cause.rule);
        causes.sort_by_cached_key(|cause| {
            (cause.severity, Reverse(cause.count), place_in_list(cause))
        });
        causes
    }

    /// Visits the records in file order. An action is shown only if it was committed.
    pub(crate) fn for_each_record(
        &mut self,
        with_clean: bool,
        mut visit: impl FnMut(RecordReport) -> Result<()>,
    ) -> Result<()> {
        let is_committed = self.is_committed();
        self.log.for_each(with_clean, |record| {
            visit(if is_committed {
                record
            } else {
                RecordReport { action: Action::None, ..record }
            })
        })
    }

    /// Visits all the records, each with what was read of it if that was kept.
    pub(crate) fn for_each_understood(
        &mut self,
        mut visit: impl FnMut(RecordReport, Option<Product>) -> Result<()>,
    ) -> Result<()> {
        let mut understood = std::mem::take(&mut self.understood);
        let mut cursor = Cursor::default();
        let visited = self.for_each_record(true, |record| {
            let kept = understood.next(&mut cursor)?.map(borsh::from_slice::<Option<Encoded>>);
            let encoded = kept.transpose()?.flatten();
            visit(record, encoded.as_ref().map(Encoded::decode).transpose()?)
        });
        self.understood = understood;
        visited
    }

    pub(crate) fn outline(&self) -> Result<String> {
        let causes = self
            .log
            .causes
            .iter()
            .map(|((severity, rule), &count)| Cause {
                rule: rule.clone(),
                severity: *severity,
                count,
            })
            .collect();

        Ok(serde_json::to_string(&Outline {
            about: self.about.clone(),
            findings: self.findings.clone(),
            summary: self.log.summary,
            causes,
        })?)
    }

    pub(crate) fn from_outline(outline: &str, batch: Option<u64>) -> Result<Self> {
        let Outline { about, findings, summary, causes } = serde_json::from_str(outline)?;
        let mut log = RecordLog::default();
        log.summary = summary;
        log.causes =
            causes.into_iter().map(|cause| ((cause.severity, cause.rule), cause.count)).collect();
        Ok(Self { batch, ..Self::new(about, findings, log, true) })
    }
}

impl fmt::Debug for FeedReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("FeedReport");
        fields
            .field("file", &self.file())
            .field("verdict", &self.verdict())
            .field("summary", &self.summary())
            .finish_non_exhaustive()
    }
}
