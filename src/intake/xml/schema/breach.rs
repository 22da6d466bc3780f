//! What the validator finds.

use crate::model::finding::{Finding, Problem};
use crate::model::limits::INTAKE_FINDINGS;
use crate::rules::schema::trade_schema;

/// Whose concern a part of a message is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// The registration subset of ONIX 3.
    Subset,
    Trade,
}

/// A departure from the schema.
pub struct Breach {
    pub scope: Scope,
    pub problem: Problem,
    /// The offset of the element.
    pub at: usize,
    pub path: Option<String>,
    pub value: String,
    pub suggestion: Option<String>,
}

impl Breach {
    pub fn with_value(self, value: &str) -> Self {
        Self { value: value.to_owned(), ..self }
    }

    pub fn suggesting(self, suggestion: Option<impl Into<String>>) -> Self {
        Self { suggestion: suggestion.map(Into::into), ..self }
    }

    pub fn into_finding(self, line: u32) -> Finding {
        let problem = match self.scope {
            Scope::Subset => self.problem,
            Scope::Trade => trade_schema::adopt(self.problem),
        };
        Finding { path: self.path, ..Finding::new(problem, line) }
            .with_value(&self.value)
            .suggesting(self.suggestion)
    }
}

/// The valid spelling of the text, or of an attribute, of the element that starts `at`.
pub struct Respelling {
    pub at: usize,
    pub attribute: Option<&'static str>,
    pub value: String,
}

#[derive(Default)]
pub struct Breaches {
    pub list: Vec<Breach>,
    /// Counted for each scope, so that a bad price list hides no fault of the subset.
    counts: [usize; 2],
    pub respellings: Vec<Respelling>,
}

impl Breaches {
    pub fn has_room(&self, scope: Scope) -> bool {
        self.counts[scope as usize] < INTAKE_FINDINGS
    }

    pub fn note(&mut self, breach: Breach) {
        if self.has_room(breach.scope) {
            self.counts[breach.scope as usize] += 1;
            self.list.push(breach);
        }
    }
}
