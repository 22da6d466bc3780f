use crate::model::codes::{Code, List, language};
use crate::model::draft::Node;
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "language-extension",
    strictness: Strictness::Warning,
    manual: &["5.13"],
    title: "A language code outside ISO 639-2",
    checks: "The language code is in ONIX list 74, but not in ISO 639-2.",
    why: "Libraries and other agencies may not know it.",
    mend: "If a broader ISO 639-2/B code fits, such as chi for cmn, use that.",
    example: Example {
        wrong: "<LanguageCode>cmn</LanguageCode>",
        right: "<LanguageCode>chi</LanguageCode>",
        in_place_of: "<LanguageCode>spa</LanguageCode>",
        ..Example::PLAIN
    },
    problems: LanguageExtension::TEXTS,
    check: Check::CalledFrom(&["rules/reading/language.rs"]),
};

problems! {
    pub enum LanguageExtension {
        LanguageExtension => {
            says: r#""{ $value }" is a language code of ONIX, but not of ISO 639-2"#,
        }
    }
}

pub fn check(checker: &mut Checker, node: Node, code: Code) {
    // A withdrawn code has been reported as such.
    if !language::is_iso(code) && List::LANGUAGE.successor(code).is_none() {
        checker.report(node, LanguageExtension::LanguageExtension);
    }
}
