//! After a decision, the next thing that waits.

use maud::{Markup, html};

use super::call::Call;
use crate::model::error::Result;
use crate::model::portal::ApprovalStatus;
use crate::report::words::say;
use crate::service::lists::{self, Query};

/// A link to whatever has waited longest.
pub fn offer(call: &Call) -> Result<Markup> {
    let (registry, actor, lang) = (&call.registry, call.actor(), call.lang());
    let first = Query { status: Some(ApprovalStatus::Pending), limit: 1, ..Query::default() };
    let submission = lists::submissions(registry, actor, &first)?.items.pop();
    let application = lists::applications(registry, actor, &first)?.items.pop();
    let doubt = lists::open_doubts(registry, actor, &first)?.items.pop().map(|it| it.doubt);
    let waiting = [
        submission.map(|it| (it.received_at, "submissions", it.id, "portal-submission")),
        application.map(|it| (it.received_at, "applications", it.id, "portal-application")),
        doubt.map(|it| (it.recorded_at, "review", it.id, "portal-doubt")),
    ];
    Ok(html! {
        p {
            @if let Some((_, list, id, name)) = waiting.into_iter().flatten().min() {
                (call.word("portal-up-next"))
                " "
                (call.anchor(&format!("/portal/{list}/{id}"), say!(lang, name, id = id)))
            } @else { (call.word("portal-nothing-waits")) }
        }
    })
}
