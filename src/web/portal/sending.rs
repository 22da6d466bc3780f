//! A publisher sends a file. One that is refused is kept, to be sent again with an appeal or with a
//! request for numbers.

use axum::extract::Path;
use axum::response::Response;
use maud::html;
use serde::Deserialize;

use super::call::Call;
use super::extract::Form;
use super::fault::Fault;
use super::forms::{FormKind, paragraph};
use super::reports::ReportFile;
use super::submissions::{page_of, unsent_upload_form, upload_form};
use super::typed::Line;
use crate::model::error::Result;
use crate::rules::isbn::isbn_missing;
use crate::service::judging::FeedReport;
use crate::service::uploads::{Examined, Upload};

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Wishes {
    assign: Line,
}

/// A kept file, and what its sender asks for it.
struct Sending {
    key: String,
    assign: bool,
}

impl Sending {
    fn new(key: String, wishes: &Wishes) -> Self {
        Self { key, assign: !wishes.assign.is_empty() }
    }

    fn upload(&self, call: &Call) -> Result<Option<Upload>> {
        let kept = call.kept_file(&self.key)?;
        Ok(kept.map(|upload| Upload { assign: self.assign, ..upload }))
    }

    fn send(&self, call: &Call) -> Result<Response> {
        let Some(upload) = self.upload(call)? else { return gone(call) };
        let examined = call.examine(call.actor(), upload)?;
        if !examined.passes() {
            return self.page(call, examined);
        }
        let id = call.submit(call.actor(), examined)?.submission.id;
        call.forget_file(&self.key);
        call.done(&page_of(id), paragraph(call.word("portal-sent")))
    }

    /// Books that only lack a number are shown as they would be with one.
    fn page(&self, call: &Call, examined: Examined) -> Result<Response> {
        let mut causes = examined.reports.iter().flat_map(FeedReport::causes);
        let lacks_isbns = !self.assign && causes.any(|it| it.rule == isbn_missing::RULE.id);
        let mut examined = match lacks_isbns.then(|| self.upload(call)).transpose()?.flatten() {
            Some(upload) => {
                call.examine_as_it_is(call.actor(), Upload { assign: true, ..upload })?
            }
            None => examined,
        };
        let assigns = self.assign || lacks_isbns;
        let path = format!("/portal/files/{}", self.key);
        let address = if assigns { format!("{path}?assign=on") } else { path.clone() };
        let kind = FormKind { to: Some(&path), is_draft: true, ..FormKind::default() };
        let send = if lacks_isbns { "portal-ask-for-numbers" } else { "portal-send" };
        let as_it_is = call.form_of_kind(
            kind,
            html! {
                @if assigns {
                    input type="hidden" name="assign" value="on";
                }
                @if examined.passes() {
                    button #send { (call.word(send)) }
                } @else if examined.can_be_appealed() {
                    (call.appeal_box())
                    button { (call.word("portal-send-appeal")) }
                }
            },
        );
        let otherwise = if examined.passes() { "portal-send-another" } else { "portal-send-again" };
        let report = call.reports(&mut examined.reports, &address)?;
        let content = html! {
            @if examined.passes() { (as_it_is) (report) } @else { (report) (as_it_is) }
            h2 { (call.word(otherwise)) }
            p { (call.anchor("/", call.word("portal-adjust"))) }
            (upload_form(call))
        };
        call.form_page(
            &call.word("portal-upload"),
            &faults_of(call, &examined, lacks_isbns),
            content,
        )
    }
}

fn faults_of(call: &Call, examined: &Examined, lacks_isbns: bool) -> Vec<Fault> {
    let has_books = examined.reports.iter().any(|report| report.summary().records > 0);
    let refusal = if has_books { "portal-not-submitted" } else { "portal-no-books" };
    let asked_at = if examined.passes() { "send" } else { "assign" };
    let faults = [
        (!examined.passes()).then(|| Fault::general(call.word(refusal))),
        lacks_isbns.then(|| Fault::at(asked_at, call.word("portal-lacks-isbns"))),
        examined.can_be_appealed().then(|| call.offer_of_appeal()),
    ];
    faults.into_iter().flatten().collect()
}

fn gone(call: &Call) -> Result<Response> {
    call.form_page(&call.word("portal-upload"), &[call.file_gone()], unsent_upload_form(call))
}

pub fn upload(call: &mut Call, Form(wishes): Form<Wishes>) -> Result<Response> {
    Sending::new(call.keep_file()?, &wishes).send(call)
}

pub fn send_kept(
    call: &mut Call,
    Path(key): Path<String>,
    Form(wishes): Form<Wishes>,
) -> Result<Response> {
    Sending::new(key, &wishes).send(call)
}

pub fn kept_page(
    call: &mut Call,
    Path(key): Path<String>,
    Form(wishes): Form<Wishes>,
) -> Result<Response> {
    let sending = Sending::new(key, &wishes);
    let Some(upload) = sending.upload(call)? else { return gone(call) };
    sending.page(call, call.examine_as_it_is(call.actor(), upload)?)
}

pub fn report(
    call: &mut Call,
    Path((key, file)): Path<(String, ReportFile)>,
    Form(wishes): Form<Wishes>,
) -> Result<Response> {
    let Some(upload) = Sending::new(key, &wishes).upload(call)? else { return gone(call) };
    call.report_file(&mut call.examine_as_it_is(call.actor(), upload)?.reports, file, None)
}
