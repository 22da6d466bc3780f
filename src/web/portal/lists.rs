//! The pieces that show things: a table, a list with its search and its pages, and labelled facts.

use maud::{Markup, html};

use super::call::Call;
use crate::model::isbn::Isbn;
use crate::model::portal::{ApprovalStatus, Submission};
use crate::model::text::{clip, printable};
use crate::service::lists::{Page, Query};
use crate::web::paging::PAGE_SIZE;

/// A row leads to a page that has the whole text.
const LONGEST_CELL: usize = 200;

pub type Row = Vec<Markup>;

impl Call<'_> {
    /// The page and the search that the address asks for.
    pub fn query(&self) -> Query {
        Query {
            text: self.typed.line("q"),
            offset: self.visitor.offset(),
            limit: PAGE_SIZE,
            ..Query::default()
        }
    }

    /// `label` says what can be searched for.
    pub fn search_box(&self, label: &str, filters: Markup) -> Markup {
        html! {
            form.search role="search" {
                (filters)
                label for="q" { (self.word(label)) }
                div {
                    input #q type="search" name="q" value=(self.typed.line("q"));
                    input type="hidden" name="lang" value=(self.lang().code());
                    button { (self.word("web-search")) }
                }
            }
        }
    }

    pub fn paged<T>(&self, page: Page<T>, columns: &[&str], row: impl Fn(T) -> Row) -> Markup {
        html! {
            (self.table(columns, page.items.into_iter().map(row).collect()))
            (self.visitor.pager(page.total))
        }
    }

    /// `columns` are the catalogue's `field-<column>`, and an empty one has no heading.
    pub fn table(&self, columns: &[&str], rows: Vec<Row>) -> Markup {
        let heading =
            |column: &&str| (!column.is_empty()).then(|| self.word(&format!("field-{column}")));
        let headings: Vec<_> = columns.iter().map(heading).collect();
        html! {
            @if rows.is_empty() {
                p.meta { (self.word("portal-none")) }
            } @else {
                div.scroll tabindex="0" {
                    table.listing.stacking {
                        thead {
                            tr {
                                @for heading in &headings {
                                    @if let Some(heading) = heading {
                                        th scope="col" { (heading) }
                                    } @else {
                                        td {}
                                    }
                                }
                            }
                        }
                        tbody {
                            @for cells in rows {
                                tr {
                                    @for (cell, heading) in cells.into_iter().zip(&headings) {
                                        td data-label=[heading] { (cell) }
                                    }
                                }
                            }
                        }
                    }
                }
            }
        }
    }

    /// The heading of a list's first rows, with its count and the way to the rest.
    pub fn section(&self, heading: &str, total: u64, path: &str) -> Markup {
        html! {
            h2 {
                a href=(self.link(path)) { (self.word(heading)) }
                " ("
                (self.lang().count(total))
                ")"
            }
        }
    }

    /// Each under the catalogue's `field-<name>`.
    pub fn facts(&self, facts: impl IntoIterator<Item = (&'static str, Markup)>) -> Markup {
        html! {
            dl.facts {
                @for (name, value) in facts {
                    dt { (self.word(&format!("field-{name}"))) }
                    dd { (value) }
                }
            }
        }
    }

    pub fn anchor(&self, path: &str, words: impl ToString) -> Markup {
        html! {
            a href=(self.link(path)) { (cell(words)) }
        }
    }

    /// Links to what can be done, each with the id of its words.
    pub fn actions(&self, actions: impl IntoIterator<Item = (String, String)>) -> Markup {
        html! {
            ul.actions {
                @for (path, id) in actions {
                    li { (self.anchor(&path, self.word(&id))) }
                }
            }
        }
    }

    pub fn number_link(&self, isbn: Isbn) -> Markup {
        html! {
            a.isbn href=(self.link(&format!("/portal/numbers/{isbn}"))) {
                (self.options().ranges.display(isbn))
            }
        }
    }

    pub fn publisher_link(&self, id: u64, name: &str) -> Markup {
        self.anchor(&format!("/portal/publishers/{id}"), name)
    }

    pub fn moment(&self, timestamp: &str) -> Markup {
        text(self.options().zone.moment(timestamp))
    }

    /// Of an application.
    pub fn badge(&self, status: ApprovalStatus) -> Markup {
        badge(status.id(), &self.word(&format!("portal-application-is-{}", status.id())))
    }

    pub fn badge_of(&self, submission: &Submission) -> Markup {
        let returned = ApprovalStatus::Returned.id();
        match submission {
            it if it.undone => badge(returned, &self.word("stage-undone")),
            it if it.is_withdrawn() => badge(returned, &self.word("portal-withdrawn")),
            it => badge(it.status.id(), &self.lang().approval_status(it.status)),
        }
    }
}

pub fn badge(class: &str, words: &str) -> Markup {
    html! {
        span class={ "badge " (class) } { (words) }
    }
}

/// Someone's own words.
pub fn text(words: impl ToString) -> Markup {
    html! {
        bdi { (printable(&words.to_string())) }
    }
}

pub fn cell(words: impl ToString) -> Markup {
    text(clip(&words.to_string(), LONGEST_CELL))
}

pub fn lines(lines: &[String]) -> Markup {
    html! {
        @for line in lines {
            div { (text(line)) }
        }
    }
}
