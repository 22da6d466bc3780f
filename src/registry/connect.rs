//! Makes connections to SQLite, and waits for other programs' locks.

use std::path::Path;
use std::time::{Duration, Instant};

use rusqlite::config::DbConfig;
use rusqlite::functions::FunctionFlags;
use rusqlite::{Connection, ErrorCode, OpenFlags};

use crate::files::database::resolved;
use crate::model::company::CompanyName;
use crate::model::error::{Error, Failure};
use crate::model::text::{fold, spaced};

/// How long a read waits for the brief locks of a checkpoint or a recovery.
const PATIENCE: Duration = Duration::from_secs(60);

/// A connection that has not read anything yet.
pub fn open(path: &Path, flags: OpenFlags) -> rusqlite::Result<Connection> {
    // An absolute path keeps SQLite from giving `:memory:` or `file:` a meaning.
    let absolute =
        std::path::absolute(path).map_err(|_| rusqlite::Error::InvalidPath(path.to_owned()))?;
    configured(&absolute, flags)
}

/// A connection that can only read, with one of SQLite's URI parameters turned on.
pub fn open_read_only(path: &Path, parameter: &str) -> rusqlite::Result<Connection> {
    let path =
        if cfg!(windows) { std::path::absolute(path).unwrap_or_default() } else { resolved(path) };
    let bytes = path.as_os_str().as_encoded_bytes().iter();
    let escaped: String = bytes.map(|byte| format!("%{byte:02X}")).collect();
    let uri = format!("file:{escaped}?{parameter}=1");
    configured(Path::new(&uri), OpenFlags::SQLITE_OPEN_READ_ONLY | OpenFlags::SQLITE_OPEN_URI)
}

/// An empty database that is gone with its connection.
pub fn in_memory() -> rusqlite::Result<Connection> {
    configured(Path::new(":memory:"), OpenFlags::SQLITE_OPEN_READ_WRITE)
}

fn configured(name: &Path, flags: OpenFlags) -> rusqlite::Result<Connection> {
    let connection = Connection::open_with_flags(name, flags | OpenFlags::SQLITE_OPEN_NO_MUTEX)?;
    connection.busy_timeout(PATIENCE)?;
    // Otherwise SQLite may plan a statement anew for each value that is bound to it.
    connection.set_db_config(DbConfig::SQLITE_DBCONFIG_ENABLE_QPSG, true)?;
    let flags = FunctionFlags::SQLITE_UTF8 | FunctionFlags::SQLITE_DETERMINISTIC;
    connection.create_scalar_function("searchable", -1, flags, |call| {
        let texts = (0..call.len()).filter_map(|at| call.get_raw(at).as_str().ok());
        let folded = texts
            .filter(|text| !text.is_empty())
            .map(fold)
            .reduce(|all, next| format!("{all} {next}"));
        Ok(folded
            .map(|text| if text.is_ascii() { text } else { spaced(&text).into_owned() })
            .unwrap_or_default())
    })?;
    connection.create_scalar_function("company_key", 1, flags, |call| {
        Ok(CompanyName::of(call.get_raw(0).as_str().unwrap_or_default()).key())
    })?;
    Ok(connection)
}

/// Makes the first read, which opens the side files and shows whether this is a database at all.
pub fn touch(connection: Connection) -> rusqlite::Result<Connection> {
    connection.query_row("PRAGMA schema_version", [], |_| Ok(()))?;
    // Even a reader writes to the file, when it is the last to leave and empties the log.
    connection.pragma_update(None, "synchronous", "full")?;
    connection.pragma_update(None, "fullfsync", true)?;
    Ok(connection)
}

/// Whether the file, or a side file, is closed to this account.
pub fn is_denied(error: &rusqlite::Error) -> bool {
    matches!(error.sqlite_error_code(), Some(ErrorCode::CannotOpen | ErrorCode::ReadOnly))
}

/// Why the registry at `path` could not be opened.
pub fn explain(error: rusqlite::Error, path: &Path) -> Error {
    let path = path.display().to_string();
    match error.sqlite_error_code() {
        Some(ErrorCode::NotADatabase) => Failure::RegistryForeign { path }.into(),
        Some(ErrorCode::DatabaseCorrupt | ErrorCode::DiskFull | ErrorCode::DatabaseBusy) => {
            error.into()
        }
        _ => Failure::RegistryUnusable { path, cause: error.to_string() }.into(),
    }
}

/// Like [`explain`], for a writer.
pub fn explain_writing(error: rusqlite::Error, path: &Path) -> Error {
    if is_denied(&error) {
        Failure::RegistryUnwritable { path: path.display().to_string() }.into()
    } else {
        explain(error, path)
    }
}

/// Tries `attempt` until no other program holds the registry, and calls `on_wait` once if one does.
/// An import may take an hour, so there is no limit.
pub fn when_free<T>(
    on_wait: &dyn Fn(),
    attempt: impl Fn() -> rusqlite::Result<T>,
) -> rusqlite::Result<T> {
    when_free_before(None, on_wait, attempt)
}

/// The same, but at the `deadline` the registry counts as busy.
pub fn when_free_before<T>(
    deadline: Option<Instant>,
    on_wait: &dyn Fn(),
    attempt: impl Fn() -> rusqlite::Result<T>,
) -> rusqlite::Result<T> {
    let mut has_waited = false;
    loop {
        match attempt() {
            Err(error) if deadline.is_some_and(|it| Instant::now() >= it) => return Err(error),
            Err(error) if error.sqlite_error_code() == Some(ErrorCode::DatabaseBusy) => {
                if !std::mem::replace(&mut has_waited, true) {
                    on_wait();
                }
                std::thread::sleep(Duration::from_millis(10));
            }
            result => return result,
        }
    }
}

/// Runs `sql`, but gives up soon if the registry is busy.
pub fn attempt(connection: &Connection, sql: &str) -> rusqlite::Result<()> {
    connection.busy_timeout(Duration::from_millis(100))?;
    let result = connection.execute_batch(sql);
    connection.busy_timeout(PATIENCE)?;
    result
}
