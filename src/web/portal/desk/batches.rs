//! The files that were imported, and undoing one.

use axum::extract::Path;
use axum::response::Response;
use maud::{Markup, html};

use crate::model::error::{Refusal, Result};
use crate::report::words::say;
use crate::report::{ReportFormat, undoing};
use crate::service::{self, batches, lists};
use crate::web::attachment;
use crate::web::portal::call::Call;
use crate::web::portal::extract::{Decision, Form};
use crate::web::portal::fault::Fault;
use crate::web::portal::forms::problem;
use crate::web::portal::lists::{cell, lines};
use crate::web::upload::spooled;

const RECORDS_ON_THE_PAGE: u64 = 100;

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
    let outline = batches::outline(&call.registry, call.actor(), id)?;
    let is_long = outline.summary().records > RECORDS_ON_THE_PAGE;
    let report = if is_long { outline } else { batches::report(&call.registry, call.actor(), id)? };
    let form = call.draft_form(html! {
        p { (call.word("portal-undo-lead")) }
        (call.input("reason").marked(faults))
        button.plain { (call.word("portal-undo")) }
    });
    let content = html! {
            @if batches::is_undone(&call.registry, call.actor(), id)? { (problem(&call.word("portal-batch-undone"))) }
            @if is_long {
                p { (call.word("portal-long-batch")) }
            }
            (call.actions(["html", "xlsx"].map(|kind| (format!("/portal/batches/{id}/report/{kind}"), format!("portal-export-{kind}")))))
    (call.reports(&mut [report])?)
            div.cards {
                section { (form) }
            }
        };
    call.form_page(&say!(call.lang(), "portal-batch", id = id), faults, content)
}

pub fn report(call: &mut Call, Path((id, kind)): Path<(u64, String)>) -> Result<Response> {
    let format = match kind.as_str() {
        "html" => ReportFormat::Html,
        "xlsx" => ReportFormat::Xlsx,
        _ => return Err(Refusal::PageUnknown.into()),
    };
    let _turn = call.heavy_work();
    let mut report = batches::report(&call.registry, call.actor(), id)?;
    let mut renderer = format.renderer(call.presentation());
    let body = spooled(|out| {
        renderer.feed(out, &mut report)?;
        renderer.end(out)
    })?;
    Ok(attachment(&format!("{}-{id}", call.word("report-file")), &kind, body))
}

pub fn undo(call: &mut Call, Path(id): Path<u64>, Form(form): Form<Decision>) -> Result<Response> {
    let undone = service::undo::undo(&mut *call.writer()?, call.actor(), id, &form.reason);
    match undone {
        Ok(undone) => call
            .done(&format!("/portal/batches/{id}"), lines(&undoing::lines(&undone, call.lang()))),
        Err(error) => page(call, id, &[call.fault_in(error)?]),
    }
}
