use crate::model::finding::{Finding, Problem};
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "trade-schema",
    strictness: Strictness::Advice,
    manual: &[],
    title: "A fault outside what is registered",
    checks: "Something outside the registration subset, such as a price or a description, is not as \
             ONIX's schema has it. In ONIX 2.1, this covers the whole message.",
    why: "It does not affect the registration, but other recipients' validators will refuse the file.",
    mend: "Write it as ONIX has it.",
    example: Example {
        wrong: "</Language><AncillaryContent>\
            <AncillaryContentType>99</AncillaryContentType></AncillaryContent>",
        right: "</Language><AncillaryContent>\
            <AncillaryContentType>01</AncillaryContentType></AncillaryContent>",
        in_place_of: "</Language>",
        ..Example::PLAIN
    },
    problems: TradeSchema::TEXTS,
    check: Check::CalledFrom(&["intake/xml"]),
};

problems! {
    pub enum TradeSchema {
        ElementUnexpected { parent: String, allowed: String } => {
            says: "<{ $value }> cannot stand at this place in <{ $parent }>",
            mend: "Move it or remove it. These may stand there: { $allowed }.",
            suggested: "If you meant <{ $suggestion }>, write that.",
        }
        NothingMayFollow { parent: String } => {
            says: "<{ $value }> stands where <{ $parent }> should end",
            mend: "Move it or remove it.",
            suggested: "If you meant <{ $suggestion }>, write that.",
        }
        GivenTooOften { parent: String } => {
            says: "<{ $parent }> has more { $element } than ONIX allows",
            mend: "Remove this one.",
        }
        MarkupUnexpected => {
            says: "{ $element } takes plain text, and has <{ $value }> in it",
            mend: "Remove the tags.",
        }
        TextUnexpected => {
            says: r#"{ $element } takes only other elements, and has the text "{ $value }""#,
            mend: "Put the text in the element that is meant for it.",
        }
        CodeAmongOthers { code: String, list: u32 } => {
            says: r#""{ $code }" is not a code for { $element }"#,
            mend: "Choose codes from ONIX list { $list }, with only spaces between them.",
        }
        ValueMalformed { kind: String } => {
            says: r#""{ $value }" is not a valid value for { $element }"#,
            mend: "Write { $kind ->
                [amount] a number above zero, with a point before any decimals
                [decimal] a number, with a point before any decimals
                [count] a whole number above zero
                [percent] a number from 0 to 100, with a point before any decimals
                [roman] a Roman numeral, all in capitals or all in small letters
                [levels] numbers with points between them, such as 2.1
                [duration] hours, minutes and seconds as HHHMMSS
                [uri] one address, with %20 for a space and %25 for a percent sign
               *[whole] a whole number, in digits alone
            }.",
        }
        AttributeLacking { attribute: String } => {
            says: "{ $element } needs the attribute { $attribute }",
            mend: "Add it.",
        }
        NamespaceForeign => {
            says: "{ $element } is in a namespace that is not ONIX's",
            mend: "Remove the attribute xmlns. The XHTML in an ONIX message takes none.",
        }
        TooManyToCheck { elements: u64 } => {
            says: "the record has more than { $elements } elements, and the rest was not checked",
            mend: "Send fewer prices or texts in one record.",
        }
    }
}

/// The problems of the subset's schema rules are this rule's too, wherever it applies.
pub fn adopt(problem: impl Into<Problem>) -> Problem {
    Problem { rule: RULE.id, severity: RULE.severity(), ..problem.into() }
}

/// Whether it is a finding of this rule that rejects nothing.
pub fn is_remark(finding: &Finding) -> bool {
    finding.rule == RULE.id && !finding.is_error()
}
