use super::{record_changed, record_foreign};
use crate::model::finding::Finding;

use crate::rules::case::{Case, NOBODY, Step};
use crate::rules::rule::{Check, Example, Rule, Setup, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "sender-mismatch",
    strictness: Strictness::Error,
    manual: &[],
    title: "A deletion from another sender",
    checks: "A deletion comes from a sender other than the one who registered the book.",
    why: "A deletion retires the number for good, and a distributor that drops a title must not \
        do that.",
    mend: "Send the deletion under the original sender's name, or ask the agency to accept it.",
    example: Example {
        given: "The record on file came from Editorial Maquilishuat, and this message deletes it.",
        setup: Setup::DeletionOfBookOnFile,
        wrong: "<SenderName>Distribuidora del Istmo</SenderName>",
        right: "<SenderName>Editorial Maquilishuat</SenderName>",
        ..Example::PLAIN
    },
    problems: SenderMismatch::TEXTS,
    check: Check::AgainstRegistry(check),
};

problems! {
    pub enum SenderMismatch {
        SenderMismatch { sender: String, owner: String } => {
            says: "the deletion comes from { $sender ->
                [unnamed] an unnamed sender
               *[other] \"{ $sender }\"
            }, and the record on file from { $owner ->
                [unnamed] an unnamed sender
               *[other] \"{ $owner }\"
            }",
        }
    }
}

fn check(case: &Case) -> Option<Finding> {
    let on_file = case.on_file.filter(|_| matches!(case.step, Step::Delete))?;
    let sender = &case.context.header.sender;
    let is_foreign = record_foreign::RULE.rejects_under(&case.context.options.policy)
        && record_foreign::other_owner(case).is_some();
    let are_both_unnamed = sender.name.is_none() && on_file.first_sender.name.is_none();
    if is_foreign || are_both_unnamed || on_file.is_in_the_care_of(sender) {
        return None;
    }
    let problem = SenderMismatch::SenderMismatch {
        sender: sender.label().unwrap_or_else(|| NOBODY.to_owned()),
        owner: on_file.first_sender.label().unwrap_or_else(|| NOBODY.to_owned()),
    };
    Some(record_changed::unless_amended(case, problem))
}
