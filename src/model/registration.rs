//! What the registry says of a number, today and in the past.

use super::codes::PublicationDate;
use super::entry::{Status, Takeover};
use super::isbn::Isbn;
use super::product::Product;
use super::zone::Zone;

/// What the registry says of one ISBN today.
#[derive(Clone, Debug, PartialEq)]
pub struct Registration {
    pub(crate) isbn: Isbn,
    pub(crate) status: Status,
    pub(crate) version: u32,
    pub(crate) recorded_at: String,
    /// When the number entered this registry.
    pub(crate) entered_at: String,
    pub(crate) takeover: Option<Takeover>,
    /// Empty for a number that was retired without ever being registered.
    pub(crate) product: Product,
}

impl Registration {
    /// The number.
    pub fn isbn(&self) -> Isbn {
        self.isbn
    }

    /// Whether the number has been taken out of use for good.
    pub fn is_retired(&self) -> bool {
        self.status == Status::Retired
    }

    /// None if it came from an old register that did not say. That may also know only the year.
    pub(crate) fn registered_on(&self, zone: Zone) -> Option<PublicationDate> {
        match self.takeover {
            Some(takeover) => takeover.registered_on,
            None => zone.day_of(&self.entered_at).map(PublicationDate::on),
        }
    }

    /// What people are told of it: its status, unless the book was cancelled.
    pub(crate) fn standing(&self) -> &'static str {
        let is_cancelled =
            self.status == Status::Registered && self.product.publishing.is_cancelled();
        if is_cancelled { "cancelled" } else { self.status.id() }
    }

    /// The number of the current version, counting from 1.
    pub fn version(&self) -> u32 {
        self.version
    }

    /// The title, without its subtitle.
    pub fn title(&self) -> Option<String> {
        self.product.description.title().map(Into::into)
    }

    /// The name of the main publisher.
    pub fn publisher(&self) -> Option<&str> {
        self.product.publisher()
    }
}

/// One version of a number, with where it came from.
#[derive(Debug)]
pub struct PastVersion {
    pub registration: Registration,
    pub batch: Option<u64>,
    pub file: Option<String>,
    pub sender: Option<String>,
    pub reference: Option<String>,
    pub reason: Option<String>,
    /// The name of the publisher whose book it was known to be.
    pub owner: Option<String>,
}
