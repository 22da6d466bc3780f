//! Gives out the next free numbers, and lists those of a block.

use std::ops::ControlFlow;

use super::access::{Actor, Right, Work, stream};
use super::publishers;
use crate::model::desk::LogLine;
use crate::model::error::{Refusal, Result};
use crate::model::isbn::Prefix;
use crate::registry::{Registry, Snapshot};

/// Reserves the next `count` free numbers, all or none: from the publisher's blocks, or with none
/// from the shared ones.
pub fn assign(
    registry: &mut Registry,
    actor: Actor,
    publisher: u64,
    count: u64,
) -> Result<Vec<LogLine>> {
    let work = Work::begin(registry, actor)?;
    let name = publishers::existing(&work, publisher)?.name;
    let own = work.prefixes_of(Some(publisher))?;
    let prefixes = if own.is_empty() { work.prefixes_of(None)? } else { own };
    if prefixes.is_empty() {
        return Err(Refusal::NoBlock { name }.into());
    }
    let chosen = first_free(&work, &prefixes, count)?;
    if (chosen.len() as u64) < count {
        return Err(Refusal::NumbersShort { wanted: count, free: chosen.len() as u64 }.into());
    }
    chosen.iter().try_for_each(|line| work.reserve(line.isbn, publisher))?;
    work.commit("assign", publisher)?;
    Ok(chosen)
}

/// Visits every number of `prefix` in order.
pub fn logbook(
    registry: &Registry,
    actor: Actor,
    prefix: Prefix,
    mut visit: impl FnMut(LogLine) -> Result<()>,
) -> Result<()> {
    stream(registry, actor, Right::Inspect, |snapshot| {
        snapshot.for_each_number(prefix, |line| visit(line).map(ControlFlow::Continue))
    })
}

fn first_free(snapshot: &Snapshot, prefixes: &[Prefix], count: u64) -> Result<Vec<LogLine>> {
    let mut free = Vec::new();
    for &prefix in prefixes {
        snapshot.for_each_number(prefix, |line| {
            if free.len() as u64 == count {
                return Ok(ControlFlow::Break(()));
            }
            if line.status == LogLine::FREE {
                free.push(line);
            }
            Ok(ControlFlow::Continue(()))
        })?;
    }
    Ok(free)
}
