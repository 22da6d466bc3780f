//! The pieces that ask things: a field, a form, a summary of its errors, and a confirmation.

use axum::http::StatusCode;
use axum::response::Response;
use maud::{Markup, html};

use super::call::Call;
use super::cookies::form_token;
use super::fault::{Fault, inputs_at_fault};
use super::lists::text;
use crate::model::error::{Error, Failure, Refusal, Result};
use crate::report::words::say;
use crate::service::accounts::Invitation;
use crate::service::secrets::{self, LINK_HOURS};
use crate::web::pages::{DRAFT_FORM, sentence};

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
    /// It takes some sentences.
    pub is_long: bool,
    /// Offered, and not imposed.
    pub choices: Vec<String>,
    pub remarks: Vec<Markup>,
    pub is_invalid: bool,
}

impl Field {
    pub fn optional(self) -> Self {
        Self { is_required: false, ..self }
    }

    pub fn of_kind(self, kind: &'static str) -> Self {
        Self { kind: Some(kind), ..self }
    }

    pub fn long(self) -> Self {
        Self { is_long: true, ..self }
    }

    pub fn offering(self, choices: Vec<String>) -> Self {
        Self { choices, ..self }
    }

    pub fn with_hint(self, hint: String) -> Self {
        Self { hint: Some(hint), ..self }
    }

    /// With the same words as the summary has for it.
    pub fn marked(mut self, faults: &[Fault]) -> Self {
        for fault in faults.iter().filter(|it| it.field.as_ref() == Some(&self.name)) {
            self.is_invalid = true;
            self.remarks.push(problem(&fault.message));
        }
        self
    }

    fn control(&self) -> Markup {
        let Self { name, choices, .. } = self;
        let list = (!choices.is_empty()).then(|| format!("{name}-choices"));
        let (notes, invalid) = (format!("{name}-notes"), self.is_invalid.then_some("true"));
        html! {
            @if self.is_long {
                textarea
                    id=(name)
                    name=(name)
                    rows="4"
                    dir="auto"
                    aria-invalid=[invalid]
                    aria-describedby=(notes)
                { (self.value) }
            } @else {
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
                    aria-invalid=[invalid]
                    aria-describedby=(notes);
            }
            @if let Some(list) = list {
                datalist id=(list) {
                    @for choice in choices {
                        option value=(choice) {}
                    }
                }
            }
        }
    }
}

