//! Tells a cell that holds a value from one that only stands where a value would.

use unicode_normalization::UnicodeNormalization;

use crate::model::codes::LooseDate;
use crate::model::column::Column;
use crate::model::isbn::Isbn;
use crate::model::text::{fold, is_digits};
use crate::model::vocabulary::Word;

/// No word for nothing is longer.
const LONGEST_STAND_IN: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Content {
    Value,
    /// It is empty, or says so.
    Nothing,
    /// It most likely says so, and could be a value.
    LikelyNothing,
    /// The day from which a program counts.
    DateStandIn,
    /// The same as above.
    Ditto,
    FormulaError,
    /// A formula without its result.
    Formula,
}

pub fn content(text: &str, column: Column) -> Content {
    let only = |marks: &str| text.chars().all(|c| c.is_whitespace() || marks.contains(c));
    if only("-–—_") {
        return Content::Nothing;
    }
    if is_formula(text) {
        return Content::Formula;
    }
    // NA is Namibia, and DO the Dominican Republic.
    if text.len() > LONGEST_STAND_IN || (column == Column::Country && text.len() == 2) {
        return Content::Value;
    }
    let folded = fold(text);
    let is_title = column == Column::Title;
    let is_free_text = matches!(column, Column::Subtitle | Column::Series);
    let is_libre_office_error = text.strip_prefix("Err:").is_some_and(is_digits);
    let is_error = text.starts_with('#') && (Word::FormulaError.has(&folded) || only("#"));
    let is_answer = matches!(
        column,
        Column::Contributor(_) | Column::Series | Column::CoPublisher | Column::PartNumber
    ) && Word::YesOrNo.has(&folded);
    match () {
        () if is_error || is_libre_office_error => Content::FormulaError,
        () if only("\"“”″〃'’,") => Content::Ditto,
        // "Igual" and "Vacío" are titles that books have.
        () if Word::Ditto.has(&folded) && (!is_title || matches!(&*folded, "idem" | "ditto")) => {
            Content::Ditto
        }
        () if Word::NoTitle.has(&folded) || only("<>[]{}") || text == "\\N" => Content::Nothing,
        () if is_title => Content::Value,
        () if Word::NothingOrTitle.has(&folded) && is_free_text => Content::LikelyNothing,
        () if Word::YesOrNo.has(&folded)
            && matches!(column, Column::Subtitle | Column::Imprint) =>
        {
            Content::LikelyNothing
        }
        () if Word::Nothing.has(&folded) || Word::NothingOrTitle.has(&folded) => Content::Nothing,
        () if is_answer || only("./?*()") => Content::Nothing,
        () if matches!(column, Column::Date | Column::Year | Column::REGISTERED_ON)
            && is_date_stand_in(text) =>
        {
            Content::DateStandIn
        }
        // What a formula gives for an empty cell. A series can have a number 0.
        () if whole_number(text).unwrap_or(text) == "0" => match column {
            Column::Form => Content::Value,
            Column::PartNumber | Column::SeriesNumber | Column::Edition => Content::LikelyNothing,
            _ => Content::Nothing,
        },
        () => Content::Value,
    }
}

fn is_date_stand_in(text: &str) -> bool {
    const DAYS: [&str; 9] = [
        "1899-12-30",
        "1899-12-31",
        "1900-01-01",
        "1904-01-01",
        "1753-01-01",
        "1969-12-31",
        "1970-01-01",
        "2099-12-31",
        "9999-12-31",
    ];
    const NO_DAYS: [&str; 5] =
        ["0000-00-00", "0001-01-01", "1900-01-00", "00/01/1900", "9999-12-31"];
    let day = LooseDate::read(text).settled(None);
    NO_DAYS.iter().any(|it| text.starts_with(it))
        || day.is_some_and(|it| DAYS.contains(&&*it.to_string()))
}

/// As a number, `2021.10` loses its last digit.
pub fn may_be_october(text: &str) -> bool {
    text.trim().strip_suffix(".1").is_some_and(|year| year.len() == 4 && is_digits(year))
}

/// The `2021` of `2021.0`, as data tools save a whole number.
pub fn whole_number(text: &str) -> Option<&str> {
    let (whole, fraction) = text.split_once(['.', ','])?;
    (is_digits(whole) && matches!(fraction, "0" | "00")).then_some(whole)
}

