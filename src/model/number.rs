//! What is on record about one number, and the states that it can be in.

use serde::Serialize;

use super::desk::Event;
use super::entry::{Owner, Status};
use super::isbn::{Isbn, Prefix};

/// Each later one takes precedence over those before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum NumberState {
    /// No prefix on record covers it.
    Unallocated,
    /// The only state in which a number is assigned.
    Free,
    /// A pending submission states it.
    Claimed,
    Reserved,
    /// It has been seen on a book that is not registered.
    Used,
    Registered,
    Retired,
}

impl NumberState {
    pub fn id(self) -> &'static str {
        match self {
            Self::Unallocated => "unallocated",
            Self::Free => "free",
            Self::Claimed => "claimed",
            Self::Reserved => "reserved",
            Self::Used => "used",
            Self::Registered => "registered",
            Self::Retired => "retired",
        }
    }

    /// As the logbook's `status` has it, which was promised before there was a `state`.
    pub fn as_status(self) -> &'static str {
        if self == Self::Used { "withheld" } else { self.id() }
    }
}

/// What the registry's tables say of one number. The ledger says what that comes to.
#[derive(Clone, Debug)]
pub struct NumberFacts {
    pub isbn: Isbn,
    /// That of its current version.
    pub status: Option<Status>,
    pub reserved_for: Option<u64>,
    /// The publisher of a pending submission that states it.
    pub claimed_by: Option<u64>,
    /// The latest.
    pub mark: Option<Mark>,
    /// A prefix, withdrawn or not, was used this far before this registry.
    pub is_used_before: bool,
}

impl NumberFacts {
    pub fn none(isbn: Isbn) -> Self {
        Self {
            isbn,
            status: None,
            reserved_for: None,
            claimed_by: None,
            mark: None,
            is_used_before: false,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Mark {
    /// It was on a book of this publisher that was rejected, or whose registration was undone.
    Used { by: Option<u64> },
    /// The agency has said that no book bears it.
    Freed,
}

/// What the registry's tables say of one prefix.
pub struct PrefixFacts {
    pub prefix: Prefix,
    /// None for a shared block.
    pub holder: Option<Owner>,
    /// Oldest first.
    pub history: Vec<Event>,
}

/// One thing that happened to a number or to its prefix.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct NumberEvent {
    pub recorded_at: String,
    /// The catalogues word it as `number-event-<event>`.
    pub event: String,
    pub publisher_name: Option<String>,
    pub batch: Option<u64>,
    pub submission: Option<u64>,
    pub version: Option<u32>,
    pub reason: Option<String>,
}

/// One number of a block.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct LogLine {
    pub isbn: Isbn,
    pub hyphenated: String,
    /// The state under its older name.
    pub status: &'static str,
    pub state: NumberState,
    pub title: Option<String>,
    pub publisher: Option<String>,
}
