//! One title in a form. What is filled in becomes a row of the template, so that it is read and
//! judged as any sheet is.

use axum::response::Response;
use maud::{Markup, html};
use serde::Deserialize;

use super::call::Call;
use super::extract::Step;
use super::fault::Fault;
use super::forms::{Field, paragraph, problem, returned_because};
use super::judgement::{Judgement, remark, what_was_read};
use super::submissions::page_of;
use crate::model::column::Column;
use crate::model::draft::Syntax;
use crate::model::error::Result;
use crate::model::finding::Finding;
use crate::model::portal::{ApprovalStatus, Submission};
use crate::model::text::clip;
use crate::report::FindingText;
use crate::report::template::{self, Question};
use crate::service::Actor;
use crate::service::uploads::Upload;

/// Of a title, in the name of its submission.
const LONGEST_NAME: usize = 80;

/// In the draft of a returned submission, the clerk's reason.
pub const RETURNED_BECAUSE: &str = "returned-because";

/// What the form sends besides the book.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Controls {
    step: Step,
    /// Of the book that it was filled from.
    pub version: Option<u32>,
    /// Stands for the warnings that it showed.
    seen: Option<String>,
}

pub struct TitleForm {
    /// The publisher, or a clerk at work for it.
    pub actor: Actor,
    pub title: String,
    pub questions: Vec<Question>,
    /// The version of the book that it corrects. Its ISBN is then fixed.
    pub corrects: Option<u32>,
}

fn is_about(finding: &Finding, question: &Question) -> bool {
    finding.path.as_ref() == Some(&question.heading)
}

/// What a form's submission is called. The `detail` tells it from others of that title.
pub fn file_name(title: &str, detail: &str) -> String {
    format!("{} ({detail})", clip(title, LONGEST_NAME)).replace(['/', '\\'], " ")
}

fn label_of(question: &Question) -> &str {
    if question.column == Column::Isbn { "ISBN" } else { &question.heading }
}

fn is_lacking(call: &Call, question: &Question, judgement: &Judgement) -> bool {
    let is_needed = question.is_required && question.column != Column::Isbn;
    judgement.is_too_bare && is_needed && call.typed.line(&question.column.slug()).is_empty()
}

impl TitleForm {
    /// Submits the form's `sheet` if it passes and that was asked for, and otherwise shows the form again.
    pub fn judge_and_submit(
        &self,
        call: &Call,
        sheet: Upload,
        controls: &Controls,
    ) -> Result<Response> {
        let mut examined = call.examine(self.actor, sheet)?;
        let is_unchanged = examined.reports.iter().all(|it| it.log.summary.unchanged > 0);
        if examined.passes() && is_unchanged && self.corrects.is_some() {
            return self.unchanged(call);
        }
        let judgement = Judgement::of(&mut examined)?;
        if !examined.passes() || controls.step == Step::Check {
            return self.page(call, &judgement);
        }
        // A warning may say that a value was left out, or that the book has a number already.
        let has_unseen_warnings = !judgement.findings.is_empty()
            && controls.seen.as_ref().is_some_and(|seen| *seen != judgement.token());
        if has_unseen_warnings && self.corrects.is_none() {
            return self.page(call, &Judgement { is_held: true, ..judgement });
        }
        let Submission { id, status, appeal, preview, .. } =
            call.submit(self.actor, examined)?.submission;
        let is_at_the_counter = call.is_clerk() && appeal.is_none();
        if is_at_the_counter && status == ApprovalStatus::Pending {
            call.approve(id, preview.as_deref())?;
        }
        let done = if is_at_the_counter { "portal-registered" } else { "portal-sent" };
        call.done(&page_of(id), paragraph(call.word(done)))
    }

    pub fn unchanged(&self, call: &Call) -> Result<Response> {
        let problem = Some(call.word("portal-nothing-changed"));
        self.page(call, &Judgement { problem, ..Judgement::default() })
    }

