//! Corrects a registered book in the form for a title. Only the fields that were changed count, so
//! that what the form cannot show stays as it is registered.

use axum::response::Response;

use super::call::Call;
use super::title_form::{self, Judgement};
use crate::export::onix::Message;
use crate::intake::sheet::fields::{Style, cell_text};
use crate::model::codes::Sent;
use crate::model::column::Column;
use crate::model::error::{Refusal, Result};
use crate::model::finding::{Finding, any_error};
use crate::model::registration::Registration;
use crate::model::sender::Sender;
use crate::report::template;
use crate::service::holdings;
use crate::service::submissions::Upload;

fn own_book(call: &Call) -> Result<Registration> {
    let isbn = call.parsed()?;
    let book = holdings::number(&call.registry, call.actor(), isbn, &call.options().ranges)?.book;
    Ok(book.filter(|book| !book.is_retired()).ok_or(Refusal::NotRegistered { isbn })?)
}

fn as_registered(call: &Call, book: &Registration, column: Column) -> String {
    match column {
        Column::Isbn => call.options().ranges.display(book.isbn),
        _ => cell_text(&book.product, column, Style::Words(&call.lang())),
    }
}

pub fn page(call: &mut Call) -> Result<Response> {
    let book = own_book(call)?;
    let columns = template::questions(call.lang()).into_iter().map(|question| question.column);
    call.fields =
        columns.map(|column| (column.slug(), as_registered(call, &book, column))).collect();
    title_form::form(call, &call.word("portal-correct-title"), &Judgement::default(), true)
}

pub fn send(call: &mut Call) -> Result<Response> {
    let title = call.word("portal-correct-title");
    let mut book = own_book(call)?;
    call.fields.insert(0, (Column::Isbn.slug(), as_registered(call, &book, Column::Isbn)));
    let mut changed = template::questions(call.lang());
    changed.retain(|it| call.field(&it.column.slug()) != as_registered(call, &book, it.column));

    let mut typed = Judgement::of(&mut call.examine(title_form::as_sheet(call)?)?)?;
    typed
        .findings
        .retain(|finding| changed.iter().any(|it| finding.path.as_ref() == Some(&it.heading)));
    let Some(product) = typed.product.as_ref().filter(|_| !any_error(&typed.findings)) else {
        return title_form::form(call, &title, &typed, true);
    };
    changed.iter().for_each(|question| book.product.take_column(question.column, product));

    let mut examined = call.examine(as_onix(call, &book)?)?;
    let mut whole = Judgement::of(&mut examined)?;
    let is_news = |finding: &Finding| typed.findings.iter().all(|said| said.rule != finding.rule);
    whole.findings.retain(is_news);
    whole.findings.extend(typed.findings);
    title_form::finish(call, &title, examined, &whole, true)
}

fn as_onix(call: &Call, book: &Registration) -> Result<Upload> {
    let mut file = tempfile::tempfile()?;
    let sender =
        Sender::named(call.account.as_ref().and_then(|account| account.publisher_name.as_deref()));
    let mut message =
        Message::start(&mut file, &sender, Sent::at(call.options().now().timestamp()))?;
    message.registration(book)?;
    message.end()?;
    Ok(Upload { name: format!("{}.xml", book.isbn), file, assign: false })
}
