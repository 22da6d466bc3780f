use crate::model::finding::Problem;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "isbn-check-digit",
    strictness: Strictness::Fixed,
    manual: &["4.5"],
    title: "The ISBN has a mistyped digit",
    checks: "The last digit of the ISBN is not the one that the others call for.",
    why: "The check digit reveals a typing mistake, but not where it is. Changing only the last \
        digit could give the number of another book.",
    mend: "Any digit may be the wrong one: compare them all with the list that the agency gave \
        you.",
    example: Example {
        wrong: "<IDValue>9789996153017</IDValue>",
        right: "<IDValue>9789996155017</IDValue>",
        ..Example::PLAIN
    },
    problems: IsbnCheckDigit::TEXTS,
    check: Check::CalledFrom(&["rules/isbn/isbn_format.rs"]),
};

problems! {
    pub enum IsbnCheckDigit {
        IsbnCheckDigit { computed: String } => {
            says: "\"{ $value }\" has a mistyped digit: the others call for { $computed } as the \
                check digit",
        }
    }
}

/// No [`Isbn`](crate::model::isbn::Isbn) can be made with a wrong check digit, so the sum is checked
/// where one is parsed.
pub fn problem(computed: char) -> Problem {
    IsbnCheckDigit::IsbnCheckDigit { computed: computed.to_string() }.into()
}