impl maud::Render for Field {
    fn render(&self) -> Markup {
        let name = &self.name;
        html! {
            div.field {
                label for=(name) { (self.label) }
                (self.control())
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

/// A page that says what an act will do, asks what it needs, and does it only when told to.
pub struct Confirmation<'c> {
    /// Its words are `portal-act-<act>` and `portal-act-<act>-lead`.
    pub act: &'c str,
    pub subject: String,
    pub fields: Vec<Field>,
    /// More to read or to send.
    pub details: Markup,
    /// Where to go instead.
    pub back: String,
}

#[derive(Default)]
pub struct FormKind<'f> {
    /// The path that it is sent to, if not that of its own page.
    pub to: Option<&'f str>,
    /// A change of language takes it along. Only one form of a page can be so.
    pub is_draft: bool,
    /// It starts by asking for a file.
    pub has_file: bool,
}

impl Call<'_> {
    /// A required field with what was last sent for it, under the word `portal-field-<name>`.
    pub fn input(&self, name: &str) -> Field {
        Field {
            name: name.to_owned(),
            label: self.word(&format!("portal-field-{name}")),
            value: self.typed.line(name),
            is_required: true,
            ..Field::default()
        }
    }

    pub fn tick_box(&self, name: &str, label: &str) -> Markup {
        html! {
            label.tick {
                input id=(name) type="checkbox" name=(name) checked[!self.typed.line(name).is_empty()];
                (self.word(label))
            }
        }
    }

    /// What shows that a form is ours, and tells it from a repeat of itself.
    pub fn tokens(&self) -> Markup {
        html! {
            input type="hidden" name="csrf" value=(form_token(&self.cookie));
            @if let Ok(once) = secrets::random() {
                input type="hidden" name="once" value=(once);
            }
        }
    }

    /// A form that is sent to the address of its own page.
    pub fn form(&self, content: Markup) -> Markup {
        self.form_of_kind(FormKind::default(), content)
    }

    /// The one form of a [`Call::form_page`].
    pub fn draft_form(&self, content: Markup) -> Markup {
        self.form_of_kind(FormKind { is_draft: true, ..FormKind::default() }, content)
    }

    pub fn form_of_kind(&self, kind: FormKind, content: Markup) -> Markup {
        html! {
            form
                .stacked
                id=[kind.is_draft.then_some(DRAFT_FORM)]
                method="post"
                action=[kind.to.map(|path| self.link(path))]
                enctype=[kind.has_file.then_some("multipart/form-data")]
            {
                (self.tokens())
                @if let Some(account) = &self.account {
                    input type="hidden" name="account" value=(account.login);
                }
                @if kind.has_file { (self.file_input()) }
                (content)
            }
        }
    }

    fn file_input(&self) -> Markup {
        let formats = say!(self.lang(), "web-formats", mib = self.visitor.site().limits.upload_mib);
        html! {
            div.field {
                label for="upload" { (self.word("portal-field-file")) }
                input #upload type="file" name="file" required;
                small { (formats) }
            }
        }
    }

    /// What a page says in place of a kept file that it no longer has.
    pub fn file_gone(&self) -> Fault {
        Fault {
            status: StatusCode::NOT_FOUND,
            ..Fault::at("upload", self.word("portal-file-gone"))
        }
    }

    /// Leads from the summary of errors to the [`Call::appeal_box`].
    pub fn offer_of_appeal(&self) -> Fault {
        Fault::at("appeal", self.word("portal-fault-appeal"))
    }

    /// What appears with a refusal that can be appealed.
    pub fn appeal_box(&self) -> Markup {
        let field = self.input("appeal").optional().long();
        html! {
            h2 { (self.word("portal-appeal-title")) }
            (field.with_hint(self.word("portal-appeal-hint")))
        }
    }

    /// The draft form of a page on which something can be turned down, with a reason.
    pub fn refusal_form(&self, button: &str, faults: &[Fault]) -> Markup {
        self.draft_form(html! {
            (self.input("reason").marked(faults))
            button.plain name="decision" value="return" { (self.word(button)) }
        })
    }

    pub fn error_summary(&self, faults: &[Fault]) -> Markup {
        html! {
            @if !faults.is_empty() {
                div.summary role="alert" tabindex="-1" autofocus {
                    h2 { (self.word("portal-problem")) }
                    ul {
                        @for Fault { field, message, .. } in faults {
                            li {
                                @if let Some(field) = field {
                                    a href={ "#" (field) } { (sentence(message)) }
                                } @else { (sentence(message)) }
                            }
                        }
                    }
                }
            }
        }
    }

    /// What the sender of a form can put right. Any other error stays one.
    pub fn fault_in(&self, error: Error) -> Result<Fault> {
        if matches!(error.failure(), Some(Failure::ReasonEmpty)) {
            return Ok(Fault::at("reason", self.word("portal-fault-reason")));
        }
        if matches!(error.refusal(), Some(Refusal::NoBlock { .. })) {
            return Ok(Fault::general(self.word("portal-fault-no-block")));
        }
        if !error.is_refusal() {
            return Err(error);
        }
        let (status, message) = self.visitor.explain(&error);
        let candidates = error.refusal().map(inputs_at_fault).unwrap_or_default();
        let field = candidates.iter().find(|name| self.typed.get(name).is_some());
        Ok(Fault { field: field.map(ToString::to_string), message, status })
    }

    pub fn confirm(&self, confirmation: Confirmation, faults: &[Fault]) -> Result<Response> {
        let Confirmation { act, subject, fields, details, back } = confirmation;
        let title = self.word(&format!("portal-act-{act}"));
        let form = self.draft_form(html! {
            @for field in fields { (field.marked(faults)) }
            (details)
            div.inline {
                button { (title) }
                (self.anchor(&back, self.word("portal-cancel")))
            }
        });
        let content = html! {
            p.lead {
                bdi { (subject) }
            }
            p { (self.word(&format!("portal-act-{act}-lead"))) }
            (form)
        };
        self.form_page(&title, faults, content)
    }

    pub fn password_link(&self, Invitation { account, secret }: &Invitation) -> Markup {
        let link = self.options().agency.password_link(secret);
        let lead = say!(self.lang(), "account-link", login = &account.login, hours = LINK_HOURS);
        html! {
            p { (lead) }
            p {
                a #password-link href=(link) { (link) }
            }
        }
    }
}

pub fn problem(message: &str) -> Markup {
    html! {
        p.problem { (sentence(message)) }
    }
}

pub fn paragraph(words: String) -> Markup {
    html! {
        p { (words) }
    }
}

pub fn returned_because(call: &Call, reason: &str) -> Markup {
    html! {
        p.problem {
            strong { (call.word("portal-agencys-reason")) ": " }
            (text(reason))
        }
    }
}
