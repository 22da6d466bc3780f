//! A text as the words that a reader sees in it, whatever its markup, typography and script.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use super::vocabulary;
use crate::model::markup::without_markup;
use crate::model::text::{fold, is_digits, is_ideograph};
use crate::rules::form::text_garbled::ungarbled;

pub const AMPERSAND: &str = "&";

#[derive(Clone, Debug, PartialEq)]
pub struct Word {
    /// Folded.
    pub text: String,
    /// Its value, in digits, in words or as a Roman numeral.
    pub number: Option<u64>,
    pub is_article: bool,
}

impl Word {
    /// Whether it is of a kind that tells volumes, levels and grades apart.
    pub fn is_marker(&self) -> bool {
        self.number.is_some() || self.text.chars().count() == 1 || is_digits(&self.text)
    }

    pub fn means(&self, other: &Self) -> bool {
        let spells_out = |sign: &Self, word: &Self| {
            sign.text == AMPERSAND && vocabulary::is_conjunction(&word.text)
        };
        self.text == other.text
            || (self.number.is_some() && self.number == other.number)
            || spells_out(self, other)
            || spells_out(other, self)
    }
}

/// A word ends where the kind of character changes.
#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Separator,
    Digit,
    Letter,
    Hiragana,
    Katakana,
    /// An ideograph or a sign, each of which is a word.
    Single,
}

pub fn words(text: &str) -> Vec<Word> {
    let characters = characters_of(text);
    let mut words: Vec<Word> = Vec::new();
    let mut start = 0;
    while start < characters.len() {
        let kind = kind_at(&characters, start);
        let length = match kind {
            Kind::Single => 1,
            _ => {
                (start..characters.len()).take_while(|&at| kind_at(&characters, at) == kind).count()
            }
        };
        let (before, rest) = characters.split_at(start);
        let (own, after) = rest.split_at(length);
        if kind != Kind::Separator {
            words.extend(word_of(own, before, after));
        }
        start += length;
    }
    without_number_labels(words)
}

/// Equal for two titles that read the same, whatever their articles, spacing and numerals.
pub fn title_key(title: &str) -> String {
    let read = |word: Word| match word.number {
        _ if word.is_article
            || word.text == AMPERSAND
            || vocabulary::is_conjunction(&word.text) =>
        {
            String::new()
        }
        Some(number) => number.to_string(),
        None => word.text,
    };
    words(title).into_iter().map(read).collect()
}

fn characters_of(text: &str) -> Vec<char> {
    // Trade marks, ordinal signs, soft hyphens and the Arabic stretch.
    let is_ornament =
        |c: &char| matches!(c, '™' | '®' | '©' | '℠' | 'ª' | 'º' | '°' | '\u{AD}' | 'ـ');
    let repaired = ungarbled(text);
    let plain = without_markup(repaired.as_deref().unwrap_or(text));
    let mut characters: Vec<_> = plain
        .chars()
        .filter(|c| !is_ornament(c))
        .nfkc()
        .map(|c| ascii_digit(c).unwrap_or(c))
        .collect();
    // Inside a word, a question mark is a letter that a conversion lost.
    for at in 2..characters.len() {
        if characters[at - 1] == '?'
            && characters[at - 2].is_alphabetic()
            && characters[at].is_lowercase()
        {
            characters[at - 1] = char::REPLACEMENT_CHARACTER;
        }
    }
    without_dots_between_initials(&characters)
}

/// "O.N.U." is one word, and not three letters.
fn without_dots_between_initials(characters: &[char]) -> Vec<char> {
    let is_letter =
        |at: Option<usize>| at.and_then(|at| characters.get(at)).is_some_and(|c| c.is_alphabetic());
    let is_initial = |at: usize| {
        is_letter(Some(at)) && !is_letter(at.checked_sub(1)) && !is_letter(Some(at + 1))
    };
    let is_inner_dot =
        |at: usize| characters[at] == '.' && at > 0 && is_initial(at - 1) && is_initial(at + 1);
    (0..characters.len()).filter(|&at| !is_inner_dot(at)).map(|at| characters[at]).collect()
}

