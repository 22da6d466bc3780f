//! The files that were imported, and undoing one.

use axum::extract::Path;
use axum::response::Response;
use maud::{Markup, html};

use crate::model::error::Result;
use crate::report::undoing;
use crate::report::words::say;
use crate::service::{self, batches, lists};
use crate::web::portal::call::Call;
use crate::web::portal::extract::{Decision, Form};
use crate::web::portal::fault::Fault;
use crate::web::portal::forms::problem;
use crate::web::portal::lists::{cell, lines};

pub fn link_to(call: &Call, batch: u64) -> Markup {
    call.anchor(&format!("/portal/batches/{batch}"), say!(call.lang(), "portal-batch", id = batch))
}

pub fn list(call: &mut Call) -> Result<Response> {
    let page = lists::batches(&call.registry, call.actor(), &call.query())?;
    let table = call.paged(page, &["", "file", "accepted", "rejected", "imported_at"], |it| {
        vec![
            link_to(call, it.batch),
            cell(it.file),
            cell(it.summary.accepted),
            cell(it.summary.rejected),
            call.moment(&it.imported_at),
        ]
    });
    let content = html! {
        (call.search_box("portal-find-file", Markup::default()))
        (table)
    };
    call.page(&call.word("batches-title"), content)
}

pub fn show(call: &mut Call, Path(id): Path<u64>) -> Result<Response> {
    page(call, id, &[])
}

fn page(call: &Call, id: u64, faults: &[Fault]) -> Result<Response> {
    let report = batches::report(&call.registry, call.actor(), id)?;
    let form = call.draft_form(html! {
        p { (call.word("portal-undo-lead")) }
        (call.input("reason").marked(faults))
        button.plain { (call.word("portal-undo")) }
    });
    let content = html! {
        @if batches::is_undone(&call.registry, call.actor(), id)? { (problem(&call.word("portal-batch-undone"))) }
        (call.reports(&mut [report])?)
        div.cards {
            section { (form) }
        }
    };
    call.form_page(&say!(call.lang(), "portal-batch", id = id), faults, content)
}

pub fn undo(call: &mut Call, Path(id): Path<u64>, Form(form): Form<Decision>) -> Result<Response> {
    let undone = service::undo::undo(&mut *call.writer()?, call.actor(), id, &form.reason);
    match undone {
        Ok(undone) => call
            .done(&format!("/portal/batches/{id}"), lines(&undoing::lines(&undone, call.lang()))),
        Err(error) => page(call, id, &[call.fault_in(error)?]),
    }
}
