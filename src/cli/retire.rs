//! `retire` and `reinstate`.

use serde::Serialize;

use super::{Context, Exit};
use crate::ledger::Status;
use crate::model::error::Result;
use crate::model::isbn::Isbn;
use crate::registry::Registry;
use crate::report::words::say;

#[derive(clap::Args)]
pub struct Restate {
    /// The ISBN, written any usual way
    isbn: String,
    /// Why; the history keeps it
    #[arg(long, value_name = "TEXT")]
    reason: String,
}

#[derive(Serialize)]
struct Restated {
    isbn: Isbn,
    status: Status,
}

impl Restate {
    pub fn retire(self, context: &Context) -> Result<Exit> {
        self.run(context, Registry::retire)
    }

    pub fn reinstate(self, context: &Context) -> Result<Exit> {
        self.run(context, Registry::reinstate)
    }

    fn run(
        self,
        context: &Context,
        restate: fn(&mut Registry, Isbn, &str) -> Result<Status>,
    ) -> Result<Exit> {
        let (mut registry, isbn) = (context.writer(false)?, context.isbn(&self.isbn)?);
        context.answer(
            || Ok(Restated { isbn, status: restate(&mut registry, isbn, &self.reason)? }),
            |out, done| {
                Ok(writeln!(
                    out,
                    "{}",
                    say!(context.lang, "restated", isbn = isbn, status = done.status.id())
                )?)
            },
        )
    }
}
