//! Appends versions: what an import does for every record, with its statements kept at hand.

use foldhash::HashSet;
use rusqlite::{CachedStatement, OptionalExtension, params};

use super::handle::Transaction;
use super::versions::{ENTRY, entry_in};
use crate::ledger::NewVersion;
use crate::model::entry::Entry;
use crate::model::error::Result;
use crate::model::isbn::Isbn;

/// Fingerprints fall at random places in their index, so this many are sorted before they go in.
const WAITING_FINGERPRINTS: usize = 100_000;

// `OR FAIL` spares each statement its own journal. After an error the transaction must be dropped.
const NEW_VERSION: &str = "
    INSERT OR FAIL INTO version (isbn, number, previous, status, recorded_at, batch, reason, sender,
        reference, title, contributors, series, publisher, product, provenance, other_names,
        keywords)
    VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)";
const NEW_NUMBER: &str = "
    INSERT OR FAIL INTO registration (isbn, version, confirmed, sealed, fingerprint)
    VALUES (?1, ?2, ?3, ?4, ?5)";
const MOVE_ON: &str = "
    UPDATE registration SET version = ?2, confirmed = ?3, sealed = ?4, fingerprint = ?5
    WHERE isbn = ?1";
const NEW_FINGERPRINT: &str = "INSERT OR IGNORE INTO fingerprint VALUES (0, ?, ?)";
const KNOWN_FINGERPRINT: &str = "
    SELECT 1 FROM fingerprint WHERE settled = 0 AND value = ?1
    UNION ALL SELECT 1 FROM fingerprint WHERE settled = 1 AND value = ?1";

/// Until it is finished, duplicates must be sought through it and not through its transaction.
#[must_use = "its fingerprints are written when it is finished"]
pub struct Appender<'t> {
    transaction: &'t Transaction<'t>,
    batch: Option<i64>,
    entry: CachedStatement<'t>,
    known_fingerprint: CachedStatement<'t>,
    new_version: CachedStatement<'t>,
    new_number: CachedStatement<'t>,
    waiting: Vec<(i64, Isbn)>,
    waiting_values: HashSet<i64>,
}

impl Transaction<'_> {
    pub fn appender(&self, batch: Option<i64>) -> Result<Appender<'_>> {
        Ok(Appender {
            transaction: self,
            batch,
            entry: self.sql.prepare_cached(ENTRY)?,
            known_fingerprint: self.sql.prepare_cached(KNOWN_FINGERPRINT)?,
            new_version: self.sql.prepare_cached(NEW_VERSION)?,
            new_number: self.sql.prepare_cached(NEW_NUMBER)?,
            waiting: Vec::new(),
            waiting_values: HashSet::default(),
        })
    }

    /// One version that is of no batch.
    pub fn append(&self, new_version: &NewVersion) -> Result<()> {
        let mut appender = self.appender(None)?;
        appender.append(new_version)?;
        appender.finish()
    }
}

impl Appender<'_> {
    pub fn entry(&mut self, isbn: Isbn) -> Result<Option<Entry>> {
        Ok(self.entry.query_row([isbn], entry_in).optional()?)
    }

    /// The lowest number above `after` whose record has this fingerprint.
    pub fn next_with_fingerprint(
        &mut self,
        fingerprint: i64,
        after: Option<Isbn>,
    ) -> Result<Option<Isbn>> {
        if self.waiting_values.contains(&fingerprint) {
            self.write_fingerprints()?;
        }
        if !self.known_fingerprint.exists([fingerprint])? {
            return Ok(None);
        }
        self.transaction.next_with_fingerprint(fingerprint, after)
    }

    pub fn append(&mut self, new_version: &NewVersion) -> Result<()> {
        let NewVersion { isbn, before, notes, .. } = *new_version;
        let id = self.write_version(new_version)?;
        let values = params![isbn, id, notes.confirmed, notes.was_published, notes.fingerprint];
        match before {
            Some(_) => self.transaction.sql.prepare_cached(MOVE_ON)?.execute(values)?,
            None => self.new_number.execute(values)?,
        };
        let old = before.and_then(|entry| entry.notes.fingerprint);
        if let Some(fingerprint) = notes.fingerprint.filter(|&new| old != Some(new)) {
            self.waiting.push((fingerprint, isbn));
            self.waiting_values.insert(fingerprint);
        }
        if self.waiting.len() >= WAITING_FINGERPRINTS {
            self.write_fingerprints()?;
        }
        Ok(())
    }

    pub fn finish(mut self) -> Result<()> {
        self.write_fingerprints()
    }

    /// Gives the version's id.
    fn write_version(&mut self, new_version: &NewVersion) -> Result<i64> {
        let NewVersion {
            isbn, before, status, stored, sender, reference, reason, provenance, ..
        } = *new_version;
        let number = before.map_or(1, |entry| entry.version.number + 1);
        let previous = before.map(|entry| entry.version_id);
        let nothing = Default::default();
        let [title, contributors, series, publisher] =
            stored.map_or(&nothing, |stored| &stored.columns);
        let other_names = stored.map_or("", |stored| &stored.other_names);
        let keywords = stored.map_or("", |stored| &stored.keywords);
        let json = stored.map(|stored| stored.product.json()).transpose()?;
        let provenance = provenance.map(serde_json::to_string).transpose()?;
        Ok(self.new_version.insert(params![
            isbn,
            number,
            previous,
            status.id(),
            self.transaction.now,
            self.batch,
            reason,
            sender,
            reference,
            title,
            contributors,
            series,
            publisher,
            json,
            provenance,
            other_names,
            keywords
        ])?)
    }

    fn write_fingerprints(&mut self) -> Result<()> {
        let mut insert = self.transaction.sql.prepare_cached(NEW_FINGERPRINT)?;
        self.waiting.sort_unstable();
        for (fingerprint, isbn) in self.waiting.drain(..) {
            insert.execute(params![fingerprint, isbn])?;
            self.waiting_values.remove(&fingerprint);
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{Desk, Record, message, rules_in};

    #[test]
    fn a_duplicate_is_found_while_its_fingerprint_waits() {
        let mut desk = Desk::new();
        let duplicate = |n| Record::valid().with("9789996155017", &Record::isbn(n).to_string());
        let feed = desk.import(message(&[
            duplicate(5),
            Record::numbered(6),
            duplicate(7),
            Record::numbered(8),
        ]));
        assert_eq!(rules_in(&feed), ["product-duplicate", "reference-repeated"]);
        assert_eq!(desk.damage(), []);
    }
}
