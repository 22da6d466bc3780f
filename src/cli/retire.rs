//! `retire` and `reinstate`.

use serde::Serialize;

use super::context::Remedy;
use super::{Context, Exit};
use crate::model::entry::Status;
use crate::model::error::Result;
use crate::model::isbn::Isbn;
use crate::report::words::say;
use crate::service::{Actor, Registry, retirement};

#[derive(clap::Args)]
pub struct Restate {
    /// The ISBN, written any usual way
    isbn: String,
    #[command(flatten)]
    remedy: Remedy,
}

#[derive(Serialize)]
struct Restated {
    isbn: Isbn,
    status: Status,
}

impl Restate {
    pub fn retire(self, context: &mut Context) -> Result<Exit> {
        self.run(context, retirement::retire)
    }

    pub fn reinstate(self, context: &mut Context) -> Result<Exit> {
        self.run(context, retirement::reinstate)
    }

    fn run(
        self,
        context: &mut Context,
        restate: fn(&mut Registry, Actor, Isbn, &str) -> Result<Status>,
    ) -> Result<Exit> {
        let reason = self.remedy.apply(context);
        let mut registry = context.writer(false)?;
        let isbn = context.isbn(&self.isbn)?;
        context.answer(
            || Ok(Restated { isbn, status: restate(&mut registry, context.actor, isbn, reason)? }),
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
