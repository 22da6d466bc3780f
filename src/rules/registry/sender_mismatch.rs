use super::record_changed;
use crate::model::finding::Finding;
use crate::model::text::fold;
use crate::rules::case::{Case, NOBODY, Step};
use crate::rules::rule::{Check, Example, Rule, Setup, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "sender-mismatch",
    strictness: Strictness::Error,
    manual: &[],
    title: "A deletion from another sender",
    checks: "A deletion comes from a sender other than the one whose record is on file.",
    why: "A deletion retires the number for good, and a distributor that drops a title must not \
        do that.",
    mend: "Send the deletion under the original sender's name, or ask the agency to accept it \
        (--amend).",
    example: Example {
        given: "The record on file came from Editorial Maquilishuat, and this message deletes it.",
        setup: Setup::DeletionOfBookOnFile,
        wrong: "<SenderName>Distribuidora del Istmo</SenderName>",
        right: "<SenderName>Editorial Maquilishuat</SenderName>",
        ..Example::PLAIN
    },
    problems: SenderMismatch::WORDING,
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
    let Step::Delete(on_file) = case.step else { return None };
    // A sheet has no sender, and counts as its publisher's.
    let owner = case.on_file?.version.sender.as_deref().or(on_file.publisher()).unwrap_or(NOBODY);
    let sender = case.context.header.sender.as_deref().unwrap_or(NOBODY);
    if fold(sender) == fold(owner) || case.holding.was_taken_over_by(sender) {
        return None;
    }
    let problem =
        SenderMismatch::SenderMismatch { sender: sender.to_owned(), owner: owner.to_owned() };
    Some(record_changed::unless_amended(case, problem))
}
