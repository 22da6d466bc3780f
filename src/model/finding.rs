//! A [`Finding`] is data: a rule's id, a place and a message. Words are added only when it is
//! reported.

use serde::{Deserialize, Serialize};

use super::change::Change;
use super::limits::QUOTED_CHARS;
use super::message::{Message, Name};
use super::text::clip;

/// Such as `isbn-check-digit`.
pub type RuleId = Name;

/// Whether a finding rejects its record or feed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Error,
    Warning,
}

impl Severity {
    pub fn id(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
        }
    }
}

/// A breach of a rule, before it has a place. Each rule declares its own.
#[derive(Clone, Debug, PartialEq)]
pub struct Problem {
    pub rule: &'static str,
    /// The rule's own, which a policy may change.
    pub severity: Severity,
    pub message: Message,
}

/// One fault, or one thing worth knowing, in a record or a feed.
///
/// Registries store this as JSON. Add fields with defaults; never rename or remove one.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finding {
    pub rule: RuleId,
    pub severity: Severity,
    #[serde(rename = "problem")]
    pub message: Message,
    /// The line of the file as received, or the row of a sheet.
    pub line: u32,
    /// The letters of a sheet's column.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub column: Option<String>,
    /// The path below `Product`, or the heading of a sheet's column.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub path: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub value: Option<String>,
    /// What to write instead, where one value is safe.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub suggestion: Option<String>,
    /// How the record differs from the one on file.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub changes: Vec<Change>,
}

impl Finding {
    pub fn new(problem: impl Into<Problem>, line: u32) -> Self {
        let Problem { rule, severity, message } = problem.into();
        Self {
            rule: rule.into(),
            severity,
            message,
            line,
            column: None,
            path: None,
            value: None,
            suggestion: None,
            changes: Vec::new(),
        }
    }

    pub fn with_value(self, value: &str) -> Self {
        Self { value: (!value.is_empty()).then(|| clip(value, QUOTED_CHARS).into_owned()), ..self }
    }

    pub fn suggesting(self, suggestion: Option<impl ToString>) -> Self {
        let suggestion = suggestion
            .map(|value| value.to_string())
            .filter(|value| value.len() <= 4 * QUOTED_CHARS);
        Self { suggestion, ..self }
    }

    pub fn with_changes(self, changes: Vec<Change>) -> Self {
        Self { changes, ..self }
    }

    /// Whether it tells of this very `problem`.
    pub fn is(&self, problem: impl Into<Problem>) -> bool {
        self.message == problem.into().message
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

pub fn any_error(findings: &[Finding]) -> bool {
    findings.iter().any(Finding::is_error)
}
