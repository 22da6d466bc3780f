//! A change of which only a person can say whether it is a correction or another book.

use serde::Serialize;

use super::change::Change;
use super::isbn::Isbn;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum DoubtStatus {
    Open,
    Accepted,
    Rejected,
    /// Nobody need answer it, as when its batch was undone.
    Closed,
}

impl DoubtStatus {
    pub const ALL: [Self; 4] = [Self::Open, Self::Accepted, Self::Rejected, Self::Closed];

    pub fn id(self) -> &'static str {
        match self {
            Self::Open => "open",
            Self::Accepted => "accepted",
            Self::Rejected => "rejected",
            Self::Closed => "closed",
        }
    }
}

#[derive(Clone, Debug, Serialize)]
pub struct Doubt {
    pub id: u64,
    pub isbn: Isbn,
    pub rule: String,
    /// The change is in the register. Otherwise it is held.
    pub applied: bool,
    pub status: DoubtStatus,
    pub batch: u64,
    pub recorded_at: String,
    pub decided_at: Option<String>,
    pub reason: Option<String>,
    /// The fields that raised it.
    pub changes: Vec<Change>,
    /// The id of the version that the record met.
    #[serde(skip)]
    pub old_version: i64,
    /// The id of the version that it added, if it was applied at once.
    #[serde(skip)]
    pub new_version: Option<i64>,
}

/// What a feed says of a doubt that it raises.
pub struct NewDoubt<'d> {
    pub isbn: Isbn,
    pub rule: &'d str,
    pub changes: &'d [Change],
    pub old_version: i64,
    pub new_version: Option<i64>,
    /// The book as the record would have it, as JSON.
    pub product: &'d str,
    pub sender: Option<&'d str>,
    pub reference: Option<&'d str>,
    /// When its message was sent, in seconds since 1970.
    pub sent: Option<i64>,
}
