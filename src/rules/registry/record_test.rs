use crate::model::codes::Code;
use crate::model::draft::{Node, Tag};
use crate::model::feed::Notification;
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "record-test",
    strictness: Strictness::Warning,
    manual: &[],
    title: "A test record",
    checks: "The notification type is 88 or 89.",
    why: "Test records are judged and never stored.",
    mend: "To register the product, write <NotificationType>03</NotificationType>.",
    example: Example {
        wrong: "<NotificationType>89</NotificationType>",
        right: "<NotificationType>03</NotificationType>",
        ..Example::PLAIN
    },
    problems: RecordTest::TEXTS,
    check: Check::CalledFrom(&["rules/reading/mod.rs"]),
};

problems! {
    pub enum RecordTest {
        RecordTest => {
            says: "this is a test record; it is judged and never stored",
        }
    }
}

pub fn check(checker: &mut Checker, record: Node, code: Code) {
    if Notification::is_test(code) {
        checker.report(record.toward(&[Tag::NotificationType]), RecordTest::RecordTest);
    }
}
