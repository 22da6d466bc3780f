//! Opens a registry, creates one, or refuses a file that is something else and leaves it untouched.

use std::path::Path;

use rusqlite::config::DbConfig;
use rusqlite::functions::FunctionFlags;
use rusqlite::{Connection, ErrorCode, OpenFlags};

use super::handle::{PATIENCE, Registry};
use crate::model::error::{Error, Failure, Result};
use crate::model::text::fold;

/// "ONIX" in ASCII, in the file's header.
const APPLICATION_ID: i32 = 0x4F4E_4958;
/// Each takes a registry from one format version to the next. Never change one that has been
/// released.
pub(super) const MIGRATIONS: &[&str] = &[include_str!("format-1.sql")];

/// Keeps the indexes of a million numbers in memory while they are written at random places.
const WRITER_CACHE_KIB: i32 = 96 * 1024;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Access {
    Read,
    Write,
    Create,
}

impl Registry {
    /// Opens the registry at `path` for importing, and creates it if there is none.
    ///
    /// # Errors
    /// If the file cannot be written, belongs to another program, or is of a newer format.
    pub fn open_or_create(path: impl AsRef<Path>) -> Result<Self> {
        Self::open(path.as_ref(), Access::Create, Box::new(|| ()))
    }

    /// Opens the registry at `path` for reading, which works during an import and on a read-only
    /// file.
    ///
    /// # Errors
    /// If the file is missing, belongs to another program, or is of a newer format.
    pub fn open_read_only(path: impl AsRef<Path>) -> Result<Self> {
        Self::open(path.as_ref(), Access::Read, Box::new(|| ()))
    }

    pub(crate) fn open_for_writing(
        path: &Path,
        create: bool,
        on_wait: impl Fn() + Send + 'static,
    ) -> Result<Self> {
        Self::open(path, if create { Access::Create } else { Access::Write }, Box::new(on_wait))
    }

    fn open(path: &Path, access: Access, on_wait: Box<dyn Fn() + Send>) -> Result<Self> {
        let name = || path.display().to_string();
        let metadata = path.metadata().ok();
        let is_protected =
            metadata.as_ref().is_some_and(|metadata| metadata.permissions().readonly());
        match &metadata {
            None if access != Access::Create => {
                return Err(Failure::RegistryMissing { path: name() }.into());
            }
            // SQLite would take a file of one byte for an empty database.
            Some(metadata) if metadata.is_dir() || metadata.len() == 1 => {
                return Err(Failure::RegistryForeign { path: name() }.into());
            }
            _ if is_protected && access != Access::Read => {
                return Err(Failure::RegistryUnwritable { path: name() }.into());
            }
            _ => {}
        }
        let explain = |error: rusqlite::Error| -> Error {
            match error.sqlite_error_code() {
                Some(ErrorCode::NotADatabase) => Failure::RegistryForeign { path: name() }.into(),
                Some(ErrorCode::CannotOpen | ErrorCode::ReadOnly) if access != Access::Read => {
                    Failure::RegistryUnwritable { path: name() }.into()
                }
                Some(ErrorCode::DatabaseCorrupt | ErrorCode::DiskFull) => error.into(),
                _ => Failure::RegistryUnusable { path: name(), cause: error.to_string() }.into(),
            }
        };
        let registry = Self {
            connection: connect(path, access, is_protected).map_err(explain)?,
            path: path.to_owned(),
            on_wait,
        };
        registry.configure(access).map_err(explain)?;
        match registry.format()? {
            0 if access != Access::Create => {
                return Err(Failure::RegistryMissing { path: name() }.into());
            }
            format if format < MIGRATIONS.len() => registry.migrate(MIGRATIONS)?,
            _ => {}
        }
        if access == Access::Read {
            registry.connection.pragma_update(None, "query_only", true)?;
        } else {
            // With a write-ahead log, readers go on during an import.
            registry
                .when_free(|| registry.connection.pragma_update(None, "journal_mode", "wal"))
                .map_err(explain)?;
        }
        Ok(registry)
    }

    fn configure(&self, access: Access) -> rusqlite::Result<()> {
        let connection = &self.connection;
        // Otherwise SQLite may plan a statement anew for each value that is bound to it.
        connection.set_db_config(DbConfig::SQLITE_DBCONFIG_ENABLE_QPSG, true)?;
        connection.pragma_update(None, "synchronous", "full")?;
        connection.pragma_update(None, "fullfsync", true)?;
        if access != Access::Read {
            connection.pragma_update(None, "cache_size", -WRITER_CACHE_KIB)?;
            connection.pragma_update(None, "journal_size_limit", 64 << 20)?;
        }
        let flags = FunctionFlags::SQLITE_UTF8 | FunctionFlags::SQLITE_DETERMINISTIC;
        connection.create_scalar_function("fold", 1, flags, |call| {
            Ok(fold(call.get_raw(0).as_str().unwrap_or_default()))
        })
    }

