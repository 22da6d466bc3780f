//! A block of ISBNs that share their first digits.

use std::fmt;
use std::ops::RangeInclusive;

use super::Isbn;
use crate::model::text::is_digits;

/// The digits of an ISBN before its check digit.
const STEM_DIGITS: u32 = 12;

/// A registrant's prefix, such as `978-99961-40`, or with no registrant a whole group.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Prefix {
    digits: u64,
    group_length: u32,
    registrant_length: u32,
}

impl Prefix {
    /// Takes the hyphens on trust. [`super::Ranges::prefix_named`] checks what a user typed.
    pub fn from_hyphenated(text: &str) -> Option<Self> {
        let mut parts = text.splitn(3, '-');
        let ean = parts.next()?;
        let group = parts.next()?;
        let registrant = parts.next().unwrap_or("");
        let digits = [ean, group, registrant].concat();
        let sound = matches!(ean, "978" | "979")
            && !group.is_empty()
            && digits.len() < 12
            && is_digits(&digits);
        let group_length = group.len() as u32;
        let registrant_length = registrant.len() as u32;
        sound.then_some(Self { digits: digits.parse().ok()?, group_length, registrant_length })
    }

    /// Whether `text` starts as every prefix does.
    pub fn starts_like_one(text: &str) -> bool {
        ["978", "979"].iter().any(|start| text.starts_with(start))
    }

    /// The twelve-digit stems that start with the digits of `text`, wherever its hyphens are.
    pub fn stems_of(text: &str) -> Option<RangeInclusive<u64>> {
        let digits = text.replace(['-', ' '], "");
        let free = STEM_DIGITS
            .checked_sub(u32::try_from(digits.len()).ok()?)
            .filter(|_| is_digits(&digits))?;
        let first = digits.parse::<u64>().ok()? * power_of_ten(free);
        Some(first..=first + power_of_ten(free) - 1)
    }

    pub(super) fn with_registrant(self, registrant: u64, length: u32) -> Self {
        Self {
            digits: self.digits * power_of_ten(length) + registrant,
            registrant_length: length,
            ..self
        }
    }

    pub fn group(self) -> Self {
        Self {
            digits: self.digits / power_of_ten(self.registrant_length),
            registrant_length: 0,
            ..self
        }
    }

    /// The digits left for numbering publications.
    pub(super) fn free_digits(self) -> u32 {
        STEM_DIGITS - 3 - self.group_length - self.registrant_length
    }

    /// How many numbers the block holds.
    pub fn size(self) -> u64 {
        power_of_ten(self.free_digits())
    }

    /// The first twelve digits of the block's numbers.
    pub fn stems(self) -> RangeInclusive<u64> {
        self.digits * self.size()..=(self.digits + 1) * self.size() - 1
    }

    #[cfg(test)]
    pub fn isbns(self) -> impl Iterator<Item = Isbn> {
        self.stems().filter_map(Isbn::from_stem)
    }

    pub fn hyphenate(self, isbn: Isbn) -> String {
        let publication = isbn.stem() % self.size();
        let width = self.free_digits() as usize;
        format!("{self}-{publication:0width$}-{}", isbn.number() % 10)
    }

    /// The DOI form of `isbn` (ISBN Users' Manual, 12.2).
    pub fn isbn_a(self, isbn: Isbn) -> String {
        let digits = isbn.to_string();
        let (prefix, publication) = digits.split_at((STEM_DIGITS - self.free_digits()) as usize);
        format!("10.{}.{}/{publication}", &prefix[..3], &prefix[3..])
    }
}

impl fmt::Display for Prefix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = self.digits.to_string();
        let (group, registrant) = digits[3..].split_at(self.group_length as usize);
        let hyphen = if registrant.is_empty() { "" } else { "-" };
        write!(f, "{}-{group}{hyphen}{registrant}", &digits[..3])
    }
}

impl serde::Serialize for Prefix {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// Every record needs a dozen of these, and `pow` is a loop.
pub(super) fn power_of_ten(exponent: u32) -> u64 {
    const POWERS: [u64; 10] =
        [1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000];
    POWERS.get(exponent as usize).copied().unwrap_or_else(|| 10u64.pow(exponent))
}
