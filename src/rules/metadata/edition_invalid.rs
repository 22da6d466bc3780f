use crate::model::codes::edition;
use crate::model::draft::Node;
use crate::model::text::positive;
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "edition-invalid",
    strictness: Strictness::Error,
    manual: &["5.13"],
    title: "The edition number is not a number",
    checks: "<EditionNumber> is not a whole number above zero.",
    why: "Each edition has its own ISBN, so editions must be comparable.",
    mend: r#"Write the number in digits. Words such as "revised" belong in <EditionStatement>."#,
    example: Example {
        wrong: "<EditionNumber>2.ª</EditionNumber><Language>",
        right: "<EditionNumber>2</EditionNumber><Language>",
        in_place_of: "<Language>",
        ..Example::PLAIN
    },
    problems: EditionInvalid::TEXTS,
    check: Check::CalledFrom(&["rules/reading/title.rs"]),
};

problems! {
    pub enum EditionInvalid {
        EditionInvalid => {
            says: r#"the edition number "{ $value }" is not a whole number above zero"#,
            sheet: r#"Write the number of the edition, such as 2 or "2nd ed., revised"."#,
        }
    }
}

pub fn read(checker: &mut Checker, node: Node) -> Option<u32> {
    let number = positive(node.text());
    if number.is_none() {
        checker.suggest(node, EditionInvalid::EditionInvalid, edition::number_in(node.text()));
    }
    number
}
