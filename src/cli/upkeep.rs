//! `verify` and `backup`.

use std::io::Write;
use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};

use serde_json::json;

use super::{Context, Exit};
use crate::files::database::resolved;
use crate::model::error::{Failure, Result};
use crate::model::text::printable;
use crate::report::words::say;
use crate::service::upkeep::{self, Damage};

pub fn verify(context: &Context) -> Result<Exit> {
    let lang = context.lang;
    let path = context.registry_path().display().to_string();
    let damage = upkeep::verify(context.registry_path(), context.actor)?;
    context.answer(
        || Ok(json!({ "sound": damage.is_empty(), "damage": damage })),
        |out, _| {
            for Damage { check, detail } in &damage {
                writeln!(
                    out,
                    "{}: {}",
                    lang.word(&format!("damage-{check}")),
                    printable(&detail.replace('\n', " "))
                )?;
            }
            Ok(writeln!(
                out,
                "{}",
                printable(&say!(
                    lang,
                    if damage.is_empty() { "verify-sound" } else { "verify-damaged" },
                    path = path
                ))
            )?)
        },
    )?;
    Ok(Exit::refused_if(!damage.is_empty()))
}

#[derive(clap::Args)]
pub struct Backup {
    /// The copy to make; it must not exist yet
    #[arg(required_unless_present = "into")]
    file: Option<PathBuf>,
    /// Make a dated copy in this folder, and verify it
    #[arg(long, value_name = "DIR", conflicts_with = "file")]
    into: Option<PathBuf>,
    /// Then remove the oldest dated copies there, until so many remain
    #[arg(long, value_name = "N", requires = "into", conflicts_with = "file")]
    keep: Option<NonZeroUsize>,
}

impl Backup {
    pub fn run(self, context: &Context) -> Result<Exit> {
        super::interrupt::watch();
        let tell_of = |id: &str, out: &mut dyn Write, file: &Path| {
            let line = say!(context.lang, id, path = file.display().to_string());
            Ok(writeln!(out, "{}", printable(&line))?)
        };
        let file = self.file.unwrap_or_default();
        if let Some(folder) = &self.into {
            let request = || {
                upkeep::back_up_into(
                    &context.reader()?,
                    context.actor,
                    folder,
                    self.keep,
                    &context.options,
                )
            };
            return context.answer(request, |out, rotated| {
                tell_of("backup-done", out, &rotated.file)?;
                rotated.removed.iter().try_for_each(|old| tell_of("backup-removed", out, old))
            });
        }
        let path = file.display().to_string();
        if context.output.as_deref().is_some_and(|output| resolved(output) == resolved(&file)) {
            return Err(Failure::OutputIsInput { path }.into());
        }
        context.answer(
            || {
                upkeep::back_up(&context.reader()?, context.actor, &file)
                    .map(|()| json!({ "file": path }))
            },
            |out, _| tell_of("backup-done", out, &file),
        )
    }
}
