//! The languages of the text, and the one that it was translated from.

use super::builder::{Builder, split_list};
use super::field::Field;
use super::update::{RowUpdate, replace};
use crate::model::codes::onix::language_role;
use crate::model::codes::{Code, CodeLists, List, country, language};
use crate::model::column::Column;
use crate::model::draft::Tag;
use crate::model::product::{Language, Product};
use crate::model::text::fold;
use crate::model::vocabulary::{Topic, Word, phrases};

pub const LANGUAGES: Field = Field {
    key: "languages",
    columns: &[Column::Language],
    in_template: &[Column::Language],
    labels: &["languages"],
    is_required: true,
    read: |row| read(row, Column::Language, language_role::OF_TEXT),
    write: |cell| cell.codes(cell.product.text_languages(), |names, code| names.language(code)),
    take: |book, row| take(book, row, Language::is_text_role),
    ..Field::OPTIONAL
};

pub const ORIGINAL_LANGUAGE: Field = Field {
    key: "original_language",
    columns: &[Column::ORIGINAL_LANGUAGE],
    in_template: &[Column::ORIGINAL_LANGUAGE],
    read: |row| read(row, Column::ORIGINAL_LANGUAGE, language_role::ORIGINAL),
    write: |cell| {
        let originals = languages(cell.product, is_original).map(|language| language.code);
        cell.codes(originals, |names, code| names.language(code))
    },
    take: |book, row| take(book, row, is_original),
    ..Field::OPTIONAL
};

fn is_original(role: Code) -> bool {
    role == language_role::ORIGINAL
}

fn languages(product: &Product, has_role: fn(Code) -> bool) -> impl Iterator<Item = &Language> {
    product.description.languages.iter().filter(move |language| has_role(language.role))
}

fn read(row: &mut Builder, column: Column, role: Code) {
    for (at, cell) in row.cells(column) {
        for code in codes(&cell) {
            row.coded([Tag::Language, Tag::LanguageRole, Tag::LanguageCode], at, role, &code);
        }
    }
}

/// A language that is still there keeps its exact roles, its country and its script.
fn take(book: &mut Product, row: &RowUpdate, has_role: fn(Code) -> bool) {
    let mut new = Vec::new();
    for typed in languages(row.product, has_role) {
        new.extend(languages(book, has_role).filter(|known| known.code == typed.code));
        if new.last().is_none_or(|last: &Language| last.code != typed.code) {
            new.push(*typed);
        }
    }
    replace(&mut book.description.languages, |language| has_role(language.role), new);
}

/// The code of each language, and the words themselves where they are not known.
fn codes(cell: &str) -> Vec<String> {
    let known = |text: &str| one(text).map(|code| vec![code]).or_else(|| several(text));
    let texts = |codes: Vec<Code>| codes.iter().map(Code::to_string).collect::<Vec<_>>();
    let mut codes = known(cell).map(texts).unwrap_or_else(|| {
        let items = split_list(cell).into_iter();
        items.flat_map(|item| known(&item).map_or_else(|| vec![item], texts)).collect()
    });
    // Two Mayan languages have one code.
    let mut seen = foldhash::HashSet::default();
    codes.retain(|code| seen.insert(code.clone()));
    codes.resize(codes.len().max(1), String::new());
    codes
}

fn one(text: &str) -> Option<Code> {
    // Some codes are also names: "Ewe" is both, and "Ido".
    let listed = || CodeLists::built_in().find(List::LANGUAGE, text).map(|(code, _)| code);
    let with_region = || {
        let (name, region) = text.split_once(['-', '_', '('])?;
        let region = region.trim_matches([' ', ')']);
        let is_code = region.len() == 2
            && region.bytes().all(|byte| byte.is_ascii_uppercase())
            && name.bytes().all(|byte| byte.is_ascii_lowercase());
        (is_code || (region.len() > 3 && country::named(region).is_some()))
            .then(|| one(name.trim()))?
    };
    let usual = Topic::Language.meaning(&fold(text)).and_then(Code::new);
    usual
        .or_else(listed)
        .or_else(|| language::named(text))
        .or_else(|| language::from_terminology(text))
        .or_else(with_region)
}

/// As in `Bilingüe español-inglés`.
fn several(text: &str) -> Option<Vec<Code>> {
    let read = |phrase: &str| match Word::LanguageFiller.has(phrase) {
        true => Some(None),
        false => one(phrase).filter(|_| phrase.len() > 2).map(Some),
    };
    Some(phrases(text, read)?.into_iter().flatten().collect::<Vec<_>>())
        .filter(|codes| !codes.is_empty())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn languages_as_people_write_them() {
        for (cell, expected) in [
            ("Castellano", "spa"),
            ("es-MX", "spa"),
            ("Español (México)", "spa"),
            ("fra", "fre"),
            ("Español e inglés", "spa eng"),
            ("Bilingüe español-náhuat", "spa nah"),
            ("K'iche', Kaqchikel y español", "myn spa"),
            ("Kichwa / Aimara", "que aym"),
            ("Anglais et français", "eng fre"),
            ("Español y klingonés", "spa klingonés"),
        ] {
            assert_eq!(codes(cell).join(" "), expected, "{cell}");
        }
    }
}
