//! What an applier reads and writes, as traits that the layers above implement.

use std::ops::RangeInclusive;
use std::rc::Rc;

use super::stored::Stored;
use crate::model::desk::Publisher;
use crate::model::doubt::{Doubt, DoubtStatus, NewDoubt};
use crate::model::entry::{
    Circumstances, EarlierImports, Entry, EntryNotes, Provenance, Status, TitledVersion, Version,
};
use crate::model::error::Result;
use crate::model::isbn::{Isbn, Prefix};
use crate::model::number::{NumberFacts, PrefixFacts};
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
    /// The facts of every number whose first twelve digits are among these, in order.
    fn number_facts(&mut self, stems: RangeInclusive<u64>) -> Result<Vec<NumberFacts>>;
    /// Those of one number, oldest first.
    fn doubts(&mut self, isbn: Isbn) -> Result<Vec<Doubt>>;
    /// None if there is no prefix on record.
    fn prefixes(&mut self) -> Option<&mut dyn Prefixes>;
    /// The earlier imports of the sheet with this SHA-256.
    fn earlier_imports(&mut self, digest: &str) -> Result<Option<EarlierImports>>;
    /// The current versions of the books that may be the publisher's, and those that the `batches` wrote.
    fn titles_near(&mut self, publisher: u64, batches: &[i64]) -> Result<Vec<TitledVersion>>;
}

/// The prefixes on record.
pub trait Prefixes {
    fn around(&mut self, isbn: Isbn) -> Result<Option<Rc<PrefixFacts>>>;
    fn has_any_in(&mut self, group: Prefix) -> Result<bool>;
    /// Those of a publisher, or with none the shared ones.
    fn of(&mut self, holder: Option<u64>) -> Result<Vec<Prefix>>;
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
    /// Notes that the feed repeated the record, which is now `confirmed` as of this time.
    fn confirm(&mut self, isbn: Isbn, entry: &Entry, confirmed: Option<i64>) -> Result<()>;
    /// Gives its id.
    fn add_doubt(&mut self, doubt: &NewDoubt) -> Result<u64>;
    /// Whether a doubt was raised by just this product, given as JSON.
    fn doubt_holds(&mut self, id: u64, product: &str) -> Result<bool>;

    fn settle_doubt(&mut self, id: u64, status: DoubtStatus, reason: Option<&str>) -> Result<()>;
    /// Notes that a publisher took a free number of a shared block.
    fn reserve(&mut self, isbn: Isbn, publisher: u64) -> Result<()>;
}

/// What one record did to a number.
pub struct AppliedChange<'a> {
    /// None for a number that was chosen just now, and that a check cannot promise.
    pub isbn: Option<Isbn>,
    /// The product as JSON, if the number had one.
    pub old: Option<&'a str>,
    /// None for a deletion.
    pub new: Option<&'a Stored>,
}

/// Where the reports of a feed's records go, in file order.
pub trait Outcomes {
    fn next_position(&mut self) -> u64;
    fn push(&mut self, record: &RecordReport) -> Result<()>;
    /// Keeps the place of a record whose outcome [`Self::fill`] will give.
    fn reserve(&mut self, position: u64) -> Result<()>;
    fn fill(&mut self, record: &RecordReport) -> Result<()>;
    /// Counts a change that waits for the agency's decision.
    fn note_waiting_doubt(&mut self);
    /// Two records have one reference, which ONIX 3 forbids.
    fn note_repeated_reference(&mut self);
    fn note_change(&mut self, change: AppliedChange) -> Result<()>;
}
