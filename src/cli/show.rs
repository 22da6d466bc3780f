//! `show`.

use std::io::Write;

use super::{Context, Exit};
use crate::model::entry::Status;
use crate::model::error::Result;
use crate::model::options::Options;
use crate::model::registration::PastVersion;
use crate::model::registration::Registration;
use crate::model::text::printable;
use crate::report::words::{Lang, say};
use crate::report::{Grid, HistoryJson, RegistrationJson, changed_facts, registration_facts};
use crate::service::catalogue;

#[derive(clap::Args)]
pub struct Show {
    /// The ISBN, written any usual way
    #[arg(required = true, value_name = "ISBN")]
    words: Vec<String>,
    /// Add every version, with what changed, when and in which batch
    #[arg(long)]
    history: bool,
}

impl Show {
    pub fn run(self, context: &Context) -> Result<Exit> {
        let lang = context.lang;
        let options = &context.options;
        let registry = context.reader()?;
        let isbn = context.isbn(&self.words.join(" "))?;
        let history = catalogue::history(&registry, context.actor, isbn)?;
        // A number that was freed again is not registered, but its history can still be asked for.
        let current =
            history.last().filter(|last| self.history || last.registration.status != Status::Free);
        let Some(current) = current else {
            return Err(catalogue::absence(&registry, context.actor, isbn, options)?.into());
        };
        let mut json = RegistrationJson::of(&current.registration, options);
        json.history = self.history.then(|| HistoryJson::of(&history, options, lang));
        context.answer(
            || Ok(json),
            |out, _| {
                write_registration(out, &current.registration, options, lang)?;
                let first_shown = if self.history { 0 } else { history.len() - 1 };
                (first_shown..history.len()).try_for_each(|index| {
                    write_version(out, &history, index, self.history, context)
                })
            },
        )
    }
}

fn write_registration(
    out: &mut dyn Write,
    registration: &Registration,
    options: &Options,
    lang: Lang,
) -> Result<()> {
    let status = lang.word(&format!("status-{}", registration.standing()));
    writeln!(out, "ISBN {}  {status}\n", options.ranges.display(registration.isbn))?;
    let mut grid = Grid::default();
    for fact in registration_facts(registration, options.zone, lang) {
        let labels = [lang.word(&format!("field-{}", fact.id))]
            .into_iter()
            .chain(std::iter::repeat(String::new()));
        labels.zip(fact.lines).for_each(|(label, line)| grid.row([label, line]));
    }
    Ok(grid.write(out, "  ")?)
}

fn write_version(
    out: &mut dyn Write,
    history: &[PastVersion],
    index: usize,
    with_changes: bool,
    context: &Context,
) -> Result<()> {
    let lang = context.lang;
    let PastVersion { registration, batch, file, sender, reason, owner, .. } = &history[index];
    let mut parts = vec![
        say!(lang, "version-number", version = registration.version),
        context.options.zone.moment(&registration.recorded_at),
    ];
    parts.extend(batch.map(|batch| say!(lang, "batch-number", batch = batch)));
    parts.extend(file.iter().chain(sender).cloned());
    writeln!(out, "\n{}", printable(&parts.join(" · ")))?;
    let mut grid = Grid::default();
    reason.iter().for_each(|reason| grid.row([lang.word("field-reason"), reason.clone()]));
    let is_new_owner = !with_changes || index == 0 || history[index - 1].owner != *owner;
    if let Some(owner) = owner.as_ref().filter(|_| is_new_owner) {
        grid.row([lang.word("field-owner"), owner.clone()]);
    }
    if with_changes {
        let changes = changed_facts(history, index, lang);
        let is_transfer = is_new_owner && batch.is_none() && index > 0;
        if changes.is_empty() && !is_transfer {
            writeln!(
                out,
                "  {}",
                lang.word(if index == 0 { "version-first" } else { "version-details" })
            )?;
        }
        changes.into_iter().for_each(|change| grid.row(change.cells(lang)));
    }
    Ok(grid.write(out, "  ")?)
}
