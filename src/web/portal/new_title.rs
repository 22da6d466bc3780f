//! A new book in the form for a title, from its publisher or at the agency's counter.

use axum::extract::Path;
use axum::response::Response;

use super::call::Call;
use super::extract::Form;
use super::judgement::Judgement;
use super::title_form::{Controls, TitleForm, file_name};
use crate::model::column::Column;
use crate::model::error::Result;
use crate::report::template;
use crate::service::corrections::sheet_of;
use crate::service::uploads::Upload;
use crate::service::{Actor, holdings, publishers};

pub fn page(call: &mut Call) -> Result<Response> {
    new_form(call, call.actor())
}

pub fn send(call: &mut Call, Form(controls): Form<Controls>) -> Result<Response> {
    send_as(call, call.actor(), &controls)
}

pub fn counter_page(call: &mut Call, Path(publisher): Path<u64>) -> Result<Response> {
    new_form(call, call.actor_for(publisher)?)
}

pub fn send_at_counter(
    call: &mut Call,
    Path(publisher): Path<u64>,
    Form(controls): Form<Controls>,
) -> Result<Response> {
    send_as(call, call.actor_for(publisher)?, &controls)
}

fn new_form(call: &mut Call, actor: Actor) -> Result<Response> {
    let publisher = holdings::of(&call.registry, actor)?.publisher;
    let country = publisher.country.map(|code| call.lang().country_name(code)).unwrap_or_default();
    let known = [
        (Column::Imprint, publisher.name.clone()),
        (Column::Publisher, publisher.name),
        (Column::Country, country),
    ];
    call.propose(known.map(|(column, value)| (column.slug(), value)));
    form_for(call, actor)?.page(call, &Judgement::default())
}

fn send_as(call: &Call, actor: Actor, controls: &Controls) -> Result<Response> {
    let form = form_for(call, actor)?;
    let (headings, values): (Vec<_>, Vec<_>) = form
        .questions
        .iter()
        .map(|it| (it.heading.clone(), call.typed.line(&it.column.slug())))
        .unzip();
    let [title, book_form] = [Column::Title, Column::Form].map(|it| call.typed.line(&it.slug()));
    let sheet = sheet_of(file_name(&title, &book_form), &headings, &values)?;
    form.judge_and_submit(call, Upload { assign: true, ..sheet }, controls)
}

fn form_for(call: &Call, actor: Actor) -> Result<TitleForm> {
    let questions = template::questions(call.lang(), &call.options().policy);
    let mut title = call.word("portal-new-title");
    if let Actor::ClerkFor { publisher, .. } = actor {
        title = format!("{title} · {}", publishers::show(&call.registry, actor, publisher)?.name);
    }
    Ok(TitleForm { actor, title, questions, corrects: None })
}
