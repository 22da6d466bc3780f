//! Tells a mended text from another text.

use crate::model::text::fold;

/// Whether two texts differ only in case, accents, punctuation or a typo.
pub fn is_mended(old: &str, new: &str) -> bool {
    /// How many letters a text needs to stay recognisable with one slip, and with two.
    const LETTERS_FOR_SLIPS: [usize; 2] = [7, 12];
    const LONGEST_COMPARED: usize = 2000;
    let old = fold(old);
    let new = fold(new);
    if numbers(&old).ne(numbers(&new)) {
        return false;
    }
    let old = old.replace(' ', "");
    let new = new.replace(' ', "");
    // An ideograph is a word, not a letter.
    let letters = |text: &str| text.chars().filter(|&c| c < '\u{2E80}').count();
    let slips = LETTERS_FOR_SLIPS
        .iter()
        .filter(|&&needed| letters(&old).min(letters(&new)) >= needed)
        .count();
    old == new
        || (old.len().max(new.len()) <= LONGEST_COMPARED
            && strsim::osa_distance(&old, &new) <= slips)
}

/// What may number a volume in folded text: digits, Roman numerals, and a letter at the end as in
/// "Level B".
fn numbers(folded: &str) -> impl Iterator<Item = &str> {
    let digits = folded.split(|c: char| !c.is_numeric()).filter(|run| !run.is_empty());
    let last_letter = folded.rsplit_once(' ').map(|(_, word)| word).filter(|word| word.len() == 1);
    digits.chain(folded.split(' ').filter(|word| is_roman(word))).chain(last_letter)
}

fn is_roman(word: &str) -> bool {
    let mut rest = word.trim_start_matches('m');
    for [one, five, ten] in [['c', 'd', 'm'], ['x', 'l', 'c'], ['i', 'v', 'x']] {
        let subtracted = rest.strip_prefix(one).and_then(|rest| rest.strip_prefix([five, ten]));
        rest = subtracted
            .unwrap_or_else(|| rest.strip_prefix(five).unwrap_or(rest).trim_start_matches(one));
    }
    !word.is_empty() && rest.is_empty()
}
