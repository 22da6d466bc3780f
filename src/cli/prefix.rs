//! `prefix`.

use std::io::Write;
use std::sync::Arc;

use super::context::{Remedy, tell};
use super::destination::Format;
use super::listing::Listing;
use super::{Context, Exit};
use crate::model::desk::Block;
use crate::model::error::{Refusal, Result};
use crate::model::options::Options;
use crate::model::text::printable;
use crate::report::Grid;
use crate::report::notice::PrefixNotice;
use crate::report::words::{Lang, say};
use crate::service::{numbers, prefixes, publishers};

#[derive(clap::Subcommand)]
pub enum Prefix {
    /// Give a publisher the lowest free prefix of the smallest size that holds its titles
    Allocate {
        #[arg(long)]
        publisher: String,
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
        #[arg(long, required_unless_present = "shared", conflicts_with = "shared")]
        publisher: Option<String>,
        /// The agency gives single numbers from it to publishers that have no prefix
        #[arg(long)]
        shared: bool,
        /// The last ISBN that was used before this registry; none up to it is ever assigned
        #[arg(long, value_name = "ISBN")]
        used_to: Option<String>,
    },
    /// Take a prefix that was recorded by mistake, and has no number in use, off the record
    Withdraw {
        prefix: String,
        #[command(flatten)]
        remedy: Remedy,
    },
    /// Write the notice that a publisher gets with its prefix, as a page to print
    Notice { prefix: String },
    /// Record that another publisher has taken a prefix over
    Transfer {
        prefix: String,
        /// The new owner
        #[arg(long)]
        publisher: String,
    },
    /// List the prefixes, and how full each is
    List {
        /// Only this publisher's
        #[arg(long)]
        publisher: Option<String>,
    },
    /// Print one prefix, with its past owners
    Show { prefix: String },
}

impl Prefix {
    pub fn run(self, context: &mut Context) -> Result<Exit> {
        let actor = context.actor;
        let lang = context.lang;
        let options = context.options.clone();
        let ranges = Arc::clone(&options.ranges);
        let write = |out: &mut dyn Write, block: &Block| write_block(out, block, &options, lang);
        let identify = |text: Option<String>| text.map(|text| context.publisher(&text)).transpose();
        match self {
            Self::Allocate { publisher, group, titles } => {
                let publisher = context.publisher(&publisher)?;
                let allocate = || {
                    prefixes::allocate(
                        &mut context.writer(false)?,
                        actor,
                        publisher,
                        &group,
                        titles,
                        &ranges,
                    )
                };
                context.answer(|| allocate().inspect(|block| warn_of_group(block, context)), write)
            }
            Self::Add { prefix, publisher, used_to, .. } => {
                let publisher = identify(publisher)?;
                let add = || {
                    prefixes::add(
                        &mut context.writer(false)?,
                        actor,
                        &prefix,
                        publisher,
                        used_to.as_deref(),
                        &ranges,
                    )
                };
                context.answer(|| add().inspect(|block| warn_of_group(block, context)), write)
            }
            Self::Transfer { prefix, publisher } => {
                let publisher = context.publisher(&publisher)?;
                context.answer(
                    || prefixes::transfer(&mut context.writer(false)?, actor, &prefix, publisher),
                    write,
                )
            }
            Self::Withdraw { prefix, remedy } => withdraw(&prefix, remedy.apply(context), context),
            Self::Notice { prefix } => notice(&prefix, context),
            Self::Show { prefix } => {
                context.answer(|| prefixes::show(&context.reader()?, actor, &prefix), write)
            }
            Self::List { publisher } => list(context, identify(publisher)?),
        }
    }
}

/// Says so if the block's group is not that of its holder's country, or not one of the agency's.
fn warn_of_group(block: &Block, context: &Context) {
    let lang = context.lang;
    let options = &context.options;
    let stem = *block.prefix.stems().start();
    let Some(found) = options.ranges.group_of(stem) else { return };
    let holder = block
        .publisher
        .and_then(|id| publishers::show(&context.reader().ok()?, context.actor, id).ok());
    let country =
        holder.and_then(|it| it.country).filter(|&own| found.country().is_some_and(|it| it != own));
    let group = found.prefix.to_string();
    let prefix = block.prefix.to_string();
    if let Some(country) = country.map(|code| lang.country_name(code)) {
        tell(&say!(
            lang,
            "group-not-publishers",
            group = group,
            agency = found.agency,
            country = country,
            prefix = prefix
        ));
    } else if !options.agency.serves(stem) {
        let own = options.agency.listed_groups();
        tell(&say!(
            lang,
            "group-not-agencys",
            group = group,
            agency = found.agency,
            own = own,
            prefix = prefix
        ));
    }
}

fn withdraw(prefix: &str, reason: &str, context: &Context) -> Result<Exit> {
    let lang = context.lang;
    context.answer(
        || prefixes::withdraw(&mut context.writer(false)?, context.actor, prefix, reason),
        |out, block| {
            let holder = holder(block.publisher_name.as_ref(), lang);
            let line =
                say!(lang, "prefix-withdrawn", prefix = block.prefix.to_string(), holder = holder);
            Ok(writeln!(out, "{}", printable(&line))?)
        },
    )
}

fn notice(prefix: &str, context: &Context) -> Result<Exit> {
    context.format(&[Format::Html])?;
    let registry = context.reader()?;
    let agency = context.options.agency.name.as_deref();
    let block = prefixes::show(&registry, context.actor, prefix)?;
    let id = block
        .publisher
        .ok_or_else(|| Refusal::PrefixHolderless { prefix: block.prefix.to_string() })?;
    let holder = publishers::show(&registry, context.actor, id)?;
    context.print(|out| {
        let notice =
            PrefixNotice::start(out, &block, &holder, agency, context.options.zone, context.lang)?;
        numbers::logbook(&registry, context.actor, block.prefix, |line| notice.number(out, &line))?;
        notice.end(out)
    })
}

pub fn holder(name: Option<&String>, lang: Lang) -> String {
    name.cloned().unwrap_or_else(|| lang.word("shared-block"))
}

fn write_block(out: &mut dyn Write, block: &Block, options: &Options, lang: Lang) -> Result<()> {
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
        printable(&holder(block.publisher_name.as_ref(), lang))
    )?;
    let group = options.ranges.group_of(*block.prefix.stems().start());
    let group =
        group.map(|it| say!(lang, "group-line", group = it.prefix.to_string(), agency = it.agency));
    for line in
        group.into_iter().chain(block.used_to.map(|isbn| say!(lang, "block-used-to", isbn = isbn)))
    {
        writeln!(out, "  {}", printable(&line))?;
    }
    let mut grid = Grid::default();
    for event in &block.history {
        grid.row([
            options.zone.moment(&event.recorded_at),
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
