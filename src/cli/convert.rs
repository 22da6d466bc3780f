//! `convert`.

use std::path::PathBuf;

use super::destination::{Destination, Format};
use super::judging::{self, Judging};
use super::{Context, Exit};
use crate::export::Conversion;
use crate::ledger::Rehearsal;
use crate::model::error::{Failure, Result};

#[derive(clap::Args)]
pub struct Convert {
    /// An ONIX, CSV or XLSX file, an archive, a folder, or - for standard input
    input: PathBuf,
    /// The sender to name in the header [default: the feed's, else the first publisher]
    #[arg(long, value_name = "NAME", value_parser = clap::builder::NonEmptyStringValueParser::new())]
    sender: Option<String>,
    #[command(flatten)]
    judging: Judging,
}

impl Convert {
    pub fn run(self, context: &mut Context) -> Result<Exit> {
        self.judging.apply(&mut context.options)?;
        let (options, inputs) = (&context.options, [self.input]);
        // The message is always ONIX, so --format is about the report.
        let format =
            context.asked_format.filter(|&format| format != Format::Onix).unwrap_or(Format::Text);
        let mut reports =
            self.judging.reports(context, (Destination::stderr(), format), &inputs)?;
        let mut out = context.destination(context.output.as_deref(), &inputs)?;

        let registry = judging::consulted_registry(context)?;
        let mut rehearsal = Rehearsal::against(registry.as_ref(), options)?;
        let mut conversion = Conversion::default();
        reports.judge_all(&inputs, |feed| {
            conversion.add(feed, options, &mut rehearsal, &mut |_, _| Ok(()))
        });
        let exit = reports.finish();
        if !conversion.has_feed() || exit == Exit::CouldNotRun {
            return Ok(exit);
        }
        match conversion
            .write(&mut out, self.sender.as_deref(), options)
            .and_then(|()| out.finish())
        {
            Err(error) if error.failure() != Some(&Failure::PipeClosed) => Err(error),
            _ => Ok(exit),
        }
    }
}
