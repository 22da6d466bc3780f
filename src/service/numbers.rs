//! Gives out the next free numbers, and lists those of a block.

use std::ops::ControlFlow;

use super::access::{Actor, Right, Work, stream};
use super::{prefixes, publishers};
use crate::model::desk::LogLine;
use crate::model::error::{Refusal, Result};
use crate::model::isbn::Prefix;
use crate::registry::Registry;

/// Reserves the next `count` free numbers, all or none: from one `prefix`, or from the publisher's blocks, or with none
/// from the shared ones.
pub fn assign(
    registry: &mut Registry,
    actor: Actor,
    publisher: u64,
    count: u64,
    prefix: Option<&str>,
) -> Result<Vec<LogLine>> {
    let work = Work::begin(registry, actor)?;
    let chosen = assign_in(&work, publisher, count, prefix)?;
    work.commit("assign", publisher)?;
    Ok(chosen)
}

pub(super) fn assign_in(
    work: &Work,
    publisher: u64,
    count: u64,
    prefix: Option<&str>,
) -> Result<Vec<LogLine>> {
    let publisher = publishers::existing(work, publisher)?;
    let prefixes = match prefix.map(|text| prefixes::recorded(work, text)).transpose()? {
        Some(prefix)
            if work.block(prefix)?.publisher.is_none_or(|holder| holder == publisher.id) =>
        {
            vec![prefix]
        }
        Some(prefix) => {
            return Err(Refusal::PrefixNotTheirs {
                prefix: prefix.to_string(),
                name: publisher.name,
            }
            .into());
        }
        None => work.prefixes_for(publisher.id)?,
    };
    if prefixes.is_empty() {
        return Err(Refusal::NoBlock { name: publisher.name }.into());
    }
    let publisher = publisher.id;
    let chosen = work.first_free(&prefixes, count)?;
    if (chosen.len() as u64) < count {
        return Err(Refusal::NumbersShort { wanted: count, free: chosen.len() as u64 }.into());
    }
    chosen.iter().try_for_each(|line| work.reserve(line.isbn, publisher))?;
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
