//! Gives out, records and transfers the blocks of numbers that publishers hold.

use super::access::{Actor, Right, Work, ask};
use super::judging::records_of;
use super::publishers;
use super::retirement::stated;
use crate::ledger::numbers;
use crate::model::audit::AuditAction;
use crate::model::desk::{Block, Event};
use crate::model::error::{Refusal, Result};
use crate::model::isbn::{Isbn, Prefix, Ranges};
use crate::model::number::{Mark, NumberState};
use crate::model::options::Options;
use crate::registry::{Registry, Snapshot};

/// Gives `publisher` the lowest untouched prefix of the smallest size that holds `titles`.
pub fn allocate(
    registry: &mut Registry,
    actor: Actor,
    publisher: u64,
    group: &str,
    titles: u64,
    ranges: &Ranges,
) -> Result<Block> {
    let work = Work::begin(registry, actor)?;
    let prefix = allocate_in(&work, publisher, group, titles, ranges)?;
    finish(work, AuditAction::PrefixAllocate, prefix)
}

pub(super) fn allocate_in(
    work: &Work,
    publisher: u64,
    group: &str,
    titles: u64,
    ranges: &Ranges,
) -> Result<Prefix> {
    work.require_known_numbers()?;
    let publisher = publishers::open(work, publisher)?.id;
    let prefix = lowest_untouched(work, group, titles, ranges)?;
    work.add_prefix(prefix, Some(publisher), Event::ALLOCATED)?;
    Ok(prefix)
}

/// Records a prefix that is already in use: a publisher's, or with none a shared block.
pub fn add(
    registry: &mut Registry,
    actor: Actor,
    text: &str,
    publisher: Option<u64>,
    used_to: Option<&str>,
    ranges: &Ranges,
) -> Result<Block> {
    let work = Work::begin(registry, actor)?;
    let prefix = defined(text, ranges)?;
    // With a last number, the prefix of the same holder may be on record already.
    if used_to.is_none() || !is_held_by(&work, prefix, publisher)? {
        let holder = publisher.map(|id| publishers::existing(&work, id)).transpose()?;
        record(&work, prefix, holder.map(|it| it.id))?;
    }
    used_to.map(|last| mark_used(&work, &[prefix], last)).transpose()?;
    finish(work, AuditAction::PrefixAdd, prefix)
}

/// Takes a prefix that was recorded by mistake off the record, and gives it as it was.
pub fn withdraw(registry: &mut Registry, actor: Actor, text: &str, reason: &str) -> Result<Block> {
    let reason = stated(reason)?;
    let work = Work::begin(registry, actor)?;
    let prefix = recorded(&work, text)?;
    // What was only used stays used, whoever has the prefix next.
    let is_given = |state| {
        matches!(state, NumberState::Reserved | NumberState::Registered | NumberState::Retired)
    };
    if numbers::has_number(prefix, is_given, &mut records_of(&work)?)? {
        return Err(Refusal::PrefixInUse { prefix: prefix.to_string() }.into());
    }
    let block = block(&work, prefix)?;
    work.withdraw_prefix(prefix)?;
    work.commit_because(AuditAction::PrefixWithdraw, prefix, &reason)?;
    Ok(block)
}

/// Records a takeover. The numbers reserved in the block go with it.
pub fn transfer(
    registry: &mut Registry,
    actor: Actor,
    text: &str,
    publisher: u64,
) -> Result<Block> {
    let work = Work::begin(registry, actor)?;
    let prefix = recorded(&work, text)?;
    let buyer = publishers::open(&work, publisher)?;
    match holder_of(&work, prefix)? {
        None => Err(Refusal::PrefixShared { prefix: prefix.to_string() }.into()),
        Some(holder) if holder == buyer.id => {
            Err(Refusal::PrefixAlreadyOwned { prefix: prefix.to_string(), owner: buyer.name }
                .into())
        }
        Some(_) => {
            work.transfer_prefix(prefix, buyer.id)?;
            finish(work, AuditAction::PrefixTransfer, prefix)
        }
    }
}

/// The blocks of one publisher, or all, in the order of their numbers.
pub fn list(registry: &Registry, actor: Actor, publisher: Option<u64>) -> Result<Vec<Block>> {
    ask(registry, actor, Right::Inspect, |snapshot| {
        let prefixes = match publisher {
            Some(id) => snapshot.prefixes_of(Some(publishers::existing(snapshot, id)?.id))?,
            None => snapshot.prefixes()?,
        };
        prefixes.into_iter().map(|prefix| block(snapshot, prefix)).collect()
    })
}

/// The blocks from which single numbers are given.
pub fn shared(registry: &Registry, actor: Actor) -> Result<Vec<Block>> {
    ask(registry, actor, Right::Inspect, |snapshot| {
        snapshot.prefixes_of(None)?.into_iter().map(|prefix| block(snapshot, prefix)).collect()
    })
}

pub fn show(registry: &Registry, actor: Actor, text: &str) -> Result<Block> {
    ask(registry, actor, Right::Inspect, |snapshot| block(snapshot, recorded(snapshot, text)?))
}

pub(super) fn block(snapshot: &Snapshot, prefix: Prefix) -> Result<Block> {
    numbers::block(&snapshot.prefix_facts(prefix)?, &mut records_of(snapshot)?)
}

/// None for a shared block.
pub(super) fn holder_of(snapshot: &Snapshot, prefix: Prefix) -> Result<Option<u64>> {
    Ok(snapshot.prefix_facts(prefix)?.holder.map(|holder| holder.id))
}

