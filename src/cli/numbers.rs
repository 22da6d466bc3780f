//! `assign` and `logbook`.

use serde::Serialize;

use super::destination::Format;
use super::listing::Listing;
use super::{Context, Exit};
use crate::model::error::Result;
use crate::model::isbn::Isbn;
use crate::report::words::say;
use crate::service::{numbers, prefixes};

#[derive(clap::Args)]
pub struct Assign {
    /// The publisher; one with no prefix gets numbers from a shared block
    #[arg(long)]
    publisher: String,
    /// The block to take them from
    #[arg(long)]
    prefix: Option<String>,
    /// How many numbers, all or none
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = clap::value_parser!(u64).range(1..))]
    count: u64,
}

#[derive(Serialize)]
struct Assigned {
    publisher: u64,
    isbns: Vec<Isbn>,
    hyphenated: Vec<String>,
}

impl Assign {
    pub fn run(self, context: &Context) -> Result<Exit> {
        let publisher = context.publisher(&self.publisher)?;
        let request = || {
            let lines = numbers::assign(
                &mut context.writer(false)?,
                context.actor,
                publisher,
                self.count,
                self.prefix.as_deref(),
            )?;
            let (isbns, hyphenated) =
                lines.into_iter().map(|line| (line.isbn, line.hyphenated)).unzip();
            Ok(Assigned { publisher, isbns, hyphenated })
        };
        context.answer(request, |out, assigned| {
            Ok(assigned.hyphenated.iter().try_for_each(|isbn| writeln!(out, "{isbn}"))?)
        })
    }
}

#[derive(clap::Args)]
pub struct Logbook {
    /// A prefix on record, such as 978-99961-40
    prefix: String,
}

impl Logbook {
    pub fn run(self, context: &Context) -> Result<Exit> {
        let lang = context.lang;
        let format = context.format(Format::READABLE)?;
        let registry = context.reader()?;
        let block = prefixes::show(&registry, context.actor, &self.prefix)?;
        let title = say!(
            lang,
            "logbook-title",
            prefix = block.prefix.to_string(),
            holder = super::prefix::holder(block.publisher_name.as_ref(), lang)
        );
        context.print(|out| {
            let mut listing = Listing::start(
                out,
                format,
                lang,
                title,
                &["isbn", "status", "title", "publisher"],
            )?;
            numbers::logbook(&registry, context.actor, block.prefix, |line| {
                let status = if format == Format::Csv {
                    line.status.to_owned()
                } else {
                    lang.word(&format!("status-{}", line.state.id()))
                };
                let title = line.title.clone().unwrap_or_default();
                let publisher = line.publisher.clone().unwrap_or_default();
                listing.row(&line, [line.hyphenated.clone(), status, title, publisher])
            })?;
            listing.end()
        })
    }
}
