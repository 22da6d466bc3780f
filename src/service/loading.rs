//! Loads an agency's existing publishers and prefixes, all or nothing.

use foldhash::HashSet;

use super::access::{Actor, Work};
use super::prefixes;
use super::publishers::{self, Particulars};
use crate::intake::sheet::PublisherRow;
use crate::model::desk::Publisher;
use crate::model::error::{Error, Refusal, Result};
use crate::model::isbn::Ranges;
use crate::registry::Registry;

#[derive(Debug)]
pub struct RowFault {
    pub row: u32,
    pub error: Error,
}

/// How many publishers and prefixes were added, or every row that stands in the way.
#[derive(Default)]
pub struct Loaded {
    pub publishers: usize,
    pub prefixes: usize,
    pub faults: Vec<RowFault>,
}

/// A publisher may have several rows, one for each of its prefixes.
pub fn load(
    registry: &mut Registry,
    actor: Actor,
    rows: &[PublisherRow],
    ranges: &Ranges,
) -> Result<Loaded> {
    let work = Work::begin(registry, actor)?;
    let mut added = HashSet::default();
    let mut loaded = Loaded::default();
    for row in rows {
        let publisher = loaded.unless_refused(row, load_publisher(&work, row, &added))?;
        added.extend(publisher);
        // The prefixes of a faulty row are still tried, so that one pass tells all.
        for prefix in &row.prefixes {
            loaded.unless_refused(row, prefixes::record(&work, prefix, publisher, ranges))?;
            loaded.prefixes += 1;
        }
    }
    if !loaded.faults.is_empty() {
        return Ok(Loaded { faults: loaded.faults, ..Loaded::default() });
    }
    loaded.publishers = added.len();
    work.commit("publisher load", loaded.publishers)?;
    Ok(loaded)
}

impl Loaded {
    /// Notes a refusal as the fault of its `row`. Any other error ends the load.
    fn unless_refused<T>(&mut self, row: &PublisherRow, result: Result<T>) -> Result<Option<T>> {
        match result {
            Err(error) if error.is_refusal() => {
                self.faults.push(RowFault { row: row.number, error });
                Ok(None)
            }
            other => other.map(Some),
        }
    }
}

fn load_publisher(work: &Work, row: &PublisherRow, added: &HashSet<u64>) -> Result<u64> {
    if row.is_broken {
        return Err(Refusal::RowMisaligned.into());
    }
    let cell = |text: &String| (!text.is_empty()).then(|| text.clone());
    let particulars = Particulars {
        name: cell(&row.name),
        country: cell(&row.country),
        address: cell(&row.address),
        contact: cell(&row.contact),
        isni: cell(&row.isni),
        ..Particulars::default()
    };
    let earlier = work.publisher_named(&row.name)?.filter(|earlier| added.contains(&earlier.id));
    let saved = publishers::save(work, earlier.clone().unwrap_or_default(), &particulars)?;
    if earlier.is_some_and(|earlier| contradicts(&saved, &earlier)) {
        return Err(Refusal::RowsDisagree { name: saved.name }.into());
    }
    Ok(saved.id)
}

fn contradicts(later: &Publisher, earlier: &Publisher) -> bool {
    let fields = |publisher: &Publisher| {
        let Publisher { country, address, contact, isni, .. } = publisher.clone();
        [country.map(|code| code.to_string()), address, contact, isni]
    };
    fields(earlier)
        .into_iter()
        .zip(fields(later))
        .any(|(earlier, later)| earlier.is_some() && earlier != later)
}
