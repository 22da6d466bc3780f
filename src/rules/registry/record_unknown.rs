use crate::model::finding::Finding;
use crate::rules::case::{Case, Step};
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "record-unknown",
    strictness: Strictness::Fixed,
    manual: &[],
    title: "The ISBN is not registered yet",
    checks: "A block update, a deletion or a transfer notice is for a number that is not \
        registered.",
    why: "There is nothing to update or delete.",
    mend: "Check the ISBN, and send the complete record first, with \
        <NotificationType>03</NotificationType>.",
    example: Example {
        given: "The ISBN has never been registered.",
        wrong: "<NotificationType>04</NotificationType>",
        right: "<NotificationType>03</NotificationType>",
        ..Example::PLAIN
    },
    problems: RecordUnknown::TEXTS,
    check: Check::AgainstRegistry(check),
};

problems! {
    pub enum RecordUnknown {
        RecordUnknown => {
            says: "this is an update, deletion or notice for an ISBN that is not registered",
        }
    }
}

fn check(case: &Case) -> Option<Finding> {
    matches!(case.step, Step::ChangeUnregistered)
        .then(|| case.finding(RecordUnknown::RecordUnknown))
}
