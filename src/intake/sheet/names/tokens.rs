//! Cuts a cell of names into entries, and an entry into words. What stands in brackets is one word.

use std::borrow::Cow;

use crate::model::text::{fold, tidy};
use crate::model::vocabulary::Word;

#[derive(Clone, Debug)]
pub struct Token {
    pub text: String,
    pub folded: String,
}

impl Token {
    pub fn is(&self, kind: Word) -> bool {
        kind.has(&self.folded)
    }

    pub fn is_comma(&self) -> bool {
        self.text == ","
    }

    /// What stands inside its brackets, if it has them.
    pub fn bracketed(&self) -> Option<&str> {
        self.text.strip_prefix(['(', '['])?.strip_suffix([')', ']'])
    }

    /// `J.`, `J.R.R.` or `J.-P.`
    pub fn is_initials(&self) -> bool {
        let are_letters = self.folded.split(' ').all(|part| part.chars().count() == 1);
        are_letters && self.text.starts_with(char::is_uppercase)
    }

    /// Whether it may join two names. A capital with a full stop is an initial.
    pub fn is_conjunction(&self) -> bool {
        self.is_sure_conjunction() || (self.is(Word::SurnameConjunction) && self.text.len() == 1)
    }

    /// Whether it joins two names, and never the surnames of one.
    pub fn is_sure_conjunction(&self) -> bool {
        self.text == "&"
            || (self.is(Word::Conjunction) && self.text.chars().all(char::is_alphabetic))
    }
}

pub fn written(tokens: &[Token]) -> String {
    let words: Vec<_> = tokens.iter().map(|token| token.text.as_str()).collect();
    let mut text = words.join(" ").replace(" , ", ", ");
    // The full stop of a sentence, and not that of an abbreviation.
    let is_word = |last: &Token| {
        last.folded.len() > 3
            && !last.folded.contains(' ')
            && !last.is(Word::LegalForm)
            && !last.is(Word::Body)
    };
    if text.ends_with('.') && tokens.last().is_some_and(is_word) {
        text.pop();
    }
    text
}

pub fn folded(tokens: &[Token]) -> String {
    let words = tokens.iter().map(|token| token.folded.as_str()).filter(|word| !word.is_empty());
    words.collect::<Vec<_>>().join(" ")
}

/// Without the commas and conjunctions at its ends.
pub fn trimmed(mut tokens: &[Token]) -> &[Token] {
    let is_loose =
        |token: &Token| token.folded.is_empty() || (token.is_conjunction() && !token.is_initials());
    while tokens.first().is_some_and(is_loose) {
        tokens = &tokens[1..];
    }
    while tokens.last().is_some_and(is_loose) {
        tokens = &tokens[..tokens.len() - 1];
    }
    tokens
}

/// Splits `text` at each character outside brackets that `splits`.
fn outside_brackets(text: &str, splits: impl Fn(char) -> bool) -> Vec<&str> {
    let is_balanced = text.matches(['(', '[']).count() == text.matches([')', ']']).count();
    let mut depth = 0_usize;
    let parts = text.split_inclusive(|c| {
        match c {
            '(' | '[' if is_balanced => depth += 1,
            ')' | ']' => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth == 0 && splits(c)
    });
    parts.collect()
}

/// The pieces of `text` between each `separator` that is outside brackets.
pub fn cut_outside_brackets<'t>(text: &'t str, separator: &str) -> Vec<&'t str> {
    let mut pieces = Vec::new();
    let (mut start, mut counted, mut depth) = (0, 0, 0);
    for (at, _) in text.match_indices(separator) {
        let passed = &text[counted..at];
        depth = (depth + passed.matches(['(', '[']).count())
            .saturating_sub(passed.matches([')', ']']).count());
        counted = at;
        if depth == 0 {
            pieces.push(&text[start..at]);
            start = at + separator.len();
        }
    }
    pieces.push(&text[start..]);
    pieces
}

/// The semicolon of `&amp;` parts no names.
pub fn without_entities(cell: &str) -> Cow<'_, str> {
    let is_entity = |rest: &str| rest.split_once(';').is_some_and(|(name, _)| !name.contains(' '));
    if cell.split('&').skip(1).any(is_entity) { htmlize::unescape(cell) } else { cell.into() }
}

/// The entries that semicolons, bars, slashes or lines set apart.
pub fn entries(cell: &str) -> Vec<Vec<Token>> {
    const SEPARATORS: [char; 5] = [';', '|', '\n', '；', '、'];
    let cell = without_entities(cell).replace(" / ", ";").replace(" // ", ";");
    let entries = outside_brackets(&cell, |c| SEPARATORS.contains(&c)).into_iter();
    entries
        .map(|entry| words(entry.trim_end_matches(SEPARATORS)))
        .filter(|words| !words.is_empty())
        .collect()
}

fn words(entry: &str) -> Vec<Token> {
    // DSpace appends `::key::confidence`.
    let entry = entry.split("::").next().unwrap_or(entry);
    let entry = tidy(entry).replace(" (", "(").replace('(', " (");
    let mut tokens = Vec::new();
    for part in outside_brackets(&entry, |c| c == ' ' || c == ',') {
        let word = part.trim_end_matches([' ', ',']);
        let texts = [word, if part.ends_with(',') { "," } else { "" }];
        let kept = texts.into_iter().filter(|text| !text.is_empty() && !is_key(text));
        tokens.extend(kept.map(|text| Token { text: text.to_owned(), folded: fold(text) }));
    }
    trimmed(&tokens).to_vec()
}

/// What a catalogue adds to tell namesakes apart: an address, an ORCID, or years of life.
fn is_key(word: &str) -> bool {
    let word = word.trim_matches(['(', ')', '[', ']', '<', '>', '.']).to_ascii_lowercase();
    let is_span = word.contains(['-', '–'])
        && word.get(..4).is_some_and(crate::model::text::is_digits)
        && word.chars().all(|c| c.is_ascii_digit() || "-–?x".contains(c));
    is_span || ["http://", "https://", "orcid"].iter().any(|start| word.starts_with(start))
}
