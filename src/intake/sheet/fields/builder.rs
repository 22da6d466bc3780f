//! The steps that every part of a row's draft is made of.

use crate::intake::sheet::books::Book;
use crate::model::codes::Code;
use crate::model::codes::onix::{product_id, title_type};
use crate::model::column::Column;
use crate::model::draft::{Draft, NOWHERE, Tag};
use crate::model::finding::Problem;
use crate::model::isbn::Isbn;
use crate::model::text::tidy;
use crate::model::vocabulary::Word;
use crate::rules::form::value_defaulted::ValueDefaulted;

pub struct Builder<'b> {
    pub draft: Draft<'b>,
    pub book: &'b Book,
}

impl Builder<'_> {
    /// Each cell of `column` that has a value, with its index.
    pub fn filled(&self, column: Column) -> Vec<(usize, String)> {
        let cells = self.book.layout.indices(column).map(|at| (at, self.book.cells[at].clone()));
        cells.filter(|(_, text)| !text.is_empty()).collect()
    }

    /// Those, or else the default, or else an empty cell that marks where a value should be.
    pub fn cells(&mut self, column: Column) -> Vec<(usize, String)> {
        let filled = self.filled(column);
        let place = self.book.layout.indices(column).next().filter(|_| filled.is_empty());
        place.map_or(filled, |at| vec![(at, self.default(column, at).unwrap_or_default())])
    }

    /// The default for `column`, which is noted as used for the cell `at`.
    pub fn default(&mut self, column: Column, at: usize) -> Option<String> {
        let default = self.book.layout.defaults.cell(column)?;
        let finding = self.book.finding(ValueDefaulted::Defaulted, at, "");
        self.draft.findings.push(finding.suggesting(Some(default)));
        Some(default.to_owned())
    }

    pub fn composite(&mut self, tag: Tag, at: usize, fill: impl FnOnce(&mut Self)) {
        self.draft.open(tag, at);
        fill(self);
        self.draft.close();
    }

    pub fn leaf(&mut self, tag: Tag, at: usize, text: impl ToString) {
        self.draft.leaf(tag, at, tidy(&text.to_string()).into_owned());
    }

    /// A composite of a `code` that the column implies and of the cell's `text`. For an empty cell
    /// it is empty.
    pub fn coded(
        &mut self,
        [tag, code_tag, text_tag]: [Tag; 3],
        at: usize,
        code: Code,
        text: &str,
    ) {
        self.composite(tag, at, |row| {
            row.leaf(code_tag, NOWHERE, if text.is_empty() { "" } else { code.as_str() });
            row.leaf(text_tag, NOWHERE, text);
        });
    }

    /// A leaf for each cell of `column`: what `read` makes of it, or else the cell as it is.
    pub fn leaves<T: ToString>(
        &mut self,
        tag: Tag,
        column: Column,
        read: impl Fn(&str) -> Option<T>,
    ) {
        for (at, text) in self.cells(column) {
            self.leaf(tag, at, read(&text).map_or(text, |value| value.to_string()));
        }
    }

    pub fn isbn(&mut self, at: usize, isbn: &str) {
        let is_short = Isbn::read(isbn).is_ok_and(|(_, spelling)| spelling.short);
        let kind = if is_short { product_id::ISBN_10 } else { product_id::ISBN_13 };
        self.coded([Tag::ProductIdentifier, Tag::ProductIDType, Tag::IDValue], at, kind, isbn);
    }

    /// A title of one element at this `level`, with each of its `parts` from a column.
    pub fn title(&mut self, level: Code, parts: &[(Tag, Column)]) {
        let at = self.book.layout.indices(parts[0].1).next().unwrap_or(NOWHERE);
        self.composite(Tag::TitleDetail, at, |row| {
            row.leaf(Tag::TitleType, NOWHERE, title_type::DISTINCTIVE);
            row.composite(Tag::TitleElement, NOWHERE, |row| {
                row.leaf(Tag::TitleElementLevel, NOWHERE, level);
                parts.iter().for_each(|&(tag, column)| row.leaves(tag, column, |_| None::<&str>));
            });
        });
    }

    pub fn note(&mut self, problem: impl Into<Problem>, at: usize, value: &str) {
        self.draft.findings.push(self.book.finding(problem, at, value));
    }
}

/// The items of a list such as `español, náhuat e inglés`.
pub fn split_list(text: &str) -> Vec<String> {
    let is_conjunction = |word: &str| {
        let word = word.to_lowercase();
        Word::Conjunction.has(&word) || Word::SurnameConjunction.has(&word)
    };
    let mut items = Vec::new();
    for part in text.split([';', ',', '/', '|', '+', '&', '\n']) {
        let words: Vec<_> = part.split_whitespace().collect();
        items.extend(words.split(|word| is_conjunction(word)).map(|words| words.join(" ")));
    }
    items.retain(|item| !item.is_empty());
    items
}
