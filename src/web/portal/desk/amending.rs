//! A clerk corrects a registered book at once, in the form for a title.

use axum::extract::Path;
use axum::response::Response;
use maud::html;

use crate::model::error::{Refusal, Result};
use crate::model::isbn::Isbn;
use crate::model::registration::Registration;
use crate::rules::registry::record_changed;
use crate::service::catalogue;
use crate::service::corrections::{self, Amended, Correction};
use crate::web::portal::call::Call;
use crate::web::portal::correcting::{changed_cells, filled_form};
use crate::web::portal::extract::{Decision, Form};
use crate::web::portal::judgement::{Judgement, remark};
use crate::web::portal::title_form::{Controls, TitleForm};

/// The form, and the book as the form first showed it.
fn open(call: &mut Call, isbn: Isbn, shown: Option<u32>) -> Result<(TitleForm, Registration)> {
    let versions = catalogue::history(&call.registry, call.actor(), isbn)?;
    let book = versions
        .into_iter()
        .map(|it| it.registration)
        .rfind(|it| shown.is_none_or(|shown| it.version == shown));
    let book = book.ok_or(Refusal::NotRegistered { isbn })?;
    Ok((filled_form(call, &book), book))
}

pub fn page(
    call: &mut Call,
    Path(isbn): Path<Isbn>,
    Form(controls): Form<Controls>,
) -> Result<Response> {
    open(call, isbn, controls.version)?.0.page(call, &Judgement::default())
}

pub fn amend(
    call: &mut Call,
    Path(isbn): Path<Isbn>,
    Form(controls): Form<Controls>,
    Form(given): Form<Decision>,
) -> Result<Response> {
    let (form, book) = open(call, isbn, controls.version)?;
    let cells = changed_cells(call, &form, &book);
    if cells.is_empty() {
        return form.unchanged(call);
    }
    let correction = Correction::new(isbn, cells, call.options())?;
    let amended = corrections::amend(
        &mut *call.writer()?,
        call.actor(),
        correction,
        &given.reason,
        call.options(),
    );
    let Amended { report, .. } = match amended {
        Ok(amended) => amended,
        Err(error) => {
            let problem = Some(call.fault_in(error)?.message);
            return form.page(call, &Judgement { problem, ..Judgement::default() });
        }
    };
    let is_done = report.batch.is_some();
    let judgement = Judgement::of_reports(&mut [report])?;
    if is_done {
        let warnings = judgement.findings.iter().filter(|it| it.rule != record_changed::RULE.id);
        let notice = html! {
            p { (call.word("portal-act-amend-done")) }
            @for warning in warnings { (remark(call, warning)) }
        };
        return call.done(&format!("/portal/numbers/{isbn}"), notice);
    }
    if judgement.findings.iter().any(|it| it.is_error()) {
        form.page(call, &judgement)
    } else {
        form.unchanged(call)
    }
}
