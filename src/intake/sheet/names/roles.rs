//! Finds the roles that an entry states: in brackets, after a comma, or as a phrase before the names.

use super::tokens::{Token, folded, trimmed};
use crate::model::codes::{Code, language};
use crate::model::text::fold;
use crate::model::vocabulary::{Topic, Word, phrases};

/// The words of the longest phrase for a role.
const LONGEST: usize = 8;

#[derive(Clone, Default)]
pub struct Roles {
    pub codes: Vec<Code>,
    /// It follows the names and is in the singular, so that it may be of the last alone.
    pub is_of_one: bool,
    /// It follows the names and is in the plural, so that it is of all before it.
    pub is_of_several: bool,
}

/// Some names, and the roles that are stated for them.
pub struct Group<'t> {
    pub names: &'t [Token],
    pub roles: Roles,
}

/// The roles in `text`, if it has nothing else.
pub fn named(text: &str) -> Option<Vec<Code>> {
    let joins = [Word::Conjunction, Word::SurnameConjunction];
    let read = |phrase: &str| match Topic::Role.meaning(phrase).and_then(Code::new) {
        // The "a" of "editor/a".
        None => (phrase == "a" || joins.iter().any(|kind| kind.has(phrase))).then_some(None),
        role => Some(role),
    };
    let codes: Vec<_> = phrases(text, read)?.into_iter().flatten().collect();
    (!codes.is_empty()).then_some(codes)
}

fn following(text: &str) -> Option<Roles> {
    let folded = fold(text);
    let last_word = folded.rsplit(' ').next().unwrap_or_default();
    let is_of_several = last_word.ends_with('s') && !Word::Works.has(last_word);
    Some(Roles { codes: named(text)?, is_of_one: !is_of_several, is_of_several })
}

/// The roles that `tokens` start with, which are those of the names before them, and their length.
fn after_names(tokens: &[Token]) -> Option<(Roles, usize)> {
    let first = tokens.first()?;
    if let Some(inside) = first.bracketed() {
        return Some((following(inside)?, 1));
    }
    let is_marked = first.is_comma() || first.text == "-" || first.text == "–";
    let rest = &tokens[usize::from(is_marked)..];
    let words = rest.split(Token::is_comma).next().filter(|words| words.len() <= LONGEST)?;
    // "Ed" is a given name, and "ed." a role.
    let is_abbreviated =
        words.first()?.text.starts_with(char::is_lowercase) && words.last()?.text.ends_with('.');
    let is_a_name = words.len() == 1 && words[0].folded.len() <= 2 && !words[0].text.ends_with('.');
    if is_a_name || !(is_marked || is_abbreviated) {
        return None;
    }
    Some((following(&folded(words))?, usize::from(is_marked) + words.len()))
}

/// The roles in a phrase such as `traducido del inglés por` or `Ilustraciones:`, and its length.
fn before_names(tokens: &[Token]) -> Option<(Vec<Code>, usize)> {
    let word = |at: usize| tokens.get(at);
    let start = usize::from(word(0)?.is(Word::With));
    let (codes, mut end) = (start + 1..tokens.len().min(LONGEST)).rev().find_map(|end| {
        let words = &tokens[start..end];
        let is_plain = |token: &Token| !token.is_comma() && token.bracketed().is_none();
        let is_whole = words.iter().all(is_plain) && trimmed(words).len() == words.len();
        Some((named(&folded(words)).filter(|_| is_whole)?, end))
    })?;
    let last = &tokens[end - 1];
    let is_abbreviated = last.text.ends_with('.')
        && (last.folded.len() > 2 || !last.text.starts_with(char::is_uppercase));
    let names_language = word(end).is_some_and(|it| it.is(Word::Filler) || it.folded == "from")
        && word(end + 1).is_some_and(|it| language::named(&it.text).is_some())
        && word(end + 2).is_some_and(|it| it.is(Word::By));
    end += if names_language { 2 } else { 0 };
    let by = (1..=3).rev().find(|length| {
        tokens.get(end..end + length).is_some_and(|words| Word::By.has(&folded(words)))
    });
    let is_phrase = by.is_some() || last.text.ends_with(':') || is_abbreviated;
    let end = end + by.unwrap_or(0);
    (is_phrase && word(end).is_some_and(|it| !it.is_comma())).then_some((codes, end))
}

pub fn groups(entry: &[Token]) -> Vec<Group<'_>> {
    let mut groups = Vec::new();
    let mut roles = Roles::default();
    let mut start = 0;
    let mut at = 0;
    while at < entry.len() {
        let names = trimmed(&entry[start..at]);
        let may_start_phrase = names.is_empty()
            || entry[at].is(Word::With)
            || entry[at - 1].is_comma()
            || entry[at - 1].is_conjunction()
            || entry[at - 1].text.ends_with('.');
        if let Some((codes, length)) =
            may_start_phrase.then(|| before_names(&entry[at..])).flatten()
        {
            groups.push(Group { names, roles });
            roles = Roles { codes, ..Roles::default() };
            at += length;
        } else if let Some((stated, length)) =
            after_names(&entry[at..]).filter(|_| !names.is_empty())
        {
            let codes = [std::mem::take(&mut roles).codes, stated.codes].concat();
            groups.push(Group { names, roles: Roles { codes, ..stated } });
            at += length;
        } else {
            at += 1;
            continue;
        }
        start = at;
    }
    groups.push(Group { names: trimmed(&entry[start..]), roles });
    groups.retain(|group| !group.names.is_empty());
    groups
}
