//! One import: a transaction that is the ledger for one feed, and ends by recording its report.

use super::feed_report::{FeedReport, Verdict};
use super::pipeline;
use super::records::{RegistryRecords, Source, records_of};
use crate::intake::Feed;
use crate::ledger::numbers;
use crate::ledger::{Ledger, NewVersion};
use crate::model::audit::AuditAction;
use crate::model::doubt::{DoubtStatus, NewDoubt};
use crate::model::entry::Entry;
use crate::model::error::{Refusal, Result};
use crate::model::isbn::{Isbn, Prefix, Ranges};
use crate::model::number::Mark;
use crate::model::options::Options;
use crate::registry::{Appender, BatchRow, Registry, Repeats, Snapshot, Trace};
use crate::rules::isbn::isbn_check_digit;
use crate::rules::registry::record_test;
use crate::service::access::{Actor, Work};

/// Judges a feed and registers what is accepted, all in one transaction.
pub fn import(
    registry: &mut Registry,
    actor: Actor,
    feed: Feed,
    options: &Options,
) -> Result<FeedReport> {
    import_noting(registry, actor, feed, options, |_, _| Ok(()))
}

/// Like [`import`], with whatever `note` writes of the batch in the same commit.
pub fn import_noting(
    registry: &mut Registry,
    actor: Actor,
    feed: Feed,
    options: &Options,
    note: impl FnOnce(&Work, u64) -> Result<()>,
) -> Result<FeedReport> {
    if options.is_takeover && actor != Actor::Operator {
        return Err(Refusal::NotPermitted.into());
    }
    let begin = || Work::begin_at(registry, actor, || options.now());
    let mut work = begin()?;
    let (mut report, mut batch) = judge(&work, feed, options, actor.publisher())?;
    if report.verdict() == Verdict::Rejected {
        // A feed that is rejected whole leaves only its report.
        drop(work);
        work = begin()?;
        batch = Progress::at_start(&work)?;
    }
    let id = batch.record(&work, &mut report, actor.publisher())?;
    mark_numbers_as_used(&work, &mut report, id, actor.publisher(), &options.ranges)?;
    note(&work, id)?;
    work.commit(AuditAction::Import, id)?;
    // Only now may the report claim its actions.
    report.batch = Some(id);
    Ok(report)
}

/// A book that was not registered may well be in print, so its number must not be assigned.
fn mark_numbers_as_used(
    work: &Work,
    report: &mut FeedReport,
    batch: u64,
    sender: Option<u64>,
    ranges: &Ranges,
) -> Result<()> {
    let is_feed_rejected = report.verdict() == Verdict::Rejected;
    if !is_feed_rejected && report.log.summary.rejected == 0 {
        return Ok(());
    }
    let mut records = records_of(work)?;
    let is_takeover = report.about.is_takeover;
    report.for_each_record(is_feed_rejected, |record| {
        let is_test = record.findings.iter().any(|it| it.rule == record_test::RULE.id);
        if is_test || !(is_feed_rejected || record.is_rejected()) {
            return Ok(());
        }
        // An old register's row may have two numbers in one cell, or its number in another column.
        let quoted =
            record.findings.iter().filter(|_| is_takeover).filter_map(|it| it.value.as_deref());
        let texts = quoted.chain(record.title.as_deref().filter(|_| is_takeover));
        let mistyped =
            record.findings.iter().filter(|it| is_takeover && it.rule == isbn_check_digit::RULE.id);
        let probable =
            mistyped.filter_map(|it| Isbn::with_check_digit_mended(it.value.as_deref()?));
        let stated = record.valid_isbn().into_iter().chain(texts.flat_map(numbers_in));
        for isbn in stated.chain(probable) {
            if numbers::becomes_used(isbn, sender, ranges, &mut records)? {
                work.add_mark(isbn, Mark::Used { by: sender }, Some(batch), None)?;
            }
        }
        Ok(())
    })
}

fn numbers_in(text: &str) -> impl Iterator<Item = Isbn> {
    let is_in_a_number = |c: char| c.is_ascii_digit() || "-Xx".contains(c);
    [text]
        .into_iter()
        .chain(text.split(move |c| !is_in_a_number(c)))
        .filter_map(|it| it.parse().ok())
}

/// Imports a feed as a part of other `work`, whose caller must not commit it unless
/// the feed is accepted. Gives the number that its batch will have.
pub fn import_within(
    work: &Work,
    feed: Feed,
    options: &Options,
    publisher: Option<u64>,
) -> Result<(FeedReport, u64)> {
    let (mut report, batch) = judge(work, feed, options, publisher)?;
    let id = batch.record(work, &mut report, publisher)?;
    work.log(AuditAction::Import, id, None)?;
    Ok((report, id))
}

fn judge(
    work: &Work,
    feed: Feed,
    options: &Options,
    publisher: Option<u64>,
) -> Result<(FeedReport, Progress)> {
    let progress = Progress::at_start(work)?;
    let appender = work.appender(Some(progress.id))?;
    let batch = Batch { work, appender, ranges: &options.ranges, progress };
    let mut ledger = RegistryRecords::new(batch, publisher)?;
    let report = pipeline::run(feed, options, publisher, &mut ledger, &mut |_, _| Ok(()))?;
    ledger.source.appender.finish()?;
    if report.log.has_assigned {
        work.require_known_numbers()?;
    }
    Ok((report, ledger.source.progress))
}

