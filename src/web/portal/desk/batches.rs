//! The files that were imported, and undoing one.

use axum::extract::Path;
use axum::response::Response;
use maud::{Markup, html};
use serde::Deserialize;

use crate::model::error::Result;
use crate::report::words::say;
use crate::report::{ReportFormat, undoing};
use crate::service::batches::{self, BatchSummary};
use crate::service::{self, lists};
use crate::web::attachment;
use crate::web::portal::call::Call;
use crate::web::portal::extract::{Decision, Form};
use crate::web::portal::fault::Fault;
use crate::web::portal::forms::problem;
use crate::web::portal::lists::{badge, cell, lines};
use crate::web::upload::spooled;

const RECORDS_ON_THE_PAGE: u64 = 100;

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum ReportFile {
    Html,
    Xlsx,
}

pub fn link_to(call: &Call, batch: u64) -> Markup {
    call.anchor(&format!("/portal/batches/{batch}"), say!(call.lang(), "portal-batch", id = batch))
}

pub fn list(call: &mut Call) -> Result<Response> {
    let page = lists::batches(&call.registry, call.actor(), &call.query())?;
    let columns = ["", "file", "publisher", "accepted", "rejected", "imported_at"];
    let table = call.paged(page, &columns, |it| {
        vec![
            html! { (link_to(call, it.batch)) " " (undone_badge(call, &it)) },
            cell(it.file),
            cell(it.publisher.unwrap_or_default()),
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

fn undone_badge(call: &Call, batch: &BatchSummary) -> Markup {
    match (batch.undone, batch.books_in_effect()) {
        (0, _) => Markup::default(),
        (_, 0) => badge("returned", &call.word("stage-undone")),
        _ => badge("pending", &call.word("portal-partly-undone")),
    }
}

fn page(call: &Call, id: u64, faults: &[Fault]) -> Result<Response> {
    let (registry, actor, lang) = (&call.registry, call.actor(), call.lang());
    let batch = batches::show(registry, actor, id)?;
    let is_long = batch.summary.records > RECORDS_ON_THE_PAGE;
    let report = if is_long { batches::outline } else { batches::report }(registry, actor, id)?;
    let in_effect = batch.books_in_effect();
    let undone = match (batch.undone, in_effect) {
        (0, _) => None,
        (_, 0) => Some(call.word("portal-batch-undone")),
        (undone, left) => Some(say!(
            lang,
            "portal-batch-partly-undone",
            undone = lang.count(undone),
            left = lang.count(left)
        )),
    };
    let downloads = ["html", "xlsx"].map(|kind| {
        (format!("/portal/batches/{id}/report/{kind}"), format!("portal-export-{kind}"))
    });
    let content = html! {
        @if let Some(undone) = undone { (problem(&undone)) }
        @if is_long {
            p { (call.word("portal-long-batch")) }
        }
        (call.actions(downloads))
        (call.reports(&mut [report])?)
    };
    let title = say!(lang, "portal-batch", id = id);
    let has_nothing_to_undo =
        in_effect == 0 && (batch.undone > 0 || batch.summary.accepted + batch.summary.doubts == 0);
    if has_nothing_to_undo {
        return call.page_with(faults, &title, content);
    }
    let form = call.draft_form(html! {
        p {
            (call.word("portal-undo-lead"))
            " "
            (say!(lang, "portal-undo-count", books = lang.count(in_effect)))
        }
        (call.input("reason").marked(faults))
        button.plain { (call.word("portal-undo")) }
    });
    call.form_page(
        &title,
        faults,
        html! {
            (content)
            div.cards {
                section { (form) }
            }
        },
    )
}

pub fn report(call: &mut Call, Path((id, file)): Path<(u64, ReportFile)>) -> Result<Response> {
    let (format, ending) = match file {
        ReportFile::Html => (ReportFormat::Html, "html"),
        ReportFile::Xlsx => (ReportFormat::Xlsx, "xlsx"),
    };
    let _turn = call.heavy_work();
    let mut report = batches::report(&call.registry, call.actor(), id)?;
    let mut renderer = format.renderer(call.presentation());
    let body = spooled(|out| {
        renderer.feed(out, &mut report)?;
        renderer.end(out)
    })?;
    Ok(attachment(&format!("{}-{id}", call.word("report-file")), ending, body))
}

pub fn undo(call: &mut Call, Path(id): Path<u64>, Form(form): Form<Decision>) -> Result<Response> {
    let undone = service::undo::undo(&mut *call.writer()?, call.actor(), id, &form.reason);
    match undone {
        Ok(undone) => call
            .done(&format!("/portal/batches/{id}"), lines(&undoing::lines(&undone, call.lang()))),
        Err(error) => page(call, id, &[call.fault_in(error)?]),
    }
}
