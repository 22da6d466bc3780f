use crate::model::codes::onix::product_id;
use crate::model::codes::{Code, CodeStatus, List};
use crate::model::draft::Node;
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "code-deprecated",
    strictness: Strictness::Warning,
    manual: &[],
    title: "A withdrawn code",
    checks: "A code is in its list, but has been withdrawn.",
    why: "Recipients are dropping such codes.",
    mend: "Use a current code from the same list.",
    example: Example {
        wrong: "<LanguageCode>scr</LanguageCode>",
        right: "<LanguageCode>hrv</LanguageCode>",
        in_place_of: "<LanguageCode>spa</LanguageCode>",
        ..Example::PLAIN
    },
    problems: CodeDeprecated::TEXTS,
    check: Check::CalledFrom(&["rules/form/code_unknown.rs"]),
};

problems! {
    pub enum CodeDeprecated {
        CodeDeprecated => {
            says: r#"the code "{ $value }" has been withdrawn"#,
        }
        CodeDivided { heirs: String } => {
            says: r#"the code "{ $value }" has been withdrawn"#,
            mend: "Write whichever applies: { $heirs }.",
        }
    }
}

pub fn check(checker: &mut Checker, node: Node, list: List, code: Code, status: CodeStatus) {
    // An ISBN-10 has a rule of its own, and does no harm beside the ISBN-13.
    let is_isbn_10 =
        matches!(list, List::PRODUCT_ID | List::WORK_ID) && code == product_id::ISBN_10;
    if status != CodeStatus::Deprecated || is_isbn_10 {
        return;
    }
    let problem = match list.heirs(code) {
        Some(heirs) => CodeDeprecated::CodeDivided { heirs: heirs.to_owned() },
        None => CodeDeprecated::CodeDeprecated,
    };
    checker.suggest(node, problem, list.successor(code));
}
