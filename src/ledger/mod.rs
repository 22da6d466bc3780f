//! Judged records in, outcomes out: what each record does to its number. No I/O.
//!
//! A [`Session`] takes a feed's records in order, works out the step that each asks for, and puts it
//! to the rules. It writes to a [`Ledger`]: the registry in an import, a rehearsal in a check. So
//! the two cannot disagree.

mod books;
mod decide;
mod identity;
mod numbering;
mod ownership;
mod provenance;
mod ruling;
mod session;
mod stored;
mod submission;
mod superseded;

pub use books::{Ledger, NewVersion, Outcomes, Records};
pub use ownership::owner_of;
pub use provenance::provenance_of;
pub use session::Session;
pub use stored::Stored;
pub use submission::{Request, Submission};
