//! Tells where one name ends and the next begins, in words that have no semicolon between them.

use super::shape::{
    are_given_names, is_body, is_one_word, is_suffix, is_sure_name, is_surname_and_initials,
    is_whole_name, main_words, starts_as_body, starts_with_given_name, starts_with_surname,
};
use super::tokens::{Token, folded, trimmed, written};
use crate::model::codes::Code;
use crate::model::vocabulary::{Topic, Word};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Name {
    Person(String),
    /// With the surname first, as in `Quirós, Inés`.
    Inverted(String),
    Body(String),
    /// A code of ONIX list 19.
    Unnamed(Code),
}

/// Why what was taken may not be what was meant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Doubt {
    /// These words were kept as one name, and may be several.
    OneOrSeveral(String),
    /// A role was given to this name, and may be of those before it too.
    WhoseRole(String),
    /// This name has more in it than a name does.
    Odd(String),
    /// This sign was taken to part the names.
    Separator(&'static str),
    /// A line break may part two names, or stand inside one.
    LineBreak,
}

#[derive(Default)]
pub struct People {
    pub names: Vec<Name>,
    pub doubt: Option<Doubt>,
    /// Whoever sets names apart with semicolons or "&" uses a comma inside a name.
    is_listed: bool,
}

impl People {
    pub fn read(tokens: &[Token], is_listed: bool) -> Self {
        let mut people = Self { is_listed, ..Self::default() };
        if let Some(code) = unnamed(tokens) {
            people.names.push(Name::Unnamed(code));
            return people;
        }
        let tails = (1..tokens.len().min(4)).map(|length| tokens.split_at(tokens.len() - length));
        let is_phrase = |tail: &[Token]| folded(tail).contains(' ');
        let others = tails
            .rev()
            .filter(|(_, tail)| is_phrase(tail))
            .find_map(|(names, tail)| Some((trimmed(names), unnamed(tail)?)));
        for part in around_bodies(others.map_or(tokens, |(names, _)| names)) {
            if is_body(part) {
                people.names.push(Name::Body(written(part)));
            } else {
                people.read_persons(part);
            }
        }
        people.names.extend(others.map(|(_, code)| Name::Unnamed(code)));
        people
    }

    fn read_persons(&mut self, tokens: &[Token]) {
        let pieces = self.at_conjunctions(tokens);
        let commas = |piece: &[Token]| piece.iter().filter(|token| token.is_comma()).count();
        let are_all_inverted = pieces.len() > 1 && pieces.iter().all(|piece| commas(piece) == 1);
        // As in "A, B and C".
        let is_enumeration =
            pieces.len() > 1 && pieces.last().is_some_and(|last| commas(last) == 0);
        for piece in pieces {
            let parts = at_commas(piece);
            let are_whole = parts.iter().all(|part| is_whole_name(part));
            match parts[..] {
                [] => {}
                [_] => self.person(piece),
                _ if parts.iter().all(|part| is_surname_and_initials(part)) => {
                    parts.iter().for_each(|part| self.person(part));
                    // "Ruiz G., Yeni M." is one name in some countries.
                    self.doubt =
                        self.doubt.take().or((parts.len() == 2).then_some(Doubt::Separator(",")));
                }
                [_, _] if are_all_inverted => self.inverted(piece),
                _ if are_whole && (is_enumeration || parts.len() > 2) && !are_pairs(&parts) => {
                    parts.iter().for_each(|part| self.person(part));
                }
                [first, second] => self.read_pair(piece, first, second),
                _ if are_pairs(&parts) => {
                    let pairs = parts
                        .chunks(2)
                        .map(|pair| format!("{}, {}", written(pair[0]), written(pair[1])));
                    self.names.extend(pairs.map(Name::Inverted));
                }
                _ => self.unsure(piece),
            }
        }
    }

    /// Two parts with a comma between them: one name turned round, or two names.
    fn read_pair(&mut self, piece: &[Token], first: &[Token], second: &[Token]) {
        let is_turned = if is_sure_name(first) {
            are_given_names(second)
        } else {
            let ends_as_given = second.last().is_some_and(|last| last.is_initials());
            let is_plain = is_one_word(second) || are_given_names(second) || ends_as_given;
            let leads_with_surname =
                is_one_word(first) || starts_with_surname(first) || self.is_listed;
            let is_named_in_full =
                is_sure_name(second) && main_words(second).any(|word| word.is(Word::Surname));
            is_plain || (leads_with_surname && !is_named_in_full)
        };
        // As in "Alfonso X, el Sabio".
        let is_epithet =
            second.len() > 1 && second[0].is(Word::Filler) && second[0].text == second[0].folded;
        let is_turned = is_turned && !is_epithet;
        if is_sure_name(first) && is_sure_name(second) {
            self.person(first);
            self.person(second);
        } else if is_turned {
            self.inverted(piece);
        } else {
            self.unsure(piece);
        }
    }

