//! `publisher`.

use std::io::Write;
use std::path::PathBuf;

use super::context::{Remedy, tell};
use super::{Context, Exit, directory};
use crate::model::desk;
use crate::model::error::Result;
use crate::report::words::{Lang, say};
use crate::report::{self, Grid};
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
    List {
        /// Only those with these words in a name, a city or an e-mail address, or with this tax id or prefix
        #[arg(value_name = "TEXT")]
        words: Vec<String>,
    },
    /// Close a publisher: it gets no more numbers, and keeps its books
    Close {
        publisher: String,
        #[command(flatten)]
        remedy: Remedy,
    },
    /// Open a closed publisher again
    Reopen {
        publisher: String,
        /// Why; the history keeps it
        #[arg(long, value_name = "TEXT")]
        reason: Option<String>,
    },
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
    /// The columns are Name, Tax id, Kind, Country, City, Address, Contact, Email, Phone, Website, ISNI,
    /// Joined, Status, Prefixes and Used to, in English or Spanish.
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
    /// The person to ask for; the public pages never show it
    #[arg(long)]
    contact: Option<String>,
    #[arg(long)]
    isni: Option<String>,
    /// Private and unique; two publishers may share a name if each has one
    #[arg(long, value_name = "TEXT")]
    tax_id: Option<String>,
    /// commercial, self-publisher, university, government or other
    #[arg(long, value_name = "TEXT")]
    kind: Option<String>,
    #[arg(long, value_name = "NAME")]
    city: Option<String>,
    /// Where the agency's messages go
    #[arg(long, value_name = "ADDRESS")]
    email: Option<String>,
    #[arg(long, value_name = "TEXT")]
    phone: Option<String>,
    #[arg(long, value_name = "ADDRESS")]
    website: Option<String>,
    /// The language of its mail and its reports: en or es [default: the profile's]
    #[arg(long, value_name = "TEXT")]
    language: Option<String>,
    /// The day on which it joined [default: today, for a new one]
    #[arg(long, alias = "joined-on", value_name = "DATE")]
    joined: Option<String>,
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
            tax_id: self.tax_id,
            kind: self.kind,
            city: self.city,
            email: self.email,
            phone: self.phone,
            website: self.website,
            language: self.language,
            joined_on: self.joined,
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
            Self::Add { name, mut details } => {
                details.joined.get_or_insert_with(|| context.options.today().to_string());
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
            Self::List { words } => list(&words.join(" "), context),
            Self::Close { publisher, remedy } => {
                let reason = Some(remedy.apply(context));
                let id = context.publisher(&publisher)?;
                context.answer(
                    || publishers::set_closed(&mut context.writer(false)?, actor, id, true, reason),
                    write,
                )
            }
            Self::Reopen { publisher, reason } => {
                let id = context.publisher(&publisher)?;
                context.answer(
                    || {
                        publishers::set_closed(
                            &mut context.writer(false)?,
                            actor,
                            id,
                            false,
                            reason.as_deref(),
                        )
                    },
                    write,
                )
            }
            Self::Load { file, encoding, dry_run } => {
                context.is_dry_run = dry_run;
                encoding.map(|name| context.options.set_encoding(&name)).transpose()?;
                super::load::run(&file, context)
            }
        }
    }
}

fn list(text: &str, context: &Context) -> Result<Exit> {
    let mut found = publishers::all(&context.reader()?, context.actor)?;
    found.retain(|publisher| text.is_empty() || publishers::matches(publisher, text));
    found.sort_by_key(|publisher| publisher.id);
    directory::print(&found, true, context)?;
    if found.is_empty() && !text.is_empty() {
        tell(&say!(context.lang, "search-nothing", text = text));
        return Ok(Exit::Refused);
    }
    Ok(Exit::Done)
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
    let mut grid = Grid::default();
    for (field, value) in report::publisher::facts(publisher, lang) {
        grid.row([lang.word(&format!("field-{field}")), value]);
    }
    Ok(grid.write(out, "")?)
}
