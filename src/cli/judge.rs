//! `check` and `import`.

use std::path::PathBuf;

use super::context::tell;
use super::destination::Format;
use super::judging::{self, Judging, Reports};
use super::sources::Source;
use super::{Context, Exit, wildcards};
use crate::model::error::Result;
use crate::report::words::say;
use crate::service::judging::{Check, FeedReport, import};

#[derive(clap::Args)]
pub struct Judge {
    /// ONIX files, spreadsheets, gzip or zip archives, folders, or - for standard input
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    #[command(flatten)]
    judging: Judging,
}

#[derive(clap::Args)]
pub struct Import {
    #[command(flatten)]
    judge: Judge,
    /// The feed is the agency's old register: gaps are only warnings, and a column "Registration date" counts
    #[arg(long, conflicts_with_all = ["publisher", "amend"])]
    takeover: bool,
    /// Say what would happen, and change nothing
    #[arg(long)]
    dry_run: bool,
}

impl Import {
    pub fn run(self, context: &mut Context) -> Result<Exit> {
        if self.takeover {
            context.options.set_for_takeover();
        }
        if !self.dry_run {
            return self.judge.import(context);
        }
        context.named_registry =
            Some(context.registry_path().to_owned()).filter(|path| path.exists());
        let exit = self.judge.check(context)?;
        tell(&context.lang.word("dry-run"));
        Ok(exit)
    }
}

impl Judge {
    fn prepare(&mut self, context: &mut Context) -> Result<Reports> {
        self.inputs = wildcards::expand(std::mem::take(&mut self.inputs));
        self.judging.apply(context)?;
        let format = context.format(Format::OF_REPORTS)?;
        self.judging.reports(
            context,
            (context.destination(context.output.as_deref(), &self.inputs)?, format),
            &self.inputs,
        )
    }

    pub fn check(mut self, context: &mut Context) -> Result<Exit> {
        let mut reports = self.prepare(context)?;
        let registry = judging::consulted_registry(context)?;
        let mut check = Check::start(registry.as_ref(), context.actor)?;
        let mut sources = Source::all(&self.inputs, &mut context.options)?;
        reports
            .judge_all(&mut sources, &context.options, |feed| check.feed(feed, &context.options));
        Ok(reports.finish())
    }

    fn import(mut self, context: &mut Context) -> Result<Exit> {
        let mut reports = self.prepare(context)?;
        // A new registry waits for the first feed, so that a mistyped path creates nothing.
        let has_publisher = context.actor.publisher().is_some();
        let is_needed_now = context.registry_path().exists() || has_publisher;
        let mut registry = is_needed_now.then(|| context.writer(!has_publisher)).transpose()?;
        let mut sources = Source::all(&self.inputs, &mut context.options)?;
        reports.judge_all(&mut sources, &context.options, |feed| {
            let registry = match &mut registry {
                Some(registry) => registry,
                none => none.insert(context.writer(true)?),
            };
            import(registry, context.actor, feed, &context.options)
                .inspect(|report| note_new_groups(report, context))
        });
        Ok(reports.finish())
    }
}

/// Where the profile names the agency's groups, a rule does this instead.
fn note_new_groups(report: &FeedReport, context: &Context) {
    let options = &context.options;
    for group in report.new_groups.iter().filter(|_| options.agency.groups.is_empty()) {
        let agency = options.ranges.group_of(*group.stems().start()).map_or("", |it| &it.agency);
        let batch = report.batch().unwrap_or_default();
        tell(&say!(
            context.lang,
            "group-new",
            batch = batch,
            group = group.to_string(),
            agency = agency
        ));
    }
}
