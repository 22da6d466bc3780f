//! How full a publisher's prefixes are, and what a clerk does with one.

use axum::extract::Path;
use axum::response::Response;
use maud::{Markup, html};
use serde::Deserialize;

use super::recipient::{self, Handover, Recipient};
use crate::model::desk::Block;
use crate::model::error::{Refusal, Result};
use crate::service::prefixes;
use crate::web::portal::call::Call;
use crate::web::portal::extract::Form;
use crate::web::portal::fault::Fault;
use crate::web::portal::forms::{Confirmation, paragraph};
use crate::web::portal::lists::cell;
use crate::web::portal::own_books;
use crate::web::portal::typed::Line;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Act {
    Transfer,
    Withdraw,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Paper {
    Logbook,
    Notice,
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct NewBlock {
    prefix: Line,
    used_to: Line,
}

const LINKS: [(&str, &str); 4] = [
    ("papers/logbook", "portal-logbook"),
    ("papers/notice", "portal-notice"),
    ("transfer", "portal-act-transfer-prefix"),
    ("withdraw", "portal-act-withdraw-prefix"),
];

pub fn table(call: &Call, blocks: Vec<Block>) -> Markup {
    let row = |Block { prefix, size, free, registered, shared, .. }: Block| {
        let name = html! {
            span.isbn { (prefix) }
        };
        let fullness = html! {
            meter value=(size - free) max=(size) aria-label=(call.word("field-full")) {}
        };
        let links =
            LINKS.map(|(path, id)| (format!("/portal/prefixes/{prefix}/{path}"), id.to_owned()));
        let [size, registered, free] =
            [size, registered, free].map(|it| cell(call.lang().count(it)));
        vec![
            name,
            size,
            registered,
            free,
            fullness,
            call.actions(links.into_iter().filter(|_| !shared)),
        ]
    };
    call.table(
        &["prefix", "size", "registered", "free", "full", ""],
        blocks.into_iter().map(row).collect(),
    )
}

pub fn shared(call: &mut Call) -> Result<Response> {
    shared_page(call, &[])
}

fn shared_page(call: &Call, faults: &[Fault]) -> Result<Response> {
    let form = call.draft_form(html! {
        (call.input("prefix").marked(faults))
        (call.input("used_to").optional().marked(faults))
        button { (call.word("portal-add-shared")) }
    });
    let content = html! {
        p.lead { (call.word("portal-shared-lead")) }
        (table(call, prefixes::shared(&call.registry, call.actor())?))
        h2 { (call.word("portal-add-shared")) }
        (form)
    };
    call.form_page(&call.word("portal-shared"), faults, content)
}

pub fn add_shared(call: &mut Call, Form(block): Form<NewBlock>) -> Result<Response> {
    let (prefix, used_to) = (&block.prefix, block.used_to.given());
    let added = prefixes::add_if_served(
        &mut *call.writer()?,
        call.actor(),
        prefix,
        None,
        used_to,
        call.options(),
    );
    match added {
        Ok(_) => call.done("/portal/prefixes", paragraph(call.word("portal-shared-added"))),
        Err(error) => shared_page(call, &[call.fault_in(error)?]),
    }
}

fn holder_of(call: &Call, prefix: &str) -> Result<(u64, String)> {
    let block = prefixes::show(&call.registry, call.actor(), prefix)?;
    Ok(block.publisher.zip(block.publisher_name).ok_or(Refusal::PageUnknown)?)
}

pub fn paper(call: &mut Call, Path((prefix, paper)): Path<(String, Paper)>) -> Result<Response> {
    let actor = call.actor_for(holder_of(call, &prefix)?.0)?;
    match paper {
        Paper::Logbook => own_books::logbook_for(call, actor, &prefix),
        Paper::Notice => own_books::notice_for(call, actor, &prefix),
    }
}

pub fn page(call: &mut Call, Path((prefix, act)): Path<(String, Act)>) -> Result<Response> {
    ask(call, &prefix, act, Markup::default(), &[])
}

fn ask(call: &Call, prefix: &str, act: Act, details: Markup, faults: &[Fault]) -> Result<Response> {
    let (id, name) = holder_of(call, prefix)?;
    let (act, field) = match act {
        Act::Transfer => ("transfer-prefix", recipient::field(call)),
        Act::Withdraw => ("withdraw-prefix", call.input("reason")),
    };
    let (subject, back) = (format!("{prefix} · {name}"), format!("/portal/publishers/{id}"));
    call.confirm(Confirmation { act, subject, fields: vec![field], details, back }, faults)
}

pub fn act(
    call: &mut Call,
    Path((prefix, act)): Path<(String, Act)>,
    Form(form): Form<Handover>,
) -> Result<Response> {
    let (holder, _) = holder_of(call, &prefix)?;
    let outcome = match act {
        Act::Withdraw => {
            prefixes::withdraw(&mut *call.writer()?, call.actor(), &prefix, &form.reason)
                .map(|_| (holder, "portal-act-withdraw-prefix-done"))
        }
        Act::Transfer => match form.recipient(call)? {
            Recipient::Confirmed(to) => {
                prefixes::transfer(&mut *call.writer()?, call.actor(), &prefix, to)
                    .map(|_| (to, "portal-act-transfer-prefix-done"))
            }
            Recipient::Unconfirmed(details, faults) => {
                return ask(call, &prefix, act, details, &faults);
            }
        },
    };
    match outcome {
        Ok((id, done)) => {
            call.done(&format!("/portal/publishers/{id}"), paragraph(call.word(done)))
        }
        Err(error) => ask(call, &prefix, act, Markup::default(), &[call.fault_in(error)?]),
    }
}
