//! [`Error`]: why a job could not be done. Faults in a feed are not errors but findings.

use std::fmt;
use std::io;
use std::path::Path;

use crate::model::isbn::Isbn;
use crate::report::words::{Lang, messages};

pub type Result<T, E = Error> = std::result::Result<T, E>;

messages! {
    /// A job that could not run. Each variant is a message in `locales/*/errors.ftl`.
    pub enum Failure {
        PathMissing { path: String },
        PathUnreadable { path: String, cause: String },
        PathUnwritable { path: String, cause: String },
        OutputIsInput { path: String },
        Io { cause: String },
        PipeClosed,
        RuleUnknown { id: String },
        RuleMisspelt { id: String, nearest: String },
        RuleFixed { id: String },
        EncodingUnknown { name: String },
        FormatUnsupported { format: String, formats: String },
        ProfileInvalid { path: String, line: u64, cause: String },
        DefaultInvalid { value: String, list: u32 },
        TableDamaged { path: String, cause: String },
        SinceInvalid { value: String },
        ReasonEmpty,
        RegistryNeeded { option: String },
        RegistryMissing { path: String },
        RegistryForeign { path: String },
        RegistryNewer { path: String, found: u32, known: u32 },
        RegistryUnwritable { path: String },
        RegistryUnusable { path: String, cause: String },
        RegistryDamaged { cause: String },
        DiskFull,
        Database { cause: String },
        BackupExists { path: String },
        SenderUnknown { id: u64 },
        ListenFailed { address: String, cause: String },
    }
}

messages! {
    /// A request that was understood and turned down. Each variant is a message in
    /// `locales/*/errors.ftl`.
    pub enum Refusal {
        NotAnIsbn { cause: String },
        NotRegistered { isbn: Isbn },
        AlreadyRetired { isbn: Isbn },
        NotRetired { isbn: Isbn },
        BatchUnknown { id: u64 },
        PublisherUnknown { id: u64 },
        PublisherExists { name: String, id: u64 },
        PublisherNameless,
        CountryInvalid { value: String },
        IsniInvalid { value: String },
        GroupUndefined { group: String },
        PrefixUndefined { prefix: String },
        PrefixMisdivided { prefix: String, nearest: String },
        PrefixTaken { prefix: String, taken: String },
        PrefixUnrecorded { prefix: String },
        PrefixShared { prefix: String },
        PrefixAlreadyOwned { prefix: String, owner: String },
        BlockTooSmall { group: String, titles: u64, largest: u64 },
        GroupFull { group: String, titles: u64 },
        NumbersShort { wanted: u64, free: u64 },
        NoBlock { name: String },
        SheetUnusable { cause: String },
        PublisherHeadingsMissing,
        RowMisaligned,
        RowsDisagree { name: String },
    }
}

/// Why a job could not be done, such as an unreadable file or a registry of another program.
#[derive(Debug)]
pub struct Error(Box<Cause>);

#[derive(Debug)]
enum Cause {
    Failed(Failure),
    Refused(Refusal),
}

impl Error {
    pub(crate) fn reading(path: &Path, error: &io::Error) -> Self {
        let path = path.display().to_string();
        match error.kind() {
            io::ErrorKind::NotFound => Failure::PathMissing { path }.into(),
            _ => Failure::PathUnreadable { path, cause: error.to_string() }.into(),
        }
    }

    pub(crate) fn writing(path: &Path, error: &io::Error) -> Self {
        Failure::PathUnwritable { path: path.display().to_string(), cause: error.to_string() }
            .into()
    }

    pub(crate) fn failure(&self) -> Option<&Failure> {
        match &*self.0 {
            Cause::Failed(failure) => Some(failure),
            Cause::Refused(_) => None,
        }
    }

    pub(crate) fn is_refusal(&self) -> bool {
        self.failure().is_none()
    }

    /// The cause, in words. [`fmt::Display`] gives the English.
    pub fn message(&self, lang: Lang) -> String {
        match &*self.0 {
            Cause::Failed(failure) => lang.tell(failure),
            Cause::Refused(refusal) => lang.tell(refusal),
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message(Lang::ENGLISH))
    }
}

impl std::error::Error for Error {}

#[doc(hidden)]
impl From<Failure> for Error {
    fn from(failure: Failure) -> Self {
        Self(Box::new(Cause::Failed(failure)))
    }
}

#[doc(hidden)]
impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        Self(Box::new(Cause::Refused(refusal)))
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::BrokenPipe => Failure::PipeClosed.into(),
            io::ErrorKind::StorageFull => Failure::DiskFull.into(),
            _ => Failure::Io { cause: error.to_string() }.into(),
        }
    }
}

#[doc(hidden)]
impl From<serde_json::Error> for Error {
    fn from(error: serde_json::Error) -> Self {
        // The only JSON that onixreg parses is its own.
        if error.is_io() {
            io::Error::from(error).into()
        } else {
            Failure::RegistryDamaged { cause: error.to_string() }.into()
        }
    }
}

#[doc(hidden)]
impl From<csv::Error> for Error {
    fn from(error: csv::Error) -> Self {
        match error.into_kind() {
            csv::ErrorKind::Io(error) => error.into(),
            other => Failure::Io { cause: format!("{other:?}") }.into(),
        }
    }
}

#[doc(hidden)]
impl From<rusqlite::Error> for Error {
    fn from(error: rusqlite::Error) -> Self {
        use rusqlite::ErrorCode::{DatabaseCorrupt, DiskFull};
        let cause = error.to_string();
        match error.sqlite_error_code() {
            Some(DiskFull) => Failure::DiskFull.into(),
            Some(DatabaseCorrupt) => Failure::RegistryDamaged { cause }.into(),
            _ => Failure::Database { cause }.into(),
        }
    }
}
