//! The number itself: [`Isbn`], the ways people spell it, its ranges and its barcode.
//! Nothing here knows of ONIX.

pub mod barcode;
mod prefix;
mod ranges;
mod spelling;

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};

pub use prefix::Prefix;
pub use ranges::{Ranges, Unassigned};
pub use spelling::{IsbnError, in_ascii, issn_is_valid};

/// The first twelve digits of the lowest ISBN.
const FIRST_STEM: u64 = 978_000_000_000;

/// An ISBN whose prefix and check digit are right.
///
/// It parses from any usual spelling, and displays as thirteen digits.
///
/// ```
/// let isbn: onixreg::Isbn = "ISBN 0 571 08989 5".parse()?;
/// assert_eq!(isbn.to_string(), "9780571089895");
/// assert_eq!(isbn.hyphenated().as_deref(), Some("978-0-571-08989-5"));
/// # Ok::<(), onixreg::IsbnError>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Deserialize)]
#[serde(try_from = "String")]
pub struct Isbn(
    // The distance from the lowest ISBN. Four bytes keep the maps of a huge feed small.
    u32,
);

impl Isbn {
    pub(crate) const LOWEST: Self = Self(0);

    /// The ISBN that starts with these twelve digits.
    pub(crate) fn from_stem(stem: u64) -> Option<Self> {
        let offset = u32::try_from(stem.checked_sub(FIRST_STEM)?).ok()?;
        let is_ismn = offset / 100_000_000 == 10;
        (offset < 2_000_000_000 && !is_ismn).then_some(Self(offset))
    }

    /// The ISBN that is this thirteen-digit number.
    pub(crate) fn from_number(number: u64) -> Option<Self> {
        Self::from_stem(number / 10).filter(|isbn| isbn.number() == number)
    }

    /// The first twelve digits.
    pub(crate) fn stem(self) -> u64 {
        FIRST_STEM + u64::from(self.0)
    }

    /// All thirteen digits.
    pub(crate) fn number(self) -> u64 {
        self.stem() * 10 + ean_check_digit(self.stem())
    }

    /// The number with hyphens, or `None` if the built-in range table does not assign it.
    pub fn hyphenated(self) -> Option<String> {
        Ranges::built_in().hyphenate(self)
    }

    /// The ten-character form, which only numbers that start with 978 have.
    pub fn isbn10(self) -> Option<String> {
        let body = (self.0 < 1_000_000_000).then(|| format!("{:09}", self.0))?;
        Some(format!("{body}{}", mod11_check_character(&body)))
    }

    /// The nine-character Standard Book Number, which only group 978-0 has.
    pub(crate) fn sbn(self) -> Option<String> {
        self.isbn10()?.strip_prefix('0').map(str::to_owned)
    }

    pub(crate) fn urn(self) -> String {
        format!("urn:isbn:{self}")
    }
}

fn ean_check_digit(stem: u64) -> u64 {
    let mut rest = stem;
    let mut sum = 0;
    while rest > 0 {
        sum += rest % 10 * 3 + rest / 10 % 10;
        rest /= 100;
    }
    (10 - sum % 10) % 10
}

/// The check character of an ISBN-10 or an ISSN that starts with `digits`.
fn mod11_check_character(digits: &str) -> char {
    let sum: u32 = digits
        .chars()
        .rev()
        .filter_map(|c| c.to_digit(10))
        .zip(2..)
        .map(|(d, weight)| d * weight)
        .sum();
    char::from_digit((11 - sum % 11) % 11, 10).unwrap_or('X')
}

impl FromStr for Isbn {
    type Err = IsbnError;

    fn from_str(text: &str) -> Result<Self, IsbnError> {
        spelling::read(text).map(|(isbn, _)| isbn)
    }
}

impl TryFrom<String> for Isbn {
    type Error = IsbnError;

    fn try_from(text: String) -> Result<Self, IsbnError> {
        text.parse()
    }
}

impl fmt::Display for Isbn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.number().fmt(f)
    }
}

impl fmt::Debug for Isbn {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Isbn({self})")
    }
}

impl Serialize for Isbn {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::seeded;

    fn any_isbn() -> impl Strategy<Value = Isbn> {
        (FIRST_STEM..FIRST_STEM + 2_000_000_000).prop_filter_map("an ISMN", Isbn::from_stem)
    }

    proptest! {
        #![proptest_config(seeded(2000))]

        #[test]
        fn every_spelling_reads_back(isbn in any_isbn()) {
            let sbn = isbn.sbn().map(|sbn| format!("SBN {sbn}"));
            let spellings =
                [Some(isbn.to_string()), Some(isbn.urn()), isbn.hyphenated(), isbn.isbn10(), sbn];
            for spelling in spellings.into_iter().flatten() {
                prop_assert_eq!(spelling.parse(), Ok(isbn));
            }
        }

        #[test]
        fn one_wrong_digit_is_caught(isbn in any_isbn(), at in 0..13usize, shift in 1..10u8) {
            for spelling in [Some(isbn.to_string()), isbn.isbn10()].into_iter().flatten() {
                let mut digits = spelling.into_bytes();
                let at = at % digits.len();
                digits[at] = if digits[at] == b'X' { b'0' + shift } else { b'0' + (digits[at] - b'0' + shift) % 10 };
                prop_assert!(String::from_utf8(digits).unwrap().parse::<Isbn>().is_err());
            }
        }

        #[test]
        fn the_weighted_sum_is_a_multiple_of_ten(isbn in any_isbn()) {
            let (digits, weights) = (isbn.to_string(), [1, 3].into_iter().cycle());
            let sum: u32 = digits.bytes().zip(weights).map(|(d, w)| u32::from(d - b'0') * w).sum();
            prop_assert_eq!(sum % 10, 0);
        }

        #[test]
        fn what_parses_has_nine_digits_or_more(text in "(ISBN|SBN|urn:isbn:)?[-0-9X é:.E+]{0,20}") {
            let digits = text.chars().filter(|c| c.is_ascii_digit() || *c == 'X').count();
            prop_assert!(text.parse::<Isbn>().is_err() || digits >= 9);
        }
    }
}
