//! A half-filled form outlives a change of language, and the end of a session.

use super::recent::Recent;
use super::typed::Typed;
use crate::model::error::Result;
use crate::model::portal::Account;

/// In an address, it has the page say that its form was not sent.
pub const UNSENT: &str = "unsent";

/// Inputs that are the form's own, or too secret to keep.
const NOT_KEPT: [&str; 7] =
    ["csrf", "once", "account", "language-wanted", "password", "new", "again"];

#[derive(Clone)]
struct Draft {
    /// The login that the form was shown to, and empty for a visitor.
    owner: String,
    typed: Typed,
}

#[derive(Default)]
pub struct Drafts(Recent<Draft>);

impl Drafts {
    /// Gives the address at which the form at `path` opens as it was left.
    pub fn keep(&self, path: &str, mut typed: Typed) -> Result<String> {
        let owner = typed.line("account");
        typed.0.retain(|(name, _)| !NOT_KEPT.contains(&name.as_str()));
        Ok(format!("{path}?draft={}", self.0.keep(Draft { owner, typed })?))
    }

    /// Whoever signs in next at the same browser may be someone else.
    pub fn open(&self, key: &str, account: Option<&Account>) -> Option<Typed> {
        let Draft { owner, typed } = self.0.get(key)?;
        (owner == account.map_or("", |it| &it.login)).then_some(typed)
    }
}