    /// Splits at each conjunction that is not the one between two surnames.
    fn at_conjunctions<'t>(&mut self, tokens: &'t [Token]) -> Vec<&'t [Token]> {
        let mut pieces = Vec::new();
        let mut start = 0;
        let mut is_in_doubt = false;
        for (at, token) in tokens.iter().enumerate().filter(|(_, token)| token.is_conjunction()) {
            let before = &tokens[start..at];
            let after = tokens[at + 1..].split(Token::is_conjunction).next().unwrap_or_default();
            let joins = match token.is_sure_conjunction() {
                _ if is_lone_given_name(before) && !is_one_word(after) => None,
                true => Some(Joins::Names),
                false => what_it_joins(before, after),
            };
            is_in_doubt |= joins.is_none();
            if joins == Some(Joins::Names) {
                pieces.push(trimmed(before));
                start = at + 1;
            }
        }
        if is_in_doubt {
            self.doubt = Some(Doubt::OneOrSeveral(written(tokens)));
        }
        pieces.push(trimmed(&tokens[start..]));
        pieces
    }

    fn person(&mut self, tokens: &[Token]) {
        self.names
            .push(unnamed(tokens).map_or_else(|| Name::Person(written(tokens)), Name::Unnamed));
    }

    fn inverted(&mut self, tokens: &[Token]) {
        self.names.push(Name::Inverted(written(tokens)));
    }

    fn unsure(&mut self, tokens: &[Token]) {
        self.doubt = Some(Doubt::OneOrSeveral(written(tokens)));
        self.person(tokens);
    }
}

#[derive(PartialEq)]
enum Joins {
    Names,
    Surnames,
}

/// As in "Ana y Luis Ruiz", where the surname may be of both.
fn is_lone_given_name(tokens: &[Token]) -> bool {
    tokens.len() == 1 && starts_with_given_name(tokens)
}

/// None if it could be either.
fn what_it_joins(before: &[Token], after: &[Token]) -> Option<Joins> {
    let left = before.rsplit(Token::is_comma).next().unwrap_or_default();
    let right = after.split(Token::is_comma).next().unwrap_or_default();
    let is_after_comma = left.len() < before.len();
    let is_before_comma = right.len() < after.len();
    match () {
        () if is_after_comma && (is_before_comma || !is_one_word(right)) => Some(Joins::Names),
        () if is_before_comma && !is_sure_name(left) && !is_sure_name(right) => {
            Some(Joins::Surnames)
        }
        () if is_before_comma || is_sure_name(right) => Some(Joins::Names),
        () if is_whole_name(left) && is_whole_name(right) => Some(Joins::Names),
        () if starts_with_surname(right) && !is_after_comma => Some(Joins::Surnames),
        () => None,
    }
}

/// A suffix such as "Jr." stays with its name.
fn at_commas(tokens: &[Token]) -> Vec<&[Token]> {
    let mut parts = Vec::new();
    let mut start = 0;
    for at in (0..tokens.len()).filter(|&at| tokens[at].is_comma()) {
        let next = tokens[at + 1..].split(Token::is_comma).next().unwrap_or_default();
        if !is_suffix(next) || next.iter().all(Token::is_initials) {
            parts.push(&tokens[start..at]);
            start = at + 1;
        }
    }
    parts.push(&tokens[start..]);
    parts.retain(|part| !part.is_empty());
    parts
}

/// As in "Ruiz, A., Peña, L."
fn are_pairs(parts: &[&[Token]]) -> bool {
    let is_pair = |pair: &[&[Token]]| match pair {
        [family, given] => are_given_names(given) && !is_sure_name(family),
        _ => false,
    };
    parts.chunks(2).all(is_pair)
}

fn unnamed(tokens: &[Token]) -> Option<Code> {
    Topic::Unnamed.meaning(&folded(tokens)).and_then(Code::new)
}

/// Cuts where the name of a body plainly begins or ends. Its own commas and conjunctions stay in it.
pub fn around_bodies(tokens: &[Token]) -> Vec<&[Token]> {
    let is_joint = |token: &Token| token.is_comma() || token.is_conjunction();
    let mut parts = Vec::new();
    let mut start = 0;
    let mut is_in_body = false;
    let mut last_joint = 0;
    for (at, joint) in tokens.iter().enumerate().filter(|(_, token)| is_joint(token)) {
        let next = tokens[at + 1..].split(is_joint).next().unwrap_or_default();
        is_in_body |= is_body(&tokens[last_joint.max(start)..at]);
        last_joint = at;
        let cuts = match is_in_body {
            _ if is_one_word(&tokens[start..at.min(start + 8)]) && !is_in_body => false,
            // After a comma comes a part of the same body.
            true => {
                !joint.is_comma()
                    && ((starts_as_body(next) && next.len() > 1 && at > start + 1)
                        || is_sure_name(next))
            }
            false => starts_as_body(next),
        };
        if cuts {
            parts.push(trimmed(&tokens[start..at]));
            start = at + 1;
            is_in_body = false;
        }
    }
    parts.push(trimmed(&tokens[start..]));
    parts.retain(|part| !part.is_empty());
    parts
}
