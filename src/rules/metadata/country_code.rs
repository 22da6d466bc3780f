use crate::model::codes::{Code, List, country};
use crate::model::draft::Node;
use crate::rules::checker::Checker;
use crate::rules::form::code_unknown;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "country-code",
    strictness: Strictness::Error,
    manual: &["5.13"],
    title: "Not a valid country code",
    checks: "A country is not given as an ISO 3166-1 code of two letters.",
    why: "Registers everywhere use these codes.",
    mend: "Write the code of two letters, such as SV, MX, ES or GB.",
    example: Example {
        wrong: "<CountryOfPublication>SLV</CountryOfPublication>",
        right: "<CountryOfPublication>SV</CountryOfPublication>",
        ..Example::PLAIN
    },
    problems: CountryCode::TEXTS,
    check: Check::CalledFrom(&["rules/reading/language.rs", "rules/reading/publishing.rs"]),
};

problems! {
    pub enum CountryCode {
        CountryUnknown => {
            says: r#""{ $value }" is not an ISO 3166-1 country code of two letters"#,
            sheet: "Write the name of the country, such as El Salvador, or its code, such as SV.",
        }
        CountryUnnamed => {
            says: r#""{ $value }" is not a known country"#,
            mend: "Write the name of the country, such as El Salvador.",
        }
    }
}

pub fn read(checker: &mut Checker, node: Node) -> Option<Code> {
    let code = code_unknown::look_up(checker, node, List::COUNTRY);
    if code.is_none() {
        let is_listed =
            |code: &Code| checker.options().codes.get(List::COUNTRY, code.as_str()).is_some();
        let meant = country::meant_by(node.text()).filter(is_listed);
        if checker.is_row() && meant.is_none() {
            checker.suggest(node, CountryCode::CountryUnnamed, country::nearest_name(node.text()));
        } else {
            checker.suggest(node, CountryCode::CountryUnknown, meant);
        }
    }
    code
}

#[cfg(test)]
mod tests {
    use crate::model::codes::{CodeLists, CodeStatus, List};
    use crate::testing::{Record, rules_of};

    #[test]
    fn every_code_of_list_91_is_accepted_and_no_other() {
        let listed = CodeLists::built_in().codes(List::COUNTRY);
        assert_eq!(listed.len(), 252);
        for code in
            ('A'..='Z').flat_map(|first| ('A'..='Z').map(move |second| format!("{first}{second}")))
        {
            let expected: &[&str] = match listed.iter().find(|(known, _)| known.as_str() == code) {
                Some((_, CodeStatus::Current)) => &[],
                Some((_, CodeStatus::Deprecated)) => &["code-deprecated"],
                None => &["country-code"],
            };
            assert_eq!(
                rules_of(&Record::valid().with(">SV<", &format!(">{code}<"))),
                expected,
                "{code}"
            );
        }
    }
}
