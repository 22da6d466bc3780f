use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "schema-surplus",
    strictness: Strictness::Warning,
    manual: &[],
    title: "An element too many",
    checks: "An element is repeated where ONIX allows one, stands beside one that excludes it, or \
        belongs to another release or style of tags.",
    why: "It was read all the same, but a validator will refuse the file.",
    mend: "Remove the element.",
    example: Example {
        wrong: "<ProductForm>BC</ProductForm><ProductForm>BC</ProductForm>",
        right: "<ProductForm>BC</ProductForm>",
        ..Example::PLAIN
    },
    problems: SchemaSurplus::TEXTS,
    check: Check::CalledFrom(&["intake/xml/mod.rs", "intake/xml/schema"]),
};

problems! {
    pub enum SchemaSurplus {
        GivenTwice { parent: String } => {
            says: "<{ $parent }> may have only one { $element }",
            mend: "Remove this one.",
        }
        Excluded { other: String } => {
            says: "{ $element } cannot stand beside <{ $other }>",
            mend: "Keep one of the two.",
        }
        KeyRepeated => {
            says: r#"another { $element } already has "{ $value }""#,
            mend: "Give each a value of its own, or remove the repeat.",
        }
        NotInRelease { release: String } => {
            says: "ONIX { $release } has no { $element } here",
            mend: "Remove it, or state the release that has it. In place of <DateFormat>, write \
                the attribute dateformat.",
        }
        TagStyleMixed => {
            says: "<{ $value }> is in the other style of tags than the message",
            suggested: "Write <{ $suggestion }>, and keep to one style.",
        }
    }
}