/// A digit of any script. Each script has its ten together, from a zero at one of two places in a row
/// of sixteen.
fn ascii_digit(c: char) -> Option<char> {
    let zero = match c {
        '٠'..='٩' | '۰'..='۹' | '๐'..='๙' | '໐'..='໙' => 0,
        '\u{966}'..='\u{DEF}' if c.is_numeric() => 6,
        _ => return None,
    };
    char::from_digit((u32::from(c) % 16).checked_sub(zero)?, 10)
}

fn kind_at(characters: &[char], at: usize) -> Kind {
    match characters[at] {
        '0'..='9' => Kind::Digit,
        '#' if characters.get(at + 1).is_some_and(char::is_ascii_digit) => Kind::Separator,
        // The signs of mathematics, of music and of ratings.
        '&' | '+' | '#' | '*' | '∀'..='⋿' | '☀'..='➿' | '🌀'..='🫿' => Kind::Single,
        'ʹ' | 'ʼ' | '・' => Kind::Separator,
        c if is_ideograph(c) => Kind::Single,
        'ぁ'..='ゟ' => Kind::Hiragana,
        'ァ'..='ヿ' => Kind::Katakana,
        c if c.is_alphanumeric() || is_combining_mark(c) || c == char::REPLACEMENT_CHARACTER => {
            Kind::Letter
        }
        _ => Kind::Separator,
    }
}

fn word_of(own: &[char], before: &[char], after: &[char]) -> Option<Word> {
    let text = match own {
        ['+'] if before.last() == Some(&' ') && after.first() == Some(&' ') => AMPERSAND.to_owned(),
        [sign] if !sign.is_alphanumeric() && !is_combining_mark(*sign) => sign.to_string(),
        // Alone, these are letters of their alphabets and not letters with an accent.
        [letter @ ('ñ' | 'Ñ' | 'й' | 'Й' | 'ё' | 'Ё')] => letter.to_lowercase().collect(),
        _ => {
            let written: String = own.iter().collect();
            let pieces: Vec<_> = written.split(char::REPLACEMENT_CHARACTER).map(fold).collect();
            pieces.join("\u{FFFD}").nfc().collect()
        }
    };
    let follows_digits = before.last().is_some_and(char::is_ascii_digit);
    if text.is_empty() || (follows_digits && vocabulary::is_ordinal_ending(&text)) {
        return None;
    }
    let number = text
        .parse()
        .ok()
        .or_else(|| vocabulary::roman(&text))
        .or_else(|| vocabulary::number_named(&text));
    let is_article =
        vocabulary::is_article(&text) && (own.len() > 1 || is_place_of_an_article(before, after));
    Some(Word { text, number, is_article })
}

/// A single letter is an article only before its phrase, or moved behind it.
fn is_place_of_an_article(before: &[char], after: &[char]) -> bool {
    let previous = before.iter().rev().find(|c| **c != ' ');
    let next = after.iter().find(|c| **c != ' ');
    match previous {
        None | Some(':' | '=') => {
            next.is_some_and(|c| c.is_alphabetic() || matches!(c, '\'' | '’'))
        }
        Some(',' | '(') => next.is_none_or(|c| matches!(c, ')' | ':' | '\'' | '’')),
        _ => false,
    }
}

/// "Tomo II" and "Vol. 2" are both 2.
fn without_number_labels(words: Vec<Word>) -> Vec<Word> {
    let is_label = |at: usize| {
        let Some(next) = words.get(at + 1).filter(|next| next.number.is_some()) else {
            return false;
        };
        // In "Level V 2" the letter is no label.
        let is_plain = words[at].text.len() > 1
            || (is_digits(&next.text) && (at == 0 || words[at].number.is_none()));
        is_plain && vocabulary::is_number_label(&words[at].text)
    };
    (0..words.len()).filter(|&at| !is_label(at)).map(|at| words[at].clone()).collect()
}
