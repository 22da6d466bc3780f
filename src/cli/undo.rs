//! `undo`.

use std::io::Write;

use super::context::Remedy;
use super::{Context, Exit};
use crate::model::error::Result;
use crate::report::words::{Lang, say};
use crate::service::undo::{self, Left, Undone};

#[derive(clap::Args)]
pub struct Undo {
    /// The number of the batch, as `batches` lists it
    batch: u64,
    #[command(flatten)]
    remedy: Remedy,
}

impl Undo {
    pub fn run(self, context: &mut Context) -> Result<Exit> {
        let reason = self.remedy.apply(context);
        context.answer(
            || undo::undo(&mut context.writer(false)?, context.actor, self.batch, reason),
            |out, undone| write(out, undone, context.lang),
        )
    }
}

fn write(out: &mut dyn Write, undone: &Undone, lang: Lang) -> Result<()> {
    for &Left { isbn, changed_by } in &undone.left {
        let line = match changed_by {
            Some(batch) => say!(lang, "undo-left-batch", isbn = isbn, batch = batch.unsigned_abs()),
            None => say!(lang, "undo-left", isbn = isbn),
        };
        writeln!(out, "{line}")?;
    }
    let [restored, removed, left] =
        [undone.restored, undone.removed, undone.left_count].map(|it| lang.count(it));
    writeln!(
        out,
        "{}",
        say!(
            lang,
            "undone",
            batch = undone.batch,
            restored = restored,
            removed = removed,
            left = left
        )
    )?;
    if undone.unconfirmed > 0 {
        writeln!(out, "{}", say!(lang, "undone-clocks", count = undone.unconfirmed))?;
    }
    Ok(())
}
