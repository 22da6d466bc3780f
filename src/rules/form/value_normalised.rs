use crate::model::draft::Node;
use crate::model::isbn::in_ascii;
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "value-normalised",
    strictness: Strictness::Warning,
    manual: &[],
    title: "A value in another spelling",
    checks: "A code is in the wrong case or lacks its zero, or an ISBN or a date has hyphens.",
    why: "It has one reading and was accepted, but other recipients may refuse it.",
    mend: "Write codes as their list does, and ISBNs and dates as digits alone. For a month, add \
        dateformat=\"01\".",
    example: Example {
        wrong: "<LanguageCode>SPA</LanguageCode>",
        right: "<LanguageCode>spa</LanguageCode>",
        ..Example::PLAIN
    },
    problems: ValueNormalised::TEXTS,
    check: Check::CalledFrom(&[
        "rules/form/code_unknown.rs",
        "rules/isbn/isbn_format.rs",
        "rules/metadata/date_invalid.rs",
    ]),
};

problems! {
    pub enum ValueNormalised {
        Normalised => {
            says: r#""{ $value }" was understood, but is not how ONIX writes it"#,
        }
        DigitsUnusual => {
            says: "\"{ $value }\" has invisible characters or digits of another script; it was read \
                as { $suggestion }",
            suggested: "Delete it and type it again, without pasting: { $suggestion }.",
        }
    }
}

/// Notes that ONIX's `spelling` of a value is not the one in `node`.
pub fn check(checker: &mut Checker, node: Node, spelling: &str) {
    if node.text() != spelling {
        report(checker, node, Some(spelling));
    }
}

/// Like [`check`] for an ISBN, whose odd characters are worth a word even in a sheet.
pub fn check_isbn(checker: &mut Checker, node: Node, spelling: &str) {
    if in_ascii(node.text()) == node.text() {
        check(checker, node, spelling);
    } else {
        checker.suggest(node, ValueNormalised::DigitsUnusual, Some(spelling));
    }
}

/// In a sheet, plain spellings are ordinary.
pub fn report(checker: &mut Checker, node: Node, spelling: Option<&str>) {
    if !checker.is_row() {
        checker.suggest(node, ValueNormalised::Normalised, spelling);
    }
}
