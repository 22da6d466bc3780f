//! Brings a backup back, without giving any number twice.

use std::path::{Path, PathBuf};

use serde::Serialize;

use super::access::{Actor, Work};
use super::judging::{FeedReport, records_of};
use super::retirement::stated;
use super::{prefixes, upkeep};
use crate::files::permissions::is_same_file;
use crate::files::whole::Staging;
use crate::ledger::numbers::{self, Number};
use crate::model::desk::Event;
use crate::model::error::{Error, Failure, Refusal, Result};
use crate::model::number::{Mark, NumberState};
use crate::model::options::Options;
use crate::model::portal::{AuditEvent, Submission};
use crate::registry::{Filter, Opening, Registry, Replaced, Snapshot};

/// What a restore kept, and what has to be done again.
#[derive(Debug, Default, Serialize)]
pub struct Restored {
    /// Where the replaced registry is now.
    pub replaced: Option<PathBuf>,
    /// Those given since the backup, which stay taken.
    pub numbers: u64,
    pub prefixes: u64,
    /// Present if the replaced registry could not be read whole, or was older than the backup.
    pub unknown_since: Option<String>,
    pub replaced_was_older: bool,
    pub batches: Vec<LostBatch>,
    /// Those that were received or decided since, as they then stood.
    pub submissions: Vec<Submission>,
    /// Every other write since that the restore has taken back.
    pub events: Vec<AuditEvent>,
}

#[derive(Debug, Serialize)]
pub struct LostBatch {
    pub batch: u64,
    pub imported_at: String,
    pub file: String,
    pub publisher: Option<u64>,
    pub accepted: u64,
}

/// The writes that are carried over, are listed as batches and submissions, or need no repeating.
const ACCOUNTED_FOR: [&str; 19] = [
    "account disable",
    "account email",
    "assign",
    "import",
    "inbox",
    "mail retry",
    "password",
    "password forgotten",
    "prefix add",
    "prefix allocate",
    "prefix transfer",
    "publisher add",
    "publisher load",
    "restore",
    "restore confirm",
    "submission approve",
    "submission return",
    "submit",
    "token revoke",
];

pub fn restore(
    registry: &Path,
    actor: Actor,
    backup: &Path,
    reason: &str,
    options: &Options,
) -> Result<Restored> {
    let reason = stated(reason)?;
    let name = |path: &Path| path.display().to_string();
    if actor != Actor::Operator {
        return Err(Refusal::NotPermitted.into());
    }
    if is_same_file(backup, registry) {
        return Err(Failure::OutputIsInput { path: name(backup) }.into());
    }
    backup.metadata().map_err(|error| Error::reading(backup, &error))?;
    if !upkeep::verify(backup, actor)?.is_empty() {
        return Err(Refusal::BackupDamaged { path: name(backup) }.into());
    }
    let replaced = Replaced::seize(registry)?;
    let staging =
        Staging::beside(replaced.path()).map_err(|error| Error::writing(registry, &error))?;
    upkeep::back_up(&Registry::open_read_only(backup)?, actor, &staging.file())?;
    let copy = Registry::open_for_writing(&staging.file(), Opening::default(), || (), |_| ())?;

    let newer = replaced.snapshot();
    let mut work = Work::begin(&copy, actor)?;
    let first = |it: &Snapshot| it.outermost_event(false).ok().flatten().map(identity);
    if first(&work).zip(newer.as_ref().and_then(first)).is_some_and(|(ours, theirs)| ours != theirs)
    {
        return Err(
            Refusal::BackupOfAnother { path: name(backup), registry: name(registry) }.into()
        );
    }
    // A copy on a spare machine, say, knows nothing of what came after the backup.
    let was_older = newer.as_ref().is_some_and(|it| is_older(it, &work).unwrap_or(false));
    let newer = newer.filter(|_| !was_older);
    let is_intact = newer.as_ref().is_some_and(Snapshot::is_intact);
    let carried = match newer.as_ref().map(|newer| carry_over(newer, &work, &reason, options)) {
        // With the replaced registry in order, the fault is the copy's or the disk's.
        Some(Err(error)) if is_intact => return Err(error),
        Some(Ok(restored)) => Some(restored),
        _ => None,
    };
    if carried.is_none() {
        drop(work);
        work = Work::begin(&copy, actor)?;
    }
    let mut restored = Restored { replaced_was_older: was_older, ..carried.unwrap_or_default() };
    if !is_intact {
        work.suspend_numbering(&last_write(&work)?)?;
    }
    restored.unknown_since = work.numbers_unknown_since()?;
    work.commit_because("restore", name(backup), &reason)?;
    drop((copy, newer));
    // Closing the copy has moved its log into it, unless the disk was full.
    if crate::files::database::is_in_use(&staging.file()) {
        return Err(Failure::DiskFull.into());
    }
    restored.replaced =
        replaced.give_way_to(&staging.file(), &options.zone.stamp(options.now()))?;
    Ok(restored)
}

