//! Loads an agency's existing publishers and prefixes, all or nothing.

use foldhash::HashSet;
use rusqlite::Connection;

use super::{Particulars, Publisher, prefixes, publishers};
use crate::intake::sheet::PublisherRow;
use crate::model::error::{Error, Refusal, Result};
use crate::model::isbn::Ranges;
use crate::registry::Registry;

#[derive(Debug)]
pub struct RowFault {
    pub row: u32,
    pub error: Error,
}

/// How many publishers and prefixes were added, or every row that stands in the way.
pub type Loaded = Result<(usize, usize), Vec<RowFault>>;

impl Registry {
    /// A publisher may have several rows, one for each of its prefixes.
    pub(crate) fn load_publishers(
        &mut self,
        rows: &[PublisherRow],
        ranges: &Ranges,
    ) -> Result<Loaded> {
        let transaction = self.write()?;
        let (mut added, mut prefix_count, mut faults) = (HashSet::default(), 0, Vec::new());
        for row in rows {
            let mut note = |result: Result<u64>| match result {
                Err(error) if error.is_refusal() => {
                    faults.push(RowFault { row: row.number, error });
                    Ok(None)
                }
                other => other.map(Some),
            };
            let publisher = note(load_publisher(&transaction, row, &added))?;
            added.extend(publisher);
            // The prefixes of a faulty row are still tried, so that one pass tells all.
            for prefix in &row.prefixes {
                prefix_count +=
                    note(prefixes::add(&transaction, prefix, publisher, ranges).map(|_| 1))?
                        .unwrap_or(0) as usize;
            }
        }
        if !faults.is_empty() {
            return Ok(Err(faults));
        }
        transaction.commit()?;
        Ok(Ok((added.len(), prefix_count)))
    }
}

fn load_publisher(
    connection: &Connection,
    row: &PublisherRow,
    added: &HashSet<u64>,
) -> Result<u64> {
    if row.is_broken {
        return Err(Refusal::RowMisaligned.into());
    }
    let [name, country, address, contact, isni] =
        row.fields.clone().map(|text| Some(text).filter(|text| !text.is_empty()));
    let earlier = publishers::named(connection, name.as_deref().unwrap_or_default())?
        .filter(|earlier| added.contains(&earlier.id));
    let saved = publishers::save(
        connection,
        earlier.clone().unwrap_or_default(),
        &Particulars { name, country, address, contact, isni },
    )?;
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
