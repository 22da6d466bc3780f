//! Single numbers: what each is, giving out the next ones, and freeing one that no book bears.

use serde::Serialize;

use super::access::{Actor, Right, Work, ask, stream};
use super::judging::records_of;
use super::retirement::stated;
use super::{prefixes, publishers};
use crate::ledger::Records;
use crate::ledger::numbering::{Supply, prefixes_for};
use crate::ledger::numbers::{self, Number};
use crate::model::audit::AuditAction;
use crate::model::entry::Status;
use crate::model::error::{Refusal, Result};
use crate::model::isbn::{Isbn, Prefix, Ranges};
use crate::model::number::LogLine;
use crate::model::number::{Mark, NumberEvent, NumberState};
use crate::model::registration::PastVersion;
use crate::registry::{Registry, Snapshot};

/// A number that was given, with its hyphens.
pub struct Given {
    pub isbn: Isbn,
    pub hyphenated: String,
}

/// Reserves the next `count` free numbers, all or none: from one `prefix`, or from the publisher's
/// blocks, or with none from the shared ones.
pub fn assign(
    registry: &mut Registry,
    actor: Actor,
    publisher: u64,
    count: u64,
    prefix: Option<&str>,
) -> Result<Vec<Given>> {
    let work = Work::begin(registry, actor)?;
    let chosen = assign_in(&work, publisher, count, prefix)?;
    work.commit(AuditAction::Assign, publisher)?;
    Ok(chosen)
}

pub(super) fn assign_in(
    work: &Work,
    publisher: u64,
    count: u64,
    prefix: Option<&str>,
) -> Result<Vec<Given>> {
    work.require_known_numbers()?;
    let publisher = publishers::open(work, publisher)?;
    let is_theirs = |prefix| -> Result<bool> {
        Ok(prefixes::holder_of(work, prefix)?.is_none_or(|holder| holder == publisher.id))
    };
    let prefixes = match prefix.map(|text| prefixes::recorded(work, text)).transpose()? {
        Some(prefix) if is_theirs(prefix)? => vec![prefix],
        Some(prefix) => {
            let prefix = prefix.to_string();
            return Err(Refusal::PrefixNotTheirs { prefix, name: publisher.name }.into());
        }
        None => prefixes_for(publisher.id, &mut records_of(work)?)?,
    };
    if prefixes.is_empty() {
        return Err(Refusal::NoBlock { name: publisher.name }.into());
    }
    let chosen = first_free(work, &prefixes, count)?;
    if (chosen.len() as u64) < count {
        return Err(Refusal::NumbersShort { wanted: count, free: chosen.len() as u64 }.into());
    }
    chosen.iter().try_for_each(|given| work.reserve(given.isbn, publisher.id))?;
    Ok(chosen)
}

pub(super) fn first_free(
    snapshot: &Snapshot,
    prefixes: &[Prefix],
    count: u64,
) -> Result<Vec<Given>> {
    let free = Supply::free_in(prefixes).take(count, &mut records_of(snapshot)?)?;
    Ok(with_hyphens(free, prefixes))
}

pub(super) fn with_hyphens(isbns: Vec<Isbn>, prefixes: &[Prefix]) -> Vec<Given> {
    let given = |isbn: Isbn| {
        let prefix = prefixes.iter().find(|prefix| prefix.stems().contains(&isbn.stem()))?;
        Some(Given { isbn, hyphenated: prefix.hyphenate(isbn) })
    };
    isbns.into_iter().filter_map(given).collect()
}

/// Says of `used` numbers, all or none, that no book bears them. Gives the state that each then has.
pub fn free(
    registry: &mut Registry,
    actor: Actor,
    isbns: &[Isbn],
    reason: &str,
    ranges: &Ranges,
) -> Result<Vec<NumberState>> {
    let reason = stated(reason)?;
    let work = Work::begin(registry, actor)?;
    let state_of = |isbn| Number::look_up(isbn, ranges, &mut records_of(&work)?).map(|it| it.state);
    let mut states = Vec::new();
    for &isbn in isbns {
        let state = state_of(isbn)?;
        if state != NumberState::Used {
            return Err(Refusal::NotUsed { isbn, state: state.id().to_owned() }.into());
        }
        work.add_mark(isbn, Mark::Freed, None, Some(&reason))?;
        states.push(state_of(isbn)?);
    }
    let subject = isbns.iter().map(Isbn::to_string).collect::<Vec<_>>().join(" ");
    work.commit_because(AuditAction::Free, subject, &reason)?;
    Ok(states)
}

/// All that is known of one number.
#[derive(Debug, Serialize)]
pub struct NumberFile {
    pub isbn: Isbn,
    pub hyphenated: String,
    pub state: NumberState,
    /// The id of its holder.
    pub publisher: Option<u64>,
    pub publisher_name: Option<String>,
    pub prefix: Option<Prefix>,
    pub shared: bool,
    /// It is within what its prefix had used before this registry.
    pub used_before: bool,
    pub title: Option<String>,
    /// Oldest first.
    pub history: Vec<NumberEvent>,
}

