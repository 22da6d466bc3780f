use crate::model::draft::{Node, Tag};
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Setup, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "value-defaulted",
    strictness: Strictness::Warning,
    manual: &[],
    title: "A default filled a gap",
    checks: "A value is missing, and a profile or the user has given a default for it.",
    why: "The default may be wrong for this book.",
    mend: "State the value in the record.",
    example: Example {
        given: "The profile has a default country.",
        setup: Setup::DefaultCountry,
        wrong: "<CountryOfPublication/>",
        right: "<CountryOfPublication>SV</CountryOfPublication>",
        ..Example::PLAIN
    },
    problems: ValueDefaulted::TEXTS,
    check: Check::CalledFrom(&[
        "intake/sheet",
        "rules/metadata/country_missing.rs",
        "rules/metadata/language_missing.rs",
        "rules/reading",
    ]),
};

problems! {
    pub enum ValueDefaulted {
        Defaulted => {
            says: r#"{ $element } is missing, and the default "{ $suggestion }" was used"#,
            suggested: r#"State it in the record, above all if "{ $suggestion }" is wrong."#,
        }
    }
}

/// Notes that the `default`, if there is one, stands in for the missing `tag`.
pub fn fill<T: ToString>(
    checker: &mut Checker,
    block: Node,
    tag: Tag,
    default: Option<T>,
) -> Option<T> {
    let default = default?;
    let finding = checker.absence(block, &[tag], ValueDefaulted::Defaulted);
    checker.findings.push(finding.suggesting(Some(default.to_string())));
    Some(default)
}
