use crate::model::draft::{Node, Tag};
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "contributor-incomplete",
    strictness: Strictness::Error,
    manual: &["5.13"],
    title: "A contributor lacks a role or a name",
    checks: "A contributor has no role, or no name in any of the forms that ONIX has.",
    why: "Both are part of the minimum metadata.",
    mend: "Give each contributor a <ContributorRole> and a name.",
    example: Example {
        wrong: "<Contributor><PersonName>",
        right: "<Contributor><ContributorRole>A01</ContributorRole><PersonName>",
        ..Example::PLAIN
    },
    problems: ContributorIncomplete::TEXTS,
    check: Check::CalledFrom(&["rules/reading/contributor.rs"]),
};

problems! {
    pub enum ContributorIncomplete {
        RoleMissing => {
            says: "this contributor has no role",
            mend: "Add <ContributorRole>, such as A01 (author), B01 (editor) or B06 (translator).",
        }
        NameMissing => {
            says: "this contributor has no name",
            mend: "Add <PersonName>, <KeyNames> or <CorporateName>, or \
                <UnnamedPersons>02</UnnamedPersons> for an anonymous one.",
        }
    }
}

pub fn check_role(checker: &mut Checker, contributor: Node) {
    if contributor.first(Tag::ContributorRole).is_none() {
        checker.missing(contributor, &[Tag::ContributorRole], ContributorIncomplete::RoleMissing);
    }
}

pub fn check_name(checker: &mut Checker, contributor: Node, has_name: bool) {
    if !has_name && contributor.first(Tag::UnnamedPersons).is_none() {
        checker.missing(contributor, &[Tag::PersonName], ContributorIncomplete::NameMissing);
    }
}
