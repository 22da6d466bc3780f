//! Reads an ISBN as people write it, or says what the text is instead.

use std::borrow::Cow;
use std::fmt;

use super::{FIRST_STEM, Isbn, ean_check_digit, mod11_check_character};
use crate::model::text::is_digits;

/// Why a text is not an ISBN.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum IsbnError {
    /// It has this many digits, and not thirteen or ten.
    Length(usize),
    /// It has this character, which no ISBN has.
    Character(char),
    /// A spreadsheet has rounded it, as in `9.78E+12`.
    Rounded,
    /// The other digits call for this check digit.
    CheckDigit(char),
    /// It starts with neither 978 nor 979.
    Prefix,
    /// It is an ISMN, the number of printed music.
    Ismn,
    /// It is an ISSN, the number of a serial, or the barcode of one.
    Issn,
}

/// How an ISBN was written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Spelling {
    /// Ten digits, or the nine of an SBN.
    pub short: bool,
    /// With a label, hyphens or spaces.
    pub decorated: bool,
}

impl Isbn {
    /// Parses like [`str::parse`], and also tells how the number was written.
    pub(crate) fn read(text: &str) -> Result<(Self, Spelling), IsbnError> {
        read(text)
    }

    /// The number that `text` is if only its check digit is wrong. Any other digit may be instead.
    pub(crate) fn with_check_digit_mended(text: &str) -> Option<Self> {
        let Err(IsbnError::CheckDigit(computed)) = read(text) else { return None };
        let text = in_ascii(text);
        let (stem, _) = text.rsplit_once(|c: char| c.is_ascii_digit() || "Xx".contains(c))?;
        read(&format!("{stem}{computed}")).ok().map(|(isbn, _)| isbn)
    }
}

pub(super) fn read(text: &str) -> Result<(Isbn, Spelling), IsbnError> {
    if text.len() == 13 && is_digits(text) {
        return Ok((long(text)?, Spelling { short: false, decorated: false }));
    }
    let upper = in_ascii(text).trim().to_ascii_uppercase();
    if is_rounded(&upper) {
        return Err(IsbnError::Rounded);
    }
    let (label, rest) = split_label(&upper);
    let mut digits = without_separators(rest);
    if label == "ISSN" || issn_is_valid(rest) {
        return Err(IsbnError::Issn);
    }
    if label == "ISMN"
        || digits.strip_prefix('M').is_some_and(|rest| rest.len() == 9 && is_digits(rest))
    {
        return Err(IsbnError::Ismn);
    }
    if label == "SBN" && digits.len() == 9 {
        digits.insert(0, '0');
    }
    let body =
        if digits.len() == 10 { digits.strip_suffix('X').unwrap_or(&digits) } else { &digits };
    if let Some(stray) = body.chars().find(|c| !c.is_ascii_digit()) {
        return Err(IsbnError::Character(stray));
    }
    let isbn = match digits.len() {
        13 => long(&digits)?,
        10 => short(&digits)?,
        length => return Err(IsbnError::Length(length)),
    };
    Ok((isbn, Spelling { short: digits.len() == 10, decorated: digits != text }))
}

/// The zero of each other set of digits: full-width, Arabic, Persian, Devanagari, Bengali and Thai.
const ZEROS: [char; 6] = ['０', '٠', '۰', '०', '০', '๐'];

/// `text` without the marks that steer its direction or its breaks, and with ASCII for full-width
/// characters and for the digits of other scripts.
pub fn in_ascii(text: &str) -> Cow<'_, str> {
    const FULL_WIDTH_OFFSET: u32 = 'Ａ' as u32 - 'A' as u32;
    if text.is_ascii() {
        return text.into();
    }
    let plain = |c: char| match c {
        '\u{AD}'
        | '\u{61C}'
        | '\u{200B}'..='\u{200F}'
        | '\u{202A}'..='\u{202E}'
        | '\u{2060}'..='\u{2069}'
        | '\u{FEFF}' => None,
        '！'..='～' => char::from_u32(u32::from(c) - FULL_WIDTH_OFFSET),
        // Japanese keyboards give the long-vowel mark for a hyphen.
        'ー' => Some('-'),
        _ => {
            let digit = |&zero: &char| char::from_digit(u32::from(c).checked_sub(zero.into())?, 10);
            ZEROS.iter().find_map(digit).or(Some(c))
        }
    };
    text.chars().filter_map(plain).collect()
}

fn long(digits: &str) -> Result<Isbn, IsbnError> {
    let number: u64 = digits.parse().map_err(|_| IsbnError::Length(digits.len()))?;
    let isbn = Isbn::from_stem(number / 10).ok_or(match number / 1_000_000_000 {
        9790 => IsbnError::Ismn,
        9770..=9779 => IsbnError::Issn,
        _ => IsbnError::Prefix,
    })?;
    match ean_check_digit(isbn.stem()) {
        check if check == number % 10 => Ok(isbn),
        check => Err(IsbnError::CheckDigit(char::from(b'0' + check as u8))),
    }
}

