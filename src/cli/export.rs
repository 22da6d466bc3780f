//! `export`.

use std::io::Write;

use chrono::{DateTime, Utc};

use super::destination::Format;
use super::{Context, Exit};
use crate::export::{csv, marc, onix};
use crate::model::codes::Sent;
use crate::model::error::{Failure, Result};
use crate::model::registration::Registration;
use crate::model::sender::Sender;
use crate::report::RegistrationJson;
use crate::report::output::{JsonArray, write_csv_headings, write_json};
use crate::service::{Registry, catalogue};

#[derive(clap::Args)]
#[command(
    long_about = "Write out the registry in ISBN order. --format is jsonl (the default), json, csv, onix or marcxml"
)]
pub struct Export {
    /// Only the numbers that have changed since this date or time in UTC, such as 2026-03-15
    #[arg(long, value_name = "DATE")]
    since: Option<String>,
    /// The sender to name in the header of an ONIX message
    #[arg(long, value_name = "NAME", default_value = "ISBN agency", value_parser = clap::builder::NonEmptyStringValueParser::new())]
    sender: String,
}

impl Export {
    pub fn run(self, context: &Context) -> Result<Exit> {
        let format = context.format(&[
            Format::Jsonl,
            Format::Json,
            Format::Csv,
            Format::Onix,
            Format::Marcxml,
        ])?;
        let parse = |value: &String| {
            let since =
                Sent::read(value).and_then(|since| DateTime::from_timestamp(since.earliest, 0));
            since.ok_or_else(|| Failure::SinceInvalid { value: value.clone() })
        };
        let since = self.since.as_ref().map(parse).transpose()?;
        let registry = context.reader()?;
        context.print(|out| self.write(out, format, &registry, since, context))
    }

    fn write(
        &self,
        out: &mut dyn Write,
        format: Format,
        registry: &Registry,
        since: Option<DateTime<Utc>>,
        context: &Context,
    ) -> Result<()> {
        let ranges = &context.options.ranges;
        let for_each = |visit: &mut dyn FnMut(Registration) -> Result<()>| {
            catalogue::export(registry, context.actor, since, visit)
        };
        match format {
            Format::Onix => {
                let mut message = onix::Message::start(
                    out,
                    &Sender::named(Some(&self.sender)),
                    Sent::at(context.options.now().timestamp()),
                )?;
                for_each(&mut |registration| message.registration(&registration))?;
                message.end()
            }
            Format::Marcxml => {
                out.write_all(marc::START.as_bytes())?;
                for_each(&mut |registration| marc::write_record(out, &registration))?;
                Ok(out.write_all(marc::END.as_bytes())?)
            }
            Format::Csv => {
                write_csv_headings(out, &csv::HEADINGS)?;
                for_each(&mut |registration| csv::write_row(out, &registration, ranges))
            }
            Format::Json => {
                let mut array = JsonArray::default();
                for_each(&mut |registration| {
                    array.push(out, &RegistrationJson::of(&registration, ranges))
                })?;
                array.close(out)?;
                Ok(writeln!(out)?)
            }
            _ => for_each(&mut |registration| {
                write_json(out, &RegistrationJson::of(&registration, ranges))?;
                Ok(writeln!(out)?)
            }),
        }
    }
}
