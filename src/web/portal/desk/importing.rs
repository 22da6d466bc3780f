//! Tries a file, or imports it, as a publisher's. The file is kept from its trial to its import.

use axum::extract::Path;
use axum::response::Response;
use maud::{Markup, html};
use serde::Deserialize;

use super::{batches, recipient};
use crate::model::desk::Publisher;
use crate::model::error::Result;
use crate::report::Presentation;
use crate::report::words::say;
use crate::service::judging::FeedReport;
use crate::service::uploads::{self, Upload};
use crate::web::portal::call::Call;
use crate::web::portal::extract::{Form, Step};
use crate::web::portal::fault::Fault;
use crate::web::portal::forms::FormKind;
use crate::web::portal::lists::text;
use crate::web::portal::reports::ReportFile;
use crate::web::portal::typed::Line;

const PAGE: &str = "/portal/import";

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Order {
    publisher: Line,
    assign: String,
    step: Step,
}

impl Order {
    fn address_of_trial(&self, key: &str) -> String {
        let mut query = form_urlencoded::Serializer::new(String::new());
        query.extend_pairs([("publisher", &self.publisher.0), ("assign", &self.assign)]);
        format!("{PAGE}/{key}?{}", query.finish())
    }

    /// Goes on with the kept file and its publisher, or else asks again for what is missing.
    fn with_file(
        &self,
        call: &Call,
        key: &str,
        go_on: impl FnOnce(Upload, &Publisher) -> Result<Response>,
    ) -> Result<Response> {
        let Some(upload) = call.kept_file(key)? else {
            return first_page(call, &[call.file_gone()]);
        };
        match recipient::named(call, &self.publisher)? {
            Ok(publisher) => {
                go_on(Upload { assign: !self.assign.is_empty(), ..upload }, &publisher)
            }
            Err(fault) => {
                let faults = [fault];
                let form = form_of_kept(call, key, &upload.name, &faults);
                call.form_page(&call.word("portal-import"), &faults, form)
            }
        }
    }
}

fn inputs(call: &Call, faults: &[Fault]) -> Markup {
    html! {
        (call.tick_box("assign", "portal-assign"))
        (recipient::field(call).marked(faults))
        div.inline {
            button.plain name="step" value="check" { (call.word("portal-try")) }
            button name="step" value="send" { (call.word("portal-import-now")) }
        }
    }
}

fn form_of_kept(call: &Call, key: &str, name: &str, faults: &[Fault]) -> Markup {
    let path = format!("{PAGE}/{key}");
    let kind = FormKind { to: Some(&path), is_draft: true, ..FormKind::default() };
    html! {
        p.lead { (text(name)) " · " (call.anchor(PAGE, call.word("portal-other-file"))) }
        (call.form_of_kind(kind, inputs(call, faults)))
    }
}

pub fn page(call: &mut Call) -> Result<Response> {
    first_page(call, &[])
}

fn first_page(call: &Call, faults: &[Fault]) -> Result<Response> {
    let kind = FormKind { to: Some(PAGE), is_draft: true, has_file: true };
    let content = html! {
        p.lead { (call.word("portal-import-lead")) }
        (call.form_of_kind(kind, inputs(call, faults)))
    };
    call.form_page(&call.word("portal-import"), faults, content)
}

pub fn upload(call: &mut Call, order: Form<Order>) -> Result<Response> {
    let key = call.keep_file()?;
    send_kept(call, Path(key), order)
}

pub fn send_kept(
    call: &mut Call,
    Path(key): Path<String>,
    Form(order): Form<Order>,
) -> Result<Response> {
    order.with_file(call, &key, |upload, publisher| match order.step {
        Step::Check => call.go_to(&order.address_of_trial(&key)),
        Step::Send => import(call, upload, publisher).inspect(|_| call.forget_file(&key)),
    })
}

fn import(call: &Call, upload: Upload, publisher: &Publisher) -> Result<Response> {
    let actor = call.actor_for(publisher.id)?;
    let _turn = call.heavy_work();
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
    let page =
        made.first().map_or_else(|| "/portal/batches".to_owned(), |&id| batches::page_of(id));
    call.done(&page, notice)
}

fn tried(call: &Call, upload: Upload, publisher: &Publisher) -> Result<Vec<FeedReport>> {
    let _turn = call.heavy_work();
    uploads::try_import(&call.registry, call.actor_for(publisher.id)?, upload, call.options())
}

/// The form stands above the report, which may be long.
pub fn trial(
    call: &mut Call,
    Path(key): Path<String>,
    Form(order): Form<Order>,
) -> Result<Response> {
    order.with_file(call, &key, |upload, publisher| {
        let form = form_of_kept(call, &key, &upload.name, &[]);
        let mut reports = tried(call, upload, publisher)?;
        let presentation = Presentation { is_trial: true, ..call.presentation() };
        let content = html! {
            p.note { (say!(call.lang(), "portal-tried", publisher = publisher.label())) }
            @if reports.iter().any(|report| report.summary().rejected > 0) {
                p { (call.word("portal-rejected-are-used")) }
            }
            (form)
            ({
                call.reports_as(
                    presentation,
                    &mut reports,
                    &order.address_of_trial(&key),
                )?
            })
        };
        call.form_page(&call.word("portal-import"), &[], content)
    })
}

pub fn report(
    call: &mut Call,
    Path((key, file)): Path<(String, ReportFile)>,
    Form(order): Form<Order>,
) -> Result<Response> {
    order.with_file(call, &key, |upload, publisher| {
        call.report_file(&mut tried(call, upload, publisher)?, file, None)
    })
}
