//! Takes a number out of use by hand, and undoes that.

use chrono::Utc;

use super::{Registry, records, timestamp};
use crate::ledger::{Entry, EntryNotes, NewVersion, Status, Stored};
use crate::model::error::{Failure, Refusal, Result};
use crate::model::isbn::Isbn;
use crate::model::text::tidy;

impl Registry {
    /// Retires a number, registered or not.
    pub(crate) fn retire(&mut self, isbn: Isbn, reason: &str) -> Result<Status> {
        self.restate(isbn, reason, |entry| match entry {
            Some(entry) if entry.version.status == Status::Retired => {
                Err(Refusal::AlreadyRetired { isbn })
            }
            _ => Ok(Status::Retired),
        })
    }

    /// Gives a retired number back to its publication, or frees it if it never had one.
    pub(crate) fn reinstate(&mut self, isbn: Isbn, reason: &str) -> Result<Status> {
        self.restate(isbn, reason, |entry| {
            match entry.filter(|entry| entry.version.status == Status::Retired) {
                Some(entry) if entry.version.product.is_some() => Ok(Status::Registered),
                Some(_) => Ok(Status::Free),
                None => Err(Refusal::NotRetired { isbn }),
            }
        })
    }

    /// Appends a version with the same product and the status that `next` gives.
    fn restate(
        &mut self,
        isbn: Isbn,
        reason: &str,
        next: impl Fn(Option<&Entry>) -> Result<Status, Refusal>,
    ) -> Result<Status> {
        let reason =
            Some(tidy(reason)).filter(|reason| !reason.is_empty()).ok_or(Failure::ReasonEmpty)?;
        let transaction = self.write()?;
        let before = records::entry(&transaction, isbn)?;
        let status = next(before.as_ref())?;
        let stored =
            before.as_ref().map(|entry| Stored::on_file(&entry.version)).transpose()?.flatten();
        let fingerprint = stored
            .as_ref()
            .and_then(|stored| stored.fingerprint)
            .filter(|_| status == Status::Registered);
        let new_version = NewVersion {
            isbn,
            before: before.as_ref(),
            status,
            stored: stored.as_ref(),
            sender: before.as_ref().and_then(|entry| entry.version.sender.as_deref()),
            reference: None,
            reason: Some(&reason),
            notes: EntryNotes {
                fingerprint,
                ..before.as_ref().map(|entry| entry.notes).unwrap_or_default()
            },
        };
        let last = records::last_version_id(&transaction)?;
        records::append(&transaction, &new_version, None, &timestamp(Utc::now()))?;
        records::index_versions_after(&transaction, last)?;
        transaction.commit()?;
        Ok(status)
    }
}