fn finish(work: Work, action: AuditAction, prefix: Prefix) -> Result<Block> {
    let block = block(&work, prefix)?;
    work.commit(action, prefix)?;
    Ok(block)
}

fn lowest_untouched(
    snapshot: &Snapshot,
    group: &str,
    titles: u64,
    ranges: &Ranges,
) -> Result<Prefix> {
    let found = ranges
        .group_named(group)
        .ok_or_else(|| Refusal::GroupUndefined { group: group.to_owned() })?;
    let group = found.prefix.to_string();
    let sizes = found.block_sizes();
    let largest = sizes.last().copied().unwrap_or(0);
    if titles > largest {
        return Err(Refusal::BlockTooSmall { group, titles, largest }.into());
    }
    let large_enough = sizes.into_iter().filter(|&size| size >= titles);
    let mut records = records_of(snapshot)?;
    for prefix in large_enough.flat_map(|size| found.prefixes_of_size(size)) {
        if snapshot.overlapping(prefix)?.is_none()
            && !numbers::has_number(prefix, |state| state != NumberState::Free, &mut records)?
        {
            return Ok(prefix);
        }
    }
    Err(Refusal::GroupFull { group, titles }.into())
}

/// The prefix that `text` names, with or without the 978 that old registers lack.
pub fn defined(text: &str, ranges: &Ranges) -> Result<Prefix> {
    let has_ean = text.trim_start().starts_with("978") || text.trim_start().starts_with("979");
    let whole = if has_ean { text.to_owned() } else { format!("978-{text}") };
    Ok(ranges.prefix_named(&whole).map_err(|nearest| match nearest {
        Some(nearest) => {
            Refusal::PrefixMisdivided { prefix: text.to_owned(), nearest: nearest.to_string() }
        }
        None => Refusal::PrefixUndefined { prefix: text.to_owned() },
    })?)
}

pub(super) fn is_held_by(
    snapshot: &Snapshot,
    prefix: Prefix,
    publisher: Option<u64>,
) -> Result<bool> {
    Ok(snapshot.overlapping(prefix)? == Some(prefix) && holder_of(snapshot, prefix)? == publisher)
}

/// Notes that the one of `prefixes` which has the number `last` was used that far.
pub(super) fn mark_used(work: &Work, prefixes: &[Prefix], last: &str) -> Result<()> {
    let holding =
        |isbn: Isbn| Some((*prefixes.iter().find(|it| it.stems().contains(&isbn.stem()))?, isbn));
    let (prefix, isbn) = last.parse().ok().and_then(holding).ok_or_else(|| {
        let prefix = prefixes.iter().map(Prefix::to_string).collect::<Vec<_>>().join(", ");
        Refusal::NumberOutside { isbn: last.to_owned(), prefix }
    })?;
    // A number that was freed earlier is used again if the range now grows over it.
    for window in numbers::windows(prefix).take_while(|it| *it.start() <= isbn.stem()) {
        for facts in work.number_facts(window)? {
            if facts.mark == Some(Mark::Freed) && !facts.is_used_before && facts.isbn <= isbn {
                work.add_mark(facts.isbn, Mark::Used { by: None }, None, None)?;
            }
        }
    }
    work.mark_used(prefix, isbn)
}

pub(super) fn record(work: &Work, prefix: Prefix, publisher: Option<u64>) -> Result<()> {
    if let Some(taken) = work.overlapping(prefix)? {
        let taken = match work.prefix_facts(taken)?.holder {
            Some(holder) => format!("{taken} ({})", holder.name),
            None => taken.to_string(),
        };
        return Err(Refusal::PrefixTaken { prefix: prefix.to_string(), taken }.into());
    }
    work.add_prefix(prefix, publisher, Event::ADDED)
}

/// The prefix on record that `text` names. The ranges are not asked, because they may have changed
/// since.
pub(super) fn recorded(snapshot: &Snapshot, text: &str) -> Result<Prefix> {
    let found =
        Prefix::stems_of(text).map(|stems| snapshot.prefix_with_stems(stems)).transpose()?;
    Ok(found.flatten().ok_or_else(|| Refusal::PrefixUnrecorded { prefix: text.to_owned() })?)
}

/// As [`allocate`], but only within a group that the agency serves.
pub fn allocate_if_served(
    registry: &mut Registry,
    actor: Actor,
    publisher: u64,
    group: &str,
    titles: u64,
    options: &Options,
) -> Result<Block> {
    let work = Work::begin(registry, actor)?;
    let prefix = allocate_served_in(&work, publisher, group, titles, options)?;
    finish(work, AuditAction::PrefixAllocate, prefix)
}

pub(super) fn allocate_served_in(
    work: &Work,
    publisher: u64,
    group: &str,
    titles: u64,
    options: &Options,
) -> Result<Prefix> {
    served(allocate_in(work, publisher, group, titles, &options.ranges)?, options)
}

/// As [`add`] for a publisher, but only within a group that the agency serves.
pub fn add_if_served(
    registry: &mut Registry,
    actor: Actor,
    text: &str,
    publisher: Option<u64>,
    used_to: Option<&str>,
    options: &Options,
) -> Result<Block> {
    served(defined(text, &options.ranges)?, options)?;
    add(registry, actor, text, publisher, used_to, &options.ranges)
}

fn served(prefix: Prefix, options: &Options) -> Result<Prefix> {
    if !options.agency.serves(*prefix.stems().start()) {
        let (group, own) = (prefix.group().to_string(), options.agency.listed_groups());
        return Err(Refusal::GroupNotServed { group, own }.into());
    }
    Ok(prefix)
}
