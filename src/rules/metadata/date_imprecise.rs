use crate::model::codes::PublicationDate;
use crate::model::draft::Node;
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "date-imprecise",
    strictness: Strictness::Warning,
    manual: &["5.13"],
    title: "The date is not an exact day",
    checks: "The publication date is a year, a month, a week, a quarter, a season or a span.",
    why: "It is kept as given, and counts as past from its first day.",
    mend: "Send the exact day once it is known.",
    example: Example {
        wrong: r#"<Date dateformat="05">2024</Date>"#,
        right: "<Date>20240918</Date>",
        ..Example::PLAIN
    },
    problems: DateImprecise::TEXTS,
    check: Check::CalledFrom(&["rules/reading/date.rs"]),
};

problems! {
    pub enum DateImprecise {
        DateImprecise => {
            says: r#""{ $value }" is not an exact day; it is kept as given"#,
        }
    }
}

pub fn check(checker: &mut Checker, node: Node, date: PublicationDate) {
    if !date.is_exact() {
        checker.report(node, DateImprecise::DateImprecise);
    }
}
