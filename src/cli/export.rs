//! `export`.

use chrono::{DateTime, Utc};

use super::context::tell;
use super::destination::Format;
use super::{Context, Exit};
use crate::export::register::{self, Layout};
use crate::model::codes::Sent;
use crate::model::error::{Failure, Result};
use crate::model::isbn::Isbn;
use crate::model::zone::Zone;
use crate::report::words::say;
use crate::service::catalogue::Selection;

#[derive(clap::Args)]
#[command(
    long_about = "Write out the registry in ISBN order. --format is jsonl (the default), json, \
        csv, onix, marc or marcxml"
)]
pub struct Export {
    /// Only the numbers that have changed since this date or time, such as 2026-03-15
    #[arg(long, value_name = "DATE")]
    since: Option<String>,
    /// Only the numbers that this batch changed, as it left them
    #[arg(long, value_name = "N", conflicts_with = "since")]
    batch: Option<u64>,
    /// The agency, as ONIX and MARC name it [default: the profile's, else "ISBN agency"]
    #[arg(long, value_name = "NAME", value_parser = clap::builder::NonEmptyStringValueParser::new())]
    sender: Option<String>,
}

/// A time with no zone of its own is the agency's.
fn moment_in(text: &str, zone: Zone) -> Option<DateTime<Utc>> {
    let as_utc = DateTime::from_timestamp(Sent::read(text)?.earliest, 0)?;
    let has_zone =
        text.split_once(['T', ' ']).is_some_and(|(_, time)| time.contains(['Z', '+', '-']));
    if has_zone { Some(as_utc) } else { zone.when_clocks_show(as_utc.naive_utc()) }
}

impl Export {
    pub fn run(self, context: &Context) -> Result<Exit> {
        let format = context.format(&[
            Format::Jsonl,
            Format::Json,
            Format::Csv,
            Format::Onix,
            Format::Marcxml,
            Format::Marc,
        ])?;
        let parse = |value: &String| {
            let since = moment_in(value, context.options.zone);
            since.ok_or_else(|| Failure::SinceInvalid { value: value.clone() })
        };
        let since = self.since.as_ref().map(parse).transpose()?;
        let selection = self
            .batch
            .map(Selection::Batch)
            .or(since.map(Selection::ChangedSince))
            .unwrap_or(Selection::All);
        let registry = context.reader()?;
        let layout = match format {
            Format::Json => Layout::Json,
            Format::Csv => Layout::Csv,
            Format::Onix => Layout::Onix,
            Format::Marcxml => Layout::Marcxml,
            Format::Marc => Layout::Marc,
            _ => Layout::Jsonl,
        };
        let export = register::Export {
            registry: &registry,
            actor: context.actor,
            selection,
            sender: self.sender.as_deref(),
            options: &context.options,
        };
        let shortened = |isbn: Isbn| tell(&say!(context.lang, "marc-shortened", isbn = isbn));
        context.print(|out| export.write(out, layout, shortened))
    }
}
