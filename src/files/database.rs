//! The files of an SQLite database, which nothing but SQLite may open or replace.

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use super::permissions::is_same_file;

/// The write-ahead log, which holds committed work until it is copied into the database.
pub const LOG: &str = "-wal";
/// The log's index, through which programs also lock it.
pub const LOG_INDEX: &str = "-shm";
pub const JOURNAL: &str = "-journal";
pub const SIDE_FILES: [&str; 3] = [LOG, LOG_INDEX, JOURNAL];

/// SQLite keeps the side files beside the file itself, and not beside a link to it.
pub fn side_file(database: &Path, ending: &str) -> PathBuf {
    let mut name = resolved(database).into_os_string();
    name.push(ending);
    name.into()
}

/// `path` with its links followed, whether or not the file exists.
pub fn resolved(path: &Path) -> PathBuf {
    let in_its_folder = || {
        let path = std::path::absolute(path).ok()?;
        Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?))
    };
    path.canonicalize().ok().or_else(in_its_folder).unwrap_or_else(|| path.to_owned())
}

/// The database whose side file `path` would be. Case is ignored, as it is on Windows and macOS.
fn database_beside(path: &Path) -> Option<PathBuf> {
    let path = resolved(path);
    let name = path.file_name()?.to_str()?;
    let (database, ending) = name.split_at(name.rfind('-')?);
    SIDE_FILES
        .iter()
        .any(|known| known.eq_ignore_ascii_case(ending))
        .then(|| path.with_file_name(database))
}

/// Whether `path` is a part of a database in use, as the registry is in `import *`. It must not even
/// be opened: on Unix, closing a file drops every lock that this process holds on it.
pub fn is_in_use(path: &Path) -> bool {
    side_file(&database_beside(path).unwrap_or_else(|| path.to_owned()), LOG).exists()
}

/// Whether `path` has the name of a side file of a database that exists.
pub fn is_side_file(path: &Path) -> bool {
    database_beside(path).is_some_and(|database| is_database(&database))
}

/// Whether writing to `path` would harm `registry`, which may not exist yet, or any other database.
pub fn would_be_harmed(path: &Path, registry: &Path) -> bool {
    let is_ours =
        |path: &Path| resolved(path) == resolved(registry) || is_same_file(path, registry);
    [Some(path.to_owned()), database_beside(path)]
        .iter()
        .flatten()
        .any(|path| is_ours(path) || is_database(path))
}

fn is_database(path: &Path) -> bool {
    const SIGNATURE: &[u8; 16] = b"SQLite format 3\0";
    let has_signature = || {
        let mut start = [0; SIGNATURE.len()];
        File::open(path).and_then(|mut file| file.read_exact(&mut start)).is_ok()
            && start == *SIGNATURE
    };
    path.is_file() && (side_file(path, LOG).exists() || has_signature())
}

/// Tells a file from another that has taken its name.
#[derive(Clone, Copy, PartialEq)]
pub struct FileId(u64, u64);

impl FileId {
    /// The file is not opened, because closing it would drop this program's locks on it.
    #[cfg(unix)]
    pub fn of(path: &Path) -> Option<Self> {
        use std::os::unix::fs::MetadataExt;
        path.metadata().ok().map(|file| Self(file.dev(), file.ino()))
    }

    /// Windows lets nobody move or remove a file that SQLite has open.
    #[cfg(not(unix))]
    pub fn of(path: &Path) -> Option<Self> {
        path.exists().then_some(Self(0, 0))
    }
}
