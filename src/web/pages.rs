//! The frame of every page, and the page for checking a file.

use axum::http::StatusCode;
use axum::response::{IntoResponse, Response};
use maud::{DOCTYPE, Markup, html};

use super::{Visitor, typed};
use crate::model::column::Column;
use crate::model::portal::Account;
use crate::report::template;
use crate::report::words::{Lang, say};

const ENCODINGS: [&str; 8] = [
    "windows-1252",
    "windows-1250",
    "windows-1251",
    "windows-1253",
    "windows-1254",
    "windows-1256",
    "macintosh",
    "cp850",
];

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

pub async fn home(visitor: Visitor) -> Response {
    let lang = visitor.lang;
    let mib = visitor.site().limits.upload_mib;
    let word = |id| lang.word(id);
    let content = html! {
        h1 { (word("web-title")) }
        p.lead { (word("web-lead")) }
        noscript {
            p.note { (word("web-needs-script")) }
        }
        form
            #check
            data-limit=(mib << 20)
            data-too-large=(say!(lang, "web-too-large", mib = mib))
            data-sending=(word("web-sending"))
            data-checking=(word("web-checking"))
            data-unreachable=(word("web-unreachable"))
        {
            label #drop {
                input #file type="file";
                strong { (word("web-drop")) }
                span.button { (word("web-choose")) }
                small { (say!(lang, "web-formats", mib = mib)) }
            }
            (adjustments(lang))
        }
        div #working hidden {
            progress {}
        }
        p #status role="status" {}
        div #report tabindex="-1" {}
        div #downloads hidden {
            p #adjusted.note hidden { (word("web-adjusted")) }
            span { (word("web-download")) }
            button
                #fix
                hidden
                data-route="fix"
                data-format=""
                data-ending={ "-" (word("fixed-file")) ".xml" }
            { (word("web-download-fixed")) }
            button data-route="convert" data-format="" data-ending="-onix.xml" {
                (word("web-download-onix"))
            }
            button
                data-route="check"
                data-format="html"
                data-ending={ "-" (word("report-file")) ".html" }
            { (word("web-download-html")) }
            button
                data-route="check"
                data-format="xlsx"
                data-ending={ "-" (word("report-file")) ".xlsx" }
            { (word("web-download-xlsx")) }
        }
        div.cards {
            section {
                h2 { (word("web-template-title")) }
                p { (word("web-template-text")) }
                p {
                    a href=(visitor.link("/template.xlsx")) { (word("web-template-xlsx")) }
                    " · "
                    a href=(visitor.link("/template.csv")) { "CSV" }
                }
            }
            @if visitor.server.portal.is_some() {
                section {
                    h2 { (word("portal-name")) }
                    p { (word("portal-lead")) }
                    p {
                        a href=(visitor.link("/portal")) { (word("portal-sign-in")) }
                        " · "
                        a href=(visitor.link("/apply")) { (word("portal-apply")) }
                    }
                }
            }
            @if visitor.site().registry.is_some() {
                section {
                    h2 { (word("web-catalogue")) }
                    (visitor.search_form())
                }
            }
        }
    };
    visitor.page(&word("web-check"), content)
}

/// What `--date-order`, `--encoding`, `--default` and `--column` are on the command line.
fn adjustments(lang: Lang) -> Markup {
    use Column::*;
    let word = |id| lang.word(id);
    html! {
            details {
                summary { (word("web-options")) }
                // The script fills this with a copy of the template for each heading that was not used.
                fieldset {
                label {
                    (word("web-ignore"))
                    input name="ignore";
                }
            }
    fieldset #columns hidden {
                    legend { (word("web-columns")) }
                }
                template #column {
                    label {
                        span {}
                        select {
                            option value="" { (word("web-column-unused")) }
                            @for question in template::questions(lang, &Default::default()) {
                                option { (question.column.heading(lang.code())) }
                            }
                        }
                    }
                }
                fieldset {
                    legend { (word("web-defaults")) }
                    @for column in [Form, Language, Country, Publisher, Imprint] {
                        @let heading = column.heading(lang.code());
                        @let name = format!("default.{}", column.heading("en"));
                        @let choices = template::choices(column, lang);
                        label {
                            (heading)
                            @if choices.is_empty() {
                                input name=(name);
                            } @else {
                                select name=(name) {
                                    option {}
                                    @for choice in choices {
                                        option { (choice) }
                                    }
                                }
                            }
                        }
                    }
                }
                fieldset {
                    label {
                        (word("web-date-order"))
                        select name="date_order" {
                            option value="" { (word("web-automatic")) }
                            option value="dmy" { (word("web-dmy")) }
                            option value="mdy" { (word("web-mdy")) }
                        }
                    }
                    label {
                        (word("web-encoding"))
                        select name="encoding" {
                            option value="" { (word("web-automatic")) }
                            @for encoding in ENCODINGS {
                                option { (encoding) }
                            }
                        }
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
