//! Looks up and searches the registry, as pages and as JSON. The publisher register is never read
//! here.

use axum::extract::Path;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Redirect, Response};
use maud::{Markup, html};

use super::pages::sentence;
use super::paging::PAGE_SIZE;
use super::{Visitor, blocking, json, refusal};
use crate::model::error::{Error, Refusal, Result};
use crate::model::isbn::Isbn;
use crate::model::registration::Registration;
use crate::report::words::{Lang, say};
use crate::report::{HIT_COLUMNS, RegistrationJson, hit_cells, isbn_fault, public_facts};
use crate::service::catalogue::{self, Hits};
use crate::service::{Actor, Registry};

const MOST_HITS: usize = 200;

/// Why there is nothing to show.
enum Absent {
    /// With the words to say so.
    NotFound(String),
    Failed(Error),
}

impl Visitor {
    async fn ask<T: Send + 'static>(
        &self,
        question: impl FnOnce(Registry) -> Result<T> + Send + 'static,
    ) -> Result<T, Absent> {
        let path = self
            .site()
            .registry
            .clone()
            .ok_or_else(|| Absent::NotFound(self.lang.word("web-no-registry")))?;
        blocking(move || question(Registry::open_read_only(path)?)).await.map_err(Absent::Failed)
    }

    async fn look_up(&self, text: &str) -> Result<Registration, Absent> {
        let fault = || {
            isbn_fault(text, &self.site().options.ranges, self.lang)
                .map(|(_, cause)| cause)
                .unwrap_or_default()
        };
        let isbn: Isbn = text.parse().map_err(|_| Absent::NotFound(fault()))?;
        let found =
            self.ask(move |registry| catalogue::find(&registry, Actor::Visitor, isbn)).await?;
        found.ok_or_else(|| {
            Absent::NotFound(self.lang.tell(&Refusal::NotRegistered { isbn }.into()))
        })
    }

    /// The page that was asked for, where each has `size` books.
    async fn search(&self, size: u64) -> Result<Hits, Absent> {
        let text = self.query.q.clone();
        let offset = self.offset() / PAGE_SIZE * size;
        self.ask(move |registry| {
            catalogue::search_from(&registry, Actor::Visitor, &text, offset, size)
        })
        .await
    }

    fn absent_as_json(&self, absent: Absent) -> Response {
        match absent {
            Absent::NotFound(message) => refusal(StatusCode::NOT_FOUND, &message),
            Absent::Failed(error) => self.failure(&error),
        }
    }

    fn absent_as_page(&self, absent: Absent) -> Response {
        let (status, message) = match absent {
            Absent::NotFound(message) => (StatusCode::NOT_FOUND, message),
            Absent::Failed(error) => (self.failure(&error).status(), self.lang.word("web-failed")),
        };
        let title = self.lang.word("web-catalogue");
        let content = html! {
            h1 { (title) }
            @if self.site().registry.is_some() { (self.search_form()) }
            p.note { (sentence(&message)) }
        };
        (status, self.page(&title, content)).into_response()
    }
}

pub async fn isbn_json(visitor: Visitor, Path(text): Path<String>) -> Response {
    let found = visitor.look_up(&text).await;
    found.map_or_else(
        |absent| visitor.absent_as_json(absent),
        |found| json(&RegistrationJson::of(&found, &visitor.site().options)),
    )
}

pub async fn search_json(visitor: Visitor) -> Response {
    let size = visitor.query.limit.map_or(PAGE_SIZE, |limit| limit.min(MOST_HITS) as u64);
    match visitor.search(size).await {
        Ok(hits) => json(
            &hits
                .registrations
                .iter()
                .map(|hit| RegistrationJson::of(hit, &visitor.site().options))
                .collect::<Vec<_>>(),
        ),
        Err(absent) => visitor.absent_as_json(absent),
    }
}

pub async fn isbn_page(visitor: Visitor, Path(text): Path<String>) -> Response {
    let registration = match visitor.look_up(&text).await {
        Ok(registration) => registration,
        Err(absent) => return visitor.absent_as_page(absent),
    };
    let lang = visitor.lang;
    let status = registration.standing();
    let isbn = format!("ISBN {}", visitor.site().options.ranges.display(registration.isbn));
    let title = registration.title().unwrap_or_else(|| isbn.clone());
    let content = html! {
        h1 {
            bdi { (title) }
        }
        p.lead { (isbn) " " (badge(&registration, lang)) }
        @match status {
            "cancelled" => p.note { (lang.word("web-cancelled")) },
            "retired" => p.note { (lang.word("web-retired")) },
            _ => {}
        }
        dl.facts {
            @for fact in public_facts(&registration.product, lang) {
                dt { (lang.word(&format!("field-{}", fact.id))) }
                @for line in fact.lines {
                    dd { (line) }
                }
            }
        }
        (visitor.search_form())
    };
    visitor.page(&title, content)
}

pub async fn search_page(visitor: Visitor) -> Response {
    let lang = visitor.lang;
    let text = visitor.query.q.trim();
    if let Ok(isbn) = text.parse::<Isbn>() {
        return Redirect::to(&visitor.link(&format!("/isbn/{isbn}"))).into_response();
    }
    let Hits { registrations: hits, total } = match visitor.search(PAGE_SIZE).await {
        Ok(hits) => hits,
        Err(absent) => return visitor.absent_as_page(absent),
    };
    let title = lang.word("web-catalogue");
    let ranges = &visitor.site().options.ranges;
    let was_meant_as_isbn = text.bytes().filter(u8::is_ascii_digit).count() >= 9;
    let content = html! {
        h1 { (title) }
        (visitor.search_form())
        @if total > 0 {
            p { (say!(lang, "web-search-found", count = total, shown = lang.count(total))) }
            @if !hits.is_empty() { (hit_table(&visitor, &hits)) }
            (visitor.pager(total))
        } @else if let Some((_, cause)) = isbn_fault(text, ranges, lang).filter(|_| was_meant_as_isbn) {
            p.note { (cause) }
        } @else if !text.is_empty() {
            p.note { (say!(lang, "search-nothing", text = text)) }
        }
    };
    visitor.page(&title, content)
}

/// A book that is not live says so beside its title.
fn hit_table(visitor: &Visitor, hits: &[Registration]) -> Markup {
    let lang = visitor.lang;
    let ranges = &visitor.site().options.ranges;
    html! {
        div.scroll {
            table.listing.stacking {
                thead {
                    tr {
                        @for column in HIT_COLUMNS.into_iter().filter(|&it| it != "status") {
                            th scope="col" { (lang.word(&format!("field-{column}"))) }
                        }
                    }
                }
                tbody {
                    @for hit in hits {
                        @let [isbn, title, contributors, publisher, published, _, form] = hit_cells(
                            hit,
                            ranges,
                            lang,
                        );
                        tr {
                            td {
                                a href=(visitor.link(&format!("/isbn/{}", hit.isbn))) { (isbn) }
                            }
                            td {
                                bdi { (title) }
                                @if hit.standing() != "registered" { " " (badge(hit, lang)) }
                            }
                            @for cell in [contributors, publisher, published, form] {
                                td { (cell) }
                            }
                        }
                    }
                }
            }
        }
    }
}

fn badge(registration: &Registration, lang: Lang) -> Markup {
    let status = registration.standing();
    html! {
        span class={ "badge " (status) } { (lang.word(&format!("status-{status}"))) }
    }
}
