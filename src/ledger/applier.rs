//! Applies one feed's records to a ledger, in file order.

use std::collections::BTreeSet;
use std::hash::BuildHasher;

use foldhash::HashMap;

use super::decide::Effect;
use super::evaluation::{Evaluation, EvaluationInput};
use super::numbering;
use super::prepared::{IncomingRecord, PreparedRecord, leave_unchanged};
use super::store::{Ledger, NewVersion, Outcomes};
use super::stored::Stored;
use super::superseded::Superseded;
use crate::model::compact_map::CompactMap;
use crate::model::draft::Syntax;
use crate::model::entry::{Entry, EntryNotes, Holding, Status};
use crate::model::error::Result;
use crate::model::feed::{FeedContext, Notification};
use crate::model::finding::any_error;
use crate::model::isbn::Isbn;
use crate::model::outcome::{Action, RecordReport};
use crate::rules::isbn::isbn_missing::IsbnMissing;

pub struct FeedApplier<'a> {
    ledger: &'a mut dyn Ledger,
    context: FeedContext<'a>,
    sent: Option<i64>,
    /// The line of the latest record of this feed that was applied to each number.
    applied: CompactMap<Isbn, u32>,
    /// The hashes of those records' references.
    references: CompactMap<u64, ()>,
    /// Records that look like a feed sent again: each is a version that a later record of its batch
    /// replaced. They wait to see whether that later record follows here too, in which case nothing
    /// has changed.
    waiting: HashMap<Isbn, Vec<(RecordReport, IncomingRecord)>>,
    /// The long histories behind those, by the id of the current version.
    superseded: HashMap<i64, Superseded>,
    /// Books with no ISBN. They wait for the feed's end, because a later record may state the next
    /// free number.
    unnumbered: Vec<(RecordReport, IncomingRecord)>,
    stated: BTreeSet<Isbn>,
    log: &'a mut dyn Outcomes,
}

impl<'a> FeedApplier<'a> {
    pub fn new(
        ledger: &'a mut dyn Ledger,
        log: &'a mut dyn Outcomes,
        context: FeedContext<'a>,
    ) -> Self {
        let sent = context.sent();
        Self {
            ledger,
            context,
            sent,
            applied: CompactMap::default(),
            references: CompactMap::default(),
            waiting: HashMap::default(),
            superseded: HashMap::default(),
            unnumbered: Vec::new(),
            stated: BTreeSet::new(),
            log,
        }
    }

    /// It takes from `prepared` only what has to wait.
    pub fn add(&mut self, prepared: &mut PreparedRecord) -> Result<()> {
        let PreparedRecord { report, incoming: asked, wants_number, .. } = prepared;
        report.position = self.log.next_position();
        let Some(incoming) = asked else { return self.log.push(report) };
        if *wants_number && any_error(&report.findings) {
            return self.log.push(report);
        }
        if *wants_number {
            self.log.reserve(report.position)?;
            self.unnumbered.extend(prepared.take());
            return Ok(());
        }
        let isbn = incoming.head.isbn;
        self.stated.extend(Some(isbn).filter(|_| self.context.options.assigns_numbers));
        let mut on_file = self.ledger.entry(isbn)?;
        if !any_error(&report.findings) && !incoming.is_test() {
            if self.was_replaced_in_its_batch(incoming, on_file.as_ref())? {
                self.log.reserve(report.position)?;
                self.waiting.entry(isbn).or_default().extend(prepared.take());
                return Ok(());
            }
            if self.waiting.contains_key(&isbn) {
                self.settle_waiting(report, incoming, on_file.as_ref())?;
                on_file = self.ledger.entry(isbn)?;
            }
        }
        self.apply(report, incoming, on_file)?;
        self.log.push(report)
    }

    pub fn finish(mut self) -> Result<()> {
        let mut waiting: Vec<_> = self.waiting.drain().flat_map(|(_, records)| records).collect();
        waiting.sort_by_key(|(report, _)| report.position);
        self.release(waiting, false)?;
        self.give_numbers()
    }

