//! A publisher's books and numbers, and what it can download of them.

use axum::extract::Path;
use axum::response::Response;
use maud::{Markup, html};

use super::call::Call;
use super::lists::{Row, badge, cell};
use crate::model::desk::Block;
use crate::model::error::{Refusal, Result};
use crate::model::isbn::{Isbn, barcode};
use crate::model::number::NumberState;
use crate::report::hit_cells;
use crate::report::notice::PrefixNotice;
use crate::report::output::{write_csv_headings, write_csv_row};
use crate::report::words::say;
use crate::service::Actor;
use crate::service::holdings::{self, Holdings, OwnNumber};
use crate::web::attachment;
use crate::web::upload::spooled;

pub const COLUMNS: [&str; 5] = ["isbn", "title", "contributors", "form", ""];

/// A number that has no live book shows its state in place of a way to correct it.
pub fn row(call: &Call, OwnNumber { isbn, state, book }: OwnNumber) -> Row {
    let ranges = &call.options().ranges;
    let standing = book.as_ref().map_or(state.id(), |book| book.standing());
    let [_, title, contributors, .., form] =
        book.map(|book| hit_cells(&book, ranges, call.lang())).unwrap_or_default();
    let number = html! {
        @if call.is_clerk() { (call.number_link(isbn)) } @else {
            span.isbn { (ranges.display(isbn)) }
        }
    };
    let link =
        |end: &str, id: &str| call.anchor(&format!("/portal/books/{isbn}{end}"), call.word(id));
    let actions = html! {
        @if standing != NumberState::Registered.id() {
            (badge(standing, &call.word(&format!("status-{standing}"))))
            " "
        }
        @if !call.is_clerk() && state == NumberState::Registered {
            (link("", "portal-correct"))
            " · "
        }
        @if !call.is_clerk() && state != NumberState::Retired { (link("/barcode", "portal-barcode")) }
    };
    vec![number, cell(title), cell(contributors), cell(form), actions]
}

pub fn prefixes(call: &Call, Holdings { blocks, next, granted, .. }: &Holdings) -> Markup {
    let lang = call.lang();
    let room_in = |&Block { size, free, .. }: &Block| {
        say!(lang, "block-room", size = lang.count(size), free = free, shown = lang.count(free))
    };
    html! {
        @for block in blocks {
            p {
                strong { (block.prefix) }
                " · "
                (room_in(block))
                @for (path, id) in [("logbook", "portal-logbook"), ("notice", "portal-notice")] {
                    " · "
                    a href=(call.link(&format!("/portal/prefixes/{}/{path}", block.prefix))) {
                        (call.word(id))
                    }
                }
            }
        }
        @for (numbers, id) in [(next, "portal-next-numbers"), (granted, "portal-granted-numbers")] {
            @if !numbers.is_empty() {
                p.meta { (call.word(id)) }
                ul.numbers {
                    @for line in numbers {
                        li { (line.hyphenated) }
                    }
                }
            }
        }
        p {
            a href=(call.link("/portal/prefix")) { (call.word("portal-further-prefix")) }
        }
    }
}

pub fn list(call: &mut Call) -> Result<Response> {
    call.page(&call.word("portal-books"), listing(call, call.actor())?)
}

/// The books of the publisher that `actor` is, or works for.
pub fn listing(call: &Call, actor: Actor) -> Result<Markup> {
    let page = holdings::page(&call.registry, actor, &call.query(), &call.options().ranges)?;
    Ok(html! {
        (call.search_box("portal-find-book", Markup::default()))
        (call.paged(page, &COLUMNS, |number| row(call, number)))
    })
}

pub fn barcode(call: &mut Call, Path(isbn): Path<Isbn>) -> Result<Response> {
    let ranges = &call.options().ranges;
    let OwnNumber { isbn, book, .. } =
        holdings::number(&call.registry, call.actor(), isbn, ranges)?;
    if book.is_some_and(|book| book.is_retired()) {
        return Err(Refusal::AlreadyRetired { isbn }.into());
    }
    Ok(attachment(&isbn.to_string(), "svg", barcode::svg(isbn, &ranges.display(isbn), None)))
}

pub fn logbook(call: &mut Call, Path(prefix): Path<String>) -> Result<Response> {
    logbook_for(call, call.actor(), &prefix)
}

pub fn notice(call: &mut Call, Path(prefix): Path<String>) -> Result<Response> {
    notice_for(call, call.actor(), &prefix)
}

pub fn logbook_for(call: &Call, actor: Actor, prefix: &str) -> Result<Response> {
    let (block, _) = holdings::block(&call.registry, actor, prefix)?;
    let body = spooled(|out| {
        let fields = ["isbn", "status", "title", "contributors", "form"];
        let headings = fields.map(|field| call.word(&format!("field-{field}")));
        write_csv_headings(out, &headings.each_ref().map(String::as_str))?;
        holdings::logbook(&call.registry, actor, block.prefix, |line, book| {
            let cells = book.map(|book| hit_cells(&book, &call.options().ranges, call.lang()));
            let [_, title, contributors, .., form] = cells.unwrap_or_default();
            let state = call.word(&format!("status-{}", line.state.id()));
            write_csv_row(out, &[line.hyphenated, state, title, contributors, form])
        })
    })?;
    Ok(attachment(&block.prefix.to_string(), "csv", body))
}

pub fn notice_for(call: &Call, actor: Actor, prefix: &str) -> Result<Response> {
    let (block, holder) = holdings::block(&call.registry, actor, prefix)?;
    let body = spooled(|out| {
        let notice = PrefixNotice::start(
            out,
            &block,
            &holder,
            call.visitor.site().name.as_deref(),
            call.options().zone,
            call.lang(),
        )?;
        holdings::logbook(&call.registry, actor, block.prefix, |line, _| {
            notice.number(out, &line)
        })?;
        notice.end(out)
    })?;
    Ok(attachment(&block.prefix.to_string(), "html", body))
}
