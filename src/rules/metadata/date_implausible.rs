use chrono::Months;

use crate::model::codes::PublicationDate;
use crate::model::draft::Node;
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "date-implausible",
    strictness: Strictness::Warning,
    manual: &[],
    title: "The date is unlikely",
    checks: "The publication date is before 1450, or more than ten years ahead.",
    why: "It is usually a typo, or a stand-in for a date that is not known.",
    mend: "Check the year.",
    example: Example {
        wrong: "<Date>10240918</Date>",
        right: "<Date>20240918</Date>",
        ..Example::PLAIN
    },
    problems: DateImplausible::TEXTS,
    check: Check::CalledFrom(&["rules/reading/date.rs"]),
};

problems! {
    pub enum DateImplausible {
        DateTooEarly { year: u32 } => {
            says: r#""{ $value }" is before { $year }"#,
        }
        DateTooLate { years: u32 } => {
            says: r#""{ $value }" is more than { $years } years ahead"#,
        }
    }
}

/// About when printing with movable type began.
const EARLIEST_YEAR: u32 = 1450;
const MOST_YEARS_AHEAD: u32 = 10;

pub fn check(checker: &mut Checker, node: Node, date: PublicationDate) {
    let horizon = checker.context.today.checked_add_months(Months::new(12 * MOST_YEARS_AHEAD));
    if date.year() < EARLIEST_YEAR as i32 {
        checker.report(node, DateImplausible::DateTooEarly { year: EARLIEST_YEAR });
    } else if horizon.is_some_and(|horizon| date.earliest() > horizon) {
        checker.report(node, DateImplausible::DateTooLate { years: MOST_YEARS_AHEAD });
    }
}
