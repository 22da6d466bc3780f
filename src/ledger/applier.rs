//! Applies one feed's records to a ledger, in file order.

use std::collections::BTreeSet;

use foldhash::HashMap;

use super::decide::Effect;
use super::doubts::is_withdrawn;
use super::earlier_records::EarlierRecords;
use super::evaluation::{Evaluation, EvaluationInput};
use super::known_books::{KnownBooks, Recognised};
use super::numbering::Supply;
use super::prepared::{IncomingRecord, PreparedRecord, leave_unchanged};
use super::store::{AppliedChange, Ledger, NewVersion, Outcomes};
use super::stored::Stored;
use super::superseded::Superseded;
use super::{rows, takeover};
use crate::model::doubt::{DoubtStatus, NewDoubt};
use crate::model::draft::Syntax;
use crate::model::entry::{EarlierImports, Entry, EntryNotes, Holding, Status, TitledVersion};
use crate::model::error::Result;
use crate::model::feed::FeedContext;
use crate::model::finding::{Finding, any_error};
use crate::model::isbn::Isbn;
use crate::model::outcome::{Action, RecordReport};
use crate::rules::isbn::isbn_missing::IsbnMissing;
use crate::rules::isbn::record_repeated;
use crate::rules::registry::is_doubt;
use crate::rules::registry::product_duplicate::{self, ProductDuplicate};
use crate::rules::registry::record_changed::{self, RecordChanged};

