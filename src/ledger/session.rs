//! Applies one feed's records to a ledger, in file order.

use std::collections::BTreeSet;
use std::hash::BuildHasher;

use foldhash::HashMap;

use super::books::{Ledger, NewVersion, Outcomes};
use super::decide::Effect;
use super::numbering;
use super::ruling::{Hearing, Ruling};
use super::stored::Stored;
use super::submission::{Request, Submission, leave_unchanged};
use super::superseded::Superseded;
use crate::model::compact_map::CompactMap;
use crate::model::draft::Syntax;
use crate::model::entry::{Entry, EntryNotes, Holding, Status};
use crate::model::error::Result;
use crate::model::feed::{FeedContext, Notice};
use crate::model::finding::any_error;
use crate::model::isbn::Isbn;
use crate::model::outcome::{Action, RecordReport};
use crate::rules::isbn::isbn_missing::IsbnMissing;

pub struct Session<'a> {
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
    waiting: HashMap<Isbn, Vec<(RecordReport, Request)>>,
    /// The long histories behind those, by the id of the current version.
    superseded: HashMap<i64, Superseded>,
    /// Books with no ISBN. They wait for the feed's end, because a later record may state the next
    /// free number.
    unnumbered: Vec<(RecordReport, Request)>,
    stated: BTreeSet<Isbn>,
    log: &'a mut dyn Outcomes,
}

impl<'a> Session<'a> {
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

    /// It takes from `submission` only what has to wait.
    pub fn submit(&mut self, submission: &mut Submission) -> Result<()> {
        let Submission { report, request: asked, wants_number, .. } = submission;
        report.position = self.log.next_position();
        let Some(request) = asked else { return self.log.push(report) };
        if *wants_number && any_error(&report.findings) {
            return self.log.push(report);
        }
        if *wants_number {
            self.log.reserve(report.position)?;
            self.unnumbered.extend(submission.take());
            return Ok(());
        }
        let isbn = request.heading.isbn;
        self.stated.extend(Some(isbn).filter(|_| self.context.options.assigns_numbers));
        let mut on_file = self.ledger.entry(isbn)?;
        if !any_error(&report.findings) && !request.is_test() {
            if self.was_replaced_in_its_batch(request, on_file.as_ref())? {
                self.log.reserve(report.position)?;
                self.waiting.entry(isbn).or_default().extend(submission.take());
                return Ok(());
            }
            if self.waiting.contains_key(&isbn) {
                self.settle_waiting(report, request, on_file.as_ref())?;
                on_file = self.ledger.entry(isbn)?;
            }
        }
        self.apply(report, request, on_file)?;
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
        for (mut report, mut request) in books {
            let known = numbering::known_number(
                &request,
                publisher,
                self.ledger,
                &self.context.options.ranges,
            )?;
            if let Some(isbn) = known.or(fresh.peek().copied()) {
                request.heading.isbn = isbn;
                let on_file = self.ledger.entry(isbn)?;
                self.apply(&mut report, &request, on_file)?;
                let is_taken =
                    known.is_none() && fresh.next_if(|_| !report.is_rejected()).is_some();
                // A check promises no number: another may take it first.
                let is_certain = known.is_some() || (is_taken && self.ledger.is_permanent());
                report.isbn = is_certain.then(|| isbn.to_string());
            } else {
                report.findings.push(request.place.finding(IsbnMissing::NumbersRunOut));
            }
            self.log.fill(&report)?;
        }
        Ok(())
    }

    /// Whether the batch that wrote the current version had this very record before it.
    fn was_replaced_in_its_batch(
        &mut self,
        request: &Request,
        on_file: Option<&Entry>,
    ) -> Result<bool> {
        let Some(entry @ Entry { version, notes, .. }) = on_file else { return Ok(false) };
        let is_stale = notes.confirmed_after(self.context.header.sent).is_some();
        if version.batch.is_none() || is_stale || version.batch == self.ledger.batch() {
            return Ok(false);
        }
        if version.status == Status::Registered && request.would_give(version.product.as_deref())? {
            return Ok(false);
        }
        let kept = self.superseded.remove(&entry.version_id);
        let mut earlier = kept.map_or_else(|| Superseded::read(entry, self.ledger), Ok)?;
        // The batch may have begun by repeating the version before it. In a newer message, that
        // is a plain revert.
        let was_replaced = earlier.is_repeated_by(request, self.ledger)?
            || (!self.is_newer_than(notes) && earlier.began_with(request)?);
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
        request: &Request,
        on_file: Option<&Entry>,
    ) -> Result<()> {
        let Ruling { effect, findings, .. } = self.rule_on(report, request, on_file)?;
        if effect == Effect::Nothing || any_error(&findings) {
            return Ok(());
        }
        let waiting = self.waiting.remove(&request.heading.isbn).unwrap_or_default();
        let requests = waiting.iter().map(|(_, request)| request).chain(Some(request));
        let product = on_file.and_then(|entry| entry.version.product.as_deref());
        let is_repeat = effect == Effect::Confirm
            && (request.notice() != Notice::UpdateBlocks || leave_unchanged(requests, product)?);
        self.release(waiting, is_repeat)
    }

