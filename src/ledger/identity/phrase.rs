//! Lines two texts up word by word, and tells how near they are.

use super::spelling::{self, Nearness};
use super::vocabulary;
use super::words::{Word, words};
use crate::model::text::is_digits;

/// Words that may be misspelt, added or dropped in one text.
const MOST_EDITS: u8 = 4;
const MOST_TYPOS: u8 = 2;
/// In a text with fewer letters, one that is changed makes another text: "Sol" is not "Sal".
const LETTERS_FOR_DOUBT: usize = 7;
/// Far above any real title. Longer ones must be equal.
const MOST_WORDS: usize = 300;

pub fn compare_texts(old: &str, new: &str) -> Nearness {
    if old == new { Nearness::Alike } else { compare(&words(old), &words(new)) }
}

pub fn compare(old: &[Word], new: &[Word]) -> Nearness {
    if old.len().max(new.len()) > MOST_WORDS {
        return if old == new { Nearness::Alike } else { Nearness::Different };
    }
    let letters =
        |words: &[Word]| words.iter().map(|word| word.text.chars().count()).sum::<usize>();
    let is_short = letters(old).min(letters(new)) < LETTERS_FOR_DOUBT;
    let start =
        Alignment { so_far: Nearness::Alike, edits: 0, typos: 0, skipped_articles: [None; 2] };
    match start.nearest(old, new, None) {
        Nearness::Doubtful if is_short => Nearness::Different,
        nearness => nearness,
    }
}

/// What it has taken to line the texts up so far.
#[derive(Clone, Copy)]
struct Alignment<'w> {
    so_far: Nearness,
    edits: u8,
    typos: u8,
    /// The last article that only the old text had, and the last that only the new one had.
    skipped_articles: [Option<&'w str>; 2],
}

impl<'w> Alignment<'w> {
    /// The nearest that the rest can be made. `previous` is the last word that the two shared.
    fn nearest(
        self,
        mut old: &'w [Word],
        mut new: &'w [Word],
        mut previous: Option<&'w Word>,
    ) -> Nearness {
        if self.so_far == Nearness::Different || self.edits > MOST_EDITS {
            return Nearness::Different;
        }
        while let Some((ours, theirs)) = shared_start(old, new) {
            previous = Some(&old[ours - 1]);
            old = &old[ours..];
            new = &new[theirs..];
        }
        let misspelt = old
            .first()
            .zip(new.first())
            .map(|(ours, theirs)| self.respell(ours, theirs).nearest(&old[1..], &new[1..], None));
        let dropped =
            old.first().map(|word| self.skip(word, 0, previous).nearest(&old[1..], new, previous));
        let added =
            new.first().map(|word| self.skip(word, 1, previous).nearest(old, &new[1..], previous));
        [misspelt, dropped, added].into_iter().flatten().min().unwrap_or_else(|| self.finish())
    }

    fn edit(self, nearness: Nearness) -> Self {
        Self { so_far: self.so_far.max(nearness), edits: self.edits + 1, ..self }
    }

    fn respell(self, ours: &Word, theirs: &Word) -> Self {
        let has_digits = is_digits(&ours.text) || is_digits(&theirs.text);
        if has_digits || (ours.is_marker() && theirs.is_marker()) {
            return self.edit(Nearness::Different);
        }
        let least = if self.typos < MOST_TYPOS { Nearness::Alike } else { Nearness::Doubtful };
        Self {
            typos: self.typos + 1,
            ..self.edit(spelling::nearness(&ours.text, &theirs.text).max(least))
        }
    }

    /// Passes over a `word` that only the text on one `side` has.
    fn skip(mut self, word: &'w Word, side: usize, previous: Option<&Word>) -> Self {
        if word.is_article {
            self.skipped_articles[side] = Some(&word.text);
            self.edit(Nearness::Alike)
        } else if vocabulary::is_connector(&word.text) {
            self.edit(if previous == Some(word) && !word.is_marker() {
                Nearness::Typo
            } else {
                Nearness::Doubtful
            })
        } else {
            self.edit(Nearness::Different)
        }
    }

    fn finish(self) -> Nearness {
        match self.skipped_articles {
            // "El capital" is not "La capital".
            [Some(dropped), Some(added)] if dropped != added => self.so_far.max(Nearness::Doubtful),
            _ => self.so_far,
        }
    }
}

/// How many words at the start of each text say the same, wherever the spaces fall between them.
fn shared_start(old: &[Word], new: &[Word]) -> Option<(usize, usize)> {
    let (ours, theirs) = (old.first()?, new.first()?);
    if ours.means(theirs) || spelling::differ_in_lost_letters(&ours.text, &theirs.text) {
        return Some((1, 1));
    }
    let contracts = |short: &[Word], long: &[Word]| {
        short[0].text == "del" && long.iter().take(2).map(|word| &word.text).eq(["de", "el"])
    };
    if contracts(old, new) {
        return Some((1, 2));
    }
    if contracts(new, old) {
        return Some((2, 1));
    }
    let mut ours = Run::start(old);
    let mut theirs = Run::start(new);
    while ours.text != theirs.text {
        let (behind, ahead) = if ours.text.len() < theirs.text.len() {
            (&mut ours, &theirs)
        } else {
            (&mut theirs, &ours)
        };
        if !ahead.text.starts_with(&behind.text) {
            return None;
        }
        behind.extend()?;
    }
    Some((ours.count, theirs.count))
}

/// The first words of a text, without their spaces.
struct Run<'w> {
    words: &'w [Word],
    count: usize,
    text: String,
}

impl<'w> Run<'w> {
    fn start(words: &'w [Word]) -> Self {
        Self { words, count: 1, text: words[0].text.clone() }
    }

    fn extend(&mut self) -> Option<()> {
        let last = &self.words[self.count - 1];
        let next = self.words.get(self.count)?;
        // "1.000" is 1000, but "3.1" is not 31, nor is "X, I" XI.
        let is_thousands = is_digits(&next.text) && next.text.len() == 3;
        if last.number.is_some() && next.number.is_some() && !is_thousands {
            return None;
        }
        self.count += 1;
        self.text.push_str(&next.text);
        Some(())
    }
}
