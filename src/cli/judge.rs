//! `check` and `import`.

use std::path::PathBuf;

use super::destination::Format;
use super::judging::{self, Judging, Reports};
use super::{Context, Exit};
use crate::ledger::Rehearsal;
use crate::model::error::Result;
use crate::service::pipeline;

#[derive(clap::Args)]
pub struct Judge {
    /// ONIX, CSV or XLSX files, gzip or zip archives, folders, or - for standard input
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    #[command(flatten)]
    judging: Judging,
}

impl Judge {
    fn prepare(&self, context: &mut Context) -> Result<Reports> {
        self.judging.apply(&mut context.options)?;
        let format = context.format(Format::READABLE)?;
        self.judging.reports(
            context,
            (context.destination(context.output.as_deref(), &self.inputs)?, format),
            &self.inputs,
        )
    }

    pub fn check(self, context: &mut Context) -> Result<Exit> {
        let mut reports = self.prepare(context)?;
        let registry = judging::consulted_registry(context)?;
        let mut rehearsal = Rehearsal::against(registry.as_ref(), &context.options)?;
        reports.judge_all(&self.inputs, |feed| {
            pipeline::check(feed, &context.options, &mut rehearsal)
        });
        Ok(reports.finish())
    }

    pub fn import(self, context: &mut Context) -> Result<Exit> {
        let mut reports = self.prepare(context)?;
        // A new registry waits for the first feed, so that a mistyped path creates nothing.
        let is_needed_now = context.registry_path().exists() || context.options.publisher.is_some();
        let mut registry = is_needed_now
            .then(|| context.writer(context.options.publisher.is_none()))
            .transpose()?;
        reports.judge_all(&self.inputs, |feed| {
            let registry = match &mut registry {
                Some(registry) => registry,
                none => none.insert(context.writer(true)?),
            };
            pipeline::import(feed, &context.options, registry)
        });
        Ok(reports.finish())
    }
}
