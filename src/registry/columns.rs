//! How the model's values and errors stand in SQLite.

use chrono::{DateTime, SecondsFormat, Utc};
use rusqlite::types::{FromSql, FromSqlError, FromSqlResult, ValueRef};
use rusqlite::{ErrorCode, ToSql};

use crate::model::codes::Code;
use crate::model::doubt::DoubtStatus;
use crate::model::entry::{Provenance, Status};
use crate::model::error::{Error, Failure};
use crate::model::isbn::{Isbn, Prefix};
use crate::model::mail::MailStatus;
use crate::model::portal::ApprovalStatus;

/// A moment as the registry writes it, which sorts as text.
pub fn timestamp(moment: DateTime<Utc>) -> String {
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

impl FromSql for ApprovalStatus {
    fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
        Self::with_id(value.as_str()?).ok_or(FromSqlError::InvalidType)
    }
}

impl FromSql for DoubtStatus {
    fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
        let id = value.as_str()?;
        Self::ALL.into_iter().find(|status| status.id() == id).ok_or(FromSqlError::InvalidType)
    }
}

impl FromSql for MailStatus {
    fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
        let id = value.as_str()?;
        Self::ALL.into_iter().find(|status| status.id() == id).ok_or(FromSqlError::InvalidType)
    }
}

impl FromSql for Provenance {
    fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
        serde_json::from_str(value.as_str()?).map_err(FromSqlError::other)
    }
}

impl FromSql for Code {
    fn column_result(value: ValueRef<'_>) -> FromSqlResult<Self> {
        Self::new(value.as_str()?).ok_or(FromSqlError::InvalidType)
    }
}

/// An id that a user typed, as a key. One too large for SQLite is the key of no row.
pub fn key(id: u64) -> i64 {
    i64::try_from(id).unwrap_or(0)
}

/// The lowest and highest thirteen-digit numbers that start with `prefix`.
pub fn bounds(prefix: Prefix) -> [u64; 2] {
    [prefix.stems().start() * 10, prefix.stems().end() * 10 + 9]
}

#[doc(hidden)]
impl From<rusqlite::Error> for Error {
    fn from(error: rusqlite::Error) -> Self {
        let cause = error.to_string();
        match error.sqlite_error_code() {
            Some(ErrorCode::DiskFull) => Failure::DiskFull.into(),
            Some(ErrorCode::DatabaseBusy) => Failure::RegistryBusy.into(),
            Some(ErrorCode::DatabaseCorrupt) => Failure::RegistryDamaged { cause }.into(),
            _ => Failure::Database { cause }.into(),
        }
    }
}
