use crate::model::codes::{Code, List, language};
use crate::model::draft::Node;
use crate::rules::checker::Checker;
use crate::rules::form::code_unknown;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "language-code",
    strictness: Strictness::Error,
    manual: &["5.13"],
    title: "Not a valid language code",
    checks: "A language is not given as an ISO 639-2/B code.",
    why: "Registers everywhere use these codes. Twenty differ from the codes used elsewhere, such \
        as fre and ger.",
    mend: "Write the code of three letters, such as spa, eng, fre or por.",
    example: Example {
        wrong: "<LanguageCode>es</LanguageCode>",
        right: "<LanguageCode>spa</LanguageCode>",
        ..Example::PLAIN
    },
    problems: LanguageCode::TEXTS,
    check: Check::CalledFrom(&["rules/reading/language.rs"]),
};

problems! {
    pub enum LanguageCode {
        LanguageTerminology { language: Code } => {
            says: "\"{ $value }\" is the terminology code for { LANGUAGE($language) }; ONIX uses \
                the bibliographic code \"{ $suggestion }\"",
        }
        LanguageMisspelt { language: Code } => {
            says: "\"{ $value }\" is not an ISO 639-2/B language code; the code for { \
                LANGUAGE($language) } is \"{ $suggestion }\"",
        }
        LanguageUnknown => {
            says: r#""{ $value }" is not an ISO 639-2/B language code"#,
            sheet: "Write the name of the language, such as Spanish, or its code, such as spa.",
        }
        LanguageUnnamed => {
            says: r#""{ $value }" is not a known language"#,
            mend: "Write the name of the language, such as Spanish or Nahuatl.",
        }
    }
}

pub fn read(checker: &mut Checker, node: Node) -> Option<Code> {
    if let Some(code) = code_unknown::look_up(checker, node, List::LANGUAGE) {
        return Some(code);
    }
    let meant = language::meant_by(node.text());
    if checker.is_row() && meant.is_none() {
        checker.suggest(node, LanguageCode::LanguageUnnamed, language::nearest_name(node.text()));
        return None;
    }
    let problem = match meant {
        Some(language) if language::from_terminology(node.text()).is_some() => {
            LanguageCode::LanguageTerminology { language }
        }
        Some(language) => LanguageCode::LanguageMisspelt { language },
        None => LanguageCode::LanguageUnknown,
    };
    checker.suggest(node, problem, meant);
    None
}

#[cfg(test)]
mod tests {
    use crate::model::codes::{CodeLists, CodeStatus, List};
    use crate::testing::{Record, rules_of};

    #[test]
    fn every_code_of_list_74_is_accepted() {
        let codes = CodeLists::built_in().codes(List::LANGUAGE);
        let mut extensions = Vec::new();
        for &(code, status) in &codes {
            match (status, &rules_of(&Record::valid().with(">spa<", &format!(">{code}<")))[..]) {
                (CodeStatus::Current, []) | (CodeStatus::Deprecated, ["code-deprecated"]) => {}
                (CodeStatus::Current, ["language-extension"]) => extensions.push(code.to_string()),
                (_, rules) => panic!("{code} gives {rules:?}"),
            }
        }
        // ISO 639-2 has 486 codes, and list 74 has them all, three withdrawn ones, and its own.
        assert_eq!((codes.len(), codes.len() - extensions.len() - 3), (589, 486));
        assert!(extensions.contains(&"cmn".to_owned()) && !extensions.contains(&"nah".to_owned()));
    }
}
