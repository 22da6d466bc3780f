//! The types of ONIX's values, as strictly as its schemas have them.

use crate::intake::xml::tokens::is_name;
use crate::model::codes::{CodeLists, List, PublicationDate};
use crate::model::text::{is_digits, is_level_number, is_year_or_span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    Elements,
    /// Text and XHTML.
    Markup,
    Any,
    /// Anything but nothing.
    Text,
    /// An element that speaks by being there.
    Nothing,
    Line,
    Code(List),
    /// With spaces between them.
    Codes {
        list: List,
        may_be_none: bool,
    },
    /// The words that it may be, each after a `|`.
    OneOf(&'static str),
    Number {
        is_whole: bool,
        may_be_zero: bool,
    },
    Signed,
    Percent,
    Roman,
    Year,
    Years,
    Levels {
        may_be_zero: bool,
        may_skip: bool,
    },
    Moment,
    /// That of ONIX 2.1, which has no `T` and no zone.
    OldMoment,
    Duration,
    Email,
    Uri,
    Token,
    Name,
}

impl Kind {
    /// The kind that the tables call `name`.
    pub fn named(name: &'static str) -> Self {
        let may_be_zero = name.ends_with("-or-0");
        match name.trim_end_matches("-or-0") {
            "elements" => Self::Elements,
            "markup" => Self::Markup,
            "text" => Self::Text,
            "nothing" => Self::Nothing,
            "line" => Self::Line,
            "integer" => Self::Number { is_whole: true, may_be_zero },
            "decimal" => Self::Number { is_whole: false, may_be_zero },
            "signed" => Self::Signed,
            "percent" => Self::Percent,
            "roman" => Self::Roman,
            "year" => Self::Year,
            "years" => Self::Years,
            "levels" => Self::Levels { may_be_zero, may_skip: true },
            "numbers" => Self::Levels { may_be_zero, may_skip: false },
            "moment" => Self::Moment,
            "moment-2.1" => Self::OldMoment,
            "duration" => Self::Duration,
            "email" => Self::Email,
            "uri" => Self::Uri,
            "token" => Self::Token,
            "name" => Self::Name,
            words if words.starts_with('|') => Self::OneOf(words),
            list => match list.trim_end_matches(['+', '*']).parse().map(List) {
                Ok(number) if list.ends_with(['+', '*']) => {
                    Self::Codes { list: number, may_be_none: list.ends_with('*') }
                }
                Ok(number) => Self::Code(number),
                Err(_) => Self::Any,
            },
        }
    }

    /// Whether `text`, with all its white space, is of this kind.
    #[inline]
    pub fn accepts(self, text: &str, codes: &CodeLists) -> bool {
        match self {
            Self::Elements | Self::Markup | Self::Any => true,
            Self::Text => !text.is_empty(),
            Self::Nothing => text.is_empty(),
            Self::Line => {
                let is_broken =
                    text.bytes().fold(false, |is, byte| is | (byte == b'\n') | (byte == b'\r'));
                !is_broken && !text.trim_ascii_start().is_empty()
            }
            Self::Code(list) => codes.has(list, text),
            Self::Codes { list, may_be_none } => {
                text.split_ascii_whitespace().all(|code| codes.has(list, code))
                    && (may_be_none || !text.trim_ascii().is_empty())
            }
            Self::OneOf(words) => words.split('|').skip(1).any(|word| word == text.trim_ascii()),
            Self::Number { is_whole, may_be_zero } => {
                is_number(text.trim_ascii(), is_whole, may_be_zero)
            }
            Self::Signed => text.parse::<i32>().is_ok(),
            Self::Percent => {
                let text = text.trim_ascii();
                is_number(text, false, true) && text.parse().is_ok_and(|it: f64| it <= 100.0)
            }
            Self::Roman => {
                let is_written_with = |letters: &str| text.chars().all(|c| letters.contains(c));
                !text.is_empty() && (is_written_with("MDCLXVI") || is_written_with("mdclxvi"))
            }
            Self::Year => is_year_or_span(text) && is_digits(text),
            Self::Years => is_year_or_span(text),
            Self::Levels { may_be_zero, may_skip } => {
                is_level_number(text)
                    && (may_skip || !text.contains('-'))
                    && (may_be_zero || !text.split('.').any(|level| level.starts_with('0')))
            }
            Self::Moment => is_moment(text),
            Self::OldMoment => text.split_at_checked(8).is_some_and(|(day, time)| {
                let time = if time.is_empty() { "000000" } else { time };
                day.starts_with('2')
                    && time.len() == 6
                    && is_digits(time)
                    && is_moment(&format!("{day}T{time}"))
            }),
            Self::Duration => {
                let is_below_sixty = |at: usize| text.as_bytes()[at] < b'6';
                matches!(text.len(), 7 | 9)
                    && is_digits(text)
                    && is_below_sixty(3)
                    && is_below_sixty(5)
            }
            Self::Email => is_email(text),
            Self::Uri => is_uri(text.trim_ascii()),
            Self::Token => {
                is_name(&format!("_{}", text.trim_ascii())) && !text.trim_ascii().is_empty()
            }
            Self::Name => is_name(text.trim_ascii()) && !text.contains(':'),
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

/// Validators let nearly every character pass, as if it had been escaped.
fn is_uri(text: &str) -> bool {
    let is_escape = |rest: &str| rest.bytes().take(2).filter(u8::is_ascii_hexdigit).count() == 2;
    !text.is_empty()
        && !text.contains(|c: char| c.is_ascii_whitespace())
        && text.split('%').skip(1).all(is_escape)
        && text.matches('#').count() <= 1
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
