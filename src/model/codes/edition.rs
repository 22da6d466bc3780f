//! Edition numbers as people write them.

use crate::model::text::{fold, look_up};

const ORDINALS: [(&str, &str); 5] = [
    ("1", "first, primera"),
    ("2", "second, segunda"),
    ("3", "third, tercera"),
    ("4", "fourth, cuarta"),
    ("5", "fifth, quinta"),
];

/// The number in `2nd`, `2.ª ed.` or `Segunda edición`.
pub fn number_in(text: &str) -> Option<u32> {
    let folded = fold(text);
    let ordinal = ["edition", "edicion", "ed"]
        .iter()
        .find_map(|word| folded.strip_suffix(word))
        .unwrap_or(&folded)
        .trim();
    let (digits, ending) = ordinal.split_at(ordinal.bytes().take_while(u8::is_ascii_digit).count());
    let is_ending =
        ["", "st", "nd", "rd", "th", "a", "o", "ra", "era", "da", "ta"].contains(&ending.trim());
    let numeric = (text.starts_with(|c: char| c.is_ascii_digit()) && is_ending).then_some(digits);
    numeric.or_else(|| look_up(&ORDINALS, ordinal))?.parse().ok().filter(|&number| number > 0)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn editions_in_words() {
        for text in ["2", "2nd", "2.ª ed.", "Segunda edición", "second edition"] {
            assert_eq!(number_in(text), Some(2), "{text}");
        }
        assert_eq!([number_in("-2"), number_in("2.5"), number_in("revised")], [None, None, None]);
    }
}
