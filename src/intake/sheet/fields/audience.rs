//! Whom the book is for.

use super::builder::{Builder, split_list};
use super::field::Field;
use crate::model::codes::Code;
use crate::model::column::Column;
use crate::model::draft::Tag;
use crate::model::vocabulary::{Topic, Word, phrases};
use crate::rules::details::audience_missing;
use crate::rules::details::detail_invalid::DetailInvalid;

const COLUMN: Column = Column::Other("audience");

pub const AUDIENCE: Field = Field {
    key: "audience",
    columns: &[COLUMN],
    in_template: &[COLUMN],
    labels: &["audience"],
    required_by: Some(&audience_missing::RULE),
    read,
    write: |cell| {
        let codes = cell.product.description.audience.iter().copied();
        cell.codes(codes, |names, code| word_for(code, names.language_id()))
    },
    take: |book, row| book.description.audience.clone_from(&row.product.description.audience),
    ..Field::OPTIONAL
};

fn word_for(code: Code, language: &str) -> String {
    Topic::Audience.word_for(code.as_str(), language).unwrap_or(code.as_str()).to_owned()
}

fn read(row: &mut Builder) {
    for (at, cell) in row.cells(COLUMN) {
        let items = || {
            split_list(&cell)
                .into_iter()
                .flat_map(|item| named(&item).unwrap_or_else(|| vec![item]))
        };
        if !row.book.layout.is_export && split_list(&cell).iter().any(|item| may_be_an_age(item)) {
            row.note(DetailInvalid::AudienceMayBeAge, at, &cell);
        }
        let mut codes = named(&cell).unwrap_or_else(|| items().collect());
        codes.resize(codes.len().max(1), String::new());
        codes.into_iter().for_each(|code| row.leaf(Tag::AudienceCode, at, code));
    }
}

/// Whether it is a code that has no leading zero to tell it from a child's age.
fn may_be_an_age(item: &str) -> bool {
    !item.starts_with('0') && matches!(item.parse(), Ok(1..=9 | 11..=14))
}

/// The codes of `Infantil y juvenil`, unless it has a word that is not known.
fn named(text: &str) -> Option<Vec<String>> {
    let read = |phrase: &str| {
        Topic::Audience.meaning(phrase).or(Word::AudienceFiller.has(phrase).then_some(""))
    };
    let meanings = phrases(text, read)?;
    let codes: Vec<_> =
        meanings.iter().flat_map(|it| it.split_whitespace()).map(str::to_owned).collect();
    (!codes.is_empty()).then_some(codes)
}
