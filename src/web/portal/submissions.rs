//! The list of submissions, and sending a file.

use axum::response::Response;
use maud::{Markup, html};
use serde::Deserialize;

use super::call::Call;
use super::extract::Form;
use super::fault::Fault;
use super::forms::paragraph;
use super::lists::{badge, cell};
use super::typed::Line;
use crate::model::error::{Refusal, Result};
use crate::model::portal::{ApprovalStatus, Submission};
use crate::report::words::say;
use crate::rules::isbn::isbn_missing;
use crate::service::judging::FeedReport;
use crate::service::lists::{self, Query};
use crate::service::uploads::Upload;

pub const PENDING: &str = "/portal/submissions?status=pending";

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

pub fn page_of(id: u64) -> String {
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
        (call.reports(&mut examined.reports, "/portal/submissions")?)
        p { (call.anchor("/", call.word("portal-adjust"))) }
        (upload_form(call, examined.can_be_appealed()))
    };
    let mut causes = examined.reports.iter().flat_map(FeedReport::causes);
    let lacks_isbns = !assign && causes.any(|it| it.rule == isbn_missing::RULE.id);
    let mut faults = vec![Fault::general(call.word("portal-not-submitted"))];
    faults.extend(lacks_isbns.then(|| Fault::at("assign", call.word("portal-fault-assign"))));
    call.page_with(&faults, &call.word("portal-upload"), content)
}
