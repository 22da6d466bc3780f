//! `undo`.

use super::context::Remedy;
use super::{Context, Exit};
use crate::model::error::Result;
use crate::report::undoing;
use crate::service::undo;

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
            |out, undone| Ok(writeln!(out, "{}", undoing::lines(undone, context.lang).join("\n"))?),
        )
    }
}
