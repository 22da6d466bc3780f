//! How the registry's contents look to people and to programs, on the command line and on the web
//! alike.

pub mod examples;
pub mod explanation;
mod facts;
mod grid;
pub mod page;
mod registration;
pub mod template;

pub use facts::{changed_facts, facts};
pub use grid::{Grid, bar};
pub use registration::{HIT_COLUMNS, HistoryJson, RegistrationJson, hit_cells};

use crate::model::draft::Syntax;
use crate::model::finding::{Finding, Rule};
use crate::model::isbn::Ranges;
use crate::report::Wording;
use crate::report::words::Lang;

/// Why `text` is not a valid ISBN, in the words that a report would use.
pub fn isbn_fault(text: &str, ranges: &Ranges, lang: Lang) -> Option<(Rule, String)> {
    let finding =
        Finding::new(crate::rules::spelling_problem(text, ranges)?, 1).with_value(text.trim());
    Some((finding.rule, Wording::of(&finding, lang, Syntax::Onix3).message))
}
