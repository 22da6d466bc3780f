//! What `check`, `import`, `convert` and `serve` share: the options of a judgement, and the walk
//! over inputs.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use indicatif::{ProgressBar, ProgressStyle};

use super::context::{complain, tell};
use super::destination::{Destination, Format};
use super::sources::Source;
use super::{Context, Exit};
use crate::intake::Feed;
use crate::model::codes::DateOrder;
use crate::model::error::{Error, ErrorKind, Failure, Result};
use crate::model::options::Options;
use crate::model::policy::Level;
use crate::report::words::say;
use crate::report::{Presentation, Renderer, ReportFormat};
use crate::service::judging::FeedReport;
use crate::service::judging::Verdict;
use crate::service::{Actor, Registry, retirement};

#[derive(clap::Args)]
#[command(next_help_heading = "Rules")]
pub struct RuleArgs {
    /// Turn a rule off
    #[arg(long, value_name = "RULE", value_delimiter = ',')]
    allow: Vec<String>,
    /// Make a rule a warning
    #[arg(long, value_name = "RULE", value_delimiter = ',')]
    warn: Vec<String>,
    /// Make a rule an error
    #[arg(long, value_name = "RULE", value_delimiter = ',')]
    deny: Vec<String>,
    /// Make every warning an error, except trade-schema
    #[arg(long)]
    strict: bool,
    /// Read text that is not UTF-8 in this encoding, such as windows-1250
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
    /// Whether the day or the month comes first in a date such as 03/04/2021
    #[arg(long, value_name = "ORDER", ignore_case = true)]
    date_order: Option<DateOrder>,
    /// Read a sheet's own heading as one that onixreg knows, or as "ignore"; may be repeated
    #[arg(long, value_name = "THEIRS=OURS", value_parser = parse_pair)]
    column: Vec<(String, String)>,
    /// Fill what a file lacks, as in Country=SV; may be repeated
    #[arg(long, value_name = "OURS=VALUE", value_parser = parse_pair)]
    default: Vec<(String, String)>,
}

pub fn parse_pair(text: &str) -> Result<(String, String), &'static str> {
    let (left, right) = text.split_once('=').ok_or("X=Y")?;
    Ok((left.trim().to_owned(), right.trim().to_owned()))
}

impl RuleArgs {
    /// Flags win over the profile that `options` came from.
    pub fn apply(&self, options: &mut Options) -> Result<()> {
        if self.strict {
            options.set_strict();
        }
        for (ids, level) in
            [(&self.allow, Level::Allow), (&self.warn, Level::Warn), (&self.deny, Level::Deny)]
        {
            ids.iter().try_for_each(|id| options.set_level(id, level))?;
        }
        options.date_order = self.date_order.or(options.date_order);
        self.column.iter().try_for_each(|(theirs, ours)| options.map_column(theirs, ours))?;
        self.default.iter().try_for_each(|(ours, value)| options.set_default(ours, value))?;
        self.encoding.as_ref().map_or(Ok(()), |name| options.set_encoding(name))
    }
}

#[derive(clap::Args)]
pub struct Judging {
    /// Also write the report to this file, in the format of its extension; may be repeated
    #[arg(long, value_name = "FILE")]
    report: Vec<PathBuf>,
    /// Print every warning, however often it repeats
    #[arg(long)]
    all: bool,
    /// Show what was read of each record
    #[arg(long)]
    understood: bool,
    /// Whose feed this is, by its id or its name
    #[arg(long)]
    publisher: Option<String>,
    /// Give each book that has no ISBN the publisher's next free one
    #[arg(long, requires = "publisher")]
    assign: bool,
    /// Accept what isbn-reused, identity-undecided, identity-doubtful or sender-mismatch would question,
    /// and record why
    #[arg(long, value_name = "REASON")]
    amend: Option<String>,
    /// How many threads judge records [default: one for each core, up to 8]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u8).range(1..))]
    threads: Option<u8>,
    #[command(flatten)]
    rules: RuleArgs,
}

impl Judging {
    pub fn apply(&self, context: &mut Context) -> Result<()> {
        if let Some(publisher) = &self.publisher {
            let has_registry = context.registry_path().exists() || context.named_registry.is_some();
            let unchecked = publisher.parse().ok().filter(|_| !has_registry);
            context.actor =
                Actor::OperatorFor(unchecked.map_or_else(|| context.publisher(publisher), Ok)?);
        }
        let options = &mut context.options;
        options.assigns_numbers = self.assign;
        options.keeps_all_understood = self.understood;
        options.amend = self.amend.as_deref().map(retirement::stated).transpose()?;
        options.threads = self
            .threads
            .and_then(|threads| usize::from(threads).try_into().ok())
            .unwrap_or(options.threads);
        self.rules.apply(options)
    }

    /// Opens the main report and those of `--report`, so that a bad path is noticed before anything
    /// is imported.
    pub fn reports(
        &self,
        context: &Context,
        main: (Destination, Format),
        inputs: &[PathBuf],
    ) -> Result<Reports> {
        let mut reports = Reports::new(Presentation {
            all: self.all,
            understood: self.understood,
            ..Presentation::in_language(context.lang)
        });
        reports.add(main.0, main.1)?;
        for path in &self.report {
            context.note_assumed_format(path, Format::Text);
            reports.add(
                context.destination(Some(path), inputs)?,
                Format::implied_by(path).unwrap_or(Format::Text),
            )?;
        }
        Ok(reports)
    }
}

