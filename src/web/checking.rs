//! The page for checking a file.

mod advice;

use axum::response::Response;
use maud::{Markup, html};

use super::Visitor;
use crate::intake::sheet::fields::FIELDS;
use crate::model::codes::Code;
use crate::model::codes::onix::contributor_role::{EDITOR, ILLUSTRATOR, TRANSLATOR};
use crate::model::column::Column;
use crate::report::template;
use crate::report::words::{Lang, say};
pub use advice::Advice;

const OTHER_ROLES: [Code; 3] = [EDITOR, ILLUSTRATOR, TRANSLATOR];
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
        label #drop {
            input #file type="file";
            strong { (word("web-drop")) }
            span.button { (word("web-choose")) }
            small { (say!(lang, "web-formats", mib = mib)) }
        }
        div #working hidden {
            progress {}
        }
        p #status role="status" {}
        // The script parts the report, so that the adjustments never come before the verdict.
        div #report tabindex="-1" {
            div #verdict {}
            (downloads(lang))
            form
                #check
                data-limit=(mib << 20)
                data-too-large=(say!(lang, "web-too-large", mib = mib))
                data-sending=(word("web-sending"))
                data-checking=(word("web-checking"))
                data-rechecked=(word("web-rechecked"))
                data-unreachable=(word("web-unreachable"))
            { (adjustments(lang)) }
            div #findings {}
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

fn downloads(lang: Lang) -> Markup {
    let word = |id| lang.word(id);
    let report_ending = |format| format!("-{}.{format}", word("report-file"));
    html! {
        div #downloads hidden {
            span { (word("web-download")) }
            button #fix data-route="fix" data-ending={ "-" (word("fixed-file")) ".xml" } {
                (word("web-download-fixed"))
            }
            button #convert data-route="convert" data-ending="-onix.xml" {
                (word("web-download-onix"))
            }
            button data-route="check" data-format="html" data-ending=(report_ending("html")) {
                (word("web-download-html"))
            }
            button data-route="check" data-format="xlsx" data-ending=(report_ending("xlsx")) {
                (word("web-download-xlsx"))
            }
        }
    }
}

/// What `--column`, `--default`, `--date-order` and `--encoding` are on the command line.
fn adjustments(lang: Lang) -> Markup {
    use Column::*;
    let word = |id| lang.word(id);
    html! {
        details {
            summary { (word("web-options")) }
            // The script fills this with a copy of the template for each heading that was not used.
            fieldset #columns hidden {
                legend { (word("web-columns")) }
            }
            template #column {
                label {
                    span {}
                    select {
                        option value="" { (word("web-column-unused")) }
                        @for column in columns() {
                            option value=(column.heading("en")) { (column.heading(lang.code())) }
                        }
                    }
                }
            }
            fieldset {
                legend { (word("web-defaults")) }
                @for column in [Form, Language, Country, Publisher, Imprint] {
                    @let name = format!("default.{}", column.heading("en"));
                    @let choices = template::choices(column, lang);
                    label {
                        (column.heading(lang.code()))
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
                label {
                    (word("web-ignore"))
                    input name="ignore";
                }
            }
            p #rechecked.next role="status" {}
        }
    }
}

/// All that a column can be said to hold.
fn columns() -> impl Iterator<Item = Column> {
    let of_fields = FIELDS.iter().flat_map(|field| field.columns).copied();
    [Column::Isbn].into_iter().chain(of_fields).flat_map(|column| {
        let roles = if column == Column::AUTHOR { &OTHER_ROLES[..] } else { &[] };
        [column].into_iter().chain(roles.iter().copied().map(Column::Contributor))
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::intake::sheet::Heading;

    #[test]
    fn each_choice_of_a_column_is_read_as_that_column() {
        for column in columns() {
            assert_eq!(Heading::read(column.heading("en")).map(|it| it.column), Some(column));
            assert!(Lang::all().all(|lang| !column.heading(lang.code()).is_empty()), "{column:?}");
        }
    }
}
