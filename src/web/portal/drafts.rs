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
    /// The cookie of the browser that sent it, so that nobody can fill in a form for another.
    cookie: String,
    typed: Typed,
}

#[derive(Default)]
pub struct Drafts(Recent<Draft>);

impl Drafts {
    /// Gives the address at which the form at `path` opens as it was left.
    pub fn keep(&self, path: &str, cookie: &str, mut typed: Typed) -> Result<String> {
        let owner = typed.line("account");
        typed.0.retain(|(name, _)| !NOT_KEPT.contains(&name.as_str()));
        let key = self.0.keep(Draft { owner, cookie: cookie.to_owned(), typed })?;
        Ok(format!("{path}?draft={key}"))
    }

    /// Whoever signs in next at the same browser may be someone else.
    pub fn open(&self, key: &str, cookie: &str, account: Option<&Account>) -> Option<Typed> {
        let draft = self.0.get(key).filter(|draft| draft.cookie == cookie)?;
        (draft.owner == account.map_or("", |it| &it.login)).then_some(draft.typed)
    }

    pub fn follow_cookie(&self, former: &str, present: &str) {
        self.0.change_each(|draft| {
            if draft.cookie == former {
                present.clone_into(&mut draft.cookie);
            }
        });
    }
}
