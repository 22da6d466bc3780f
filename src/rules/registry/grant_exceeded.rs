use crate::model::entry::Holding;
use crate::model::finding::Finding;
use crate::rules::case::{Case, Step};
use crate::rules::rule::{Check, Example, Rule, Setup, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "grant-exceeded",
    strictness: Strictness::Warning,
    manual: &["9.4"],
    title: "A shared number that was not granted",
    checks: "With --publisher, a book takes a number of a shared block that the agency has not \
             granted to that publisher.",
    why: "A shared block is for single numbers. Whoever needs many should have a prefix.",
    mend: "The agency decides whether to give this further number. For more books, apply for a \
           prefix.",
    example: Example {
        given: "978-99961-55 is a shared block, and the sender was granted 9789996155017 of it.",
        setup: Setup::GrantedNumber,
        wrong: "<IDValue>9789996155024</IDValue>",
        right: "<IDValue>9789996155017</IDValue>",
        ..Example::PLAIN
    },
    problems: GrantExceeded::TEXTS,
    check: Check::AgainstRegistry(check),
};

problems! {
    pub enum GrantExceeded {
        GrantExceeded { publisher: String } => {
            says: "this book takes a number of the shared block beyond those that \
                   { $publisher } was granted",
        }
    }
}

fn check(case: &Case) -> Option<Finding> {
    let is_not_granted = matches!(case.holding, Holding::Shared { is_reserved: false, .. });
    let publisher =
        case.publisher.filter(|_| is_not_granted && matches!(case.step, Step::Register))?;
    Some(case.finding(GrantExceeded::GrantExceeded { publisher: publisher.name.clone() }))
}
