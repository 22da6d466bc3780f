//! Opens a registry, creates one, or refuses a file that is something else and leaves it untouched.

use std::fs::Metadata;
use std::path::Path;
use std::time::Duration;

use chrono::Utc;
use rusqlite::{Connection, OpenFlags};

use super::handle::{Access, Registry};
use super::{connect, format};
use crate::files::database::{self, LOG, LOG_INDEX, side_file};
use crate::files::permissions;
use crate::model::error::{Error, Failure, Result};

/// Keeps the indexes of a million numbers in memory while they are written at random places.
const WRITER_CACHE_KIB: i32 = 96 * 1024;
const KEPT_LOG_BYTES: i32 = 64 << 20;

/// How a registry is opened for writing.
#[derive(Clone, Copy, Default)]
pub struct Opening {
    pub may_create: bool,
    /// All is done as usual and then rolled back, even a migration.
    pub is_trial: bool,
    /// Letters are put in the outbox.
    pub keeps_outbox: bool,
}

impl Registry {
    /// Opens the registry at `path` for importing. It is created if there is none, and migrated if it
    /// is of an older format. A migration first leaves a verified copy beside the file, with a name
    /// such as `registry.sqlite.format-2.bak`.
    ///
    /// # Errors
    /// If the file cannot be written, belongs to another program, or is of a newer format, or if
    /// the copy cannot be made.
    pub fn open_or_create(path: impl AsRef<Path>) -> Result<Self> {
        let opening = Opening { may_create: true, ..Opening::default() };
        Self::open_for_writing(path.as_ref(), opening, || (), |_| ())
    }

    /// Opens the registry at `path` for reading, which works during an import, on a read-only file
    /// and on one of an older format.
    ///
    /// # Errors
    /// If the file is missing, belongs to another program, or is of a newer format.
    pub fn open_read_only(path: impl AsRef<Path>) -> Result<Self> {
        let path = path.as_ref();
        let file = existing_file(path)?.ok_or_else(|| missing(path))?;
        let access = owners_connection(path, &file)?.map_or(Access::Guest, Access::Reader);
        let registry = Self {
            access,
            path: path.to_owned(),
            is_trial: false,
            on_wait: Box::new(|| ()),
            deadline: None,
            guard: None,
            keeps_outbox: false,
        };
        if registry.snapshot()?.format == 0 {
            return Err(missing(path));
        }
        Ok(registry)
    }

    /// `on_backup` is told where the backup is, just before a migration.
    pub(crate) fn open_for_writing(
        path: &Path,
        Opening { may_create: create, is_trial, keeps_outbox }: Opening,
        on_wait: impl Fn() + Send + 'static,
        on_backup: impl FnOnce(&Path),
    ) -> Result<Self> {
        let name = || path.display().to_string();
        match existing_file(path)? {
            None if !create => return Err(missing(path)),
            None if database::is_side_file(path) => {
                return Err(Failure::OutputIsInput { path: name() }.into());
            }
            Some(file) if file.permissions().readonly() || permissions::is_denied(path) => {
                return Err(Failure::RegistryUnwritable { path: name() }.into());
            }
            _ => reclaim_side_files(path, &on_wait)?,
        }
        let explain = |error| connect::explain_writing(error, path);
        let is_imaginary = is_trial && !path.exists();
        let connection =
            if is_imaginary { connect::in_memory() } else { writers_connection(path, create) }
                .map_err(explain)?;
        let format = format::of(&connection, path)?;
        if format == 0 && !create {
            return Err(missing(path));
        }
        let registry = Self {
            access: Access::Writer(connection),
            path: path.to_owned(),
            on_wait: Box::new(on_wait),
            deadline: None,
            guard: None,
            is_trial,
            keeps_outbox,
        };
        // This comes before the journal is changed, so that without a backup not a byte is written.
        if (1..format::CURRENT).contains(&format) && !is_trial {
            registry.bring_up_to_date(on_backup)?;
            registry.start_log(false)?;
        } else {
            registry.start_log(format == 0)?;
            if format == 0 && !is_trial {
                registry.create_tables(on_backup)?;
            }
        }
        Ok(registry)
    }

    /// With a write-ahead log, readers go on during an import.
    fn start_log(&self, is_empty: bool) -> Result<()> {
        let connection = self.link()?.sql;
        if is_empty {
            // An empty file has nothing to roll back to, which spares three syncs. If another program is
            // creating it too, this fails and does no harm.
            let _ = connect::attempt(&connection, "PRAGMA journal_mode = memory");
        }
        connect::when_free(&self.on_wait, || {
            connect::attempt(&connection, "PRAGMA journal_mode = wal")
        })
        .map_err(|error| connect::explain_writing(error, &self.path))?;
        if connection.pragma_query_value(None, "journal_mode", |row| {
            Ok(row.get_ref(0)? == "memory".into())
        })? {
            // This file system cannot have a log, and must not be left with no journal at all.
            connection.pragma_update(None, "journal_mode", "delete")?;
        }
        Ok(())
    }

