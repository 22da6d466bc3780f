//! Gathers what is known about one record, and puts it to the rules.

use super::decide::{Decision, Effect, Facts, decide};
use super::ownership;
use super::prepared::IncomingRecord;
use super::store::Ledger;
use crate::model::change::Likeness;
use crate::model::entry::{Entry, Holding, Provenance, Status};
use crate::model::error::Result;
use crate::model::feed::FeedContext;
use crate::model::finding::Finding;
use crate::model::isbn::Isbn;
use crate::rules::case::{Case, OnFile, Step};
use crate::rules::{self, registry::record_changed};

/// One record, at its turn in the feed.
pub struct EvaluationInput<'a> {
    pub incoming: &'a IncomingRecord,
    pub entry: Option<&'a Entry>,
    /// The line of an accepted record, earlier in this feed, with the same ISBN.
    pub earlier_line: Option<u32>,
    /// An accepted record, earlier in this feed, has the same reference.
    pub reuses_reference: bool,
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
    /// It was let through by `--amend`.
    pub is_amended: bool,
    pub holding: Holding,
    /// That of the version which it would add.
    pub provenance: Provenance,
}

impl EvaluationInput<'_> {
    pub fn evaluate(&self, ledger: &mut dyn Ledger) -> Result<Evaluation> {
        let Self { incoming, entry, context, .. } = *self;
        let isbn = incoming.head.isbn;
        let holding = ledger.holding(isbn, &context.options.ranges)?;
        let on_file = self.on_file(&holding, ledger)?;
        let Decision { step, effect, kept_faults: mut findings } = decide(&Facts {
            incoming,
            entry,
            on_file: on_file.as_ref(),
            is_newer: self.is_newer,
            is_flawed: self.is_flawed,
            ledger_is_complete: ledger.is_complete(),
            context,
        })?;
        let publisher = context.publisher.map(|id| ledger.publisher(id)).transpose()?.flatten();
        findings.extend(rules::check_against_registry(&Case {
            isbn,
            place: &incoming.place,
            notification: incoming.notification(),
            step: &step,
            publisher_name: incoming.publisher.as_deref(),
            encoded: &incoming.stored.product,
            on_file: on_file.as_ref(),
            holding: &holding,
            holders: &ownership::holders(&holding, ledger)?,
            is_bought: entry
                .and_then(|entry| entry.version.provenance.as_ref())
                .is_some_and(|it| it.is_bought),
            publisher: publisher.as_deref(),
            earlier_line: self.earlier_line,
            reused_reference: incoming.head.reference.as_deref().filter(|_| self.reuses_reference),
            duplicate: self.duplicate(&effect, ledger)?,
            context,
        }));
        let amend = context.options.amend.as_deref();
        let is_amended = amend.is_some_and(|reason| record_changed::was_amended(&findings, reason));
        context.options.policy.apply(&mut findings);
        let provenance = self.next_provenance(on_file, &step, is_amended);
        Ok(Evaluation { effect, findings, is_amended, holding, provenance })
    }

    /// Most records that meet a registration only repeat it, and for those nothing is parsed.
    fn on_file(&self, holding: &Holding, ledger: &mut dyn Ledger) -> Result<Option<OnFile>> {
        let registered = self.entry.filter(|entry| entry.version.status == Status::Registered);
        let Some(entry) = registered else { return Ok(None) };
        let matters = self.context.publisher.is_some() || !self.incoming.repeats(entry)?;
        matters.then(|| ownership::on_file(entry, holding, ledger)).transpose()
    }

    /// A number that already has the publication which the record would newly give to its own.
    fn duplicate(&self, effect: &Effect, ledger: &mut dyn Ledger) -> Result<Option<Isbn>> {
        let adds_version = matches!(effect, Effect::Register | Effect::Update { .. });
        let old = self.entry.and_then(|entry| entry.notes.fingerprint);
        match effect.product(self.incoming).fingerprint {
            Some(new) if adds_version && old != Some(new) && ledger.is_complete() => {
                ledger.next_with_fingerprint(new, None)
            }
            _ => Ok(None),
        }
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
                first_sender,
                ..Provenance::default()
            };
        };
        // Whatever lets another identity in makes that the one to compare with from now on.
        let starts_anew = matches!(step, Step::Revise(it) if is_amended || !it.is_published || it.likeness() == Likeness::Different);
        let baseline = provenance.baseline.or(self.entry.map(|entry| entry.version_id));
        let is_owners_feed = owner.is_none_or(|owner| Some(owner.id) == self.context.publisher);
        Provenance {
            owner: provenance.owner.or(self.context.publisher.filter(|_| is_owners_feed)),
            is_bought: provenance.is_bought,
            baseline: baseline.filter(|_| !starts_anew),
            first_sender: Some(first_sender),
        }
    }
}
