use crate::model::codes::List;
use crate::model::draft::{Node, Tag};
use crate::model::product::Description;
use crate::rules::checker::Checker;
use crate::rules::form::code_unknown;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "title-missing",
    strictness: Strictness::Error,
    manual: &["5.13"],
    title: "No title",
    checks: "The record has no title of type 01. The title of a series counts only together with \
        a part number.",
    why: "The title is part of what an ISBN identifies.",
    mend: "Add a <TitleDetail> with <TitleType>01</TitleType> and the title in <TitleText>.",
    example: Example {
        wrong: "<TitleText></TitleText>",
        right: "<TitleText>Crónica del volcán dormido</TitleText>",
        ..Example::PLAIN
    },
    problems: TitleMissing::TEXTS,
    check: Check::CalledFrom(&["rules/reading/title.rs"]),
};

problems! {
    pub enum TitleMissing {
        TitleMissing => {
            says: "the record has no title",
            onix2: "Add a <Title> with <TitleType>01</TitleType> and the title in <TitleText>.",
            sheet: "Write it in the Title column.",
        }
        TitleIsSeries => {
            says: "the record names its series, but has no title or number of its own",
            onix2: "Add a <Title> with <TitleType>01</TitleType> and the title in <TitleText>.",
        }
    }
}

pub fn check(checker: &mut Checker, block: Node, description: &Description) {
    // In a sheet, an empty title cell beside a series is an oversight and not a numbered volume.
    let is_named = description
        .title_element()
        .is_some_and(|element| element.level.is_none() || !checker.is_row());
    if is_named
        || code_unknown::may_hide_a_value(
            checker,
            block,
            Tag::TitleDetail,
            Tag::TitleType,
            List::TITLE_TYPE,
        )
    {
        return;
    }
    let names_a_series =
        description.collections.iter().any(|collection| collection.title().is_some());
    let problem = if names_a_series && !checker.is_row() {
        TitleMissing::TitleIsSeries
    } else {
        TitleMissing::TitleMissing
    };
    checker.missing(block, &[Tag::TitleDetail], problem);
}
