//! Tries a file, or imports it, as a publisher's.

use axum::response::Response;
use maud::{Markup, html};
use serde::Deserialize;

use super::{batches, recipient};
use crate::model::error::{Refusal, Result};
use crate::report::words::say;
use crate::service::uploads::{self, Upload};
use crate::web::portal::call::Call;
use crate::web::portal::extract::Form;
use crate::web::portal::fault::Fault;
use crate::web::portal::typed::Line;

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Order {
    publisher: Line,
    assign: String,
    step: String,
}

pub fn page(call: &mut Call) -> Result<Response> {
    form_page(call, Markup::default(), &[])
}

fn form_page(call: &Call, trial: Markup, faults: &[Fault]) -> Result<Response> {
    let inputs = html! {
        (recipient::field(call).marked(faults))
        div.inline {
            button.plain name="step" value="check" { (call.word("portal-try")) }
            button name="step" value="send" { (call.word("portal-import-now")) }
        }
    };
    let content = html! {
        p.lead { (call.word("portal-import-lead")) }
        (trial)
        (call.file_form("/portal/import", inputs))
    };
    call.page_with(faults, &call.word("portal-import"), content)
}

pub fn import(call: &mut Call, Form(order): Form<Order>) -> Result<Response> {
    let upload = call.upload.take().ok_or(Refusal::PageUnknown)?;
    let upload = Upload { assign: !order.assign.is_empty(), ..upload };
    let publisher = match recipient::named(call, &order.publisher)? {
        Ok(publisher) => publisher,
        Err(fault) => return form_page(call, Markup::default(), &[fault]),
    };
    let actor = call.actor_for(publisher.id)?;
    let _turn = call.heavy_work();
    if order.step != "send" {
        let mut reports = uploads::try_import(&call.registry, actor, upload, call.options())?;
        let trial = html! {
            p.note { (say!(call.lang(), "portal-tried", publisher = publisher.label())) }
            (call.reports(&mut reports)?)
        };
        return form_page(call, trial, &[]);
    }
    let reports = uploads::import(&mut *call.writer()?, actor, upload, call.options())?;
    let made: Vec<_> = reports.iter().filter_map(|report| report.batch).collect();
    let notice = html! {
        p { (say!(call.lang(), "portal-imported", publisher = publisher.label())) }
        @if made.len() > 1 {
            @for &batch in &made {
                div { (batches::link_to(call, batch)) }
            }
        }
    };
    let page = made
        .first()
        .map_or_else(|| "/portal/batches".to_owned(), |id| format!("/portal/batches/{id}"));
    call.done(&page, notice)
}