    /// The commit is not synced on its own. It holds nothing that could not be made again, and the
    /// next commit, or closing the registry, syncs it too.
    fn create_tables(&self, on_backup: impl FnOnce(&Path)) -> Result<()> {
        let sync = |level| Ok(self.link()?.sql.pragma_update(None, "synchronous", level)?);
        sync("normal")?;
        self.bring_up_to_date(on_backup)?;
        sync("full")
    }

    fn bring_up_to_date(&self, on_backup: impl FnOnce(&Path)) -> Result<()> {
        // The format is read again under the lock, so of two programs only the first makes a backup.
        let transaction = self.transaction(Utc::now)?;
        match transaction.format {
            format::CURRENT => return Ok(()),
            0 => {}
            older => on_backup(&self.back_up_before_migration(older)?),
        }
        transaction.migrate()?;
        transaction.commit()
    }
}

fn missing(path: &Path) -> Error {
    Failure::RegistryMissing { path: path.display().to_string() }.into()
}

fn existing_file(path: &Path) -> Result<Option<Metadata>> {
    match path.metadata().ok() {
        // SQLite would take a file of one byte for an empty database.
        Some(file) if file.is_dir() || file.len() == 1 => {
            Err(Failure::RegistryForeign { path: path.display().to_string() }.into())
        }
        file => Ok(file),
    }
}

fn writers_connection(path: &Path, create: bool) -> rusqlite::Result<Connection> {
    let mut flags = OpenFlags::SQLITE_OPEN_READ_WRITE;
    flags.set(OpenFlags::SQLITE_OPEN_CREATE, create);
    let connection = connect::touch(connect::open(path, flags)?)?;
    connection.pragma_update(None, "cache_size", -WRITER_CACHE_KIB)?;
    connection.pragma_update(None, "journal_size_limit", KEPT_LOG_BYTES)?;
    Ok(connection)
}

/// A reader's connection, if this account may make the side files and remove them again.
fn owners_connection(path: &Path, file: &Metadata) -> Result<Option<Connection>> {
    if file.permissions().readonly() || !permissions::acts_as_owner(file) {
        return Ok(None);
    }
    let connection =
        connect::open(path, OpenFlags::SQLITE_OPEN_READ_WRITE).and_then(|connection| {
            let may_write = !connection.is_readonly("main")?;
            may_write.then(|| connect::touch(connection)).transpose()
        });
    match connection {
        Err(error) if connect::is_denied(&error) => Ok(None),
        connection => connection.map_err(|error| connect::explain(error, path)),
    }
}

/// Waits until nobody uses the side files that another account has made and this one may not write,
/// and removes them if they hold no work.
fn reclaim_side_files(path: &Path, on_wait: &dyn Fn()) -> Result<()> {
    let log = side_file(path, LOG);
    let index = side_file(path, LOG_INDEX);
    if !permissions::is_denied(&log) && !permissions::is_denied(&index) {
        return Ok(());
    }
    // In this mode SQLite needs no index, and its first read shuts every other program out.
    let _alone = connect::when_free(on_wait, || {
        let connection = connect::open(path, OpenFlags::SQLITE_OPEN_READ_WRITE)?;
        // SQLite's own waiting holds a lock, which would keep the other from emptying its log.
        connection.busy_timeout(Duration::ZERO)?;
        connection
            .execute_batch("PRAGMA locking_mode = exclusive; SELECT count(*) FROM sqlite_schema")?;
        Ok(connection)
    })
    .map_err(|error| connect::explain_writing(error, path))?;
    let holds_work = log.metadata().is_ok_and(|log| log.len() > 0);
    for file in [&log, &index].into_iter().filter(|file| permissions::is_denied(file)) {
        if (holds_work && *file == log) || std::fs::remove_file(file).is_err() {
            return Err(Failure::SideFileForeign { path: file.display().to_string() }.into());
        }
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use crate::testing::Desk;

    #[test]
    fn a_new_registry_syncs_each_commit_of_its_log() {
        let desk = Desk::new();
        let sql = "SELECT * FROM pragma_synchronous, pragma_journal_mode";
        let settings: (u8, String) =
            desk.registry.connection().query_row(sql, [], |row| row.try_into()).unwrap();
        const FULL: u8 = 2;
        assert_eq!(settings, (FULL, "wal".to_owned()));
    }
}
