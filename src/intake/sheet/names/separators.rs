//! What may part two names and may also stand inside one: a dash, a slash, a line break.

use super::roles;
use super::shape::{
    are_given_names, is_body, is_one_word, is_sure_name, starts_as_body, starts_with_given_name,
    starts_with_surname,
};
use super::tokens::{self, Token};
use crate::model::vocabulary::Word;

/// Each with what it is called in a message.
const UNUSUAL: [(&str, &str); 11] = [
    (" - ", "-"),
    (" -", "-"),
    ("- ", "-"),
    ("–", "–"),
    ("—", "—"),
    ("/", "/"),
    ("+", "+"),
    ("•", "•"),
    (" · ", "·"),
    ("\t", "⇥"),
    ("   ", "␣␣␣"),
];

/// The `cell` with semicolons for its unusual separator, and that separator.
pub fn with_semicolons(cell: &str) -> Option<(String, &'static str)> {
    UNUSUAL.into_iter().filter(|(written, _)| cell.contains(written)).find_map(|(written, sign)| {
        let pieces = tokens::cut_outside_brackets(cell, written);
        let mut parted = pieces[0].to_owned();
        let mut has_parted = false;
        for pair in pieces.windows(2) {
            let parts_names = parts_two_names(pair[0], pair[1], written);
            parted.extend([if parts_names { ";" } else { written }, pair[1]]);
            has_parted |= parts_names;
        }
        has_parted.then_some((parted, sign))
    })
}

fn parts_two_names(before: &str, after: &str, separator: &str) -> bool {
    // A slash with spaces around it leaves no doubt, and is read with the semicolons.
    let is_plain =
        separator == "/" && (before.ends_with([' ', '/']) && after.starts_with([' ', '/']));
    let left = tokens::entries(before).pop().unwrap_or_default();
    let right = tokens::entries(after).into_iter().next().unwrap_or_default();
    let is_a_name = |words: &[Token]| {
        let is_a_role = roles::named(&tokens::folded(words)).is_some();
        words.iter().any(|word| word.folded.chars().filter(|c| c.is_alphabetic()).count() > 1)
            && !is_a_role
    };
    let is_in_an_address = before.contains("http") || before.contains("orcid");
    let is_between_numbers = before.ends_with(|c: char| c.is_ascii_digit());
    !(is_plain
        || is_in_an_address
        || is_between_numbers
        || (is_body(&left) && !is_body(&right) && is_one_word(&right)))
        // As in "y/o".
        && right.first().is_some_and(|word| word.is_initials() || word.folded.chars().count() > 1)
&& is_a_name(&left)
        && is_a_name(&right)
}

/// Whether a line is, beyond doubt, a name from its start.
fn begins_a_name(words: &[Token]) -> bool {
    let given = words.iter().position(Token::is_comma).map(|comma| &words[comma + 1..]);
    is_sure_name(words) || starts_as_body(words) || given.is_some_and(starts_with_given_name)
}

/// The `cell` without the line breaks that stand inside a name, if any of its breaks is in doubt.
pub fn with_lines_joined(cell: &str) -> Option<String> {
    let lines: Vec<_> =
        cell.split(['\n', '\r']).map(str::trim).filter(|it| !it.is_empty()).collect();
    let mut joined = (*lines.first()?).to_owned();
    let mut is_in_doubt = false;
    for pair in lines.windows(2) {
        let left = tokens::entries(pair[0]).pop().unwrap_or_default();
        let right = tokens::entries(pair[1]).into_iter().next().unwrap_or_default();
        let is_parted = pair[0].ends_with([';', '|']) || pair[1].starts_with([';', '|']);
        let is_unfinished = are_given_names(&left)
            || left.last().is_some_and(|last| last.is(Word::Particle) && !last.is_initials())
            || (pair[0].ends_with(',') && are_given_names(&right));
        let is_its_end = pair[1].starts_with('(')
            || (is_one_word(&right) && starts_with_surname(&right))
            || (is_body(&left) && !begins_a_name(&right))
            || pair[1].starts_with(char::is_lowercase)
                && right.first().is_some_and(|it| it.is(Word::Particle));
        let is_inside = !is_parted && (is_unfinished || is_its_end);
        let is_plain =
            begins_a_name(&left) && begins_a_name(&right) && (is_body(&right) || !is_body(&left));
        is_in_doubt |= is_inside || !(is_parted || is_plain);
        joined.extend([if is_inside { " " } else { "\n" }, pair[1]]);
    }
    is_in_doubt.then_some(joined)
}