    /// The format version, which is 0 for an empty file.
    fn format(&self) -> Result<usize> {
        const SQL: &str =
            "SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema)
                           FROM pragma_application_id, pragma_user_version";
        let (id, found, tables): (i32, i32, u32) =
            self.connection.query_row(SQL, [], |row| row.try_into())?;
        let path = self.path.display().to_string();
        let known = MIGRATIONS.len() as u32;
        match (id, u32::try_from(found)) {
            (0, Ok(0)) if tables == 0 => Ok(0),
            (APPLICATION_ID, Ok(found)) if found > known => {
                Err(Failure::RegistryNewer { path, found, known }.into())
            }
            (APPLICATION_ID, Ok(found @ 1..)) => Ok(found as usize),
            _ => Err(Failure::RegistryForeign { path }.into()),
        }
    }

    /// Runs the `migrations` that the file has not had, all or none.
    fn migrate(&self, migrations: &[&str]) -> Result<()> {
        let transaction = self.write()?;
        // Read again under the lock, because another program may have got there first.
        for sql in migrations.iter().skip(self.format()?) {
            transaction.execute_batch(sql)?;
        }
        transaction.pragma_update(None, "application_id", APPLICATION_ID)?;
        transaction.pragma_update(None, "user_version", migrations.len())?;
        Ok(transaction.commit()?)
    }
}

fn connect(path: &Path, access: Access, is_protected: bool) -> rusqlite::Result<Connection> {
    // An absolute path keeps SQLite from giving `:memory:` or `file:` a meaning.
    let path =
        std::path::absolute(path).map_err(|_| rusqlite::Error::InvalidPath(path.to_owned()))?;
    let open = |name: &Path, flags: OpenFlags| {
        let connection =
            Connection::open_with_flags(name, flags | OpenFlags::SQLITE_OPEN_NO_MUTEX)?;
        connection.busy_timeout(PATIENCE)?;
        connection.query_row("PRAGMA schema_version", [], |_| Ok(()))?;
        Ok(connection)
    };
    // A reader opens the file for writing if it may, so that it can remove the log's files when it
    // is the last to leave.
    let create =
        if access == Access::Create { OpenFlags::SQLITE_OPEN_CREATE } else { OpenFlags::empty() };
    let ordinary = || open(&path, OpenFlags::SQLITE_OPEN_READ_WRITE | create);
    let mut log = path.clone().into_os_string();
    log.push("-wal");
    if access != Access::Read || Path::new(&log).exists() {
        return ordinary();
    }
    // With no log, the file is complete as it stands. A reader that may not write it must not make
    // a log either, because the log would be the reader's and would lock the writer out.
    let frozen = || {
        open(
            Path::new(&frozen_uri(&path)),
            OpenFlags::SQLITE_OPEN_READ_ONLY | OpenFlags::SQLITE_OPEN_URI,
        )
    };
    if is_protected
        || Connection::open_with_flags(&path, OpenFlags::SQLITE_OPEN_READ_WRITE)?
            .is_readonly("main")?
    {
        return frozen();
    }
    ordinary().or_else(|error: rusqlite::Error| match error.sqlite_error_code() {
        Some(ErrorCode::CannotOpen | ErrorCode::ReadOnly) => frozen(),
        _ => Err(error),
    })
}

fn frozen_uri(path: &Path) -> String {
    let encode = |byte: &u8| {
        if byte.is_ascii_alphanumeric() {
            char::from(*byte).to_string()
        } else {
            format!("%{byte:02X}")
        }
    };
    format!(
        "file:{}?immutable=1",
        path.as_os_str().as_encoded_bytes().iter().map(encode).collect::<String>()
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_migration_that_fails_leaves_nothing_behind() {
        let folder = tempfile::tempdir().unwrap();
        let registry = Registry::open_or_create(folder.path().join("r")).unwrap();
        let has_table = || registry.connection.table_exists(None, "later").unwrap();
        let steps = [MIGRATIONS[0], "CREATE TABLE later (a)", "not SQL"];
        assert!(registry.migrate(&steps).is_err());
        assert_eq!((has_table(), registry.format().unwrap()), (false, 1));
        registry.migrate(&steps[..2]).unwrap();
        assert!(has_table());
        assert!(matches!(
            registry.format().unwrap_err().failure(),
            Some(Failure::RegistryNewer { found: 2, .. })
        ));
    }
}
