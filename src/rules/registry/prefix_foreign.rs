use crate::model::entry::Holding;
use crate::model::finding::Finding;
use crate::rules::case::Case;
use crate::rules::rule::{Check, Example, Rule, Setup, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "prefix-foreign",
    strictness: Strictness::Error,
    manual: &["4.3", "9.4"],
    title: "The ISBN is another publisher's",
    checks: "With --publisher, the ISBN is in another publisher's prefix, or is reserved for \
        another.",
    why: "The number is valid, but its owner will use it for a book of their own.",
    mend: "Use a number from your own prefix, or one that the agency assigned to you.",
    example: Example {
        given: "The sender holds the prefix 978-99961-55, another publisher holds 978-99961-56, \
            and nobody 978-99961-57.",
        setup: Setup::TwoPublishers,
        wrong: "<IDValue>9789996156014</IDValue>",
        right: "<IDValue>9789996155017</IDValue>",
        ..Example::PLAIN
    },
    problems: PrefixForeign::TEXTS,
    check: Check::AgainstRegistry(check),
};

problems! {
    pub enum PrefixForeign {
        PrefixForeign { prefix: String, owner: String } => {
            says: "this ISBN is in the prefix { $prefix }, which belongs to { $owner }",
        }
        ReservedForAnother { owner: String } => {
            says: "this ISBN is reserved for { $owner }",
        }
    }
}

pub fn check(case: &Case) -> Option<Finding> {
    let publisher = case.context.publisher?;
    // The buyer of a title may go on using its number.
    if case.on_file.is_some_and(|on_file| {
        on_file.provenance.is_bought && on_file.provenance.owner == Some(publisher)
    }) {
        return None;
    }
    let problem = match case.holding {
        Holding::Owned { prefix, owner, .. } if owner.id != publisher => {
            PrefixForeign::PrefixForeign { prefix: prefix.clone(), owner: owner.name.clone() }
        }
        // The batch may have been undone because it was imported as the wrong publisher's.
        Holding::Shared { is_reserved: false, .. } if case.was_undone => return None,
        Holding::Shared { holder: Some(owner), .. } if owner.id != publisher => {
            PrefixForeign::ReservedForAnother { owner: owner.name.clone() }
        }
        _ => return None,
    };
    Some(case.finding(problem))
}
