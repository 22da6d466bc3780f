//! `transfer`.

use serde::Serialize;

use super::context::Remedy;
use super::{Context, Exit};
use crate::model::error::Result;
use crate::model::isbn::Isbn;
use crate::model::text::printable;
use crate::report::words::say;
use crate::service::titles;

#[derive(clap::Args)]
pub struct Transfer {
    /// The books, each ISBN written any usual way
    #[arg(required = true, value_name = "ISBN")]
    isbns: Vec<String>,
    /// The buyer
    #[arg(long)]
    publisher: String,
    #[command(flatten)]
    remedy: Remedy,
}

#[derive(Serialize)]
struct Transferred {
    isbns: Vec<Isbn>,
    publisher: u64,
    publisher_name: String,
}

impl Transfer {
    pub fn run(self, context: &mut Context) -> Result<Exit> {
        let isbns = context.isbns(&self.isbns)?;
        let reason = self.remedy.apply(context);
        let publisher = context.publisher(&self.publisher)?;
        let request = || {
            let buyer = titles::transfer(
                &mut context.writer(false)?,
                context.actor,
                &isbns,
                publisher,
                reason,
            )?;
            Ok(Transferred { isbns, publisher: buyer.id, publisher_name: buyer.name })
        };
        context.answer(request, |out, done| {
            for isbn in &done.isbns {
                let line = say!(
                    context.lang,
                    "titles-transferred",
                    isbn = isbn,
                    owner = done.publisher_name
                );
                writeln!(out, "{}", printable(&line))?;
            }
            Ok(())
        })
    }
}