fn short(digits: &str) -> Result<Isbn, IsbnError> {
    let (body, given) = digits.split_at(9);
    let check = mod11_check_character(body);
    if !given.starts_with(check) {
        return Err(IsbnError::CheckDigit(check));
    }
    body.parse()
        .ok()
        .and_then(|body: u64| Isbn::from_stem(FIRST_STEM + body))
        .ok_or(IsbnError::Prefix)
}

/// Whether `text` is eight characters that end in the check character of an ISSN.
pub fn issn_is_valid(text: &str) -> bool {
    let characters = without_separators(&text.to_ascii_uppercase());
    let parts =
        characters.split_at_checked(7).filter(|(body, check)| is_digits(body) && check.len() == 1);
    parts.is_some_and(|(body, check)| check.starts_with(mod11_check_character(body)))
}

fn is_rounded(text: &str) -> bool {
    let is_mantissa =
        |part: &str| part.starts_with('9') && is_digits(&part.replacen(['.', ','], "", 1));
    text.split_once('E').is_some_and(|(mantissa, power)| {
        is_mantissa(mantissa) && power.trim_start_matches(['+', '0']) == "12"
    })
}

fn split_label(text: &str) -> (&str, &str) {
    const LABELS: [&str; 8] = ["URN:ISBN", "ISBN-A", "ISBN", "SBN", "ISSN", "ISMN", "EAN", "DOI"];
    let (label, rest) = LABELS
        .iter()
        .find_map(|&label| Some((label, text.strip_prefix(label)?)))
        .unwrap_or(("", text));
    // In `ISBN-13: 978…` the 13 belongs to the label; in `ISBN 13 4…` it may not.
    let lengths = ["-13:", "-13 ", "13:", " 13:", "13 978", "-10:", "-10 ", "10:", " 10:"];
    let sized = lengths.iter().find(|length| !label.is_empty() && rest.starts_with(**length));
    let rest = sized.map_or(rest, |length| &rest[length.trim_end_matches("978").len()..]);
    let rest = rest.trim_start_matches([':', ' ']);
    let isbn_a = rest.strip_prefix("10.").filter(|number| number.contains('/'));
    (label, isbn_a.unwrap_or(rest))
}

fn without_separators(text: &str) -> String {
    let separates = |c: char| {
        c.is_whitespace() || matches!(c, '-' | '.' | '/' | '\u{2010}'..='\u{2015}' | '\u{2212}')
    };
    text.chars().filter(|&c| !separates(c)).collect()
}

impl fmt::Display for IsbnError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Length(length) => write!(f, "an ISBN has 13 or 10 digits, not {length}"),
            Self::Character(stray) => write!(f, "an ISBN has no {stray:?}"),
            Self::Rounded => f.write_str("a spreadsheet has rounded the number"),
            Self::CheckDigit(check) => {
                write!(f, "the other digits call for the check digit {check}")
            }
            Self::Prefix => f.write_str("an ISBN starts with 978 or 979"),
            Self::Ismn => f.write_str("this is an ISMN"),
            Self::Issn => f.write_str("this is an ISSN"),
        }
    }
}

impl std::error::Error for IsbnError {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn usual_spellings() {
        for text in [
            "978-0-11-000222-4",
            "isbn 978 0 11 000222 4",
            "ISBN-13: 978‑0‑11‑000222‑4",
            "ISBN13 9780110002224",
            "ISBN-10: 0110002229",
            "SBN 110002229",
            "urn:isbn:9780110002224",
            "10.978.011/0002224",
        ] {
            assert_eq!(text.parse::<Isbn>().map(Isbn::number), Ok(9780110002224), "{text}");
        }
        assert_eq!("843450507x".parse::<Isbn>().map(Isbn::number), Ok(9788434505070));
    }

    #[test]
    fn what_is_not_an_isbn_is_named() {
        for (text, error) in [
            ("9789996140014", IsbnError::CheckDigit('3')),
            ("8434505071", IsbnError::CheckDigit('X')),
            ("978999614001", IsbnError::Length(12)),
            ("110002229", IsbnError::Length(9)),
            ("97899961400l3", IsbnError::Character('L')),
            ("978999614001X", IsbnError::Character('X')),
            ("9.79E+12", IsbnError::Rounded),
            ("9,78999614001E+12", IsbnError::Rounded),
            ("1234567890128", IsbnError::Prefix),
            ("9790041811529", IsbnError::Ismn),
            ("M-041-81152-9", IsbnError::Ismn),
            ("9770317847001", IsbnError::Issn),
            ("0317-8471", IsbnError::Issn),
        ] {
            assert_eq!(text.parse::<Isbn>(), Err(error), "{text}");
        }
    }
}
