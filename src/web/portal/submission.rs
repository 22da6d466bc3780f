//! One submission: following it, deciding it, taking it back, and its receipt.

use axum::extract::Path;
use axum::response::Response;
use maud::{Markup, html};

use super::call::Call;
use super::extract::{Answer, Decision, Form, SignedIn};
use super::fault::Fault;
use super::forms::{Confirmation, paragraph, problem, returned_because};
use super::lists::{Row, text};
use super::reports::ReportFile;
use super::submissions::{page_of, upload_form};
use super::title_form::RETURNED_BECAUSE;
use super::typed::Typed;
use super::{changes, own_books, up_next};
use crate::model::column::Column;
use crate::model::error::{Refusal, Result};
use crate::model::isbn::Isbn;
use crate::model::portal::{ApprovalStatus, Submission};
use crate::report::submission::write_receipt;
use crate::report::words::say;
use crate::service::holdings;
use crate::service::judging::FeedReport;
use crate::service::submissions::{self, SubmissionWithReports};
use crate::web::attachment;
use crate::web::upload::spooled;

const BOOKS_SHOWN: usize = 200;

pub fn show(call: &mut Call, Path(id): Path<u64>) -> Result<Response> {
    page(call, id, &[])
}

fn page(call: &Call, id: u64, faults: &[Fault]) -> Result<Response> {
    let SubmissionWithReports { submission, mut reports } =
        submissions::show(&call.registry, call.actor(), id)?;
    let stage = match submission.status {
        _ if submission.undone => problem(&call.word("portal-undone")),
        ApprovalStatus::Pending if call.is_clerk() => changes::decision(call, id, faults)?,
        ApprovalStatus::Pending => waiting(call, id)?,
        ApprovalStatus::Approved => approved(call, &submission, &mut reports)?,
        ApprovalStatus::Returned => returned(call, &submission),
    };
    let receipt = format!("{}/receipt", page_of(id));
    let content = html! {
        p.lead {
            (call.badge_of(&submission))
            " "
            @if call.is_clerk() {
                (call.publisher_link(submission.publisher, &submission.publisher_name))
            } @else { (text(&submission.publisher_name)) }
            " · "
            (text(&submission.file))
            " · "
            (call.moment(&submission.received_at))
            " · "
            (call.anchor(&receipt, call.word("portal-receipt")))
        }
        @if let Some(appeal) = &submission.appeal {
            p.note {
                strong { (call.word("portal-appeal")) ": " }
                (text(appeal))
            }
        }
        @if let Some(reason) = submission.agencys_reason() { (returned_because(call, reason)) }
        (stage)
    };
    let title = say!(call.lang(), "portal-submission", id = id);
    let has_form = call.is_clerk() && submission.status == ApprovalStatus::Pending;
    if has_form {
        call.form_page(&title, faults, content)
    } else {
        call.page_with(faults, &title, content)
    }
}

/// Its books as they are now. One that has been sold since is left out.
fn books_of(call: &Call, submission: &Submission, reports: &mut [FeedReport]) -> Result<Vec<Row>> {
    let actor = if call.is_clerk() { call.actor_for(submission.publisher)? } else { call.actor() };
    let mut rows = Vec::new();
    for report in reports {
        report.for_each_record(true, |record| {
            let Some(isbn) = record.valid_isbn().filter(|_| rows.len() < BOOKS_SHOWN) else {
                return Ok(());
            };
            match holdings::number(&call.registry, actor, isbn, &call.options().ranges) {
                Ok(number) => rows.push(own_books::row(call, number)),
                Err(error) if error.is_refusal() => {}
                Err(error) => return Err(error),
            }
            Ok(())
        })?;
    }
    Ok(rows)
}

fn waiting(call: &Call, id: u64) -> Result<Markup> {
    let _turn = call.heavy_work();
    let mut judged = submissions::show_as_of_now(&call.registry, call.actor(), id, call.options())?;
    let lists = judged.reports.iter().flat_map(|report| &report.log.changes);
    let proposals = lists.flat_map(|list| &list.changes).filter(|_| judged.submission.correction);
    let proposals: Vec<_> = proposals.map(|it| changes::change(call, it)).collect();
    let withdraw = (format!("{}/withdraw", page_of(id)), "portal-act-withdraw".into());
    Ok(html! {
        p.note { (call.word("portal-waiting")) }
        (call.actions([withdraw]))
        @if proposals.is_empty() { (changes::as_read(call, &mut judged)?) } @else {
            h2 { (call.word("portal-changes")) }
            @for proposal in proposals { (proposal) }
        }
    })
}

