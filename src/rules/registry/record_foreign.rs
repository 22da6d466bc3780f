use super::prefix_foreign;
use crate::model::finding::Finding;
use crate::rules::case::{Case, Step};
use crate::rules::rule::{Check, Example, Rule, Setup, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "record-foreign",
    strictness: Strictness::Error,
    manual: &["5.11", "5.14"],
    title: "The book is another publisher's",
    checks: "With --publisher, the record updates or deletes a book that is registered as another \
        publisher's.",
    why: "Only its publisher may say what a book is, or take its number out of use.",
    mend: "Use a number of your own. If you have bought this title, ask the agency to transfer it \
        to you.",
    example: Example {
        given: "The feed is that of Libros del Istmo, and Editorial Maquilishuat has registered \
            9789996155017.",
        setup: Setup::AnothersBookOnFile,
        wrong: "9789996155017,Crónica del volcán dormido,…",
        right: "9789996155024,Atlas de las lluvias,…",
        in_place_of: "9789996155017,Crónica del volcán dormido,…",
    },
    problems: RecordForeign::TEXTS,
    check: Check::AgainstRegistry(check),
};

problems! {
    pub enum RecordForeign {
        RecordForeign { owner: String } => {
            says: "this ISBN is registered as a book of { $owner }",
        }
    }
}

fn check(case: &Case) -> Option<Finding> {
    let owner = other_owner(case)?;
    let is_told_already = prefix_foreign::RULE.rejects_under(&case.context.options.policy)
        && prefix_foreign::check(case).is_some();
    (!is_told_already)
        .then(|| case.finding(RecordForeign::RecordForeign { owner: owner.to_owned() }))
}

/// The name of the book's publisher, if the record would change it and the feed is another's.
pub fn other_owner<'c>(case: &Case<'c>) -> Option<&'c str> {
    let publisher = case.publisher?;
    let on_file = case.on_file.filter(|_| matches!(case.step, Step::Revise(_) | Step::Delete))?;
    if let Some(owner) = &on_file.owner {
        return (owner.id != publisher.id).then_some(&owner.name);
    }
    // Its publisher is not in the register, at least under the name that the book gives.
    let has_sent_it =
        on_file.first_sender.name.as_deref().is_some_and(|name| publisher.is_called(name));
    on_file.product.publisher().filter(|_| !has_sent_it && !publisher.is_named_in(&on_file.product))
}
