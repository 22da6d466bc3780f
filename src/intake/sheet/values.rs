//! The codes behind the plain words that people put in a sheet. What is not recognised is left for the rules.

use crate::text::{fold, look_up};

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

/// An ISBN without what makes a spreadsheet keep it as text, or what it adds to a number.
pub fn isbn(text: &str) -> &str {
    let text = text.trim_start_matches(['\'', '=']).trim_matches('"');
    [".0", ".00", ",0", ",00"]
        .iter()
        .find_map(|zeros| text.strip_suffix(zeros).filter(|rest| rest.len() == 13))
        .unwrap_or(text)
}
