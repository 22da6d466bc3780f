//! The agency answers the doubts that imports have raised.

use serde::Serialize;

use super::access::{Actor, Right, Work, ask};
use super::judging::records_of;
use super::retirement::stated;
use crate::ledger::doubts::carry_over;
use crate::ledger::numbers::Number;
use crate::ledger::{NewVersion, Stored, provenance_of};
use crate::model::audit::AuditAction;
use crate::model::doubt::{Doubt, DoubtStatus};
use crate::model::entry::{Entry, EntryNotes, Provenance, Status};
use crate::model::error::{Refusal, Result};
use crate::model::isbn::Ranges;
use crate::model::mail::{Book, Letter};
use crate::model::product::Product;
use crate::registry::{DoubtedRecord, Registry, Snapshot};

/// A doubt, with the book on either side of it.
#[derive(Serialize)]
pub struct DoubtedChange {
    #[serde(flatten)]
    pub doubt: Doubt,
    pub title: Option<String>,
    pub sender: Option<String>,
    /// Something else has changed the book since the doubt was raised.
    pub changed_since: bool,
    /// It has changed the very fields in doubt, or the book is gone, so the change can be neither
    /// made nor taken back.
    pub outdated: bool,
    #[serde(skip)]
    pub old: Product,
    #[serde(skip)]
    pub new: Product,
}

/// The open doubts after the id `after`, oldest first.
pub fn list(
    registry: &Registry,
    actor: Actor,
    after: u64,
    limit: u32,
) -> Result<Vec<DoubtedChange>> {
    ask(registry, actor, Right::Inspect, |snapshot| {
        snapshot.open_doubts(after, limit)?.into_iter().map(|it| with_books(snapshot, it)).collect()
    })
}

pub fn show(registry: &Registry, actor: Actor, id: u64) -> Result<DoubtedChange> {
    ask(registry, actor, Right::Inspect, |snapshot| with_books(snapshot, existing(snapshot, id)?))
}

fn existing(snapshot: &Snapshot, id: u64) -> Result<Doubt> {
    Ok(snapshot.doubt(id)?.ok_or(Refusal::DoubtUnknown { id })?)
}

pub(super) fn with_books(snapshot: &Snapshot, doubt: Doubt) -> Result<DoubtedChange> {
    let old = snapshot.version(doubt.old_version)?.parsed_product()?;
    let DoubtedRecord { product: new, sender, .. } = snapshot.doubted_record(doubt.id)?;
    let current = snapshot.registration(doubt.isbn)?.filter(|book| !book.is_retired());
    let versions @ [left_as, _] = if doubt.applied { [&new, &old] } else { [&old, &new] };
    let is_open = doubt.status == DoubtStatus::Open;
    let answered = current.as_ref().map(|it| carry_over(&doubt, versions, &it.product));
    Ok(DoubtedChange {
        title: old.description.title().map(Into::into),
        sender,
        outdated: is_open && answered.transpose()?.flatten().is_none(),
        changed_since: is_open && current.is_none_or(|it| it.product != *left_as),
        doubt,
        old,
        new,
    })
}

/// Applies a held change, or confirms an applied one. Later records are compared with that.
pub fn accept(
    registry: &mut Registry,
    actor: Actor,
    id: u64,
    reason: &str,
) -> Result<DoubtedChange> {
    decide(registry, actor, id, DoubtStatus::Accepted, reason)
}

/// Drops a held change, or puts the fields of an applied one back. The same change then stays out.
pub fn reject(
    registry: &mut Registry,
    actor: Actor,
    id: u64,
    reason: &str,
) -> Result<DoubtedChange> {
    decide(registry, actor, id, DoubtStatus::Rejected, reason)
}

fn decide(
    registry: &mut Registry,
    actor: Actor,
    id: u64,
    answer: DoubtStatus,
    reason: &str,
) -> Result<DoubtedChange> {
    let reason = stated(reason)?;
    let work = Work::begin(registry, actor)?;
    let open = Some(existing(&work, id)?).filter(|doubt| doubt.status == DoubtStatus::Open);
    let change = with_books(&work, open.ok_or(Refusal::DoubtSettled { id })?)?;
    let is_accepted = answer == DoubtStatus::Accepted;
    if is_accepted != change.doubt.applied {
        add_version(&work, &change, &reason)?;
    }
    work.settle_doubt(id, answer, Some(&reason))?;
    let decided = DoubtedChange { doubt: existing(&work, id)?, ..change };
    let isbn = decided.doubt.isbn;
    // Within a prefix on record, the ranges decide nothing.
    let holder = Number::look_up(isbn, Ranges::built_in(), &mut records_of(&work)?)?.holder;
    let sender = work.batch(decided.doubt.batch)?.and_then(|batch| batch.publisher);
    let letter = Letter::DoubtDecided {
        book: Book::of(isbn, &decided.old),
        is_accepted,
        reason: reason.clone(),
    };
    work.tell_publisher(sender.or(holder.map(|it| it.id)), &letter)?;
    work.commit_because(
        if is_accepted { AuditAction::ReviewAccept } else { AuditAction::ReviewReject },
        id,
        &reason,
    )?;
    Ok(decided)
}

/// Makes a held change in the book as it is now, or takes an applied one out of it.
fn add_version(work: &Work, change: &DoubtedChange, reason: &str) -> Result<()> {
    let DoubtedChange { doubt, old, new, .. } = change;
    let isbn = doubt.isbn;
    let outdated = || Refusal::DoubtOutdated { isbn, id: doubt.id };
    let entry = work.entry(isbn)?.filter(|entry| entry.version.status == Status::Registered);
    // A change to a book that has left the register needs no taking out.
    let Some(entry) = entry else {
        return if doubt.applied { Ok(()) } else { Err(outdated().into()) };
    };
    let current = entry.version.parsed_product()?;
    let versions = if doubt.applied { [new, old] } else { [old, new] };
    let product = carry_over(doubt, versions, &current)?.ok_or_else(outdated)?;
    if product == current {
        return Ok(());
    }
    let stored = Stored::of(&product)?;
    let record = if doubt.applied {
        let version = work.version(doubt.old_version)?;
        DoubtedRecord { product, sender: version.sender, reference: None, sent: None }
    } else {
        work.doubted_record(doubt.id)?
    };
    let Entry { notes, .. } = entry;
    let provenance =
        Provenance { baseline: None, ..provenance_of(&entry, &mut records_of(work)?)? };
    let last = work.last_version_id()?;
    work.append(&NewVersion {
        isbn,
        before: Some(&entry),
        status: Status::Registered,
        stored: Some(&stored),
        sender: record.sender.as_deref(),
        reference: record.reference.as_deref(),
        reason: Some(reason),
        notes: EntryNotes {
            confirmed: notes.confirmed.max(record.sent),
            fingerprint: stored.fingerprint,
            was_published: notes.was_published || current.is_out(chrono::Utc::now().date_naive()),
        },
        provenance: Some(&provenance),
    })?;
    work.index_versions_after(last)
}
