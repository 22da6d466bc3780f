//! A publisher's books and numbers, and what it can download of them.

use axum::response::Response;
use maud::{Markup, html};

use super::call::Call;
use super::forms::text;
use crate::model::entry::Status;
use crate::model::error::{Refusal, Result};
use crate::model::isbn::{Isbn, barcode};
use crate::report::notice::PrefixNotice;
use crate::report::output::{write_csv_headings, write_csv_row};
use crate::report::words::say;
use crate::service::holdings::{self, Holdings, OwnNumber};
use crate::web::attachment;
use crate::web::upload::spooled;

/// A book's cells. One that is not registered has its `status` in place of a way to correct it.
pub fn row(call: &Call, isbn: Isbn, title: Option<String>, status: Option<&str>) -> Vec<Markup> {
    let actions = html! {
        @if let Some(status) = status { (call.word(&format!("status-{status}"))) } @else {
            a href=(call.link(&format!("/portal/books/{isbn}"))) { (call.word("portal-correct")) }
        }
        @if status != Some(Status::Retired.id()) {
            " · "
            a href=(call.link(&format!("/portal/books/{isbn}/barcode"))) {
                (call.word("portal-barcode"))
            }
        }
    };
    vec![text(call.options().ranges.display(isbn)), text(title.unwrap_or_default()), actions]
}

pub fn prefixes(call: &Call, Holdings { blocks, next, granted, .. }: &Holdings) -> Markup {
    let lang = call.lang();
    html! {
        @for block in blocks {
            p {
                strong { (block.prefix) }
                " · "
                ({
                    say!(
                        lang, "block-room", size = lang.count(block.size), free = block
                        .free, shown = lang.count(block.free)
                    )
                })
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
    let after = call.raw("after").parse().unwrap_or(0);
    let (numbers, next) =
        holdings::page(&call.registry, call.actor(), after, &call.options().ranges)?;
    let rows = numbers.into_iter().map(|OwnNumber { isbn, state, book }| match book {
        Some(book) => {
            row(call, isbn, book.title(), book.is_retired().then(|| Status::Retired.id()))
        }
        None => row(call, isbn, None, Some(state.id())),
    });
    call.page(
        &call.word("portal-books"),
        html! {
            (call.table(&["isbn", "title", ""], rows.collect()))
            @if let Some(next) = next {
                p {
                    a href={ (call.link("/portal/books")) "&after=" (next) } {
                        (call.word("portal-more"))
                    }
                }
            }
        },
    )
}

pub fn barcode(call: &mut Call) -> Result<Response> {
    let ranges = &call.options().ranges;
    let OwnNumber { isbn, book, .. } =
        holdings::number(&call.registry, call.actor(), call.parsed()?, ranges)?;
    if book.is_some_and(|book| book.is_retired()) {
        return Err(Refusal::AlreadyRetired { isbn }.into());
    }
    Ok(attachment(&isbn.to_string(), "svg", barcode::svg(isbn, &ranges.display(isbn), None)))
}

pub fn logbook(call: &mut Call) -> Result<Response> {
    let (block, _) = holdings::block(&call.registry, call.actor(), &call.parameter)?;
    let body = spooled(|out| {
        let headings =
            ["isbn", "status", "title"].map(|field| call.word(&format!("field-{field}")));
        write_csv_headings(out, &headings.each_ref().map(String::as_str))?;
        holdings::logbook(&call.registry, call.actor(), block.prefix, |line| {
            write_csv_row(
                out,
                &[
                    line.hyphenated,
                    call.word(&format!("status-{}", line.state.id())),
                    line.title.unwrap_or_default(),
                ],
            )
        })
    })?;
    Ok(attachment(&block.prefix.to_string(), "csv", body))
}

pub fn notice(call: &mut Call) -> Result<Response> {
    let (block, holder) = holdings::block(&call.registry, call.actor(), &call.parameter)?;
    let body = spooled(|out| {
        let notice = PrefixNotice::start(
            out,
            &block,
            &holder,
            call.visitor.site().name.as_deref(),
            call.options().zone,
            call.lang(),
        )?;
        holdings::logbook(&call.registry, call.actor(), block.prefix, |line| {
            notice.number(out, &line)
        })?;
        notice.end(out)
    })?;
    Ok(attachment(&block.prefix.to_string(), "html", body))
}
