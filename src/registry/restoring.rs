//! Puts a backup in a registry's place.

use std::path::{Path, PathBuf};
use std::{fs, io};

use rusqlite::OpenFlags;

use super::backup::file_in_the_way;
use super::handle::{Access, Registry, Snapshot, Transaction};
use super::{connect, format};
use crate::files::database::{SIDE_FILES, resolved, side_file};
use crate::files::permissions;
use crate::files::whole::sync_folder_of;
use crate::model::error::{Error, Failure, Result};
use crate::model::isbn::{Isbn, Prefix};

/// The registry that a restore replaces. While this lives, no other program can open it.
pub struct Replaced {
    path: PathBuf,
    /// None if it is missing, or cannot be opened at all.
    registry: Option<Registry>,
}

impl Replaced {
    /// Fails if another program has it open.
    pub fn seize(path: &Path) -> Result<Self> {
        let path = resolved(path);
        let name = || path.display().to_string();
        let seized =
            connect::open(&path, OpenFlags::SQLITE_OPEN_READ_WRITE).and_then(|connection| {
                connect::attempt(
                    &connection,
                    "PRAGMA locking_mode = exclusive; BEGIN EXCLUSIVE; COMMIT",
                )?;
                Ok(connection)
            });
        let connection = match seized {
            Err(error) if error.sqlite_error_code() == Some(rusqlite::ErrorCode::DatabaseBusy) => {
                return Err(Failure::RegistryInUse { path: name() }.into());
            }
            Err(error) if connect::is_denied(&error) && path.exists() => {
                return Err(Failure::RegistryUnwritable { path: name() }.into());
            }
            seized => seized.ok(),
        };
        let connection = match connection
            .map(|it| format::of(&it, &path).map(|format| (format, it)))
        {
            Some(Err(error)) if matches!(error.failure(), Some(Failure::RegistryNewer { .. })) => {
                return Err(error);
            }
            Some(Ok((1.., connection))) => Some(connection),
            _ => None,
        };
        let registry = connection.map(|connection| Registry {
            access: Access::Reader(connection),
            path: path.clone(),
            is_trial: false,
            on_wait: Box::new(|| ()),
            deadline: None,
            guard: None,
            keeps_outbox: false,
        });
        Ok(Self { path, registry })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn snapshot(&self) -> Option<Snapshot<'_>> {
        self.registry.as_ref()?.snapshot().ok()
    }

    /// Puts `restored` in its place in one step, and keeps it under a name that ends in `stamp`.
    /// Gives that name, unless there was no file to keep.
    pub fn give_way_to(self, restored: &Path, stamp: &str) -> Result<Option<PathBuf>> {
        let Self { path, registry } = self;
        // Closing it moves its log into the file.
        drop(registry);
        let mut kept = path.with_added_extension(format!("replaced-{stamp}"));
        for number in 2.. {
            if file_in_the_way(&kept).is_none() {
                break;
            }
            kept = path.with_added_extension(format!("replaced-{stamp}-{number}"));
        }
        let swap = || -> io::Result<bool> {
            let exists = path.exists();
            if exists {
                permissions::copy(
                    &path.metadata()?,
                    &fs::File::options().write(true).open(restored)?,
                )?;
                // A second name, so that there is a registry at every moment.
                fs::hard_link(&path, &kept).or_else(|_| fs::copy(&path, &kept).map(drop))?;
            }
            for ending in SIDE_FILES.into_iter().filter(|ending| side_file(&path, ending).exists())
            {
                fs::rename(side_file(&path, ending), side_file(&kept, ending))?;
            }
            fs::rename(restored, &path)?;
            sync_folder_of(&path).map(|()| exists)
        };
        Ok(swap().map_err(|error| Error::writing(&path, &error))?.then_some(kept))
    }
}

impl Snapshot<'_> {
    /// Whether SQLite finds its pages in order.
    pub fn is_intact(&self) -> bool {
        let verdict =
            self.sql.query_row("PRAGMA quick_check(1)", [], |row| row.get::<_, String>(0));
        verdict.is_ok_and(|verdict| verdict == "ok")
    }

    /// Visits, in order, each number that has a version, a reservation, a mark or a claim.
    pub fn for_each_known_number(&self, mut visit: impl FnMut(Isbn) -> Result<()>) -> Result<()> {
        const SQL: &str = "
            SELECT isbn FROM registration UNION SELECT isbn FROM reservation
            UNION SELECT isbn FROM number_event UNION SELECT isbn FROM claim ORDER BY 1";
        let mut select = self.sql.prepare(SQL)?;
        let numbers = select.query_map([], |row| row.get(0).map(Isbn::from_number))?;
        numbers.filter_map(Result::transpose).try_for_each(|isbn| visit(isbn?))
    }

    /// The last number that a prefix had used before this registry.
    pub fn used_to(&self, prefix: Prefix) -> Result<Option<Isbn>> {
        let [lowest, _] = super::columns::bounds(prefix);
        Ok(self
            .sql
            .query_row("SELECT used_to FROM prefix WHERE lowest = ?", [lowest], |row| row.get(0))?)
    }

    /// The time from which the numbers that were given are unknown, until the operator confirms.
    pub fn numbers_unknown_since(&self) -> Result<Option<String>> {
        const SQL: &str = "SELECT min(unknown_since) FROM suspension WHERE confirmed_at IS NULL";
        Ok(self.sql.prepare_cached(SQL)?.query_row([], |row| row.get(0))?)
    }
}

impl Transaction<'_> {
    /// Gives no number out from now on. A link may have been used and a letter sent, so neither
    /// counts any longer.
    pub fn suspend_numbering(&self, unknown_since: &str) -> Result<()> {
        self.sql.execute("INSERT INTO suspension VALUES (?, NULL)", [unknown_since])?;
        Ok(self.sql.execute_batch(
            "DELETE FROM secret WHERE kind = 'link';
             UPDATE mail SET status = 'failed', error = 'restore' WHERE status = 'waiting'",
        )?)
    }

    pub fn resume_numbering(&self) -> Result<()> {
        self.sql.execute(
            "UPDATE suspension SET confirmed_at = ? WHERE confirmed_at IS NULL",
            [&self.now],
        )?;
        Ok(())
    }
}
