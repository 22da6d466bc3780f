//! Works out what a record would do to its number, from what is on file and nothing else. Whether
//! it may is for the rules to say.

use super::identity::{Terms, compare, compare_with_first, is_replacement};
use super::prepared::IncomingRecord;
use super::stored::Stored;
use super::{doubts, takeover};
use crate::model::change::Likeness;
use crate::model::codes::onix::notification;
use crate::model::doubt::DoubtStatus;
use crate::model::draft::Syntax;
use crate::model::entry::{EarlierImports, Entry, Status};
use crate::model::error::Result;
use crate::model::feed::{FeedContext, Header, Notification};
use crate::model::finding::Finding;
use crate::model::product::{Product, RecordHead};
use crate::rules;
use crate::rules::case::{OnFile, Revision, Staleness, Step};
use crate::rules::registry::detail_removed;

/// Everything that bears on one record.
pub struct Facts<'a> {
    pub incoming: &'a IncomingRecord,
    pub entry: Option<&'a Entry>,
    /// Present wherever the record differs from a registration.
    pub on_file: Option<&'a OnFile>,
    /// The message is newer than the last that confirmed the registration.
    pub is_newer: bool,
    /// An earlier record of the feed was applied to this number.
    pub follows_another: bool,
    /// The record has errors of its own, so what it lacks may only be unreadable.
    pub is_flawed: bool,
    /// A number that is not on file is known not to be registered.
    pub ledger_is_complete: bool,
    /// Those of the same sheet, if the number has been changed by anything else since.
    pub overtaken_imports: Option<&'a EarlierImports>,
    pub context: FeedContext<'a>,
}

/// What is written if no finding turns out to be an error.
#[derive(Debug, PartialEq)]
pub enum Effect {
    Nothing,
    Register,
    Update {
        /// The merged product, where the record leaves some of the book as it is.
        merged: Option<Stored>,
        was_published: bool,
    },
    Confirm,
    Retire,
}

impl Effect {
    /// The product that a new version would have.
    pub fn product<'a>(&'a self, incoming: &'a IncomingRecord) -> &'a Stored {
        match self {
            Self::Update { merged: Some(merged), .. } => merged,
            _ => &incoming.stored,
        }
    }
}

pub struct Decision {
    pub step: Step,
    pub effect: Effect,
    /// What is wrong with the blocks that a block update keeps, and the values that are lost.
    pub findings: Vec<Finding>,
}

impl Decision {
    fn new(step: Step, effect: Effect) -> Self {
        Self { step, effect, findings: Vec::new() }
    }
}

pub fn decide(facts: &Facts) -> Result<Decision> {
    let mut decision = match facts.entry.filter(|entry| entry.version.status != Status::Free) {
        Some(entry) => facts.for_number_on_file(entry)?,
        None => facts.for_new_number(),
    };
    if facts.incoming.is_test() {
        decision.effect = Effect::Nothing;
    }
    Ok(decision)
}

