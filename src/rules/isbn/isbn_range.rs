use crate::model::isbn::{Isbn, Ranges, Unassigned};
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "isbn-range",
    strictness: Strictness::Error,
    manual: &["4.2", "4.3"],
    title: "The ISBN is in an unassigned range",
    checks: "The registration group or the registrant range is not assigned by the International \
        ISBN Agency.",
    why: "No agency can have given out such a number.",
    mend: "Check the number. If its range is very new, tell the agency, whose table of ranges may be older.",
    example: Example {
        wrong: "<IDValue>9786999999907</IDValue>",
        right: "<IDValue>9789996155017</IDValue>",
        ..Example::PLAIN
    },
    problems: IsbnRange::TEXTS,
    check: Check::CalledFrom(&["rules/reading/isbn.rs"]),
};

problems! {
    pub enum IsbnRange {
        GroupUnassigned { table: String } => {
            says: r#""{ $value }" is in no registration group of the ISBN ranges of { $table }"#,
        }
        RegistrantUnassigned { group: String, agency: String, table: String } => {
            says: "\"{ $value }\" is in a part of group { $group } ({ $agency }) that is not \
                assigned in the ISBN ranges of { $table }",
        }
    }
}

pub fn check(isbn: Isbn, ranges: &Ranges) -> Option<IsbnRange> {
    let unassigned = ranges.prefix_of(isbn).err()?;
    let table = ranges.date().to_owned();
    Some(match unassigned {
        Unassigned::Group => IsbnRange::GroupUnassigned { table },
        Unassigned::Registrant(group) => IsbnRange::RegistrantUnassigned {
            group: group.prefix.to_string(),
            agency: group.agency.clone(),
            table,
        },
    })
}