    fn give_numbers(&mut self) -> Result<()> {
        let books = std::mem::take(&mut self.unnumbered);
        let Some(publisher) = self.context.publisher.filter(|_| !books.is_empty()) else {
            return Ok(());
        };
        let mut fresh =
            numbering::fresh_numbers(publisher, books.len(), &self.stated, self.ledger)?
                .into_iter()
                .peekable();
        for (mut report, mut incoming) in books {
            let known = numbering::known_number(
                &incoming,
                publisher,
                self.ledger,
                &self.context.options.ranges,
            )?;
            if let Some(isbn) = known.or(fresh.peek().copied()) {
                incoming.head.isbn = isbn;
                let on_file = self.ledger.entry(isbn)?;
                self.apply(&mut report, &incoming, on_file)?;
                let is_taken =
                    known.is_none() && fresh.next_if(|_| !report.is_rejected()).is_some();
                // A check promises no number: another may take it first.
                let is_certain = known.is_some() || (is_taken && self.ledger.is_permanent());
                report.isbn = is_certain.then(|| isbn.to_string());
            } else {
                report.findings.push(incoming.place.finding(IsbnMissing::NumbersRunOut));
            }
            self.log.fill(&report)?;
        }
        Ok(())
    }

    /// Whether the batch that wrote the current version had this very record before it.
    fn was_replaced_in_its_batch(
        &mut self,
        incoming: &IncomingRecord,
        on_file: Option<&Entry>,
    ) -> Result<bool> {
        let Some(entry @ Entry { version, notes, .. }) = on_file else { return Ok(false) };
        let is_stale = notes.confirmed_after(self.context.header.sent).is_some();
        if version.batch.is_none() || is_stale || version.batch == self.ledger.batch() {
            return Ok(false);
        }
        if version.status == Status::Registered
            && incoming.would_give(version.product.as_deref())?
        {
            return Ok(false);
        }
        let kept = self.superseded.remove(&entry.version_id);
        let mut earlier = kept.map_or_else(|| Superseded::read(entry, self.ledger), Ok)?;
        // The batch may have begun by repeating the version before it. In a newer message, that
        // is a plain revert.
        let was_replaced = earlier.is_repeated_by(incoming, self.ledger)?
            || (!self.is_newer_than(notes) && earlier.began_with(incoming)?);
        if earlier.is_worth_keeping() {
            self.superseded.insert(entry.version_id, earlier);
        }
        Ok(was_replaced)
    }

    fn is_newer_than(&self, notes: &EntryNotes) -> bool {
        let is_true_time = self.sent == self.context.header.sent.map(|sent| sent.earliest);
        is_true_time && self.sent > notes.confirmed
    }

    /// Lets a later record for their number decide what the waiting ones were, unless it does
    /// nothing itself.
    fn settle_waiting(
        &mut self,
        report: &RecordReport,
        incoming: &IncomingRecord,
        on_file: Option<&Entry>,
    ) -> Result<()> {
        let Evaluation { effect, findings, .. } = self.evaluate(report, incoming, on_file)?;
        if effect == Effect::Nothing || any_error(&findings) {
            return Ok(());
        }
        let waiting = self.waiting.remove(&incoming.head.isbn).unwrap_or_default();
        let records = waiting.iter().map(|(_, incoming)| incoming).chain(Some(incoming));
        let product = on_file.and_then(|entry| entry.version.product.as_deref());
        let is_repeat = effect == Effect::Confirm
            && (incoming.notification() != Notification::UpdateBlocks
                || leave_unchanged(records, product)?);
        self.release(waiting, is_repeat)
    }

    /// Settles records that waited: as repeats of what is on file, or else as what they say.
    fn release(
        &mut self,
        waiting: Vec<(RecordReport, IncomingRecord)>,
        is_repeat: bool,
    ) -> Result<()> {
        for (mut report, incoming) in waiting {
            if is_repeat {
                report.action = Action::Unchanged;
                self.applied.insert(incoming.head.isbn, report.line);
            } else {
                let on_file = self.ledger.entry(incoming.head.isbn)?;
                self.apply(&mut report, &incoming, on_file)?;
            }
            self.log.fill(&report)?;
        }
        Ok(())
    }

