//! Compares editions, wherever a record states them: by number, by kind, in a statement or at the end
//! of its title.

use std::borrow::Cow;
use std::collections::BTreeSet;

use crate::model::codes::edition::{self, NamedEdition};
use crate::model::product::{Edition, Product};
use crate::model::text::fold;
use crate::model::vocabulary::Word;

/// No statement of an edition has more words.
const MOST_WORDS: usize = 12;
const DIGITS_OF_A_YEAR: usize = 4;

pub fn number(edition: &Edition) -> Option<u32> {
    edition.number.or_else(|| edition::number_in(edition.statement.as_deref()?))
}

/// What an edition says besides its number: its kinds, and any statement that is more than those.
pub fn description(edition: &Edition) -> BTreeSet<String> {
    let statement = edition.statement.as_deref().unwrap_or_default();
    let (kinds, words) = match Some(statement).filter(|it| !it.is_empty()).map(edition::named) {
        None => (Vec::new(), None),
        Some(Some(stated)) => (stated.kinds, None),
        Some(None) => (Vec::new(), Some(fold(statement))),
    };
    edition.kinds.iter().chain(&kinds).map(ToString::to_string).chain(words).collect()
}

/// The years in its statement, such as that of "Edición 2024".
pub fn years(edition: &Edition) -> BTreeSet<&str> {
    let numbers = edition.statement.iter().flat_map(|it| it.split(|c: char| !c.is_ascii_digit()));
    numbers.filter(|digits| digits.len() == DIGITS_OF_A_YEAR).collect()
}

/// The `product` with the edition at the end of its title or subtitle moved to where the `other` has it.
pub fn out_of_the_title<'p>(product: &'p Product, other: &Edition) -> Cow<'p, Product> {
    if *other == Edition::default() {
        return Cow::Borrowed(product);
    }
    let description = &product.description;
    let title = description.title_proper().unwrap_or_default();
    let in_subtitle = description.subtitle().and_then(|text| without_edition(text, other));
    let in_title = without_edition(&title, other).filter(|rest| !rest.is_empty());
    let own = number(&description.edition);
    if (in_subtitle.is_none() && in_title.is_none())
        || own.is_some_and(|it| Some(it) != number(other))
    {
        return Cow::Borrowed(product);
    }
    let mut moved = product.clone();
    match (in_subtitle, in_title) {
        (Some(rest), _) => {
            moved.description.set_subtitle(Some(rest.to_owned()).filter(|it| !it.is_empty()))
        }
        (_, rest) => moved.description.set_title(rest.unwrap_or_default()),
    }
    moved.description.edition.clone_from(other);
    Cow::Owned(moved)
}

/// What stands before the end of `text` that says just what the `edition` does.
fn without_edition<'t>(text: &'t str, edition: &Edition) -> Option<&'t str> {
    let starts = text.rmatch_indices([' ', '(', '[']).map(|(at, _)| at).take(MOST_WORDS).chain([0]);
    let at = starts.filter(|&at| says_the_same(&text[at..], edition)).min()?;
    Some(text[..at].trim_end_matches([' ', ',', '.', ':', ';', '-', '–']))
}

fn says_the_same(words: &str, edition: &Edition) -> bool {
    let folded = fold(words);
    if edition.statement.as_deref().is_some_and(|statement| fold(statement) == folded) {
        return true;
    }
    let names_an_edition = folded.split(' ').any(|word| Word::Edition.has(word));
    edition::named(&folded).filter(|_| names_an_edition).is_some_and(
        |NamedEdition { number: stated, kinds }| {
            stated == number(edition)
                && description(&Edition { kinds, ..Edition::default() }) == description(edition)
        },
    )
}
