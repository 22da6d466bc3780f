//! `directory`.

use super::destination::Format;
use super::listing::Listing;
use super::{Context, Exit};
use crate::export::grp;
use crate::model::desk::Publisher;
use crate::model::error::Result;
use crate::report;
use crate::service::{directory, publishers};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Order {
    Name,
    Prefix,
    Id,
}

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub enum Layout {
    Plain,
    Grp,
}

#[derive(clap::Args)]
pub struct Directory {
    /// The order of the rows; by prefix, there is a row for each
    #[arg(long, value_name = "ORDER", default_value = "name")]
    pub by: Order,
    /// grp gives CSV for the Global Register of Publishers, as Finland's agency lays it out
    #[arg(long, default_value = "plain")]
    pub layout: Layout,
}

impl Directory {
    pub fn run(self, context: &Context) -> Result<Exit> {
        if self.layout == Layout::Grp {
            context.format(&[Format::Csv])?;
            let holders =
                directory::holders(&context.reader()?, context.actor, &context.options.ranges)?;
            return context
                .print(|out| grp::write(out, &holders, context.options.agency.name_or_role()));
        }
        let mut publishers = publishers::all(&context.reader()?, context.actor)?;
        match self.by {
            Order::Name => {}
            Order::Id => publishers.sort_by_key(|publisher| publisher.id),
            Order::Prefix => {
                publishers = publishers.into_iter().flat_map(one_for_each_prefix).collect();
                publishers.sort_by_cached_key(|publisher| {
                    (publisher.prefixes.is_empty(), publisher.prefixes.concat().replace('-', ""))
                });
            }
        }
        publishers.iter_mut().for_each(|publisher| publisher.tax_id = None);
        print(&publishers, false, context)
    }
}

/// The first columns are those that programs count on. A terminal has room for fewer.
pub fn print(publishers: &[Publisher], with_tax_ids: bool, context: &Context) -> Result<Exit> {
    let lang = context.lang;
    let format = context.format(Format::READABLE)?;
    let mut columns = vec![
        "id",
        "name",
        "prefixes",
        "country",
        "address",
        "contact",
        "isni",
        "city",
        "email",
        "phone",
        "website",
        "kind",
        "joined_on",
        "status",
    ];
    if format == Format::Text {
        columns = vec!["id", "name", "prefixes", "country", "city", "contact", "email", "status"];
    }
    columns.extend(with_tax_ids.then_some("tax_id"));
    context.print(|out| {
        let mut listing =
            Listing::start(out, format, lang, lang.word("directory-title"), &columns)?;
        for publisher in publishers {
            let facts = report::publisher::facts(publisher, lang);
            let cell = |column: &&str| match *column {
                "country" => publisher.country.map(|code| code.to_string()),
                "isni" => publisher.spaced_isni(),
                "kind" if format == Format::Csv => publisher.kind.map(|kind| kind.id().to_owned()),
                _ => facts.iter().find(|(key, _)| key == column).map(|(_, value)| value.clone()),
            };
            listing.row(
                publisher,
                columns.iter().map(|it| cell(it).unwrap_or_default()).collect::<Vec<_>>(),
            )?;
        }
        listing.end()
    })
}

fn one_for_each_prefix(publisher: Publisher) -> Vec<Publisher> {
    match &publisher.prefixes[..] {
        [] => vec![publisher],
        prefixes => prefixes
            .iter()
            .map(|prefix| Publisher { prefixes: vec![prefix.clone()], ..publisher.clone() })
            .collect(),
    }
}
