//! The files that were imported, and undoing one.

use axum::extract::Path;
use axum::response::Response;
use maud::{Markup, html};

use crate::model::error::Result;
use crate::report::undoing;
use crate::report::words::say;
use crate::service::batches::{self, BatchSummary};
use crate::service::{self, lists};
use crate::web::portal::call::Call;
use crate::web::portal::extract::{Decision, Form};
use crate::web::portal::fault::Fault;
use crate::web::portal::forms::problem;
use crate::web::portal::lists::{badge, cell, lines};
use crate::web::portal::reports::ReportFile;

const RECORDS_ON_THE_PAGE: u64 = 100;

pub fn page_of(id: u64) -> String {
    format!("/portal/batches/{id}")
}

pub fn link_to(call: &Call, batch: u64) -> Markup {
    call.anchor(&page_of(batch), say!(call.lang(), "portal-batch", id = batch))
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
    let content = html! {
        @if let Some(undone) = undone { (problem(&undone)) }
        @if is_long {
            p { (call.word("portal-long-batch")) }
        }
        @if batch.summary.rejected > 0 {
            p { (call.word("portal-rejected-are-used")) }
        }
        @if batch.summary.doubts > 0 {
            p { (call.anchor("/portal/review", call.word("portal-review"))) }
        }
        (call.reports(&mut [report], &page_of(id))?)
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
        // Enter in the reason's field must not be enough to undo a whole register.
        @if is_long {
            label.tick {
                input type="checkbox" required;
                (call.word("portal-undo-sure"))
            }
        }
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
    let _turn = call.heavy_work();
    call.report_file(&mut [batches::report(&call.registry, call.actor(), id)?], file, Some(id))
}

pub fn undo(call: &mut Call, Path(id): Path<u64>, Form(form): Form<Decision>) -> Result<Response> {
    let undone = service::undo::undo(&mut *call.writer()?, call.actor(), id, &form.reason);
    match undone {
        Ok(undone) => call.done(&page_of(id), lines(&undoing::lines(&undone, call.lang()))),
        Err(error) => page(call, id, &[call.fault_in(error)?]),
    }
}
