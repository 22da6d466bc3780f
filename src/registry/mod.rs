//! [`Registry`]: one SQLite file. This layer holds all the SQL, and decides nothing.
//!
//! What reads is a method of [`Snapshot`], and what writes one of [`Transaction`]. A use case opens
//! one of the two.

mod accounts;
mod appender;
mod audit;
mod backup;
mod batches;
mod carrying;
mod columns;
mod connect;
mod deliveries;
mod doubts;
mod format;
mod guest;
mod handle;
mod listing;
mod mail;
mod migration;
mod numbers;
mod open;
mod prefixes;
mod publishers;
mod registrations;
mod replacement;
mod restoring;
mod search;
mod submissions;
mod undoing;
mod verify;
mod versions;

pub use accounts::SecretKind;
pub use appender::Appender;
pub use batches::{BatchRow, StoredBatch};
pub use deliveries::Delivery;
pub use doubts::DoubtedRecord;
pub use handle::{Registry, Snapshot, Transaction};
pub use listing::{List, Page, Query};
pub use open::Opening;
pub use restoring::Replaced;
pub use search::{CANDIDATES, Candidate};
pub use submissions::{Filter, NewSubmission, ReportRow};
pub use undoing::{FirstChange, Repeats, Trace};
pub use verify::Damage;
