//! Finds out whose book a record is about.

use std::rc::Rc;

use super::provenance::provenance_of;
use super::store::Records;
use crate::model::desk::Publisher;
use crate::model::doubt::Doubt;
use crate::model::entry::{Entry, Holding, Provenance};
use crate::model::error::Result;
use crate::model::product::Product;
use crate::model::sender::Sender;
use crate::rules::case::OnFile;

/// What the rules need to know of a registration that a record would change.
pub fn on_file(
    entry: &Entry,
    holding: &Holding,
    doubts: Vec<Doubt>,
    records: &mut dyn Records,
) -> Result<OnFile> {
    let product = entry.version.parsed_product()?;
    let mut provenance = provenance_of(entry, records)?;
    provenance.baseline = super::doubts::baseline(provenance.baseline, &doubts);
    let latest_sender =
        Sender::named(entry.version.sender.as_deref()).or_publisher(product.publisher());
    Ok(OnFile {
        first: provenance.baseline.map(|id| records.version(id)?.parsed_product()).transpose()?,
        owner: owner(&provenance, holding, &product, records)?,
        has_changed_hands: provenance.is_bought || !holding.former_holders().is_empty(),
        first_sender: provenance.first_sender.clone().unwrap_or_else(|| latest_sender.clone()),
        latest_sender,
        product,
        provenance,
        doubts,
    })
}

/// The publisher in the register whose book it is.
pub fn owner_of(
    entry: &Entry,
    product: &Product,
    holding: &Holding,
    records: &mut dyn Records,
) -> Result<Option<Rc<Publisher>>> {
    owner(&provenance_of(entry, records)?, holding, product, records)
}

fn owner(
    provenance: &Provenance,
    holding: &Holding,
    product: &Product,
    records: &mut dyn Records,
) -> Result<Option<Rc<Publisher>>> {
    // A takeover of the prefix takes the books along, but not those that had been sold singly.
    let is_taken_over = |id: &u64| !provenance.is_bought && holding.former_holders().contains(id);
    // The owner may since have been merged into another.
    let stated = provenance.owner.map(|id| records.publisher(id)).transpose()?.flatten();
    match (
        stated.map(|owner| owner.id).filter(|id| !is_taken_over(id)).or(holding.holder()),
        product.publisher(),
    ) {
        (Some(id), _) => records.publisher(id),
        (None, Some(name)) => records.publisher_called(name),
        (None, None) => Ok(None),
    }
}

/// The publishers that a record with a number of this `holding` may name: its holder first.
pub fn holders(holding: &Holding, records: &mut dyn Records) -> Result<Vec<Rc<Publisher>>> {
    let ids = holding.holder().into_iter().chain(holding.former_holders().iter().copied());
    ids.filter_map(|id| records.publisher(id).transpose()).collect()
}
