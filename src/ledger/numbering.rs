//! Finds the number of a book that was sent without one.

use std::collections::BTreeSet;

use super::ownership::owner_of;
use super::prepared::IncomingRecord;
use super::store::Ledger;
use crate::model::entry::Status;
use crate::model::error::Result;
use crate::model::isbn::{Isbn, Ranges};
use crate::model::product::Product;

/// The number that this very book of `publisher` has already, so that a list which is sent again
/// takes no second ones.
pub fn known_number(
    incoming: &IncomingRecord,
    publisher: u64,
    ledger: &mut dyn Ledger,
    ranges: &Ranges,
) -> Result<Option<Isbn>> {
    let Some(fingerprint) = incoming.stored.fingerprint else { return Ok(None) };
    let mut after = None;
    while let Some(isbn) = ledger.next_with_fingerprint(fingerprint, after)? {
        after = Some(isbn);
        let Some(entry) = ledger.entry(isbn)?.filter(|it| it.version.status == Status::Registered)
        else {
            continue;
        };
        let on_file = entry.version.parsed_product()?;
        let holding = ledger.holding(isbn, ranges)?;
        let is_theirs = owner_of(&entry, &on_file, &holding, ledger)?
            .is_some_and(|owner| owner.id == publisher);
        if is_theirs && is_same_issue(&on_file, &incoming.product()?) {
            return Ok(Some(isbn));
        }
    }
    Ok(None)
}

/// A fingerprint does not tell one year's report from the next, nor two series' editions of a classic.
fn is_same_issue(one: &Product, other: &Product) -> bool {
    let year = |product: &Product| product.published().map(|date| date.year());
    year(one) == year(other) && one.series() == other.series() && one.imprint() == other.imprint()
}

/// Up to `count` free numbers, lowest first, but for those that the feed itself has `stated`.
pub fn fresh_numbers(
    publisher: u64,
    count: usize,
    stated: &BTreeSet<Isbn>,
    ledger: &mut dyn Ledger,
) -> Result<Vec<Isbn>> {
    let mut free = ledger.free_numbers(publisher, count + stated.len())?;
    free.retain(|isbn| !stated.contains(isbn));
    Ok(free)
}
