//! A submission with its reports: as JSON, and as a receipt.

use std::io::Write;

use maud::{Markup, html};
use serde::Serialize;

use super::format::ReportFormat;
use super::output::write_json;
use super::page::{Document, write_markup};
use super::renderer::Presentation;
use super::understood::form_in_words;
use super::wording::shown_isbn;
use super::words::{Lang, say};
use crate::model::error::Result;
use crate::model::isbn::Isbn;
use crate::model::options::Options;
use crate::model::portal::ApprovalStatus;
use crate::model::product::Product;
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
    book_with: impl Fn(Isbn) -> Result<Option<Product>>,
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
                @if let Some(reason) = submission.agencys_reason() {
                    p {
                        bdi { (reason) }
                    }
                }
            }
        },
    )?;
    let headings = html! {
        thead {
            tr {
                th scope="col" { "ISBN" }
                th scope="col" { (lang.word("field-title")) }
            }
        }
    };
    writeln!(out, r#"<br><table class="listing receipt">{}<tbody>"#, headings.into_string())?;
    for report in &mut submitted.reports {
        report.for_each_understood(|record, read| {
            let isbn = shown_isbn(&record).unwrap_or_else(|| lang.word("no-isbn"));
            let book = record.valid_isbn().filter(|_| is_registered).map(&book_with).transpose()?;
            let book = book.flatten().or(read);
            Ok(write_markup(out, receipt_row(&isbn, record.title, book, lang))?)
        })?;
    }
    writeln!(out, "</tbody></table>")?;
    document.close(out)
}

fn receipt_row(isbn: &str, title: Option<String>, book: Option<Product>, lang: Lang) -> Markup {
    let title = book.as_ref().map(Product::listed_title).filter(|it| !it.is_empty()).or(title);
    let details = book.map(|book| {
        [
            lang.contributor_names(&book.contributor_names()),
            form_in_words(&book.description.form, lang).join(", "),
        ]
    });
    html! {
        tr {
            td { (isbn) }
            td {
                bdi { (title.unwrap_or_default()) }
                @for detail in details.into_iter().flatten() {
                    small dir="auto" { (detail) }
                }
            }
        }
    }
}
