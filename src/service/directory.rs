//! Who holds each prefix, each single number of a shared block, and each title that was bought.

use std::rc::Rc;

use super::access::{Actor, Right, ask};
use super::judging::records_of;
use crate::ledger::Records;
use crate::ledger::numbers::{self, Number};
use crate::model::desk::Publisher;
use crate::model::error::Result;
use crate::model::isbn::Ranges;
use crate::model::number::NumberState;
use crate::registry::Registry;

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Prefix,
    SharedBlock,
    SingleNumber,
}

pub struct Listed {
    pub kind: Kind,
    /// With its hyphens.
    pub number: String,
    pub publisher: Option<Rc<Publisher>>,
}

/// In the order of their numbers.
pub fn holders(registry: &Registry, actor: Actor, ranges: &Ranges) -> Result<Vec<Listed>> {
    ask(registry, actor, Right::Inspect, |snapshot| {
        let mut records = records_of(snapshot)?;
        let mut listed = Vec::new();
        let mut singles = snapshot.transferred_numbers()?;
        for prefix in snapshot.prefixes()? {
            let holder = super::prefixes::holder_of(snapshot, prefix)?;
            let kind = if holder.is_some() { Kind::Prefix } else { Kind::SharedBlock };
            let publisher = holder.map(|id| records.publisher(id)).transpose()?.flatten();
            listed.push(Listed { kind, number: prefix.to_string(), publisher });
            for window in numbers::windows(prefix).filter(|_| holder.is_none()) {
                let facts = records.number_facts(window)?.into_iter();
                let is_given = |state| !matches!(state, NumberState::Free | NumberState::Claimed);
                singles.extend(facts.filter(|it| is_given(numbers::state(it))).map(|it| it.isbn));
            }
        }
        singles.sort_unstable();
        singles.dedup();
        for isbn in singles {
            let publisher = Number::look_up(isbn, ranges, &mut records)?.holder;
            let block = records.prefixes().map(|it| it.around(isbn)).transpose()?.flatten();
            let of_prefix = block.as_ref().and_then(|it| it.holder.as_ref()).map(|it| it.id);
            if publisher.as_ref().is_some_and(|it| Some(it.id) != of_prefix) {
                let number =
                    block.map_or_else(|| ranges.display(isbn), |it| it.prefix.hyphenate(isbn));
                listed.push(Listed { kind: Kind::SingleNumber, number, publisher });
            }
        }
        listed.sort_by_cached_key(|entry| entry.number.replace('-', ""));
        Ok(listed)
    })
}
