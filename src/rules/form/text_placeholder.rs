use crate::model::draft::Node;
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "text-placeholder",
    strictness: Strictness::Warning,
    manual: &[],
    title: "A stand-in for a title or name",
    checks: "A title or a name is N/A, TBD or the like.",
    why: "Once the book is published, its title and publisher can no longer be changed under this \
        ISBN.",
    mend: "Write the real title or name.",
    example: Example {
        wrong: "<TitleText>TBD</TitleText>",
        right: "<TitleText>Crónica del volcán dormido</TitleText>",
        ..Example::PLAIN
    },
    problems: TextPlaceholder::TEXTS,
    check: Check::CalledFrom(&["rules/reading/values.rs"]),
};

problems! {
    pub enum TextPlaceholder {
        Placeholder => {
            says: r#""{ $value }" looks like a stand-in, and not a real title or name"#,
        }
    }
}

const PLACEHOLDERS: [&str; 24] = [
    "n/a",
    "n.a.",
    "#n/a",
    "#n/d",
    "n/d",
    "s/n",
    "s/d",
    "tbd",
    "tba",
    "tbc",
    "t.b.d.",
    "none",
    "null",
    "unknown",
    "untitled",
    "xxx",
    "#ref!",
    "#value!",
    "sin título",
    "sin titulo",
    "por definir",
    "pendiente",
    "desconocido",
    "no aplica",
];

const LONGEST: usize = "desconocido".len();

pub fn is_placeholder(text: &str) -> bool {
    let is_filler = text.bytes().all(|byte| matches!(byte, b'-' | b'.' | b'?' | b'_' | b'*'));
    let is_known = || PLACEHOLDERS.iter().any(|known| text.eq_ignore_ascii_case(known));
    is_filler || (text.len() <= LONGEST && is_known())
}

pub fn check(checker: &mut Checker, node: Node) {
    let text = node.text();
    if !is_placeholder(text) {
        return;
    }
    // One name is often given in several forms.
    let is_repeat = checker
        .findings
        .last()
        .is_some_and(|last| last.rule == RULE.id && last.value.as_deref() == Some(text));
    if !is_repeat {
        checker.report(node, TextPlaceholder::Placeholder);
    }
}
