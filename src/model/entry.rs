//! What a registry has on file about one number.

use borsh::{BorshDeserialize, BorshSerialize};
use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

use super::codes::{PublicationDate, Sent};
use super::error::Result;
use super::isbn::Isbn;
use super::product::Product;
use super::sender::Sender;

/// What a version says of its number.
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, BorshSerialize, BorshDeserialize,
)]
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
#[derive(Clone, Debug, BorshSerialize, BorshDeserialize)]
pub struct Version {
    pub number: u32,
    /// The id of the version before it.
    pub previous: Option<i64>,
    pub batch: Option<i64>,
    pub status: Status,
    /// The sender of the record that is on file.
    pub sender: Option<String>,
    pub reference: Option<String>,
    /// None if it was written in format 1, which did not keep it.
    pub provenance: Option<Provenance>,
    /// The product as JSON. A number that was never registered has none.
    #[borsh(skip)]
    pub product: Option<String>,
}

/// Whose a registration is, and what later records are compared with. Registries store this as JSON.
#[derive(
    Clone, Debug, Default, PartialEq, Serialize, Deserialize, BorshSerialize, BorshDeserialize,
)]
#[serde(default)]
pub struct Provenance {
    /// The id of the publisher whose feed registered it, or who bought it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub owner: Option<u64>,
    /// The agency transferred this one title, whoever holds its prefix.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub is_bought: bool,
    /// The id of the version as first published or last amended, if that is an earlier one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub baseline: Option<i64>,
    /// The sender who may delete it, if that is not simply the name of this version's.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub first_sender: Option<Sender>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub takeover: Option<Takeover>,
}

/// What is known of a book because it was in the agency's old register.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, BorshSerialize, BorshDeserialize,
)]
#[serde(default)]
pub struct Takeover {
    /// None if the old register did not say.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub registered_on: Option<PublicationDate>,
    /// Nothing but the old register has described it yet.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub is_as_loaded: bool,
}

/// How a version came to be written.
#[derive(Default)]
pub struct Circumstances {
    pub day: Option<NaiveDate>,
    pub was_amended: bool,
    /// The publisher whose feed its batch was known to be.
    pub publisher: Option<u64>,
}

impl Version {
    /// The product on file, which is empty for a number that was never registered.
    pub fn parsed_product(&self) -> Result<Product> {
        Ok(serde_json::from_str(self.product.as_deref().unwrap_or("{}"))?)
    }
}

/// A number as it stands.
#[derive(Clone, Debug, BorshSerialize, BorshDeserialize)]
pub struct Entry {
    pub version_id: i64,
    pub version: Version,
    pub notes: EntryNotes,
}

/// What is kept about a number apart from its versions.
#[derive(Clone, Copy, Debug, Default, PartialEq, BorshSerialize, BorshDeserialize)]
pub struct EntryNotes {
    /// When the newest message that confirmed the record was sent, in seconds since 1970.
    pub confirmed: Option<i64>,
    /// A publication date of an earlier version passed while it was on record.
    pub was_published: bool,
    /// Of the identity and the contributors. A retired number has none.
    pub fingerprint: Option<i64>,
}

impl EntryNotes {
    /// When the record was confirmed, if that makes a message `sent` at this time stale.
    pub fn confirmed_after(self, sent: Option<Sent>) -> Option<i64> {
        self.confirmed.filter(|&confirmed| sent.is_some_and(|sent| sent.latest < confirmed))
    }
}

/// The earlier imports of one sheet that have not been undone.
#[derive(Clone, Debug)]
pub struct EarlierImports {
    /// Oldest first.
    pub batches: Vec<i64>,
    /// The id of the registry's last version when the first of them ended.
    pub last_version: i64,
}

/// The title that a version gave to a number.
#[derive(Clone, Debug)]
pub struct TitledVersion {
    pub isbn: Isbn,
    pub id: i64,
    pub title: String,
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
        /// Those who held the prefix before a takeover.
        former_holders: Vec<u64>,
    },
    Shared {
        /// The publisher for whom it is reserved, or who has used it.
        holder: Option<Owner>,
        is_reserved: bool,
    },
}

impl Holding {
    /// The id of the publisher that holds the prefix, or for whom the number is reserved.
    pub fn holder(&self) -> Option<u64> {
        match self {
            Self::Owned { owner, .. } | Self::Shared { holder: Some(owner), .. } => Some(owner.id),
            _ => None,
        }
    }

    pub fn former_holders(&self) -> &[u64] {
        match self {
            Self::Owned { former_holders, .. } => former_holders,
            _ => &[],
        }
    }
}
