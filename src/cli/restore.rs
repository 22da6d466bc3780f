//! `restore`.

use std::io::Write;
use std::path::PathBuf;

use super::context::tell;
use super::{Context, Exit};
use crate::files::whole::WholeFile;
use crate::model::error::Result;
use crate::model::text::printable;
use crate::report::Grid;
use crate::report::words::say;
use crate::service::restore::{self, Restored};

#[derive(clap::Args)]
pub struct Restore {
    /// The backup to bring back
    #[arg(required_unless_present = "confirm", value_name = "FILE")]
    backup: Option<PathBuf>,
    /// Give numbers out again, after a restore that could not read the registry which it replaced
    #[arg(long, conflicts_with = "backup")]
    confirm: bool,
    /// Why; the history keeps it
    #[arg(long, value_name = "TEXT")]
    reason: String,
}

impl Restore {
    pub fn run(self, context: &Context) -> Result<Exit> {
        let Some(backup) = &self.backup else {
            let request =
                || restore::confirm(&mut context.writer(false)?, context.actor, &self.reason);
            return context.answer(
                || request().map(|()| serde_json::json!({ "confirmed": true })),
                |out, _| Ok(writeln!(out, "{}", context.lang.word("restore-confirmed"))?),
            );
        };
        super::interrupt::watch();
        let request = || {
            let Context { actor, options, .. } = context;
            let restored =
                restore::restore(context.registry_path(), *actor, backup, &self.reason, options)?;
            // The restore is done, and its list is printed whether or not a copy can be kept.
            match keep_list(&restored, context) {
                Ok(None) => {}
                Ok(Some(path)) => {
                    tell(&say!(context.lang, "restore-list", path = path.display().to_string()))
                }
                Err(error) => tell(&error.message(context.lang)),
            }
            Ok(restored)
        };
        context.answer(request, |out, restored| write_restored(out, restored, context))
    }
}

/// Writes the work to repeat beside the replaced registry, where it outlasts the terminal.
fn keep_list(restored: &Restored, context: &Context) -> Result<Option<PathBuf>> {
    let has_work = !restored.batches.is_empty() || !restored.events.is_empty();
    let Some(replaced) = restored.replaced.as_ref().filter(|_| has_work) else { return Ok(None) };
    let path = replaced.with_added_extension("txt");
    let mut list = Vec::new();
    write_restored(&mut list, restored, context)?;
    let mut file = WholeFile::create(&path)?;
    file.write_all(&list)?;
    file.finish().map(|()| Some(path))
}

fn write_restored(out: &mut dyn Write, restored: &Restored, context: &Context) -> Result<()> {
    let (lang, zone) = (context.lang, context.options.zone);
    let kept = restored.replaced.as_ref().map(|path| path.display().to_string());
    let lines = [
        Some(say!(
            lang,
            "restore-done",
            numbers = lang.count(restored.numbers),
            prefixes = lang.count(restored.prefixes)
        )),
        kept.as_ref().map(|path| say!(lang, "restore-kept", path = *path)),
        restored.unknown_since.as_ref().map(|since| {
            if restored.replaced_was_older {
                say!(lang, "restore-older", since = zone.moment(since))
            } else {
                say!(lang, "restore-unknown", since = zone.moment(since))
            }
        }),
        restored
            .earlier_restore
            .as_ref()
            .map(|at| say!(lang, "restore-earlier", at = zone.moment(at))),
        restored.backup_has_other_work.then(|| lang.word("restore-other-work")),
    ];
    lines.iter().flatten().try_for_each(|line| writeln!(out, "{}", printable(line)))?;

    let submissions = restored.submissions.iter().map(|it| {
        [
            say!(lang, "portal-submission", id = it.id),
            zone.moment(&it.received_at),
            it.publisher_name.clone(),
            lang.approval_status(it.status),
        ]
    });
    let held = restored.batches.iter().flat_map(|it| {
        let batch = say!(lang, "batch-number", batch = it.batch);
        it.held
            .iter()
            .map(move |isbn| [batch.clone(), it.file.clone(), isbn.to_string(), String::new()])
    });
    let work = say!(lang, "restore-work", path = kept.unwrap_or_default());
    let sections = [
        (work, steps_to_repeat(restored, context)),
        (lang.word("restore-held"), held.collect()),
        (lang.word("restore-submissions"), submissions.collect()),
    ];
    for (heading, rows) in sections.into_iter().filter(|(_, rows)| !rows.is_empty()) {
        writeln!(out, "\n{}", printable(&heading))?;
        let mut grid = Grid::default();
        rows.into_iter().for_each(|row| grid.row(row));
        grid.write(out, "  ")?;
    }
    Ok(())
}

/// Batches and other writes in one order, because a later one may depend on an earlier.
fn steps_to_repeat(restored: &Restored, context: &Context) -> Vec<[String; 4]> {
    let lang = context.lang;
    let batches = restored.batches.iter().map(|it| {
        let flags = [
            it.publisher.map(|id| format!("--publisher {id}")),
            it.takeover.then(|| "--takeover".to_owned()),
            it.amend.as_ref().map(|reason| format!("--amend {reason:?}")),
        ];
        let flags: Vec<_> = flags.into_iter().flatten().collect();
        let export = it.export.as_ref().map(|name| format!(" ({name})")).unwrap_or_default();
        let name = say!(lang, "batch-number", batch = it.batch);
        (&it.imported_at, [name, format!("{}{export}", it.file), flags.join(" ")])
    });
    let events = restored.events.iter().map(|it| {
        let details = lang.event_details(it).join("; ");
        (&it.recorded_at, [it.action.clone(), it.subject.clone(), details])
    });
    let mut steps: Vec<_> = batches.chain(events).collect();
    steps.sort_by_key(|(time, _)| *time);
    let row = |(time, [name, subject, detail]): (&String, [String; 3])| {
        [context.options.zone.moment(time), name, subject, detail]
    };
    steps.into_iter().map(row).collect()
}
