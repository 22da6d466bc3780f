//! The pages of submissions: sending a file, following it, and deciding it.

use axum::http::StatusCode;
use axum::response::Response;
use maud::{Markup, html};

use super::call::Call;
use super::forms::{problem, text};
use crate::model::error::{ErrorKind, Refusal, Result};
use crate::model::finding::Finding;
use crate::model::isbn::Isbn;
use crate::model::portal::{ApprovalStatus, Submission};
use crate::report::differences;
use crate::report::review;
use crate::report::submission::write_receipt;
use crate::report::words::say;
use crate::rules::registry::{is_doubt, isbn_reused};
use crate::service::judging::{FeedReport, Proposal};
use crate::service::submissions::{self, Filter, SubmissionWithReports};
use crate::service::uploads::{Upload, all_pass};
use crate::web::attachment;
use crate::web::upload::spooled;

const PAGE: u32 = 50;
const BARCODES_OFFERED: usize = 200;
const QUESTIONS_SHOWN: usize = 200;

pub fn upload_form(call: &Call, offers_appeal: bool) -> Markup {
    html! {
        form
            .stacked
            method="post"
            action=(call.link("/portal/submissions"))
            enctype="multipart/form-data"
        {
            (call.form_token())
            div.field {
                label for="upload" { (call.word("portal-field-file")) }
                input #upload type="file" name="file" required;
                small {
                    ({
                        say!(
                            call.lang(), "web-formats", mib = call.visitor.site().limits
                            .upload_mib
                        )
                    })
                }
            }
            label.tick {
                input type="checkbox" name="assign" checked[!call.raw("assign").is_empty()];
                (call.word("portal-assign"))
            }
            @if offers_appeal { (call.appeal_box()) }
            button { (call.word("portal-send")) }
        }
    }
}

pub fn table(call: &Call, submissions: &[Submission]) -> Markup {
    let is_clerk = call.actor().publisher().is_none();
    let row = |it: &Submission| {
        let link = html! {
            a href=(call.link(&format!("/portal/submissions/{}", it.id))) {
                (say!(call.lang(), "portal-submission", id = it.id))
            }
        };
        let what = if is_clerk { &it.publisher_name } else { &it.file };
        vec![
            link,
            call.badge_of(it),
            text(what),
            text(it.records),
            text(call.options().zone.moment(&it.received_at)),
        ]
    };
    call.table(
        &["", "status", if is_clerk { "publisher" } else { "file" }, "records", "received_at"],
        submissions.iter().map(row).collect(),
    )
}

pub fn list(call: &mut Call) -> Result<Response> {
    let filter = Filter {
        after: call.raw("after").parse().ok(),
        limit: Some(PAGE),
        newest_first: true,
        ..Filter::default()
    };
    let page = submissions::list(&call.registry, call.actor(), filter)?;
    call.page(
        &call.word("portal-submissions"),
        html! {
            (table(call, &page))
            @if let Some(last) = page.last().filter(|_| page.len() == PAGE as usize) {
                p {
                    a href={ (call.link("/portal/submissions")) "&after=" (last.id) } {
                        (call.word("portal-more"))
                    }
                }
            }
        },
    )
}

pub fn upload(call: &mut Call) -> Result<Response> {
    let upload = call.upload.take().ok_or(Refusal::PageUnknown)?;
    let mut examined = call.examine(Upload { assign: !call.raw("assign").is_empty(), ..upload })?;
    if examined.passes() {
        return call
            .go_to(&format!("/portal/submissions/{}", call.submit(examined)?.submission.id));
    }
    call.page_with(
        StatusCode::UNPROCESSABLE_ENTITY,
        &call.word("portal-upload"),
        html! {
            (problem(Some(call.word("portal-not-submitted"))))
            @if examined.can_be_appealed() {
                p {
                    a href="#upload" { (call.word("portal-appeal-title")) }
                }
            }
            (call.reports(&mut examined.reports)?)
            p {
                a href=(call.link("/")) { (call.word("portal-adjust")) }
            }
            (upload_form(call, examined.can_be_appealed()))
        },
    )
}

pub fn show(call: &mut Call) -> Result<Response> {
    page(call, None)
}

