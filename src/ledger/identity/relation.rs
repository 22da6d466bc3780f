//! For two texts that do not read the same: is that plain evidence of another book, or may the one
//! be the other with a note, cut short or abbreviated?

use super::spelling::Nearness;
use super::vocabulary;
use super::words::Word;
use crate::model::text::is_digits;

/// Far above any real title, and few enough to compare each with each.
const MOST_WORDS: usize = 100;

/// `Related` if nearly all the words of one text are in the other, or in the `rest` of its record.
pub fn relation([old, new]: [&[Word]; 2], [old_rest, new_rest]: [&[Word]; 2]) -> Nearness {
    let is_within = |text: &[Word], other: &[Word], rest: &[Word]| {
        let text = significant(text);
        let whole = [significant(other), significant(rest)].concat();
        let missing = text.iter().filter(|word| !is_among(word, &text, &whole)).count();
        missing * 4 <= text.len()
    };
    // A title in another script may be the same one, transliterated.
    let is_related = is_within(old, new, new_rest)
        || is_within(new, old, old_rest)
        || is_in_latin_script(old) != is_in_latin_script(new);
    if is_related && !has_another_marker(old, new) {
        Nearness::Related
    } else {
        Nearness::Different
    }
}

/// Whether each has a number, a level or a year that the other lacks, or they differ by a sign.
pub fn has_another_marker(old: &[Word], new: &[Word]) -> bool {
    let start = old.iter().zip(new).take_while(|(a, b)| a.means(b)).count();
    let (old_rest, new_rest) = (&old[start..], &new[start..]);
    let end =
        old_rest.iter().rev().zip(new_rest.iter().rev()).take_while(|(a, b)| a.means(b)).count();
    let [ours, theirs] = [old_rest, new_rest].map(|rest| &rest[..rest.len() - end]);
    let has_own_number = |text: &[Word], other: &[Word]| {
        let mut numbers = text.iter().take(MOST_WORDS).filter(|word| is_digits(&word.text));
        numbers.any(|number| !other.iter().take(MOST_WORDS).any(|word| word.means(number)))
    };
    let is_sign = |word: &Word| matches!(word.text.as_str(), "+" | "#");
    let are_all = |test: &dyn Fn(&Word) -> bool| ours.iter().chain(theirs).all(test);
    match (ours, theirs) {
        ([], []) => false,
        ([], _) | (_, []) => are_all(&is_sign),
        _ => {
            are_all(&Word::is_marker) || (has_own_number(ours, new) && has_own_number(theirs, old))
        }
    }
}

fn is_in_latin_script(words: &[Word]) -> bool {
    words.iter().any(|word| word.text.contains(|c: char| c.is_ascii_alphabetic()))
}

fn significant(words: &[Word]) -> Vec<&Word> {
    let is_small = |word: &Word| word.is_article || vocabulary::is_connector(&word.text);
    words.iter().filter(|word| !is_small(word)).take(MOST_WORDS).collect()
}

/// Whether a `word` of a `text` is among the `others`: as it is, misspelt, cut short, or by initials.
fn is_among(word: &Word, text: &[&Word], others: &[&Word]) -> bool {
    let is_form_of = |other: &&Word| {
        let is_numeral = is_digits(&word.text) || is_digits(&other.text);
        word.means(other)
            || (!is_numeral
                && (abbreviates(&word.text, &other.text) || abbreviates(&other.text, &word.text)))
            || (!is_numeral
                && !word.is_marker()
                && strsim::osa_distance(&word.text, &other.text) <= 1)
    };
    let is_acronym = |acronym: &Word, words: &[&Word]| {
        let initials: String = words.iter().filter_map(|word| word.text.chars().next()).collect();
        acronym.text.chars().count() > 1
            && (initials.contains(&acronym.text) || is_made_of_syllables(&acronym.text, words))
    };
    others.iter().any(is_form_of)
        || is_acronym(word, others)
        || others.iter().any(|other| {
            is_acronym(other, text)
                && other.text.contains(&word.text[..word.text.ceil_char_boundary(1)])
        })
}

/// "MINEDU" has the start of each word of "Ministerio de Educación".
fn is_made_of_syllables(acronym: &str, words: &[&Word]) -> bool {
    let mut letters = acronym.chars().peekable();
    let mut takes_from = |word: &&Word| {
        word.text.chars().map_while(|letter| letters.next_if_eq(&letter)).count() > 0
    };
    words.len() > 1 && words.iter().all(&mut takes_from) && letters.next().is_none()
}

/// "Introd." and "Dpto." have the first letter of their words, and then some others in order.
fn abbreviates(short: &str, long: &str) -> bool {
    const LONGEST_CONTRACTION: usize = 5;
    let mut letters = long.chars();
    let is_contraction = short.len() <= LONGEST_CONTRACTION
        && short.len() * 2 <= long.len() + 1
        && short.chars().next() == long.chars().next()
        && short.chars().all(|letter| letters.any(|other| other == letter));
    long.starts_with(short) || is_contraction
}
