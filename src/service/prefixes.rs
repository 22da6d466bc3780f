//! Gives out, records and transfers the blocks of numbers that publishers hold.

use super::access::{Actor, Right, Work, ask};
use super::publishers;
use crate::model::desk::{Block, Event};
use crate::model::error::{Refusal, Result};
use crate::model::isbn::{Prefix, Ranges};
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
    publishers::existing(&work, publisher)?;
    let prefix = lowest_untouched(&work, group, titles, ranges)?;
    work.add_prefix(prefix, Some(publisher), Event::ALLOCATED)?;
    finish(work, "prefix allocate", prefix)
}

/// Records a prefix that is already in use: a publisher's, or with none a shared block.
pub fn add(
    registry: &mut Registry,
    actor: Actor,
    text: &str,
    publisher: Option<u64>,
    ranges: &Ranges,
) -> Result<Block> {
    let work = Work::begin(registry, actor)?;
    let prefix = record(&work, text, publisher, ranges)?;
    finish(work, "prefix add", prefix)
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
    let buyer = publishers::existing(&work, publisher)?;
    match work.block(prefix)?.publisher {
        None => Err(Refusal::PrefixShared { prefix: prefix.to_string() }.into()),
        Some(holder) if holder == buyer.id => {
            Err(Refusal::PrefixAlreadyOwned { prefix: prefix.to_string(), owner: buyer.name }
                .into())
        }
        Some(_) => {
            work.transfer_prefix(prefix, buyer.id)?;
            finish(work, "prefix transfer", prefix)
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
        prefixes.into_iter().map(|prefix| snapshot.block(prefix)).collect()
    })
}

pub fn show(registry: &Registry, actor: Actor, text: &str) -> Result<Block> {
    ask(registry, actor, Right::Inspect, |snapshot| snapshot.block(recorded(snapshot, text)?))
}

fn finish(work: Work, action: &str, prefix: Prefix) -> Result<Block> {
    let block = work.block(prefix)?;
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
    for prefix in large_enough.flat_map(|size| found.prefixes_of_size(size)) {
        if snapshot.overlapping(prefix)?.is_none() && !snapshot.is_touched(prefix)? {
            return Ok(prefix);
        }
    }
    Err(Refusal::GroupFull { group, titles }.into())
}

pub(super) fn record(
    work: &Work,
    text: &str,
    publisher: Option<u64>,
    ranges: &Ranges,
) -> Result<Prefix> {
    if let Some(id) = publisher {
        publishers::existing(work, id)?;
    }
    let prefix = ranges.prefix_named(text).map_err(|nearest| match nearest {
        Some(nearest) => {
            Refusal::PrefixMisdivided { prefix: text.to_owned(), nearest: nearest.to_string() }
        }
        None => Refusal::PrefixUndefined { prefix: text.to_owned() },
    })?;
    if let Some(taken) = work.overlapping(prefix)? {
        let taken = match work.block(taken)?.publisher_name {
            Some(holder) => format!("{taken} ({holder})"),
            None => taken.to_string(),
        };
        return Err(Refusal::PrefixTaken { prefix: prefix.to_string(), taken }.into());
    }
    work.add_prefix(prefix, publisher, Event::ADDED)?;
    Ok(prefix)
}

/// The prefix on record that `text` names. The ranges are not asked, because they may have changed
/// since.
fn recorded(snapshot: &Snapshot, text: &str) -> Result<Prefix> {
    let found =
        Prefix::stems_of(text).map(|stems| snapshot.prefix_with_stems(stems)).transpose()?;
    Ok(found.flatten().ok_or_else(|| Refusal::PrefixUnrecorded { prefix: text.to_owned() })?)
}
