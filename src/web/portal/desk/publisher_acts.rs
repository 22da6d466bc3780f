//! What a clerk does to a publisher, each after a confirmation.

use axum::extract::Path;
use axum::response::Response;
use maud::{Markup, html};
use serde::Deserialize;

use super::applications::group_field;
use super::recipient::{self, Handover, Recipient};
use crate::model::desk::{Block, Publisher};
use crate::model::error::{Refusal, Result};
use crate::model::text::{is_digits, positive};
use crate::report::publisher::side_by_side;
use crate::report::words::say;
use crate::service::{accounts, numbers, prefixes, publishers};
use crate::web::portal::call::Call;
use crate::web::portal::changes::differences_table;
use crate::web::portal::extract::Form;
use crate::web::portal::fault::Fault;
use crate::web::portal::forms::{Confirmation, paragraph, problem};
use crate::web::portal::typed::Line;

/// More would not be read on a page. A logbook lists any number of them.
const MOST_NUMBERS: u64 = 1000;

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Act {
    Allocate,
    Record,
    Assign,
    Account,
    Merge,
    Close,
    Reopen,
}

impl Act {
    pub fn id(self) -> &'static str {
        match self {
            Self::Allocate => "allocate",
            Self::Record => "record",
            Self::Assign => "assign",
            Self::Account => "account",
            Self::Merge => "merge",
            Self::Close => "close",
            Self::Reopen => "reopen",
        }
    }

    pub fn open_to(publisher: &Publisher) -> &'static [Self] {
        use Act::*;
        if publisher.closed {
            &[Account, Merge, Reopen]
        } else {
            &[Allocate, Record, Assign, Account, Merge, Close]
        }
    }
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Inputs {
    group: Line,
    titles: Line,
    prefix: Line,
    used_to: Line,
    count: Line,
    login: Line,
}

pub fn page(call: &mut Call, Path((id, act)): Path<(u64, Act)>) -> Result<Response> {
    ask(call, id, act, Markup::default(), &[])
}

fn ask(call: &Call, id: u64, act: Act, details: Markup, faults: &[Fault]) -> Result<Response> {
    let fields = match act {
        Act::Allocate => vec![group_field(call), call.input("titles").of_kind("number")],
        Act::Record => vec![call.input("prefix"), call.input("used_to").optional()],
        Act::Assign => vec![call.input("count").of_kind("number")],
        Act::Account => vec![call.input("login").with_hint(call.word("portal-login-hint"))],
        Act::Merge => vec![recipient::field(call), call.input("reason")],
        Act::Close => vec![call.input("reason")],
        Act::Reopen => vec![call.input("reason").optional()],
    };
    let publisher = publishers::show(&call.registry, call.actor(), id)?;
    let subject = [Some(publisher.name), publisher.city].into_iter().flatten();
    let subject = subject.collect::<Vec<_>>().join(", ");
    let back = format!("/portal/publishers/{id}");
    call.confirm(Confirmation { act: act.id(), subject, fields, details, back }, faults)
}

pub fn act(
    call: &mut Call,
    Path((id, act)): Path<(u64, Act)>,
    Form(inputs): Form<Inputs>,
    Form(handover): Form<Handover>,
) -> Result<Response> {
    let (actor, reason) = (call.actor(), &handover.reason);
    let done = |_| paragraph(call.word(&format!("portal-act-{}-done", act.id())));
    let given = |block: Block| {
        paragraph(say!(
            call.lang(),
            "portal-prefix-given",
            prefix = block.prefix.to_string(),
            size = call.lang().count(block.size)
        ))
    };
    let notice = match act {
        Act::Allocate => allocate(call, id, &inputs).map(given),
        Act::Record => record(call, id, &inputs).map(given),
        Act::Assign => match count_in(&inputs.count).filter(|&count| count <= MOST_NUMBERS) {
            Some(count) => assign(call, id, count),
            None => {
                let fault = Fault::at(
                    "count",
                    say!(call.lang(), "portal-fault-count", most = MOST_NUMBERS),
                );
                return ask(call, id, act, Markup::default(), &[fault]);
            }
        },
        Act::Account => accounts::add(&mut *call.writer()?, actor, &inputs.login, Some(id))
            .map(|it| call.password_link(&it)),
        Act::Merge => match handover.recipient(call)? {
            Recipient::Confirmed(into) => {
                publishers::merge(&mut *call.writer()?, actor, id, into, reason).map(done)
            }
            Recipient::Unconfirmed(details, faults) => {
                let details = html! {
                    (both_files(call, id, &handover)?)
                    (details)
                };
                return ask(call, id, act, details, &faults);
            }
        },
        Act::Close => {
            publishers::set_closed(&mut *call.writer()?, actor, id, true, Some(reason)).map(done)
        }
        Act::Reopen => {
            publishers::set_closed(&mut *call.writer()?, actor, id, false, reason.given()).map(done)
        }
    };
    match notice {
        Ok(notice) => call.done(&format!("/portal/publishers/{id}"), notice),
        Err(error) => ask(call, id, act, Markup::default(), &[call.fault_in(error)?]),
    }
}

/// A merger cannot be undone, and keeps only one value of each field.
fn both_files(call: &Call, id: u64, handover: &Handover) -> Result<Markup> {
    let Ok(kept) = recipient::named(call, &handover.publisher)? else {
        return Ok(Markup::default());
    };
    let double = publishers::show(&call.registry, call.actor(), id)?;
    let are_taxed_apart = double.tax_id.is_some() && kept.tax_id.is_some();
    let files = side_by_side(&double, &kept, call.lang());
    Ok(html! {
        (differences_table(call, files, ["portal-merged", "portal-remains"]))
        @if are_taxed_apart && double.id != kept.id { (problem(&call.word("portal-tax-ids-differ"))) }
    })
}

fn count_in(text: &str) -> Option<u64> {
    Some(text).filter(|it| is_digits(it)).and_then(positive).map(u64::from)
}

fn allocate(call: &Call, id: u64, Inputs { group, titles, .. }: &Inputs) -> Result<Block> {
    let titles =
        count_in(titles).ok_or_else(|| Refusal::TitlesInvalid { value: titles.0.clone() })?;
    prefixes::allocate_if_served(
        &mut *call.writer()?,
        call.actor(),
        id,
        group,
        titles,
        call.options(),
    )
}

fn record(call: &Call, id: u64, Inputs { prefix, used_to, .. }: &Inputs) -> Result<Block> {
    prefixes::add_if_served(
        &mut *call.writer()?,
        call.actor(),
        prefix,
        Some(id),
        used_to.given(),
        call.options(),
    )
}

fn assign(call: &Call, id: u64, count: u64) -> Result<Markup> {
    let given = numbers::assign(&mut *call.writer()?, call.actor(), id, count, None)?;
    Ok(html! {
        p { (call.word("portal-act-assign-done")) }
        ul.numbers {
            @for number in given {
                li { (number.hyphenated) }
            }
        }
    })
}
