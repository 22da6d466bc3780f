//! Copies a registry while it is in use, and before it is migrated.

use std::path::{Path, PathBuf};

use rusqlite::{Connection, OpenFlags};

use super::handle::Registry;
use super::{connect, format};
use crate::files::database::{self, SIDE_FILES, side_file};
use crate::files::permissions;
use crate::files::whole::{Staging, sync_folder_of};
use crate::model::error::{Error, Failure, Result};
use crate::model::message::Argument;

impl Registry {
    /// Writes a consistent copy to `path`, whole or not at all. It never replaces a file, and is
    /// open to those whom the registry is open to.
    pub(crate) fn back_up(&self, path: &Path) -> Result<()> {
        if let Some(taken) = file_in_the_way(path) {
            return Err(Failure::BackupExists { path: taken.display().to_string() }.into());
        }
        if database::would_be_harmed(path, &self.path) {
            return Err(Failure::OutputIsInput { path: path.display().to_string() }.into());
        }
        self.write_backup(path, |copy| {
            let source = self.link()?;
            source.confirm(copy_database(&source.sql, copy))
        })
    }

    /// Leaves a verified copy of this registry of an older `format` beside it, and gives its path.
    /// The caller must hold the write lock, so that the copy is exactly what will be migrated.
    pub(super) fn back_up_before_migration(&self, format: usize) -> Result<PathBuf> {
        let path = unused_backup_path(&self.path, format);
        let written = self.write_backup(&path, |copy| {
            // SQLite cannot copy from within the transaction that holds the lock.
            let source = connect::open(&self.path, OpenFlags::SQLITE_OPEN_READ_WRITE)?;
            copy_database(&source, copy)?;
            verify_copy(&source, copy, format)
        });
        written.map_err(|error| Failure::MigrationNeedsBackup {
            path: path.display().to_string(),
            cause: Argument::Cause(error.to_message().into()),
        })?;
        Ok(path)
    }

    /// Has `write` make the copy under a temporary name, and gives it its own once it is on the disk.
    fn write_backup(&self, path: &Path, write: impl FnOnce(&Path) -> Result<()>) -> Result<()> {
        let unwritable = |error| Error::writing(path, &error);
        let staging = Staging::beside(path).map_err(unwritable)?;
        write(&staging.file())?;
        self.finish_copy(&staging.file(), path).map_err(unwritable)
    }

    fn finish_copy(&self, copy: &Path, path: &Path) -> std::io::Result<()> {
        let file = std::fs::File::options().write(true).open(copy)?;
        permissions::copy(&self.path.metadata()?, &file)?;
        file.sync_all()?;
        drop(file);
        tempfile::TempPath::try_from_path(copy)?.persist_noclobber(path)?;
        sync_folder_of(path)
    }
}

/// A side file counts too, because SQLite would take it for the copy's own.
pub(super) fn file_in_the_way(path: &Path) -> Option<PathBuf> {
    let side_files = SIDE_FILES.map(|ending| side_file(path, ending));
    [path.to_owned()].into_iter().chain(side_files).find(|file| file.symlink_metadata().is_ok())
}

/// `registry.sqlite.format-2.bak`, or if that is taken `registry.sqlite.format-2.2.bak`, and so on.
fn unused_backup_path(registry: &Path, format: usize) -> PathBuf {
    let file = if registry.is_symlink() {
        database::resolved(registry)
    } else {
        std::path::absolute(registry).unwrap_or_else(|_| registry.to_owned())
    };
    let mut path = file.with_added_extension(format!("format-{format}.bak"));
    let mut number = 1u64;
    while file_in_the_way(&path).is_some() {
        number += 1;
        path = file.with_added_extension(format!("format-{format}.{number}.bak"));
    }
    path
}

fn copy_database(source: &Connection, copy: &Path) -> Result<()> {
    // As bytes, because a folder's name need not be UTF-8.
    let name = std::path::absolute(copy)?.into_os_string().into_encoded_bytes();
    source.execute("VACUUM INTO CAST(? AS TEXT)", [name])?;
    Ok(())
}

/// Requires a sound database of `format`, with as many rows in each table as `source` has.
fn verify_copy(source: &Connection, path: &Path, format: usize) -> Result<()> {
    // It is opened as if for writing, because only then does SQLite test the CHECK constraints.
    let copy = connect::open(path, OpenFlags::SQLITE_OPEN_READ_WRITE)?;
    let verdict: String = copy.query_row("PRAGMA integrity_check(1)", [], |row| row.get(0))?;
    if verdict != "ok" {
        return Err(Failure::RegistryDamaged { cause: verdict }.into());
    }
    if format::of(&copy, path)? != format || row_counts(&copy)? != row_counts(source)? {
        return Err(Failure::BackupIncomplete.into());
    }
    Ok(())
}

fn row_counts(connection: &Connection) -> rusqlite::Result<Vec<(String, i64)>> {
    // The search index has no pages of its own, and is counted in the tables that hold it.
    const TABLES: &str =
        "SELECT name FROM sqlite_schema WHERE type = 'table' AND rootpage > 0 ORDER BY name";
    let count = |row: &rusqlite::Row| {
        let table: String = row.get(0)?;
        let sql = format!("SELECT count(*) FROM \"{}\"", table.replace('"', "\"\""));
        Ok((table, connection.query_row(&sql, [], |row| row.get(0))?))
    };
    connection.prepare(TABLES)?.query_map([], count)?.collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{Desk, Record, message};

    #[test]
    fn a_copy_that_lacks_a_row_or_has_another_format_is_refused() {
        let mut desk = Desk::new();
        desk.import(message(&[Record::valid()]));
        let folder = tempfile::tempdir().unwrap();
        let (source, copy) = (desk.registry.connection(), folder.path().join("copy"));
        copy_database(source, &copy).unwrap();
        let is_refused = |format| {
            let verdict = verify_copy(source, &copy, format);
            verdict.is_err_and(|error| matches!(error.failure(), Some(Failure::BackupIncomplete)))
        };
        verify_copy(source, &copy, format::CURRENT).unwrap();
        assert!(is_refused(format::CURRENT - 1));
        Connection::open(&copy).unwrap().execute_batch("DELETE FROM fingerprint").unwrap();
        assert!(is_refused(format::CURRENT));
    }
}
