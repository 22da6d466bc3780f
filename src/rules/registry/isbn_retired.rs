use crate::model::finding::Finding;
use crate::rules::case::{Case, Step};
use crate::rules::rule::{Check, Example, Rule, Setup, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "isbn-retired",
    strictness: Strictness::Fixed,
    manual: &["5.14"],
    title: "The ISBN has been retired",
    checks: "The record is for a number that has been retired.",
    why: "A number that was assigned is never used again, even if it was assigned by mistake.",
    mend: "Give the publication a new ISBN. If the retirement was a mistake, ask the agency to \
        reinstate the number.",
    example: Example {
        given: "9789996155093 has been retired.",
        setup: Setup::NumberRetired,
        wrong: "<IDValue>9789996155093</IDValue>",
        right: "<IDValue>9789996155017</IDValue>",
        ..Example::PLAIN
    },
    problems: IsbnRetired::TEXTS,
    check: Check::AgainstRegistry(check),
};

problems! {
    pub enum IsbnRetired {
        IsbnRetired => {
            says: "this ISBN has been retired, and can never be used again",
        }
    }
}

fn check(case: &Case) -> Option<Finding> {
    matches!(case.step, Step::ReviveRetired).then(|| case.finding(IsbnRetired::IsbnRetired))
}
