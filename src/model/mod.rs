//! The data that every layer shares. It has no words for people and does no I/O.

pub mod change;
pub mod codes;
pub mod column;
pub mod compact_map;
pub mod company;
pub mod defaults;
pub mod desk;
pub mod draft;
pub mod entry;
pub mod error;
pub mod feed;
pub mod finding;
pub mod isbn;
pub mod limits;
pub mod markup;
pub mod message;
pub mod number;
pub mod options;
pub mod outcome;
pub mod policy;
pub mod portal;
pub mod product;
pub mod registration;
pub mod sender;
pub mod text;
pub mod vocabulary;
