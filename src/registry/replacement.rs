//! Notices that the file of an open registry has been replaced, as by a backup that is copied over
//! it. SQLite would go on writing to the old file, or into the new one as if it were the old.

use std::cell::Cell;
use std::path::Path;

use rusqlite::Connection;

use super::connect;
use crate::files::database::FileId;
use crate::model::error::{Failure, Result};

pub struct ReplacementGuard {
    file: Option<FileId>,
    seen: Cell<Option<Progress>>,
}

/// How far the file itself has come, leaving aside what is still in its log.
#[derive(Clone, Copy)]
struct Progress {
    /// A backup has another.
    schema_version: i64,
    /// In a plain copy it has gone back.
    last_audit_event: i64,
}

impl Progress {
    /// None if the file cannot be read just now, as while another program empties the log into it.
    fn of(path: &Path) -> Option<Self> {
        const SQL: &str = "SELECT schema_version, (SELECT coalesce(max(id), 0) FROM audit) FROM pragma_schema_version";
        let file = connect::open_read_only(path, "immutable").ok()?;
        let (schema_version, last_audit_event) =
            file.query_row(SQL, [], |row| row.try_into()).ok()?;
        Some(Self { schema_version, last_audit_event })
    }
}

impl ReplacementGuard {
    pub fn of(connection: &Connection, path: &Path) -> Self {
        let guard = Self { file: FileId::of(path), seen: Cell::new(None) };
        guard.note_commit(connection, path);
        guard
    }

    /// Moves the log into the file, so that any older copy differs from it.
    pub fn note_commit(&self, connection: &Connection, path: &Path) {
        let emptied = connection.query_row("PRAGMA wal_checkpoint(passive)", [], |row| {
            Ok(row.get::<_, i64>(1)? == row.get::<_, i64>(2)?)
        });
        if emptied == Ok(true) {
            self.seen.set(Progress::of(path).or(self.seen.get()));
        }
    }

    pub fn check(&self, path: &Path) -> Result<()> {
        let has_gone_back = |(seen, now): (Progress, Progress)| {
            now.schema_version != seen.schema_version
                || now.last_audit_event < seen.last_audit_event
        };
        if FileId::of(path) != self.file
            || self.seen.get().zip(Progress::of(path)).is_some_and(has_gone_back)
        {
            return Err(Failure::RegistryReplaced { path: path.display().to_string() }.into());
        }
        Ok(())
    }
}
