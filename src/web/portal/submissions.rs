//! The pages of submissions: sending a file, following it, and deciding it.

use axum::extract::Path;
use axum::response::Response;
use maud::{Markup, html};
use serde::Deserialize;

use super::call::Call;
use super::changes;
use super::extract::{Answer, Decision, Form, SignedIn};
use super::fault::Fault;
use super::forms::{Confirmation, paragraph, problem, returned_because};
use super::lists::{Row, badge, cell, text};
use super::title_form::RETURNED_BECAUSE;
use super::typed::{Line, Typed};
use super::{own_books, up_next};
use crate::model::column::Column;
use crate::model::error::{Refusal, Result};
use crate::model::isbn::Isbn;
use crate::model::portal::{ApprovalStatus, Submission};
use crate::report::submission::write_receipt;
use crate::report::words::say;
use crate::rules::isbn::isbn_missing;
use crate::service::holdings;
use crate::service::judging::FeedReport;
use crate::service::lists::{self, Query};
use crate::service::submissions::{self, SubmissionWithReports};
use crate::service::uploads::Upload;
use crate::web::attachment;
use crate::web::upload::spooled;

pub const PENDING: &str = "/portal/submissions?status=pending";

const BOOKS_SHOWN: usize = 200;

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct StatusFilter {
    status: String,
    publisher: Option<u64>,
}

impl StatusFilter {
    pub fn query(&self, call: &Call) -> Query {
        Query {
            status: ApprovalStatus::with_id(&self.status),
            publisher: self.publisher,
            ..call.query()
        }
    }
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Sending {
    assign: Line,
}

pub fn status_choice(call: &Call) -> Markup {
    use ApprovalStatus::*;
    html! {
        p.field {
            label for="status" { (call.word("field-status")) }
            select #status name="status" {
                option value="" { (call.word("portal-any")) }
                @for status in [Pending, Approved, Returned] {
                    option
                        value=(status.id())
                        selected[call.typed.get("status") == Some(status.id())]
                    { (call.lang().approval_status(status)) }
                }
            }
        }
    }
}

pub fn upload_form(call: &Call, offers_appeal: bool) -> Markup {
    let rest = html! {
        @if offers_appeal { (call.appeal_box()) }
        button { (call.word("portal-send")) }
    };
    call.file_form("/portal/submissions", rest)
}

fn page_of(id: u64) -> String {
    format!("/portal/submissions/{id}")
}

pub fn table(call: &Call, submissions: &[Submission]) -> Markup {
    let row = |it: &Submission| {
        let state = html! {
            (call.badge_of(it))
            @if it.appeal.is_some() { " " (badge("pending", &call.word("portal-appealed"))) }
        };
        let mut cells = vec![
            call.anchor(&page_of(it.id), say!(call.lang(), "portal-submission", id = it.id)),
            state,
        ];
        cells
            .extend(call.is_clerk().then(|| call.publisher_link(it.publisher, &it.publisher_name)));
        cells.extend([cell(&it.file), cell(it.records), call.moment(&it.received_at)]);
        cells
    };
    let mut columns = vec!["", "status", "publisher", "content", "records", "received_at"];
    columns.retain(|&column| call.is_clerk() || column != "publisher");
    call.table(&columns, submissions.iter().map(row).collect())
}

pub fn list(call: &mut Call, Form(filter): Form<StatusFilter>) -> Result<Response> {
    let page = lists::submissions(&call.registry, call.actor(), &filter.query(call))?;
    let content = html! {
        (call.search_box("portal-find-file", status_choice(call)))
        (table(call, &page.items))
        (call.visitor.pager(page.total))
    };
    call.page(&call.word("portal-submissions"), content)
}

pub fn upload(call: &mut Call, Form(form): Form<Sending>) -> Result<Response> {
    let upload = call.upload.take().ok_or(Refusal::PageUnknown)?;
    let assign = !form.assign.is_empty();
    let mut examined = call.examine(call.actor(), Upload { assign, ..upload })?;
    if examined.passes() {
        let id = call.submit(call.actor(), examined)?.submission.id;
        return call.done(&page_of(id), paragraph(call.word("portal-sent")));
    }
    let content = html! {
        @if examined.can_be_appealed() {
            p {
                a href="#upload" { (call.word("portal-appeal-title")) }
            }
        }
        (call.reports(&mut examined.reports)?)
        p { (call.anchor("/", call.word("portal-adjust"))) }
        (upload_form(call, examined.can_be_appealed()))
    };
    let mut causes = examined.reports.iter().flat_map(FeedReport::causes);
    let lacks_isbns = !assign && causes.any(|it| it.rule == isbn_missing::RULE.id);
    let mut faults = vec![Fault::general(call.word("portal-not-submitted"))];
    faults.extend(lacks_isbns.then(|| Fault::at("assign", call.word("portal-fault-assign"))));
    call.page_with(&faults, &call.word("portal-upload"), content)
}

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
        @if let Some(reason) = submission.reason.as_ref().filter(|_| !submission.is_withdrawn()) {
            (returned_because(call, reason))
        }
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
        @if !submission.is_form {
            details {
                summary { (call.word("portal-report-of-file")) }
                (call.reports(reports)?)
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
                (upload_form(call, false))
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
    let reason = submission.reason.clone().filter(|_| !submission.is_withdrawn());
    typed.propose(reason.map(|reason| (RETURNED_BECAUSE, reason)));
    typed.propose(submission.appeal.map(|appeal| ("appeal", appeal)));
    let corrected =
        typed.line(&Column::Isbn.slug()).parse::<Isbn>().ok().filter(|_| submission.correction);
    let form = corrected
        .map_or_else(|| "/portal/title".to_owned(), |isbn| format!("/portal/books/{isbn}"));
    call.go_to(&call.portal.drafts.keep(&form, typed)?)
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
