//! Transfers single titles to the buyer of their stock and rights (ISBN Users' Manual, 5.11).

use super::access::{Actor, Work};
use super::judging::records_of;
use super::publishers;
use super::retirement::{Restatement, restate, stated};
use crate::ledger::provenance_of;
use crate::model::audit::AuditAction;
use crate::model::desk::Publisher;
use crate::model::entry::{Provenance, Status};
use crate::model::error::{Refusal, Result};
use crate::model::isbn::Isbn;
use crate::model::sender::Sender;
use crate::registry::Registry;

/// Makes the books the buyer's, all or none. The prefix stays with its holder.
pub fn transfer(
    registry: &mut Registry,
    actor: Actor,
    isbns: &[Isbn],
    buyer: u64,
    reason: &str,
) -> Result<Publisher> {
    let reason = stated(reason)?;
    let work = Work::begin(registry, actor)?;
    let buyer = publishers::existing(&work, buyer)?;
    let mut records = records_of(&work)?;
    for &isbn in isbns {
        let entry = work.entry(isbn)?.filter(|entry| entry.version.status == Status::Registered);
        let entry = entry.ok_or(Refusal::NotRegistered { isbn })?;
        let before = provenance_of(&entry, &mut records)?;
        if before.is_bought && before.owner == Some(buyer.id) {
            return Err(Refusal::TitleAlreadyOwned { isbn, owner: buyer.name }.into());
        }
        let provenance = Provenance {
            owner: Some(buyer.id),
            is_bought: true,
            first_sender: Some(Sender::named(Some(&buyer.name))),
            ..before
        };
        restate(
            &work,
            isbn,
            Some(&entry),
            Restatement {
                status: Status::Registered,
                provenance: Some(provenance),
                reason: &reason,
            },
        )?;
    }
    work.commit_because(
        AuditAction::Transfer,
        isbns.iter().map(Isbn::to_string).collect::<Vec<_>>().join(" "),
        &reason,
    )?;
    Ok(buyer)
}
