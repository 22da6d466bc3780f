//! Languages by name and by other codes. ONIX list 74 decides which codes are valid.

use std::sync::LazyLock;

use foldhash::HashMap;
use isolang::Language;

use super::{Code, CodeLists, CodeStatus, List, Names, cldr};
use crate::model::text::table_rows;
use crate::model::vocabulary::Topic;

struct IsoLanguage {
    terminology: &'static str,
    spanish: &'static str,
}

/// ISO 639-2, by bibliographic code.
static ISO_639_2: LazyLock<HashMap<Code, IsoLanguage>> = LazyLock::new(|| {
    table_rows(include_str!("../../../schemas/tables/languages.tsv"))
        .filter_map(|[code, terminology, spanish, _]| {
            Some((Code::new(code)?, IsoLanguage { terminology, spanish }))
        })
        .collect()
});

static NAMES: LazyLock<Names> = LazyLock::new(|| {
    let mut names = Names::default();
    // `Language::from_639_3` would link a table of 7,900 pointers, which every start must relocate.
    let autonyms: HashMap<_, _> = isolang::languages()
        .filter_map(|language| Some((language.to_639_3(), language.to_autonym()?)))
        .collect();
    let current = |code: Code| {
        CodeLists::built_in().get(List::LANGUAGE, code.as_str())
            == Some((code, CodeStatus::Current))
    };
    for &(code, english) in List::LANGUAGE.labels().iter().filter(|&&(code, _)| current(code)) {
        let iso = ISO_639_2.get(&code);
        let spanish = iso.map_or("", |iso| iso.spanish);
        let own = autonyms.get(iso.map_or(code.as_str(), |iso| iso.terminology)).copied();
        for name in
            english.split(';').chain(spanish.split(';')).chain(own).filter(|name| !name.is_empty())
        {
            names.add(name.trim_end_matches(" languages").trim_end_matches(", lenguas"), code);
        }
    }
    names.add_shown(cldr::LANGUAGES);
    names.prefer(Topic::Language);
    names
});

/// Whether ISO 639-2 has `code`. List 74 adds others, from ISO 639-3 and of its own.
pub fn is_iso(code: Code) -> bool {
    ISO_639_2.contains_key(&code)
}

pub fn nearest_name(text: &str) -> Option<&'static str> {
    NAMES.nearest(text)
}

/// The language called `name` in English, in Spanish or in itself.
pub fn named(name: &str) -> Option<Code> {
    NAMES.get(name)
}

/// The bibliographic code for a terminology code, such as `fre` for `fra`.
pub fn from_terminology(text: &str) -> Option<Code> {
    ISO_639_2
        .iter()
        .find(|(_, iso)| iso.terminology.eq_ignore_ascii_case(text))
        .map(|(&code, _)| code)
}

/// The code that `text` most plainly means: `fra`, `fr`, `fr-CA`, `French`, `francés`.
pub fn meant_by(text: &str) -> Option<Code> {
    let primary = text.split(['-', '_']).next().unwrap_or(text).to_ascii_lowercase();
    let terminology = Language::from_639_1(&primary).map_or(&*primary, |it| it.to_639_3());
    from_terminology(terminology)
        .or_else(|| Code::new(&primary).filter(|&code| is_iso(code)))
        .or_else(|| named(text))
}

/// CLDR has no names for families of languages and for some small ones. ONIX and ISO fill in.
pub fn english_name(code: Code) -> Option<&'static str> {
    cldr::LANGUAGES.english(code).or_else(|| List::LANGUAGE.label(code)?.split(';').next())
}

pub fn spanish_name(code: Code) -> Option<String> {
    let of_iso = || ISO_639_2.get(&code)?.spanish.split([';', ',']).next().map(str::to_lowercase);
    cldr::LANGUAGES.spanish(code).map(str::to_owned).or_else(of_iso)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn what_people_write_for_a_language() {
        for text in [
            "fra",
            "FRA",
            "fr",
            "fr-CA",
            "fr_FR",
            "fre-CA",
            "French",
            "francés",
            "FRANCES",
            "français",
        ] {
            assert_eq!(meant_by(text), Some(Code::of("fre")), "{text}");
        }
        for (text, code) in [
            ("Castellano", "spa"),
            ("Deutsch", "ger"),
            ("Náhuatl", "nah"),
            ("Croatian", "hrv"),
            ("inglés", "eng"),
        ] {
            assert_eq!(meant_by(text), Some(Code::of(code)), "{text}");
        }
        assert_eq!(meant_by("aaa"), None);
    }
}
