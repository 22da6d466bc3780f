//! The rules, and the reading of a draft that calls them.

mod reading;

pub use reading::*;
