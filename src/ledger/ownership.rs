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
        owner: match known_owner(&provenance, holding, records)? {
            Some(id) => records.publisher(id)?,
            None => named_owner(&product, records)?,
        },
        has_changed_hands: provenance.is_bought || !holding.former_holders().is_empty(),
        first_sender: provenance.first_sender.clone().unwrap_or_else(|| latest_sender.clone()),
        latest_sender,
        product,
        provenance,
        doubts,
    })
}

/// The publisher in the register whose book it is. Its `product` is parsed only if that is not at
/// hand and nothing else tells.
pub fn owner_of(
    entry: &Entry,
    product: Option<&Product>,
    holding: &Holding,
    records: &mut dyn Records,
) -> Result<Option<Rc<Publisher>>> {
    if let Some(id) = known_owner(&provenance_of(entry, records)?, holding, records)? {
        return records.publisher(id);
    }
    match product {
        Some(product) => named_owner(product, records),
        None => named_owner(&entry.version.parsed_product()?, records),
    }
}

fn named_owner(product: &Product, records: &mut dyn Records) -> Result<Option<Rc<Publisher>>> {
    product.publisher().map_or(Ok(None), |name| records.publisher_called(name))
}

/// By who sent or bought the book, or else by who holds its number.
fn known_owner(
    provenance: &Provenance,
    holding: &Holding,
    records: &mut dyn Records,
) -> Result<Option<u64>> {
    // A takeover of the prefix takes the books along, but not those that had been sold singly.
    let is_taken_over = |id: &u64| !provenance.is_bought && holding.former_holders().contains(id);
    // The owner may since have been merged into another.
    let stated = provenance.owner.map(|id| records.publisher(id)).transpose()?.flatten();
    Ok(stated.map(|owner| owner.id).filter(|id| !is_taken_over(id)).or(holding.holder()))
}

/// The publishers that a record with a number of this `holding` may name: its holder first.
pub fn holders(holding: &Holding, records: &mut dyn Records) -> Result<Vec<Rc<Publisher>>> {
    let ids = holding.holder().into_iter().chain(holding.former_holders().iter().copied());
    ids.filter_map(|id| records.publisher(id).transpose()).collect()
}
