//! Works out what a record would do to its number, from what is on file and nothing else. Whether
//! it may is for the rules to say.

use chrono::NaiveDate;

use super::identity::Identity;
use super::stored::Stored;
use super::submission::Request;
use crate::model::change::{Change, Field, Likeness};
use crate::model::codes::onix::{notification, publishing_status};
use crate::model::entry::{Entry, Holding, Status};
use crate::model::error::Result;
use crate::model::feed::{FeedContext, Header, Notice};
use crate::model::finding::Finding;
use crate::model::product::{Heading, Product};
use crate::rules;
use crate::rules::case::{Revision, Step};

/// Everything that bears on one record.
pub struct Facts<'a> {
    pub request: &'a Request,
    pub on_file: Option<&'a Entry>,
    pub holding: &'a Holding,
    /// The record has errors of its own, so what it lacks may only be unreadable.
    pub is_flawed: bool,
    /// A number that is not on file is known not to be registered.
    pub ledger_is_complete: bool,
    pub context: FeedContext<'a>,
}

/// What is written if no finding turns out to be an error.
#[derive(Debug, PartialEq)]
pub enum Effect {
    Nothing,
    Register,
    Update {
        /// The merged product, for a block update.
        merged: Option<Stored>,
        sealed: bool,
    },
    Confirm,
    Retire,
}

impl Effect {
    /// The product that a new version would have.
    pub fn product<'a>(&'a self, request: &'a Request) -> &'a Stored {
        match self {
            Self::Update { merged: Some(merged), .. } => merged,
            _ => &request.stored,
        }
    }
}

pub struct Decision {
    pub step: Step,
    pub effect: Effect,
    /// What is wrong with the blocks that a block update keeps.
    pub kept_faults: Vec<Finding>,
}

impl Decision {
    fn new(step: Step, effect: Effect) -> Self {
        Self { step, effect, kept_faults: Vec::new() }
    }
}

pub fn decide(facts: &Facts) -> Result<Decision> {
    let mut decision = match facts.on_file.filter(|entry| entry.version.status != Status::Free) {
        Some(entry) => facts.for_number_on_file(entry)?,
        None => facts.for_new_number()?,
    };
    if facts.request.is_test() {
        decision.effect = Effect::Nothing;
    }
    Ok(decision)
}

impl Facts<'_> {
    fn for_new_number(&self) -> Result<Decision> {
        let step = match self.request.notice() {
            Notice::Replace => return Ok(Decision::new(Step::Register, Effect::Register)),
            Notice::Transfer if !self.ledger_is_complete => self.transfer()?,
            _ if !self.ledger_is_complete || self.request.is_test() => Step::Unknown,
            _ => Step::ChangeUnregistered,
        };
        Ok(Decision::new(step, Effect::Nothing))
    }

    fn for_number_on_file(&self, entry: &Entry) -> Result<Decision> {
        let is_retired = entry.version.status == Status::Retired;
        let newer_message = entry.notes.confirmed_after(self.context.header.sent);
        Ok(match (self.request.notice(), newer_message) {
            (Notice::Transfer, _) if !is_retired => {
                Decision::new(self.transfer()?, Effect::Nothing)
            }
            (_, Some(confirmed)) => Decision::new(Step::Stale { confirmed }, Effect::Nothing),
            (Notice::Delete, _) if is_retired => {
                Decision::new(Step::DeleteRetired, Effect::Confirm)
            }
            _ if is_retired => Decision::new(Step::ReviveRetired, Effect::Nothing),
            (Notice::Delete, _) => {
                Decision::new(Step::Delete(entry.version.parsed_product()?.into()), Effect::Retire)
            }
            _ => self.revision(entry)?,
        })
    }

    fn transfer(&self) -> Result<Step> {
        Ok(Step::NoteTransfer(self.request.product()?.into()))
    }

    fn revision(&self, entry: &Entry) -> Result<Decision> {
        if entry.version.product.as_ref() == Some(&self.request.stored.json) {
            return Ok(Decision::new(Step::Revise(Revision::default()), Effect::Confirm));
        }
        let old = entry.version.parsed_product()?;
        let mut new = self.request.product()?;
        let mut kept_faults = Vec::new();
        let is_block_update = self.request.notice() == Notice::UpdateBlocks;
        if is_block_update {
            kept_faults = self.faults_in_kept_blocks(&old);
            new = old.merged(new, self.request.heading.blocks);
        }
        let is_published = entry.notes.sealed || is_out(&old, self.context.today);
        let effect = if new == old {
            Effect::Confirm
        } else {
            let merged = is_block_update.then(|| Stored::of(&new)).transpose()?;
            Effect::Update { merged, sealed: is_published }
        };
        let revision = Revision { changes: self.changes(&old, &new), is_published };
        Ok(Decision { step: Step::Revise(revision), effect, kept_faults })
    }

    fn changes(&self, old: &Product, new: &Product) -> Vec<Change> {
        let mut changes = Identity::of(old).changes(&Identity::of(new));
        if self.is_flawed {
            changes.retain(|change| {
                !change.new.is_empty()
                    && !matches!(change.field, Field::Languages | Field::FileFormat | Field::Drm)
            });
        }
        for change in changes.iter_mut().filter(|change| {
            change.field == Field::Publisher && self.holding.was_taken_over_by(&change.new)
        }) {
            change.likeness = Likeness::Corrected;
        }
        changes
    }

    /// The merged record must pass, and the blocks on file may have come in under milder rules.
    fn faults_in_kept_blocks(&self, old: &Product) -> Vec<Finding> {
        let heading = Heading {
            notification: notification::BLOCK_UPDATE,
            blocks: self.request.heading.blocks.others(),
            ..self.request.heading.clone()
        };
        let draft = old.to_draft(&heading, self.request.place.line);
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

/// Whether the product's publication date has come. With no date to go by, only its status can say
/// that it has not.
fn is_out(product: &Product, today: NaiveDate) -> bool {
    let is_awaited = product.publishing.is_shelved()
        || product.publishing.status == Some(publishing_status::FORTHCOMING);
    product.published().map_or(!is_awaited, |date| date.earliest() <= today)
}
