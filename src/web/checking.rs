//! The page for checking a file.

use axum::response::Response;
use maud::{Markup, html};

use super::Visitor;
use crate::model::column::Column;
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
