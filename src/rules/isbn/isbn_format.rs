use super::{isbn_check_digit, isbn_prefix};
use crate::model::draft::Node;
use crate::model::finding::Problem;
use crate::model::isbn::{Isbn, IsbnError};
use crate::model::product::IsbnCarrier;
use crate::rules::checker::Checker;
use crate::rules::form::value_normalised;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "isbn-format",
    strictness: Strictness::Fixed,
    manual: &["4"],
    title: "The ISBN has the wrong length or characters",
    checks: "The ISBN is not 13 digits, or a spreadsheet has rounded it.",
    why: "A missing or extra digit cannot be guessed.",
    mend: "Copy the 13 digits again from the list that the agency gave you.",
    example: Example {
        wrong: "<IDValue>9.79E+12</IDValue>",
        right: "<IDValue>9789996155017</IDValue>",
        ..Example::PLAIN
    },
    problems: IsbnFormat::TEXTS,
    check: Check::CalledFrom(&["rules/isbn/isbn_mismatch.rs", "rules/reading/isbn.rs"]),
};

problems! {
    pub enum IsbnFormat {
        IsbnLength { digits: u64 } => {
            says: "\"{ $value }\" has { $digits ->
                [one] 1 digit
               *[other] { $digits } digits
            }, and an ISBN has 13",
        }
        IsbnCharacter { character: String } => {
            says: r#""{ $value }" has "{ $character }" in it, and an ISBN has only digits"#,
            sheet: "Copy the 13 digits again. If the book has no ISBN yet, leave the cell empty.",
        }
        IsbnRounded => {
            says: "\"{ $value }\" is what a spreadsheet makes of an ISBN when it rounds it, and \
                the last digits are lost",
            mend: "Format the column as text, and type the ISBN again. Hyphens also keep it safe.",
        }
        IsbnWrongType { digits: u64 } => {
            says: "\"{ $value }\" has { $digits } digits, which is not what its <ProductIDType> \
                says",
            mend: "Use type 15 for an ISBN of 13 digits. Type 02 is for the old ones of 10.",
        }
    }
}

/// Why a text is no ISBN. A wrong check digit and a wrong prefix have rules of their own.
pub fn problem_of(error: IsbnError) -> Problem {
    match error {
        IsbnError::Length(digits) => IsbnFormat::IsbnLength { digits: digits as u64 }.into(),
        IsbnError::Character(character) => {
            IsbnFormat::IsbnCharacter { character: character.to_string() }.into()
        }
        IsbnError::Rounded => IsbnFormat::IsbnRounded.into(),
        IsbnError::CheckDigit(computed) => isbn_check_digit::problem(computed),
        IsbnError::Prefix | IsbnError::Ismn | IsbnError::Issn => isbn_prefix::problem(error),
    }
}

/// The ISBN in `value`, and whether it was written with ten digits.
pub fn read(checker: &mut Checker, value: Node) -> Option<(Isbn, bool)> {
    match Isbn::read(value.text()) {
        Ok((isbn, spelling)) => {
            if spelling.decorated {
                let short = isbn.isbn10().filter(|_| spelling.short);
                value_normalised::check_isbn(
                    checker,
                    value,
                    &short.unwrap_or_else(|| isbn.to_string()),
                );
            }
            Some((isbn, spelling.short))
        }
        Err(error) => {
            // Once 9.78999E+12 has been saved, a spreadsheet fills it up with zeros.
            let was_rounded =
                checker.is_row() && value.text().len() == 13 && value.text().ends_with("000000");
            checker.report(value, problem_of(if was_rounded { IsbnError::Rounded } else { error }));
            None
        }
    }
}

/// Whether the number has as many digits as its `carrier` says.
pub fn check_type(
    checker: &mut Checker,
    value: Node,
    carrier: IsbnCarrier,
    isbn: Isbn,
    is_short: bool,
) -> bool {
    let agrees = is_short == (carrier == IsbnCarrier::Isbn10);
    if !agrees {
        let digits = if is_short { 10 } else { 13 };
        checker.suggest(value, IsbnFormat::IsbnWrongType { digits }, is_short.then_some(isbn));
    }
    agrees
}
