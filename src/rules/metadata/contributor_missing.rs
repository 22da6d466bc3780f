use crate::model::draft::{Node, Tag};
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "contributor-missing",
    strictness: Strictness::Error,
    manual: &["5.13"],
    title: "No contributor",
    checks: "The record has neither a <Contributor> nor <NoContributor/>.",
    why: "A forgotten author must be told apart from a book that has none.",
    mend: "Add a <Contributor>, or <NoContributor/> if the book credits nobody.",
    example: Example {
        wrong: "<Contributor/>",
        right: "<Contributor><ContributorRole>A01</ContributorRole>\
            <PersonName>Begoña Arévalo</PersonName></Contributor>",
        ..Example::PLAIN
    },
    problems: ContributorMissing::TEXTS,
    check: Check::CalledFrom(&["rules/reading/mod.rs"]),
};

problems! {
    pub enum ContributorMissing {
        ContributorMissing => {
            says: "the record names no author or other contributor",
            sheet: r#"Write the name in the Author column, or "Anonymous" or "Various"."#,
        }
    }
}

pub fn check(checker: &mut Checker, block: Node) {
    if block.first(Tag::Contributor).is_none() && block.any(Tag::NoContributor).is_none() {
        checker.missing(block, &[Tag::Contributor], ContributorMissing::ContributorMissing);
    }
}
