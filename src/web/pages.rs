//! The frame of every page.

use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use maud::{DOCTYPE, Markup, html};

use super::{Visitor, typed};
use crate::model::portal::Account;
use crate::report::words::Lang;

/// The id of the form that a change of language takes along.
pub const DRAFT_FORM: &str = "draft";

/// Each is a path, and the id of its words.
const PUBLISHERS_PAGES: &[(&str, &str)] = &[
    ("/portal", "portal-home"),
    ("/portal/title", "portal-new-title"),
    ("/portal/submissions", "portal-submissions"),
    ("/portal/books", "portal-books"),
];
const CLERKS_PAGES: &[(&str, &str)] = &[
    ("/portal", "portal-queue"),
    ("/portal/submissions", "portal-submissions"),
    ("/portal/applications", "portal-applications"),
    ("/portal/review", "portal-review"),
    ("/portal/publishers", "portal-publishers"),
    ("/portal/accounts", "portal-accounts"),
    ("/portal/import", "portal-import"),
    ("/portal/batches", "batches-title"),
    ("/portal/stats", "portal-stats"),
    ("/portal/audit", "audit-title"),
];

impl Visitor {
    /// A link within the site that keeps the visitor's language.
    pub(super) fn link(&self, path: &str) -> String {
        let separator = if path.contains('?') { '&' } else { '?' };
        format!("{path}{separator}lang={}", self.lang.code())
    }

    pub(super) fn page(&self, title: &str, content: Markup) -> Response {
        self.framed(title, content, false)
    }

    pub(super) fn page_with_draft(&self, title: &str, content: Markup) -> Response {
        self.framed(title, content, true)
    }

    fn language_link(&self, other: Lang) -> Markup {
        let kept = self.query.all.iter().filter(|(name, _)| name != "lang");
        let mut query = form_urlencoded::Serializer::new(String::new());
        let query = query.append_pair("lang", other.code()).extend_pairs(kept).finish();
        html! {
            a.language lang=(other.code()) href={ "?" (query) } { (other.word("language-name")) }
        }
    }

    /// Sends the page's form, so that it comes back filled in.
    fn language_button(&self, other: Lang) -> Markup {
        html! {
            // Enter presses a form's first button, which must not be the one that changes the language.
            button.offscreen form=(DRAFT_FORM) tabindex="-1" aria-hidden="true" {}
            button
                .language
                form=(DRAFT_FORM)
                formnovalidate
                name="language-wanted"
                value=(other.code())
                lang=(other.code())
            { (other.word("language-name")) }
        }
    }

    fn framed(&self, title: &str, content: Markup, has_draft: bool) -> Response {
        let lang = self.lang;
        let name = self.site().name.clone().unwrap_or_else(|| lang.word("web-name"));
        let page = html! {
            (DOCTYPE)
            html lang=(lang.code()) {
                head {
                    meta charset="utf-8";
                    meta name="viewport" content="width=device-width, initial-scale=1";
                    title { (title) " · " (name) }
                    link rel="icon" href="/icon.svg";
                    link rel="stylesheet" href="/site.css";
                    script src="/site.js" defer {}
                }
                body {
                    a.skip href="#main" { (lang.word("portal-skip")) }
                    (self.masthead(&name, has_draft))
                    @if let Some((account, token)) = &self.signed_in {
                        (self.account_bar(account, token))
                    }
                    main #main { (content) }
                }
            }
        };
        typed("html", page.into_string())
    }

    fn masthead(&self, name: &str, has_draft: bool) -> Markup {
        let lang = self.lang;
        let switch = if has_draft { Self::language_button } else { Self::language_link };
        html! {
            header.masthead {
                div {
                    a.brand href=(self.link("/")) {
                        img src="/icon.svg" alt="" width="28" height="28";
                        (name)
                    }
                    nav {
                        @if self.site().registry.is_some() {
                            a href=(self.link("/")) { (lang.word("web-check")) }
                            a href=(self.link("/search")) { (lang.word("web-catalogue")) }
                        }
                        @if self.server.portal.is_some() {
                            a href=(self.link("/portal")) { (lang.word("portal-name")) }
                        }
                        @for other in Lang::all().filter(|&other| other != lang) {
                            (switch(self, other))
                        }
                    }
                }
            }
        }
    }

    fn account_bar(&self, account: &Account, token: &str) -> Markup {
        let lang = self.lang;
        let links = if account.publisher.is_some() { PUBLISHERS_PAGES } else { CLERKS_PAGES };
        let is_within =
            |path: &str| self.path == path || (path != "/portal" && self.path.starts_with(path));
        let current = links.iter().find(|(path, _)| is_within(path));
        html! {
            nav.account aria-label=(lang.word("portal-name")) {
                div {
                    @for link @ (path, id) in links {
                        a   href=(self.link(path))
                            aria-current=[(current == Some(link)).then_some("true")]
                        { (lang.word(id)) }
                    }
                    a.own href=(self.link("/portal/password")) { (account.login) }
                    form method="post" action=(self.link("/logout")) {
                        input type="hidden" name="csrf" value=(token);
                        button.plain { (lang.word("portal-sign-out")) }
                    }
                }
            }
        }
    }

    pub(super) fn search_form(&self) -> Markup {
        html! {
            form.search action="/search" role="search" {
                label for="q" { (self.lang.word("web-search-label")) }
                div {
                    input #q type="search" name="q" value=(self.query.q) required;
                    input type="hidden" name="lang" value=(self.lang.code());
                    button { (self.lang.word("web-search")) }
                }
            }
        }
    }
}

pub async fn not_found(visitor: Visitor) -> Response {
    let title = visitor.lang.word("web-no-page");
    let content = html! {
        h1 { (title) }
        p {
            a href=(visitor.link("/")) { (visitor.lang.word("web-check")) }
        }
    };
    (StatusCode::NOT_FOUND, visitor.page(&title, content)).into_response()
}

/// The catalogues' messages start in lower case. One that starts with a quoted value stays as it is.
pub fn sentence(message: &str) -> String {
    let mut letters = message.chars();
    letters.next().into_iter().flat_map(char::to_uppercase).chain(letters).collect()
}
