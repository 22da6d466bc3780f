//! What an applier reads and writes, as traits that the layers above implement.

use std::rc::Rc;

use super::stored::Stored;
use crate::model::desk::Publisher;
use crate::model::entry::{Circumstances, Entry, EntryNotes, Holding, Provenance, Status, Version};
use crate::model::error::Result;
use crate::model::isbn::{Isbn, Ranges};
use crate::model::outcome::RecordReport;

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
    pub provenance: Option<&'a Provenance>,
}

/// What can be asked of a registry.
pub trait Records {
    fn entry(&mut self, isbn: Isbn) -> Result<Option<Entry>>;
    fn version(&mut self, id: i64) -> Result<Version>;
    fn circumstances(&mut self, version: i64) -> Result<Circumstances>;
    fn publisher(&mut self, id: u64) -> Result<Option<Rc<Publisher>>>;
    /// The one publisher in the register that has or had this name.
    fn publisher_called(&mut self, name: &str) -> Result<Option<Rc<Publisher>>>;
    /// The lowest number above `after` whose record has this fingerprint.
    fn next_with_fingerprint(
        &mut self,
        fingerprint: i64,
        after: Option<Isbn>,
    ) -> Result<Option<Isbn>>;
    /// The first numbers that `publisher` could be given.
    fn free_numbers(&mut self, publisher: u64, count: usize) -> Result<Vec<Isbn>>;
    fn holding(&mut self, isbn: Isbn, ranges: &Ranges) -> Result<Holding>;
}

/// Where a feed's versions go.
pub trait Ledger: Records {
    /// False for a check without a registry, in which any number may or may not be registered.
    fn is_complete(&self) -> bool;
    /// True for an import.
    fn is_permanent(&self) -> bool;
    /// The batch of the versions that it appends.
    fn batch(&self) -> Option<i64>;
    fn append(&mut self, new_version: NewVersion) -> Result<()>;
    /// Notes that a newer message repeated the record.
    fn confirm(&mut self, isbn: Isbn, entry: &Entry, confirmed: Option<i64>) -> Result<()>;
    /// Notes that a publisher took a free number of a shared block.
    fn claim(&mut self, isbn: Isbn, publisher: u64) -> Result<()>;
}

/// Where the reports of a feed's records go, in file order.
pub trait Outcomes {
    fn next_position(&mut self) -> u64;
    fn push(&mut self, record: &RecordReport) -> Result<()>;
    /// Keeps the place of a record whose outcome [`Self::fill`] will give.
    fn reserve(&mut self, position: u64) -> Result<()>;
    fn fill(&mut self, record: &RecordReport) -> Result<()>;
}
