//! Submissions for programs, as `schemas/openapi.json` describes them.

use axum::extract::Path;
use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use serde::Deserialize;
use serde_json::json;

use super::call::Call;
use super::extract::{Decision, Form};
use crate::model::error::{Refusal, Result};
use crate::model::isbn::Isbn;
use crate::model::portal::ApprovalStatus;
use crate::model::text::is_digits;
use crate::report::submission::write_with_report;
use crate::service::corrections::{self, Correction};
use crate::service::judging::FeedReport;
use crate::service::submissions::{self, Filter, SubmissionWithReports};
use crate::service::uploads::Upload;
use crate::web::upload::spooled;
use crate::web::{json, refusal, typed};

const PAGE: u32 = 100;
const LARGEST_PAGE: u32 = 1000;

pub fn description(_: &mut Call) -> Result<Response> {
    Ok(typed("json", include_str!("../../../schemas/openapi.json")))
}

fn with_report(
    call: &Call,
    status: StatusCode,
    head: &impl serde::Serialize,
    reports: &mut [FeedReport],
) -> Result<Response> {
    let body = spooled(|out| write_with_report(out, head, reports, call.presentation()))?;
    Ok((status, typed("json", body)).into_response())
}

/// The query string's parameters. They are texts, so that a wrong one gets its own message.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Parameters {
    assign: String,
    status: String,
    after: String,
    limit: String,
}

pub fn submit(call: &mut Call, Form(parameters): Form<Parameters>) -> Result<Response> {
    let assign = match parameters.assign.as_str() {
        "true" => true,
        "false" | "" => false,
        _ => return Ok(refusal(StatusCode::BAD_REQUEST, "assign: true, false")),
    };
    let upload = call.upload.take().ok_or(Refusal::PageUnknown)?;
    examine_and_submit(call, Upload { assign, ..upload })
}

pub fn correct(call: &mut Call, Path(isbn): Path<Isbn>) -> Result<Response> {
    let options = call.options();
    let book = corrections::own_book(&call.registry, call.actor(), isbn, None, &options.ranges)?;
    let correction = Correction::new(book.isbn, call.typed.0.clone(), options)?;
    examine_and_submit(call, correction.into_upload()?)
}

fn examine_and_submit(call: &Call, upload: Upload) -> Result<Response> {
    let mut examined = call.examine(call.actor(), upload)?;
    if !examined.passes() {
        let head = json!({
            "error": call.word("portal-not-submitted"),
            "can_appeal": examined.can_be_appealed(),
        });
        return with_report(call, StatusCode::UNPROCESSABLE_ENTITY, &head, &mut examined.reports);
    }
    let SubmissionWithReports { submission, mut reports } = call.submit(call.actor(), examined)?;
    let place = [(header::LOCATION, format!("/api/submissions/{}", submission.id))];
    Ok((place, with_report(call, StatusCode::CREATED, &submission, &mut reports)?).into_response())
}

/// Any whole number will do: one that no submission can have is after them all.
fn id_or_beyond(text: &str) -> Option<u64> {
    is_digits(text).then(|| text.parse().unwrap_or(i64::MAX).unsigned_abs())
}

/// None if a parameter is given and is not valid.
fn filter_in(parameters: &Parameters) -> Option<Filter> {
    fn given<T>(text: &str, parse: impl Fn(&str) -> Option<T>) -> Option<Option<T>> {
        if text.is_empty() { Some(None) } else { parse(text).map(Some) }
    }
    let limit = given(&parameters.limit, |text| {
        text.parse().ok().filter(|limit| (1..=LARGEST_PAGE).contains(limit))
    })?;
    Some(Filter {
        status: given(&parameters.status, ApprovalStatus::with_id)?,
        after: given(&parameters.after, id_or_beyond)?,
        limit: limit.or(Some(PAGE)),
        ..Filter::default()
    })
}

pub fn list(call: &mut Call, Form(parameters): Form<Parameters>) -> Result<Response> {
    let Some(filter) = filter_in(&parameters) else {
        return Ok(refusal(
            StatusCode::BAD_REQUEST,
            "status: pending, approved, returned; after: an id; limit: 1 to 1000",
        ));
    };
    let page = submissions::list(&call.registry, call.actor(), filter)?;
    let last = page.last().filter(|_| Some(page.len() as u32) == filter.limit);
    let next = last.map(|last| {
        let status =
            filter.status.map(|status| format!("&status={}", status.id())).unwrap_or_default();
        [(
            header::LINK,
            format!(
                "</api/submissions?after={}&limit={}{status}>; rel=\"next\"",
                last.id,
                page.len()
            ),
        )]
    });
    Ok((next, json(&page)).into_response())
}

pub fn show(call: &mut Call, Path(id): Path<u64>) -> Result<Response> {
    let _turn = call.heavy_work();
    let SubmissionWithReports { submission, mut reports } =
        submissions::show_as_of_now(&call.registry, call.actor(), id, call.options())?;
    with_report(call, StatusCode::OK, &submission, &mut reports)
}

pub fn approve(
    call: &mut Call,
    Path(id): Path<u64>,
    Form(form): Form<Decision>,
) -> Result<Response> {
    let SubmissionWithReports { submission, mut reports } =
        call.approve(id, form.preview.given())?;
    if submission.status == ApprovalStatus::Approved {
        return with_report(call, StatusCode::OK, &submission, &mut reports);
    }
    let error = call.word("portal-no-longer-passes");
    let head = json!({ "id": submission.id, "status": submission.status, "error": error });
    with_report(call, StatusCode::UNPROCESSABLE_ENTITY, &head, &mut reports)
}

pub fn send_back(
    call: &mut Call,
    Path(id): Path<u64>,
    Form(form): Form<Decision>,
) -> Result<Response> {
    Ok(json(&submissions::send_back(&mut *call.writer()?, call.actor(), id, &form.reason)?))
}
