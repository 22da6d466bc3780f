//! Tells a misspelt word from another word, without a dictionary: by the kind of the difference.

use super::vocabulary;

/// How near two texts are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Nearness {
    /// They read the same.
    Alike,
    /// They differ as fingers and spellers err.
    Typo,
    /// They differ as little as a typo, and as "Iceland" does from "Ireland".
    Doubtful,
    Different,
}

/// Letters that sound alike, and so are written for each other.
const CONFUSED: [&str; 14] =
    ["bv", "sz", "sc", "cz", "gj", "iy", "kc", "kq", "mn", "еи", "ιη", "οω", "هة", "يى"];
/// In Arabic and Hebrew.
const JOINED_ARTICLES: [&str; 2] = ["ال", "ה"];
const VOWELS: &str = "aeiouаеиоуыэюяαεηιουω";
/// Shorter words are so many that any change of a letter may well give another.
const LETTERS_FOR_CONFUSION: usize = 6;
const LETTERS_FOR_LOST_VOWEL: usize = 6;
/// "Etología" is not "etnología".
const LETTERS_FOR_LOST_CONSONANT: usize = 11;
const LETTERS_FOR_DOUBT: usize = 3;

/// How near two unequal folded words are.
pub fn nearness(one: &str, other: &str) -> Nearness {
    let has_article = |long: &str, short: &str| {
        JOINED_ARTICLES.iter().any(|article| long.strip_prefix(article) == Some(short))
    };
    if has_article(one, other) || has_article(other, one) {
        return Nearness::Alike;
    }
    if vocabulary::are_opposites(one, other) {
        return Nearness::Different;
    }
    let is_small_word = [one, other]
        .iter()
        .any(|word| vocabulary::is_article(word) || vocabulary::is_connector(word));
    let one: Vec<char> = one.chars().collect();
    let other: Vec<char> = other.chars().collect();
    let (short, long) = if one.len() <= other.len() { (one, other) } else { (other, one) };
    let start = short.iter().zip(&long).take_while(|(a, b)| a == b).count();
    let end =
        short[start..].iter().rev().zip(long.iter().rev()).take_while(|(a, b)| a == b).count();
    match (&short[start..short.len() - end], &long[start..long.len() - end]) {
        ([a, b], [c, d]) if a == d && b == c && (short.len() > 2 || is_small_word) => {
            Nearness::Typo
        }
        ([char::REPLACEMENT_CHARACTER], [_]) | ([_], [char::REPLACEMENT_CHARACTER]) => {
            Nearness::Typo
        }
        ([], [_]) => omission(&long, start),
        ([a], [b]) => substitution(*a, *b, short.len()),
        _ if short.len() >= LETTERS_FOR_LOST_CONSONANT
            && short.len().max(long.len()) - start - end <= 2 =>
        {
            Nearness::Doubtful
        }
        _ => Nearness::Different,
    }
}

/// The other word lacks the letter of `word` at `at`.
fn omission(word: &[char], at: usize) -> Nearness {
    let letters = word.len() - 1;
    let is_doubled = at > 0 && word[at - 1] == word[at];
    // In Arabic and Hebrew, and in the syllables of Asia, one sign more makes another word.
    let is_alphabet = word.iter().all(|&c| c < '\u{530}');
    // A letter in front negates, as in "atypical", and one behind changes the gender or the country.
    let is_inside = (at > 0 || word[0] == 'h') && (at < letters || word[at] == 's');
    let is_weak = VOWELS.contains(word[at]) || word[at] == 'h' || at == letters;
    let needed = if is_weak { LETTERS_FOR_LOST_VOWEL } else { LETTERS_FOR_LOST_CONSONANT };
    match () {
        () if is_alphabet && is_doubled && letters >= LETTERS_FOR_DOUBT => Nearness::Typo,
        () if is_alphabet && is_inside && letters >= needed => Nearness::Typo,
        () if letters >= LETTERS_FOR_DOUBT || (is_alphabet && letters > 1) => Nearness::Doubtful,
        () => Nearness::Different,
    }
}

fn substitution(one: char, other: char, letters: usize) -> Nearness {
    let sound_alike = CONFUSED.iter().any(|pair| pair.contains(one) && pair.contains(other));
    let is_syllable = one >= '\u{1100}';
    match letters {
        LETTERS_FOR_CONFUSION.. if sound_alike => Nearness::Typo,
        LETTERS_FOR_CONFUSION.. => Nearness::Doubtful,
        LETTERS_FOR_DOUBT.. if !is_syllable => Nearness::Doubtful,
        _ => Nearness::Different,
    }
}
