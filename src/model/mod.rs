//! The data that every layer shares. It has no words for people and does no I/O.

pub mod codes;
pub mod draft;
pub mod error;
pub mod finding;
pub mod isbn;
pub mod limits;
pub mod options;
pub mod product;
pub mod text;
