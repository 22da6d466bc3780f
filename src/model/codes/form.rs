//! Product forms and file formats by their plain names, in English and Spanish.

use super::{Code, List};
use crate::model::text::{fold, look_up};

const FORMS: [(&str, &str); 11] = [
    ("BA", "book, print, printed, libro, impreso, papel, libro impreso"),
    ("BB", "hardback, hardcover, hard cover, tapa dura, pasta dura, cartone, empastado"),
    (
        "BC",
        "paperback, softback, softcover, soft cover, trade paperback, rustica, tapa blanda, pasta blanda, bolsillo, rustica con solapas",
    ),
    ("BD", "hojas sueltas"),
    ("BE", "spiral, espiral, anillado"),
    ("BF", "booklet, folleto, grapado"),
    ("BH", "libro de carton"),
    ("CA", "map, mapa"),
    ("ED", "ebook, e book, digital, libro electronico, libro digital, electronico"),
    ("AA", "audiobook, audio book, audiolibro"),
    ("AC", "audio cd, cd audio, cd de audio"),
];

/// Each file format, with the form that it implies.
const FILE_FORMATS: [(&str, &str, &str); 6] = [
    ("E101", "ED", "epub"),
    ("E107", "ED", "pdf"),
    ("E116", "ED", "kindle"),
    ("E127", "ED", "mobi"),
    ("E105", "EC", "html"),
    ("A103", "AJ", "mp3"),
];

/// The form, and the file format if the words name one too, as `E-book (EPUB)` does.
pub fn named(text: &str) -> Option<(Code, Option<&'static str>)> {
    let folded = fold(text);
    for (format, implied, name) in FILE_FORMATS {
        let rest = folded.strip_suffix(name).or_else(|| folded.strip_prefix(name)).map(str::trim);
        if rest.is_some_and(|rest| {
            rest.is_empty() || matches!(look_up(&FORMS, rest), Some("ED" | "AA"))
        }) {
            return Some((Code::of(implied), Some(format)));
        }
    }
    let labelled = || {
        List::FORM
            .labels()
            .iter()
            .find(|(_, label)| text.len() > 2 && fold(label) == folded)
            .map(|&(code, _)| code)
    };
    look_up(&FORMS, &folded).map(Code::of).or_else(labelled).map(|form| (form, None))
}

pub fn file_format(text: &str) -> Option<&'static str> {
    let folded = fold(text);
    FILE_FORMATS.iter().find(|(.., name)| *name == folded).map(|&(format, ..)| format)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn forms_by_name() {
        for (text, code, format) in [
            ("Rústica", "BC", None),
            ("E-book (EPUB)", "ED", Some("E101")),
            ("PDF", "ED", Some("E107")),
            ("Board book", "BH", None),
        ] {
            assert_eq!(named(text), Some((Code::of(code), format)));
        }
        assert_eq!([named("BC"), named("Rústica y PDF")], [None, None]);
    }
}
