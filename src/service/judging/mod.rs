//! Judges feeds: [`Check`] writes nothing, [`import`] registers what is accepted, and a
//! [`Conversion`] keeps it to be written out. All run the same pipeline, so they cannot disagree.

mod changes;
mod check;
mod conversion;
mod feed_report;
mod import;
mod log;
mod pipeline;
mod records;
mod rehearsal;
mod stated;
mod trade_quota;

pub use changes::Proposal;
pub use check::Check;
pub use conversion::{Conversion, Converted};
pub use feed_report::{About, Cause, FeedReport, Verdict};
pub use import::import;
pub(super) use import::{import_noting, import_within};
pub use log::Summary;
pub(super) use records::records_of;
