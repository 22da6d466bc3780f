//! Judged records in, outcomes out: what each record does to its number. No I/O.
//!
//! A [`FeedApplier`] takes a feed's records in order, works out the step that each asks for, and puts it
//! to the rules. It writes to a [`Ledger`]: the registry in an import, a rehearsal in a check. So
//! the two cannot disagree.

mod applier;
mod decide;
mod evaluation;
mod identity;
mod numbering;
mod ownership;
mod prepared;
mod provenance;
mod store;
mod stored;
mod superseded;

pub use applier::FeedApplier;
pub use ownership::owner_of;
pub use prepared::{IncomingRecord, PreparedRecord};
pub use provenance::provenance_of;
pub use store::{Ledger, NewVersion, Outcomes, Records};
pub use stored::Stored;
