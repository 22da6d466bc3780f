use crate::model::finding::Problem;
use crate::model::isbn::IsbnError;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "isbn-prefix",
    strictness: Strictness::Fixed,
    manual: &["4.1", "12.6", "12.8"],
    title: "The number is not an ISBN",
    checks: "The number does not start with 978 or 979, or starts with 979-0.",
    why: "Other barcodes have 13 digits too: 979-0 is printed music, and 977 is periodicals.",
    mend: "Give the ISBN of the book, or ask the agency for one.",
    example: Example {
        wrong: "<IDValue>9790230671187</IDValue>",
        right: "<IDValue>9789996155017</IDValue>",
        ..Example::PLAIN
    },
    problems: IsbnPrefix::TEXTS,
    check: Check::CalledFrom(&["rules/isbn/isbn_format.rs"]),
};

problems! {
    pub enum IsbnPrefix {
        IsbnPrefix => {
            says: r#""{ $value }" is not an ISBN, which starts with 978 or 979"#,
        }
        IsbnIsIsmn => {
            says: r#""{ $value }" is an ISMN, the number of printed music, and not an ISBN"#,
        }
        IsbnIsIssn => {
            says: "\"{ $value }\" is an ISSN, the number of a periodical, or its barcode, and not \
                an ISBN",
        }
    }
}

/// For a number that failed to parse because of how it starts.
pub fn problem(error: IsbnError) -> Problem {
    match error {
        IsbnError::Ismn => IsbnPrefix::IsbnIsIsmn.into(),
        IsbnError::Issn => IsbnPrefix::IsbnIsIssn.into(),
        _ => IsbnPrefix::IsbnPrefix.into(),
    }
}
