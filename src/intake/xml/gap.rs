//! The text outside the records, and the findings about it.

use super::tokens::Fault;
use crate::intake::Halt;
use crate::model::draft::line_after;
use crate::model::finding::{Finding, Problem};
use crate::model::text::tidy;

/// Findings about the envelope that are kept; more would only repeat them.
const MOST_FINDINGS: usize = 100;

/// What stands between two records, or before the first or after the last.
pub struct Gap<'s, 'f> {
    pub text: &'s str,
    pub line: u32,
    pub findings: &'f mut Vec<Finding>,
}

impl Gap<'_, '_> {
    pub fn line_at(&self, offset: usize) -> u32 {
        line_after(self.line, &self.text.as_bytes()[..offset])
    }

    pub fn finding(&self, problem: impl Into<Problem>, offset: usize, value: &str) -> Finding {
        Finding::new(problem, self.line_at(offset)).with_value(value)
    }

    pub fn note(&mut self, problem: impl Into<Problem>, offset: usize, value: &str) {
        let problem = problem.into();
        let is_new = !self.findings.iter().any(|known| known.message == problem.message);
        if is_new && self.findings.len() < MOST_FINDINGS {
            self.findings.push(self.finding(problem, offset, value));
        }
    }

    pub fn note_text(&mut self, problem: impl Into<Problem>, offset: usize) {
        let rest =
            self.text[offset..].trim_start_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}');
        self.note(problem, self.text.len() - rest.len(), &tidy(rest.lines().next().unwrap_or("")));
    }

    pub fn halt(&self, fault: Fault) -> Halt {
        self.finding(fault.problem, fault.at, &fault.value).into()
    }
}
