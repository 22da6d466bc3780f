//! The clerk's pages.

pub mod accounts;
pub mod amending;
pub mod applications;
pub mod audit;
pub mod batches;
pub mod importing;
pub mod number_acts;
pub mod numbers;
pub mod prefixes;
pub mod publisher_acts;
pub mod publisher_form;
pub mod publishers;
pub mod queue;
mod recipient;
pub mod review;
pub mod statistics;
