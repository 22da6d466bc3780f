//! The list of submissions, and the form that sends a file.

use axum::response::Response;
use maud::{Markup, html};
use serde::Deserialize;

use super::call::Call;
use super::extract::Form;
use super::forms::FormKind;
use super::lists::{badge, cell};
use crate::model::error::Result;
use crate::model::portal::{ApprovalStatus, Submission};
use crate::report::words::say;
use crate::service::lists::{self, Query};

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

pub fn upload_form(call: &Call) -> Markup {
    upload_form_with(call, Markup::default())
}

pub fn upload_form_with(call: &Call, more: Markup) -> Markup {
    let kind = FormKind { to: Some("/portal/submissions"), has_file: true, ..FormKind::default() };
    let inputs = html! {
        (call.tick_box("assign", "portal-assign"))
        (more)
        button { (call.word("portal-send")) }
    };
    call.form_of_kind(kind, inputs)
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
        // The form is sent to this address, and so comes back here if its session had ended.
        @if call.was_not_sent() && !call.is_clerk() { (upload_form(call)) }
        (call.search_box("portal-find-file", status_choice(call)))
        (table(call, &page.items))
        (call.visitor.pager(page.total))
    };
    call.page(&call.word("portal-submissions"), content)
}
