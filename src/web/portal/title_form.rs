//! One title in a form. What is filled in becomes a row of the template, so that it is read and
//! judged as any sheet is.

use std::io::{self, Seek};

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
use crate::service::holdings;
use crate::service::submissions::{Examined, Upload};

/// What a form was judged to say.
#[derive(Default)]
pub struct Judgement {
    pub findings: Vec<Finding>,
    pub product: Option<Product>,
}

impl Judgement {
    pub fn of(examined: &mut Examined) -> Result<Self> {
        let mut judgement = Self::default();
        for report in &mut examined.reports {
            judgement.findings.append(&mut report.findings.clone());
            report.for_each_understood(|mut record, product| {
                judgement.findings.append(&mut record.findings);
                judgement.product = product;
                Ok(())
            })?;
        }
        Ok(judgement)
    }
}

/// The form's fields as a sheet of one book.
pub fn as_sheet(call: &Call) -> Result<Upload> {
    let questions = template::questions(call.lang());
    let mut sheet = csv::Writer::from_writer(tempfile::tempfile()?);
    sheet.write_record(questions.iter().map(|it| &it.heading)).map_err(io::Error::from)?;
    sheet
        .write_record(questions.iter().map(|it| call.field(&it.column.slug())))
        .map_err(io::Error::from)?;
    let mut file = sheet.into_inner().map_err(|error| error.into_error())?;
    file.rewind()?;
    Ok(Upload { name: format!("{}.csv", call.word("portal-form-file")), file, assign: true })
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

/// The form, with each finding beside its field. The ISBN of a book that is being corrected is fixed.
pub fn form(
    call: &Call,
    title: &str,
    judgement: &Judgement,
    is_correction: bool,
) -> Result<Response> {
    let Judgement { findings, product } = judgement;
    let questions = template::questions(call.lang());
    let is_about =
        |finding: &Finding, question: &Question| finding.path.as_ref() == Some(&question.heading);
    // A row with next to nothing in it is not taken for a book, and so has no findings of its own.
    let is_too_bare = product.is_none() && !call.raw("step").is_empty() && !any_error(findings);
    let findings = if is_too_bare { &[] } else { &findings[..] };
    let field = |question: &Question| {
        let own: Vec<_> = findings.iter().filter(|finding| is_about(finding, question)).collect();
        let is_isbn = question.column == Column::Isbn;
        let name = question.column.slug();
        let is_lacking =
            is_too_bare && question.is_required && !is_isbn && call.field(&name).is_empty();
        let lack = problem(is_lacking.then(|| call.word("portal-fill-this")));
        Field {
            value: call.field(&name),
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
    };
    let has_error = is_too_bare || any_error(findings);
    let read = product.iter().flat_map(|product| {
        understood::labels(call.lang()).into_iter().zip(understood::cells(product, call.lang()))
    });
    call.page_with(
        if has_error { StatusCode::UNPROCESSABLE_ENTITY } else { StatusCode::OK },
        title,
        html! {
            (problem(has_error.then(|| call.word("portal-see-fields"))))
            @for finding in {
                findings
                    .iter()
                    .filter(|finding| !questions.iter().any(|it| is_about(finding, it)))
            } { (remark(call, finding)) }
            @if product.is_some() && !has_error {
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
            ({
                call.form(
                    html! {
                        @ for question in & questions { (field(question)) } div.inline {
                        button.plain name = "step" value = "check" formnovalidate { (call
                        .word("portal-check")) } button name = "step" value = "send" {
                        (call.word("portal-send")) } }
                    },
                )
            })
        },
    )
}

/// Submits what has passed, if that was asked for, and otherwise shows the form again.
pub fn finish(
    call: &Call,
    title: &str,
    examined: Examined,
    judgement: &Judgement,
    is_correction: bool,
) -> Result<Response> {
    if examined.passes() && call.raw("step") == "send" {
        return call
            .go_to(&format!("/portal/submissions/{}", call.submit(examined)?.submission.id));
    }
    form(call, title, judgement, is_correction)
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
    form(call, &call.word("portal-new-title"), &Judgement::default(), false)
}

pub fn send(call: &mut Call) -> Result<Response> {
    let mut examined = call.examine(as_sheet(call)?)?;
    let judgement = Judgement::of(&mut examined)?;
    finish(call, &call.word("portal-new-title"), examined, &judgement, false)
}
