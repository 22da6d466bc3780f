//! `submission`.

use super::context::tell;
use super::destination::Format;
use super::listing::Listing;
use super::{Context, Exit};
use crate::model::error::Result;
use crate::model::portal::{ApprovalStatus, Submission};
use crate::model::text::printable;
use crate::report::submission::{write_reports, write_with_report};
use crate::report::words::{Lang, say};
use crate::report::{Presentation, ReportFormat};
use crate::service::submissions::{self, Filter, SubmissionWithReports};

#[derive(clap::Subcommand)]
pub enum SubmissionCommand {
    /// List the submissions, oldest first
    List {
        /// Only those with this status
        #[arg(long)]
        status: Option<ApprovalStatus>,
    },
    /// Print one submission, with its report
    Show { id: u64 },
    /// Judge a submission again and, if it still passes, register it
    Approve {
        id: u64,
        /// The token that `submission show` gave; nothing is done if it no longer holds
        #[arg(long, value_name = "TOKEN")]
        preview: Option<String>,
    },
    /// Send a submission back to its publisher
    Return {
        id: u64,
        /// What the publisher is told
        #[arg(long, value_name = "TEXT")]
        reason: String,
    },
}

impl SubmissionCommand {
    pub fn run(self, context: &Context) -> Result<Exit> {
        let actor = context.actor;
        match self {
            Self::List { status } => list(context, Filter { status, ..Filter::default() }),
            Self::Show { id } => print(context, || {
                submissions::show_as_of_now(&context.reader()?, actor, id, &context.options)
            })
            .map(|_| Exit::Done),
            Self::Approve { id, preview } => {
                let status = print(context, || {
                    submissions::approve(
                        &mut context.writer(false)?,
                        actor,
                        id,
                        preview.as_deref(),
                        &context.options,
                    )
                })?;
                if status == ApprovalStatus::Pending {
                    tell(&context.lang.word("portal-no-longer-passes"));
                }
                Ok(Exit::refused_if(status == ApprovalStatus::Pending))
            }
            Self::Return { id, reason } => context.answer(
                || submissions::send_back(&mut context.writer(false)?, actor, id, &reason),
                |out, submission| Ok(writeln!(out, "{}", headline(submission, context.lang))?),
            ),
        }
    }
}

fn headline(submission: &Submission, lang: Lang) -> String {
    let parts = [
        say!(lang, "portal-submission", id = submission.id),
        submission.publisher_name.clone(),
        lang.approval_status(submission.status),
    ];
    let undone = submission.undone.then(|| lang.word("stage-undone"));
    let appeal =
        submission.appeal.as_ref().map(|it| format!("{}: {it}", lang.word("portal-appeal")));
    let preview = submission.preview.as_ref().map(|token| format!("--preview {token}"));
    printable(
        &parts
            .into_iter()
            .chain(undone)
            .chain(appeal)
            .chain(submission.reason.clone())
            .chain(preview)
            .collect::<Vec<_>>()
            .join(" · "),
    )
    .into_owned()
}

/// Gives the submission's status. The `request` is not made unless its answer can be given.
fn print(
    context: &Context,
    request: impl FnOnce() -> Result<SubmissionWithReports>,
) -> Result<ApprovalStatus> {
    let format = context.format(Format::OF_REPORTS)?.of_report().unwrap_or(ReportFormat::Text);
    let presentation =
        Presentation { is_submitted: true, ..Presentation::in_language(context.lang) };
    let mut status = ApprovalStatus::Pending;
    context.print(|out| {
        let SubmissionWithReports { submission, mut reports } = request()?;
        status = submission.status;
        match format {
            ReportFormat::Json => {
                return write_with_report(out, &submission, &mut reports, presentation);
            }
            ReportFormat::Text => writeln!(out, "{}\n", headline(&submission, context.lang))?,
            _ => {}
        }
        write_reports(out, &mut reports, format, presentation)
    })?;
    Ok(status)
}

fn list(context: &Context, filter: Filter) -> Result<Exit> {
    let lang = context.lang;
    let format = context.format(Format::READABLE)?;
    let submissions = submissions::list(&context.reader()?, context.actor, filter)?;
    context.print(|out| {
        let columns = ["id", "received_at", "publisher", "file", "records", "status"];
        let mut listing =
            Listing::start(out, format, lang, lang.word("portal-submissions"), &columns)?;
        for it in &submissions {
            let status = if format == Format::Csv {
                it.status.id().to_owned()
            } else {
                lang.approval_status(it.status)
            };
            listing.row(
                it,
                [
                    it.id.to_string(),
                    context.options.zone.moment(&it.received_at),
                    it.publisher_name.clone(),
                    it.file.clone(),
                    it.records.to_string(),
                    status,
                ],
            )?;
        }
        listing.end()
    })
}
