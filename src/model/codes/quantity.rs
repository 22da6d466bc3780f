//! Whole numbers as people write them: `1.500 ejemplares`, `xii, 184 p.`.

use crate::model::text::{fold, is_digits, positive};
use crate::model::vocabulary::Word;

/// A larger number in a column of pages is some other value that has slipped there.
const MOST_PAGES: u32 = 99_999;

/// The pages of the main text. A count of preliminary pages in Roman numerals is passed over, and
/// so is what a catalogue adds after them, as in `184 p. : il. ; 21 cm`.
pub fn pages(text: &str) -> Option<u32> {
    let before_the_rest = [" : ", " ; "].iter().filter_map(|mark| text.find(mark)).min();
    let extent =
        before_the_rest.map(|at| &text[..at]).filter(|it| it.contains(char::is_alphabetic));
    // Brackets mark pages that bear no numbers.
    let text: &str = &extent.unwrap_or(text).replace(['[', ']'], "");
    let is_roman = |part: &str| part.trim().chars().all(|c| "ivxlcIVXLC".contains(c));
    let after_preliminaries = text.split_once([',', '+']).filter(|(first, _)| is_roman(first));
    let main = after_preliminaries.map_or(text, |(_, main)| main.trim());
    counted(main, Word::Pages).filter(|&pages| pages <= MOST_PAGES)
}

pub fn copies(text: &str) -> Option<u32> {
    counted(text, Word::Copies)
}

/// A number above zero, alone or before a word for its `unit`.
fn counted(text: &str, unit: Word) -> Option<u32> {
    let (number, word) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    whole(number.trim()).filter(|_| word.is_empty() || unit.has(&fold(word)))
}

/// A mark between groups of three digits sets thousands apart, whichever mark it is.
fn whole(number: &str) -> Option<u32> {
    let without_decimals = [".0", ",0", ".00", ",00"].iter().find_map(|it| number.strip_suffix(it));
    let mut groups = without_decimals.unwrap_or(number).split(['.', ',', ' ', '\'', '’']);
    let first = groups.next().filter(|first| is_digits(first))?;
    let thousands: Vec<_> = groups.collect();
    let is_grouped = first.len() <= 3
        && !first.starts_with('0')
        && thousands.iter().all(|group| group.len() == 3 && is_digits(group));
    (thousands.is_empty() || is_grouped)
        .then(|| positive(&[first, &thousands.concat()].concat()))?
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_what_has_one_reading_is_a_number() {
        for text in
            ["1500", "1.500", "1,500", "1 500", "1500.0", "1.500,00", "1,500 copies", "1500 ej."]
        {
            assert_eq!(copies(text), Some(1500), "{text}");
        }
        for text in
            ["1.5", "1,50", "0.500", "0", "-5", "5 mil", "500-1000", "500 p.", "1e3", "99999999999"]
        {
            assert_eq!(copies(text), None, "{text}");
        }
        for text in [
            "184",
            "184 p.",
            "184págs",
            "184 Páginas",
            "xii, 184 p.",
            "XII + 184",
            "[184]",
            "184 p. : il. ; 21 cm",
        ] {
            assert_eq!(pages(text), Some(184), "{text}");
        }
        for text in
            ["muchas", "184 ejemplares", "2 v.", "12, 184", "184 x 2", "100000", "184 ; 200"]
        {
            assert_eq!(pages(text), None, "{text}");
        }
    }
}
