//! The types of ONIX's values, as strictly as its schemas have them.

use crate::model::codes::{CodeLists, List, PublicationDate};
use crate::model::text::{is_digits, is_level_number, is_year_or_span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Other elements, or XHTML: nothing that is judged as a value.
    Content,
    /// An element that speaks by being there.
    Nothing,
    Line,
    Code(List),
    Number {
        is_whole: bool,
        may_be_zero: bool,
    },
    Years,
    Levels {
        may_be_zero: bool,
    },
    Moment,
    Email,
}

impl Kind {
    /// The kind that the tables call `name`.
    pub fn named(name: &str) -> Self {
        let may_be_zero = name.ends_with("-or-0");
        match name.trim_end_matches("-or-0") {
            "nothing" => Self::Nothing,
            "line" => Self::Line,
            "integer" => Self::Number { is_whole: true, may_be_zero },
            "decimal" => Self::Number { is_whole: false, may_be_zero },
            "year" | "years" => Self::Years,
            "levels" => Self::Levels { may_be_zero },
            "moment" => Self::Moment,
            "email" => Self::Email,
            list => list.parse().map_or(Self::Content, |number| Self::Code(List(number))),
        }
    }

    /// Whether `text`, with all its white space, is of this kind.
    #[inline]
    pub fn accepts(self, text: &str, codes: &CodeLists) -> bool {
        match self {
            Self::Content => true,
            Self::Nothing => text.is_empty(),
            Self::Line => {
                let is_broken =
                    text.bytes().fold(false, |is, byte| is | (byte == b'\n') | (byte == b'\r'));
                !is_broken && !text.trim_ascii_start().is_empty()
            }
            Self::Code(list) => codes.get(list, text).is_some(),
            Self::Number { is_whole, may_be_zero } => {
                is_number(text.trim_ascii(), is_whole, may_be_zero)
            }
            Self::Years => is_year_or_span(text),
            Self::Levels { may_be_zero } => {
                is_level_number(text)
                    && (may_be_zero || !text.split('.').any(|level| level.starts_with('0')))
            }
            Self::Moment => is_moment(text),
            Self::Email => is_email(text),
        }
    }
}

fn is_number(text: &str, is_whole: bool, may_be_zero: bool) -> bool {
    let unsigned = text.strip_prefix('+').unwrap_or(text);
    let (whole, fraction) =
        unsigned.split_once('.').filter(|_| !is_whole).unwrap_or((unsigned, ""));
    let digits = || whole.bytes().chain(fraction.bytes());
    let is_large_enough = digits().any(|digit| may_be_zero || digit != b'0');
    is_large_enough && digits().all(|digit| digit.is_ascii_digit())
}

/// `YYYYMMDD`, then perhaps `Thhmm` with seconds or without, and then perhaps a zone.
fn is_moment(text: &str) -> bool {
    let (day, time) = text.split_once('T').unwrap_or((text, "0000"));
    let (clock, zone) = time.split_at(time.find(['Z', '+', '-']).unwrap_or(time.len()));
    let is_day =
        day.len() == 8 && ("19".."3").contains(&day) && PublicationDate::from_onix(day, 0).is_ok();
    let is_clock = matches!(clock.len(), 4 | 6)
        && is_digits(clock)
        && clock < "24"
        && clock.bytes().step_by(2).all(|tens| tens < b'6');
    let is_offset = |offset: &str| {
        offset.len() == 4
            && is_digits(offset)
            && offset < "13"
            && matches!(&offset[2..], "00" | "15" | "30" | "45")
    };
    let is_zone = matches!(zone, "" | "Z") || zone.strip_prefix(['+', '-']).is_some_and(is_offset);
    is_day && is_clock && is_zone
}

fn is_email(text: &str) -> bool {
    let is_word = |word: &str| {
        !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
    };
    text.split_once('@').is_some_and(|(user, domain)| {
        user.split(['-', '+', '.', '\'']).all(is_word)
            && domain.contains('.')
            && domain.split(['-', '.']).all(is_word)
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_level_of_zero_is_only_for_the_schema_that_has_it() {
        let accepts = |kind, text| Kind::named(kind).accepts(text, CodeLists::built_in());
        assert!(accepts("levels", "10.-.2") && accepts("levels-or-0", "0.01"));
        assert!(!accepts("levels", "0") && !accepts("levels", "1.02"));
    }
}
