//! Words for people, from one Fluent catalogue for each language in `locales/`. The English of the
//! rules is in their own files.

mod acts;
mod errors;
mod lang;
mod names;
mod say;
#[cfg(test)]
mod tests;

pub use lang::{Lang, Part};
pub(crate) use say::say;
