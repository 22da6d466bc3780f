//! [`Error`]: why a job could not be done. Faults in a feed are not errors but findings.

use std::io;
use std::path::Path;

use super::isbn::Isbn;
use super::message::{Argument, Message, messages};

pub type Result<T, E = Error> = std::result::Result<T, E>;

messages! {
    /// A job that could not run. Each variant is a message in `locales/*/errors.ftl`.
    pub enum Failure {
        PathMissing { path: String },
        PathUnreadable { path: String, cause: String },
        PathUnwritable { path: String, cause: String },
        PathHeld { path: String },
        OutputHeld { path: String },
        OutputIsInput { path: String },
        Io { cause: String },
        PipeClosed,
        RuleUnknown { id: String },
        RuleMisspelt { id: String, nearest: String },
        RuleFixed { id: String },
        EncodingUnknown { name: String },
        FormatUnsupported { format: String, formats: String },
        ProfileInvalid { path: String, line: u64, cause: Argument },
        DefaultInvalid { heading: String, value: String },
        DefaultImpossible { heading: String },
        HeadingUnknown { heading: String },
        HeadingMisspelt { heading: String, nearest: String },
        DateOrderUnknown { order: String },
        ZoneUnknown { name: String, example: String },
        TableDamaged { path: String, cause: String },
        SinceInvalid { value: String },
        DayInvalid { value: String },
        ReasonEmpty,
        RegistryNeeded { option: String },
        RegistryMissing { path: String },
        RegistryForeign { path: String },
        RegistryNewer { path: String, found: u32, known: u32 },
        RegistryUnwritable { path: String },
        RegistryUnusable { path: String, cause: String },
        RegistryDamaged { cause: String },
        RegistryBusy,
        RegistryChanged { path: String },
        RegistryReplaced { path: String },
        SideFileForeign { path: String },
        DiskFull,
        OutputFull,
        Database { cause: String },
        BackupExists { path: String },
        BackupIncomplete,
        MigrationNeedsBackup { path: String, cause: Argument },
        SenderUnknown { id: u64 },
        ListenFailed { address: String, cause: String },
        MailUnset,
        MailUrlInvalid,
        MailPasswordInUrl,
        MailPasswordMissing { variable: String },
        MailFromInvalid { value: String },
        MailFailed { cause: String },
        LanguageUnknown { value: String },
        RegistryInUse { path: String },
        InboxFolderUnusable { path: String },
    }
}

messages! {
    /// A request that was understood and turned down. Each variant is a message in
    /// `locales/*/errors.ftl`.
    pub enum Refusal {
        NotPermitted,
        NotAnIsbn { cause: String },
        NotRegistered { isbn: Isbn },
        AlreadyRetired { isbn: Isbn },
        NotRetired { isbn: Isbn },
        BatchUnknown { id: u64 },
        PublisherUnknown { id: u64 },
        PublisherExists { name: String, id: u64 },
        PublisherNameless,
        PublisherClosed { name: String },
        PublisherNotClosed { name: String },
        TaxIdInvalid { value: String },
        TaxIdTaken { name: String, id: u64 },
        KindInvalid { value: String },
        EmailInvalid { value: String },
        WebsiteInvalid { value: String },
        JoinedInvalid { value: String },
        LanguageInvalid { value: String },
        BackupDamaged { path: String },
        BackupOfAnother { path: String, registry: String },
        NumbersUnknown { since: String },
        NothingToConfirm,
        NameUnknown { name: String },
        TitleAlreadyOwned { isbn: Isbn, owner: String },
        SendersMixed { one: String, other: String },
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
        RowsDisagree { name: String, row: u32 },
        StatusUnknown { value: String },
        RowContradicts { name: String, id: u64 },
        PublisherUnnamed { name: String },
        PublisherUnsure { name: String, candidates: String },
        MergeIntoItself,
        NotTheirs { isbn: Isbn },
        LoginInvalid { login: String },
        LoginTaken { login: String },
        LoginUnknown { login: String },
        AccountDisabled { login: String },
        PasswordLength { least: usize, most: usize },
        PasswordObvious,
        LinkSpent,
        SubmissionUnknown { id: u64 },
        ApplicationUnknown { id: u64 },
        AlreadyDecided,
        QueueFull { count: u64, mib: u64 },
        FeedsTooMany { most: usize },
        ApplicationIncomplete,
        ApplicationPending,
        ApplicationsTooMany,
        PageUnknown,
        PrefixHolderless { prefix: String },
        PrefixInUse { prefix: String },
        PrefixNotTheirs { prefix: String, name: String },
        NumberOutside { isbn: String, prefix: String },
        OnlyReserved { isbn: Isbn, owner: String, day: String },
        NotUsed { isbn: Isbn, state: String },
        GroupNotServed { group: String, own: String },
        TitlesInvalid { value: String },
        PreviewOutdated,
        CorrectionEmpty,
        DoubtUnknown { id: u64 },
        DoubtOutdated { isbn: Isbn, id: u64 },
        DoubtSettled { id: u64 },
        FixNeedsOnix { file: String },
        FixNeedsOneMessage,
        FieldUnknown { heading: String },
        FieldMisspelt { heading: String, nearest: String },
        FieldRepeated { heading: String },
    }
}

/// What kind of thing went wrong, from which each front end takes its status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    /// The request is not one that can be granted.
    Refused,
    /// It is not this actor's to make.
    Forbidden,
    NotFound,
    /// It clashes with what is on record.
    Conflict,
    /// A queue has no room for it.
    TooMany,
    /// It may succeed if it is made again.
    Busy,
    /// A file to judge cannot be read.
    UnreadableInput,
    /// An option, a profile or a table cannot be used.
    UnusableInput,
    UnusableRegistry,
    /// The machine failed: a disk, a pipe or a port.
    System,
}

