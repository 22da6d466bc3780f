//! The use cases.

pub mod pipeline;
mod profile;
