use super::{code_deprecated, value_normalised};
use crate::model::codes::{Code, List, form};
use crate::model::draft::{Node, Tag};
use crate::model::text::fold;
use crate::model::vocabulary::Word;
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "code-unknown",
    strictness: Strictness::Error,
    manual: &[],
    title: "A code that is not in its list",
    checks: "A code is not in its ONIX code list.",
    why: "A code outside its list means nothing to those who read the register.",
    mend: "Choose a code from the list. If the code is very new, tell the agency, whose lists may be older.",
    example: Example {
        wrong: "<ContributorRole>AUT</ContributorRole>",
        right: "<ContributorRole>A01</ContributorRole>",
        ..Example::PLAIN
    },
    problems: CodeUnknown::TEXTS,
    check: Check::CalledFrom(&[
        "rules/metadata/country_code.rs",
        "rules/metadata/language_code.rs",
        "rules/reading",
    ]),
};

problems! {
    pub enum CodeUnknown {
        CodeUnknown { list: u32 } => {
            says: r#""{ $value }" is not a code for { $element }"#,
            mend: "Choose a code from ONIX list { $list }.",
        }
        FormUnknown => {
            says: r#""{ $value }" is not a known product form"#,
            mend: "Choose a code from ONIX list 150, such as BC (paperback), BB (hardback) or ED \
                (e-book).",
            sheet: "Write one form, such as Paperback, Hardback, EPUB or PDF. Each form needs \
                its own row and ISBN.",
        }
        FormAbbreviated => {
            says: r#""{ $value }" can stand for several forms"#,
            mend: "Write it in words, such as Paperback, Audio CD or CD-ROM.",
        }
        WordUnknown => {
            says: r#""{ $value }" is not a known value for { $element }"#,
            mend: "Write a status such as Forthcoming or Out of print, or a file format such as \
                EPUB or PDF.",
        }
    }
}

pub fn read(checker: &mut Checker, node: Node, list: List) -> Option<Code> {
    let code = look_up(checker, node, list);
    if code.is_none() {
        let problem = if checker.is_row() {
            CodeUnknown::WordUnknown
        } else {
            CodeUnknown::CodeUnknown { list: list.0.into() }
        };
        checker.report(node, problem);
    }
    code
}

/// A product form, for which a plain name gets its code as a suggestion.
pub fn read_form(checker: &mut Checker, node: Node) -> Option<Code> {
    if checker.is_row() && Word::FormAbbreviation.has(&fold(node.as_written())) {
        checker.report(node, CodeUnknown::FormAbbreviated);
        return None;
    }
    let code = look_up(checker, node, List::FORM);
    if code.is_none() {
        let meant = match checker.is_row() {
            true => form::nearest(node.text()).map(str::to_owned),
            false => form::named(node.text()).map(|named| named.form.to_string()),
        };
        checker.suggest(node, CodeUnknown::FormUnknown, meant);
    }
    code
}

/// The code that `node` holds, if `list` has it. The caller reports one that it has not.
pub fn look_up(checker: &mut Checker, node: Node, list: List) -> Option<Code> {
    let (code, status) = checker.options().codes.find(list, node.text())?;
    if !node.holds(code) {
        value_normalised::check(checker, node, code.as_str());
    }
    code_deprecated::check(checker, node, list, code, status);
    Some(code)
}

/// Whether one of `composites` has a `code` that already rejects the record, and may be why a value
/// seems missing.
pub fn may_hide_a_value(
    checker: &Checker,
    parent: Node,
    composites: Tag,
    code: Tag,
    list: List,
) -> bool {
    let options = checker.options();
    let mut codes = parent.all(composites).filter_map(|composite| composite.first(code));
    RULE.rejects_under(&options.policy)
        && codes.any(|code| options.codes.find(list, code.text()).is_none())
}
