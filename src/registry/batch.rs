//! One import: a transaction that is the ledger for one feed, and ends by recording its report.

use rusqlite::params;

use super::records::{self, Snapshot};
use super::{Registry, timestamp};
use crate::ledger::{Entry, Holding, Ledger, NewVersion, Records, Version};
use crate::model::error::Result;
use crate::model::isbn::{Isbn, Ranges};
use crate::model::options::Options;
use crate::report::{FeedReport, Verdict};

/// About two hundred pages, which an import can afford to rewrite.
const UNSETTLED_FINGERPRINTS: u32 = 40_000;

/// Dropping it without [`Batch::commit`] leaves the registry as it was.
pub struct Batch<'r> {
    registry: &'r Registry,
    snapshot: Snapshot<'r>,
    id: i64,
    now: String,
    publisher: Option<u64>,
    last_version_id: i64,
}

impl Registry {
    pub(crate) fn start_batch(&mut self, options: &Options) -> Result<Batch<'_>> {
        Batch::start(self, options.publisher, || timestamp(options.now()))
    }
}

impl<'r> Batch<'r> {
    /// The time is taken once it is this batch's turn, so that times rise with ids.
    fn start(
        registry: &'r Registry,
        publisher: Option<u64>,
        now: impl FnOnce() -> String,
    ) -> Result<Self> {
        let snapshot = Snapshot::new(registry.write()?, publisher)?;
        let id = snapshot.transaction.query_row(
            "SELECT coalesce(max(id), 0) + 1 FROM batch",
            [],
            |row| row.get(0),
        )?;
        let last_version_id = records::last_version_id(&snapshot.transaction)?;
        Ok(Self { registry, snapshot, id, now: now(), publisher, last_version_id })
    }

    /// Makes the batch permanent, and only then lets `report` claim its actions.
    pub fn commit(self, report: &mut FeedReport) -> Result<()> {
        let batch = if report.verdict() == Verdict::Rejected { self.emptied()? } else { self };
        records::index_versions_after(&batch.snapshot.transaction, batch.last_version_id)?;
        records::settle_fingerprints(&batch.snapshot.transaction, UNSETTLED_FINGERPRINTS)?;
        batch.record(report)?;
        batch.snapshot.transaction.commit()?;
        report.batch = Some(batch.id as u64);
        Ok(())
    }

    /// Undoes the batch's versions. A feed that is rejected whole leaves only its report.
    fn emptied(self) -> Result<Self> {
        self.snapshot.transaction.rollback()?;
        Self::start(self.registry, self.publisher, || self.now)
    }

    fn record(&self, report: &mut FeedReport) -> Result<()> {
        let transaction = &self.snapshot.transaction;
        let (about, summary) = (&report.about, &report.log.summary);
        transaction.execute(
            "INSERT INTO batch (id, imported_at, file, sha256, sender, publisher, verdict,
                 records, accepted, rejected, report)
             VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            params![
                self.id,
                self.now,
                about.file,
                about.sha256,
                about.sender,
                self.publisher,
                report.verdict().id(),
                summary.records,
                summary.accepted,
                summary.rejected,
                report.outline()?,
            ],
        )?;
        let mut insert = transaction
            .prepare("INSERT INTO batch_record (batch, position, report) VALUES (?, ?, ?)")?;
        report.log.for_each_with_findings_as_json(|position, json| {
            Ok(insert.execute(params![self.id, position, json]).map(drop)?)
        })
    }
}

impl Records for Batch<'_> {
    fn entry(&mut self, isbn: Isbn) -> Result<Option<Entry>> {
        self.snapshot.entry(isbn)
    }

    fn version(&mut self, id: i64) -> Result<Version> {
        self.snapshot.version(id)
    }

    fn twin(&mut self, fingerprint: i64, after: Option<Isbn>) -> Result<Option<Isbn>> {
        self.snapshot.twin(fingerprint, after)
    }

    fn holding(&mut self, isbn: Isbn, ranges: &Ranges) -> Result<Holding> {
        self.snapshot.holding(isbn, ranges)
    }
}

impl Ledger for Batch<'_> {
    fn is_complete(&self) -> bool {
        true
    }

    fn batch(&self) -> Option<i64> {
        Some(self.id)
    }

    fn append(&mut self, new_version: NewVersion) -> Result<()> {
        records::append(&self.snapshot.transaction, &new_version, Some(self.id), &self.now)
    }

    fn confirm(&mut self, isbn: Isbn, entry: Entry) -> Result<()> {
        let mut update = self
            .snapshot
            .transaction
            .prepare_cached("UPDATE registration SET confirmed = ? WHERE isbn = ?")?;
        update.execute(params![entry.notes.confirmed, isbn])?;
        Ok(())
    }

    fn claim(&mut self, isbn: Isbn, publisher: u64) -> Result<()> {
        super::desk::reserve(&self.snapshot.transaction, isbn, publisher, &self.now)
    }
}

#[cfg(test)]
mod tests {
    use crate::model::error::Failure;
    use crate::testing::{Desk, Record, message, rules_in};

    #[test]
    fn a_twin_is_found_before_and_after_its_fingerprint_settles() {
        let mut desk = Desk::new();
        let twin =
            |n| message(&[Record::valid().with("9789996155017", &Record::isbn(n).to_string())]);
        desk.import(twin(5));
        assert_eq!(rules_in(&desk.import(twin(6))), ["product-duplicate"]);
        super::records::settle_fingerprints(&desk.registry.connection, 1).unwrap();
        assert!(desk.import(twin(7)).to_string().contains("registered as 978-99961-55-05-5"));
        (5..=7).for_each(|n| assert!(desk.registry.retire(Record::isbn(n), "twins").is_ok()));
        assert_eq!(
            (rules_in(&desk.import(twin(8))), desk.registry.verify().unwrap()),
            (vec![], vec![])
        );
    }

    #[test]
    fn a_full_disk_leaves_the_registry_as_it_was() {
        let mut desk = Desk::new();
        desk.import(message(&[Record::valid()]));
        let connection = &desk.registry.connection;
        let pages: u32 =
            connection.pragma_query_value(None, "page_count", |row| row.get(0)).unwrap();
        connection.pragma_update(None, "max_page_count", pages + 8).unwrap();

        let feed = message(&(100..400).map(Record::numbered).collect::<Vec<_>>());
        let error = desk.registry.import(feed.as_bytes(), "big.xml", &desk.options).unwrap_err();
        assert_eq!(error.failure(), Some(&Failure::DiskFull));
        assert_eq!((desk.registrations().len(), desk.registry.verify().unwrap()), (1, vec![]));
    }
}
