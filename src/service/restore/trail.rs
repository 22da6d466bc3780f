//! Compares two registries by their audit trails.

use crate::model::error::Result;
use crate::registry::Snapshot;

/// The time of the last write that a backup has. Format 1 kept no trail of them.
pub fn last_write(snapshot: &Snapshot) -> Result<String> {
    let mut last =
        snapshot.outermost_event(true)?.map(|event| event.recorded_at).unwrap_or_default();
    snapshot.for_each_batch(|batch| {
        last = batch.imported_at.max(std::mem::take(&mut last));
        Ok(())
    })?;
    Ok(last)
}

pub fn trail(snapshot: &Snapshot) -> Result<Vec<[String; 3]>> {
    let mut trail = Vec::new();
    snapshot.for_each_event(|event| {
        trail.push(event.identity());
        Ok(())
    })?;
    Ok(trail)
}

/// Whether the backup has writes that the `replaced` registry lacks, and has the last word.
pub fn is_older(replaced: &Snapshot, backup: &Snapshot) -> Result<bool> {
    let (theirs, ours) = (trail(replaced)?, trail(backup)?);
    Ok(!theirs.starts_with(&ours)
        && (ours.starts_with(&theirs) || last_write(replaced)? < last_write(backup)?))
}

/// Whether each has writes that the other lacks, as after an earlier restore.
pub fn have_parted(replaced: &Snapshot, backup: &Snapshot) -> Result<bool> {
    Ok(!trail(replaced)?.starts_with(&trail(backup)?))
}
