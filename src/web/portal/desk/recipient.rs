//! Names the publisher that an act hands something to. A slip there is hard to undo, so the clerk is
//! shown who was understood before anything is done.

use maud::{Markup, html};
use serde::Deserialize;

use crate::model::desk::Publisher;
use crate::model::error::Result;
use crate::report::words::say;
use crate::service::publishers;
use crate::web::portal::call::Call;
use crate::web::portal::fault::Fault;
use crate::web::portal::forms::Field;
use crate::web::portal::typed::Line;

/// The inputs of every act on a number or a prefix, and of a merger.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Handover {
    pub reason: Line,
    pub publisher: Line,
    /// The id of the publisher that was shown.
    understood: String,
}

pub enum Recipient {
    Confirmed(u64),
    /// The form must be shown again, with these details or these faults.
    Unconfirmed(Markup, Vec<Fault>),
}

pub fn field(call: &Call) -> Field {
    call.input("publisher").with_hint(call.word("portal-publisher-hint"))
}

pub fn named(call: &Call, text: &str) -> Result<Result<Publisher, Fault>> {
    let id = publishers::identify(&call.registry, call.actor(), text);
    match id.and_then(|id| publishers::show(&call.registry, call.actor(), id)) {
        Ok(publisher) => Ok(Ok(publisher)),
        Err(error) => Ok(Err(Fault::at("publisher", call.fault_in(error)?.message))),
    }
}

impl Handover {
    pub fn recipient(&self, call: &Call) -> Result<Recipient> {
        let publisher = match named(call, &self.publisher)? {
            Ok(publisher) if publisher.id.to_string() == self.understood => {
                return Ok(Recipient::Confirmed(publisher.id));
            }
            Ok(publisher) => publisher,
            Err(fault) => return Ok(Recipient::Unconfirmed(Markup::default(), vec![fault])),
        };
        let question = say!(call.lang(), "portal-is-recipient", publisher = publisher.label());
        let details = html! {
            input type="hidden" name="understood" value=(publisher.id);
            p.note role="status" tabindex="-1" autofocus { (question) }
        };
        Ok(Recipient::Unconfirmed(details, Vec::new()))
    }
}
