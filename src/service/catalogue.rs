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
use crate::registry::{Candidate, Registry, Snapshot, WEIGHTS};

const MOST_WORDS: usize = 32;
/// With more matches than this, the index's own ranking picks the candidates.
const CANDIDATES: usize = 500;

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

/// The registrations that have every word of `text`, best match first. An ISBN finds its own, and
/// a prefix its books.
pub fn search(
    registry: &Registry,
    actor: Actor,
    text: &str,
    limit: usize,
) -> Result<Vec<Registration>> {
    let hits = ask(registry, actor, Right::Consult, |snapshot| {
        if let Ok(isbn) = text.parse()
            && let Some(registration) = snapshot.registration(isbn)?
        {
            return Ok(vec![registration]);
        }
        let is_prefix = ["978", "979"].iter().any(|start| text.trim().starts_with(start));
        if let Some(stems) = Prefix::stems_of(text).filter(|_| is_prefix) {
            let books = snapshot.registrations_within(stems, limit)?;
            if !books.is_empty() {
                return Ok(books);
            }
        }
        let best = ranked_candidates(snapshot, text, limit)?.into_iter().take(limit);
        best.filter_map(|candidate| snapshot.registration(candidate.isbn).transpose()).collect()
    })?;
    Ok(hits.into_iter().map(|hit| as_seen_by(actor, hit)).collect())
}

fn ranked_candidates(snapshot: &Snapshot, text: &str, limit: usize) -> Result<Vec<Candidate>> {
    let folded = fold(text);
    let phrases: Vec<_> = folded.split_whitespace().take(MOST_WORDS).map(spaced).collect();
    let words: Vec<&str> = phrases.iter().map(AsRef::as_ref).collect();
    if words.is_empty() {
        return Ok(Vec::new());
    }
    let most = limit.max(CANDIDATES);
    let mut candidates = snapshot.candidates(&words, false, most)?;
    if candidates.is_empty() && folded.len() > 1 {
        candidates = snapshot.candidates(&words, true, most)?;
    }
    candidates.sort_by_cached_key(|candidate| {
        let [title, ..] = &candidate.fields;
        (Reverse(score(candidate, &words, &spaced(&folded))), title.len(), candidate.isbn)
    });
    Ok(candidates)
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
