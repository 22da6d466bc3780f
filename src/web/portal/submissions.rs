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
    form_with_file(call, false)
}

/// The form as it was left, with any appeal that was typed, for its file to be chosen again.
pub fn unsent_upload_form(call: &Call) -> Markup {
    form_with_file(call, true)
}

fn form_with_file(call: &Call, is_draft: bool) -> Markup {
    let inputs = html! {
        (call.tick_box("assign", "portal-assign"))
        @if is_draft && !call.typed.line("appeal").is_empty() { (call.appeal_box()) }
        button { (call.word("portal-send")) }
    };
    call.form_of_kind(
        FormKind { to: Some("/portal/submissions"), is_draft, has_file: true },
        inputs,
    )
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
    // The form for a file is sent to this address, and so its draft comes back here.
    if call.has_draft() && !call.is_clerk() {
        return call.form_page(&call.word("portal-upload"), &[], unsent_upload_form(call));
    }
    let page = lists::submissions(&call.registry, call.actor(), &filter.query(call))?;
    let content = html! {
        (call.search_box("portal-find-file", status_choice(call)))
        (table(call, &page.items))
        (call.visitor.pager(page.total))
    };
    call.page(&call.word("portal-submissions"), content)
}