fn page(call: &Call, fault: Option<(StatusCode, String)>) -> Result<Response> {
    let SubmissionWithReports { submission, mut reports } =
        submissions::show(&call.registry, call.actor(), call.parsed()?)?;
    let is_clerk = call.actor().publisher().is_none();
    let (status, fault) = fault.unzip();
    let is_registered = submission.status == ApprovalStatus::Approved && !submission.undone;
    let mut books = Vec::new();
    for report in reports.iter_mut().filter(|_| is_registered && !is_clerk) {
        report.for_each_record(true, |record| {
            let isbn = record
                .isbn
                .and_then(|isbn| isbn.parse::<Isbn>().ok())
                .filter(|_| books.len() < BARCODES_OFFERED);
            books.extend(isbn.map(|isbn| super::own_books::row(call, isbn, record.title, None)));
            Ok(())
        })?;
    }
    call.page_with(
        status.unwrap_or(StatusCode::OK),
        &say!(call.lang(), "portal-submission", id = submission.id),
        html! {
            p.lead {
                (call.badge_of(&submission))
                " "
                (text(&submission.publisher_name))
                " · "
                (call.options().zone.moment(&submission.received_at))
                " · "
                a href=(call.link(&format!("/portal/submissions/{}/receipt", submission.id))) {
                    (call.word("portal-receipt"))
                }
            }
            (problem(fault))
            @if let Some(appeal) = &submission.appeal {
                p.note {
                    strong { (call.word("portal-appeal")) ": " }
                    (text(appeal))
                }
            }
            @if submission.undone {
                p.problem { (call.word("portal-undone")) }
            }
            @if let Some(reason) = &submission.reason {
                p.note {
                    strong { (call.word("field-reason")) ": " }
                    (text(reason))
                }
            }
            @if submission.status == ApprovalStatus::Pending && is_clerk {
                (decision(call, submission.id)?)
            } @else if submission.status == ApprovalStatus::Pending && submission.correction {
                p.note { (call.word("portal-waiting")) }
                (waiting_correction(call, submission.id)?)
            } @else if !submission.undone {
                @if submission.status == ApprovalStatus::Pending {
                    p.note { (call.word("portal-waiting")) }
                }
                @if !books.is_empty() {
                    (call.table(&["isbn", "title", ""], books))
                    br;
                }
                (call.reports(&mut reports)?)
            }
        },
    )
}

/// The publisher sent no file, so it is shown what it would change.
fn waiting_correction(call: &Call, id: u64) -> Result<Markup> {
    let judged = submissions::show_as_of_now(&call.registry, call.actor(), id, call.options())?;
    let lists = judged.reports.iter().flat_map(|report| &report.log.changes);
    Ok(html! {
        h2 { (call.word("portal-changes")) }
        @for proposal in lists.flat_map(|list| &list.changes) { (change(call, proposal)) }
    })
}

/// Its findings as they are now, what it would change, and the clerk's two choices.
fn decision(call: &Call, id: u64) -> Result<Markup> {
    let _turn = call.heavy_work();
    let SubmissionWithReports { submission, mut reports } =
        submissions::show_as_of_now(&call.registry, call.actor(), id, call.options())?;
    let passes = all_pass(&reports);
    let lists: Vec<_> = reports.iter_mut().filter_map(|report| report.log.changes.take()).collect();
    let changes = lists.iter().flat_map(|list| &list.changes);
    let proposals: Vec<_> = changes.chain(lists.iter().flat_map(|list| &list.additions)).collect();
    let unlisted: u64 = lists.iter().map(|list| list.unlisted).sum();
    Ok(html! {
        (questions(call, &mut reports, submission.appeal.as_deref())?)
        (call.reports(&mut reports)?)
        h2 { (call.word("portal-changes")) }
        @if proposals.is_empty() {
            p.meta { (call.word("portal-none")) }
        }
        @for proposal in &proposals { (change(call, proposal)) }
        @if unlisted > 0 {
            p.note { (say!(call.lang(), "stats-more", count = unlisted)) }
        }
        div.cards {
            @if passes {
                section {
                    ({
                        call.form(
                            html! {
                                p { (call.word("portal-approve-lead")) } input type =
                                "hidden" name = "preview" value = [& submission.preview];
                                button name = "decision" value = "approve" { (call
                                .word("portal-approve")) }
                            },
                        )
                    })
                }
            }
            section {
                ({
                    call.form(
                        html! {
                            (call.input("reason")) button.plain name = "decision" value =
                            "return" { (call.word("portal-return")) }
                        },
                    )
                })
            }
        }
    })
}

