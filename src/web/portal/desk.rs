//! The first page of each kind of account, and the clerk's batches and accounts.

use axum::response::Response;
use maud::html;

use super::call::Call;
use super::forms::text;
use super::{own_books, submissions as submission_pages};
use crate::model::error::Result;
use crate::model::portal::{Application, ApprovalStatus};
use crate::report::undoing;
use crate::report::words::say;
use crate::service::submissions::{self, Filter};
use crate::service::{accounts, applications, batches, holdings};

const LATEST: u32 = 5;
const QUEUE: u32 = 200;
const BATCHES: usize = 200;

pub fn home(call: &mut Call) -> Result<Response> {
    if call.actor().publisher().is_some() { publishers_home(call) } else { queue(call) }
}

fn publishers_home(call: &Call) -> Result<Response> {
    let holdings = holdings::of(&call.registry, call.actor())?;
    let latest = submissions::list(
        &call.registry,
        call.actor(),
        Filter { limit: Some(LATEST), newest_first: true, ..Filter::default() },
    )?;
    let undecided = applications::list(&call.registry, call.actor())?
        .pop()
        .filter(|it| it.status != ApprovalStatus::Approved);
    call.page(
        &holdings.publisher.name,
        html! {
            div.cards {
                section {
                    h2 { (call.word("portal-upload")) }
                    (submission_pages::upload_form(call, false))
                }
                section {
                    h2 { (call.word("portal-new-title")) }
                    p { (call.word("portal-new-title-lead")) }
                    p {
                        a href=(call.link("/portal/title")) { (call.word("portal-fill-in")) }
                        " · "
                        a href=(call.link("/template.xlsx")) { (call.word("web-template-xlsx")) }
                    }
                }
            }
            h2 { (call.word("portal-submissions")) }
            (submission_pages::table(call, &latest))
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
        },
    )
}

fn queue(call: &Call) -> Result<Response> {
    let filter =
        Filter { status: Some(ApprovalStatus::Pending), limit: Some(QUEUE), ..Filter::default() };
    let waiting = submissions::list(&call.registry, call.actor(), filter)?;
    let row = |it: Application| {
        let link = html! {
            a href=(call.link(&format!("/portal/applications/{}", it.id))) {
                (say!(call.lang(), "portal-application", id = it.id))
            }
        };
        vec![
            link,
            text(it.form.name),
            text(call.word(&format!("portal-wanted-{}", it.form.wanted.id()))),
            text(call.options().zone.moment(&it.received_at)),
        ]
    };
    let applications = applications::list(&call.registry, call.actor())?.into_iter().map(row);
    call.page(
        &call.word("portal-queue"),
        html! {
            h2 { (call.word("portal-submissions")) }
            (submission_pages::table(call, &waiting))
            h2 { (call.word("portal-applications")) }
            (call.table(&["", "name", "", "received_at"], applications.collect()))
        },
    )
}

pub fn batches(call: &mut Call) -> Result<Response> {
    let latest = batches::all(&call.registry, call.actor())?.into_iter().rev().take(BATCHES);
    let rows = latest.map(|it| {
        let link = html! {
            a href=(call.link(&format!("/portal/batches/{}", it.batch))) {
                (say!(call.lang(), "batch-number", batch = it.batch))
            }
        };
        vec![
            link,
            text(it.file),
            text(it.summary.accepted),
            text(it.summary.rejected),
            text(call.options().zone.moment(&it.imported_at)),
        ]
    });
    call.page(
        &call.word("batches-title"),
        call.table(&["", "file", "accepted", "rejected", "imported_at"], rows.collect()),
    )
}

pub fn undo_page(call: &mut Call) -> Result<Response> {
    let id = call.parsed()?;
    let report = batches::report(&call.registry, call.actor(), id)?;
    let is_undone = batches::is_undone(&call.registry, call.actor(), id)?;
    call.page(
        &say!(call.lang(), "portal-batch", id = id),
        html! {
            @if is_undone {
                p.problem { (call.word("portal-batch-undone")) }
            }
            (call.reports(&mut [report])?)
            div.cards {
                section {
                    ({
                        call.form(
                            html! {
                                p { (call.word("portal-undo-lead")) } (call.input("reason"))
                                button.plain { (call.word("portal-undo")) }
                            },
                        )
                    })
                }
            }
        },
    )
}

pub fn undo(call: &mut Call) -> Result<Response> {
    let id = call.parsed()?;
    let undone =
        crate::service::undo::undo(&mut *call.writer()?, call.actor(), id, call.raw("reason"))?;
    call.page(
        &say!(call.lang(), "portal-batch", id = id),
        html! {
            @for line in undoing::lines(&undone, call.lang()) {
                p { (line) }
            }
        },
    )
}

pub fn accounts(call: &mut Call) -> Result<Response> {
    let rows = accounts::all(&call.registry, call.actor())?.into_iter().map(|account| {
        let actions = html! {
            @if account.publisher.is_some() {
                form.inline method="post" {
                    (call.form_token())
                    input type="hidden" name="login" value=(account.login);
                    button.plain name="change" value="link" { (call.word("portal-new-link")) }
                    @if !account.disabled {
                        button.plain name="change" value="disable" { (call.word("portal-disable")) }
                    }
                }
            }
        };
        let whose = account.publisher_name.clone().unwrap_or_else(|| call.word("account-clerk"));
        vec![text(&account.login), text(whose), text(call.lang().account_state(&account)), actions]
    });
    call.page(
        &call.word("portal-accounts"),
        call.table(&["login", "publisher", "status", ""], rows.collect()),
    )
}

pub fn change_account(call: &mut Call) -> Result<Response> {
    if call.raw("change") == "disable" {
        accounts::disable(&mut *call.writer()?, call.actor(), call.raw("login"))?;
        return call.go_to("/portal/accounts");
    }
    let invitation = accounts::invite(&mut *call.writer()?, call.actor(), call.raw("login"))?;
    call.page(
        &call.word("portal-new-link"),
        call.password_link(&invitation.account.login, &invitation.secret),
    )
}
