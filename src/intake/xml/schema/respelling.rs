//! The one valid value that an invalid one plainly stands for.

use super::kind::Kind;
use crate::model::codes::{CodeLists, List};
use crate::model::text::is_digits;

/// None if `text` has no reading as a value of this `kind`, or more than one.
pub fn respelt(kind: Kind, text: &str, codes: &CodeLists) -> Option<String> {
    let text = text.trim();
    let spelling = match kind {
        Kind::Code(list) => code(list, text, codes)?,
        Kind::Codes { list, .. } => {
            let written = text.split([' ', ',', ';', '\t', '\r', '\n']).filter(|it| !it.is_empty());
            written.map(|it| code(list, it, codes)).collect::<Option<Vec<_>>>()?.join(" ")
        }
        Kind::OneOf(_) => text.to_ascii_lowercase(),
        Kind::Number { is_whole: false, .. } | Kind::Percent => with_decimal_point(text)?,
        Kind::Moment | Kind::OldMoment => match text.split_once('T') {
            Some((day, time)) => format!("{}T{}", without_hyphens(day)?, time.replace(':', "")),
            None => without_hyphens(text).unwrap_or_else(|| text.to_owned()),
        },
        Kind::Roman
        | Kind::Year
        | Kind::Years
        | Kind::Levels { .. }
        | Kind::Duration
        | Kind::Email => text.to_owned(),
        _ => return None,
    };
    (!spelling.is_empty() && kind.accepts(&spelling, codes)).then_some(spelling)
}

fn code(list: List, text: &str, codes: &CodeLists) -> Option<String> {
    let (first, rest) = text.split_at_checked(1)?;
    let mut spellings = vec![
        text.to_ascii_uppercase(),
        text.to_ascii_lowercase(),
        first.to_ascii_uppercase() + &rest.to_ascii_lowercase(),
    ];
    if is_digits(text) {
        spellings.extend([format!("{text:0>2}"), format!("{text:0>3}")]);
    }
    spellings.retain(|spelling| codes.has(list, spelling));
    spellings.sort_unstable();
    spellings.dedup();
    spellings.pop().filter(|_| spellings.is_empty())
}

/// The comma of `1,250` may as well part the thousands.
fn with_decimal_point(text: &str) -> Option<String> {
    let (whole, fraction) = text.split_once(',')?;
    (is_digits(whole) && fraction.len() != 3).then(|| format!("{whole}.{fraction}"))
}

/// `2021-03-15` as ONIX writes it. With the year first, the order of the rest is beyond doubt.
pub fn without_hyphens(day: &str) -> Option<String> {
    let has_the_shape = day.split('-').map(str::len).eq([4, 2, 2]);
    let digits = day.replace('-', "");
    (has_the_shape && Kind::Moment.accepts(&digits, CodeLists::built_in())).then_some(digits)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_value_with_one_reading_is_respelt() {
        for (kind, text, expected) in [
            ("96", "usd", Some("USD")),
            ("96", " USD\n", Some("USD")),
            ("96", "US$", None),
            ("58", "1", Some("01")),
            ("121", "LATN", Some("Latn")),
            ("49", "es-cn", Some("ES-CN")),
            ("91+", "sv, gt;HN", Some("SV GT HN")),
            ("91+", "SV UK", None),
            ("91+", ",", None),
            ("decimal", "12,50", Some("12.50")),
            ("decimal", "12,5", Some("12.5")),
            ("decimal", "1,250", None),
            ("decimal", "1.250,00", None),
            ("decimal", "0,00", None),
            ("integer", "1,5", None),
            ("percent", "104,5", None),
            ("moment", "2021-03-15T10:30:00-06:00", Some("20210315T103000-0600")),
            ("moment", "2021-02-30", None),
            ("moment", "03-04-2021", None),
            ("moment", "2021-3-15", None),
            ("line", " ", None),
        ] {
            let respelt = respelt(Kind::named(kind), text, CodeLists::built_in());
            assert_eq!(respelt.as_deref(), expected, "{text}");
        }
    }
}
