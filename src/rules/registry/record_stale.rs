use chrono::DateTime;

use crate::model::finding::Finding;
use crate::rules::case::{Case, Step};
use crate::rules::rule::{Check, Example, Rule, Setup, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "record-stale",
    strictness: Strictness::Warning,
    manual: &[],
    title: "The message is older than the registry's",
    checks: "The message is older than the one that last confirmed this record, and changes \
        nothing.",
    why: "Files do not always arrive in order, and an old one must not undo a newer one.",
    mend: "If this is the current data, send it again with today's date in <SentDateTime>.",
    example: Example {
        given: "The record on file was sent on 10 March 2025.",
        setup: Setup::BookOnFile,
        wrong: "<SentDateTime>20230101</SentDateTime>",
        right: "<SentDateTime>20250310</SentDateTime>",
        ..Example::PLAIN
    },
    problems: RecordStale::TEXTS,
    check: Check::AgainstRegistry(check),
};

problems! {
    pub enum RecordStale {
        RecordStale { confirmed: String } => {
            says: "the registry has this record from a newer message ({ $confirmed }); nothing \
                was changed",
        }
    }
}

fn check(case: &Case) -> Option<Finding> {
    let &Step::Stale { confirmed } = case.step else { return None };
    let confirmed =
        DateTime::from_timestamp(confirmed, 0)?.format("%Y-%m-%d %H:%M UTC").to_string();
    Some(case.finding(RecordStale::RecordStale { confirmed }))
}
