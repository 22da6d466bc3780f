//! Judged records in, outcomes out: what each record does to its number. No I/O.
//!
//! A [`FeedApplier`] takes a feed's records in order, works out the step that each asks for, and puts it
//! to the rules. It writes to a [`Ledger`]: the registry in an import, a rehearsal in a check. So
//! the two cannot disagree.
//!
//! [`numbers`] says what state a number is in and whose it is, and [`undoing`] what an undo may touch.

mod applier;
mod decide;
pub mod doubts;
mod earlier_records;
mod evaluation;
mod identity;
mod known_books;
pub mod numbering;
pub mod numbers;
mod ownership;
mod prepared;
mod provenance;
mod rows;
mod store;
mod stored;
mod superseded;
mod takeover;
pub mod undoing;

pub use applier::FeedApplier;
pub use prepared::{IncomingRecord, PreparedRecord};
pub use provenance::provenance_of;
pub use store::{AppliedChange, Ledger, NewVersion, Outcomes, Prefixes, Records};
pub use stored::Stored;
