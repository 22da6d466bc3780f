//! `batches` and `report`.

use super::destination::Format;
use super::judging::Reports;
use super::listing::Listing;
use super::{Context, Exit};
use crate::model::error::Result;
use crate::report::Presentation;
use crate::service::batches;
use crate::service::judging::Verdict;

/// Enough of a hash for a person to see that a file was sent twice.
const HASH_SHOWN: usize = 12;

pub fn list(context: &Context) -> Result<Exit> {
    let lang = context.lang;
    let format = context.format(Format::READABLE)?;
    let batches = batches::all(&context.reader()?, context.actor)?;
    context.print(|out| {
        let columns = [
            "batch",
            "imported_at",
            "file",
            "sender",
            "verdict",
            "records",
            "accepted",
            "rejected",
            "sha256",
        ];
        let mut listing = Listing::start(out, format, lang, lang.word("batches-title"), &columns)?;
        for batch in &batches {
            let sender = batch.sender.clone().unwrap_or_default();
            let has_none = batch.verdict == Verdict::Partial
                && batch.summary.accepted == 0
                && format != Format::Csv;
            let verdict = lang
                .word(&format!("verdict-{}", if has_none { "none" } else { batch.verdict.id() }));
            let shown = if format == Format::Csv { usize::MAX } else { HASH_SHOWN };
            let sha256 = batch.sha256.iter().flat_map(|hash| hash.chars()).take(shown).collect();
            listing.row(
                batch,
                [
                    batch.batch.to_string(),
                    context.options.zone.moment(&batch.imported_at),
                    batch.file.clone(),
                    sender,
                    verdict,
                    batch.summary.records.to_string(),
                    batch.summary.accepted.to_string(),
                    batch.summary.rejected.to_string(),
                    sha256,
                ],
            )?;
        }
        listing.end()
    })
}

#[derive(clap::Args)]
pub struct Report {
    /// The number of the batch, as `batches` lists it
    batch: u64,
    /// Print every warning, however often it repeats
    #[arg(long)]
    all: bool,
}

impl Report {
    /// The exit status is the import's own.
    pub fn run(self, context: &Context) -> Result<Exit> {
        let format = context.format(Format::OF_REPORTS)?;
        let mut report = batches::report(&context.reader()?, context.actor, self.batch)?;
        let mut reports =
            Reports::new(Presentation { all: self.all, ..Presentation::in_language(context.lang) });
        reports.add(context.destination(context.output.as_deref(), &[])?, format)?;
        reports.feed(&mut report);
        Ok(reports.finish())
    }
}
