//! Checks the registry for damage, and copies it.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use super::access::{Actor, Right, ask, retry_if_changed};
use crate::files::whole::{Staging, sync_folder_of};
use crate::model::error::{Error, Failure, Refusal, Result};
use crate::model::isbn::Isbn;
use crate::model::options::Options;
use crate::model::text::is_digits;
pub use crate::registry::Damage;
use crate::registry::Registry;

/// Everything that is wrong with the registry at `path`.
pub fn verify(path: &Path, actor: Actor) -> Result<Vec<Damage>> {
    let found = Registry::open_read_only(path)
        .and_then(|registry| ask(&registry, actor, Right::Inspect, |snapshot| snapshot.verify()));
    found.or_else(|error| match error.failure() {
        // Too damaged to open is an answer too.
        Some(Failure::RegistryDamaged { cause }) => {
            Ok(vec![Damage { check: "file", detail: cause.clone() }])
        }
        _ => Err(error),
    })
}

/// A dated copy, and the older ones that made way for it.
#[derive(serde::Serialize)]
pub struct Rotated {
    pub file: PathBuf,
    pub removed: Vec<PathBuf>,
}

/// Makes a dated copy in `folder` and verifies it. Only then are the oldest such copies removed,
/// until as many remain as are to be kept.
pub fn back_up_into(
    registry: &Registry,
    actor: Actor,
    folder: &Path,
    keep: Option<NonZeroUsize>,
    options: &Options,
) -> Result<Rotated> {
    let unwritable = |error| Error::writing(folder, &error);
    std::fs::create_dir_all(folder).map_err(unwritable)?;
    let start = format!("{}-", registry.path().file_stem().unwrap_or_default().display());
    let mut copies = Vec::new();
    for entry in folder.read_dir().map_err(unwritable)? {
        let path = entry.map_err(unwritable)?.path();
        copies.extend(place_among_copies(&path, &start).map(|place| (place, path)));
    }
    copies.sort();
    let stamp = options.zone.stamp(options.now());
    let in_this_second =
        copies.iter().filter(|((known, _), _)| *known == stamp).map(|((_, count), _)| count).max();
    let count =
        in_this_second.map(|count| format!(".{}", count.saturating_add(1))).unwrap_or_default();
    let file = folder.join(format!("{start}{stamp}{count}.sqlite"));

    let staging = Staging::beside(&file).map_err(unwritable)?;
    back_up(registry, actor, &staging.file())?;
    if !verify(&staging.file(), actor)?.is_empty() {
        return Err(Refusal::BackupDamaged { path: registry.path().display().to_string() }.into());
    }
    std::fs::rename(staging.file(), &file)
        .and_then(|()| sync_folder_of(&file))
        .map_err(unwritable)?;
    let Some(keep) = keep else { return Ok(Rotated { file, removed: Vec::new() }) };
    // Another registry of the same name may keep its copies here too.
    let origin = origin_of(&file)?;
    copies.retain(|(_, path)| origin_of(path).is_ok_and(|it| it == origin));
    copies.truncate(copies.len().saturating_sub(keep.get() - 1));
    let removed: Vec<_> = copies.into_iter().map(|(_, path)| path).collect();
    for old in &removed {
        match std::fs::remove_file(old) {
            // Another backup may have removed it meanwhile.
            Err(error) if error.kind() != std::io::ErrorKind::NotFound => {
                return Err(Error::writing(old, &error));
            }
            _ => {}
        }
    }
    Ok(Rotated { file, removed })
}

fn origin_of(path: &Path) -> Result<Option<[String; 3]>> {
    ask(&Registry::open_read_only(path)?, Actor::Operator, Right::Inspect, |it| it.origin())
}

/// Its time and its count within that second, if `path` is named as a dated copy is.
fn place_among_copies(path: &Path, start: &str) -> Option<(String, u32)> {
    let middle = path.file_name()?.to_str()?.strip_prefix(start)?.strip_suffix(".sqlite")?;
    let (stamp, count) = middle.split_once('.').unwrap_or((middle, "1"));
    let has_shape = stamp
        .split('-')
        .map(|part| is_digits(part).then_some(part.len()))
        .eq([4, 2, 2, 6].map(Some));
    has_shape.then_some((stamp.to_owned(), count.parse().ok()?))
}

/// Fails unless the registry can be opened and read.
pub fn probe(path: &Path) -> Result<()> {
    let registry = Registry::open_read_only(path)?;
    ask(&registry, Actor::Visitor, Right::Consult, |snapshot| {
        snapshot.outermost_event(true).and(snapshot.entry(Isbn::LOWEST)).map(drop)
    })
}

/// Writes a consistent copy to `path`, whole or not at all. It never replaces a file.
pub fn back_up(registry: &Registry, actor: Actor, path: &Path) -> Result<()> {
    actor.require(Right::Inspect)?;
    retry_if_changed(|| registry.back_up(path))
}
