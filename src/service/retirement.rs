//! Takes a number out of use by hand, and undoes that.

use super::access::{Actor, Work};
use crate::ledger::{NewVersion, Stored};
use crate::model::audit::AuditAction;
use crate::model::entry::{Entry, EntryNotes, Provenance, Status};
use crate::model::error::{Failure, Refusal, Result};
use crate::model::isbn::Isbn;
use crate::model::text::tidy;
use crate::registry::Registry;

/// Retires a number, registered or not.
pub fn retire(registry: &mut Registry, actor: Actor, isbn: Isbn, reason: &str) -> Result<Status> {
    let reason = stated(reason)?;
    let work = Work::begin(registry, actor)?;
    let entry = work.entry(isbn)?;
    if entry.as_ref().is_some_and(is_retired) {
        return Err(Refusal::AlreadyRetired { isbn }.into());
    }
    change_status(&work, isbn, entry.as_ref(), Status::Retired, &reason)?;
    work.commit_because(AuditAction::Retire, isbn, &reason)?;
    Ok(Status::Retired)
}

/// Gives a retired number back to its publication, or frees it if it never had one.
pub fn reinstate(
    registry: &mut Registry,
    actor: Actor,
    isbn: Isbn,
    reason: &str,
) -> Result<Status> {
    let reason = stated(reason)?;
    let work = Work::begin(registry, actor)?;
    let entry = work.entry(isbn)?.filter(is_retired).ok_or(Refusal::NotRetired { isbn })?;
    let status = if entry.version.product.is_some() { Status::Registered } else { Status::Free };
    change_status(&work, isbn, Some(&entry), status, &reason)?;
    work.commit_because(AuditAction::Reinstate, isbn, &reason)?;
    Ok(status)
}

/// The reason for something done by hand, which the history keeps.
pub fn stated(reason: &str) -> Result<String> {
    let reason = tidy(reason);
    if reason.is_empty() { Err(Failure::ReasonEmpty.into()) } else { Ok(reason.into_owned()) }
}

fn is_retired(entry: &Entry) -> bool {
    entry.version.status == Status::Retired
}

/// What a version that is written by hand says differently from the one before.
pub(super) struct Restatement<'a> {
    pub status: Status,
    pub provenance: Option<Provenance>,
    pub reason: &'a str,
}

fn change_status(
    work: &Work,
    isbn: Isbn,
    before: Option<&Entry>,
    status: Status,
    reason: &str,
) -> Result<()> {
    let provenance = before.and_then(|entry| entry.version.provenance.clone());
    restate(work, isbn, before, Restatement { status, provenance, reason })
}

/// Appends a version with the same product.
pub(super) fn restate(
    work: &Work,
    isbn: Isbn,
    before: Option<&Entry>,
    restatement: Restatement,
) -> Result<()> {
    let Restatement { status, provenance, reason } = restatement;
    let stored = before.map(|entry| Stored::on_file(&entry.version)).transpose()?.flatten();
    let fingerprint = stored.as_ref().and_then(|stored| stored.fingerprint);
    let notes = EntryNotes {
        fingerprint: fingerprint.filter(|_| status == Status::Registered),
        ..before.map(|entry| entry.notes).unwrap_or_default()
    };
    let version = NewVersion {
        isbn,
        before,
        status,
        stored: stored.as_ref(),
        sender: before.and_then(|entry| entry.version.sender.as_deref()),
        reference: None,
        reason: Some(reason),
        notes,
        provenance: provenance.as_ref(),
    };
    let last = work.last_version_id()?;
    work.append(&version)?;
    work.index_versions_after(last)
}
