//! `publisher`.

use std::io::Write;
use std::path::PathBuf;

use super::context::{Remedy, tell};
use super::directory::{Directory, Layout, Order};
use super::{Context, Exit};
use crate::model::desk;
use crate::model::error::Result;
use crate::report::Grid;
use crate::report::words::{Lang, say};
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
        publisher: String,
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
    Show { publisher: String },
    /// Make one publisher of two, with the prefixes, books and names of both
    Merge {
        /// The one that was entered by mistake
        publisher: String,
        /// The one that remains
        #[arg(long, value_name = "PUBLISHER")]
        into: String,
        #[command(flatten)]
        remedy: Remedy,
    },
    /// Add publishers and their prefixes from a spreadsheet, all or nothing
    ///
    /// The columns are Name, Country, Address, Contact, ISNI, Prefixes and Used to, in English or Spanish.
    #[command(alias = "import")]
    Load {
        /// A spreadsheet
        file: PathBuf,
        /// Read text that is not UTF-8 in this encoding
        #[arg(long, value_name = "NAME")]
        encoding: Option<String>,
        /// Say what would happen, and change nothing
        #[arg(long)]
        dry_run: bool,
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
            Self::Add { name, details } => {
                context.answer(|| add(&details.named(Some(name)), context), write)
            }
            Self::Edit { publisher, name, drop_name, details } => {
                let id = context.publisher(&publisher)?;
                let particulars = Particulars { dropped_names: drop_name, ..details.named(name) };
                context.answer(
                    || publishers::edit(&mut context.writer(false)?, actor, id, &particulars),
                    write,
                )
            }
            Self::Merge { publisher, into, remedy } => {
                let reason = remedy.apply(context);
                let id = context.publisher(&publisher)?;
                let into = context.publisher(&into)?;
                context.answer(
                    || publishers::merge(&mut context.writer(false)?, actor, id, into, reason),
                    write,
                )
            }
            Self::Show { publisher } => {
                let id = context.publisher(&publisher)?;
                context.answer(|| publishers::show(&context.reader()?, actor, id), write)
            }
            Self::List => Directory { by: Order::Id, layout: Layout::Plain }.run(context),
            Self::Load { file, encoding, dry_run } => {
                context.is_dry_run = dry_run;
                encoding.map(|name| context.options.set_encoding(&name)).transpose()?;
                super::load::run(&file, context)
            }
        }
    }
}

fn add(particulars: &Particulars, context: &Context) -> Result<desk::Publisher> {
    let mut registry = context.writer(true)?;
    let added = publishers::add(&mut registry, context.actor, particulars)?;
    // It has been added, whether or not this can be found out.
    for other in publishers::lookalikes(&registry, context.actor, &added).unwrap_or_default() {
        tell(&say!(
            context.lang,
            "publisher-lookalike",
            id = added.id,
            other = other.id,
            name = other.name
        ));
    }
    Ok(added)
}

fn write_publisher(out: &mut dyn Write, publisher: &desk::Publisher, lang: Lang) -> Result<()> {
    let desk::Publisher {
        id, name, country, address, contact, isni, prefixes, other_names, ..
    } = publisher.clone();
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
