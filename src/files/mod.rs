//! Files: those that are temporary, those that appear whole or not at all, and those that must not
//! be touched.

pub mod database;
pub mod lock;
pub mod permissions;
pub mod spool;
pub mod untrusted;
pub mod whole;
