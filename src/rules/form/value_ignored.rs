use std::collections::BTreeMap;

use super::element_repeated;
use crate::model::draft::{Node, Tag};
use crate::model::product::NamePart;
use crate::model::text::{is_digits, is_level_number, is_year_or_span, positive};
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "value-ignored",
    strictness: Strictness::Warning,
    manual: &[],
    title: "An incomplete detail was left out",
    checks: "A composite lacks a part that gives it meaning, or an optional number is not a \
        number.",
    why: "The rest of the record is registered without it.",
    mend: "Complete the detail, or remove it.",
    example: Example {
        wrong: "</ProductForm><Measure><MeasureType>01</MeasureType><Measurement>21</Measurement></Measure>",
        right: "</ProductForm><Measure><MeasureType>01</MeasureType><Measurement>21</Measurement>\
            <MeasureUnitCode>cm</MeasureUnitCode></Measure>",
        in_place_of: "</ProductForm>",
        ..Example::PLAIN
    },
    problems: ValueIgnored::TEXTS,
    check: Check::CalledFrom(&["intake/xml/onix2.rs", "rules/reading"]),
};

problems! {
    pub enum ValueIgnored {
        PartMissing { part: String } => {
            says: "{ $element } has no <{ $part }>, and was left out",
            mend: "Add <{ $part }>.",
        }
        NumberInvalid => {
            says: r#""{ $value }" is not a valid number for { $element }, and was left out"#,
            mend: "Write a number above zero, in digits, with no unit and with a point for \
                decimals.",
        }
        CodeWithoutHeir => {
            says: r#"ONIX 3 has no code for "{ $value }" in { $element }, so it was left out"#,
            mend: "Choose a current code, or remove the element.",
        }
        FormatWithoutHeir => {
            says: r#"ONIX 3 has no file format for "{ $value }", so it was registered as "other""#,
            mend: "If the file is an EPUB, write 029; if it is a PDF, 002.",
        }
        BodyBesidePerson => {
            says: "this contributor has the names of both a person and a body; \"{ $value }\" was \
                left out",
            mend: "Give each a <Contributor> of its own.",
        }
    }
}

/// The child without which `parent` means nothing, and is left out.
pub fn needed<'d>(checker: &mut Checker, parent: Node<'d>, tag: Tag) -> Option<Node<'d>> {
    let child = element_repeated::one(checker, parent, tag);
    if child.is_none() {
        report_lacking(checker, parent, tag);
    }
    child
}

/// Like [`needed`], for a child that may repeat.
pub fn check_has(checker: &mut Checker, parent: Node, tag: Tag) {
    if parent.first(tag).is_none() {
        report_lacking(checker, parent, tag);
    }
}

pub fn report_lacking(checker: &mut Checker, composite: Node, lacking: Tag) {
    checker.report(composite, ValueIgnored::PartMissing { part: lacking.name().to_owned() });
}

/// A whole number above zero.
pub fn read_count(checker: &mut Checker, node: Node) -> Option<u32> {
    number(checker, node, positive(node.text()))
}

pub fn read_decimal(checker: &mut Checker, node: Node, may_be_zero: bool) -> Option<String> {
    const MOST_DIGITS: usize = 19;
    let text = node.text();
    let is_decimal = text.len() <= MOST_DIGITS && is_digits(&text.replacen('.', "", 1));
    let is_zero = !text.contains(|c| ('1'..='9').contains(&c));
    number(checker, node, (is_decimal && (may_be_zero || !is_zero)).then(|| text.to_owned()))
}

/// A year, or a span such as `2024-2025`.
pub fn read_years(checker: &mut Checker, node: Node) -> Option<String> {
    number(checker, node, is_year_or_span(node.text()).then(|| node.text().to_owned()))
}

/// A place in a series, such as `4` or `2.1`.
pub fn read_levels(checker: &mut Checker, node: Node) -> Option<String> {
    number(checker, node, is_level_number(node.text()).then(|| node.text().to_owned()))
}

fn number<T>(checker: &mut Checker, node: Node, read: Option<T>) -> Option<T> {
    if read.is_none() {
        checker.report(node, ValueIgnored::NumberInvalid);
    }
    read
}

/// A contributor is a person or a body. One that has the `names` of both is kept as the person.
pub fn drop_body_beside_person(
    checker: &mut Checker,
    contributor: Node,
    names: &mut BTreeMap<NamePart, String>,
) {
    let is_person = names.keys().any(|part| !part.is_corporate());
    let is_body = names.keys().any(|part| part.is_corporate());
    if !(is_person && is_body) {
        return;
    }
    names.retain(|part, _| !part.is_corporate());
    let body = contributor
        .first(Tag::CorporateName)
        .or_else(|| contributor.first(Tag::CorporateNameInverted));
    if let Some(body) = body.filter(|body| names.values().all(|name| name != body.text())) {
        checker.report(body, ValueIgnored::BodyBesidePerson);
    }
}
