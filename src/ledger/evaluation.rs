//! Gathers what is known about one record, and puts it to the rules.

use std::borrow::Cow;

use super::decide::{Decision, Effect, Facts, decide};
use super::identity::are_told_apart;
use super::prepared::IncomingRecord;
use super::store::Ledger;
use super::{numbers, ownership, takeover};
use crate::model::change::Likeness;
use crate::model::doubt::{Doubt, DoubtStatus};
use crate::model::entry::{EarlierImports, Entry, Holding, Provenance, Status};
use crate::model::error::Result;
use crate::model::feed::FeedContext;
use crate::model::feed::Notification;
use crate::model::finding::Finding;
use crate::model::isbn::Isbn;
use crate::model::options::Options;
use crate::model::product::Product;
use crate::rules;
use crate::rules::case::{Case, Earlier, OnFile, Step};
use crate::rules::registry::{is_doubt, isbn_reused, record_changed};

/// The numbers of a long series may all share a fingerprint.
const MOST_DUPLICATES_COMPARED: usize = 4;

/// One record, at its turn in the feed.
pub struct EvaluationInput<'a> {
    pub incoming: &'a IncomingRecord,
    pub entry: Option<&'a Entry>,
    pub earlier: Earlier,
    /// Those of the same sheet.
    pub earlier_imports: Option<&'a EarlierImports>,
    /// The record has errors of its own.
    pub is_flawed: bool,
    /// The message is newer than the last that confirmed the registration.
    pub is_newer: bool,
    pub context: FeedContext<'a>,
}

/// What the record would do, and what the rules say of that.
pub struct Evaluation {
    pub effect: Effect,
    /// With the severities of the policy.
    pub findings: Vec<Finding>,
    /// Why the agency lets a change through that would be questioned or refused.
    pub waiver: Option<String>,
    /// The same change's doubt from before, if that is still open.
    pub open_doubt: Option<Doubt>,
    pub holding: Holding,
    /// That of the version which it would add.
    pub provenance: Provenance,
}

/// A clerk who approves a submission answers its doubts, and grants its appeal.
fn approval(findings: &[Finding], options: &Options) -> Option<String> {
    let is_appealed = findings.iter().any(|finding| finding.rule == isbn_reused::RULE.id);
    let appeal = options.appeal.clone().filter(|_| is_appealed);
    appeal.or_else(|| options.approval.clone().filter(|_| findings.iter().any(is_doubt)))
}

