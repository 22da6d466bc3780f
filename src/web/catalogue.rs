//! Looks up and searches the registry, as pages and as JSON. The publisher register is never read
//! here.

use axum::extract::Path;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Redirect, Response};
use maud::html;

use super::{Visitor, blocking, json, refusal};
use crate::model::error::{Error, Refusal, Result};
use crate::model::isbn::Isbn;
use crate::model::registration::Registration;
use crate::report::words::say;
use crate::report::{HIT_COLUMNS, RegistrationJson, hit_cells, isbn_fault, public_facts};
use crate::service::{Actor, Registry, catalogue};

const HITS: usize = 50;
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

    async fn search(&self) -> Result<Vec<Registration>, Absent> {
        let text = self.query.q.clone();
        let limit = self.query.limit.unwrap_or(HITS).min(MOST_HITS);
        self.ask(move |registry| catalogue::search(&registry, Actor::Visitor, &text, limit)).await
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
            p.note { (message) }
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
    match visitor.search().await {
        Ok(hits) => json(
            &hits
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
        p.lead {
            (isbn)
            " "
            span class={ "badge " (status) } { (lang.word(&format!("status-{status}"))) }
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
    let hits = match visitor.search().await {
        Ok(hits) => hits,
        Err(absent) => return visitor.absent_as_page(absent),
    };
    let title = lang.word("web-catalogue");
    let ranges = &visitor.site().options.ranges;
    let was_meant_as_isbn = text.bytes().filter(u8::is_ascii_digit).count() >= 9;
    let content = html! {
        h1 { (title) }
        (visitor.search_form())
        @if !hits.is_empty() {
            div.scroll {
                table.listing {
                    thead {
                        tr {
                            @for column in HIT_COLUMNS {
                                th scope="col" { (lang.word(&format!("field-{column}"))) }
                            }
                        }
                    }
                    tbody {
                        @for hit in &hits {
                            @let [isbn, rest @ ..] = hit_cells(hit, ranges, lang);
                            tr {
                                td {
                                    a href=(visitor.link(&format!("/isbn/{}", hit.isbn))) { (isbn) }
                                }
                                @for cell in rest {
                                    td { (cell) }
                                }
                            }
                        }
                    }
                }
            }
            @if hits.len() >= HITS {
                p.note { (say!(lang, "web-search-more", limit = hits.len())) }
            }
        } @else if let Some((_, cause)) = isbn_fault(text, ranges, lang).filter(|_| was_meant_as_isbn) {
            p.note { (cause) }
        } @else if !text.is_empty() {
            p.note { (say!(lang, "search-nothing", text = text)) }
        }
    };
    visitor.page(&title, content)
}
