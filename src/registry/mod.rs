//! [`Registry`]: one SQLite file. All the SQL is in this module, and `schema.sql` has the tables.

mod backup;
mod batch;
pub mod desk;
mod history;
mod lookup;
mod open;
mod records;
mod retirement;
mod search;
mod stats;
mod verify;

use std::path::PathBuf;

use chrono::{DateTime, SecondsFormat, Utc};
use rusqlite::types::{FromSql, FromSqlError, FromSqlResult, ValueRef};
use rusqlite::{Connection, ErrorCode, ToSql, Transaction, TransactionBehavior};

pub use history::PastVersion;
pub use lookup::Registration;
pub use stats::{Count, Stats};
pub use verify::Damage;

use crate::ledger::Status;
use crate::model::codes::Code;
use crate::model::error::{Failure, Result};
use crate::model::isbn::Isbn;

/// An agency's permanent record of what each ISBN identifies.
pub struct Registry {
    connection: Connection,
    path: PathBuf,
    /// Called once each time that a write has to wait for another program's.
    on_wait: Box<dyn Fn() + Send>,
}

impl std::fmt::Debug for Registry {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Registry").field(&self.path).finish()
    }
}

impl Registry {
    /// Starts a transaction as the only writer, after any that came first.
    fn write(&self) -> Result<Transaction<'_>> {
        self.when_free(|| {
            Transaction::new_unchecked(&self.connection, TransactionBehavior::Immediate)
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
    fn when_free<T>(&self, attempt: impl Fn() -> rusqlite::Result<T>) -> rusqlite::Result<T> {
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
        self.connection.busy_timeout(open::PATIENCE)?;
        result
    }

    /// Starts a transaction that sees the registry as it is now, whatever is imported meanwhile.
    fn read(&self) -> Result<Transaction<'_>> {
        Ok(self.connection.unchecked_transaction()?)
    }
}

/// A moment as the registry writes it, which sorts as text.
fn timestamp(moment: DateTime<Utc>) -> String {
    moment.to_rfc3339_opts(SecondsFormat::Secs, true)
}

#[doc(hidden)]
impl ToSql for Isbn {
    fn to_sql(&self, parameter: rusqlite::types::Assign) -> rusqlite::Result<()> {
        (self.number() as i64).to_sql(parameter)
    }
}

#[doc(hidden)]
impl FromSql for Isbn {
    fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
        let number = value.as_i64()?;
        Self::from_number(number as u64).ok_or(FromSqlError::OutOfRange(number))
    }
}

impl FromSql for Status {
    fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
        let id = value.as_str()?;
        [Self::Registered, Self::Retired, Self::Free]
            .into_iter()
            .find(|status| status.id() == id)
            .ok_or(FromSqlError::InvalidType)
    }
}

impl FromSql for Code {
    fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
        Self::new(value.as_str()?).ok_or(FromSqlError::InvalidType)
    }
}
