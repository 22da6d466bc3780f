//! `search`.

use super::context::tell;
use super::destination::Format;
use super::listing::Listing;
use super::{Context, Exit};
use crate::model::error::Result;
use crate::report::RegistrationJson;
use crate::report::words::say;
use crate::service::catalogue;

#[derive(clap::Args)]
pub struct Search {
    /// Words of a title, contributor, series or publisher, in any case and with or without accents
    #[arg(required = true, value_name = "TEXT")]
    words: Vec<String>,
    /// The most registrations to give
    #[arg(long, value_name = "N", default_value_t = 20, value_parser = clap::value_parser!(u32).range(1..))]
    limit: u32,
}

impl Search {
    pub fn run(self, context: &Context) -> Result<Exit> {
        let lang = context.lang;
        let ranges = &context.options.ranges;
        let limit = self.limit as usize;
        let text = self.words.join(" ");
        let format = context.format(Format::READABLE)?;
        let hits =
            catalogue::search(&context.reader()?, context.actor, &text, limit.saturating_add(1))?;
        context.print(|out| {
            let mut listing =
                Listing::start(out, format, lang, text.clone(), &crate::report::HIT_COLUMNS)?;
            for hit in hits.iter().take(limit) {
                let mut cells = crate::report::hit_cells(hit, ranges, lang);
                if format == Format::Csv {
                    // Programs read these as the JSON has them.
                    let [_, title, contributors, ..] = &mut cells;
                    (*title, *contributors) =
                        (hit.title().unwrap_or_default(), hit.product.contributor_names());
                }
                listing.row(&RegistrationJson::of(hit, &context.options), cells)?;
            }
            listing.end()
        })?;
        if format == Format::Text && hits.is_empty() {
            tell(&say!(lang, "search-nothing", text = text));
        } else if format == Format::Text && hits.len() > limit {
            tell(&say!(lang, "search-more", limit = limit));
        }
        Ok(Exit::refused_if(hits.is_empty()))
    }
}
