//! The pieces that the portal's pages are made of.

use maud::{Markup, PreEscaped, html};

use super::call::{Call, form_token};
use crate::model::error::Result;
use crate::model::portal::{ApprovalStatus, Submission};
use crate::model::text::printable;
use crate::report::Renderer;
use crate::report::html::Html;
use crate::report::words::say;
use crate::service::accounts::LINK_HOURS;
use crate::service::judging::FeedReport;

/// A labelled input, with a hint and with what is wrong with it.
#[derive(Default)]
pub struct Field {
    pub name: String,
    pub label: String,
    pub value: String,
    pub hint: Option<String>,
    /// An input's `type`, if not text.
    pub kind: Option<&'static str>,
    pub autocomplete: Option<&'static str>,
    pub is_required: bool,
    pub is_fixed: bool,
    /// Offered, and not imposed.
    pub choices: Vec<String>,
    pub remarks: Vec<Markup>,
    pub is_invalid: bool,
}

impl maud::Render for Field {
    fn render(&self) -> Markup {
        let Self { name, choices, .. } = self;
        let list = (!choices.is_empty()).then(|| format!("{name}-choices"));
        html! {
            div.field {
                label for=(name) { (self.label) }
                input
                    id=(name)
                    name=(name)
                    type=(self.kind.unwrap_or("text"))
                    value=(self.value)
                    list=[&list]
                    dir="auto"
                    required[self.is_required]
                    readonly[self.is_fixed]
                    autocomplete=[self.autocomplete]
                    aria-invalid=[self.is_invalid.then_some("true")]
                    aria-describedby={ (name) "-notes" };
                @if let Some(list) = list {
                    datalist id=(list) {
                        @for choice in choices {
                            option value=(choice) {}
                        }
                    }
                }
                div id={ (name) "-notes" } {
                    @for remark in &self.remarks { (remark) }
                    @if let Some(hint) = &self.hint {
                        small { (hint) }
                    }
                }
            }
        }
    }
}

impl Call<'_> {
    /// A required field with what was last sent for it, under the word `portal-field-<name>`.
    pub fn input(&self, name: &str) -> Field {
        let label = self.word(&format!("portal-field-{name}"));
        Field {
            name: name.to_owned(),
            label,
            value: self.field(name),
            is_required: true,
            ..Field::default()
        }
    }

    pub fn form_token(&self) -> Markup {
        html! {
            input type="hidden" name="csrf" value=(form_token(&self.cookie));
        }
    }

    /// A form that is sent to the address of its own page.
    pub fn form(&self, content: Markup) -> Markup {
        html! {
            form.stacked method="post" { (self.form_token()) (content) }
        }
    }

    pub fn badge(&self, status: ApprovalStatus) -> Markup {
        html! {
            span class={ "badge " (status.id()) } { (self.lang().approval_status(status)) }
        }
    }

    /// What appears with a refusal that can be appealed.
    pub fn appeal_box(&self) -> Markup {
        let hint = Some(self.word("portal-appeal-hint"));
        html! {
            h2 { (self.word("portal-appeal-title")) }
            ({
                Field {
                    hint,
                    is_required: false,
                    ..self.input("appeal")
                }
            })
        }
    }

    pub fn badge_of(&self, submission: &Submission) -> Markup {
        if submission.undone {
            return html! {
                span.badge.returned { (self.word("stage-undone")) }
            };
        }
        self.badge(submission.status)
    }

    /// `columns` are the catalogue's `field-<column>`, and an empty one has no heading.
    pub fn table(&self, columns: &[&str], rows: Vec<Vec<Markup>>) -> Markup {
        html! {
            @if rows.is_empty() {
                p.meta { (self.word("portal-none")) }
            } @else {
                div.scroll tabindex="0" {
                    table.listing {
                        thead {
                            tr {
                                @for column in columns {
                                    @if column.is_empty() {
                                        td {}
                                    } @else {
                                        th scope="col" { (self.word(&format!("field-{column}"))) }
                                    }
                                }
                            }
                        }
                        tbody {
                            @for cells in rows {
                                tr {
                                    @for cell in cells {
                                        td { (cell) }
                                    }
                                }
                            }
                        }
                    }
                }
            }
        }
    }

    pub fn reports(&self, reports: &mut [FeedReport]) -> Result<Markup> {
        let mut renderer = Html::fragment(self.presentation());
        let mut out = Vec::new();
        reports.iter_mut().try_for_each(|report| renderer.feed(&mut out, report))?;
        // The renderer has escaped the publisher's text.
        Ok(PreEscaped(String::from_utf8_lossy(&out).into_owned()))
    }

    /// Shows a one-time link, which is never shown again.
    pub fn password_link(&self, login: &str, secret: &str) -> Markup {
        let hours = LINK_HOURS;
        let link = self.options().agency.password_link(secret);
        html! {
            p { (say!(self.lang(), "account-link", login = login, hours = hours)) }
            p.note {
                a #password-link href=(link) { (link) }
            }
        }
    }
}

/// Someone's own words.
pub fn text(words: impl ToString) -> Markup {
    html! {
        bdi { (printable(&words.to_string())) }
    }
}

pub fn problem(message: Option<String>) -> Markup {
    html! {
        @if let Some(message) = message {
            p.problem role="alert" { (message) }
        }
    }
}
