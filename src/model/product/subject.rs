//! A subject, as a code of one of the schemes that agencies count by.

use borsh::{BorshDeserialize, BorshSerialize};
use serde::{Deserialize, Serialize};

use crate::model::codes::Code;
use crate::model::codes::onix::subject_scheme;
use crate::model::text::is_digits;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, BorshSerialize, BorshDeserialize)]
pub struct Subject {
    /// Of ONIX list 27.
    pub scheme: Code,
    /// Text, so that `004.60` keeps its zeros.
    pub code: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Scheme {
    Dewey,
    Udc,
    Thema,
    Bisac,
}

impl Subject {
    pub fn family(&self) -> Option<Scheme> {
        Scheme::of(self.scheme)
    }

    /// Its class at the top of its scheme: `800`, `8`, `F` or `FIC`.
    pub fn top_class(&self) -> Option<String> {
        let start = |length| self.code.get(..length);
        match self.family()? {
            Scheme::Dewey => start(1).map(|digit| format!("{digit}00")),
            Scheme::Udc => start(1).filter(|it| is_digits(it)).map(str::to_owned),
            Scheme::Thema => start(1).map(str::to_owned),
            Scheme::Bisac => start(3).map(str::to_owned),
        }
    }
}

impl Scheme {
    pub const ALL: [Self; 4] = [Self::Dewey, Self::Udc, Self::Thema, Self::Bisac];

    /// None for a scheme that the register does not keep, such as keywords.
    pub fn of(code: Code) -> Option<Self> {
        let code =
            if code == subject_scheme::ABRIDGED_DEWEY { subject_scheme::DEWEY } else { code };
        Self::ALL.into_iter().find(|scheme| scheme.code() == code)
    }

    pub fn code(self) -> Code {
        match self {
            Self::Dewey => subject_scheme::DEWEY,
            Self::Udc => subject_scheme::UDC,
            Self::Thema => subject_scheme::THEMA,
            Self::Bisac => subject_scheme::BISAC,
        }
    }

    /// Its heading in the CSV export, and its name in the catalogues.
    pub const fn id(self) -> &'static str {
        match self {
            Self::Dewey => "dewey",
            Self::Udc => "udc",
            Self::Thema => "thema",
            Self::Bisac => "bisac",
        }
    }

    /// The code that `text` is, if it has this scheme's shape. Whether the scheme lists it is not
    /// known, because the lists are not ours to ship.
    pub fn read(self, text: &str) -> Option<String> {
        let code = match self {
            // Libraries mark with these where a number may be cut short.
            Self::Dewey => {
                without_float_noise(without_spacing(&text.replace(['/', '\'', '′', '’'], "")))
            }
            Self::Bisac => text.to_ascii_uppercase(),
            Self::Udc | Self::Thema => text.to_owned(),
        };
        self.fits(&code).then_some(code)
    }

    /// The code that was most likely meant by a `text` that is none.
    pub fn guess(self, text: &str) -> Option<String> {
        let guess = match self {
            Self::Dewey => {
                let text = &without_exponent(text).unwrap_or_else(|| text.to_owned());
                let is_in_number = |c: char| c.is_ascii_digit() || ".,".contains(c);
                let number = text.split(|c| !is_in_number(c)).find(|part| !part.is_empty())?;
                // It may be only the start of a number that has spaces in it.
                let after = text.split_once(number)?.1.strip_prefix(' ');
                if after.is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit())) {
                    return None;
                }
                let number = without_float_noise(number.trim_matches(['.', ',']).replace(',', "."));
                with_zeros_of_class(&number)?
            }
            Self::Thema if text.len() <= SHORTER_THAN_A_WORD => text.to_ascii_uppercase(),
            Self::Bisac => text.replace([' ', '-'], ""),
            Self::Udc => with_zeros_of_class(&text.replace(',', "."))?,
            Self::Thema => return None,
        };
        self.read(&guess)
    }

    fn fits(self, code: &str) -> bool {
        let (letters, rest) =
            code.split_at(code.find(|c: char| !c.is_ascii_uppercase()).unwrap_or(code.len()));
        let has_shape = match self {
            Self::Dewey => {
                let (class, decimals) = code.split_once('.').unwrap_or((code, "0"));
                class.len() == CLASS_DIGITS && is_digits(class) && is_digits(decimals)
            }
            Self::Udc => {
                let auxiliary = code.trim_start_matches(['(', '[', '=', '"']);
                let starts_well = auxiliary.starts_with(|c: char| c.is_ascii_digit())
                    && (auxiliary != code || starts_with_udc_class(code));
                starts_well && !code.contains(';')
            }
            Self::Thema => {
                code.starts_with(|c| THEMA_CLASSES.contains(c))
                    && letters.len() <= 5
                    && (rest.is_empty() || (rest.len() <= 3 && is_digits(rest)))
            }
            Self::Bisac => letters.len() == 3 && rest.len() == 6 && is_digits(rest),
        };
        has_shape && code.len() <= LONGEST_CODE
    }
}

/// The `972.84053` of `972.840 53`, as Dewey's tables print it. An ending that may be a second class,
/// or the edition of those tables, is not joined.
fn without_spacing(text: &str) -> String {
    let decimals = text.split_once('.').map_or("", |(_, decimals)| decimals);
    let groups: Vec<_> = decimals.split(' ').collect();
    let is_spaced = groups.split_last().is_some_and(|(last, others)| {
        last.len() < CLASS_DIGITS
            && !DEWEY_EDITIONS.contains(last)
            && others.iter().all(|group| group.len() == CLASS_DIGITS)
    });
    if is_spaced { text.replacen(decimals, &groups.concat(), 1) } else { text.to_owned() }
}

