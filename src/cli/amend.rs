//! `amend`.

use serde::Serialize;

use super::context::{Remedy, tell};
use super::destination::Format;
use super::judging::parse_pair;
use super::{Context, Exit};
use crate::model::error::Result;
use crate::model::isbn::Isbn;
use crate::report::submission::{write_reports, write_with_report};
use crate::report::words::say;
use crate::report::{ChangedFact, Grid, Presentation, ReportFormat, differences};
use crate::service::corrections::{self, Amended, Correction};
use crate::service::judging::Verdict;

#[derive(clap::Args)]
pub struct Amend {
    /// The ISBN, written any usual way
    isbn: String,
    /// A heading and a value, as in a sheet; an empty value clears the field; may be repeated
    #[arg(long, required = true, value_name = "HEADING=VALUE", num_args = 1.., value_parser = parse_pair)]
    set: Vec<(String, String)>,
    #[command(flatten)]
    remedy: Remedy,
}

#[derive(Serialize)]
struct AmendedJson {
    isbn: Isbn,
    changes: Vec<ChangedFact>,
}

impl Amend {
    pub fn run(self, context: &mut Context) -> Result<Exit> {
        let reason = self.remedy.apply(context);
        let format = context.format(&[Format::Text, Format::Json])?;
        let lang = context.lang;
        let isbn = context.isbn(&self.isbn)?;
        let correction = Correction::new(isbn, self.set, &context.options)?;
        let presentation = Presentation { is_submitted: true, ..Presentation::in_language(lang) };
        let mut is_refused = false;
        context.print(|out| {
            let mut registry = context.writer(false)?;
            let Amended { mut report, change } = corrections::amend(
                &mut registry,
                context.actor,
                correction,
                reason,
                &context.options,
            )?;
            is_refused = report.verdict() != Verdict::Accepted;
            report.batch.take_if(|_| context.is_dry_run);
            let versions = change.and_then(|change| change.old.zip(change.new));
            let changes = versions.as_ref().map(|(old, new)| differences(old, new, lang));
            let batch = report.batch();
            let reports = &mut [report];
            if format == Format::Json {
                let head = AmendedJson { isbn, changes: changes.unwrap_or_default() };
                return write_with_report(out, &head, reports, presentation);
            }
            if is_refused {
                write_reports(out, reports, ReportFormat::Text, presentation)?;
            }
            let Some(changes) = changes else {
                let id = if is_refused { "amend-refused" } else { "amend-unchanged" };
                return Ok(writeln!(out, "{}", say!(lang, id, isbn = isbn))?);
            };
            writeln!(out, "{}", say!(lang, "amend-done", isbn = isbn, batch = batch.unwrap_or(0)))?;
            let mut grid = Grid::default();
            changes.into_iter().for_each(|change| grid.row(change.cells(lang)));
            grid.write(out, "  ")?;
            crate::report::write_warnings(out, &mut reports[0], presentation)
        })?;
        if context.is_dry_run {
            tell(&lang.word("dry-run"));
        }
        Ok(Exit::refused_if(is_refused))
    }
}