    fn evaluate(
        &mut self,
        report: &RecordReport,
        incoming: &IncomingRecord,
        on_file: Option<&Entry>,
    ) -> Result<Evaluation> {
        let input = EvaluationInput {
            incoming,
            entry: on_file,
            earlier_line: on_file.and_then(|_| self.applied.get(incoming.head.isbn)),
            reuses_reference: self
                .reference_hash(incoming)
                .is_some_and(|hash| self.references.get(hash).is_some()),
            is_flawed: any_error(&report.findings),
            is_newer: on_file.is_none_or(|entry| self.is_newer_than(&entry.notes)),
            context: self.context,
        };
        input.evaluate(self.ledger)
    }

    fn apply(
        &mut self,
        report: &mut RecordReport,
        incoming: &IncomingRecord,
        on_file: Option<Entry>,
    ) -> Result<()> {
        let Evaluation { effect, findings, is_amended, holding, provenance } =
            self.evaluate(report, incoming, on_file.as_ref())?;
        let is_rejected = any_error(&report.findings) || any_error(&findings);
        // A warning from here tells what the record does to the registry, and a rejected one does
        // nothing.
        report
            .findings
            .extend(findings.into_iter().filter(|finding| !is_rejected || finding.is_error()));
        if is_rejected || effect == Effect::Nothing {
            return Ok(());
        }

        self.applied.insert(incoming.head.isbn, report.line);
        if let Some(hash) = self.reference_hash(incoming) {
            self.references.insert(hash, ());
        }
        let stored = effect.product(incoming);
        let before = on_file.as_ref().map(|entry| entry.notes).unwrap_or_default();
        let amend = self.context.options.amend.as_deref().filter(|_| is_amended);
        let reasons = amend.into_iter().chain(incoming.head.deletion_text.as_deref());
        let reason =
            reasons.map(str::to_owned).reduce(|agencys, senders| format!("{agencys}; {senders}"));
        let notes = EntryNotes {
            confirmed: before.confirmed.max(self.sent),
            fingerprint: stored.fingerprint,
            ..before
        };
        let new_version = NewVersion {
            isbn: incoming.head.isbn,
            before: on_file.as_ref(),
            status: Status::Registered,
            stored: Some(stored),
            sender: self.context.header.sender.name.as_deref(),
            reference: incoming.head.reference.as_deref(),
            reason: reason.as_deref(),
            notes,
            provenance: Some(&provenance),
        };
        report.action = self.write(&effect, new_version)?;
        match (self.context.publisher, &effect, holding) {
            (Some(publisher), Effect::Register, Holding::Shared { reserved_for: None }) => {
                self.ledger.claim(incoming.head.isbn, publisher)
            }
            _ => Ok(()),
        }
    }

    fn write(&mut self, effect: &Effect, new_version: NewVersion) -> Result<Action> {
        let NewVersion { isbn, before, notes, .. } = new_version;
        match (effect, before) {
            (Effect::Register, _) => self.ledger.append(new_version).map(|()| Action::Registered),
            (&Effect::Update { was_published, .. }, _) => self
                .ledger
                .append(NewVersion { notes: EntryNotes { was_published, ..notes }, ..new_version })
                .map(|()| Action::Updated),
            (Effect::Retire, Some(entry)) => {
                let stored = Stored::on_file(&entry.version)?;
                let sender = entry.version.sender.as_deref();
                let notes = EntryNotes { fingerprint: None, ..notes };
                self.ledger.append(NewVersion {
                    status: Status::Retired,
                    stored: stored.as_ref(),
                    sender,
                    notes,
                    ..new_version
                })?;
                Ok(Action::Retired)
            }
            (_, Some(entry)) if entry.notes.confirmed != notes.confirmed => {
                self.ledger.confirm(isbn, entry, notes.confirmed).map(|()| Action::Unchanged)
            }
            _ => Ok(Action::Unchanged),
        }
    }

    /// Only ONIX 3 asks that references differ.
    fn reference_hash(&self, incoming: &IncomingRecord) -> Option<u64> {
        let reference =
            incoming.head.reference.as_ref().filter(|_| self.context.syntax == Syntax::Onix3)?;
        Some(foldhash::quality::FixedState::default().hash_one(reference))
    }
}
