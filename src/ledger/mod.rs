//! Judged records in, outcomes out: what each record does to its number.
//!
//! A [`Session`] takes a feed's records in order and asks the pure function `decide` about each. It
//! writes to a [`Ledger`]: the registry in an import, a [`Rehearsal`] in a check. So the two cannot
//! disagree.

mod decide;

mod session;
mod submission;

use serde::{Deserialize, Serialize};

pub use crate::service::rehearsal::Rehearsal;
pub use session::Session;
pub use submission::{Stored, Submission};

use crate::model::codes::Sent;
use crate::model::error::Result;
use crate::model::isbn::{Isbn, Ranges};

/// What a version says of its number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Registered,
    Retired,
    /// It was retired by mistake without ever being registered, and is free again.
    Free,
}

impl Status {
    pub fn id(self) -> &'static str {
        match self {
            Self::Registered => "registered",
            Self::Retired => "retired",
            Self::Free => "free",
        }
    }
}

/// One state of a number, which never changes once written.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Version {
    pub number: u32,
    /// The id of the version before it.
    pub previous: Option<i64>,
    pub batch: Option<i64>,
    pub status: Status,
    /// The sender of the record that is on file.
    pub sender: Option<String>,
    /// The product as JSON. A number that was never registered has none.
    #[serde(skip)]
    pub product: Option<String>,
}

/// A number as it stands.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Entry {
    pub version_id: i64,
    pub version: Version,
    pub notes: EntryNotes,
}

/// What is kept about a number apart from its versions.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct EntryNotes {
    /// When the newest message that confirmed the record was sent, in seconds since 1970.
    pub confirmed: Option<i64>,
    /// A publication date of an earlier version passed while it was on record.
    pub sealed: bool,
    /// Of the identity and the contributors. A retired number has none.
    pub fingerprint: Option<i64>,
}

impl EntryNotes {
    /// When the record was confirmed, if that makes a message `sent` at this time stale.
    fn confirmed_after(self, sent: Option<Sent>) -> Option<i64> {
        self.confirmed.filter(|&confirmed| sent.is_some_and(|sent| sent.latest < confirmed))
    }
}

/// A version to append.
pub struct NewVersion<'a> {
    pub isbn: Isbn,
    pub before: Option<&'a Entry>,
    pub status: Status,
    pub stored: Option<&'a Stored>,
    pub sender: Option<&'a str>,
    pub reference: Option<&'a str>,
    pub reason: Option<&'a str>,
    pub notes: EntryNotes,
}

/// A publisher in the agency's register.
#[derive(Clone, Debug, PartialEq)]
pub struct Owner {
    pub id: u64,
    pub name: String,
}

/// Whose a number is, by the agency's prefixes.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Holding {
    /// The agency has no prefix on record in the number's group.
    #[default]
    Unmanaged,
    Unallocated {
        group: String,
    },
    Owned {
        prefix: String,
        owner: Owner,
        was_transferred: bool,
    },
    Shared {
        reserved_for: Option<Owner>,
    },
}

/// What can be asked of a registry.
pub trait Records {
    fn entry(&mut self, isbn: Isbn) -> Result<Option<Entry>>;
    fn version(&mut self, id: i64) -> Result<Version>;
    /// The lowest number above `after` whose record has this fingerprint.
    fn twin(&mut self, fingerprint: i64, after: Option<Isbn>) -> Result<Option<Isbn>>;
    fn holding(&mut self, isbn: Isbn, ranges: &Ranges) -> Result<Holding>;
}

/// Where a feed's outcomes go.
pub trait Ledger: Records {
    /// False for a check without a registry, in which any number may or may not be registered.
    fn is_complete(&self) -> bool;
    /// The batch of the versions that it appends.
    fn batch(&self) -> Option<i64>;
    fn append(&mut self, new_version: NewVersion) -> Result<()>;
    /// Notes that a newer message repeated the record.
    fn confirm(&mut self, isbn: Isbn, entry: Entry) -> Result<()>;
    /// Notes that a publisher took a free number of a shared block.
    fn claim(&mut self, isbn: Isbn, publisher: u64) -> Result<()>;
}
