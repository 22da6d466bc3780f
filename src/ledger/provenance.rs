//! The provenance of a version, which for one of format 1 has to be read from its history.

use super::store::Records;
use crate::model::entry::{Entry, Provenance, Status};
use crate::model::error::Result;
use crate::model::sender::Sender;

pub fn provenance_of(entry: &Entry, records: &mut dyn Records) -> Result<Provenance> {
    if let Some(provenance) = &entry.version.provenance {
        return Ok(provenance.clone());
    }
    let mut provenance = Provenance::default();
    let mut is_since_amendment = true;
    // From the latest version back to the first, so that what is written last is the earliest.
    let mut next = Some(entry.version_id);
    let mut replaced_on = None;
    while let Some(id) = next {
        let version = records.version(id)?;
        let circumstances = records.circumstances(id)?;
        if version.status == Status::Registered {
            let product = version.parsed_product()?;
            let was_out = replaced_on.is_some_and(|day| product.is_out(day));
            if is_since_amendment && was_out {
                provenance.baseline = Some(id);
            }
            is_since_amendment &= !circumstances.was_amended;
            provenance.owner = circumstances.publisher.or(provenance.owner);
            provenance.first_sender =
                Some(Sender::named(version.sender.as_deref()).or_publisher(product.publisher()));
        }
        replaced_on = circumstances.day;
        // A damaged chain must not lead in a circle.
        next = version.previous.filter(|&previous| previous < id);
    }
    Ok(provenance)
}