/// What a batch has done so far.
struct Progress {
    id: i64,
    /// The last version that is not this batch's.
    last_version_id: i64,
    /// Each group that it has registered a number of, and whether that was the registry's first.
    groups: Vec<(Prefix, bool)>,
    /// The run that is not yet written.
    repeats: Option<Repeats>,
}

impl Progress {
    fn at_start(work: &Work) -> Result<Self> {
        Ok(Self {
            id: work.next_batch_id()?,
            last_version_id: work.last_version_id()?,
            groups: Vec::new(),
            repeats: None,
        })
    }

    /// Writes the batch with its report, and gives its number.
    fn record(self, work: &Work, report: &mut FeedReport, publisher: Option<u64>) -> Result<u64> {
        let Self { id, last_version_id, groups, repeats } = self;
        repeats.map(|run| work.add_repeats(id, &run)).transpose()?;
        work.index_versions_after(last_version_id)?;
        let summary = report.log.summary;
        work.add_batch(&BatchRow {
            id,
            file: &report.about.file,
            sha256: report.about.sha256.as_deref(),
            sender: report.about.sender.as_deref(),
            publisher,
            verdict: report.verdict().id(),
            records: summary.records,
            accepted: summary.accepted,
            rejected: summary.rejected,
            outline: &report.outline()?,
        })?;
        report
            .log
            .for_each_as_json(false, |position, json| work.add_batch_record(id, position, json))?;
        work.add_span(id, last_version_id, report.sent)?;
        report.new_groups =
            groups.into_iter().filter_map(|(group, is_new)| is_new.then_some(group)).collect();
        Ok(id as u64)
    }
}

struct Batch<'w, 'r> {
    work: &'w Work<'r>,
    appender: Appender<'w>,
    ranges: &'w Ranges,
    progress: Progress,
}

impl Batch<'_, '_> {
    fn note_group(&mut self, isbn: Isbn) -> Result<()> {
        let is_known =
            self.progress.groups.iter().any(|(group, _)| group.stems().contains(&isbn.stem()));
        if let Some(group) = (!is_known).then(|| self.ranges.group_of(isbn.stem())).flatten() {
            let is_seen = self.work.has_numbers_in(group.prefix)?
                || self.work.overlapping(group.prefix)?.is_some();
            self.progress.groups.push((group.prefix, !is_seen));
        }
        Ok(())
    }

    fn note_repeat(&mut self, entry: &Entry) -> Result<()> {
        let id = entry.version_id;
        let confirmed = entry.notes.confirmed;
        if let Some(run) = self
            .progress
            .repeats
            .as_mut()
            .filter(|run| (run.versions.end() + 1, run.confirmed) == (id, confirmed))
        {
            run.versions = *run.versions.start()..=id;
            return Ok(());
        }
        let ended = self.progress.repeats.replace(Repeats { versions: id..=id, confirmed });
        ended.map_or(Ok(()), |run| self.work.add_repeats(self.progress.id, &run))
    }

    fn trace(&self, isbn: Isbn, before: &Entry) -> Result<()> {
        self.work.add_trace(
            self.progress.id,
            isbn,
            Trace { notes: before.notes, was_reserved: false },
        )
    }
}

impl<'r> AsRef<Snapshot<'r>> for Batch<'_, 'r> {
    fn as_ref(&self) -> &Snapshot<'r> {
        self.work
    }
}

impl<'r> Source<'r> for Batch<'_, 'r> {
    fn entry(&mut self, isbn: Isbn) -> Result<Option<Entry>> {
        self.appender.entry(isbn)
    }

    fn next_with_fingerprint(
        &mut self,
        fingerprint: i64,
        after: Option<Isbn>,
    ) -> Result<Option<Isbn>> {
        self.appender.next_with_fingerprint(fingerprint, after)
    }
}

impl Ledger for RegistryRecords<Batch<'_, '_>> {
    fn is_complete(&self) -> bool {
        true
    }

    fn is_permanent(&self) -> bool {
        true
    }

    fn batch(&self) -> Option<i64> {
        Some(self.source.progress.id)
    }

    fn append(&mut self, version: NewVersion) -> Result<()> {
        match version.before {
            Some(before) => self.source.trace(version.isbn, before)?,
            None => self.source.note_group(version.isbn)?,
        }
        self.source.appender.append(&version)
    }

    fn confirm(&mut self, isbn: Isbn, entry: &Entry, confirmed: Option<i64>) -> Result<()> {
        self.source.note_repeat(entry)?;
        if confirmed == entry.notes.confirmed {
            return Ok(());
        }
        self.source.work.confirm(isbn, confirmed)
    }

    fn add_doubt(&mut self, doubt: &NewDoubt) -> Result<u64> {
        self.note_doubted(doubt.isbn);
        self.source.work.add_doubt(self.source.progress.id, doubt)
    }

    fn doubt_holds(&mut self, id: u64, product: &str) -> Result<bool> {
        Ok(self.source.work.doubted_record(id)?.product == serde_json::from_str(product)?)
    }

    fn settle_doubt(&mut self, id: u64, status: DoubtStatus, reason: Option<&str>) -> Result<()> {
        self.source.work.settle_doubt(id, status, reason)
    }

    fn reserve(&mut self, isbn: Isbn, publisher: u64) -> Result<()> {
        self.source.work.add_trace(
            self.source.progress.id,
            isbn,
            Trace { was_reserved: true, ..Trace::default() },
        )?;
        self.source.work.reserve(isbn, publisher)
    }
}
