//! `export`.

use std::io::Write;

use chrono::{DateTime, Utc};

use super::context::tell;
use super::destination::Format;
use super::{Context, Exit};
use crate::export::{csv, marc, onix};
use crate::model::codes::Sent;
use crate::model::error::{Failure, Result};
use crate::model::registration::Registration;
use crate::model::sender::Sender;
use crate::model::zone::Zone;
use crate::report::RegistrationJson;
use crate::report::output::{JsonArray, write_json};
use crate::report::words::say;
use crate::service::Registry;
use crate::service::catalogue::{self, Selection};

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
        context.print(|out| self.write(out, format, &registry, selection, context))
    }

    fn write(
        &self,
        out: &mut dyn Write,
        format: Format,
        registry: &Registry,
        selection: Selection,
        context: &Context,
    ) -> Result<()> {
        let ranges = &context.options.ranges;
        let for_each = |visit: &mut dyn FnMut(Registration) -> Result<()>| {
            catalogue::export(registry, context.actor, selection, visit)
        };
        let agency = &context.options.agency;
        let name = self.sender.as_deref().unwrap_or(agency.name_or_role());
        let cataloguer =
            agency.marc_code.as_deref().filter(|_| self.sender.is_none()).unwrap_or(name);
        let in_marc = |registration: &Registration| {
            marc::Record::of(registration, cataloguer, &context.options)
        };
        match format {
            Format::Onix => {
                let mut message = onix::Message::start(
                    out,
                    &Sender::named(Some(name)),
                    Sent::at(context.options.now().timestamp()),
                )?;
                for_each(&mut |registration| message.registration(&registration))?;
                message.end()
            }
            Format::Marcxml => {
                out.write_all(marc::XML_START.as_bytes())?;
                for_each(&mut |registration| Ok(in_marc(&registration).write_xml(out)?))?;
                Ok(out.write_all(marc::XML_END.as_bytes())?)
            }
            Format::Marc => for_each(&mut |registration| {
                if !in_marc(&registration).write_iso_2709(out)? {
                    tell(&say!(context.lang, "marc-shortened", isbn = registration.isbn));
                }
                Ok(())
            }),
            Format::Csv => {
                csv::write_headings(out)?;
                for_each(&mut |registration| csv::write_row(out, &registration, ranges))
            }
            Format::Json => {
                let mut array = JsonArray::default();
                for_each(&mut |registration| {
                    array.push(out, &RegistrationJson::of(&registration, &context.options))
                })?;
                array.close(out)?;
                Ok(writeln!(out)?)
            }
            _ => for_each(&mut |registration| {
                write_json(out, &RegistrationJson::of(&registration, &context.options))?;
                Ok(writeln!(out)?)
            }),
        }
    }
}
