//! Whether two records credit the same people, however their names are spelt and turned.

use super::spelling::{self, FIRST_SYLLABIC, Nearness};
use crate::model::codes::onix::contributor_role::AUTHOR;
use crate::model::markup::without_markup;
use crate::model::product::Contributor;
use crate::model::text::{fold, is_ideograph};
use crate::rules::form::{text_garbled::ungarbled, text_placeholder::is_placeholder};

/// Beyond these, a list of contributors is a roll that nobody reads.
const MOST_COMPARED: usize = 60;
const MOST_WORDS: usize = 20;
/// What tells a son from his father.
const GENERATIONS: [&str; 9] =
    ["jr", "sr", "junior", "hijo", "padre", "filho", "fils", "ii", "iii"];
/// Particles and titles, which come and go.
const NOT_NAMES: &str =
    "de del la las los da das do dos di du van von der y e and dr dra lic prof sir phd";
const UNNAMED: [&str; 9] = [
    "anonimo",
    "anonymous",
    "varios",
    "various",
    "varios autores",
    "autores varios",
    "various authors",
    "vv aa",
    "aa vv",
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Credits {
    /// All are still there, with their names turned round or completed at most.
    Kept,
    /// They are, and there are more.
    Added,
    /// All seem to be there, but a name may be misspelt, or be that of a son.
    Respelt,
    /// Nobody was named, and somebody is.
    NewlyNamed,
    PartlyOther,
    /// None of the authors is on both.
    WhollyOther,
}

struct Person<'p> {
    words: Vec<String>,
    generation: Option<String>,
    isni: Option<&'p str>,
    is_author: bool,
}

pub fn compare_credits(old: &[Contributor], new: &[Contributor]) -> Credits {
    if old == new {
        return Credits::Kept;
    }
    let old = people(old);
    let new = people(new);
    let is_among = |person: &Person, others: &[Person]| others.iter().any(|other| person.is(other));
    let first_ones = || old.iter().take(MOST_COMPARED / 2);
    // Two books may well share a translator.
    let has_principal_among = |people: &[Person], others| {
        let has_authors = people.iter().any(|person| person.is_author);
        people
            .iter()
            .filter(|person| person.is_author || !has_authors)
            .any(|person| is_among(person, others))
    };
    match () {
        () if old.is_empty() && !new.is_empty() => Credits::NewlyNamed,
        () if first_ones()
            .all(|person| new.iter().any(|other| person.nearness(other) == Nearness::Alike)) =>
        {
            if new.len() > old.len() {
                Credits::Added
            } else {
                Credits::Kept
            }
        }
        () if first_ones().all(|person| is_among(person, &new)) => Credits::Respelt,
        () if has_principal_among(&old, &new) || has_principal_among(&new, &old) => {
            Credits::PartlyOther
        }
        () => Credits::WhollyOther,
    }
}

/// Whether the one name is the other, or a misspelling of it.
pub fn is_same_person(one: &Contributor, other: &Contributor) -> bool {
    let Some((one, other)) = Person::of(one).zip(Person::of(other)) else { return false };
    one.is(&other) && one.generation == other.generation
}

fn people(contributors: &[Contributor]) -> Vec<Person<'_>> {
    contributors.iter().filter_map(Person::of).take(MOST_COMPARED).collect()
}

impl<'p> Person<'p> {
    fn of(contributor: &'p Contributor) -> Option<Self> {
        let name = contributor.name();
        let plain =
            without_markup(&ungarbled(&name).unwrap_or_else(|| name.to_string())).into_owned();
        // A letter that a conversion lost must not cut its word in two.
        let pieces: Vec<_> = plain.split(['?', char::REPLACEMENT_CHARACTER]).map(fold).collect();
        let folded = pieces.join("\u{FFFD}");
        if contributor.unnamed.is_some()
            || is_placeholder(&name)
            || UNNAMED.contains(&folded.as_str())
        {
            return None;
        }
        let is_name = |word: &&str| !NOT_NAMES.split(' ').any(|known| known == *word);
        let (generation, words): (Vec<_>, Vec<_>) = folded
            .split(' ')
            .filter(is_name)
            .take(MOST_WORDS)
            .map(str::to_owned)
            .partition(|word| GENERATIONS.contains(&word.as_str()));
        Some(Self {
            words,
            generation: generation.into_iter().next(),
            isni: contributor.isni(),
            is_author: contributor.roles.contains(&AUTHOR),
        })
    }

    fn is(&self, other: &Self) -> bool {
        self.nearness(other) != Nearness::Different
    }

    fn nearness(&self, other: &Self) -> Nearness {
        if let Some((ours, theirs)) = self.isni.zip(other.isni) {
            return if ours == theirs { Nearness::Alike } else { Nearness::Different };
        }
        let (short, long) =
            if self.words.len() <= other.words.len() { (self, other) } else { (other, self) };
        let least =
            if self.generation == other.generation { Nearness::Alike } else { Nearness::Doubtful };
        if short.is_spaced_otherwise(long) {
            least
        } else {
            short.as_shorter_form_of(long).max(least)
        }
    }

    /// "McBride" and "Mc Bride", in either order of given name and surname.
    fn is_spaced_otherwise(&self, longer: &Self) -> bool {
        let ours = self.words.concat();
        (0..longer.words.len().max(1)).any(|turn| {
            let (first, last) = longer.words.split_at(turn);
            ours == last.concat() + &first.concat()
        })
    }

    /// Each word must be one of the other's, its initial or a misspelling of it, and one must be more
    /// than an initial.
    fn as_shorter_form_of(&self, longer: &Self) -> Nearness {
        // "Ma." is one too.
        let is_initial = |word: &str| {
            word.chars().count() <= 2
                && word.chars().all(|c| c < FIRST_SYLLABIC)
                && !word.is_empty()
        };
        let abbreviates =
            |initial: &str, word: &str| is_initial(initial) && word.starts_with(initial);
        let mut unmatched: Vec<&str> = longer.words.iter().map(String::as_str).collect();
        let mut has_whole_word = false;
        let mut doubts = 0;
        let mut worst = Nearness::Alike;
        // A middle initial may have no counterpart.
        let is_middle_initial =
            |at: usize| at > 0 && at + 1 < self.words.len() && is_initial(&self.words[at]);
        for (_, word) in self.words.iter().enumerate().filter(|&(at, _)| !is_middle_initial(at)) {
            let nearness = |other: &str| match () {
                () if word == other => Nearness::Alike,
                () if abbreviates(word, other) || abbreviates(other, word) => Nearness::Alike,
                () if word.contains(is_ideograph) || differ_in_gender(word, other) => {
                    Nearness::Different
                }
                () => spelling::nearness(word, other),
            };
            let ranked = unmatched.iter().map(|other| (nearness(other), word != other)).zip(0..);
            let Some(((best, _), at)) = ranked.min() else {
                return Nearness::Different;
            };
            let other = unmatched.swap_remove(at);
            let is_abbreviated = word != other && (is_initial(word) || is_initial(other));
            has_whole_word |= best <= Nearness::Doubtful && !is_abbreviated && word.len() > 1;
            worst = worst.max(best);
            doubts += usize::from(best == Nearness::Doubtful);
        }
        if has_whole_word && doubts <= 1 { worst } else { Nearness::Different }
    }
}

/// "Juan" and "Juana", or "Mario" and "María".
fn differ_in_gender(one: &str, other: &str) -> bool {
    let is_feminine_of = |feminine: &str, masculine: &str| {
        feminine.strip_suffix('a') == Some(masculine.trim_end_matches('o'))
    };
    is_feminine_of(one, other) || is_feminine_of(other, one)
}