/// The time of the last write that a backup has. Format 1 kept no trail of them.
fn last_write(snapshot: &Snapshot) -> Result<String> {
    let mut last =
        snapshot.outermost_event(true)?.map(|event| event.recorded_at).unwrap_or_default();
    snapshot.for_each_batch(|batch| {
        last = batch.imported_at.max(std::mem::take(&mut last));
        Ok(())
    })?;
    Ok(last)
}

/// After a restore, two registries of one agency have different events under the same id.
fn identity(event: AuditEvent) -> [String; 3] {
    [event.recorded_at, event.action, event.subject]
}

fn trail(snapshot: &Snapshot) -> Result<Vec<[String; 3]>> {
    let mut trail = Vec::new();
    snapshot.for_each_event(|event| {
        trail.push(identity(event));
        Ok(())
    })?;
    Ok(trail)
}

/// Whether the backup has writes that the `replaced` registry lacks, and has the last word.
fn is_older(replaced: &Snapshot, backup: &Snapshot) -> Result<bool> {
    let (theirs, ours) = (trail(replaced)?, trail(backup)?);
    Ok(!theirs.starts_with(&ours)
        && (ours.starts_with(&theirs) || last_write(replaced)? < last_write(backup)?))
}

fn carry_over(newer: &Snapshot, work: &Work, reason: &str, options: &Options) -> Result<Restored> {
    let lost = lost_work(newer, work)?;
    work.carry_over_from(newer)?;
    let prefixes = carry_prefixes(newer, work)?;
    Ok(Restored { prefixes, numbers: carry_numbers(newer, work, reason, options)?, ..lost })
}

/// Each prefix stays with whoever has it now, because that publisher is printing its numbers.
fn carry_prefixes(newer: &Snapshot, work: &Work) -> Result<u64> {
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
fn carry_numbers(newer: &Snapshot, work: &Work, reason: &str, options: &Options) -> Result<u64> {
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

fn lost_work(newer: &Snapshot, backup: &Snapshot) -> Result<Restored> {
    let mut lost = Restored::default();
    newer.for_each_batch(|stored| {
        if backup.batch(stored.id)?.is_none_or(|known| known.imported_at != stored.imported_at) {
            let report = FeedReport::from_outline(&stored.outline, Some(stored.id))?;
            lost.batches.push(LostBatch {
                batch: stored.id,
                imported_at: stored.imported_at,
                accepted: report.summary().accepted,
                file: report.about.file,
                publisher: stored.publisher,
            });
        }
        Ok(())
    })?;
    for now in newer.submissions(Filter::default())? {
        let then = backup.submission(now.id)?;
        if then
            .is_none_or(|then| (then.status, &then.received_at) != (now.status, &now.received_at))
        {
            lost.submissions.push(now);
        }
    }
    let shared = trail(newer)?.into_iter().zip(trail(backup)?).take_while(|(a, b)| a == b).count();
    let mut seen = 0;
    newer.for_each_event(|event| {
        seen += 1;
        if seen > shared && !ACCOUNTED_FOR.contains(&event.action.as_str()) {
            lost.events.push(event);
        }
        Ok(())
    })?;
    Ok(lost)
}

/// The operator says that every number given since the backup has been entered again.
pub fn confirm(registry: &mut Registry, actor: Actor, reason: &str) -> Result<()> {
    let reason = stated(reason)?;
    let work = Work::begin(registry, actor)?;
    let since = work.numbers_unknown_since()?.ok_or(Refusal::NothingToConfirm)?;
    work.resume_numbering()?;
    work.commit_because("restore confirm", since, &reason)
}