    /// Settles records that waited: as repeats of what is on file, or else as what they say.
    fn release(&mut self, waiting: Vec<(RecordReport, Request)>, is_repeat: bool) -> Result<()> {
        for (mut report, request) in waiting {
            if is_repeat {
                report.action = Action::Unchanged;
                self.applied.insert(request.heading.isbn, report.line);
            } else {
                let on_file = self.ledger.entry(request.heading.isbn)?;
                self.apply(&mut report, &request, on_file)?;
            }
            self.log.fill(&report)?;
        }
        Ok(())
    }

    fn rule_on(
        &mut self,
        report: &RecordReport,
        request: &Request,
        on_file: Option<&Entry>,
    ) -> Result<Ruling> {
        let hearing = Hearing {
            request,
            entry: on_file,
            earlier_line: on_file.and_then(|_| self.applied.get(request.heading.isbn)),
            reuses_reference: self
                .reference_hash(request)
                .is_some_and(|hash| self.references.get(hash).is_some()),
            is_flawed: any_error(&report.findings),
            is_newer: on_file.is_none_or(|entry| self.is_newer_than(&entry.notes)),
            context: self.context,
        };
        hearing.rule(self.ledger)
    }

    fn apply(
        &mut self,
        report: &mut RecordReport,
        request: &Request,
        on_file: Option<Entry>,
    ) -> Result<()> {
        let Ruling { effect, findings, is_amended, holding, provenance } =
            self.rule_on(report, request, on_file.as_ref())?;
        let is_rejected = any_error(&report.findings) || any_error(&findings);
        // A warning from here tells what the record does to the registry, and a rejected one does
        // nothing.
        report
            .findings
            .extend(findings.into_iter().filter(|finding| !is_rejected || finding.is_error()));
        if is_rejected || effect == Effect::Nothing {
            return Ok(());
        }

        self.applied.insert(request.heading.isbn, report.line);
        if let Some(hash) = self.reference_hash(request) {
            self.references.insert(hash, ());
        }
        let stored = effect.product(request);
        let before = on_file.as_ref().map(|entry| entry.notes).unwrap_or_default();
        let amend = self.context.options.amend.as_deref().filter(|_| is_amended);
        let reasons = amend.into_iter().chain(request.heading.deletion_text.as_deref());
        let reason =
            reasons.map(str::to_owned).reduce(|agencys, senders| format!("{agencys}; {senders}"));
        let notes = EntryNotes {
            confirmed: before.confirmed.max(self.sent),
            fingerprint: stored.fingerprint,
            ..before
        };
        let new_version = NewVersion {
            isbn: request.heading.isbn,
            before: on_file.as_ref(),
            status: Status::Registered,
            stored: Some(stored),
            sender: self.context.header.sender.name.as_deref(),
            reference: request.heading.reference.as_deref(),
            reason: reason.as_deref(),
            notes,
            provenance: Some(&provenance),
        };
        report.action = self.write(&effect, new_version)?;
        match (self.context.publisher, &effect, holding) {
            (Some(publisher), Effect::Register, Holding::Shared { reserved_for: None }) => {
                self.ledger.claim(request.heading.isbn, publisher)
            }
            _ => Ok(()),
        }
    }

    fn write(&mut self, effect: &Effect, new_version: NewVersion) -> Result<Action> {
        let NewVersion { isbn, before, notes, .. } = new_version;
        match (effect, before) {
            (Effect::Register, _) => self.ledger.append(new_version).map(|()| Action::Registered),
            (&Effect::Update { sealed, .. }, _) => self
                .ledger
                .append(NewVersion { notes: EntryNotes { sealed, ..notes }, ..new_version })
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
    fn reference_hash(&self, request: &Request) -> Option<u64> {
        let reference =
            request.heading.reference.as_ref().filter(|_| self.context.syntax == Syntax::Onix3)?;
        Some(foldhash::quality::FixedState::default().hash_one(reference))
    }
}
