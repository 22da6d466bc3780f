use crate::model::draft::{Node, Tag};
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "reference-missing",
    strictness: Strictness::Error,
    manual: &[],
    title: "No record reference",
    checks: "The record has no <RecordReference>.",
    why: "ONIX requires it, and it is how you find the record in your own system.",
    mend: "Add <RecordReference> with an identifier of your own that never changes.",
    example: Example {
        wrong: "<RecordReference/>",
        right: "<RecordReference>maq.0001</RecordReference>",
        ..Example::PLAIN
    },
    problems: ReferenceMissing::TEXTS,
    check: Check::CalledFrom(&["rules/reading/mod.rs"]),
};

problems! {
    pub enum ReferenceMissing {
        ReferenceMissing => {
            says: "the record has no reference",
        }
    }
}

pub fn check(checker: &mut Checker, record: Node) {
    if record.first(Tag::RecordReference).is_none() {
        checker.missing(record, &[Tag::RecordReference], ReferenceMissing::ReferenceMissing);
    }
}
