//! One number: its state, its holder, its book, and who changed what.

use axum::extract::Path;
use axum::response::Response;
use maud::{Markup, html};

use super::number_acts::Act;
use super::{batches, review};
use crate::model::entry::Status;
use crate::model::error::Result;
use crate::model::isbn::Isbn;
use crate::model::number::{NumberEvent, NumberState};
use crate::model::registration::PastVersion;
use crate::report::review::APPLIED;
use crate::report::words::say;
use crate::report::{ChangedFact, changed_facts, isbn_fault, registration_facts};
use crate::service::lists::{self, Query};
use crate::service::numbers;
use crate::web::portal::call::Call;
use crate::web::portal::changes::differences_table;
use crate::web::portal::fault::Fault;
use crate::web::portal::lists::{Row, badge, cell, lines, text};

/// The newest. A feed that is sent daily can make thousands.
const VERSIONS_SHOWN: usize = 50;
const EVENT_COLUMNS: [&str; 5] = ["recorded_at", "action", "publisher", "reason", ""];

pub fn show(call: &mut Call, Path(printed): Path<String>) -> Result<Response> {
    let options = call.options();
    let Ok(isbn) = printed.parse::<Isbn>() else {
        let cause = isbn_fault(&printed, &options.ranges, call.lang()).map(|(_, cause)| cause);
        return call.page_with(
            &[Fault::general(cause.unwrap_or_default())],
            "ISBN",
            Markup::default(),
        );
    };
    let number = numbers::show(&call.registry, call.actor(), isbn, &options.ranges)?;
    let (versions, makers) = numbers::versions(&call.registry, call.actor(), isbn)?;
    let book = versions.last().map(|it| &it.registration).filter(|it| it.status != Status::Free);
    let state = number.state.id();
    let standing = book.map_or(state, |book| book.standing());
    let holder = number.publisher.zip(number.publisher_name);
    let holding = [
        ("status", Some(badge(standing, &call.word(&format!("status-{standing}"))))),
        ("owner", holder.map(|(id, name)| call.publisher_link(id, &name))),
        ("prefix", number.prefix.map(text)),
    ];
    let holding = holding.into_iter().filter_map(|(name, value)| Some((name, value?)));
    let described =
        book.into_iter().flat_map(|it| registration_facts(it, options.zone, call.lang()));
    let described = described.map(|fact| (fact.id, lines(&fact.lines)));
    let amend = (number.state == NumberState::Registered).then_some("amend");
    let acts = amend.into_iter().chain(Act::open_to(number.state).iter().map(|act| act.id()));
    let acts =
        acts.map(|act| (format!("/portal/numbers/{isbn}/{act}"), format!("portal-act-{act}")));
    let events =
        number.history.into_iter().rev().take(VERSIONS_SHOWN).map(|it| event_row(call, it));
    let of_number =
        Query { text: isbn.to_string(), limit: VERSIONS_SHOWN as u64, ..Query::default() };
    let doubts = lists::open_doubts(&call.registry, call.actor(), &of_number)?.items;
    let content = html! {
        p.lead { (call.word(&format!("state-{state}-means"))) }
        (call.actions(acts))
        (call.facts(holding.chain(described)))
        @if !doubts.is_empty() {
            h2 { (call.word("portal-open-doubts")) }
            (review::table(call, &doubts))
        }
        @if !versions.is_empty() {
            h2 { (call.word("portal-versions")) " (" (versions.len()) ")" }
        }
        @for (index, maker) in makers.iter().enumerate().rev().take(VERSIONS_SHOWN) {
            (version(call, &versions, index, maker.as_deref()))
        }
        h2 { (call.word("portal-history")) }
        (call.table(&EVENT_COLUMNS, events.collect()))
    };
    call.page(&format!("ISBN {}", number.hyphenated), content)
}

fn event_row(call: &Call, event: NumberEvent) -> Row {
    let submission = |id: u64| {
        call.anchor(
            &format!("/portal/submissions/{id}"),
            say!(call.lang(), "portal-submission", id = id),
        )
    };
    let source =
        event.batch.map(|batch| batches::link_to(call, batch)).or(event.submission.map(submission));
    vec![
        call.moment(&event.recorded_at),
        cell(call.word(&format!("number-event-{}", event.event))),
        cell(event.publisher_name.unwrap_or_default()),
        cell(event.reason.unwrap_or_default()),
        source.unwrap_or_default(),
    ]
}

fn version(call: &Call, versions: &[PastVersion], index: usize, maker: Option<&str>) -> Markup {
    let PastVersion { registration, batch, file, sender, reason, owner, .. } = &versions[index];
    let mut changes = changed_facts(versions, index, call.lang());
    // A book with no stated owner is its prefix's holder's, and a feed that states that changes nothing.
    let has_changed_hands = |before: &&PastVersion| {
        before.owner != *owner && (before.owner.is_some() || batch.is_none())
    };
    if let Some(before) = versions[..index].last().filter(has_changed_hands) {
        let [old, new] = [&before.owner, owner]
            .map(|name| name.clone().unwrap_or_else(|| call.word("portal-prefix-holder")));
        changes.push(ChangedFact { field: "owner", old, new });
    }
    html! {
        article.record {
            h3 { (say!(call.lang(), "version-number", version = registration.version)) }
            p.meta {
                (call.moment(&registration.recorded_at))
                @if let Some(maker) = maker {
                    " · "
                    strong { (call.lang().actor_name(maker)) }
                }
                @if let Some(batch) = batch { " · " (batches::link_to(call, *batch)) }
                @for detail in [file, sender, reason].into_iter().flatten() { " · " (cell(detail)) }
            }
            @if index == 0 {
                p { (call.word("version-first")) }
            }
            (differences_table(call, changes, APPLIED))
        }
    }
}
