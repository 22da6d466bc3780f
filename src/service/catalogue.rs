//! Looks books up: by number, by their words, or all in order.

use std::cmp::Reverse;
use std::ops::ControlFlow;

use chrono::{DateTime, Utc};

use super::access::{Actor, Right, ask, stream};
use crate::model::error::{Refusal, Result};
use crate::model::isbn::{Isbn, Prefix};
use crate::model::number::NumberState;
use crate::model::options::Options;
use crate::model::registration::{PastVersion, Registration};
use crate::model::text::{fold, spaced};
use crate::registry::{CANDIDATES, Candidate, Registry, Snapshot};

const MOST_WORDS: usize = 32;
/// What a word counts for in the title, the contributors, the series, and the publisher or the keywords.
const WEIGHTS: [usize; 4] = [8, 4, 2, 1];

/// The registration of `isbn`, if it is registered or retired.
pub fn find(registry: &Registry, actor: Actor, isbn: Isbn) -> Result<Option<Registration>> {
    let found = ask(registry, actor, Right::Consult, |snapshot| snapshot.registration(isbn))?;
    Ok(found.map(|registration| as_seen_by(actor, registration)))
}

/// Only the agency finds what is confidential.
fn as_seen_by(actor: Actor, registration: Registration) -> Registration {
    if actor.require(Right::Inspect).is_ok() {
        return registration;
    }
    Registration { product: registration.product.public().into_owned(), ..registration }
}

/// Every version of `isbn`, oldest first.
pub fn history(registry: &Registry, actor: Actor, isbn: Isbn) -> Result<Vec<PastVersion>> {
    ask(registry, actor, Right::Inspect, |snapshot| snapshot.history(isbn))
}

/// Which registrations to export.
#[derive(Clone, Copy)]
pub enum Selection {
    All,
    ChangedSince(DateTime<Utc>),
    /// Those that a batch changed, as it left them.
    Batch(u64),
}

/// Visits the registrations in ISBN order.
pub fn export(
    registry: &Registry,
    actor: Actor,
    selection: Selection,
    mut visit: impl FnMut(Registration) -> Result<()>,
) -> Result<()> {
    stream(registry, actor, Right::Inspect, |snapshot| match selection {
        Selection::All => snapshot.for_each_registration(None, visit),
        Selection::ChangedSince(since) => snapshot.for_each_registration(Some(since), visit),
        Selection::Batch(id) => {
            snapshot.batch(id)?.ok_or(Refusal::BatchUnknown { id })?;
            snapshot.for_each_of_batch(id, |registration| {
                visit(registration).map(ControlFlow::Continue)
            })
        }
    })
}

/// Why there is no registration of `isbn` to show.
pub fn absence(
    registry: &Registry,
    actor: Actor,
    isbn: Isbn,
    options: &Options,
) -> Result<Refusal> {
    let number = super::numbers::show(registry, actor, isbn, &options.ranges)?;
    let reserved = number.history.into_iter().rfind(|it| it.event == NumberState::Reserved.id());
    Ok(match (number.state, number.publisher_name.zip(reserved)) {
        (NumberState::Reserved, Some((owner, since))) => {
            let day = options
                .zone
                .day_of(&since.recorded_at)
                .map(|day| day.to_string())
                .unwrap_or_default();
            Refusal::OnlyReserved { isbn, owner, day }
        }
        _ => Refusal::NotRegistered { isbn },
    })
}

/// Some of what a search found.
pub struct Hits {
    pub registrations: Vec<Registration>,
    /// How many it found in all.
    pub total: u64,
}

/// The registrations that have every word of `text`, best match first. An ISBN finds its own, and
/// a prefix its books.
pub fn search(
    registry: &Registry,
    actor: Actor,
    text: &str,
    limit: usize,
) -> Result<Vec<Registration>> {
    Ok(search_from(registry, actor, text, 0, limit as u64)?.registrations)
}

/// The same without the first `offset`. The order does not depend on which are asked for.
pub fn search_from(
    registry: &Registry,
    actor: Actor,
    text: &str,
    offset: u64,
    limit: u64,
) -> Result<Hits> {
    ask(registry, actor, Right::Consult, |snapshot| {
        let (numbers, total) = numbers_found(snapshot, text, offset, limit)?;
        let found = numbers.into_iter().filter_map(|isbn| snapshot.registration(isbn).transpose());
        let seen = found.map(|registration| Ok(as_seen_by(actor, registration?)));
        Ok(Hits { registrations: seen.collect::<Result<_>>()?, total })
    })
}

/// The numbers that were asked for, and how many there are in all.
fn numbers_found(
    snapshot: &Snapshot,
    text: &str,
    offset: u64,
    limit: u64,
) -> Result<(Vec<Isbn>, u64)> {
    let places = |total: u64| offset.min(total)..offset.saturating_add(limit).min(total);
    if let Ok(isbn) = text.parse()
        && snapshot.registration(isbn)?.is_some()
    {
        return Ok((places(1).map(|_| isbn).collect(), 1));
    }
    let is_prefix = Prefix::starts_like_one(text.trim());
    if let Some(stems) = Prefix::stems_of(text).filter(|_| is_prefix) {
        let total = snapshot.count_within(&stems)?;
        if total > 0 {
            return Ok((snapshot.numbers_within(&stems, places(total))?, total));
        }
    }

    let folded = fold(text);
    let phrases: Vec<_> = folded.split_whitespace().take(MOST_WORDS).map(spaced).collect();
    let words: Vec<&str> = phrases.iter().map(AsRef::as_ref).collect();
    if words.is_empty() {
        return Ok((Vec::new(), 0));
    }
    let mut matches = snapshot.matches(&words, false)?;
    if matches.total == 0 && folded.len() > 1 {
        matches = snapshot.matches(&words, true)?;
    }
    let wanted = places(matches.total);
    // Whole groups are ranked, so that no book is on two pages or on none.
    let groups = wanted.start - wanted.start % CANDIDATES..wanted.end.next_multiple_of(CANDIDATES);
    let mut candidates = snapshot.candidates(&matches, groups.clone())?;
    for group in candidates.chunks_mut(CANDIDATES as usize) {
        group.sort_by_cached_key(|candidate| {
            let [title, ..] = &candidate.fields;
            (Reverse(score(candidate, &words, &spaced(&folded))), title.len(), candidate.isbn)
        });
    }
    let ranked = groups.zip(candidates).filter(|(place, _)| wanted.contains(place));
    Ok((ranked.map(|(_, candidate)| candidate.isbn).collect(), matches.total))
}

/// Each word counts for the best field that has it, and all of them again where they stand together.
fn score(candidate: &Candidate, words: &[&str], phrase: &str) -> usize {
    let best = |text: &str| {
        let has_it = |field: &String| format!(" {field}").contains(&format!(" {text}"));
        let mut weighted = candidate.fields.iter().zip(WEIGHTS);
        weighted.find(|(field, _)| has_it(field)).map_or(0, |(_, weight)| weight)
    };
    words.iter().map(|word| best(word)).sum::<usize>() + best(phrase) * words.len()
}