/// The doubts and the appealed changes, which the clerk answers by approving.
fn questions(call: &Call, reports: &mut [FeedReport], appeal: Option<&str>) -> Result<Markup> {
    let lang = call.lang();
    let is_appealed = |finding: &Finding| appeal.is_some() && finding.rule == isbn_reused::RULE.id;
    let mut questions = Vec::new();
    for report in reports {
        report.for_each_record(false, |record| {
            let asked = record.findings.iter().find(|it| is_doubt(it) || is_appealed(it));
            let Some(finding) = asked.filter(|_| questions.len() < QUESTIONS_SHOWN) else {
                return Ok(());
            };
            let isbn = record.valid_isbn().map(|isbn| call.options().ranges.display(isbn));
            questions.push(html! {
                article.record {
                    h4 { (text(record.title.as_deref().unwrap_or_default())) }
                    p.meta {
                        strong { (lang.rule_title(&finding.rule)) }
                        " · ISBN "
                        (isbn.unwrap_or_default())
                    }
                    (review::changes_table(&finding.changes, lang))
                    @if let Some(appeal) = appeal.filter(|_| is_appealed(finding)) {
                        p {
                            strong { (call.word("portal-appeal")) ": " }
                            (text(appeal))
                        }
                    }
                }
            });
            Ok(())
        })?;
    }
    Ok(html! {
        @if !questions.is_empty() {
            h2 { (call.word("portal-doubts")) }
            p { (call.word("portal-doubts-lead")) }
            @for question in questions { (question) }
        }
    })
}

fn change(call: &Call, Proposal { isbn, old, new }: &Proposal) -> Markup {
    let title = new.as_ref().or(old.as_ref()).and_then(|product| product.description.title());
    let isbn = isbn.map_or_else(
        || call.word("portal-number-to-come"),
        |isbn| format!("ISBN {}", call.options().ranges.display(isbn)),
    );
    let kind = match (old, new) {
        (None, _) => call.word("portal-is-new"),
        (_, None) => call.word("portal-is-deleted"),
        _ => call.word("portal-is-changed"),
    };
    html! {
        article.record {
            h4 { (text(title.unwrap_or_default())) }
            p.meta {
                strong { (kind) }
                " · "
                (isbn)
            }
            @if let Some((old, new)) = old.as_ref().zip(new.as_ref()) {
                table.changes {
                    (review::changes_head(call.lang()))
                    tbody {
                        @for fact in differences(old, new, call.lang()) {
                            tr {
                                th scope="row" { (call.word(&format!("field-{}", fact.field))) }
                                td { (text(fact.old)) }
                                td { (text(fact.new)) }
                            }
                        }
                    }
                }
            }
        }
    }
}

pub fn decide(call: &mut Call) -> Result<Response> {
    let id = call.parsed()?;
    let decided = match call.raw("decision") {
        "approve" => call.approve(id).map(|approved| approved.submission),
        _ => submissions::send_back(&mut *call.writer()?, call.actor(), id, call.raw("reason")),
    };
    match decided {
        Err(error) if error.kind() == ErrorKind::Conflict => {
            return page(call, Some((StatusCode::CONFLICT, error.message(call.lang()))));
        }
        Ok(submission) if submission.status == ApprovalStatus::Pending => {
            let message = call.word("portal-no-longer-passes");
            return page(call, Some((StatusCode::UNPROCESSABLE_ENTITY, message)));
        }
        other => other?,
    };
    call.go_to(&format!("/portal/submissions/{id}"))
}

pub fn receipt(call: &mut Call) -> Result<Response> {
    let mut submitted = submissions::show(&call.registry, call.actor(), call.parsed()?)?;
    let name = format!("{}-{}", call.word("portal-receipt-file"), submitted.submission.id);
    let agency = call.visitor.site().name.as_deref();
    Ok(attachment(
        &name,
        "html",
        spooled(|out| {
            write_receipt(out, &mut submitted, agency, call.options().zone, call.lang())
        })?,
    ))
}
