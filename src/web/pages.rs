//! The frame of every page.

use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use maud::{DOCTYPE, Markup, html};

use super::{Visitor, typed};
use crate::model::portal::Account;
use crate::report::words::Lang;

impl Visitor {
    /// A link within the site that keeps the visitor's language.
    pub(super) fn link(&self, path: &str) -> String {
        format!("{path}?lang={}", self.lang.code())
    }

    pub(super) fn page(&self, title: &str, content: Markup) -> Response {
        let lang = self.lang;
        let site = self.site();
        let name = site.name.clone().unwrap_or_else(|| lang.word("web-name"));
        let query: String = self.query.q.bytes().map(|byte| format!("%{byte:02X}")).collect();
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
                    header.masthead {
                        div {
                            a.brand href=(self.link("/")) {
                                img src="/icon.svg" alt="" width="28" height="28";
                                (name)
                            }
                            nav {
                                @if site.registry.is_some() {
                                    a href=(self.link("/")) { (lang.word("web-check")) }
                                    a href=(self.link("/search")) { (lang.word("web-catalogue")) }
                                }
                                @if self.server.portal.is_some() {
                                    a href=(self.link("/portal")) { (lang.word("portal-name")) }
                                }
                                @for other in Lang::all().filter(|&other| other != lang) {
                                    a   .language
                                        lang=(other.code())
                                        href={
                                            "?lang="
                                            (other.code())
                                            @if !query.is_empty() { "&q=" (query) }
                                        }
                                    { (other.word("language-name")) }
                                }
                            }
                        }
                    }
                    @if let Some((account, token)) = &self.signed_in {
                        (self.account_bar(account, token))
                    }
                    main { (content) }
                }
            }
        };
        typed("html", page.into_string())
    }

    fn account_bar(&self, account: &Account, token: &str) -> Markup {
        let lang = self.lang;
        let links: &[_] = match account.publisher {
            Some(_) => &[
                ("", "portal-home"),
                ("/title", "portal-new-title"),
                ("/submissions", "portal-submissions"),
                ("/books", "portal-books"),
            ],
            None => &[
                ("", "portal-queue"),
                ("/submissions", "portal-submissions"),
                ("/batches", "batches-title"),
                ("/accounts", "portal-accounts"),
            ],
        };
        html! {
            nav.account aria-label=(lang.word("portal-name")) {
                div {
                    @for (path, id) in links {
                        a href=(self.link(&format!("/portal{path}"))) { (lang.word(id)) }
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
