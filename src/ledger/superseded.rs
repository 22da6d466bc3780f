//! The earlier versions of a number that a feed, if it is one sent again, will repeat.

use std::hash::BuildHasher;

use foldhash::HashMap;

use super::prepared::IncomingRecord;
use super::store::Records;
use crate::model::entry::{Entry, Version};
use crate::model::error::Result;
use crate::model::feed::Notification;

/// A history of this many versions is read once for a feed, and not for each record.
const WORTH_KEEPING: usize = 8;

/// The versions that the batch of a number's current version wrote before it.
#[derive(Default)]
pub struct Superseded {
    /// Newest first.
    ids: Vec<i64>,
    /// The same, by the hash of each one's product.
    by_product: HashMap<u64, i64>,
    /// The index of the one that was last repeated. A feed sent again goes on from there.
    last_repeated: usize,
    /// The version that the batch found.
    before_batch: Option<Version>,
}

fn hash_of(product: &str) -> u64 {
    foldhash::quality::FixedState::default().hash_one(product)
}

impl Superseded {
    pub fn read(entry: &Entry, records: &mut dyn Records) -> Result<Self> {
        let mut found = Self::default();
        let mut previous = entry.version.previous;
        while let Some(id) = previous {
            let version = records.version(id)?;
            if version.batch != entry.version.batch {
                found.before_batch = Some(version);
                break;
            }
            found.ids.push(id);
            found.by_product.extend(version.product.map(|product| (hash_of(&product), id)));
            previous = version.previous;
        }
        Ok(found)
    }

    pub fn is_worth_keeping(&self) -> bool {
        self.ids.len() >= WORTH_KEEPING
    }

    /// `current` is the version that followed them all.
    pub fn is_repeated_by(
        &mut self,
        incoming: &IncomingRecord,
        current: &Version,
        records: &mut dyn Records,
    ) -> Result<bool> {
        if self.ids.is_empty() {
            return Ok(false);
        }
        let mut repeats = |id| incoming.would_give(records.version(id)?.product.as_deref());
        if incoming.notification() != Notification::UpdateBlocks {
            let json = if incoming.may_keep_some_of(current.product.as_deref()) {
                serde_json::to_string(&incoming.applied_to(&current.parsed_product()?)?)?.into()
            } else {
                incoming.stored.product.json()?
            };
            return self.by_product.get(&hash_of(&json)).map_or(Ok(false), |&id| repeats(id));
        }
        let newer = (0..self.last_repeated).rev();
        let older = (self.last_repeated..self.ids.len()).rev();
        for index in newer.chain(older) {
            if repeats(self.ids[index])? {
                self.last_repeated = index;
                return Ok(true);
            }
        }
        Ok(false)
    }

    pub fn began_with(&self, incoming: &IncomingRecord) -> Result<bool> {
        self.before_batch
            .as_ref()
            .map_or(Ok(false), |version| incoming.would_give(version.product.as_deref()))
    }
}
