use crate::model::codes::Code;
use crate::model::draft::{Node, Tag};
use crate::rules::checker::Checker;
use crate::rules::form::value_defaulted;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "country-missing",
    strictness: Strictness::Error,
    manual: &["5.13"],
    title: "No country of publication",
    checks: "The record has no <CountryOfPublication>.",
    why: "The country is part of the minimum metadata.",
    mend: "Add <CountryOfPublication> with the code of two letters, such as SV.",
    example: Example {
        wrong: "<CountryOfPublication/>",
        right: "<CountryOfPublication>SV</CountryOfPublication>",
        ..Example::PLAIN
    },
    problems: CountryMissing::TEXTS,
    check: Check::CalledFrom(&["rules/reading/publishing.rs"]),
};

problems! {
    pub enum CountryMissing {
        CountryMissing => {
            says: "the record gives no country of publication",
            sheet: "Write it in the Country column, such as El Salvador or SV.",
        }
    }
}

/// For a record that gives no country.
pub fn default_or_report(checker: &mut Checker, block: Node) -> Option<Code> {
    let tag = Tag::CountryOfPublication;
    let default = value_defaulted::fill(checker, block, tag, checker.options().defaults.country);
    if default.is_none() {
        checker.missing(block, &[tag], CountryMissing::CountryMissing);
    }
    default
}
