//! Files that are temporary, or that appear whole or not at all.

pub mod spool;
pub mod whole;
