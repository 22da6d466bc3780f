//! What some words look like: a whole name, surnames, given names or the name of a body.

use unicode_normalization::char::is_combining_mark;

use super::tokens::{Token, folded};
use crate::model::product::inverted_name;
use crate::model::text::fold;
use crate::model::vocabulary::Word;

/// The words of the longest legal form.
const LEGAL_FORM_WORDS: usize = 5;

/// Those that are neither particles, commas nor brackets.
pub fn main_words(tokens: &[Token]) -> impl Iterator<Item = &Token> {
    let is_main = |token: &&Token| {
        let is_particle = token.is(Word::Particle) && !token.text.ends_with('.');
        !token.folded.is_empty() && !is_particle && token.bracketed().is_none()
    };
    tokens.iter().filter(is_main)
}

fn is_given(token: &Token) -> bool {
    token.is_initials()
        || token.folded.split(' ').all(|part| Word::GivenName.has(part))
        || token.is(Word::GivenName)
}

pub fn starts_with_given_name(tokens: &[Token]) -> bool {
    tokens.first().is_some_and(is_given)
}

pub fn starts_with_surname(tokens: &[Token]) -> bool {
    tokens.first().is_some_and(|first| first.is(Word::Surname) || first.is(Word::Particle))
}

pub fn are_given_names(tokens: &[Token]) -> bool {
    main_words(tokens).all(is_given)
}

pub fn is_one_word(tokens: &[Token]) -> bool {
    main_words(tokens).count() <= 1
}

/// Whether it could be a given name and a surname, in that order.
pub fn is_whole_name(tokens: &[Token]) -> bool {
    let ends_in_surname = main_words(tokens).last().is_some_and(|last| !last.is_initials());
    !is_one_word(tokens) && ends_in_surname && !starts_with_surname(tokens)
}

/// Whether it is, beyond doubt, a given name and a surname.
pub fn is_sure_name(tokens: &[Token]) -> bool {
    is_whole_name(tokens) && starts_with_given_name(tokens) && !are_given_names(tokens)
}

pub fn is_suffix(tokens: &[Token]) -> bool {
    tokens.len() <= 2 && inverted_name::is_suffix(&folded(tokens))
}

/// Whether it has the plain shape of one person's name: a few words, of nothing but letters.
pub fn is_plain(name: &str) -> bool {
    const MOST_WORDS: usize = 6;
    let is_of_a_name = |c: char| {
        c.is_alphabetic() || is_combining_mark(c) || " .,'’`´-‐·・ʼ\u{200C}\u{200D}".contains(c)
    };
    let has_loose_hyphen = name.contains(" -") || name.contains("- ");
    let is_short = || name.split(' ').filter(|word| word.chars().count() > 3).count() <= MOST_WORDS;
    // As in "Ana Ruiz con Luis Paz", "por Ana Ruiz" and "Ana Ruiz. Luis Paz".
    let is_of_a_sentence = |word: &str| match word.strip_suffix('.') {
        Some(stopped) => Word::Surname.has(&fold(stopped)) && stopped.len() > 3,
        None => (Word::With.has(word) || Word::By.has(word)) && !Word::Particle.has(word),
    };
    // As in "Juan Gil y el autor".
    let folded = fold(name);
    let words: Vec<_> = folded.split(' ').collect();
    let has_an_unnamed = words.windows(2).any(|pair| Word::TheAuthor.has(&pair.join(" ")));
    name.chars().all(is_of_a_name)
        && !has_an_unnamed
        && !has_loose_hyphen
        && is_short()
        && !name.split(' ').any(is_of_a_sentence)
}

/// As in `Ruiz A.`
pub fn is_surname_and_initials(tokens: &[Token]) -> bool {
    let ends_in_initials = tokens.last().is_some_and(Token::is_initials);
    ends_in_initials && !starts_with_given_name(tokens)
}

pub fn starts_as_body(tokens: &[Token]) -> bool {
    let goes_on = tokens.get(1).is_some_and(|second| !second.is_comma());
    tokens
        .first()
        .is_some_and(|first| first.is(Word::Body) || (first.is(Word::BodyStart) && goes_on))
}

pub fn is_body(tokens: &[Token]) -> bool {
    // "Pérez, S. A." has initials, and "Izote, S.A." could have.
    let has_legal_form = (1..tokens.len().min(LEGAL_FORM_WORDS + 1)).any(|length| {
        let (name, form) = tokens.split_at(tokens.len() - length);
        let may_be_initials = form.iter().all(Token::is_initials)
            && (form[0].is_comma() || name.last().is_some_and(Token::is_comma));
        !form[0].is_comma() && Word::LegalForm.has(&folded(form)) && !may_be_initials
    });
    starts_as_body(tokens) || has_legal_form || main_words(tokens).any(|word| word.is(Word::Body))
}
