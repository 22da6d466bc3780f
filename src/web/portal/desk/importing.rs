//! Tries a file, or imports it, as a publisher's.

use axum::response::Response;
use maud::{Markup, html};
use serde::Deserialize;

use super::{batches, recipient};
use crate::model::error::{Refusal, Result};
use crate::report::words::say;
use crate::service::uploads::{self, Upload};
use crate::web::portal::call::Call;
use crate::web::portal::extract::{Form, Step};
use crate::web::portal::fault::Fault;
use crate::web::portal::typed::Line;

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Order {
    publisher: Line,
    assign: String,
    step: Step,
}

pub fn page(call: &mut Call) -> Result<Response> {
    form_page(call, Default::default(), &[])
}

/// The form stands above the report of a `trial`, which may be long.
fn form_page(call: &Call, [verdict, trial]: [Markup; 2], faults: &[Fault]) -> Result<Response> {
    let inputs = html! {
        (recipient::field(call).marked(faults))
        div.inline {
            button.plain name="step" value="check" { (call.word("portal-try")) }
            button name="step" value="send" { (call.word("portal-import-now")) }
        }
    };
    let content = html! {
        p.lead { (call.word("portal-import-lead")) }
        (verdict)
        (call.file_form("/portal/import", inputs))
        (trial)
    };
    call.page_with(faults, &call.word("portal-import"), content)
}

pub fn import(call: &mut Call, Form(order): Form<Order>) -> Result<Response> {
    let upload = call.upload.take().ok_or(Refusal::PageUnknown)?;
    let upload = Upload { assign: !order.assign.is_empty(), ..upload };
    let publisher = match recipient::named(call, &order.publisher)? {
        Ok(publisher) => publisher,
        Err(fault) => return form_page(call, Default::default(), &[fault]),
    };
    let actor = call.actor_for(publisher.id)?;
    let _turn = call.heavy_work();
    if order.step == Step::Check {
        let mut reports = uploads::try_import(&call.registry, actor, upload, call.options())?;
        let tried = say!(call.lang(), "portal-tried", publisher = publisher.label());
        let verdict = html! {
            p.note {
                (tried)
                " "
                a href="#report" { (call.word("portal-see-report")) }
            }
        };
        return form_page(
            call,
            [
                verdict,
                html! {
                    div #report { (call.reports(&mut reports, "/portal/import")?) }
                },
            ],
            &[],
        );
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
