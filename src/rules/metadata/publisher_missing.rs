use crate::model::codes::List;
use crate::model::draft::{Node, Tag};
use crate::model::product::{Party, Publishing};
use crate::rules::checker::Checker;
use crate::rules::form::code_unknown;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "publisher-missing",
    strictness: Strictness::Error,
    manual: &["5.13"],
    title: "No publisher",
    checks: "The record has no named publisher of role 01 or 02.",
    why: "The publisher is part of what an ISBN identifies.",
    mend: "Add a <Publisher> with <PublishingRole>01</PublishingRole> and a <PublisherName>.",
    example: Example {
        wrong: "<PublishingRole>01</PublishingRole><PublisherName></PublisherName>",
        right: "<PublishingRole>01</PublishingRole><PublisherName>Editorial Maquilishuat</PublisherName>",
        ..Example::PLAIN
    },
    problems: PublisherMissing::TEXTS,
    check: Check::CalledFrom(&["rules/reading/publishing.rs"]),
};

problems! {
    pub enum PublisherMissing {
        PublisherMissing => {
            says: "the record names no publisher",
            sheet: "Write the name in the Publisher column.",
        }
    }
}

pub fn check(checker: &mut Checker, block: Node, publishing: &Publishing) {
    if !publishing.publishers.iter().any(Party::publishes)
        && !code_unknown::may_hide_a_value(
            checker,
            block,
            Tag::Publisher,
            Tag::PublishingRole,
            List::PUBLISHING_ROLE,
        )
    {
        checker.missing(block, &[Tag::Publisher], PublisherMissing::PublisherMissing);
    }
}