pub fn show(registry: &Registry, actor: Actor, isbn: Isbn, ranges: &Ranges) -> Result<NumberFile> {
    ask(registry, actor, Right::Inspect, |snapshot| {
        let Number { state, holder, .. } =
            Number::look_up(isbn, ranges, &mut records_of(snapshot)?)?;
        let block =
            snapshot.prefix_around(isbn)?.map(|it| snapshot.prefix_facts(it)).transpose()?;
        let of_prefix = block.iter().flat_map(|block| &block.history).map(|it| NumberEvent {
            recorded_at: it.recorded_at.clone(),
            event: format!("prefix-{}", it.event),
            publisher_name: it.publisher_name.clone(),
            ..NumberEvent::default()
        });
        let versions = snapshot.history(isbn)?;
        // Times are to the second, so within one second this order stays. What has a reason was done
        // by hand to a version, and the rest led up to one.
        let (marks, reservation): (Vec<_>, Vec<_>) =
            snapshot.number_events(isbn)?.into_iter().partition(|it| it.reason.is_some());
        let mut history: Vec<_> = of_prefix.chain(reservation).collect();
        history.extend((0..versions.len()).map(|at| version_event(&versions, at)).chain(marks));
        history.sort_by(|one, other| one.recorded_at.cmp(&other.recorded_at));
        let facts = snapshot.number_facts(isbn.stem()..=isbn.stem())?;
        Ok(NumberFile {
            isbn,
            hyphenated: block
                .as_ref()
                .map_or_else(|| ranges.display(isbn), |it| it.prefix.hyphenate(isbn)),
            state,
            publisher: holder.as_ref().map(|it| it.id),
            publisher_name: holder.map(|it| it.name.clone()),
            prefix: block.as_ref().map(|it| it.prefix),
            shared: block.is_some_and(|it| it.holder.is_none()),
            used_before: facts.iter().any(|it| it.is_used_before),
            title: versions.last().and_then(|last| last.registration.title()),
            history,
        })
    })
}

fn version_event(versions: &[PastVersion], at: usize) -> NumberEvent {
    let PastVersion { registration, batch, reason, owner, .. } = &versions[at];
    let before = at.checked_sub(1).map(|at| &versions[at]);
    let is_transfer = batch.is_none() && before.is_some_and(|it| it.owner != *owner);
    let event =
        match (before.map_or(Status::Free, |it| it.registration.status), registration.status) {
            (Status::Free, Status::Registered) => "registered",
            (_, Status::Retired) => "retired",
            (Status::Retired, _) => "reinstated",
            (_, Status::Free) => "unregistered",
            _ if is_transfer => "transferred",
            _ => "updated",
        };
    NumberEvent {
        recorded_at: registration.recorded_at.clone(),
        event: event.to_owned(),
        publisher_name: owner.clone(),
        batch: *batch,
        submission: None,
        version: Some(registration.version),
        reason: reason.clone(),
    }
}

/// Visits every number of `prefix` in order.
pub fn logbook(
    registry: &Registry,
    actor: Actor,
    prefix: Prefix,
    visit: impl FnMut(LogLine) -> Result<()>,
) -> Result<()> {
    stream(registry, actor, Right::Inspect, |snapshot| for_each_line(snapshot, prefix, visit))
}

pub(super) fn for_each_line(
    snapshot: &Snapshot,
    prefix: Prefix,
    mut visit: impl FnMut(LogLine) -> Result<()>,
) -> Result<()> {
    let mut records = records_of(snapshot)?;
    for window in numbers::windows(prefix) {
        for facts in records.number_facts(window)? {
            // Within a prefix on record, the ranges decide nothing.
            let Number { isbn, state, holder } =
                Number::of(&facts, Ranges::built_in(), &mut records)?;
            let book = facts.status.map(|_| snapshot.registration(isbn)).transpose()?.flatten();
            let product = book.map(|book| book.product).unwrap_or_default();
            let holder = holder.filter(|_| state != NumberState::Free).map(|it| it.name.clone());
            visit(LogLine {
                isbn,
                hyphenated: prefix.hyphenate(isbn),
                status: state.as_status(),
                state,
                title: Some(product.full_title()).filter(|title| !title.is_empty()),
                publisher: holder.or_else(|| product.publisher().map(str::to_owned)),
            })?;
        }
    }
    Ok(())
}

/// Each version of a number, oldest first, with who made it where the audit trail says.
pub fn versions(
    registry: &Registry,
    actor: Actor,
    isbn: Isbn,
) -> Result<(Vec<PastVersion>, Vec<Option<String>>)> {
    ask(registry, actor, Right::Inspect, |snapshot| {
        let versions = snapshot.history(isbn)?;
        let makers = versions.iter().map(|it| snapshot.maker_of(it)).collect::<Result<_>>()?;
        Ok((versions, makers))
    })
}
