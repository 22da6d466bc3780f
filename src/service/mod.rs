//! The use cases. Each takes an [`Actor`], checks what that actor may do, and works in one
//! transaction. The command line, the web and the library call these and nothing below them.

mod access;
pub mod accounts;
mod adjustments;
pub mod applications;
pub mod batches;
pub mod catalogue;
pub mod corrections;
pub mod deliveries;
pub mod directory;
pub mod fixing;
pub mod holdings;
pub mod judging;
pub mod lists;
pub mod loading;
mod mail_settings;
pub mod numbers;
mod options;
pub mod outbox;
mod particulars;
pub mod prefixes;
mod profile;
pub mod publishers;
pub mod restore;
pub mod retirement;
pub mod review;
pub mod secrets;
pub mod stats;
pub mod submissions;
pub mod titles;
pub mod undo;
pub mod upkeep;
pub mod uploads;

pub use access::{Actor, RESERVED_LOGINS};

pub use crate::registry::{Opening, Registry};
