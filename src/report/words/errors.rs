//! An [`Error`] in words.

use std::fmt;

use super::lang::Lang;
use crate::model::error::Error;

impl Error {
    /// The cause, in words. [`fmt::Display`] gives the English.
    pub fn message(&self, lang: Lang) -> String {
        lang.tell(&self.to_message())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message(Lang::ENGLISH))
    }
}

impl std::error::Error for Error {}