/// The registry that a check was told to use.
pub fn consulted_registry(context: &Context) -> Result<Option<Registry>> {
    context.named_registry.as_ref().map(|_| context.reader()).transpose()
}

/// The reports that are being written, and the exit status so far.
pub struct Reports {
    presentation: Presentation,
    sinks: Vec<(Destination, Box<dyn Renderer>)>,
    exit: Exit,
    has_feed: bool,
    /// Those that have been committed.
    batches: Vec<u64>,
}

impl Reports {
    pub fn new(presentation: Presentation) -> Self {
        Self {
            presentation,
            sinks: Vec::new(),
            exit: Exit::Done,
            has_feed: false,
            batches: Vec::new(),
        }
    }

    pub fn add(&mut self, destination: Destination, format: Format) -> Result<()> {
        let unsupported = || Failure::FormatUnsupported {
            format: format.name(),
            formats: "text, json, csv, html, xlsx".to_owned(),
        };
        let format: ReportFormat = format.of_report().ok_or_else(unsupported)?;
        let renderer =
            format.renderer(Presentation { colour: destination.has_colour(), ..self.presentation });
        self.sinks.push((destination, renderer));
        Ok(())
    }

    fn note(&mut self, error: &Error) {
        if error.failure() != Some(&Failure::PipeClosed) {
            self.exit = self.exit.max(complain(error, self.presentation.lang));
        }
    }

    fn note_lost_report(&mut self, error: &Error) {
        // The usual words for a full disk would deny the import.
        let is_full = error.failure() == Some(&Failure::DiskFull);
        if is_full {
            self.note(&Failure::OutputFull.into())
        } else {
            self.note(error)
        }
        for &batch in self.batches.iter().filter(|_| error.failure() != Some(&Failure::PipeClosed))
        {
            tell(&say!(self.presentation.lang, "report-lost", batch = batch));
        }
    }

    /// A report that cannot be written is given up, and the work and the other reports go on.
    pub fn feed(&mut self, report: &mut FeedReport) {
        self.has_feed = true;
        self.batches.extend(report.batch());
        self.exit = self.exit.max(Exit::refused_if(report.verdict() != Verdict::Accepted));
        for (mut out, mut renderer) in std::mem::take(&mut self.sinks) {
            match renderer.feed(&mut out, report).and_then(|()| Ok(out.flush()?)) {
                Ok(()) => self.sinks.push((out, renderer)),
                Err(error) => self.note_lost_report(&error),
            }
        }
    }

    pub fn finish(mut self) -> Exit {
        // A report of nothing is no report, and must not replace an earlier one.
        self.sinks.retain(|(out, _)| self.has_feed || !matches!(out, Destination::File(_)));
        for (mut out, mut renderer) in std::mem::take(&mut self.sinks) {
            let path = match &out {
                Destination::File(file) => Some(file.path().display().to_string()),
                Destination::Stream { .. } => None,
            };
            match renderer.end(&mut out).and_then(|()| out.finish()) {
                Ok(()) => path.into_iter().for_each(|path| self.point_to(&path)),
                Err(error) => self.note_lost_report(&error),
            }
        }
        self.exit
    }

    /// A person at a terminal must not take silence for a good verdict. A script has the exit status.
    fn point_to(&self, path: &str) {
        let lang = self.presentation.lang;
        match self.exit {
            _ if !io::stderr().is_terminal() => {}
            Exit::Done => tell(&say!(lang, "report-written", path = path)),
            _ => tell(&say!(lang, "report-written-with-faults", path = path)),
        }
    }

    /// Judges every feed of every input. An input that cannot be read stops no other; a registry
    /// that fails stops all.
    pub fn judge_all(
        &mut self,
        sources: &mut [Source],
        options: &Options,
        mut judge: impl FnMut(Feed) -> Result<FeedReport>,
    ) {
        for source in sources {
            let path = &source.path.clone();
            let input = match source.input() {
                Ok(input) => input,
                Err(error) => return self.note(&error),
            };
            let bar = progress_bar(path);
            let walked = input.for_each_feed(options, &|bytes| bar.inc(bytes), &mut |feed| {
                match feed.and_then(&mut judge) {
                    Ok(mut report) => bar.suspend(|| self.feed(&mut report)),
                    Err(error) if error.kind() == ErrorKind::UnreadableInput => {
                        bar.suspend(|| self.note(&error))
                    }
                    Err(error) => return Err(error),
                }
                Ok(())
            });
            bar.finish_and_clear();
            if let Err(error) = walked {
                return self.note(&error);
            }
        }
    }
}

/// A bar for a large file, and a count for an input whose size is not known. Only on a terminal.
fn progress_bar(path: &Path) -> ProgressBar {
    const WORTH_A_BAR: u64 = 4 << 20;
    let size =
        path.metadata().ok().filter(|metadata| metadata.is_file()).map(|metadata| metadata.len());
    let (bar, template) = match size {
        _ if !io::stderr().is_terminal() => return ProgressBar::hidden(),
        Some(..WORTH_A_BAR) => return ProgressBar::hidden(),
        Some(size) => (ProgressBar::new(size), "{bar:32.cyan/blue} {bytes} / {total_bytes}  {eta}"),
        None => (ProgressBar::no_length(), "{spinner} {bytes}"),
    };
    bar.with_style(
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar()),
    )
}
