use crate::model::entry::Holding;
use crate::model::finding::Finding;
use crate::rules::case::Case;
use crate::rules::isbn::isbn_range;
use crate::rules::rule::{Check, Example, Rule, Setup, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "prefix-unallocated",
    strictness: Strictness::Error,
    manual: &["4.3", "9.3"],
    title: "The ISBN is in nobody's prefix",
    checks: "The agency has prefixes on record in this registration group, and none covers the \
        ISBN.",
    why: "The number was never given out, and may yet be given to someone else.",
    mend: "Use a number from your own prefix. If the prefix is yours, the agency must record it.",
    example: Example {
        given: "The sender holds the prefix 978-99961-55, another publisher holds 978-99961-56, \
            and nobody 978-99961-57.",
        setup: Setup::TwoPublishers,
        wrong: "<IDValue>9789996157011</IDValue>",
        right: "<IDValue>9789996155017</IDValue>",
        ..Example::PLAIN
    },
    problems: PrefixUnallocated::TEXTS,
    check: Check::AgainstRegistry(check),
};

problems! {
    pub enum PrefixUnallocated {
        PrefixUnallocated { group: String } => {
            says: "no prefix that the agency has on record in group { $group } covers this ISBN",
        }
    }
}

fn check(case: &Case) -> Option<Finding> {
    let Holding::Unallocated { group } = case.holding else { return None };
    let options = case.context.options;
    let is_refused_for_its_range = isbn_range::RULE.rejects_under(&options.policy)
        && options.ranges.prefix_of(case.isbn).is_err();
    (!is_refused_for_its_range)
        .then(|| case.finding(PrefixUnallocated::PrefixUnallocated { group: group.clone() }))
}