/// The report's advice was for before the decision, so it is put aside.
fn approved(call: &Call, submission: &Submission, reports: &mut [FeedReport]) -> Result<Markup> {
    Ok(html! {
        @if submission.appeal.is_some() {
            p { (call.word("portal-appeal-granted")) }
        }
        (call.table(&own_books::COLUMNS, books_of(call, submission, reports)?))
        @if submission.records > BOOKS_SHOWN as u64 {
            p.note {
                ({
                    say!(
                        call.lang(), "portal-books-unlisted", listed = BOOKS_SHOWN, total
                        = call.lang().count(submission.records)
                    )
                })
            }
        }
        @if !submission.is_form {
            details {
                summary { (call.word("portal-report-of-file")) }
                (call.reports(reports, &page_of(submission.id))?)
            }
        }
    })
}

fn returned(call: &Call, submission: &Submission) -> Markup {
    let reopen = (format!("{}/reopen", page_of(submission.id)), "portal-reopen".into());
    html! {
        p { (call.word("portal-not-registered")) }
        @if !call.is_clerk() {
            @if submission.can_be_reopened() { (call.actions([reopen])) } @else {
                h2 { (call.word("portal-send-again")) }
                (upload_form(call))
            }
        }
    }
}

/// Opens the form of a returned submission, as it was filled in.
pub fn reopen(
    call: &mut Call,
    Path(id): Path<u64>,
    SignedIn(account): SignedIn,
) -> Result<Response> {
    let submission = submissions::show(&call.registry, call.actor(), id)?.submission;
    let answers =
        submissions::answers_of(&call.registry, call.actor(), id)?.ok_or(Refusal::PageUnknown)?;
    let mut typed = Typed(vec![("account".to_owned(), account.login)]);
    typed.propose(answers.into_iter().map(|(column, value)| (column.slug(), value)));
    typed.propose(submission.agencys_reason().map(|reason| (RETURNED_BECAUSE, reason.to_owned())));
    typed.propose(submission.appeal.map(|appeal| ("appeal", appeal)));
    let corrected =
        typed.line(&Column::Isbn.slug()).parse::<Isbn>().ok().filter(|_| submission.correction);
    let form = corrected
        .map_or_else(|| "/portal/title".to_owned(), |isbn| format!("/portal/books/{isbn}"));
    call.go_to(&call.portal.drafts.keep(&form, &call.cookie, typed)?)
}

pub fn withdrawal_page(call: &mut Call, Path(id): Path<u64>) -> Result<Response> {
    let submission = submissions::show(&call.registry, call.actor(), id)?.submission;
    let subject =
        format!("{} · {}", say!(call.lang(), "portal-submission", id = id), &submission.file);
    call.confirm(
        Confirmation {
            act: "withdraw",
            subject,
            fields: Vec::new(),
            details: Markup::default(),
            back: page_of(id),
        },
        &[],
    )
}

pub fn withdraw(call: &mut Call, Path(id): Path<u64>) -> Result<Response> {
    let withdrawn = submissions::withdraw(&mut *call.writer()?, call.actor(), id);
    match withdrawn {
        Ok(()) => call.done(&page_of(id), paragraph(call.word("portal-act-withdraw-done"))),
        Err(error) => page(call, id, &[call.fault_in(error)?]),
    }
}

pub fn decide(
    call: &mut Call,
    Path(id): Path<u64>,
    Form(form): Form<Decision>,
) -> Result<Response> {
    let decided = if form.decision == Answer::Approve {
        call.approve(id, form.preview.given()).map(|approved| approved.submission)
    } else {
        submissions::send_back(&mut *call.writer()?, call.actor(), id, &form.reason)
    };
    let done = match decided.map(|submission| submission.status) {
        Ok(ApprovalStatus::Approved) => "portal-approved",
        Ok(ApprovalStatus::Returned) => "portal-returned",
        Ok(ApprovalStatus::Pending) => {
            return page(call, id, &[Fault::general(call.word("portal-no-longer-passes"))]);
        }
        Err(error) => return page(call, id, &[call.fault_in(error)?]),
    };
    let notice = html! {
        p { (call.word(done)) }
        (up_next::offer(call)?)
    };
    call.done(&page_of(id), notice)
}

pub fn report(call: &mut Call, Path((id, file)): Path<(u64, ReportFile)>) -> Result<Response> {
    let _turn = call.heavy_work();
    let mut judged = submissions::show_as_of_now(&call.registry, call.actor(), id, call.options())?;
    call.report_file(&mut judged.reports, file, Some(id))
}

pub fn receipt(call: &mut Call, Path(id): Path<u64>) -> Result<Response> {
    let _turn = call.heavy_work();
    let mut submitted =
        submissions::show_as_of_now(&call.registry, call.actor(), id, call.options())?;
    let name = format!("{}-{}", call.word("portal-receipt-file"), submitted.submission.id);
    let agency = call.visitor.site().name.as_deref();
    let book_with = |isbn| submissions::book_as_approved(&call.registry, call.actor(), id, isbn);
    Ok(attachment(
        &name,
        "html",
        spooled(|out| {
            write_receipt(out, &mut submitted, book_with, agency, call.options(), call.lang())
        })?,
    ))
}
