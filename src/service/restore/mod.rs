//! Brings a backup back, without giving any number twice.

mod lost_work;
mod numbers;
mod trail;

use std::path::{Path, PathBuf};

use serde::Serialize;

use super::access::{Actor, Work};
use super::retirement::stated;
use super::upkeep;
use crate::files::permissions::is_same_file;
use crate::files::whole::Staging;
use crate::model::audit::{AuditAction, AuditEvent};
use crate::model::error::{Error, Failure, Refusal, Result};
use crate::model::options::Options;
use crate::model::portal::Submission;
use crate::registry::{Opening, Registry, Replaced, Snapshot};
use lost_work::LostBatch;
use numbers::{carry_numbers, carry_prefixes};
use trail::{have_parted, is_older, last_write};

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
    /// Those that were received or decided since, which stay as they then stood.
    pub submissions: Vec<Submission>,
    /// Every other write since that the restore has taken back.
    pub events: Vec<AuditEvent>,
    /// The time of a restore since the backup, whose own list of work is not repeated here.
    pub earlier_restore: Option<String>,
    /// The backup has work that the replaced registry lacked, which may be the work that is listed.
    pub backup_has_other_work: bool,
}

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
    let first = |it: &Snapshot| it.origin().ok().flatten();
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
    work.commit_because(AuditAction::Restore, name(backup), &reason)?;
    drop((copy, newer));
    // Closing the copy has moved its log into it, unless the disk was full.
    if crate::files::database::is_in_use(&staging.file()) {
        return Err(Failure::DiskFull.into());
    }
    restored.replaced =
        replaced.give_way_to(&staging.file(), &options.zone.stamp(options.now()))?;
    Ok(restored)
}

fn carry_over(newer: &Snapshot, work: &Work, reason: &str, options: &Options) -> Result<Restored> {
    let backup_has_other_work = have_parted(newer, work)?;
    let submissions = lost_work::submissions(newer, work)?;
    work.carry_over_from(newer)?;
    // One that was approved since must not wait again, or its books would get second numbers.
    submissions.iter().try_for_each(|it| work.carry_submission_from(newer, it.id))?;
    let prefixes = carry_prefixes(newer, work)?;
    let numbers = carry_numbers(newer, work, reason, options)?;
    let batches = lost_work::batches(newer, work)?;
    let mut events = lost_work::events(newer, work, &batches)?;
    let restores =
        events.extract_if(.., |event| event.known_action() == Some(AuditAction::Restore));
    let earlier_restore = restores.last().map(|event| event.recorded_at);
    Ok(Restored {
        numbers,
        prefixes,
        batches,
        submissions,
        events,
        earlier_restore,
        backup_has_other_work,
        ..Restored::default()
    })
}

/// The operator says that every number given since the backup has been entered again.
pub fn confirm(registry: &mut Registry, actor: Actor, reason: &str) -> Result<()> {
    let reason = stated(reason)?;
    let work = Work::begin(registry, actor)?;
    let since = work.numbers_unknown_since()?.ok_or(Refusal::NothingToConfirm)?;
    work.resume_numbering()?;
    work.commit_because(AuditAction::RestoreConfirm, since, &reason)
}
