//! `fix`.

use std::io::{self, Seek, Write};
use std::path::PathBuf;

use super::context::tell;
use super::destination::{Destination, Format};
use super::judging::{Reports, RuleArgs};
use super::listing::Listing;
use super::sources::Source;
use super::{Context, Exit};
use crate::intake::Input;
use crate::model::error::Result;
use crate::model::repair::Repair;
use crate::report::Presentation;
use crate::report::words::say;
use crate::service::fixing::Message;
use crate::service::judging::Check;

#[derive(clap::Args)]
pub struct Fix {
    /// An ONIX file, or - for standard input
    input: PathBuf,
    /// List the changes, and write no file
    #[arg(long)]
    dry_run: bool,
    #[command(flatten)]
    rules: RuleArgs,
}

impl Fix {
    pub fn run(self, context: &mut Context) -> Result<Exit> {
        self.rules.apply(&mut context.options)?;
        let lang = context.lang;
        let inputs = [self.input];
        let mut source = Source::new(&inputs[0]);
        let target = context.output.as_deref().filter(|_| !self.dry_run);
        let out = (!self.dry_run).then(|| context.destination(target, &inputs)).transpose()?;
        let message = Message::of(source.input()?, &context.options)?;

        // The message is always ONIX, so --format is about the list of changes.
        let format = context.asked_format.filter(|it| Format::READABLE.contains(it));
        let takes_stdout = target.is_none() && !self.dry_run;
        let mut list = if takes_stdout { Destination::stderr() } else { Destination::stdout() };
        let columns = ["line", "repair", "old", "new"];
        let mut listing = Listing::start(
            &mut list,
            format.unwrap_or(Format::Text),
            lang,
            lang.word("repairs"),
            &columns,
        )?;
        let mut count = 0u64;
        let mut fixed = message.fix(&context.options, &mut |repair| {
            count += 1;
            let Repair { line, kind, old, new } = repair.clone();
            listing.row(
                &repair,
                [line.to_string(), lang.word(&format!("repair-{}", kind.id())), old, new],
            )
        })?;
        listing.end()?;
        list.flush()?;
        if let Some(mut out) = out {
            io::copy(&mut fixed, &mut out)?;
            out.finish()?;
            fixed.rewind()?;
        }
        let outcome = if self.dry_run { "repairs-foreseen" } else { "repairs-made" };
        tell(&say!(lang, outcome, count = count, shown = lang.count(count)));

        let name = target.unwrap_or(&inputs[0]).display().to_string();
        report_what_remains(Input::Stream { name, source: &mut fixed }, context)
    }
}

fn report_what_remains(fixed: Input, context: &mut Context) -> Result<Exit> {
    // The fixed message says what its encoding is.
    context.options.encoding = None;
    let mut reports = Reports::new(Presentation::in_language(context.lang));
    reports.add(Destination::stderr(), Format::Text)?;
    let mut check = Check::start(None, context.actor)?;
    fixed.for_each_feed(&context.options, &|_| (), &mut |feed| {
        reports.feed(&mut check.feed(feed?, &context.options)?);
        Ok(())
    })?;
    Ok(reports.finish())
}
