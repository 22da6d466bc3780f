use std::borrow::Cow;

use crate::model::draft::{Node, Tag};
use crate::model::markup::without_markup;
use crate::model::text::tidy;
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "text-markup",
    strictness: Strictness::Warning,
    manual: &[],
    title: "Markup in a title or a name",
    checks: "A title or a name has HTML tags or entities in it as text.",
    why: "It is registered as sent, and readers would see the tags.",
    mend: "Write it as plain text.",
    example: Example {
        wrong: "volcán &lt;i>dormido&lt;/i>",
        right: "volcán dormido",
        ..Example::PLAIN
    },
    problems: TextMarkup::TEXTS,
    check: Check::CalledFrom(&["rules/reading/values.rs"]),
};

problems! {
    pub enum TextMarkup {
        MarkupInText => {
            says: r#""{ $value }" has HTML in it"#,
        }
    }
}

pub fn check(checker: &mut Checker, node: Node) {
    let may_have_markup = matches!(
        node.tag(),
        Tag::TitleStatement | Tag::EditionStatement | Tag::ProductFormFeatureDescription
    );
    if let Cow::Owned(plain) = without_markup(node.text())
        && !may_have_markup
    {
        checker.suggest(
            node,
            TextMarkup::MarkupInText,
            Some(tidy(&plain)).filter(|plain| !plain.is_empty()),
        );
    }
}
