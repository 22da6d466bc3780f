//! Reading as a guest: an account that must not make the registry's side files, because it cannot
//! or because they would be its own and lock the owner out.
//!
//! SQLite locks a database in WAL mode through those files (<https://sqlite.org/wal.html#readonly>).
//! While they exist, a guest takes the same locks as anyone. When they do not, nobody is using the
//! registry and the file is whole, but nothing can keep a writer from starting. So the guest reads
//! under a [`Watch`], and nothing that it read counts until the file is seen to be unchanged.

use std::path::{Path, PathBuf};
use std::time::{Duration, SystemTime};

use rusqlite::Connection;

use super::connect;
use crate::files::database::{JOURNAL, LOG, LOG_INDEX, side_file};
use crate::model::error::{Error, Failure, Result};

/// The side files come and go one at a time, as the first program arrives and the last leaves.
const ATTEMPTS: u32 = 20;
const BETWEEN_ATTEMPTS: Duration = Duration::from_millis(25);

/// A connection for one transaction, and a watch if it has no locks.
pub fn connect(path: &Path) -> Result<(Connection, Option<Watch>)> {
    let mut attempts_left = ATTEMPTS;
    loop {
        if let Some(watch) = Watch::start(path)? {
            let connection = connect::open_read_only(path, "immutable").and_then(connect::touch);
            return match connection {
                Ok(connection) => Ok((connection, Some(watch))),
                Err(error) => watch.confirm().and(Err(connect::explain(error, path))),
            };
        }
        match connect::open_read_only(path, "readonly_shm").and_then(connect::touch) {
            Err(error) if connect::is_denied(&error) && attempts_left > 0 => attempts_left -= 1,
            result => return Ok((result.map_err(|error| connect::explain(error, path))?, None)),
        }
        std::thread::sleep(BETWEEN_ATTEMPTS);
    }
}

/// Tells whether a registry that nobody was using has been written since.
pub struct Watch {
    path: PathBuf,
    stamp: Stamp,
}

#[derive(PartialEq)]
struct Stamp {
    size: u64,
    modified: SystemTime,
}

impl Watch {
    /// None if the side files are there.
    fn start(path: &Path) -> Result<Option<Self>> {
        let has = |ending| side_file(path, ending).exists();
        let is_in_use = || has_unwritten_work(path) || (has(LOG) && has(LOG_INDEX));
        if is_in_use() {
            return Ok(None);
        }
        let stamp = Stamp::of(path)?;
        stamp.wait_for_the_next_tick();
        Ok((!is_in_use()).then(|| Self { path: path.to_owned(), stamp }))
    }

    pub fn confirm(&self) -> Result<()> {
        // Windows may not change a file's time until its writer has closed it, but until then the
        // writer has a log. So the log is looked at first.
        if !has_unwritten_work(&self.path) && Stamp::of(&self.path)? == self.stamp {
            return Ok(());
        }
        Err(Failure::RegistryChanged { path: self.path.display().to_string() }.into())
    }
}

fn has_unwritten_work(path: &Path) -> bool {
    [LOG, JOURNAL]
        .iter()
        .any(|ending| side_file(path, ending).metadata().is_ok_and(|file| file.len() > 0))
}

impl Stamp {
    fn of(path: &Path) -> Result<Self> {
        let stamp = path
            .metadata()
            .and_then(|file| Ok(Self { size: file.len(), modified: file.modified()? }));
        stamp.map_err(|error| Error::reading(path, &error))
    }

    /// A write in the same tick of the file system's clock would leave the same time.
    fn wait_for_the_next_tick(&self) {
        const FINE_TICK: Duration = Duration::from_millis(20);
        const COARSEST_TICK: Duration = Duration::from_secs(2);
        let since_1970 = self.modified.duration_since(SystemTime::UNIX_EPOCH).unwrap_or_default();
        let tick = if since_1970.subsec_nanos() == 0 { COARSEST_TICK } else { FINE_TICK };
        // A time in the future will not be given again.
        std::thread::sleep(tick.saturating_sub(self.modified.elapsed().unwrap_or(tick)));
    }
}
