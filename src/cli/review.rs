//! `review`.

use std::io::Write;

use serde::Serialize;

use super::context::Remedy;
use super::context::tell;
use super::destination::Format;
use super::listing::Listing;
use super::{Context, Exit};
use crate::model::doubt::DoubtStatus;
use crate::model::error::Result;
use crate::model::text::printable;
use crate::report::review::MarkedChange;
use crate::report::words::{Lang, say};
use crate::report::{ChangedFact, Grid, differences};
use crate::service::review::{self, DoubtedChange};
use crate::service::{Actor, Registry};

/// Doubts that are read at a time, which keeps memory flat.
const PAGE: u32 = 500;

#[derive(clap::Subcommand)]
pub enum Review {
    /// List the changes that wait for a decision, oldest first
    List,
    /// Print one, with the old beside the new
    Show { id: u64 },
    /// Say that it is the same book: apply a held change, or confirm an applied one
    Accept(Decision),
    /// Say that it is another book: drop a held change, or put the fields of an applied one back
    Reject(Decision),
}

#[derive(clap::Args)]
pub struct Decision {
    id: u64,
    #[command(flatten)]
    remedy: Remedy,
}

#[derive(Serialize)]
struct Shown {
    #[serde(flatten)]
    change: DoubtedChange,
    /// The sections of the ISBN Users' Manual.
    manual: Vec<&'static str>,
    /// All that the record changes, in doubt or not.
    differences: Vec<ChangedFact>,
}

impl Review {
    pub fn run(self, context: &mut Context) -> Result<Exit> {
        match self {
            Self::List => list(context),
            Self::Show { id } => show(id, context),
            Self::Accept(decision) => decision.run(context, review::accept),
            Self::Reject(decision) => decision.run(context, review::reject),
        }
    }
}

fn state(change: &DoubtedChange, lang: Lang) -> String {
    match (change.doubt.status, change.doubt.applied) {
        (DoubtStatus::Open, true) => lang.word("doubt-applied"),
        (DoubtStatus::Open, false) => lang.word("doubt-held"),
        (status, _) => lang.word(&format!("doubt-{}", status.id())),
    }
}

fn list(context: &Context) -> Result<Exit> {
    let lang = context.lang;
    let format = context.format(Format::READABLE)?;
    let registry = context.reader()?;
    context.print(|out| {
        let columns = ["id", "isbn", "title", "fields", "status", "batch", "recorded_at"];
        let mut listing = Listing::start(out, format, lang, lang.word("portal-doubts"), &columns)?;
        let mut page = review::list(&registry, context.actor, 0, PAGE)?;
        if page.is_empty() && format == Format::Text {
            tell(&lang.word("doubts-none"));
        }
        while let Some(last) = page.last().map(|change| change.doubt.id) {
            for change in &page {
                let doubt = &change.doubt;
                let fields = doubt.changes.iter().map(|it| MarkedChange::of(it, lang).label);
                let cells = [
                    doubt.id.to_string(),
                    context.options.ranges.display(doubt.isbn),
                    change.title.clone().unwrap_or_default(),
                    fields.collect::<Vec<_>>().join(", "),
                    state(change, lang),
                    doubt.batch.to_string(),
                    context.options.zone.moment(&doubt.recorded_at),
                ];
                listing.row(change, cells)?;
            }
            page = review::list(&registry, context.actor, last, PAGE)?;
        }
        listing.end()
    })
}

fn show(id: u64, context: &Context) -> Result<Exit> {
    let request = || {
        let change = review::show(&context.reader()?, context.actor, id)?;
        let mut manual: Vec<_> =
            change.doubt.changes.iter().flat_map(|it| it.field.manual()).copied().collect();
        manual.sort_unstable();
        manual.dedup();
        Ok(Shown {
            differences: differences(&change.old, &change.new, context.lang),
            manual,
            change,
        })
    };
    context.answer(request, |out, shown| write_doubt(out, shown, context.lang))
}

fn write_doubt(
    out: &mut dyn Write,
    Shown { change, differences, .. }: &Shown,
    lang: Lang,
) -> Result<()> {
    let doubt = &change.doubt;
    let head = [
        Some(say!(lang, "doubt-number", id = doubt.id, isbn = doubt.isbn)),
        change.title.clone(),
        Some(state(change, lang)),
        doubt.reason.clone(),
    ];
    let origin = [Some(say!(lang, "batch-number", batch = doubt.batch)), change.sender.clone()];
    for line in [&head[..], &origin] {
        writeln!(
            out,
            "{}",
            printable(&line.iter().flatten().cloned().collect::<Vec<_>>().join(" · "))
        )?;
    }
    writeln!(out)?;
    let mut grid = Grid::headed([String::new(), lang.word("doubt-before"), lang.word("in-record")]);
    doubt.changes.iter().for_each(|it| grid.row(MarkedChange::of(it, lang).cells()));
    grid.write(out, "  ")?;

    let is_other = |fact: &&ChangedFact| doubt.changes.iter().all(|it| it.field.id() != fact.field);
    let mut grid = Grid::default();
    differences.iter().filter(is_other).for_each(|fact| grid.row(fact.clone().cells(lang)));
    if differences.iter().any(|fact| is_other(&fact)) {
        writeln!(out, "\n{}", lang.word("doubt-also"))?;
    }
    grid.write(out, "  ")?;
    if change.outdated {
        writeln!(out, "\n{}", say!(lang, "doubt-outdated", isbn = doubt.isbn))?;
    } else if change.changed_since {
        writeln!(out, "\n{}", lang.word("doubt-changed-since"))?;
    }
    if doubt.status == DoubtStatus::Open {
        writeln!(out, "\n{}", say!(lang, "doubt-next", id = doubt.id))?;
    }
    Ok(())
}

impl Decision {
    fn run(
        self,
        context: &mut Context,
        decide: fn(&mut Registry, Actor, u64, &str) -> Result<DoubtedChange>,
    ) -> Result<Exit> {
        let reason = self.remedy.apply(context);
        let lang = context.lang;
        context.answer(
            || decide(&mut context.writer(false)?, context.actor, self.id, reason),
            |out, DoubtedChange { doubt, changed_since, .. }| {
                let was = if doubt.applied { "applied" } else { "held" };
                let id = format!("doubt-{}-{was}", doubt.status.id());
                writeln!(out, "{}", say!(lang, &id, isbn = doubt.isbn))?;
                if *changed_since {
                    writeln!(out, "{}", lang.word("doubt-changed-since"))?;
                }
                Ok(())
            },
        )
    }
}
