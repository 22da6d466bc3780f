use crate::model::draft::{Node, Tag};
use crate::model::limits::QUOTED_CHARS;
use crate::model::text::clip;
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "element-repeated",
    strictness: Strictness::Error,
    manual: &[],
    title: "Two values where one is allowed",
    checks: "An element that ONIX allows once has two different values.",
    why: "Only the publisher knows which is right.",
    mend: "Keep the right one and remove the other.",
    example: Example {
        wrong: "<ProductForm>BC</ProductForm><ProductForm>BB</ProductForm>",
        right: "<ProductForm>BC</ProductForm>",
        ..Example::PLAIN
    },
    problems: ElementRepeated::TEXTS,
    check: Check::CalledFrom(&["rules/form/value_ignored.rs", "rules/reading"]),
};

problems! {
    pub enum ElementRepeated {
        ElementRepeated { first: String, line: u32 } => {
            says: "{ $element } is \"{ $value }\" here and \"{ $first }\" on line { $line }, and \
                there can be only one",
        }
        BlockRepeated { line: u32 } => {
            says: "the record already has another { $element }, on line { $line }",
            mend: "Merge the two into one. If they are about two books, give each a <Product> of \
                its own.",
        }
        CellsDisagree { first: String, column: String } => {
            says: "this cell has \"{ $value }\" and column { $column } has \"{ $first }\", and \
                a book can have only one",
        }
    }
}

/// The child of which ONIX allows one.
#[inline]
pub fn one<'d>(checker: &mut Checker, parent: Node<'d>, tag: Tag) -> Option<Node<'d>> {
    let mut children = parent.all(tag);
    let first = children.next()?;
    if let Some(other) = children.find(|other| other.text() != first.text()) {
        report(checker, other, first);
    }
    Some(first)
}

/// A block of the record, even if it is empty.
pub fn one_block<'d>(checker: &mut Checker, record: Node<'d>, tag: Tag) -> Option<Node<'d>> {
    let first = record.first(tag).or_else(|| record.any(tag))?;
    if let Some(other) = record.all(tag).skip(1).find(|other| !other.says_the_same(first)) {
        checker.report(other, ElementRepeated::BlockRepeated { line: first.line() });
    }
    Some(first)
}

/// Reports that `other` gives another value for what `first` has given.
pub fn report(checker: &mut Checker, other: Node, first: Node) {
    let line = first.line();
    let first_column = first.place().column;
    let first = clip(first.as_written(), QUOTED_CHARS).into_owned();
    let problem = match first_column {
        Some(column) => ElementRepeated::CellsDisagree { first, column },
        None => ElementRepeated::ElementRepeated { first, line },
    };
    checker.report(other, problem);
}
