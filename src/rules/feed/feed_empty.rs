use crate::model::finding::Finding;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "feed-empty",
    strictness: Strictness::Warning,
    manual: &[],
    title: "The file has no records",
    checks: "The message or sheet is readable, and has no records.",
    why: "An empty export is usually a mistake.",
    mend: "Check what was selected for the export.",
    example: Example { wrong: "<NoProduct/>", right: "<Product>…</Product>", ..Example::PLAIN },
    problems: FeedEmpty::TEXTS,
    check: Check::CalledFrom(&["service/judging/pipeline.rs"]),
};

problems! {
    pub enum FeedEmpty {
        NoRecords => {
            says: "the file has no records",
            sheet: "Add a row for each book below the headings.",
        }
    }
}

/// A feed that could not be read has been told so already.
pub fn check(records: u64, is_rejected: bool) -> Option<Finding> {
    (records == 0 && !is_rejected).then(|| Finding::new(FeedEmpty::NoRecords, 1))
}
