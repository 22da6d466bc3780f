//! What EDItEUR's schemas demand of the subset, from the tables in `schemas/tables`.

mod grammar;
mod inspector;
mod keys;
mod kind;
mod vocabulary;

pub use inspector::Inspector;
pub use kind::Kind;
pub use vocabulary::{Child, Meaning, Release, TagStyle, Vocabulary};
