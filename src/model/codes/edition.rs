//! Editions as people write them.

use super::Code;
use crate::model::text::is_digits;
use crate::model::vocabulary::{Topic, Word, phrases};

/// From here on a number is a year.
const FIRST_YEAR: u32 = 1000;

#[derive(Debug, Default, PartialEq)]
pub struct NamedEdition {
    pub number: Option<u32>,
    /// Codes of ONIX list 21.
    pub kinds: Vec<Code>,
}

#[derive(Clone, Copy, PartialEq)]
enum Token {
    Number(u32),
    Kind(Code),
    Printing,
    Edition,
    Filler,
}

fn token(phrase: &str) -> Option<Token> {
    let ending = phrase.trim_start_matches(|c: char| c.is_ascii_digit());
    let digits = &phrase[..phrase.len() - ending.len()];
    let is_ending = |ending| Word::OrdinalEnding.has(ending) || Word::Edition.has(ending);
    let numeric = (is_digits(digits) && (ending.is_empty() || is_ending(ending))).then_some(digits);
    if let Some(number) = numeric.or_else(|| Topic::Ordinal.meaning(phrase)) {
        let number = number.parse().ok().filter(|&number| number > 0)?;
        return Some(if number < FIRST_YEAR { Token::Number(number) } else { Token::Filler });
    }
    let fillers = [Word::Filler, Word::OrdinalEnding, Word::Conjunction, Word::SurnameConjunction];
    match Topic::EditionType.meaning(phrase).and_then(Code::new) {
        Some(kind) => Some(Token::Kind(kind)),
        None if Word::Printing.has(phrase) => Some(Token::Printing),
        None if Word::Edition.has(phrase) => Some(Token::Edition),
        None if Topic::Month.meaning(phrase).is_some() => Some(Token::Filler),
        None => fillers.iter().any(|kind| kind.has(phrase)).then_some(Token::Filler),
    }
}

/// What `2.ª ed. revisada` or `2nd ed. 2001, 3rd printing` says. A year or a printing alone says
/// nothing of the edition.
pub fn named(text: &str) -> Option<NamedEdition> {
    let mut tokens = phrases(text, token).filter(|_| !text.starts_with('-'))?;
    tokens.retain(|&token| token != Token::Filler);
    let mut edition = NamedEdition::default();
    for (at, &token) in tokens.iter().enumerate() {
        let before = at.checked_sub(1).map(|before| tokens[before]);
        let after = tokens.get(at + 1).copied();
        let counts_printings = after == Some(Token::Printing)
            || (before == Some(Token::Printing) && after != Some(Token::Edition));
        match token {
            Token::Number(_) if counts_printings => {}
            Token::Number(_) if edition.number.is_some() => return None,
            Token::Number(number) => edition.number = Some(number),
            Token::Kind(kind) => edition.kinds.push(kind),
            _ => {}
        }
    }
    Some(edition)
}

/// The number in `2nd`, `2.ª ed.` or `Segunda edición`.
pub fn number_in(text: &str) -> Option<u32> {
    named(text)?.number
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn editions_in_words() {
        let seconds = "2|2nd|2.ª ed.|2da. edición|Segunda edición, corregida y aumentada|second edition|\
            2nd ed. 2001|2ª ed., 5ª reimp.|2e édition|2ª edição|Ed. 2 (marzo de 2020)";
        for text in seconds.split('|') {
            assert_eq!(number_in(text), Some(2), "{text}");
        }
        for text in ["-2", "2.5", "0", "revised", "2003", "3.ª reimpresión", "2 o 3", "2 tomos"] {
            assert_eq!(number_in(text), None, "{text}");
        }
    }
}