impl Facts<'_> {
    fn for_new_number(&self) -> Decision {
        let step = match self.incoming.notification() {
            Notification::Replace if !self.context.options.is_correction => {
                return Decision::new(Step::Register, Effect::Register);
            }
            Notification::Transfer if !self.ledger_is_complete => Step::NoteTransfer,
            _ if !self.ledger_is_complete || self.incoming.is_test() => Step::Unknown,
            _ => Step::ChangeUnregistered,
        };
        Decision::new(step, Effect::Nothing)
    }

    fn for_number_on_file(&self, entry: &Entry) -> Result<Decision> {
        let is_retired = entry.version.status == Status::Retired;
        let newer_message = entry.notes.confirmed_after(self.context.header.sent);
        Ok(match (self.incoming.notification(), newer_message) {
            (Notification::Transfer, _) if !is_retired => {
                Decision::new(Step::NoteTransfer, Effect::Nothing)
            }
            (_, Some(confirmed)) => {
                Decision::new(Step::Stale(Staleness::NewerMessage { confirmed }), Effect::Nothing)
            }
            (Notification::Delete, _) if is_retired => {
                Decision::new(Step::DeleteRetired, Effect::Confirm)
            }
            _ if is_retired => Decision::new(Step::ReviveRetired, Effect::Nothing),
            // Our own export lists a retired number, and may be older than its reinstatement.
            (Notification::Delete, _) if self.context.syntax == Syntax::Sheet => {
                Decision::new(Step::Stale(Staleness::RetiredInExport), Effect::Nothing)
            }
            (Notification::Delete, _) => Decision::new(Step::Delete, Effect::Retire),
            _ => self.revision(entry)?,
        })
    }

    fn revision(&self, entry: &Entry) -> Result<Decision> {
        let repeat = || Ok(Decision::new(Step::Revise(Revision::default()), Effect::Confirm));
        let on_file = match self.on_file {
            Some(on_file) if self.context.options.is_takeover => {
                return self.row_of_old_register(entry, on_file);
            }
            Some(on_file) if !self.incoming.repeats(entry)? => on_file,
            _ => return repeat(),
        };
        let old = &on_file.product;
        let new = self.incoming.applied_to(old)?;
        let is_block_update = self.incoming.notification() == Notification::UpdateBlocks;
        let mut findings =
            if is_block_update { self.faults_in_kept_blocks(old) } else { Vec::new() };
        // The same message again adds no version just because more is now read from it.
        let is_of_format_1 = entry.version.provenance.is_none() && !self.is_newer;
        if new == *old || (is_of_format_1 && new.was_read_in_format_1_as(old, self.context.syntax))
        {
            return Ok(Decision { findings, ..repeat()? });
        }
        if let Some(&batch) = self.overtaken_imports.and_then(|imports| imports.batches.first()) {
            return Ok(Decision::new(
                Step::Stale(Staleness::SheetImported { batch }),
                Effect::Nothing,
            ));
        }
        let is_published = entry.notes.was_published || old.is_out(self.context.today);
        let terms = Terms { owner: on_file.owner.as_deref(), is_flawed: self.is_flawed };
        let mut changes = match &on_file.first {
            Some(first) => compare_with_first(first, old, &new, terms),
            None => compare(old, &new, terms),
        };
        if let Some(takeover) = on_file.provenance.takeover {
            takeover::excuse_filling(&mut changes, takeover);
        }
        // A check knows nothing of the doubts of its own feed, and must agree with an import.
        if !self.follows_another {
            doubts::excuse_withdrawal(&mut changes, &new, &on_file.doubts);
        }
        // Until publication the title may change, or the contributors, but not both at once.
        let is_settled = is_published || is_replacement(old, &new, &changes);
        let earlier_doubt = doubts::raised_again(&changes, &on_file.doubts).cloned();
        let revision = Revision { changes, is_settled, adds_version: true, earlier_doubt };
        let options = self.context.options;
        // What the agency has turned down stays out at any level of the rules, until it thinks again.
        if revision.answered(DoubtStatus::Rejected).is_some()
            && options.amend.is_none()
            && options.appeal.is_none()
        {
            return Ok(Decision::new(Step::Revise(revision), Effect::Nothing));
        }
        // A correction clears a field on purpose, and another book or a rejected record clears none.
        let is_another_book = is_settled && revision.likeness() >= Likeness::Undecided;
        if !(options.is_correction
            || self.is_flawed
            || (is_another_book && options.amend.is_none()))
        {
            findings.extend(detail_removed::check(old, &new, &self.incoming.place));
        }
        let is_merged = self.incoming.may_keep_some_of(entry.version.product.as_deref());
        Ok(Decision {
            step: Step::Revise(revision),
            effect: Effect::Update {
                merged: is_merged.then(|| Stored::of(&new)).transpose()?,
                was_published: is_published,
            },
            findings,
        })
    }

    fn row_of_old_register(&self, entry: &Entry, on_file: &OnFile) -> Result<Decision> {
        let old = &on_file.product;
        let takeover::Merged { book: new, changes, is_redated, findings } =
            takeover::merge(self.incoming, on_file, self.follows_another, self.context)?;
        let adds_version = new != *old || is_redated;
        let earlier_doubt = doubts::raised_again(&changes, &on_file.doubts).cloned();
        let revision = Revision { changes, is_settled: true, adds_version, earlier_doubt };
        let was_published = entry.notes.was_published || old.is_out(self.context.today);
        let effect = match adds_version {
            true => Effect::Update { merged: Some(Stored::of(&new)?), was_published },
            false => Effect::Confirm,
        };
        Ok(Decision { step: Step::Revise(revision), effect, findings })
    }

    /// The merged record must pass, and the blocks on file may have come in under milder rules.
    fn faults_in_kept_blocks(&self, old: &Product) -> Vec<Finding> {
        let head = RecordHead {
            notification: notification::BLOCK_UPDATE,
            blocks: self.incoming.head.blocks.others(),
            ..self.incoming.head.clone()
        };
        let draft = old.to_draft(&head, self.incoming.place.line);
        let judged =
            rules::judge(&draft, FeedContext { header: &Header::default(), ..self.context });
        let in_a_block = |finding: &Finding| {
            finding.path.as_deref().is_some_and(|path| !path.starts_with("ProductIdentifier"))
        };
        judged
            .findings
            .into_iter()
            .filter(|finding| finding.is_error() && in_a_block(finding))
            .collect()
    }
}
