use crate::model::draft::Node;
use crate::model::isbn::Isbn;
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Setup, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "group-foreign",
    strictness: Strictness::Error,
    manual: &[],
    title: "The ISBN is of another agency",
    checks: "The agency's profile names its registration groups, and the ISBN is in none \
        of them.",
    why: "Each group has its own agency, which alone knows whose its numbers are.",
    mend: "Check the number. If it is right, send the book to the agency of that group.",
    example: Example {
        given: "The profile names the group 978-99961.",
        setup: Setup::AgencyWithGroup,
        wrong: "<IDValue>9789991640013</IDValue>",
        right: "<IDValue>9789996155017</IDValue>",
        ..Example::PLAIN
    },
    problems: GroupForeign::TEXTS,
    check: Check::CalledFrom(&["rules/reading/isbn.rs"]),
};

problems! {
    pub enum GroupForeign {
        GroupForeign { group: String, agency: String, own: String } => {
            says: "this ISBN is of group { $group } ({ $agency }), and this agency registers \
                those of { $own }",
        }
    }
}

pub fn check(checker: &mut Checker, value: Node, isbn: Isbn) {
    let options = checker.options();
    if !options.agency.serves(isbn.stem())
        && let Some(found) = options.ranges.group_of(isbn.stem())
    {
        let own = options.agency.listed_groups();
        checker.report(
            value,
            GroupForeign::GroupForeign {
                group: found.prefix.to_string(),
                agency: found.agency.clone(),
                own,
            },
        );
    }
}
