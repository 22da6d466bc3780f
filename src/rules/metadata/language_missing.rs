use crate::model::codes::Code;
use crate::model::draft::{Node, Tag};
use crate::rules::checker::Checker;
use crate::rules::form::value_defaulted;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "language-missing",
    strictness: Strictness::Error,
    manual: &["5.1", "5.13"],
    title: "No language",
    checks: "The record has no language of role 01, 06, 07 or 08, and the header has no default.",
    why: "Each language edition has its own ISBN.",
    mend: "Add a <Language> with <LanguageRole>01</LanguageRole> and a <LanguageCode>, such as \
        spa.",
    example: Example {
        wrong: "<LanguageRole>02</LanguageRole><LanguageCode>spa</LanguageCode>",
        right: "<LanguageRole>01</LanguageRole><LanguageCode>spa</LanguageCode>",
        ..Example::PLAIN
    },
    problems: LanguageMissing::TEXTS,
    check: Check::CalledFrom(&["rules/reading/language.rs"]),
};

problems! {
    pub enum LanguageMissing {
        LanguageMissing => {
            says: "the record does not say what language the text is in",
            sheet: "Write it in the Language column, such as Spanish or spa.",
        }
    }
}

/// For a record whose text has no language, where the header gives none either.
pub fn default_or_report(checker: &mut Checker, block: Node) -> Option<Code> {
    let default =
        value_defaulted::fill(checker, block, Tag::Language, checker.options().defaults.language);
    if default.is_none() {
        checker.missing(block, &[Tag::Language], LanguageMissing::LanguageMissing);
    }
    default
}
