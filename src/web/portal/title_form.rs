//! One title in a form. What is filled in becomes a row of the template, so that it is read and
//! judged as any sheet is.

use axum::http::StatusCode;
use axum::response::Response;
use maud::{Markup, html};

use super::call::Call;
use super::forms::{Field, problem};
use crate::model::column::Column;
use crate::model::draft::Syntax;
use crate::model::error::Result;
use crate::model::finding::{Finding, any_error};
use crate::model::product::Product;
use crate::report::template::{self, Question};
use crate::report::{FindingText, change_cells, understood};
use crate::service::corrections::sheet_of;
use crate::service::holdings;
use crate::service::uploads::{Examined, Upload};

pub struct TitleForm {
    pub title: String,
    pub questions: Vec<Question>,
    /// The version of the book that it corrects. Its ISBN is then fixed.
    pub corrects: Option<u32>,
}

/// What a form was judged to say.
#[derive(Default)]
pub struct Judgement {
    pub findings: Vec<Finding>,
    /// The book as it would be.
    pub product: Option<Product>,
    /// What is wrong with the form as a whole.
    pub problem: Option<String>,
    /// A row with next to nothing in it is not taken for a book, and so has no findings of its own.
    pub is_too_bare: bool,
    pub can_be_appealed: bool,
}

impl Judgement {
    fn of(examined: &mut Examined) -> Result<Self> {
        let mut judgement = Self { can_be_appealed: examined.can_be_appealed(), ..Self::default() };
        for report in &mut examined.reports {
            judgement.findings.append(&mut report.findings.clone());
            report.for_each_understood(|mut record, product| {
                judgement.findings.append(&mut record.findings);
                judgement.product = product;
                Ok(())
            })?;
            let changed = report.log.changes.iter().flat_map(|list| &list.changes).next();
            judgement.product = changed.and_then(|it| it.new.clone()).or(judgement.product);
        }
        judgement.is_too_bare = judgement.product.is_none() && !any_error(&judgement.findings);
        if judgement.is_too_bare {
            judgement.findings.clear();
        }
        Ok(judgement)
    }

    fn has_error(&self) -> bool {
        self.is_too_bare || any_error(&self.findings)
    }
}

fn remark(call: &Call, finding: &Finding) -> Markup {
    let FindingText { message, mend } =
        FindingText::of(finding, call.presentation(), Syntax::Sheet);
    let changes =
        finding.changes.iter().map(|change| change_cells(change, call.lang(), Syntax::Sheet));
    html! {
        p class=(if finding.is_error() { "problem" } else { "note" }) {
            (message)
            @for [field, old, new] in changes { " (" (field) ": " (old) " → " (new) ")" }
            ". "
            strong { (mend) }
        }
    }
}

fn is_about(finding: &Finding, question: &Question) -> bool {
    finding.path.as_ref() == Some(&question.heading)
}

impl TitleForm {
    fn for_new_book(call: &Call) -> Self {
        let questions = template::questions(call.lang(), &call.options().policy);
        Self { title: call.word("portal-new-title"), questions, corrects: None }
    }

    /// Submits the form's `sheet` if it passes and that was asked for, and otherwise shows the form again.
    pub fn judge_and_submit(&self, call: &Call, sheet: Upload) -> Result<Response> {
        let mut examined = call.examine(sheet)?;
        if examined.passes()
            && examined.reports.iter().all(|it| it.log.summary.unchanged > 0)
            && self.corrects.is_some()
        {
            return self.unchanged(call);
        }
        if examined.passes() && call.raw("step") == "send" {
            let id = call.submit(examined)?.submission.id;
            return call.go_to(&format!("/portal/submissions/{id}"));
        }
        self.page(call, &Judgement::of(&mut examined)?)
    }

    pub fn unchanged(&self, call: &Call) -> Result<Response> {
        let problem = Some(call.word("portal-nothing-changed"));
        self.page(call, &Judgement { problem, ..Judgement::default() })
    }