impl Failure {
    fn kind(&self) -> ErrorKind {
        use Failure::*;
        match self {
            PathMissing { .. }
            | PathUnreadable { .. }
            | PathHeld { .. }
            | InboxFolderUnusable { .. } => ErrorKind::UnreadableInput,
            OutputIsInput { .. }
            | RuleUnknown { .. }
            | RuleMisspelt { .. }
            | RuleFixed { .. }
            | EncodingUnknown { .. }
            | FormatUnsupported { .. }
            | ProfileInvalid { .. }
            | DefaultInvalid { .. }
            | DefaultImpossible { .. }
            | HeadingUnknown { .. }
            | HeadingMisspelt { .. }
            | DateOrderUnknown { .. }
            | ZoneUnknown { .. }
            | MailUnset
            | MailUrlInvalid
            | MailPasswordInUrl
            | MailPasswordMissing { .. }
            | MailFromInvalid { .. }
            | LanguageUnknown { .. }
            | TableDamaged { .. }
            | SinceInvalid { .. }
            | DayInvalid { .. }
            | ReasonEmpty
            | RegistryNeeded { .. }
            | BackupExists { .. }
            | SenderUnknown { .. } => ErrorKind::UnusableInput,
            RegistryMissing { .. }
            | RegistryForeign { .. }
            | RegistryNewer { .. }
            | RegistryUnwritable { .. }
            | RegistryUnusable { .. }
            | RegistryDamaged { .. }
            | RegistryReplaced { .. }
            | SideFileForeign { .. }
            | MigrationNeedsBackup { .. }
            | Database { .. } => ErrorKind::UnusableRegistry,
            RegistryBusy | RegistryChanged { .. } | RegistryInUse { .. } => ErrorKind::Busy,
            PathUnwritable { .. }
            | OutputHeld { .. }
            | Io { .. }
            | PipeClosed
            | DiskFull
            | OutputFull
            | BackupIncomplete
            | MailFailed { .. }
            | ListenFailed { .. } => ErrorKind::System,
        }
    }
}

impl Refusal {
    fn kind(&self) -> ErrorKind {
        use Refusal::*;
        match self {
            NotPermitted => ErrorKind::Forbidden,
            NotRegistered { .. }
            | BatchUnknown { .. }
            | PublisherUnknown { .. }
            | PublisherUnnamed { .. }
            | OnlyReserved { .. }
            | NotTheirs { .. }
            | LoginUnknown { .. }
            | LinkSpent
            | SubmissionUnknown { .. }
            | ApplicationUnknown { .. }
            | PageUnknown
            | DoubtUnknown { .. }
            | PrefixUnrecorded { .. } => ErrorKind::NotFound,
            AlreadyRetired { .. }
            | NotRetired { .. }
            | PublisherExists { .. }
            | PublisherClosed { .. }
            | PublisherNotClosed { .. }
            | TaxIdTaken { .. }
            | PrefixTaken { .. }
            | PrefixInUse { .. }
            | LoginTaken { .. }
            | AlreadyDecided
            | PreviewOutdated
            | DoubtOutdated { .. }
            | DoubtSettled { .. }
            | NotUsed { .. }
            | ApplicationPending
            | TitleAlreadyOwned { .. }
            | PrefixAlreadyOwned { .. } => ErrorKind::Conflict,
            QueueFull { .. } | ApplicationsTooMany => ErrorKind::TooMany,
            _ => ErrorKind::Refused,
        }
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

/// Whether another program keeps the file to itself, as Excel does on Windows.
pub fn is_held(error: &io::Error) -> bool {
    const SHARING_VIOLATION: i32 = 32;
    const LOCK_VIOLATION: i32 = 33;
    cfg!(windows) && matches!(error.raw_os_error(), Some(SHARING_VIOLATION | LOCK_VIOLATION))
}

impl Error {
    pub(crate) fn reading(path: &Path, error: &io::Error) -> Self {
        let path = path.display().to_string();
        match error.kind() {
            // To Windows, a wildcard that matched nothing is an invalid name.
            io::ErrorKind::NotFound | io::ErrorKind::InvalidFilename => {
                Failure::PathMissing { path }.into()
            }
            _ if is_held(error) => Failure::PathHeld { path }.into(),
            _ => Failure::PathUnreadable { path, cause: error.to_string() }.into(),
        }
    }

    pub(crate) fn writing(path: &Path, error: &io::Error) -> Self {
        if is_held(error) {
            return Failure::OutputHeld { path: path.display().to_string() }.into();
        }
        Failure::PathUnwritable { path: path.display().to_string(), cause: error.to_string() }
            .into()
    }

    pub(crate) fn failure(&self) -> Option<&Failure> {
        match &*self.0 {
            Cause::Failed(failure) => Some(failure),
            Cause::Refused(_) => None,
        }
    }

    pub(crate) fn refusal(&self) -> Option<&Refusal> {
        match &*self.0 {
            Cause::Refused(refusal) => Some(refusal),
            Cause::Failed(_) => None,
        }
    }

    pub(crate) fn is_refusal(&self) -> bool {
        self.failure().is_none()
    }

    pub(crate) fn kind(&self) -> ErrorKind {
        match &*self.0 {
            Cause::Failed(failure) => failure.kind(),
            Cause::Refused(refusal) => refusal.kind(),
        }
    }

    /// A message of `errors.ftl`.
    pub(crate) fn to_message(&self) -> Message {
        match &*self.0 {
            Cause::Failed(failure) => failure.clone().into(),
            Cause::Refused(refusal) => refusal.clone().into(),
        }
    }
}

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
