//! `inbox`.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::time::Duration;

use super::context::{complain, tell};
use super::destination::Format;
use super::judging::{Reports, RuleArgs};
use super::{Context, Exit};
use crate::model::error::{Failure, Result};
use crate::report::Presentation;
use crate::report::words::say;
use crate::unattended::inbox::{self, Event};
use crate::unattended::mail;

const BETWEEN_ROUNDS: Duration = Duration::from_secs(2);

#[derive(clap::Args)]
pub struct Inbox {
    /// The drop folder, with a folder for each publisher that is named by its id
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// How long a file must have been unchanged before it is taken
    #[arg(long, value_name = "SECONDS", default_value_t = 60)]
    settle: u32,
    /// Go on until it is stopped, instead of making one round
    #[arg(long)]
    watch: bool,
    #[command(flatten)]
    rules: RuleArgs,
}

impl Inbox {
    pub fn run(self, context: &mut Context) -> Result<Exit> {
        self.rules.apply(&mut context.options)?;
        let Context { options, lang, .. } = &*context;
        let inbox = inbox::Inbox {
            path: &self.folder,
            settle: Duration::from_secs(self.settle.into()),
            options,
            lang: *lang,
        };
        let mut registry = context.writer(false)?;
        let mut reports = Reports::new(Presentation::in_language(*lang));
        reports.add(
            context.destination(context.output.as_deref(), &[])?,
            context.format(Format::OF_REPORTS)?,
        )?;
        if self.watch {
            registry.guard_against_replacement();
            mail::keep_sending(context.registry_path(), options, *lang, tell)?;
        }
        let mut exit = Exit::Done;
        // What stays as it is from round to round is said once.
        let mut said = BTreeSet::new();
        loop {
            let said_before = std::mem::take(&mut said);
            let mut is_news = |line: String| !said_before.contains(&line) & said.insert(line);
            let round = inbox.round(&mut registry, &mut |event| match event {
                Event::Imported(report) => reports.feed(report),
                Event::Left(path) => {
                    let line = say!(lang, "inbox-left", path = path.display().to_string());
                    if is_news(line.clone()) {
                        tell(&line);
                    }
                }
                Event::Untold(id) => tell(&say!(lang, "inbox-untold", id = id)),
                Event::Failed(error) if is_news(error.to_string()) => {
                    exit = exit.max(complain(&error, *lang))
                }
                Event::Failed(_) => {}
            });
            if let Err(error) = round {
                exit = exit.max(complain(&error, *lang));
                break;
            }
            if !self.watch {
                break;
            }
            std::thread::sleep(BETWEEN_ROUNDS);
        }
        // Mail that cannot leave now waits for the next round, and is no fault of this one.
        match mail::send_due(context.registry_path(), options, *lang).map(|round| round.error) {
            Ok(None) => {}
            Ok(Some(cause)) => tell(&lang.tell(&Failure::MailFailed { cause }.into())),
            Err(error) => tell(&error.message(*lang)),
        }
        Ok(exit.max(reports.finish()))
    }
}