pub struct FeedApplier<'a> {
    ledger: &'a mut dyn Ledger,
    context: FeedContext<'a>,
    sent: Option<i64>,
    earlier: EarlierRecords,
    earlier_imports: Option<EarlierImports>,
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
    /// A sheet comes with its `digest`, by which it is known if it was imported before.
    pub fn new(
        ledger: &'a mut dyn Ledger,
        log: &'a mut dyn Outcomes,
        context: FeedContext<'a>,
        digest: Option<&str>,
    ) -> Result<Self> {
        let sent = context.sent();
        let earlier_imports = digest.map(|it| ledger.earlier_imports(it)).transpose()?.flatten();
        Ok(Self {
            ledger,
            context,
            sent,
            earlier: EarlierRecords::default(),
            earlier_imports,
            waiting: HashMap::default(),
            superseded: HashMap::default(),
            unnumbered: Vec::new(),
            stated: BTreeSet::new(),
            log,
        })
    }

    /// It takes from `prepared` only what has to wait.
    pub fn add(&mut self, prepared: &mut PreparedRecord) -> Result<()> {
        let PreparedRecord { report, incoming: asked, wants_number, .. } = prepared;
        report.position = self.log.next_position();
        if self.context.options.assigns_numbers {
            self.stated.extend(report.valid_isbn());
        }
        let Some(incoming) = asked.as_mut().filter(|_| !(*wants_number && report.is_rejected()))
        else {
            self.earlier.note_rejected(report);
            return self.log.push(report);
        };
        if *wants_number {
            self.log.reserve(report.position)?;
            self.unnumbered.extend(prepared.take());
            return Ok(());
        }
        let isbn = incoming.head.isbn;
        let mut on_file = self.ledger.entry(isbn)?;
        if let Some(entry) = on_file.as_ref().filter(|_| self.context.options.amend.is_none()) {
            incoming.recall_export(entry, self.ledger)?;
        }
        self.judge_row_as_change(report, incoming, on_file.as_ref())?;
        if self.context.options.is_takeover {
            takeover::complete(
                incoming,
                &mut report.findings,
                on_file.as_ref(),
                self.context,
                self.ledger,
            )?;
        }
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

    /// A feed that `is_rejected` whole gets no numbers, so its report must name none.
    pub fn finish(mut self, is_rejected: bool) -> Result<()> {
        let mut waiting: Vec<_> = self.waiting.drain().flat_map(|(_, records)| records).collect();
        waiting.sort_by_key(|(report, _)| report.position);
        self.release(waiting, false)?;
        self.give_numbers(self.ledger.is_permanent() && !is_rejected)
    }

    fn judge_row_as_change(
        &self,
        report: &mut RecordReport,
        incoming: &IncomingRecord,
        on_file: Option<&Entry>,
    ) -> Result<()> {
        let is_row = self.context.syntax == Syntax::Sheet;
        let Some(entry) = on_file.filter(|it| is_row && it.version.status != Status::Free) else {
            return Ok(());
        };
        if report.findings.is_empty() && incoming.repeats(entry)? {
            return Ok(());
        }
        let book = entry.version.parsed_product()?;
        report.title = report.title.take().or_else(|| book.description.title().map(Into::into));
        rows::judge_as_change(&mut report.findings, incoming, &book, self.context)
    }

    /// A check promises no new number, because another may take it first.
    fn give_numbers(&mut self, are_final: bool) -> Result<()> {
        let books = std::mem::take(&mut self.unnumbered);
        let Some(publisher) = self.context.publisher.filter(|_| !books.is_empty()) else {
            return Ok(());
        };
        let mut known_books = self.known_books(publisher)?;
        let mut supply = Supply::for_books_of(publisher, self.ledger)?;
        let mut given = BTreeSet::new();
        for (mut report, mut incoming) in books {
            let Recognised { same: known, similar } =
                known_books.recognise(&incoming, &self.context.options.ranges, self.ledger)?;
            let Some(isbn) = (if known.is_some() { known } else { self.next_number(&mut supply)? })
            else {
                report.findings.push(incoming.place.finding(IsbnMissing::NumbersRunOut));
                self.log.fill(&report)?;
                continue;
            };
            incoming.head.isbn = isbn;
            let is_new = known.is_none() || given.contains(&isbn);
            let on_file = self.ledger.entry(isbn)?;
            self.apply_as(&mut report, &incoming, on_file, is_new)?;
            if known.is_none() && !report.is_rejected() {
                let is_told =
                    report.findings.iter().any(|it| it.rule == product_duplicate::RULE.id);
                let similar = similar.filter(|_| {
                    !is_told && product_duplicate::RULE.is_on_under(&self.context.options.policy)
                });
                report.findings.extend(similar.map(|other| {
                    incoming.place.finding(ProductDuplicate::ProductSimilar { other })
                }));
                supply.advance();
                given.insert(isbn);
                self.titled_version(isbn)?.into_iter().for_each(|it| known_books.add(it));
            }
            // Two books can share a title, an author and a year, and only their sender knows.
            let replaces_a_book = !is_new && report.action == Action::Updated;
            if replaces_a_book && record_changed::RULE.is_on_under(&self.context.options.policy) {
                report
                    .findings
                    .push(incoming.place.finding(RecordChanged::KnownWithoutNumber { isbn }));
            }
            report.is_assigned = !is_new || (are_final && given.contains(&isbn));
            report.isbn = report.is_assigned.then(|| isbn.to_string());
            self.log.fill(&report)?;
        }
        Ok(())
    }

    /// A list that is sent again also finds its books as they were, before any later correction.
    fn known_books(&mut self, publisher: u64) -> Result<KnownBooks> {
        let batches = self.earlier_imports.as_ref().map_or(&[][..], |it| &it.batches);
        let mut versions = self.ledger.titles_near(publisher, batches)?;
        for isbn in self.stated.clone() {
            versions.extend(self.titled_version(isbn)?);
        }
        let mut known_books = KnownBooks::of(publisher);
        versions.into_iter().for_each(|version| known_books.add(version));
        Ok(known_books)
    }

    fn titled_version(&mut self, isbn: Isbn) -> Result<Option<TitledVersion>> {
        let Some(entry) = self.ledger.entry(isbn)? else { return Ok(None) };
        let title = entry.version.parsed_product()?.full_title();
        Ok(Some(TitledVersion { isbn, id: entry.version_id, title }))
    }

    fn next_number(&mut self, supply: &mut Supply) -> Result<Option<Isbn>> {
        while let Some(isbn) = supply.peek(self.ledger)? {
            let is_stated = self.stated.contains(&isbn)
                || self.context.options.stated_elsewhere.contains(&isbn);
            if !is_stated {
                return Ok(Some(isbn));
            }
            supply.advance();
        }
        Ok(None)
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
        let was_replaced = earlier.is_repeated_by(incoming, version, self.ledger)?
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
            && (!incoming.is_partial() || leave_unchanged(records, product)?);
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
                self.earlier.note_applied(incoming.head.isbn, &report);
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
        let options = self.context.options;
        let may_be_stale = options.amend.is_none() && !options.is_correction;
        let input = EvaluationInput {
            incoming,
            entry: on_file,
            earlier: self.earlier.before(incoming.head.isbn, on_file.is_some(), report),
            earlier_imports: self.earlier_imports.as_ref().filter(|_| may_be_stale),
            is_flawed: any_error(&report.findings),
            is_newer: on_file.is_none_or(|entry| self.is_newer_than(&entry.notes)),
            context: self.context,
        };
        if input.earlier.has_the_reference && self.context.syntax == Syntax::Onix3 {
            self.log.note_repeated_reference();
        }
        input.evaluate(self.ledger)
    }

    fn apply(
        &mut self,
        report: &mut RecordReport,
        incoming: &IncomingRecord,
        on_file: Option<Entry>,
    ) -> Result<()> {
        self.apply_as(report, incoming, on_file, false)
    }

    /// The number `is_new` if it was chosen for the record just now.
    fn apply_as(
        &mut self,
        report: &mut RecordReport,
        incoming: &IncomingRecord,
        on_file: Option<Entry>,
        is_new: bool,
    ) -> Result<()> {
        let mut evaluation = self.evaluate(report, incoming, on_file.as_ref())?;
        let findings = std::mem::take(&mut evaluation.findings);
        let is_rejected = any_error(&report.findings) || any_error(&findings);
        // A warning from here tells what the record does to the registry, and a rejected one does
        // nothing.
        let holds =
            |it: &Finding| !is_rejected || it.is_error() || record_repeated::is_about_the_file(it);
        report.findings.extend(findings.into_iter().filter(holds));
        if is_rejected {
            self.earlier.note_rejected(report);
        } else if evaluation.effect != Effect::Nothing {
            self.carry_out(&evaluation, report, incoming, on_file.as_ref(), is_new)?;
            if on_file.is_some() {
                self.close_withdrawn_doubts(&evaluation.effect, incoming)?;
            }
        }
        match on_file.filter(|_| !incoming.is_test()) {
            Some(entry) => self.record_doubt(&evaluation, report, incoming, &entry),
            None => Ok(()),
        }
    }

    fn close_withdrawn_doubts(&mut self, effect: &Effect, incoming: &IncomingRecord) -> Result<()> {
        let isbn = incoming.head.isbn;
        for doubt in self.ledger.doubts(isbn)?.iter().filter(|it| it.status == DoubtStatus::Open) {
            let book =
                self.ledger.entry(isbn)?.map(|it| it.version.parsed_product()).transpose()?;
            if *effect != Effect::Retire
                && is_withdrawn(doubt, incoming, &book.unwrap_or_default())?
            {
                self.ledger.settle_doubt(doubt.id, DoubtStatus::Closed, None)?;
            }
        }
        Ok(())
    }

    /// Puts a record's doubt before the agency, unless the record has other errors to be mended first.
    fn record_doubt(
        &mut self,
        Evaluation { effect, waiver, open_doubt, .. }: &Evaluation,
        report: &RecordReport,
        incoming: &IncomingRecord,
        met: &Entry,
    ) -> Result<()> {
        let is_applied = report.action == Action::Updated;
        if let Some((doubt, reason)) =
            open_doubt.as_ref().zip(waiver.as_deref()).filter(|_| is_applied)
        {
            return self.ledger.settle_doubt(doubt.id, DoubtStatus::Accepted, Some(reason));
        }
        let has_other_errors = report.findings.iter().any(|it| it.is_error() && !is_doubt(it));
        let Some(finding) = report.findings.iter().find(|it| is_doubt(it) && !has_other_errors)
        else {
            return Ok(());
        };
        if waiver.is_none() {
            self.log.note_waiting_doubt();
        }
        let product = effect.product(incoming).product.json()?;
        if let Some(open) = open_doubt {
            // A held record gives way to a later one, which the clerk must see before accepting it.
            if open.applied || (!is_applied && self.ledger.doubt_holds(open.id, &product)?) {
                return Ok(());
            }
            self.ledger.settle_doubt(open.id, DoubtStatus::Closed, None)?;
        }
        let isbn = incoming.head.isbn;
        let current = self.ledger.entry(isbn)?.map(|entry| entry.version_id);
        let id = self.ledger.add_doubt(&NewDoubt {
            isbn,
            rule: &finding.rule,
            changes: &finding.changes,
            old_version: met.version_id,
            new_version: current.filter(|_| is_applied),
            product: &product,
            sender: self.context.header.sender.name.as_deref(),
            reference: incoming.head.reference.as_deref(),
            sent: self.sent,
        })?;
        match waiver {
            Some(reason) => self.ledger.settle_doubt(id, DoubtStatus::Accepted, Some(reason)),
            None => Ok(()),
        }
    }

    fn carry_out(
        &mut self,
        Evaluation { effect, waiver, holding, provenance, .. }: &Evaluation,
        report: &mut RecordReport,
        incoming: &IncomingRecord,
        on_file: Option<&Entry>,
        is_new: bool,
    ) -> Result<()> {
        let isbn = incoming.head.isbn;
        self.earlier.note_applied(isbn, report);

        let stored = effect.product(incoming);
        if *effect != Effect::Confirm {
            self.log.note_change(AppliedChange {
                isbn: Some(isbn).filter(|_| !is_new),
                old: on_file.and_then(|entry| entry.version.product.as_deref()),
                new: Some(stored).filter(|_| *effect != Effect::Retire),
            })?;
        }
        let before = on_file.map(|entry| entry.notes).unwrap_or_default();
        let options = self.context.options;
        let of_amendment = options.amend.as_deref().filter(|_| options.is_correction);
        let reasons = waiver
            .as_deref()
            .or(of_amendment)
            .into_iter()
            .chain(incoming.head.deletion_text.as_deref());
        let reason =
            reasons.map(str::to_owned).reduce(|agencys, senders| format!("{agencys}; {senders}"));
        let notes = EntryNotes {
            confirmed: before.confirmed.max(self.sent),
            fingerprint: stored.fingerprint,
            ..before
        };
        let new_version = NewVersion {
            isbn,
            before: on_file,
            status: Status::Registered,
            stored: Some(stored),
            sender: self.context.header.sender.name.as_deref(),
            reference: incoming.head.reference.as_deref(),
            reason: reason.as_deref(),
            notes,
            provenance: Some(provenance),
        };
        report.action = self.write(effect, new_version)?;
        match (self.context.publisher, effect, holding) {
            (Some(publisher), Effect::Register, Holding::Shared { is_reserved: false, .. }) => {
                self.ledger.reserve(isbn, publisher)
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
            // A feed with no date of its own is noted too, so that an undo leaves what it confirmed.
            (_, Some(entry)) if entry.notes.confirmed != notes.confirmed || self.sent.is_none() => {
                self.ledger.confirm(isbn, entry, notes.confirmed).map(|()| Action::Unchanged)
            }
            _ => Ok(Action::Unchanged),
        }
    }
}
