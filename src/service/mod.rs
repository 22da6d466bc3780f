//! The use cases.

pub mod feed_report;
pub mod log;
pub mod pipeline;
mod profile;
pub mod rehearsal;
