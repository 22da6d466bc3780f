use crate::model::codes::List;
use crate::model::draft::{Node, Tag};
use crate::model::product::Publishing;
use crate::rules::checker::Checker;
use crate::rules::form::code_unknown;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "date-missing",
    strictness: Strictness::Error,
    manual: &["5.13"],
    title: "No publication date",
    checks: "The record has no date of role 01, and is neither cancelled nor postponed \
        indefinitely.",
    why: "From that date on, what the ISBN identifies is fixed.",
    mend: "Add a <PublishingDate> with <PublishingDateRole>01</PublishingDateRole> and a <Date> \
        as YYYYMMDD.",
    example: Example {
        wrong: "<PublishingDateRole>09</PublishingDateRole><Date>20240918</Date>",
        right: "<PublishingDateRole>01</PublishingDateRole><Date>20240918</Date>",
        ..Example::PLAIN
    },
    problems: DateMissing::TEXTS,
    check: Check::CalledFrom(&["rules/reading/date.rs"]),
};

problems! {
    pub enum DateMissing {
        DateMissing => {
            says: "the record gives no publication date",
            onix2: "Add <PublicationDate>, written as YYYYMMDD.",
            sheet: "Write it in the Publication date column, as 2021-03-15.",
        }
    }
}

/// For a record with no date in the role of publication.
pub fn check(checker: &mut Checker, block: Node, publishing: &Publishing) {
    if !publishing.is_shelved()
        && !code_unknown::may_hide_a_value(
            checker,
            block,
            Tag::PublishingDate,
            Tag::PublishingDateRole,
            List::DATE_ROLE,
        )
    {
        checker.missing(block, &[Tag::PublishingDate], DateMissing::DateMissing);
    }
}
