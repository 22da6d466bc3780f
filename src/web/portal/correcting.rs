//! Corrects a registered book in the form for a title. Only the inputs that were changed count.

use axum::response::Response;

use super::call::Call;
use super::title_form::{Judgement, TitleForm};
use crate::intake::sheet::fields::{FIELDS, Style, cell_text};
use crate::model::column::Column;
use crate::model::error::Result;
use crate::model::registration::Registration;
use crate::report::template::{self, Question};
use crate::service::corrections::{self, Correction};

/// The book as the form showed it, which may not be as it is now.
fn shown_book(call: &Call) -> Result<Registration> {
    let version = call.raw("version").parse().ok();
    corrections::own_book(
        &call.registry,
        call.actor(),
        call.parsed()?,
        version,
        &call.options().ranges,
    )
}

fn as_registered(call: &Call, book: &Registration, column: Column) -> String {
    match column {
        Column::Isbn => call.options().ranges.display(book.isbn),
        _ => cell_text(&book.product, column, Style::Words(&call.lang())),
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
        if !is_asked && !column.slug().is_empty() && !as_registered(call, book, column).is_empty() {
            questions.push(Question::about(column, call.lang(), &call.options().policy));
        }
    }
    TitleForm { title: call.word("portal-correct-title"), questions, corrects: Some(book.version) }
}

/// An input that was not sent is as the book has it.
fn fill_in(call: &mut Call, form: &TitleForm, book: &Registration) {
    call.fields.retain(|(name, _)| *name != Column::Isbn.slug());
    let shown =
        form.questions.iter().map(|it| (it.column.slug(), as_registered(call, book, it.column)));
    let shown: Vec<_> = shown.collect();
    call.fields.extend(shown);
}

pub fn page(call: &mut Call) -> Result<Response> {
    call.fields.clear();
    let book = shown_book(call)?;
    let form = form_for(call, &book);
    fill_in(call, &form, &book);
    form.page(call, &Judgement::default())
}

pub fn send(call: &mut Call) -> Result<Response> {
    let book = shown_book(call)?;
    let form = form_for(call, &book);
    fill_in(call, &form, &book);
    let typed = form.questions.iter().map(|it| (it, call.field(&it.column.slug())));
    let changed = typed.filter(|(it, text)| *text != as_registered(call, &book, it.column));
    let cells: Vec<_> = changed.map(|(it, text)| (it.heading.clone(), text)).collect();
    if cells.is_empty() {
        return form.unchanged(call);
    }
    let upload = Correction::new(book.isbn, cells, call.options())?.into_upload()?;
    form.judge_and_submit(call, upload)
}
