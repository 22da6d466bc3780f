use crate::model::draft::{Node, Tag};
use crate::model::product::Publishing;
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "imprint-missing",
    strictness: Strictness::Warning,
    manual: &["5.13"],
    title: "No imprint",
    checks: "The record names no imprint.",
    why: "The imprint is the brand that the book appears under, and is part of the minimum \
        metadata.",
    mend: "Add <Imprint><ImprintName>…</ImprintName></Imprint>. It may be the publisher's own \
        name.",
    example: Example {
        wrong: "<Imprint/>",
        right: "<Imprint><ImprintName>Torogoz</ImprintName></Imprint>",
        ..Example::PLAIN
    },
    problems: ImprintMissing::TEXTS,
    check: Check::CalledFrom(&["rules/reading/publishing.rs"]),
};

problems! {
    pub enum ImprintMissing {
        ImprintMissing => {
            says: "the record names no imprint",
            sheet: "Write it in the Imprint column. It may be the publisher's own name.",
        }
    }
}

pub fn check(checker: &mut Checker, block: Node, publishing: &Publishing) {
    if publishing.imprints.is_empty() {
        checker.missing(block, &[Tag::Imprint], ImprintMissing::ImprintMissing);
    }
}
