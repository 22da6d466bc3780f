//! `publisher`.

use std::io::Write;
use std::path::{Path, PathBuf};

use serde::Serialize;

use super::context::tell;
use super::directory::{Directory, Order};
use super::{Context, Exit};
use crate::intake::Input;
use crate::intake::sheet::PublisherSheet;
use crate::model::desk;
use crate::model::draft::Syntax;
use crate::model::error::{Error, Refusal, Result};
use crate::model::text::inert;
use crate::report::Grid;
use crate::report::Presentation;
use crate::report::Wording;
use crate::report::words::{Lang, say};
use crate::service::loading::{self, Loaded, RowFault};
use crate::service::publishers::{self, Particulars};

#[derive(clap::Subcommand)]
pub enum Publisher {
    /// Add a publisher to the register
    Add {
        name: String,
        #[command(flatten)]
        details: Details,
    },
    /// Change a publisher's particulars; an empty value clears one, and a former name stays on file
    Edit {
        id: u64,
        #[arg(long)]
        name: Option<String>,
        /// Forget one of its other names; may be repeated
        #[arg(long, value_name = "NAME")]
        drop_name: Vec<String>,
        #[command(flatten)]
        details: Details,
    },
    /// List the publishers, by id
    List,
    /// Print one publisher, with its prefixes
    Show { id: u64 },
    /// Add publishers and their prefixes from a spreadsheet, all or nothing
    ///
    /// The columns are Name, Country, Address, Contact, ISNI and Prefixes, in English or Spanish.
    #[command(alias = "import")]
    Load {
        /// A CSV or XLSX file
        file: PathBuf,
        /// Read text that is not UTF-8 in this encoding
        #[arg(long, value_name = "NAME")]
        encoding: Option<String>,
    },
}

#[derive(clap::Args)]
pub struct Details {
    /// A code such as SV, or a name
    #[arg(long)]
    country: Option<String>,
    #[arg(long)]
    address: Option<String>,
    /// A person, an e-mail address or a telephone; never shown by `serve`
    #[arg(long)]
    contact: Option<String>,
    #[arg(long)]
    isni: Option<String>,
    /// An imprint or another name that its records may bear; may be repeated
    #[arg(long, value_name = "NAME")]
    other_name: Vec<String>,
}

impl Details {
    fn named(self, name: Option<String>) -> Particulars {
        Particulars {
            name,
            country: self.country,
            address: self.address,
            contact: self.contact,
            isni: self.isni,
            other_names: self.other_name,
            dropped_names: Vec::new(),
        }
    }
}

impl Publisher {
    pub fn run(self, context: &mut Context) -> Result<Exit> {
        let lang = context.lang;
        let actor = context.actor;
        let write = |out: &mut dyn Write, publisher: &desk::Publisher| {
            write_publisher(out, publisher, lang)
        };
        match self {
            Self::Add { name, details } => context.answer(
                || publishers::add(&mut context.writer(true)?, actor, &details.named(Some(name))),
                write,
            ),
            Self::Edit { id, name, drop_name, details } => {
                let particulars = Particulars { dropped_names: drop_name, ..details.named(name) };
                context.answer(
                    || publishers::edit(&mut context.writer(false)?, actor, id, &particulars),
                    write,
                )
            }
            Self::Show { id } => {
                context.answer(|| publishers::show(&context.reader()?, actor, id), write)
            }
            Self::List => Directory { by: Order::Id }.run(context),
            Self::Load { file, encoding } => {
                encoding.map(|name| context.options.set_encoding(&name)).transpose()?;
                load(&file, context)
            }
        }
    }
}

fn write_publisher(out: &mut dyn Write, publisher: &desk::Publisher, lang: Lang) -> Result<()> {
    let desk::Publisher { id, name, country, address, contact, isni, prefixes, other_names } =
        publisher.clone();
    let list = |items: Vec<String>, separator| (!items.is_empty()).then(|| items.join(separator));
    let country = country.map(|code| format!("{} ({code})", lang.country_name(code)));
    let fields = [
        ("id", Some(id.to_string())),
        ("name", Some(name)),
        ("other_names", list(other_names, "; ")),
        ("country", country),
        ("address", address),
        ("contact", contact),
        ("isni", isni),
        ("prefixes", list(prefixes, ", ")),
    ];
    let mut grid = Grid::default();
    for (field, value) in fields {
        value.into_iter().for_each(|value| grid.row([lang.word(&format!("field-{field}")), value]));
    }
    Ok(grid.write(out, "")?)
}

fn read_sheet(file: &Path, context: &Context) -> Result<PublisherSheet> {
    let mut all = PublisherSheet::default();
    Input::Path(file.to_owned()).for_each_feed(&context.options, &|_| (), &mut |feed| {
        let sheet = feed?
            .into_publishers(&context.options)
            .map_err(|error| Error::reading(file, &error))?
            .map_err(|finding| match finding {
                Some(finding) => {
                    let Wording { message, mend } = Wording::of(
                        &finding,
                        Presentation::in_language(context.lang),
                        Syntax::Sheet,
                    );
                    Refusal::SheetUnusable {
                        cause: format!("{}:{}: {message}. {mend}", file.display(), finding.line),
                    }
                }
                None => Refusal::PublisherHeadingsMissing,
            })?;
        all.rows.extend(sheet.rows);
        all.ignored.extend(sheet.ignored);
        Ok(())
    })?;
    Ok(all)
}

#[derive(Serialize)]
struct Loading {
    publishers: usize,
    prefixes: usize,
    faults: Vec<Fault>,
}

#[derive(Serialize)]
struct Fault {
    row: u32,
    message: String,
}

fn load(file: &Path, context: &Context) -> Result<Exit> {
    let lang = context.lang;
    let sheet = read_sheet(file, context)?;
    let mut exit = Exit::Done;
    sheet.ignored.iter().for_each(|heading| tell(&say!(lang, "load-ignored", heading = *heading)));
    let request = || {
        let Loaded { publishers, prefixes, faults } = loading::load(
            &mut context.writer(true)?,
            context.actor,
            &sheet.rows,
            &context.options.ranges,
        )?;
        exit = Exit::refused_if(!faults.is_empty());
        let worded = |RowFault { row, error }| Fault { row, message: error.message(lang) };
        Ok(Loading { publishers, prefixes, faults: faults.into_iter().map(worded).collect() })
    };
    context.answer(request, |out, Loading { publishers, prefixes, faults }| {
        for Fault { row, message } in faults {
            writeln!(out, "{}", inert(&format!("{}:{row}: {message}", file.display())))?;
        }
        let id = if faults.is_empty() { "load-done" } else { "load-refused" };
        Ok(writeln!(out, "{}", say!(lang, id, publishers = *publishers, prefixes = *prefixes))?)
    })?;
    Ok(exit)
}
