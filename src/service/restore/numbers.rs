//! Keeps taken every number and prefix that was given since the backup.

use crate::ledger::numbers::{self, Number};
use crate::model::desk::Event;
use crate::model::error::{Error, Result};
use crate::model::number::{Mark, NumberState};
use crate::model::options::Options;
use crate::registry::Snapshot;
use crate::service::access::Work;
use crate::service::judging::records_of;
use crate::service::prefixes;

/// Each prefix stays with whoever has it now, because that publisher is printing its numbers.
pub fn carry_prefixes(newer: &Snapshot, work: &Work) -> Result<u64> {
    let mut count = 0;
    for prefix in newer.prefixes()? {
        let holder = prefixes::holder_of(newer, prefix)?;
        if !prefixes::is_held_by(work, prefix, holder)? {
            count += 1;
            let is_owned = work.overlapping(prefix)? == Some(prefix)
                && prefixes::holder_of(work, prefix)?.is_some();
            match holder.filter(|_| is_owned) {
                Some(buyer) => work.transfer_prefix(prefix, buyer)?,
                None => {
                    while let Some(withdrawn_since) = work.overlapping(prefix)? {
                        work.withdraw_prefix(withdrawn_since)?;
                    }
                    work.add_prefix(prefix, holder, Event::ADDED)?;
                }
            }
        }
        newer.used_to(prefix)?.map(|last| work.mark_used(prefix, last)).transpose()?;
    }
    Ok(count)
}

/// A number that is taken now and was free then is reserved again, or else marked as used, so that
/// its own book can still be registered under it.
pub fn carry_numbers(
    newer: &Snapshot,
    work: &Work,
    reason: &str,
    options: &Options,
) -> Result<u64> {
    let is_open = |state| matches!(state, NumberState::Free | NumberState::Unallocated);
    let mut records = records_of(newer)?;
    let mut count = 0;
    newer.for_each_known_number(|isbn| {
        let facts = |snapshot: &Snapshot| {
            Ok::<_, Error>(snapshot.number_facts(isbn.stem()..=isbn.stem())?.pop())
        };
        // A claim ends with its submission, which may have been approved since.
        let was_open = facts(work)?.is_some_and(|it| {
            matches!(numbers::state(&it), NumberState::Free | NumberState::Claimed)
        });
        let Some(now) = was_open.then(|| facts(newer)).transpose()?.flatten() else {
            return Ok(());
        };
        let Number { state, holder, .. } = Number::of(&now, &options.ranges, &mut records)?;
        if is_open(state)
            || (state == NumberState::Claimed
                && facts(work)?.is_some_and(|it| it.claimed_by.is_some()))
        {
            return Ok(());
        }
        count += 1;
        now.reserved_for.map(|publisher| work.reserve(isbn, publisher)).transpose()?;
        if state != NumberState::Reserved {
            work.add_mark(isbn, Mark::Used { by: holder.map(|it| it.id) }, None, Some(reason))?;
        }
        Ok(())
    })?;
    Ok(count)
}