impl EvaluationInput<'_> {
    pub fn evaluate(&self, ledger: &mut dyn Ledger) -> Result<Evaluation> {
        let Self { incoming, entry, context, .. } = *self;
        let isbn = incoming.head.isbn;
        let holding = numbers::holding(isbn, &context.options.ranges, ledger)?;
        let on_file = self.on_file(&holding, ledger)?;
        let Decision { step, effect, mut findings } = decide(&Facts {
            incoming,
            entry,
            on_file: on_file.as_ref(),
            is_newer: self.is_newer,
            follows_another: self.earlier.applied_line.is_some(),
            is_flawed: self.is_flawed,
            ledger_is_complete: ledger.is_complete(),
            overtaken_imports: self
                .earlier_imports
                .filter(|it| self.has_changed_since(it, ledger.batch())),
            context,
        })?;
        let publisher = context.publisher.map(|id| ledger.publisher(id)).transpose()?.flatten();
        let stored = effect.product(incoming);
        let publisher_name = self.publisher_name(&effect, on_file.as_ref())?;
        findings.extend(rules::check_against_registry(&Case {
            isbn,
            place: &incoming.place,
            notification: incoming.notification(),
            step: &step,
            publisher_name: publisher_name.as_deref(),
            encoded: &stored.product,
            on_file: on_file.as_ref(),
            holding: &holding,
            holders: &ownership::holders(&holding, ledger)?,
            is_bought: entry
                .and_then(|entry| entry.version.provenance.as_ref())
                .is_some_and(|it| it.is_bought),
            was_undone: self.repeats_undone_book(ledger)?,
            publisher: publisher.as_deref(),
            reference: incoming.head.reference.as_deref(),
            earlier: self.earlier,
            known_references: &self.known_references(ledger)?,
            duplicate: self.duplicate(&effect, ledger)?,
            context,
        }));
        let amendment = record_changed::reason_in(&findings);
        context.options.policy.apply(&mut findings);
        let waiver = amendment.or_else(|| approval(&findings, context.options));
        let provenance = self.next_provenance(on_file, &step, waiver.is_some());
        let open_doubt = match step {
            Step::Revise(revision) => {
                revision.earlier_doubt.filter(|it| it.status == DoubtStatus::Open)
            }
            _ => None,
        };
        Ok(Evaluation { effect, findings, waiver, open_doubt, holding, provenance })
    }

    /// A row with no column for the publisher leaves the one on file.
    fn publisher_name(
        &self,
        effect: &Effect,
        on_file: Option<&OnFile>,
    ) -> Result<Option<Cow<'_, str>>> {
        let named = |product: &Product| product.publisher().map(|name| name.to_owned().into());
        Ok(match (effect, on_file.filter(|_| self.incoming.is_partial())) {
            (Effect::Update { merged: Some(merged), .. }, _) => named(&merged.product.decode()?),
            (_, Some(on_file)) => named(&on_file.product),
            _ => self.incoming.publisher.as_deref().map(Cow::Borrowed),
        })
    }

    /// The sheets of one workbook share its digest, so what any of them wrote does not count.
    fn has_changed_since(&self, imports: &EarlierImports, own_batch: Option<i64>) -> bool {
        self.entry.is_some_and(|Entry { version_id, version, .. }| {
            let is_of_this_sheet = version.batch == own_batch
                || version.batch.is_some_and(|batch| imports.batches.contains(&batch));
            *version_id > imports.last_version && !is_of_this_sheet
        })
    }

    fn repeats_undone_book(&self, ledger: &mut dyn Ledger) -> Result<bool> {
        let undone = self.entry.filter(|entry| entry.version.status == Status::Free);
        let Some(id) = undone.and_then(|entry| entry.version.previous) else { return Ok(false) };
        self.incoming.would_give(ledger.version(id)?.product.as_deref())
    }

    fn known_references(&self, ledger: &mut dyn Ledger) -> Result<Vec<String>> {
        let is_deletion = self.incoming.notification() == Notification::Delete;
        let mut references = Vec::new();
        let mut next = self.entry.filter(|_| is_deletion).map(|entry| entry.version_id);
        while let Some(id) = next {
            let version = ledger.version(id)?;
            references.extend(version.reference);
            // A damaged chain must not lead in a circle.
            next = version.previous.filter(|&previous| previous < id);
        }
        Ok(references)
    }

    /// Most records that meet a registration only repeat it, and for those nothing is parsed.
    fn on_file(&self, holding: &Holding, ledger: &mut dyn Ledger) -> Result<Option<OnFile>> {
        let registered = self.entry.filter(|entry| entry.version.status == Status::Registered);
        let Some(entry) = registered else { return Ok(None) };
        let matters = self.context.publisher.is_some()
            || self.context.options.is_takeover
            || !self.incoming.repeats(entry)?;
        if !matters {
            return Ok(None);
        }
        let doubts = ledger.doubts(self.incoming.head.isbn)?;
        ownership::on_file(entry, holding, doubts, ledger).map(Some)
    }

    /// A number that already has the publication which the record would newly give to its own.
    fn duplicate(&self, effect: &Effect, ledger: &mut dyn Ledger) -> Result<Option<Isbn>> {
        let adds_version = matches!(effect, Effect::Register | Effect::Update { .. });
        let old = self.entry.and_then(|entry| entry.notes.fingerprint);
        let stored = effect.product(self.incoming);
        let is_new = |new: &i64| adds_version && old != Some(*new) && ledger.is_complete();
        let Some(fingerprint) = stored.fingerprint.filter(is_new) else { return Ok(None) };
        let mut after = None;
        for _ in 0..MOST_DUPLICATES_COMPARED {
            let Some(isbn) = ledger.next_with_fingerprint(fingerprint, after)? else { break };
            let other = ledger.entry(isbn)?.map(|it| it.version.parsed_product()).transpose()?;
            if !are_told_apart(&other.unwrap_or_default(), &stored.product.decode()?) {
                return Ok(Some(isbn));
            }
            after = Some(isbn);
        }
        Ok(None)
    }

    fn next_provenance(
        &self,
        on_file: Option<OnFile>,
        step: &Step,
        is_amended: bool,
    ) -> Provenance {
        let sender = &self.context.header.sender;
        let Some(OnFile { provenance, first_sender, owner, .. }) = on_file else {
            let first_sender = (!sender.identifiers.is_empty()).then(|| sender.clone());
            return Provenance {
                owner: self.context.publisher,
                takeover: takeover::first(self.incoming, self.context),
                first_sender,
                ..Provenance::default()
            };
        };
        let is_as_loaded = provenance.takeover.is_some_and(|it| it.is_as_loaded);
        let follows_another = self.earlier.applied_line.is_some();
        // Whatever lets another identity in makes that the one to compare with from now on.
        let starts_anew = match step {
            Step::Revise(it) => {
                is_amended || is_as_loaded || !it.is_settled || it.likeness() >= Likeness::Undecided
            }
            _ => false,
        };
        let baseline = provenance.baseline.or(self.entry.map(|entry| entry.version_id));
        let is_owners_feed = owner.is_none_or(|owner| Some(owner.id) == self.context.publisher);
        Provenance {
            owner: provenance.owner.or(self.context.publisher.filter(|_| is_owners_feed)),
            is_bought: provenance.is_bought,
            baseline: baseline.filter(|_| !starts_anew),
            // The first real sender of a book from the old register takes it into its care.
            first_sender: Some(first_sender).filter(|_| !is_as_loaded),
            takeover: takeover::next(
                provenance.takeover,
                self.incoming,
                self.context,
                follows_another,
            ),
        }
    }
}
