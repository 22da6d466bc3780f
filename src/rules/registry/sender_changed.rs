use crate::model::finding::Finding;
use crate::rules::case::Case;
use crate::rules::rule::{Check, Example, Rule, Setup, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "sender-changed",
    strictness: Strictness::Warning,
    manual: &[],
    title: "An update from a new sender",
    checks: "A record changes a book that another sender registered. A sender is known by its GLN \
        or SAN, and else by its name.",
    why: "It may be a distributor at work, or a stranger who has mistyped a number. The new \
        sender gains no right to delete the book.",
    mend: "If you send this book with its publisher's consent, there is nothing to do.",
    example: Example {
        given: "The record on file came from Editorial Maquilishuat, and this message changes its \
            date.",
        setup: Setup::UpdateOfBookOnFile,
        wrong: "<SenderName>Distribuidora del Istmo</SenderName>",
        right: "<SenderName>Editorial Maquilishuat</SenderName>",
        ..Example::PLAIN
    },
    problems: SenderChanged::TEXTS,
    check: Check::AgainstRegistry(check),
};

problems! {
    pub enum SenderChanged {
        SenderChanged { sender: String, first: String } => {
            says: "the update comes from \"{ $sender }\", and the book was registered by \"{ \
                $first }\"",
        }
    }
}

fn check(case: &Case) -> Option<Finding> {
    let on_file =
        case.on_file.filter(|_| case.revision().is_some_and(|revision| revision.adds_version))?;
    // Nobody sent what the agency loads from its old register.
    if case.context.options.is_takeover
        || on_file.provenance.takeover.is_some_and(|it| it.is_as_loaded)
    {
        return None;
    }
    let sender = case
        .context
        .header
        .sender
        .or_publisher(case.publisher_name.or(on_file.product.publisher()));
    // A namesake with another identifier is new, however often it has come.
    let is_namesake = on_file.first_sender.agrees_by_identifier(&sender) == Some(false)
        && on_file.first_sender.name == sender.name;
    if on_file.is_in_the_care_of(&sender) || (on_file.latest_sender.is(&sender) && !is_namesake) {
        return None;
    }
    Some(case.finding(SenderChanged::SenderChanged {
        sender: sender.label()?,
        first: on_file.first_sender.label()?,
    }))
}
