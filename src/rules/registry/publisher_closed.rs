use crate::model::finding::Finding;
use crate::rules::case::{Case, Step};
use crate::rules::rule::{Check, Example, Rule, Setup, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "publisher-closed",
    strictness: Strictness::Error,
    manual: &[],
    title: "A new book of a closed publisher",
    checks: "The feed is known to be that of a publisher which the agency has closed, and \
        registers a new book.",
    why: "A closed publisher gets no further numbers. It keeps its books, and may correct them.",
    mend: "If you are publishing again, ask the agency to reopen your file.",
    example: Example {
        given: "The sender is closed, and has the book 9789996155017 on file.",
        setup: Setup::ClosedPublisher,
        wrong: "9789996155024,Crónica del volcán despierto",
        right: "9789996155017,Crónica del volcán dormido",
        ..Example::PLAIN
    },
    problems: PublisherClosed::TEXTS,
    check: Check::AgainstRegistry(check),
};

problems! {
    pub enum PublisherClosed {
        PublisherIsClosed { publisher: String } => {
            says: "the agency has closed { $publisher }, which can register no new book",
        }
    }
}

fn check(case: &Case) -> Option<Finding> {
    let publisher = case.publisher.filter(|it| it.closed && matches!(case.step, Step::Register))?;
    Some(case.finding(PublisherClosed::PublisherIsClosed { publisher: publisher.name.clone() }))
}