/// The number and the remark of `978… (pbk.)`.
pub fn without_remark(text: &str) -> (&str, Option<&str>) {
    let parts = text.trim_end_matches(['.', ' ']).strip_suffix([')', ']']);
    match parts.and_then(|it| it.split_once(['(', '['])) {
        Some((number, remark)) if !remark.contains(['(', '[']) && !number.trim().is_empty() => {
            (number.trim(), Some(remark))
        }
        _ => (text, None),
    }
}

/// `=B2`, `=BUSCARV(…)` or `=Hoja1!A2`, and not a title that starts with the sign.
fn is_formula(text: &str) -> bool {
    let Some(rest) = text.strip_prefix('=') else { return false };
    let after_name = rest.trim_start_matches(|c: char| c.is_alphabetic() || "+$._".contains(c));
    let has_name = after_name.len() < rest.len();
    rest == "…"
        || rest.contains("'!")
        || (has_name && after_name.starts_with(|c: char| c.is_ascii_digit() || "(!".contains(c)))
}

/// An ISBN without what makes a spreadsheet keep it as text, or what a number format adds while all
/// its digits survive.
pub fn isbn(text: &str) -> String {
    let text: String = text.trim_start_matches(['\'', '=']).trim_matches('"').nfkc().collect();
    let endings = [".0", ".00", ",0", ",00", "E+12", "e+12"];
    let number = endings.iter().find_map(|ending| text.strip_suffix(ending)).unwrap_or(&text);
    let digits = number.replace(['.', ',', '\''], "");
    if digits.len() == 13 && is_digits(&digits) { digits } else { text }
}

/// The ISBN-10 that `text` is once it has the zeros back that a spreadsheet drops.
pub fn with_leading_zeros(text: &str) -> Option<String> {
    let padded = format!("{text:0>10}");
    ((7..10).contains(&text.len()) && is_digits(text) && padded.parse::<Isbn>().is_ok())
        .then_some(padded)
}

/// Whether it has the digits of an ISBN, right or wrong.
pub fn looks_like_isbn(text: &str) -> bool {
    let (text, _) = without_remark(text);
    let digits = text.chars().filter(|c| c.is_numeric()).count();
    let letters = text.chars().filter(|c| c.is_alphabetic()).count();
    (digits >= 7 && letters <= "ISBN x".len()) || text.contains("E+12")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_stands_in_for_a_value() {
        for (texts, expected) in [
            (
                "-|—|N/A|n/a|No aplica|não se aplica|Néant|sin subtítulo|...|0|NULL|ND|<>|0.0",
                Content::Nothing,
            ),
            ("Ídem|id.|\"|〃|Same as above", Content::Ditto),
            ("#¡REF!|#N/A|#N/D|#¿NOMBRE?|#VALEUR!|#DIV/0!|Err:502|#####", Content::FormulaError),
            ("=B2|=BUSCARV(A2;B:C;2)|=+Hoja1!A2|='Mi hoja'!A2|=$A$2", Content::Formula),
            ("#MeToo|= amor|Nada|1984|C#", Content::Value),
            ("No|SÍ|En blanco", Content::LikelyNothing),
        ] {
            for text in texts.split('|') {
                assert_eq!(content(text, Column::Subtitle), expected, "{text}");
            }
        }
        for (text, column) in [
            ("Vacío", Column::Title),
            ("Igual", Column::Title),
            ("En blanco", Column::Title),
            ("Sin fecha", Column::Title),
            ("1970-01-01", Column::Title),
            ("NA", Column::Country),
            ("DO", Column::Country),
        ] {
            assert_eq!(content(text, column), Content::Value, "{text}");
        }
    }

    #[test]
    fn an_isbn_survives_any_number_format_that_keeps_its_digits() {
        for text in [
            "'9789996155017",
            "9789996155017.00",
            "9,789,996,155,017",
            "9.789996155017E+12",
            "９７８9996155017",
        ] {
            assert_eq!(isbn(text), "9789996155017");
        }
        assert_eq!(isbn("9.78999615502E+12"), "9.78999615502E+12");
        assert_eq!(with_leading_zeros("571089895").as_deref(), Some("0571089895"));
        assert_eq!(with_leading_zeros("571089896"), None);
    }
}
