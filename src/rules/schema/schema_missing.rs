use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "schema-missing",
    strictness: Strictness::Warning,
    manual: &[],
    title: "An element is empty, or one that ONIX demands is absent",
    checks: "An element has nothing in it, or a composite lacks one that ONIX makes mandatory.",
    why: "It was read all the same, but a validator will refuse the file.",
    mend: "Fill in the element, or remove it if it is optional.",
    example: Example {
        wrong: "</TitleText><Subtitle/>",
        right: "</TitleText><Subtitle>Novela</Subtitle>",
        in_place_of: "</TitleText>",
        ..Example::PLAIN
    },
    problems: SchemaMissing::TEXTS,
    check: Check::CalledFrom(&["intake/xml/schema"]),
};

problems! {
    pub enum SchemaMissing {
        ElementEmpty => {
            says: "{ $element } is empty",
        }
        ElementLacking { parent: String } => {
            says: "this <{ $parent }> needs { $element }",
            mend: "Add { $element }.",
        }
    }
}