    /// The form, with each finding beside its input.
    pub fn page(&self, call: &Call, judgement: &Judgement) -> Result<Response> {
        let has_error = judgement.has_error();
        let summary =
            judgement.problem.clone().or(has_error.then(|| call.word("portal-see-fields")));
        let is_general =
            |finding: &&Finding| !self.questions.iter().any(|it| is_about(finding, it));
        let status =
            if summary.is_some() { StatusCode::UNPROCESSABLE_ENTITY } else { StatusCode::OK };
        let inputs = html! {
            @if let Some(version) = self.corrects {
                input type="hidden" name="version" value=(version);
            }
            @for question in &self.questions { (self.input(call, question, judgement)) }
            @if judgement.can_be_appealed || !call.field("appeal").is_empty() { (call.appeal_box()) }
            div.inline {
                button.plain name="step" value="check" formnovalidate { (call.word("portal-check")) }
                button name="step" value="send" { (call.word("portal-send")) }
            }
        };
        let content = html! {
            (problem(summary))
            @for finding in judgement.findings.iter().filter(is_general) { (remark(call, finding)) }
            @if let Some(product) = judgement.product.as_ref().filter(|_| !has_error) {
                (what_was_read(call, product))
            }
            (call.form(inputs))
        };
        call.page_with(status, &self.title, content)
    }

    fn input(&self, call: &Call, question: &Question, judgement: &Judgement) -> Field {
        let own: Vec<_> = judgement.findings.iter().filter(|it| is_about(it, question)).collect();
        let is_isbn = question.column == Column::Isbn;
        let is_correction = self.corrects.is_some();
        let name = question.column.slug();
        let value = call.field(&name);
        let is_lacking =
            judgement.is_too_bare && question.is_required && !is_isbn && value.is_empty();
        let lack = problem(is_lacking.then(|| call.word("portal-fill-this")));
        Field {
            value,
            name,
            label: if is_isbn { "ISBN".to_owned() } else { question.heading.clone() },
            hint: if is_isbn {
                (!is_correction).then(|| call.word("portal-isbn-hint"))
            } else {
                question.advice.clone()
            },
            is_required: question.is_required && !is_isbn && !is_correction,
            is_fixed: is_isbn && is_correction,
            choices: template::choices(question.column, call.lang()),
            is_invalid: is_lacking || own.iter().any(|finding| finding.is_error()),
            remarks: own.iter().map(|finding| remark(call, finding)).chain([lack]).collect(),
            ..Field::default()
        }
    }
}

fn what_was_read(call: &Call, product: &Product) -> Markup {
    let read =
        understood::labels(call.lang()).into_iter().zip(understood::cells(product, call.lang()));
    html! {
        h2 { (call.word("understood")) }
        dl.facts {
            @for (label, lines) in read.filter(|(_, lines)| !lines.is_empty()) {
                dt { (label) }
                @for line in lines {
                    dd { (line) }
                }
            }
        }
    }
}

pub fn page(call: &mut Call) -> Result<Response> {
    let publisher = holdings::of(&call.registry, call.actor())?.publisher;
    let country = publisher.country.map(|code| call.lang().country_name(code)).unwrap_or_default();
    let known = [
        (Column::Imprint, publisher.name.clone()),
        (Column::Publisher, publisher.name),
        (Column::Country, country),
    ];
    call.fields = known.map(|(column, value)| (column.slug(), value)).into();
    TitleForm::for_new_book(call).page(call, &Judgement::default())
}

pub fn send(call: &mut Call) -> Result<Response> {
    let form = TitleForm::for_new_book(call);
    let (headings, values): (Vec<_>, Vec<_>) =
        form.questions.iter().map(|it| (it.heading.clone(), call.field(&it.column.slug()))).unzip();
    let sheet = sheet_of(format!("{}.csv", call.word("portal-form-file")), &headings, &values)?;
    form.judge_and_submit(call, Upload { assign: true, ..sheet })
}