/// The `004.6` of `4.6`, from which a spreadsheet has dropped the zeros.
fn with_zeros_of_class(number: &str) -> Option<String> {
    let class = number.split('.').next().filter(|class| is_digits(class))?;
    Some("0".repeat(CLASS_DIGITS.checked_sub(class.len())?) + number)
}

/// UDC sets a point after each third digit, and an earlier one only before a 0. Its class 4 is
/// vacant. So a date, a decimal comma and a number that has lost its zeros all fail.
fn starts_with_udc_class(code: &str) -> bool {
    let (class, rest) =
        code.split_at(code.find(|c: char| !c.is_ascii_digit()).unwrap_or(code.len()));
    let has_early_point =
        class.len() < CLASS_DIGITS && rest.starts_with('.') && !rest.starts_with(".0");
    class.len() <= CLASS_DIGITS
        && !class.starts_with('4')
        && !has_early_point
        && !rest.starts_with(',')
}

/// The `863.44` of `863.440000000001` or `863.440002441406`, which is how a program prints a number
/// that it has kept in binary, in double or in single precision.
fn without_float_noise(code: String) -> String {
    const NOISY_DECIMALS: usize = 12;
    const TRUE_DECIMALS: usize = 7;
    const NOISE: f64 = 1e-11;
    let parts = code.split_once('.').filter(|(class, decimals)| {
        is_digits(class) && is_digits(decimals) && decimals.len() >= NOISY_DECIMALS
    });
    let (Some((class, _)), Ok(number)) = (parts, code.parse::<f64>()) else { return code };
    let rounded = format!("{number:.TRUE_DECIMALS$}");
    let meant = match number as f32 {
        _ if rounded.parse().is_ok_and(|it: f64| (it - number).abs() < NOISE) => {
            rounded.trim_end_matches('0').trim_end_matches('.').to_owned()
        }
        single if (f64::from(single) - number).abs() < NOISE => single.to_string(),
        _ => return code,
    };
    let digits = meant.find('.').unwrap_or(meant.len());
    "0".repeat(class.len().saturating_sub(digits)) + &meant
}

/// The `863.44` of `8.6344E+02`. It is only a guess, because that format rounds.
fn without_exponent(text: &str) -> Option<String> {
    let number: f64 = text.replace(',', ".").parse().ok()?;
    text.contains(['E', 'e']).then(|| number.to_string())
}

const CLASS_DIGITS: usize = 3;
const DEWEY_EDITIONS: [&str; 6] = ["18", "19", "20", "21", "22", "23"];
const THEMA_CLASSES: &str = "ACDFGJKLMNPQRSTUVWXY";
/// "Arte" is no code, and "fba" most likely is.
const SHORTER_THAN_A_WORD: usize = 3;
const LONGEST_CODE: usize = 100;

#[cfg(test)]
mod tests {
    use super::Scheme::*;

    #[test]
    fn a_code_is_read_guessed_or_neither() {
        for (scheme, text, read, guess) in [
            (Dewey, "004.60", Some("004.60"), None),
            (Dewey, "863/.64", Some("863.64"), None),
            (Dewey, "972.840 53", Some("972.84053"), None),
            (Dewey, "808.899 282 7", Some("808.8992827"), None),
            (Dewey, "808.899 282", None, None),
            (Dewey, "863.972 21", None, None),
            (Dewey, "972.840 53 M123", None, None),
            (Dewey, "4.6", None, Some("004.6")),
            (Dewey, "ES863.7 Q8c", None, Some("863.7")),
            (Dewey, "863,700", None, Some("863.700")),
            (Dewey, "863.440000000001", Some("863.44"), None),
            (Dewey, "863.439999999999", Some("863.44"), None),
            (Dewey, "863.440002441406", Some("863.44"), None),
            (Dewey, "860.000000000001", Some("860"), None),
            (Dewey, "004.599999999999", Some("004.6"), None),
            (Dewey, "331.892829225209", Some("331.892829225209"), None),
            (Dewey, "4.5999999999999996", None, Some("004.6")),
            (Dewey, "8.6344E+02", None, Some("863.44")),
            (Dewey, "7,00E+01", None, Some("070")),
            (Dewey, "8.6344E+05", None, None),
            (Dewey, "8637", None, None),
            (Dewey, "Novela", None, None),
            (Udc, "821.134.2(728.4)-31", Some("821.134.2(728.4)-31"), None),
            (Udc, "Poesía", None, None),
            (Udc, "82.09", Some("82.09"), None),
            (Udc, "82-31", Some("82-31"), None),
            (Udc, "(0.034)", Some("(0.034)"), None),
            (Udc, "929 Bolívar", Some("929 Bolívar"), None),
            (Udc, "87.5", None, Some("087.5")),
            (Udc, "4", None, Some("004")),
            (Udc, "821,134", None, Some("821.134")),
            (Udc, "2020-03-01", None, None),
            (Thema, "QRMB31", Some("QRMB31"), None),
            (Thema, "fba", None, Some("FBA")),
            (Thema, "Arte", None, None),
            (Thema, "1KLCS", None, None),
            (Bisac, "fic019000", Some("FIC019000"), None),
            (Bisac, "FIC 019000", None, Some("FIC019000")),
            (Bisac, "FIC0190", None, None),
        ] {
            assert_eq!(scheme.read(text).as_deref(), read, "{text}");
            assert_eq!(scheme.guess(text).filter(|_| read.is_none()).as_deref(), guess, "{text}");
        }
    }
}
