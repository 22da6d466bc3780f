//! Checks the registry for damage, and copies it.

use std::path::Path;

use super::access::{Actor, Right, ask, retry_if_changed};
use crate::model::error::{Failure, Result};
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

/// Writes a consistent copy to `path`, whole or not at all. It never replaces a file.
pub fn back_up(registry: &Registry, actor: Actor, path: &Path) -> Result<()> {
    actor.require(Right::Inspect)?;
    retry_if_changed(|| registry.back_up(path))
}
