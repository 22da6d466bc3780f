//! What a clerk does to a number, each after a confirmation.

use axum::extract::Path;
use axum::response::Response;
use maud::Markup;
use serde::Deserialize;

use super::recipient::{self, Handover, Recipient};
use crate::model::error::Result;
use crate::model::isbn::Isbn;
use crate::model::number::NumberState;
use crate::service::{numbers, retirement, titles};
use crate::web::portal::call::Call;
use crate::web::portal::extract::Form;
use crate::web::portal::fault::Fault;
use crate::web::portal::forms::{Confirmation, paragraph};

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Act {
    Retire,
    Reinstate,
    Transfer,
    Free,
}

impl Act {
    pub fn id(self) -> &'static str {
        match self {
            Self::Retire => "retire",
            Self::Reinstate => "reinstate",
            Self::Transfer => "transfer",
            Self::Free => "free",
        }
    }

    pub fn open_to(state: NumberState) -> &'static [Self] {
        match state {
            NumberState::Registered => &[Self::Transfer, Self::Retire],
            NumberState::Retired => &[Self::Reinstate],
            NumberState::Used => &[Self::Free, Self::Retire],
            NumberState::Reserved
            | NumberState::Free
            | NumberState::Claimed
            | NumberState::Unallocated => &[Self::Retire],
        }
    }
}

pub fn page(call: &mut Call, Path((isbn, act)): Path<(Isbn, Act)>) -> Result<Response> {
    ask(call, isbn, act, Markup::default(), &[])
}

fn ask(call: &Call, isbn: Isbn, act: Act, details: Markup, faults: &[Fault]) -> Result<Response> {
    let number = numbers::show(&call.registry, call.actor(), isbn, &call.options().ranges)?;
    let names = [Some(number.hyphenated), number.title, number.publisher_name];
    let subject = names.into_iter().flatten().collect::<Vec<_>>().join(" · ");
    let recipient = (act == Act::Transfer).then(|| recipient::field(call));
    let fields = recipient.into_iter().chain([call.input("reason")]).collect();
    let back = format!("/portal/numbers/{isbn}");
    call.confirm(Confirmation { act: act.id(), subject, fields, details, back }, faults)
}

pub fn act(
    call: &mut Call,
    Path((isbn, act)): Path<(Isbn, Act)>,
    Form(form): Form<Handover>,
) -> Result<Response> {
    let (actor, reason) = (call.actor(), &form.reason);
    let outcome = match act {
        Act::Retire => retirement::retire(&mut *call.writer()?, actor, isbn, reason).map(drop),
        Act::Reinstate => {
            retirement::reinstate(&mut *call.writer()?, actor, isbn, reason).map(drop)
        }
        Act::Free => {
            numbers::free(&mut *call.writer()?, actor, &[isbn], reason, &call.options().ranges)
                .map(drop)
        }
        Act::Transfer => match form.recipient(call)? {
            Recipient::Confirmed(buyer) => {
                titles::transfer(&mut *call.writer()?, actor, &[isbn], buyer, reason).map(drop)
            }
            Recipient::Unconfirmed(details, faults) => {
                return ask(call, isbn, act, details, &faults);
            }
        },
    };
    match outcome {
        Ok(()) => call.done(
            &format!("/portal/numbers/{isbn}"),
            paragraph(call.word(&format!("portal-act-{}-done", act.id()))),
        ),
        Err(error) => ask(call, isbn, act, Markup::default(), &[call.fault_in(error)?]),
    }
}