    /// The form, with each finding beside its input.
    pub fn page(&self, call: &Call, judgement: &Judgement) -> Result<Response> {
        let is_general =
            |finding: &&Finding| !self.questions.iter().any(|it| is_about(finding, it));
        let inputs = html! {
            @if let Some(version) = self.corrects {
                input type="hidden" name="version" value=(version);
            }
            input type="hidden" name="seen" value=(judgement.token());
            @for question in &self.questions { (self.input(call, question, judgement)) }
            @if judgement.can_be_appealed || !call.typed.line("appeal").is_empty() {
                (call.appeal_box())
            }
            (self.buttons(call))
        };
        let content = html! {
            @if let Some(reason) = call.typed.get(RETURNED_BECAUSE) {
                (returned_because(call, reason))
            }
            @if judgement.is_held {
                div.summary.held role="alert" tabindex="-1" autofocus {
                    h2 { (call.word("portal-held")) }
                    @for finding in &judgement.findings { (remark(call, finding)) }
                }
            } @else {
                @for finding in judgement.findings.iter().filter(is_general) {
                    (remark(call, finding))
                }
            }
            @if let Some(product) = judgement.product.as_ref().filter(|_| !judgement.has_error()) {
                (what_was_read(call, product))
            }
            (call.draft_form(inputs))
        };
        call.form_page(&self.title, &self.faults(call, judgement), content)
    }

    fn buttons(&self, call: &Call) -> Markup {
        let send = call.word(if call.is_clerk() { "portal-register" } else { "portal-send" });
        html! {
            @if call.is_clerk() && self.corrects.is_some() {
                (call.input("reason"))
                button { (call.word("portal-act-amend")) }
            } @else {
                div.inline {
                    button.plain name="step" value="check" formnovalidate {
                        (call.word("portal-check"))
                    }
                    button name="step" value="send" { (send) }
                }
            }
        }
    }

    fn faults(&self, call: &Call, judgement: &Judgement) -> Vec<Fault> {
        let at = |question: &Question, message: &str| {
            Fault::at(
                &question.column.slug(),
                format!("{}: {message}", label_of(question).trim_end_matches([' ', '*'])),
            )
        };
        let errors = judgement.findings.iter().filter(|it| it.is_error()).map(|finding| {
            let message = FindingText::of(finding, call.presentation(), Syntax::Sheet).message;
            match self.questions.iter().find(|it| is_about(finding, it)) {
                Some(question) => at(question, &message),
                None => Fault::general(message),
            }
        });
        let lacking = self.questions.iter().filter(|it| is_lacking(call, it, judgement));
        let lacking = lacking.map(|question| at(question, &call.word("portal-fill-this")));
        let mut faults: Vec<_> =
            judgement.problem.clone().map(Fault::general).into_iter().collect();
        faults.extend(errors.chain(lacking));
        faults.extend(judgement.can_be_appealed.then(|| call.offer_of_appeal()));
        if faults.is_empty() && judgement.has_error() {
            faults.push(Fault::general(call.word("portal-see-fields")));
        }
        faults
    }

    fn input(&self, call: &Call, question: &Question, judgement: &Judgement) -> Field {
        let own: Vec<_> = judgement.findings.iter().filter(|it| is_about(it, question)).collect();
        let is_isbn = question.column == Column::Isbn;
        let is_correction = self.corrects.is_some();
        let name = question.column.slug();
        let value = call.typed.line(&name);
        let is_lacking = is_lacking(call, question, judgement);
        let lack = is_lacking.then(|| problem(&call.word("portal-fill-this")));
        Field {
            value,
            name,
            label: label_of(question).to_owned(),
            hint: if is_isbn {
                (!is_correction).then(|| call.word("portal-isbn-hint"))
            } else {
                question.advice.clone()
            },
            is_required: question.is_required && !is_isbn && !is_correction,
            is_fixed: is_isbn && is_correction,
            choices: template::choices(question.column, call.lang()),
            is_invalid: is_lacking || own.iter().any(|finding| finding.is_error()),
            remarks: own.iter().map(|finding| remark(call, finding)).chain(lack).collect(),
            ..Field::default()
        }
    }
}
