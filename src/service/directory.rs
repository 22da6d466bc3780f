//! Who holds each prefix, and each single number of a shared block.

use std::rc::Rc;

use super::access::{Actor, Right, ask};
use super::judging::RegistryRecords;
use crate::ledger::Records;
use crate::model::desk::Publisher;
use crate::model::error::Result;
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
pub fn holders(registry: &Registry, actor: Actor) -> Result<Vec<Listed>> {
    ask(registry, actor, Right::Inspect, |snapshot| {
        let mut records = RegistryRecords::new(snapshot, None)?;
        let mut listed = Vec::new();
        for prefix in snapshot.prefixes()? {
            let number = prefix.to_string();
            if let Some(id) = snapshot.block(prefix)?.publisher {
                listed.push(Listed {
                    kind: Kind::Prefix,
                    number,
                    publisher: records.publisher(id)?,
                });
                continue;
            }
            listed.push(Listed { kind: Kind::SharedBlock, number, publisher: None });
            for (isbn, id) in snapshot.reservations_in(prefix)? {
                listed.push(Listed {
                    kind: Kind::SingleNumber,
                    number: prefix.hyphenate(isbn),
                    publisher: records.publisher(id)?,
                });
            }
        }
        Ok(listed)
    })
}
