//! The first page after signing in.

use axum::response::Response;
use maud::html;

use super::call::Call;
use super::lists::text;
use super::{desk, own_books, submissions};
use crate::model::error::Result;
use crate::model::portal::{Application, ApprovalStatus};
use crate::report::words::say;
use crate::service::lists::{self, Query};
use crate::service::{applications, holdings};

const LATEST: u64 = 5;

pub fn page(call: &mut Call) -> Result<Response> {
    if call.is_clerk() { desk::queue::page(call) } else { publishers_home(call) }
}

fn publishers_home(call: &Call) -> Result<Response> {
    let holdings = holdings::of(&call.registry, call.actor())?;
    let latest = lists::submissions(
        &call.registry,
        call.actor(),
        &Query { limit: LATEST, ..Query::default() },
    )?;
    let undecided = applications::list(&call.registry, call.actor())?
        .pop()
        .filter(|it| it.status != ApprovalStatus::Approved);
    let content = html! {
        div.cards {
            section {
                h2 { (call.word("portal-upload")) }
                (submissions::upload_form(call))
            }
            section {
                h2 { (call.word("portal-new-title")) }
                p { (call.word("portal-new-title-lead")) }
                p {
                    (call.anchor("/portal/title", call.word("portal-fill-in")))
                    " · "
                    (call.anchor("/template.xlsx", call.word("web-template-xlsx")))
                }
            }
        }
        (call.section("portal-submissions", latest.total, "/portal/submissions"))
        (submissions::table(call, &latest.items))
        h2 { (call.word("field-prefixes")) }
        (own_books::prefixes(call, &holdings))
        @if let Some(Application { id, status, reason, .. }) = undecided {
            p {
                (say!(call.lang(), "portal-application", id = id))
                " "
                (call.badge(status))
                " "
                (text(reason.unwrap_or_default()))
            }
        }
    };
    call.page(&holdings.publisher.name, content)
}
