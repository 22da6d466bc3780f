use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "element-unknown",
    strictness: Strictness::Warning,
    manual: &[],
    title: "An element that ONIX does not have there",
    checks: "An element is not one that ONIX has at that place. Valid ONIX that is not registered \
        is skipped in silence.",
    why: "What it holds is not registered.",
    mend: "Check its spelling, its capitals and its place.",
    example: Example {
        wrong: "</TitleText><SubTitle>Novela</SubTitle>",
        right: "</TitleText><Subtitle>Novela</Subtitle>",
        in_place_of: "</TitleText>",
        ..Example::PLAIN
    },
    problems: ElementUnknown::TEXTS,
    check: Check::CalledFrom(&["intake/xml/envelope.rs", "intake/xml/parser/mod.rs"]),
};

problems! {
    pub enum ElementUnknown {
        ElementUnknown { parent: String } => {
            says: "ONIX has no <{ $value }> inside <{ $parent }>; it was ignored",
            suggested: "If you meant <{ $suggestion }>, write that.",
        }
        ElementInText { parent: String } => {
            says: "<{ $parent }> takes plain text; the <{ $value }> tags in it were left out",
            mend: "Remove the tags.",
        }
        TextInComposite { parent: String } => {
            says: "<{ $parent }> holds other elements and no text of its own; \"{ $value }\" was \
                ignored",
            mend: "Put the text in the element that is meant for it.",
        }
    }
}
