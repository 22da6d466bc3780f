use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "schema-value",
    strictness: Strictness::Warning,
    manual: &[],
    title: "A value that is not of its type",
    checks: "A code, a number, a time or an attribute is not as ONIX's schema has it, where no \
        other rule says so.",
    why: "A validator will refuse the file, and a value that cannot be read is not registered.",
    mend: "Write the value as ONIX has it.",
    example: Example {
        wrong: "<Contributor><SequenceNumber>first</SequenceNumber>",
        right: "<Contributor><SequenceNumber>1</SequenceNumber>",
        in_place_of: "<Contributor>",
        ..Example::PLAIN
    },
    problems: SchemaValue::TEXTS,
    check: Check::CalledFrom(&["intake/xml/schema"]),
};

problems! {
    pub enum SchemaValue {
        ValuePadded => {
            says: "{ $element } has a line break in it, or space around a code",
            mend: "Write the value on one line, straight between its tags.",
        }
        FlagFilled => {
            says: "{ $element } takes no content",
            mend: "Write it as an empty tag, ending in />.",
        }
        CodeNotListed { list: u32 } => {
            says: r#""{ $value }" is not a code for { $element }"#,
            mend: "Choose a code from ONIX list { $list }.",
        }
        NumberMalformed => {
            says: r#""{ $value }" is not a valid number for { $element }"#,
            mend: "Write a number above zero, in digits alone.",
        }
        YearMalformed => {
            says: r#""{ $value }" is not a year"#,
            mend: "Write it with four digits.",
        }
        MomentMalformed => {
            says: r#""{ $value }" is not how ONIX writes a date and time"#,
            mend: "Write it as YYYYMMDD, or as YYYYMMDDThhmm.",
        }
        EmailMalformed => {
            says: r#""{ $value }" is not an e-mail address"#,
            mend: "Write one address, and nothing else.",
        }
        AttributeUnknown { attribute: String } => {
            says: "{ $element } has no attribute { $attribute } in ONIX",
            mend: "Check its spelling, or remove it.",
        }
        AttributeMalformed { attribute: String } => {
            says: r#""{ $value }" is not a valid { $attribute } for { $element }"#,
            mend: "Correct the attribute, or remove it.",
        }
    }
}
