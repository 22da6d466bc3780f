use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "schema-order",
    strictness: Strictness::Warning,
    manual: &[],
    title: "Elements out of order",
    checks: "The elements of a composite are not in the order that ONIX gives them.",
    why: "It was read all the same, but a validator will refuse the file.",
    mend: "Move the element.",
    example: Example {
        wrong: "<LanguageCode>spa</LanguageCode><LanguageRole>01</LanguageRole>",
        right: "<LanguageRole>01</LanguageRole><LanguageCode>spa</LanguageCode>",
        ..Example::PLAIN
    },
    problems: SchemaOrder::TEXTS,
    check: Check::CalledFrom(&["intake/xml/schema"]),
};

problems! {
    pub enum SchemaOrder {
        ComesTooLate { other: String } => {
            says: "{ $element } must come before <{ $other }>",
            mend: "Move it up.",
        }
        ComesTooEarly { other: String } => {
            says: "{ $element } must come after <{ $other }>",
            mend: "Move it down.",
        }
    }
}
