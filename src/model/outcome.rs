//! What became of one record.

use borsh::{BorshDeserialize, BorshSerialize};
use serde::{Deserialize, Serialize};

use super::finding::{Finding, RuleId, Severity, any_error};
use super::isbn::Isbn;

/// What a record did to the registry, or in a check would do.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    Serialize,
    Deserialize,
    BorshSerialize,
    BorshDeserialize,
)]
#[serde(rename_all = "lowercase")]
pub enum Action {
    Registered,
    Updated,
    Unchanged,
    Retired,
    #[default]
    None,
}

/// Registries store this as JSON. Add fields with defaults; never rename or remove one.
#[derive(
    Clone, Debug, Default, PartialEq, Serialize, Deserialize, BorshSerialize, BorshDeserialize,
)]
pub struct RecordReport {
    pub position: u64,
    pub line: u32,
    pub reference: Option<String>,
    /// Thirteen digits if it is valid, and otherwise as written.
    pub isbn: Option<String>,
    pub title: Option<String>,
    /// The ISBN was not in the record, and has been found for it.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_assigned: bool,
    pub action: Action,
    /// Only a record that has none is packed.
    #[borsh(skip)]
    pub findings: Vec<Finding>,
}

impl RecordReport {
    pub fn is_rejected(&self) -> bool {
        any_error(&self.findings)
    }

    pub fn valid_isbn(&self) -> Option<Isbn> {
        self.isbn.as_ref()?.parse().ok()
    }

    pub fn verdict(&self) -> &'static str {
        verdict_id(self.is_rejected())
    }

    /// Each rule that it breaks, once.
    pub fn causes(&self) -> Vec<(Severity, RuleId)> {
        let mut causes: Vec<_> =
            self.findings.iter().map(|finding| (finding.severity, finding.rule.clone())).collect();
        causes.sort_unstable();
        causes.dedup();
        causes
    }
}

pub fn verdict_id(is_rejected: bool) -> &'static str {
    if is_rejected { "rejected" } else { "accepted" }
}
