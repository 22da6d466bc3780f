//! Compares titles, with their subtitles, part numbers and series, wherever a record draws the lines
//! between them.

use std::collections::BTreeSet;

use super::phrase::{compare, compare_texts};
use super::relation::{has_another_marker, relation};
use super::spelling::Nearness::{self, *};
use super::vocabulary::is_series_label;
use super::words::{Word, title_key, words};
use crate::model::product::{Description, Series};

/// More than a real record has of series, or of titles side by side.
const MOST_COMPARED: usize = 8;

pub struct TitleNearness {
    pub title: Nearness,
    pub subtitle: Nearness,
    pub part_number: Nearness,
}

/// The words of one record's title.
struct TitleWords<'p> {
    description: &'p Description,
    series: Vec<Series<'p>>,
    title: Vec<Word>,
    subtitle: Vec<Word>,
    part: Vec<Word>,
}

pub fn compare_titles(old: &Description, new: &Description) -> TitleNearness {
    let mut old = TitleWords::of(old);
    let mut new = TitleWords::of(new);
    let as_written = old.nearness_of_whole(&new);
    remove_shared_series(&mut old, &mut new);
    let whole = as_written.min(old.nearness_of_whole(&new));
    let title = match compare(&old.title, &new.title).min(old.nearness_of_parts(&new)) {
        _ if old.description.title_proper().is_none() => Alike,
        Different => relation([&old.title, &new.title], [&old.beside_title(), &new.beside_title()]),
        near => near,
    };
    let subtitle = nearness_beside_title(&old.subtitle, &new.subtitle);
    let part_number = nearness_beside_title(&old.part, &new.part);
    // A number may have changed and moved to another field at once.
    if whole == Different && has_another_marker(&old.all_words(), &new.all_words()) {
        let plain = |nearness| if nearness == Alike { Alike } else { Different };
        return TitleNearness {
            title: plain(title),
            subtitle: plain(subtitle),
            part_number: plain(part_number),
        };
    }
    TitleNearness {
        title: title.min(whole),
        subtitle: subtitle.min(whole),
        part_number: part_number.min(whole),
    }
}

/// Under one title, only another number is plain evidence of another book.
fn nearness_beside_title(old: &[Word], new: &[Word]) -> Nearness {
    match compare(old, new) {
        Different if old.is_empty() => Doubtful,
        Different if !has_another_marker(old, new) => Related,
        nearness => nearness,
    }
}

impl<'p> TitleWords<'p> {
    fn of(description: &'p Description) -> Self {
        let mut series = description.series();
        series.truncate(MOST_COMPARED);
        Self {
            description,
            series,
            title: words(&description.title_proper().unwrap_or_default()),
            subtitle: words(description.subtitle().unwrap_or_default()),
            part: words(&description.part_number().unwrap_or_default()),
        }
    }

    fn all_words(&self) -> Vec<Word> {
        [&self.title[..], &self.part, &self.subtitle].concat()
    }

    fn beside_title(&self) -> Vec<Word> {
        let series = self.series.iter().flat_map(|series| words(series.title.unwrap_or_default()));
        // A title and an author may have been typed into each other's cells.
        let authors = self.description.contributors.iter().take(MOST_COMPARED);
        let authors = authors.flat_map(|it| words(&it.name()));
        self.subtitle.iter().chain(&self.part).cloned().chain(series).chain(authors).collect()
    }

    /// Title, subtitle and part number as one text, in the orders in which people write them.
    fn nearness_of_whole(&self, new: &Self) -> Nearness {
        let orders = |it: &Self| {
            [
                [&it.title[..], &it.part, &it.subtitle].concat(),
                [&it.title[..], &it.subtitle, &it.part].concat(),
                [&it.subtitle[..], &it.title, &it.part].concat(),
            ]
        };
        let theirs = orders(new);
        let in_order = orders(self)
            .iter()
            .flat_map(|ours| theirs.iter().map(|theirs| compare(ours, theirs)))
            .min();
        in_order.unwrap_or(Different).min(self.nearness_in_any_order(new))
    }

    /// Titles in two languages may stand in either order, and either may be the main one.
    fn nearness_in_any_order(&self, new: &Self) -> Nearness {
        if compare(&self.part, &new.part) != Alike {
            return Different;
        }
        let is_among_others = |it: &Self, other: &Self| {
            other
                .description
                .other_titles()
                .take(MOST_COMPARED)
                .any(|title| compare(&it.title, &words(title)) == Alike)
        };
        if is_among_others(self, new) && is_among_others(new, self) {
            // Each subtitle may have gone with its title.
            let subtitles = |it: &Self| {
                let elements = it.description.titles.iter().flat_map(|title| &title.elements);
                elements
                    .filter_map(|it| it.subtitle.as_deref())
                    .map(title_key)
                    .collect::<BTreeSet<_>>()
            };
            return if subtitles(self) == subtitles(new) {
                Alike
            } else {
                compare(&self.subtitle, &new.subtitle)
            };
        }
        let ours = self.parallels();
        let mut theirs = new.parallels();
        if ours.len() != theirs.len() || !(2..=MOST_COMPARED).contains(&ours.len()) {
            return Different;
        }
        let mut take_nearest = |title: &Vec<Word>| {
            let (nearness, at) = theirs.iter().map(|other| compare(title, other)).zip(0..).min()?;
            theirs.swap_remove(at);
            Some(nearness)
        };
        ours.iter().filter_map(&mut take_nearest).max().unwrap_or(Different)
    }

