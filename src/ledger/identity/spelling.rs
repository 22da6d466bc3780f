//! Tells how near two words are, without a dictionary: by the kind of the difference.

use super::vocabulary;

/// How near two texts are.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Nearness {
    /// They read the same.
    Alike,
    /// Two letters are swapped, or one is doubled.
    Typo,
    /// They differ as little as a typo, and as "Iceland" does from "Ireland".
    Doubtful,
    /// One has the words of the other, and more.
    Related,
    Different,
}

/// In Arabic and Hebrew.
const JOINED_ARTICLES: [&str; 2] = ["ال", "ה"];
/// Shorter words are so many that any change of a letter gives another.
const LETTERS_FOR_ONE_SLIP: usize = 3;
const LETTERS_FOR_TWO_SLIPS: usize = 11;
/// From here on, a character is a syllable or a word.
pub const FIRST_SYLLABIC: char = '\u{1100}';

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
    let letters = one.chars().count().max(other.chars().count());
    let is_syllabic = one.chars().any(|c| c >= FIRST_SYLLABIC);
    let fewest = if is_syllabic { 2 * LETTERS_FOR_ONE_SLIP } else { LETTERS_FOR_ONE_SLIP };
    match strsim::osa_distance(one, other) {
        1 if letters > 1 && is_swap_or_doubling(one, other) => Nearness::Typo,
        1 if letters >= fewest => Nearness::Doubtful,
        2 if letters >= LETTERS_FOR_TWO_SLIPS => Nearness::Doubtful,
        _ => Nearness::Different,
    }
}

/// A conversion has put its mark for an unknown letter where the other word has one.
pub fn differ_in_lost_letters(one: &str, other: &str) -> bool {
    let is_lost = |c| c == char::REPLACEMENT_CHARACTER;
    one.chars().count() == other.chars().count()
        && one.chars().zip(other.chars()).all(|(a, b)| a == b || is_lost(a) || is_lost(b))
}

/// For two words that are one step apart.
fn is_swap_or_doubling(one: &str, other: &str) -> bool {
    let [mut ours, mut theirs] = [one, other].map(|word| word.chars().collect::<Vec<_>>());
    if ours.len() == theirs.len() {
        ours.sort_unstable();
        theirs.sort_unstable();
    } else {
        ours.dedup();
        theirs.dedup();
    }
    ours == theirs
}
