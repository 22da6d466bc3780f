//! `verify` and `backup`.

use std::path::PathBuf;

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
    file: PathBuf,
}

impl Backup {
    pub fn run(self, context: &Context) -> Result<Exit> {
        let path = self.file.display().to_string();
        if context.output.as_deref().is_some_and(|output| resolved(output) == resolved(&self.file))
        {
            return Err(Failure::OutputIsInput { path }.into());
        }
        super::interrupt::watch();
        context.answer(
            || {
                upkeep::back_up(&context.reader()?, context.actor, &self.file)
                    .map(|()| json!({ "file": path }))
            },
            |out, _| {
                Ok(writeln!(out, "{}", printable(&say!(context.lang, "backup-done", path = path)))?)
            },
        )
    }
}