    fn parallels(&self) -> Vec<Vec<Word>> {
        let parts = self.description.title_parts();
        let texts = parts.iter().map(AsRef::as_ref).chain(self.description.subtitle());
        texts
            .flat_map(|text| text.split(['=', '|']))
            .flat_map(|text| text.split(" / "))
            .map(words)
            .collect()
    }

    /// The new title may be the old one with more to it.
    fn nearness_of_parts(&self, new: &Self) -> Nearness {
        let own = words(&self.description.title_proper().unwrap_or_default());
        let parts = new.description.title_parts();
        let is_ours = |text: &str| compare(&own, &words(text)) <= Typo;
        let has_gained_an_element =
            parts.len() > 1 && parts.iter().take(MOST_COMPARED).any(|it| is_ours(it));
        // "Salt Island: The Return" may have gained its subtitle, or be the sequel.
        let main = parts.first().and_then(|title| title.split_once([':', '=', '：']));
        if has_gained_an_element || main.is_some_and(|(main, _)| is_ours(main)) {
            Doubtful
        } else {
            Different
        }
    }

    fn is_in_series(&self, name: &[Word], number: &[Word]) -> bool {
        let is_it = |series: &Series| {
            compare(&words(series.title.unwrap_or_default()), name) == Alike
                && (number.is_empty()
                    || compare(&words(series.number.as_deref().unwrap_or_default()), number)
                        == Alike)
        };
        self.series.iter().any(is_it)
            || [&self.title, &self.subtitle]
                .iter()
                .any(|text| find_series(text, name, number).is_some())
    }
}

/// Takes out of both titles each series that both records name, in whichever place.
fn remove_shared_series(old: &mut TitleWords, new: &mut TitleWords) {
    let named = |series: &Series| {
        Some((words(series.title?), words(series.number.as_deref().unwrap_or_default())))
    };
    let all: Vec<_> = old.series.iter().chain(&new.series).filter_map(named).collect();
    for (name, number) in all.iter().filter(|(name, _)| !name.is_empty()) {
        let is_shared =
            |number: &&[Word]| old.is_in_series(name, number) && new.is_in_series(name, number);
        let Some(number) = [&number[..], &[]].into_iter().find(is_shared) else { continue };
        for title in [&mut old.title, &mut new.title, &mut old.subtitle, &mut new.subtitle] {
            if let Some(found) =
                find_series(title, name, number).or_else(|| find_series(title, name, &[]))
            {
                title.drain(found);
            }
        }
    }
}

/// Where `title` starts or ends with the series, with any word such as "Colección" around it.
fn find_series(title: &[Word], name: &[Word], number: &[Word]) -> Option<std::ops::Range<usize>> {
    let after_run = |at: usize, run: &[Word]| {
        let found = title.get(at..at + run.len())?;
        found.iter().zip(run).all(|(ours, theirs)| ours.means(theirs)).then_some(at + run.len())
    };
    let is_label = |word: &&Word| is_series_label(&word.text);
    (0..title.len()).find_map(|at| {
        let after_name = after_run(at, name)?;
        let labels_after =
            title[after_name..].iter().take_while(is_label).filter(|word| !word.is_article).count();
        let end = after_run(after_name + labels_after, number)?;
        let start = at - title[..at].iter().rev().take_while(is_label).count();
        (start == 0 || end == title.len()).then_some(start..end)
    })
}

/// A series that is added or dropped says nothing. One with another name or number does.
pub fn compare_series(old: &Description, new: &Description) -> Nearness {
    let title = words(&new.title_proper().unwrap_or_default());
    let theirs = new.series();
    let pair = |ours: &Series, theirs: &Series| {
        let name = words(theirs.title.unwrap_or_default());
        let old_name = words(ours.title.unwrap_or_default());
        let is_same_series = compare(&old_name, &name) <= Typo;
        let plain = |name: &[Word]| {
            name.iter().filter(|word| !word.is_marker()).cloned().collect::<Vec<_>>()
        };
        let is_next_course = old_name.len() == name.len()
            && !is_same_series
            && !plain(&name).is_empty()
            && plain(&old_name) == plain(&name);
        let is_renumbered = ours
            .number
            .as_deref()
            .zip(theirs.number.as_deref())
            .is_some_and(|(old, new)| compare_texts(old, new) > Typo);
        let in_full = |name: &[Word], series: &Series| {
            [name, &words(series.number.as_deref().unwrap_or_default())].concat()
        };
        match () {
            () if compare(&in_full(&old_name, ours), &in_full(&name, theirs)) <= Typo => Alike,
            () if is_next_course => Different,
            // The number is all that tells the volumes of such a series apart.
            () if is_same_series && is_renumbered && compare(&title, &name) <= Typo => Different,
            () if is_same_series && !is_renumbered => Alike,
            () => Doubtful,
        }
    };
    let ours = old.series();
    let pairs = ours
        .iter()
        .take(MOST_COMPARED)
        .flat_map(|ours| theirs.iter().take(MOST_COMPARED).map(|theirs| pair(ours, theirs)));
    pairs.min().unwrap_or(Alike)
}
