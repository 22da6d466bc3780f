//! Products in, documents out, streamed: ONIX 3.0, MARCXML and CSV.

pub mod csv;
pub mod grp;
pub mod marc;
pub mod onix;
pub mod register;
