//! Corrects a registered book in the form for a title. Only the inputs that were changed count.

use axum::extract::Path;
use axum::response::Response;

use super::call::Call;
use super::extract::Form;
use super::judgement::Judgement;
use super::title_form::{Controls, TitleForm, file_name};
use crate::intake::sheet::fields::{FIELDS, Style, cell_text};
use crate::model::column::Column;
use crate::model::error::Result;
use crate::model::isbn::Isbn;
use crate::model::registration::Registration;
use crate::report::template::{self, Question};
use crate::report::words::Lang;
use crate::service::corrections::{self, Correction};
use crate::service::uploads::Upload;

/// The form, and the book as the form first showed it, which may not be as it is now.
fn open(call: &mut Call, isbn: Isbn, version: Option<u32>) -> Result<(TitleForm, Registration)> {
    let book =
        corrections::own_book(&call.registry, call.actor(), isbn, version, &call.options().ranges)?;
    Ok((filled_form(call, &book), book))
}

fn as_registered(call: &Call, book: &Registration, column: Column, lang: Lang) -> String {
    match column {
        Column::Isbn => call.options().ranges.display(book.isbn),
        _ => cell_text(&book.product, column, Style::Words(&lang)),
    }
}

/// The template's inputs, and one for each other role and field that the book has.
fn form_for(call: &Call, book: &Registration) -> TitleForm {
    let mut questions = template::questions(call.lang(), &call.options().policy);
    let description = &book.product.description;
    let roles = description.contributors.iter().flat_map(|it| it.roles.iter().copied());
    // The form's own input names a single file format.
    let is_shown = |&column: &Column| {
        column != Column::FileFormat || description.form.file_formats().count() > 1
    };
    let fields = FIELDS.iter().map(|field| field.columns[0]).filter(is_shown);
    for column in roles.map(Column::Contributor).chain(fields) {
        let is_asked = questions.iter().any(|question| question.column == column);
        if !is_asked
            && !column.slug().is_empty()
            && !as_registered(call, book, column, call.lang()).is_empty()
        {
            questions.push(Question::about(column, call.lang(), &call.options().policy));
        }
    }
    TitleForm {
        actor: call.actor(),
        title: call.word("portal-correct-title"),
        questions,
        corrects: Some(book.version),
    }
}

/// An input that was not sent is as the book has it.
pub fn filled_form(call: &mut Call, book: &Registration) -> TitleForm {
    let form = form_for(call, book);
    call.typed.0.retain(|(name, _)| *name != Column::Isbn.slug());
    let shown =
        |it: &Question| (it.column.slug(), as_registered(call, book, it.column, call.lang()));
    let shown: Vec<_> = form.questions.iter().map(shown).collect();
    call.propose(shown);
    form
}

/// Each changed input under its heading. The form may have been filled in another language.
pub fn changed_cells(call: &Call, form: &TitleForm, book: &Registration) -> Vec<(String, String)> {
    let typed = form.questions.iter().map(|it| (it, call.typed.line(&it.column.slug())));
    let changed = typed.filter(|(it, text)| {
        Lang::all().all(|lang| *text != as_registered(call, book, it.column, lang))
    });
    changed.map(|(it, text)| (it.heading.clone(), text)).collect()
}

pub fn page(
    call: &mut Call,
    Path(isbn): Path<Isbn>,
    Form(controls): Form<Controls>,
) -> Result<Response> {
    open(call, isbn, controls.version)?.0.page(call, &Judgement::default())
}

pub fn send(
    call: &mut Call,
    Path(isbn): Path<Isbn>,
    Form(controls): Form<Controls>,
) -> Result<Response> {
    let (form, book) = open(call, isbn, controls.version)?;
    let cells = changed_cells(call, &form, &book);
    if cells.is_empty() {
        return form.unchanged(call);
    }
    let upload = Correction::new(book.isbn, cells, call.options())?.into_upload()?;
    let name = file_name(&book.title().unwrap_or_default(), &call.options().ranges.display(isbn));
    form.judge_and_submit(call, Upload { name, ..upload }, &controls)
}
