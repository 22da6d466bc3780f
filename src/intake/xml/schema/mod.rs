//! What EDItEUR's schemas demand of a message, from the tables in `schemas/tables`.

mod attributes;
mod breach;
mod children;
mod grammar;
mod key;
mod kind;
mod outline;
mod respelling;
mod uniqueness;
mod validator;
mod vocabulary;

pub use breach::{Respelling, Scope};
pub use kind::Kind;
pub use outline::{Outline, Seen};
pub use respelling::without_hyphens;
pub use validator::Validator;
pub use vocabulary::{Child, Element, Meaning, Release, TagStyle, Vocabulary};
