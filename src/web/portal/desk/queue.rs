//! What waits for a clerk, and the one search for anything.

use axum::response::Response;
use maud::{Markup, html};

use super::{applications, publishers, review};
use crate::model::error::Result;
use crate::model::isbn::{Isbn, Prefix};
use crate::model::portal::ApprovalStatus;
use crate::model::registration::Registration;
use crate::report::words::say;
use crate::report::{HIT_COLUMNS, hit_cells, isbn_fault};
use crate::service::lists::{self, Page, Query};
use crate::service::{catalogue, prefixes};
use crate::web::portal::call::Call;
use crate::web::portal::lists::cell;
use crate::web::portal::submissions;

const FIRST_ROWS: u64 = 20;
const ISBN_10_DIGITS: usize = 10;

pub fn page(call: &Call) -> Result<Response> {
    let text = call.query().text;
    // A prefix of ten digits can pass for an ISBN-10. Fewer digits may be a title or an id.
    let prefix = prefixes::defined(&text, &call.options().ranges)
        .ok()
        .filter(|_| text.contains('-') || text.starts_with("97"));
    let name = prefix.map_or_else(|| text.clone(), |prefix| prefix.to_string());
    if let Ok(block) = prefixes::show(&call.registry, call.actor(), &name) {
        return call.go_to(
            &block
                .publisher
                .map_or("/portal/prefixes".to_owned(), |id| format!("/portal/publishers/{id}")),
        );
    }
    if let Some(isbn) = text.parse::<Isbn>().ok().filter(|_| prefix.is_none()) {
        return call.go_to(&format!("/portal/numbers/{isbn}"));
    }
    let (title, lists) = if text.is_empty() {
        ("portal-queue", waiting(call)?)
    } else {
        ("portal-found", found(call, text, prefix)?)
    };
    let content = html! {
        (call.search_box("portal-find-anything", Markup::default()))
        (lists)
    };
    call.page(&call.word(title), content)
}

fn waiting(call: &Call) -> Result<Markup> {
    let (registry, actor) = (&call.registry, call.actor());
    let query =
        Query { status: Some(ApprovalStatus::Pending), limit: FIRST_ROWS, ..Query::default() };
    let submitted = lists::submissions(registry, actor, &query)?;
    let applied = lists::applications(registry, actor, &query)?;
    let doubts = lists::open_doubts(registry, actor, &query)?;
    Ok(html! {
        (call.section("portal-submissions", submitted.total, submissions::PENDING))
        (submissions::table(call, &submitted.items))
        (call.section("portal-applications", applied.total, applications::PENDING))
        (applications::table(call, applied.items))
        (call.section("portal-review", doubts.total, "/portal/review"))
        (review::table(call, &doubts.items))
    })
}

/// `unrecorded` is the prefix that the text names, which nobody has.
fn found(call: &Call, text: String, unrecorded: Option<Prefix>) -> Result<Markup> {
    let (registry, actor, ranges) = (&call.registry, call.actor(), &call.options().ranges);
    let words: String = form_urlencoded::byte_serialize(text.as_bytes()).collect();
    let was_meant_as_isbn = text.bytes().filter(u8::is_ascii_digit).count() >= ISBN_10_DIGITS;
    let note = match unrecorded {
        Some(prefix) => Some(say!(call.lang(), "portal-prefix-free", prefix = prefix.to_string())),
        None => isbn_fault(&text, ranges, call.lang())
            .filter(|_| was_meant_as_isbn)
            .map(|(_, cause)| cause),
    };
    let Query { offset, limit, .. } = call.query();
    let books = catalogue::search_from(registry, actor, &text, offset, limit)?;
    let books = Page { items: books.registrations, total: books.total };
    let row = |book: Registration| {
        let [_, rest @ ..] = hit_cells(&book, ranges, call.lang());
        [call.number_link(book.isbn)].into_iter().chain(rest.map(cell)).collect()
    };
    let named =
        lists::publishers(registry, actor, &Query { text, limit: FIRST_ROWS, ..Query::default() })?;
    let all_named = format!("/portal/publishers?q={words}");
    Ok(html! {
        @if let Some(note) = note {
            p.note { (note) }
        }
        (call.section("portal-publishers", named.total, &all_named))
        (publishers::table(call, named.items))
        h2 { (call.word("portal-books")) " (" (call.lang().count(books.total)) ")" }
        (call.paged(books, &HIT_COLUMNS, row))
    })
}
