//! `convert`.

use std::path::PathBuf;

use super::context::tell;
use super::destination::{Destination, Format};
use super::judging::{self, Judging};
use super::sources::Source;
use super::{Context, Exit};
use crate::export::onix;
use crate::model::error::{Failure, Result};
use crate::report::words::{Lang, say};
use crate::service::judging::{Check, Conversion};

#[derive(clap::Args)]
pub struct Convert {
    /// An ONIX file, a spreadsheet, an archive, a folder, or - for standard input
    input: PathBuf,
    /// The sender to name in the header [default: the feed's, else its one publisher]
    #[arg(long, value_name = "NAME", value_parser = clap::builder::NonEmptyStringValueParser::new())]
    sender: Option<String>,
    #[command(flatten)]
    judging: Judging,
}

impl Convert {
    pub fn run(self, context: &mut Context) -> Result<Exit> {
        self.judging.apply(context)?;
        // Only an import gives numbers out.
        context.options.assigns_numbers = false;
        context.options.names_unregistered = true;
        let inputs = super::wildcards::expand(vec![self.input]);
        // The message is always ONIX, so --format is about the report.
        let format =
            context.asked_format.filter(|&format| format != Format::Onix).unwrap_or(Format::Text);
        let mut reports =
            self.judging.reports(context, (Destination::stderr(), format), &inputs)?;
        let mut out = context.destination(context.output.as_deref(), &inputs)?;

        let registry = judging::consulted_registry(context)?;
        let mut check = Check::start(registry.as_ref(), context.actor)?;
        let mut conversion = Conversion::default();
        let mut sources = Source::all(&inputs, &mut context.options)?;
        let options = &context.options;
        reports.judge_all(&mut sources, options, |feed| {
            conversion.add(feed, options, &mut check, &mut |_, _| Ok(()))
        });
        let exit = reports.finish();
        if !conversion.has_feed() || exit == Exit::CouldNotRun {
            return Ok(exit);
        }
        tell_what_is_left_out(&conversion, context.lang);
        match onix::write_conversion(&mut out, conversion, self.sender.as_deref())
            .and_then(|()| out.finish())
        {
            Err(error) if error.failure() != Some(&Failure::PipeClosed) => Err(error),
            _ => Ok(exit),
        }
    }
}

fn tell_what_is_left_out(Conversion { unregistered, rejected, .. }: &Conversion, lang: Lang) {
    if *rejected > 0 {
        tell(&say!(
            lang,
            "converted-without-records",
            count = *rejected,
            shown = lang.count(*rejected)
        ));
    }
    if !unregistered.is_empty() {
        let elements = Vec::from_iter(unregistered.iter().copied()).join(", ");
        tell(&say!(lang, "converted-without-elements", elements = elements));
    }
}
