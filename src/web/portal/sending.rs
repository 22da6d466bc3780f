//! A publisher sends a file. One that is refused is kept, to be sent again with an appeal or with a
//! request for numbers.

use axum::extract::Path;
use axum::response::Response;
use maud::{Markup, html};
use serde::Deserialize;

use super::call::Call;
use super::extract::{Form, SignedIn};
use super::fault::Fault;
use super::forms::{FormKind, paragraph};
use super::reports::ReportFile;
use super::submissions::{page_of, upload_form};
use super::typed::Line;
use crate::model::error::{Refusal, Result};
use crate::model::portal::Account;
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
    account: Account,
    assign: bool,
}

impl Sending {
    fn new(key: String, account: Account, wishes: &Wishes) -> Self {
        Self { key, account, assign: !wishes.assign.is_empty() }
    }

    fn upload(&self, call: &Call) -> Result<Option<Upload>> {
        let kept = call.portal.kept_files.open(&self.account, &self.key)?;
        Ok(kept.map(|upload| Upload { assign: self.assign, ..upload }))
    }

    fn send(&self, call: &Call) -> Result<Response> {
        let Some(upload) = self.upload(call)? else { return gone(call) };
        let examined = call.examine(call.actor(), upload)?;
        if !examined.passes() {
            return self.page(call, examined);
        }
        let id = call.submit(call.actor(), examined)?.submission.id;
        call.portal.kept_files.forget(&self.key);
        call.done(&page_of(id), paragraph(call.word("portal-sent")))
    }

    fn page(&self, call: &Call, mut examined: Examined) -> Result<Response> {
        let path = format!("/portal/files/{}", self.key);
        let kind = FormKind { to: Some(&path), is_draft: true, ..FormKind::default() };
        let address = if self.assign { format!("{path}?assign=on") } else { path.clone() };
        let ways_on = call.form_of_kind(kind, self.ways_on(call, &examined));
        let content = html! {
            @if examined.can_be_appealed() {
                p {
                    a href="#appeal" { (call.word("portal-appeal-title")) }
                }
            }
            (call.reports(&mut examined.reports, &address)?)
            (ways_on)
            h2 { (call.word("portal-send-again")) }
            p { (call.anchor("/", call.word("portal-adjust"))) }
            (upload_form(call))
        };
        let refusal =
            (!examined.passes()).then(|| Fault::general(call.word("portal-not-submitted")));
        let offer =
            self.lacks_isbns(&examined).then(|| Fault::at("ask", call.word("portal-lacks-isbns")));
        let faults: Vec<_> = refusal.into_iter().chain(offer).collect();
        call.form_page(&call.word("portal-upload"), &faults, content)
    }

    fn lacks_isbns(&self, examined: &Examined) -> bool {
        let mut causes = examined.reports.iter().flat_map(FeedReport::causes);
        !self.assign && causes.any(|it| it.rule == isbn_missing::RULE.id)
    }

    /// What can be done without changing the file.
    fn ways_on(&self, call: &Call, examined: &Examined) -> Markup {
        html! {
            @if self.assign {
                input type="hidden" name="assign" value="on";
            }
            @if self.lacks_isbns(examined) {
                h2 { (call.word("portal-lacks-isbns")) }
                button #ask name="assign" value="on" { (call.word("portal-ask-for-numbers")) }
            }
            @if examined.can_be_appealed() { (call.appeal_box()) }
            @if examined.can_be_appealed() || examined.passes() {
                button { (call.word("portal-send")) }
            }
        }
    }
}

fn gone(call: &Call) -> Result<Response> {
    call.page_with(&[call.file_gone()], &call.word("portal-upload"), upload_form(call))
}

pub fn upload(
    call: &mut Call,
    SignedIn(account): SignedIn,
    Form(wishes): Form<Wishes>,
) -> Result<Response> {
    let upload = call.upload.take().ok_or(Refusal::PageUnknown)?;
    Sending::new(call.portal.kept_files.keep(&account, upload)?, account, &wishes).send(call)
}

pub fn send_kept(
    call: &mut Call,
    Path(key): Path<String>,
    SignedIn(account): SignedIn,
    Form(wishes): Form<Wishes>,
) -> Result<Response> {
    Sending::new(key, account, &wishes).send(call)
}

pub fn kept_page(
    call: &mut Call,
    Path(key): Path<String>,
    SignedIn(account): SignedIn,
    Form(wishes): Form<Wishes>,
) -> Result<Response> {
    let sending = Sending::new(key, account, &wishes);
    let Some(upload) = sending.upload(call)? else { return gone(call) };
    sending.page(call, call.examine_as_it_is(call.actor(), upload)?)
}

pub fn report(
    call: &mut Call,
    Path((key, file)): Path<(String, ReportFile)>,
    SignedIn(account): SignedIn,
    Form(wishes): Form<Wishes>,
) -> Result<Response> {
    let Some(upload) = Sending::new(key, account, &wishes).upload(call)? else { return gone(call) };
    call.report_file(&mut call.examine_as_it_is(call.actor(), upload)?.reports, file, None)
}
