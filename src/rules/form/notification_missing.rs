use crate::model::draft::{Node, Tag};
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "notification-missing",
    strictness: Strictness::Error,
    manual: &[],
    title: "No notification type",
    checks: "The record has no <NotificationType>.",
    why: "It says whether to register, update or retire the number.",
    mend: "Add <NotificationType>03</NotificationType> for a complete record.",
    example: Example {
        wrong: "<NotificationType/>",
        right: "<NotificationType>03</NotificationType>",
        ..Example::PLAIN
    },
    problems: NotificationMissing::TEXTS,
    check: Check::CalledFrom(&["rules/reading/mod.rs"]),
};

problems! {
    pub enum NotificationMissing {
        NotificationMissing => {
            says: "the record does not say whether it is new, an update or a deletion",
        }
    }
}

pub fn check(checker: &mut Checker, record: Node) {
    if record.first(Tag::NotificationType).is_none() {
        checker.missing(record, &[Tag::NotificationType], NotificationMissing::NotificationMissing);
    }
}
