//! Products in, documents out, streamed: ONIX 3.0, MARCXML and CSV.

mod conversion;
pub mod csv;
pub mod marc;
pub mod onix;

pub use conversion::Conversion;
