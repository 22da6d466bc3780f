use crate::model::codes::onix::publishing_role;
use crate::model::finding::Finding;
use crate::rules::case::{Case, NOBODY, Step};
use crate::rules::rule::{Check, Example, Rule, Setup, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "transfer-notice",
    strictness: Strictness::Warning,
    manual: &["5.10", "5.11"],
    title: "A notice of sale or acquisition",
    checks: "The notification type is 08 or 09.",
    why: "The agency must be told of a change of owner. The notice stays in the batch, and \
        changes nothing by itself.",
    mend: "The agency confirms the change, and records it with transfer or prefix transfer.",
    example: Example {
        setup: Setup::BookOnFile,
        wrong: "<NotificationType>08</NotificationType>",
        right: "<NotificationType>03</NotificationType>",
        ..Example::PLAIN
    },
    problems: TransferNotice::TEXTS,
    check: Check::AgainstRegistry(check),
};

problems! {
    pub enum TransferNotice {
        TransferNotice { publisher: String } => {
            says: "notice of a sale or acquisition{ $publisher ->
                [unnamed] {\"\"}
               *[other] {\" \"}({ $publisher })
            }; it is kept for the agency, and changes nothing by itself",
        }
    }
}

fn check(case: &Case) -> Option<Finding> {
    let Step::NoteTransfer = case.step else { return None };
    let product = case.product();
    let mut parties = product.publishing.publishers.iter();
    let acquirer = parties.find(|party| party.role == Some(publishing_role::ACQUIRER));
    let name = acquirer.and_then(|party| party.name.as_deref()).or(product.publisher());
    Some(
        case.finding(TransferNotice::TransferNotice {
            publisher: name.unwrap_or(NOBODY).to_owned(),
        }),
    )
}
