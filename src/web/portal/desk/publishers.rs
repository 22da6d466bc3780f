//! The list of publishers, and one publisher's file.

use axum::extract::Path;
use axum::response::Response;
use maud::{Markup, html};

use super::publisher_acts::Act;
use super::{accounts, prefixes};
use crate::model::desk::Publisher;
use crate::model::error::Result;
use crate::report::publisher::facts;
use crate::service::lists::{self, Query};
use crate::service::{self, holdings};
use crate::web::portal::call::Call;
use crate::web::portal::lists::{badge, cell, text};
use crate::web::portal::{own_books, submissions};

const FIRST_ROWS: u64 = 10;

pub fn table(call: &Call, publishers: Vec<Publisher>) -> Markup {
    let row = |it: Publisher| {
        let name = html! {
            (call.publisher_link(it.id, &it.name))
            @if it.closed { " " (badge("returned", &call.word("publisher-is-closed"))) }
        };
        vec![cell(it.id), name, cell(it.city.unwrap_or_default()), cell(it.prefixes.join(", "))]
    };
    call.table(&["id", "name", "city", "prefixes"], publishers.into_iter().map(row).collect())
}

pub fn list(call: &mut Call) -> Result<Response> {
    let page = lists::publishers(&call.registry, call.actor(), &call.query())?;
    let actions =
        [("/portal/publishers/new", "portal-add-publisher"), ("/portal/prefixes", "portal-shared")];
    let actions = actions.map(|(path, id)| (path.to_owned(), id.to_owned()));
    let content = html! {
        (call.actions(actions))
        (call.search_box("portal-find-publisher", Markup::default()))
        (table(call, page.items))
        (call.visitor.pager(page.total))
    };
    call.page(&call.word("portal-publishers"), content)
}

pub fn show(call: &mut Call, Path(id): Path<u64>) -> Result<Response> {
    let (registry, actor) = (&call.registry, call.actor());
    let publisher = service::publishers::show(registry, actor, id)?;
    let id = publisher.id;
    let own = Query { publisher: Some(id), limit: FIRST_ROWS, ..Query::default() };
    let submitted = lists::submissions(registry, actor, &own)?;
    let logins = lists::accounts(registry, actor, &own)?;
    let blocks = service::prefixes::list(registry, actor, Some(id))?;
    let books = holdings::page(registry, call.actor_for(id)?, &own, &call.options().ranges)?;
    let rows = books.items.into_iter().map(|it| own_books::row(call, it));
    let here = format!("/portal/publishers/{id}");
    let forms = [
        (format!("{here}/edit"), "portal-edit".to_owned()),
        (format!("{here}/title"), "portal-counter".to_owned()),
        (format!("/portal/import?publisher={id}"), "portal-import".to_owned()),
    ];
    let acts = Act::open_to(&publisher)
        .iter()
        .map(|act| (format!("{here}/{}", act.id()), format!("portal-act-{}", act.id())));
    let file = facts(&publisher, call.lang()).into_iter().map(|(name, value)| (name, text(value)));
    let own_rows_of = |list: &str| format!("/portal/{list}?publisher={id}");
    let content = html! {
        (call.actions(forms.into_iter().chain(acts)))
        (call.facts(file))
        h2 { (call.word("field-prefixes")) }
        (prefixes::table(call, blocks))
        (call.section("portal-books", books.total, &format!("{here}/books")))
        (call.table(&own_books::COLUMNS, rows.collect()))
        ({
            call.section(
                "portal-submissions",
                submitted.total,
                &own_rows_of("submissions"),
            )
        })
        (submissions::table(call, &submitted.items))
        (call.section("portal-accounts", logins.total, &own_rows_of("accounts")))
        (accounts::table(call, logins.items))
    };
    call.page(&publisher.name, content)
}

pub fn books(call: &mut Call, Path(id): Path<u64>) -> Result<Response> {
    let publisher = service::publishers::show(&call.registry, call.actor(), id)?;
    let content = html! {
        p.lead { (call.publisher_link(publisher.id, &publisher.name)) }
        (own_books::listing(call, call.actor_for(id)?)?)
    };
    call.page(&call.word("portal-books"), content)
}
