//! A submission with its reports: as JSON, and as a receipt.

use std::io::Write;

use maud::html;
use serde::Serialize;

use super::format::ReportFormat;
use super::hit_cells;
use super::output::write_json;
use super::page::{Document, write_markup};
use super::renderer::Presentation;
use super::wording::shown_isbn;
use super::words::{Lang, say};
use crate::model::error::Result;
use crate::model::isbn::Isbn;
use crate::model::options::Options;
use crate::model::portal::ApprovalStatus;
use crate::model::registration::Registration;
use crate::service::judging::FeedReport;
use crate::service::submissions::SubmissionWithReports;

/// Writes the object `head` with one more key, `report`, whose records are streamed.
pub fn write_with_report(
    out: &mut dyn Write,
    head: &impl Serialize,
    reports: &mut [FeedReport],
    presentation: Presentation,
) -> Result<()> {
    let mut json = Vec::new();
    write_json(&mut json, head)?;
    json.pop();
    out.write_all(&json)?;
    out.write_all(br#","report":"#)?;
    write_reports(out, reports, ReportFormat::Json, presentation)?;
    Ok(writeln!(out, "}}")?)
}

pub fn write_reports(
    out: &mut dyn Write,
    reports: &mut [FeedReport],
    format: ReportFormat,
    presentation: Presentation,
) -> Result<()> {
    let mut renderer = format.renderer(presentation);
    reports.iter_mut().try_for_each(|report| renderer.feed(out, report))?;
    renderer.end(out)
}

/// A page to keep or print, with the submission's status and each of its books.
pub fn write_receipt(
    out: &mut dyn Write,
    submitted: &mut SubmissionWithReports,
    book_with: impl Fn(Isbn) -> Result<Option<Registration>>,
    agency: Option<&str>,
    options: &Options,
    lang: Lang,
) -> Result<()> {
    let zone = options.zone;
    let submission = &submitted.submission;
    let is_registered = submission.status == ApprovalStatus::Approved && !submission.undone;
    let mut document = Document::new(lang, lang.word("portal-receipt"));
    document.open(out)?;
    write_markup(
        out,
        html! {
            header
                .verdict
                .accepted[submission.status != ApprovalStatus::Returned && !submission.undone]
            {
                @if let Some(agency) = agency {
                    p.file { (agency) }
                }
                h2 {
                    (say!(lang, "portal-submission", id = submission.id))
                    ": "
                    (lang.approval_status(submission.status))
                }
                p {
                    bdi { (submission.publisher_name) }
                    " · "
                    bdi { (submission.file) }
                }
                p { (lang.word("field-received_at")) ": " (zone.moment(&submission.received_at)) }
                @if let Some(decided) = &submission.decided_at {
                    p { (lang.approval_status(submission.status)) ": " (zone.moment(decided)) }
                }
                @if submission.undone {
                    p {
                        strong { (lang.word("portal-undone")) }
                    }
                }
                @if let Some(reason) = &submission.reason {
                    p {
                        bdi { (reason) }
                    }
                }
            }
        },
    )?;
    writeln!(out, r#"<br><table class="listing"><tbody>"#)?;
    for report in &mut submitted.reports {
        report.for_each_record(true, |record| {
            let isbn = shown_isbn(&record).unwrap_or_else(|| lang.word("no-isbn"));
            let book = record.valid_isbn().filter(|_| is_registered).map(&book_with).transpose()?;
            let cells = book.flatten().map(|book| hit_cells(&book, &options.ranges, lang));
            let [_, _, contributors, .., form] = cells.unwrap_or_default();
            Ok(write_markup(
                out,
                html! {
                    tr {
                        td { (isbn) }
                        td {
                            bdi { (record.title.unwrap_or_default()) }
                        }
                        td {
                            bdi { (contributors) }
                        }
                        td { (form) }
                    }
                },
            )?)
        })?;
    }
    writeln!(out, "</tbody></table>")?;
    document.close(out)
}
