//! The codes behind the plain words that people put in a sheet. What is not recognised is left for
//! the rules.

use unicode_normalization::UnicodeNormalization;

use crate::model::text::{fold, is_digits, look_up};

const STATUSES: [(&str, &str); 5] = [
    ("01", "cancelled, canceled, cancelado"),
    ("02", "forthcoming, proxima aparicion, en preparacion"),
    ("03", "postponed, postponed indefinitely, aplazado, pospuesto"),
    ("04", "active, published, in print, activo, publicado, disponible"),
    ("07", "out of print, descatalogado, agotado"),
];

const UNNAMED: [(&str, &str); 3] = [
    ("01", "unknown, desconocido"),
    ("02", "anonymous, anon, anonimo, anonima"),
    ("04", "various, various authors, varios, varios autores, vv aa, aa vv, vvaa, aavv"),
];

pub fn status(text: &str) -> Option<&'static str> {
    look_up(&STATUSES, &fold(text))
}

/// The code of ONIX list 19 for "Anonymous" and the like.
pub fn unnamed(text: &str) -> Option<&'static str> {
    look_up(&UNNAMED, &fold(text))
}

/// An ISBN without what makes a spreadsheet keep it as text, or what a number format adds while all
/// its digits survive.
pub fn isbn(text: &str) -> String {
    let text: String = text.trim_start_matches(['\'', '=']).trim_matches('"').nfkc().collect();
    let number = [".0", ".00", ",0", ",00", "E+12", "e+12"]
        .iter()
        .find_map(|ending| text.strip_suffix(ending))
        .unwrap_or(&text);
    let digits = number.replace(['.', ',', '\''], "");
    if digits.len() == 13 && is_digits(&digits) { digits } else { text }
}

#[cfg(test)]
mod tests {
    use super::*;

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
    }
}
