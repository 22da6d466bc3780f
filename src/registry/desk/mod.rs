//! The agency's desk: its publishers, their prefixes, and the numbers that it gives out.
//!
//! Each request is one transaction, so a refused one changes nothing.

mod loading;

mod numbers;
mod prefixes;
mod publishers;

pub use loading::RowFault;
pub(super) use numbers::{holding, reserve};
pub use prefixes::Block;
pub(super) use publishers::owner;
pub use publishers::{Particulars, Publisher};
