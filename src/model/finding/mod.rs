//! A [`Finding`] is data: a [`Rule`], a place and a [`Problem`] with typed arguments.
//! Words are added only when it is reported, so a stored batch reads in any language.

mod policy;
mod problem;
mod rule;

use serde::{Deserialize, Serialize};

pub use policy::{Level, Policy};
pub use problem::Problem;
pub use rule::{Family, Rule};

use crate::model::limits::QUOTED_CHARS;
use crate::model::product::Change;
use crate::model::text::clip;

/// Whether a finding rejects its record or feed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Severity {
    Error,
    Warning,
}

impl Severity {
    pub(crate) fn id(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
        }
    }
}

/// One fault, or one thing worth knowing, in a record or a feed.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finding {
    pub rule: Rule,
    pub severity: Severity,
    pub problem: Problem,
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
    pub fn new(problem: Problem, line: u32) -> Self {
        let rule = problem.rule();
        let severity = rule.severity();
        Self {
            rule,
            severity,
            problem,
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

    /// The same fault, found outside any record, where it costs the whole feed.
    pub fn outside_records(self) -> Self {
        let rule = match self.rule {
            Rule::RecordMalformed => Rule::FeedMalformed,
            Rule::RecordLimit => Rule::FeedLimit,
            rule => rule,
        };
        Self { rule, ..self }
    }

    pub fn is_error(&self) -> bool {
        self.severity == Severity::Error
    }
}

pub fn any_error(findings: &[Finding]) -> bool {
    findings.iter().any(Finding::is_error)
}
