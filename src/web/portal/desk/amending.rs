//! A clerk corrects a registered book at once, in the form for a title.

use axum::extract::Path;
use axum::response::Response;

use crate::model::error::{Refusal, Result};
use crate::model::isbn::Isbn;
use crate::model::registration::Registration;
use crate::service::catalogue;
use crate::service::corrections::{self, Amended, Correction};
use crate::web::portal::call::Call;
use crate::web::portal::correcting::{changed_cells, fill_in, form_for};
use crate::web::portal::extract::{Decision, Form};
use crate::web::portal::forms::paragraph;
use crate::web::portal::judgement::Judgement;
use crate::web::portal::title_form::TitleForm;

/// The form, and the book as the form first showed it.
fn open(call: &mut Call, isbn: Isbn) -> Result<(TitleForm, Registration)> {
    let shown = call.typed.line("version").parse::<u32>().ok();
    let versions = catalogue::history(&call.registry, call.actor(), isbn)?;
    let book = versions
        .into_iter()
        .map(|it| it.registration)
        .rfind(|it| shown.is_none_or(|shown| it.version == shown));
    let book = book.ok_or(Refusal::NotRegistered { isbn })?;
    let form = form_for(call, &book);
    fill_in(call, &form, &book);
    Ok((form, book))
}

pub fn page(call: &mut Call, Path(isbn): Path<Isbn>) -> Result<Response> {
    open(call, isbn)?.0.page(call, &Judgement::default())
}

pub fn amend(
    call: &mut Call,
    Path(isbn): Path<Isbn>,
    Form(given): Form<Decision>,
) -> Result<Response> {
    let (form, book) = open(call, isbn)?;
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
    if report.batch.is_some() {
        return call.done(
            &format!("/portal/numbers/{isbn}"),
            paragraph(call.word("portal-act-amend-done")),
        );
    }
    let judgement = Judgement::of_reports(&mut [report])?;
    if judgement.findings.iter().any(|it| it.is_error()) {
        form.page(call, &judgement)
    } else {
        form.unchanged(call)
    }
}
