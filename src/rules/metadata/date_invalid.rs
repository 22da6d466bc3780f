use crate::model::codes::{DateError, LooseDate, PublicationDate};
use crate::model::draft::Node;
use crate::model::text::is_digits;
use crate::rules::checker::Checker;
use crate::rules::form::value_normalised;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "date-invalid",
    strictness: Strictness::Error,
    manual: &["5.13"],
    title: "Not a valid date",
    checks: "A date is not a real Gregorian date in its stated format.",
    why: "A date such as 03/04/2021 is read differently from one country to the next.",
    mend: "Write the year, month and day as eight digits, such as 20210315. Any other form needs \
        its dateformat.",
    example: Example {
        wrong: "<Date>20240931</Date>",
        right: "<Date>20240918</Date>",
        ..Example::PLAIN
    },
    problems: DateInvalid::TEXTS,
    check: Check::CalledFrom(&["rules/reading/date.rs"]),
};

problems! {
    pub enum DateInvalid {
        DateShape { pattern: String } => {
            says: r#""{ $value }" is not a date of the form { $pattern }"#,
            sheet: "Write the year, month and day, as in 2021-03-15.",
        }
        DateImpossible => {
            says: r#""{ $value }" is not a date that the calendar has"#,
            mend: "Check the month and the day. The year comes first, as in 20210315 for 15 March \
                2021.",
            sheet: "Check the month and the day, and write the date as 2021-03-15.",
        }
        DateBackwards => {
            says: r#"the period "{ $value }" ends before it starts"#,
        }
        DateNotIso => {
            says: "\"{ $value }\" is stated as free text or in the Hijri calendar, and a \
                Gregorian date is needed",
        }
        DateEither { dmy: String, mdy: String } => {
            says: r#""{ $value }" can be { $dmy } (day first) or { $mdy } (month first)"#,
            mend: "Write the year first, or say which comes first with --date-order dmy or \
                --date-order mdy.",
            page: "Write the year first, as in 2021-03-15, or choose the order under \"Adjust \
                how the file is read\".",
        }
        DateSixDigits => {
            says: "\"{ $value }\" has six digits, which can be a year and a month or a date \
                without its century",
            mend: r#"Write the full date as YYYYMMDD. For a month, write <Date dateformat="01">."#,
            sheet: "Write 2021-03-15 for a day, or 2021-03 for a month.",
        }
        DateShortYear => {
            says: r#""{ $value }" does not give the year in full"#,
            mend: "Write the year with four digits.",
        }
        DateSerial => {
            says: "\"{ $value }\" looks like a date that a spreadsheet has turned into a count of \
                days",
            mend: "Format the cell as a date, or type it as 2021-03-15.",
        }
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Reading {
    Valid(PublicationDate),
    /// It has been reported.
    Invalid,
    /// Free text or Hijri: valid ONIX, and a fault only if it is the one publication date.
    NotIso,
}

/// Reads the date in `node`, in the `format` of list 55 if one is stated.
pub fn read(checker: &mut Checker, node: Node, format: Option<usize>) -> Reading {
    const DAY_FORMAT: usize = 0;
    const YEAR_FORMAT: usize = 5;
    let implied = if node.text().len() == "YYYY".len() { YEAR_FORMAT } else { DAY_FORMAT };
    let problem = match PublicationDate::from_onix(node.text(), format.unwrap_or(implied)) {
        Ok(date) => return Reading::Valid(date),
        Err(DateError::NotIso) => return Reading::NotIso,
        Err(DateError::Shape(pattern)) => return read_misshapen(checker, node, format, pattern),
        Err(DateError::Backwards) => DateInvalid::DateBackwards,
        Err(DateError::Calendar) => DateInvalid::DateImpossible,
    };
    checker.report(node, problem);
    Reading::Invalid
}

/// For a record with no valid publication date among those `stated`.
pub fn check_not_iso(checker: &mut Checker, stated: &[(Reading, Node)]) {
    if let Some(&(_, node)) = stated.iter().find(|(reading, _)| *reading == Reading::NotIso) {
        checker.report(node, DateInvalid::DateNotIso);
    }
}

/// Reads ISO 8601 with its hyphens, and a day and month whose order the user has given. Refuses the
/// rest.
fn read_misshapen(
    checker: &mut Checker,
    node: Node,
    format: Option<usize>,
    pattern: &str,
) -> Reading {
    let text = node.text();
    let loose = LooseDate::read(text);
    let order = checker.options().date_order;
    let is_plain = match loose {
        LooseDate::Iso(_) => true,
        LooseDate::Ordered(_, needed) => order == Some(needed),
        _ => order.is_some(),
    };
    let fits_format =
        |date: &PublicationDate| format.is_none_or(|format| format == date.onix_format());
    let meant = loose.settled(order).filter(fits_format);
    // Without its format, a month written in digits alone would be ambiguous.
    let spelling =
        meant.filter(|date| date.is_exact() || format.is_some()).map(PublicationDate::onix_digits);
    if let Some(date) = meant.filter(|_| is_plain) {
        value_normalised::report(checker, node, spelling.as_deref());
        return Reading::Valid(date);
    }
    let has_six_digits = text.len() == "YYYYMM".len() && is_digits(text);
    let problem = match loose {
        _ if format.is_none() && has_six_digits => DateInvalid::DateSixDigits,
        LooseDate::Either { dmy, mdy } => {
            DateInvalid::DateEither { dmy: dmy.to_string(), mdy: mdy.to_string() }
        }
        LooseDate::Impossible => DateInvalid::DateImpossible,
        LooseDate::ShortYear => DateInvalid::DateShortYear,
        LooseDate::Serial if format.is_none() => DateInvalid::DateSerial,
        _ if checker.is_row() => DateInvalid::DateShape { pattern: "YYYY-MM-DD".to_owned() },
        _ => DateInvalid::DateShape { pattern: pattern.to_owned() },
    };
    checker.suggest(node, problem, spelling);
    Reading::Invalid
}
