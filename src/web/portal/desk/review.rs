//! Doubts and appeals, with the old beside the new.

use axum::extract::Path;
use axum::response::Response;
use maud::{Markup, html};

use crate::model::doubt::{Doubt, DoubtStatus};
use crate::model::error::Result;
use crate::report::differences;
use crate::report::review::{APPLIED, PROPOSED, changes_table};
use crate::report::words::say;
use crate::service::lists::{self, Query};
use crate::service::review::{self, DoubtedChange};
use crate::web::portal::call::Call;
use crate::web::portal::changes::differences_table;
use crate::web::portal::extract::{Answer, Decision, Form};
use crate::web::portal::fault::Fault;
use crate::web::portal::lists::{cell, text};
use crate::web::portal::submissions;
use crate::web::portal::up_next;

fn link_to(call: &Call, id: u64) -> Markup {
    call.anchor(&format!("/portal/review/{id}"), say!(call.lang(), "portal-doubt", id = id))
}

pub fn table(call: &Call, doubts: &[DoubtedChange]) -> Markup {
    let row = |DoubtedChange { doubt, title, .. }: &DoubtedChange| {
        vec![
            link_to(call, doubt.id),
            call.number_link(doubt.isbn),
            cell(title.as_deref().unwrap_or_default()),
            call.moment(&doubt.recorded_at),
        ]
    };
    call.table(&["", "isbn", "title", "received_at"], doubts.iter().map(row).collect())
}

pub fn list(call: &mut Call) -> Result<Response> {
    let doubts = lists::open_doubts(&call.registry, call.actor(), &call.query())?;
    let appeals =
        lists::pending_appeals(&call.registry, call.actor(), &Query { offset: 0, ..call.query() })?;
    let content = html! {
        (call.search_box("portal-find-doubt", Markup::default()))
        (call.section("portal-appeals", appeals.total, submissions::PENDING))
        (submissions::table(call, &appeals.items))
        h2 { (call.word("portal-open-doubts")) }
        @if doubts.items.is_empty() {
            p.meta { (call.word("portal-none")) }
        }
        @for change in &doubts.items {
            article.record {
                h3 {
                    (link_to(call, change.doubt.id))
                    " · "
                    (cell(change.title.as_deref().unwrap_or_default()))
                }
                (question(call, change))
            }
        }
        (call.visitor.pager(doubts.total))
    };
    call.page(&call.word("portal-review"), content)
}

fn headings_of(doubt: &Doubt) -> [&'static str; 2] {
    if doubt.applied { APPLIED } else { PROPOSED }
}

fn question(call: &Call, DoubtedChange { doubt, sender, .. }: &DoubtedChange) -> Markup {
    html! {
        p.meta {
            (call.number_link(doubt.isbn))
            " · "
            (call.moment(&doubt.recorded_at))
            @if let Some(sender) = sender { " · " (cell(sender)) }
        }
        (changes_table(&doubt.changes, headings_of(doubt), call.lang()))
    }
}

pub fn show(call: &mut Call, Path(id): Path<u64>) -> Result<Response> {
    page(call, id, &[])
}

fn page(call: &Call, id: u64, faults: &[Fault]) -> Result<Response> {
    let change = review::show(&call.registry, call.actor(), id)?;
    let doubt = &change.doubt;
    let state = if doubt.applied { "portal-doubt-applied" } else { "portal-doubt-held" };
    let all_changes = differences(&change.old, &change.new, call.lang());
    let answers = call.draft_form(html! {
        p { (call.word(state)) }
        (call.input("reason").marked(faults))
        div.inline {
            button name="decision" value="approve" { (call.word("portal-same-book")) }
            button.plain name="decision" value="return" { (call.word("portal-other-book")) }
        }
    });
    let content = html! {
        article.record {
            h2 { (text(change.title.as_deref().unwrap_or_default())) }
            (question(call, &change))
        }
        article.record {
            h2 { (call.word("portal-all-changes")) }
            (differences_table(call, all_changes, headings_of(doubt)))
        }
        @if change.outdated {
            p.note { (call.word("portal-doubt-outdated")) }
        } @else if change.changed_since {
            p.note { (call.word("doubt-changed-since")) }
        }
        @if doubt.status == DoubtStatus::Open { (answers) } @else {
            p.note {
                strong { (call.word(&format!("doubt-{}", doubt.status.id()))) }
                @if let Some(reason) = &doubt.reason { ": " (text(reason)) }
            }
        }
    };
    let title = say!(call.lang(), "portal-doubt", id = id);
    let has_form = doubt.status == DoubtStatus::Open;
    if has_form {
        call.form_page(&title, faults, content)
    } else {
        call.page_with(faults, &title, content)
    }
}

pub fn decide(
    call: &mut Call,
    Path(id): Path<u64>,
    Form(form): Form<Decision>,
) -> Result<Response> {
    let (answer, done): (fn(&mut _, _, _, &str) -> _, _) = match form.decision {
        Answer::Approve => (review::accept, "portal-doubt-accepted"),
        Answer::Return => (review::reject, "portal-doubt-rejected"),
        Answer::None => {
            return page(call, id, &[Fault::general(call.word("portal-choose-answer"))]);
        }
    };
    let decided = answer(&mut *call.writer()?, call.actor(), id, &form.reason);
    if let Err(error) = decided {
        return page(call, id, &[call.fault_in(error)?]);
    }
    let notice = html! {
        p { (call.word(done)) }
        (up_next::offer(call)?)
    };
    call.done(&format!("/portal/review/{id}"), notice)
}
