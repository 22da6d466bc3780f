//! The open registry, and the transactions in which it is read and written.

use std::ops::Deref;
use std::path::PathBuf;

use chrono::{DateTime, Utc};
use rusqlite::{Connection, ErrorCode, TransactionBehavior};

use super::columns::timestamp;
use crate::model::error::{Failure, Result};

pub const PATIENCE: std::time::Duration = std::time::Duration::from_secs(60);

/// An agency's permanent record of what each ISBN identifies.
pub struct Registry {
    pub(crate) connection: Connection,
    pub(super) path: PathBuf,
    /// Called once each time that a write has to wait for another program's.
    pub(super) on_wait: Box<dyn Fn() + Send>,
}

impl std::fmt::Debug for Registry {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Registry").field(&self.path).finish()
    }
}

/// The registry as it was at one moment, whatever is imported meanwhile.
pub struct Snapshot<'r> {
    pub(super) sql: rusqlite::Transaction<'r>,
}

/// The work of the only writer. Dropping it without a commit leaves the registry as it was.
pub struct Transaction<'r> {
    snapshot: Snapshot<'r>,
    /// The time that its rows are given.
    pub(super) now: String,
}

impl<'r> Deref for Transaction<'r> {
    type Target = Snapshot<'r>;

    fn deref(&self) -> &Snapshot<'r> {
        &self.snapshot
    }
}

impl AsRef<Self> for Snapshot<'_> {
    fn as_ref(&self) -> &Self {
        self
    }
}

impl Transaction<'_> {
    pub fn commit(self) -> Result<()> {
        Ok(self.snapshot.sql.commit()?)
    }
}

impl Registry {
    pub(crate) fn snapshot(&self) -> Result<Snapshot<'_>> {
        Ok(Snapshot { sql: self.connection.unchecked_transaction()? })
    }

    /// The `clock` is read once it is this writer's turn, so that times rise with ids.
    pub(crate) fn transaction(
        &self,
        clock: impl FnOnce() -> DateTime<Utc>,
    ) -> Result<Transaction<'_>> {
        Ok(Transaction { snapshot: Snapshot { sql: self.write()? }, now: timestamp(clock()) })
    }

    /// Starts a transaction as the only writer, after any that came first.
    pub(super) fn write(&self) -> Result<rusqlite::Transaction<'_>> {
        self.when_free(|| {
            rusqlite::Transaction::new_unchecked(&self.connection, TransactionBehavior::Immediate)
        })
        .map_err(|error| match error.sqlite_error_code() {
            Some(ErrorCode::ReadOnly) => {
                Failure::RegistryUnwritable { path: self.path.display().to_string() }.into()
            }
            _ => error.into(),
        })
    }

    /// Tries `attempt` until no other program holds the registry. An import may take an hour, so
    /// there is no limit.
    pub(super) fn when_free<T>(
        &self,
        attempt: impl Fn() -> rusqlite::Result<T>,
    ) -> rusqlite::Result<T> {
        use std::time::Duration;
        self.connection.busy_timeout(Duration::from_millis(100))?;
        let mut has_waited = false;
        let result = loop {
            match attempt() {
                Err(error) if error.sqlite_error_code() == Some(ErrorCode::DatabaseBusy) => {
                    if !std::mem::replace(&mut has_waited, true) {
                        (self.on_wait)();
                    }
                    std::thread::sleep(Duration::from_millis(10));
                }
                result => break result,
            }
        };
        self.connection.busy_timeout(PATIENCE)?;
        result
    }
}
