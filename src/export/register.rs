//! The register's books as one file.

use std::io::Write;

use super::{csv, marc, onix};
use crate::model::codes::Sent;
use crate::model::error::Result;
use crate::model::isbn::Isbn;
use crate::model::options::Options;
use crate::model::registration::Registration;
use crate::model::sender::Sender;
use crate::report::RegistrationJson;
use crate::report::output::{JsonArray, write_json};
use crate::service::catalogue::{self, Selection};
use crate::service::{Actor, Registry};

#[derive(Clone, Copy)]
pub enum Layout {
    Jsonl,
    Json,
    Csv,
    Onix,
    Marcxml,
    Marc,
}

pub struct Export<'e> {
    pub registry: &'e Registry,
    pub actor: Actor,
    pub selection: Selection,
    /// In place of the agency.
    pub sender: Option<&'e str>,
    pub options: &'e Options,
}

impl Export<'_> {
    /// `shortened` is told of each book that did not fit a MARC record whole.
    pub fn write(
        &self,
        out: &mut dyn Write,
        layout: Layout,
        shortened: impl Fn(Isbn),
    ) -> Result<()> {
        let options = self.options;
        let for_each = |visit: &mut dyn FnMut(Registration) -> Result<()>| {
            catalogue::export(self.registry, self.actor, self.selection, visit)
        };
        let agency = &options.agency;
        let name = self.sender.unwrap_or(agency.name_or_role());
        let cataloguer =
            agency.marc_code.as_deref().filter(|_| self.sender.is_none()).unwrap_or(name);
        let in_marc = |book: &Registration| marc::Record::of(book, cataloguer, options);
        match layout {
            Layout::Onix => {
                let sent = Sent::at(options.now().timestamp());
                let mut message = onix::Message::start(out, &Sender::named(Some(name)), sent)?;
                for_each(&mut |book| message.registration(&book))?;
                message.end()
            }
            Layout::Marcxml => {
                out.write_all(marc::XML_START.as_bytes())?;
                for_each(&mut |book| Ok(in_marc(&book).write_xml(out)?))?;
                Ok(out.write_all(marc::XML_END.as_bytes())?)
            }
            Layout::Marc => for_each(&mut |book| {
                if !in_marc(&book).write_iso_2709(out)? {
                    shortened(book.isbn);
                }
                Ok(())
            }),
            Layout::Csv => {
                csv::write_headings(out)?;
                for_each(&mut |book| csv::write_row(out, &book, &options.ranges))
            }
            Layout::Json => {
                let mut array = JsonArray::default();
                for_each(&mut |book| array.push(out, &RegistrationJson::of(&book, options)))?;
                array.close(out)?;
                Ok(writeln!(out)?)
            }
            Layout::Jsonl => for_each(&mut |book| {
                write_json(out, &RegistrationJson::of(&book, options))?;
                Ok(writeln!(out)?)
            }),
        }
    }
}
