//! `prefix`.

use std::io::Write;

use super::destination::Format;
use super::listing::{Listing, moment};
use super::{Context, Exit};
use crate::model::desk::Block;
use crate::model::error::Result;
use crate::model::text::inert;
use crate::report::Grid;
use crate::report::words::{Lang, say};
use crate::service::prefixes;

#[derive(clap::Subcommand)]
pub enum Prefix {
    /// Give a publisher the lowest free prefix of the smallest size that holds its titles
    Allocate {
        #[arg(long, value_name = "ID")]
        publisher: u64,
        /// The registration group, such as 978-99961
        #[arg(long)]
        group: String,
        /// How many titles the publisher expects
        #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..))]
        titles: u64,
    },
    /// Record a prefix that is already in use
    Add {
        /// Such as 978-99961-40
        prefix: String,
        #[arg(
            long,
            value_name = "ID",
            required_unless_present = "shared",
            conflicts_with = "shared"
        )]
        publisher: Option<u64>,
        /// The agency gives single numbers from it to publishers that have no prefix
        #[arg(long)]
        shared: bool,
    },
    /// Record that another publisher has taken a prefix over
    Transfer {
        prefix: String,
        /// The new owner
        #[arg(long, value_name = "ID")]
        publisher: u64,
    },
    /// List the prefixes, and how full each is
    List {
        /// Only this publisher's
        #[arg(long, value_name = "ID")]
        publisher: Option<u64>,
    },
    /// Print one prefix, with its past owners
    Show { prefix: String },
}

impl Prefix {
    pub fn run(self, context: &Context) -> Result<Exit> {
        let actor = context.actor;
        let ranges = &context.options.ranges;
        let write = |out: &mut dyn Write, block: &Block| write_block(out, block, context.lang);
        match self {
            Self::Allocate { publisher, group, titles } => context.answer(
                || {
                    prefixes::allocate(
                        &mut context.writer(false)?,
                        actor,
                        publisher,
                        &group,
                        titles,
                        ranges,
                    )
                },
                write,
            ),
            Self::Add { prefix, publisher, .. } => context.answer(
                || prefixes::add(&mut context.writer(false)?, actor, &prefix, publisher, ranges),
                write,
            ),
            Self::Transfer { prefix, publisher } => context.answer(
                || prefixes::transfer(&mut context.writer(false)?, actor, &prefix, publisher),
                write,
            ),
            Self::Show { prefix } => {
                context.answer(|| prefixes::show(&context.reader()?, actor, &prefix), write)
            }
            Self::List { publisher } => list(context, publisher),
        }
    }
}

pub fn holder(name: Option<&String>, lang: Lang) -> String {
    name.cloned().unwrap_or_else(|| lang.word("shared-block"))
}

fn write_block(out: &mut dyn Write, block: &Block, lang: Lang) -> Result<()> {
    let room = say!(
        lang,
        "block-room",
        size = lang.count(block.size),
        free = block.free,
        shown = lang.count(block.free)
    );
    writeln!(
        out,
        "{}  {}  {room}",
        block.prefix,
        inert(&holder(block.publisher_name.as_ref(), lang))
    )?;
    let mut grid = Grid::default();
    for event in &block.history {
        grid.row([
            moment(&event.recorded_at),
            lang.word(&format!("event-{}", event.event)),
            holder(event.publisher_name.as_ref(), lang),
        ]);
    }
    Ok(grid.write(out, "  ")?)
}

fn list(context: &Context, publisher: Option<u64>) -> Result<Exit> {
    let lang = context.lang;
    let format = context.format(Format::READABLE)?;
    let blocks = prefixes::list(&context.reader()?, context.actor, publisher)?;
    context.print(|out| {
        let columns =
            ["prefix", "publisher", "size", "registered", "reserved", "retired", "free", "full"];
        let mut listing = Listing::start(out, format, lang, lang.word("field-prefixes"), &columns)?;
        for block in &blocks {
            let full = format!("{}%", (block.size - block.free) * 100 / block.size);
            listing.row(
                block,
                [
                    block.prefix.to_string(),
                    holder(block.publisher_name.as_ref(), lang),
                    block.size.to_string(),
                    block.registered.to_string(),
                    block.reserved.to_string(),
                    block.retired.to_string(),
                    block.free.to_string(),
                    full,
                ],
            )?;
        }
        listing.end()
    })
}
