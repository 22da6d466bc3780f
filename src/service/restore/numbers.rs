//! Keeps taken every number and prefix that was given since the backup.

use crate::ledger::numbers::{self, Number};
use crate::model::desk::Event;
use crate::model::error::{Error, Result};
use crate::model::number::{Mark, NumberFacts, NumberState};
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

/// A number that was reserved since is reserved again. One that has gone any further is marked as
/// used, so that only its own book can be registered under it.
pub fn carry_numbers(
    newer: &Snapshot,
    work: &Work,
    reason: &str,
    options: &Options,
) -> Result<u64> {
    let mut records = records_of(newer)?;
    let mut count = 0;
    newer.for_each_known_number(|isbn| {
        let facts = |snapshot: &Snapshot| {
            Ok::<_, Error>(snapshot.number_facts(isbn.stem()..=isbn.stem())?.pop())
        };
        let Some(then) = facts(work)?.filter(could_be_given) else { return Ok(()) };
        let Some(now) = facts(newer)? else { return Ok(()) };
        let Number { state, holder, .. } = Number::of(&now, &options.ranges, &mut records)?;
        let is_open = matches!(state, NumberState::Free | NumberState::Unallocated);
        if is_open || state == numbers::state(&then) {
            return Ok(());
        }
        count += 1;
        if let (None, Some(publisher)) = (then.reserved_for, now.reserved_for) {
            work.reserve(isbn, publisher)?;
        }
        if state != NumberState::Reserved {
            work.add_mark(isbn, Mark::Used { by: holder.map(|it| it.id) }, None, Some(reason))?;
        }
        Ok(())
    })?;
    Ok(count)
}

/// A claim ends with its submission, and a self-publisher's next book takes a reserved number.
fn could_be_given(facts: &NumberFacts) -> bool {
    matches!(
        numbers::state(facts),
        NumberState::Free | NumberState::Claimed | NumberState::Reserved
    )
}
