//! What waits for a clerk, and the one search for anything.

use axum::response::Response;
use maud::{Markup, html};

use super::{applications, publishers, review};
use crate::model::error::Result;
use crate::model::isbn::Isbn;
use crate::model::portal::ApprovalStatus;
use crate::report::{HIT_COLUMNS, hit_cells, isbn_fault};
use crate::service::lists::{self, Query};
use crate::service::{catalogue, prefixes};
use crate::web::portal::call::Call;
use crate::web::portal::lists::cell;
use crate::web::portal::submissions;

const FIRST_ROWS: u64 = 20;
const ISBN_10_DIGITS: usize = 10;

pub fn page(call: &Call) -> Result<Response> {
    let text = call.query().text;
    // A prefix of ten digits can pass for an ISBN-10.
    let block = prefixes::show(&call.registry, call.actor(), &text).ok();
    if let Some(holder) = block.and_then(|block| block.publisher) {
        return call.go_to(&format!("/portal/publishers/{holder}"));
    }
    if let Ok(isbn) = text.parse::<Isbn>() {
        return call.go_to(&format!("/portal/numbers/{isbn}"));
    }
    let (title, lists) = if text.is_empty() {
        ("portal-queue", waiting(call)?)
    } else {
        ("portal-found", found(call, text)?)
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
        (call.section("portal-submissions", submitted.total, "/portal/submissions?status=pending"))
        (submissions::table(call, &submitted.items))
        (call.section("portal-applications", applied.total, "/portal/applications?status=pending"))
        (applications::table(call, applied.items))
        (call.section("portal-review", doubts.total, "/portal/review"))
        (review::table(call, &doubts.items))
    })
}

fn found(call: &Call, text: String) -> Result<Markup> {
    let ranges = &call.options().ranges;
    let words: String = form_urlencoded::byte_serialize(text.as_bytes()).collect();
    let was_meant_as_isbn = text.bytes().filter(u8::is_ascii_digit).count() >= ISBN_10_DIGITS;
    let fault = isbn_fault(&text, ranges, call.lang()).filter(|_| was_meant_as_isbn);
    let books = catalogue::search(&call.registry, call.actor(), &text, FIRST_ROWS as usize)?;
    let rows = books.iter().map(|book| {
        let [_, rest @ ..] = hit_cells(book, ranges, call.lang());
        [call.number_link(book.isbn)].into_iter().chain(rest.map(cell)).collect()
    });
    let query = Query { text, limit: FIRST_ROWS, ..Query::default() };
    let named = lists::publishers(&call.registry, call.actor(), &query)?;
    Ok(html! {
        @if let Some((_, cause)) = fault {
            p.note { (cause) }
        }
        (call.section("portal-publishers", named.total, &format!("/portal/publishers?q={words}")))
        (publishers::table(call, named.items))
        h2 { (call.anchor(&format!("/search?q={words}"), call.word("portal-books"))) }
        (call.table(&HIT_COLUMNS, rows.collect()))
    })
}
