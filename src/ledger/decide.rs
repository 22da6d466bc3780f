//! Decides what a record does to its number, from what is on file and nothing else. No I/O.

use chrono::NaiveDate;

use super::submission::{Request, Stored};
use super::{Entry, Holding, Status};
use crate::intake::Header;
use crate::model::codes::Code;
use crate::model::error::Result;
use crate::model::finding::{Finding, Problem, Rule, Severity};
use crate::model::product::{Change, Field, Identity, Likeness, Product};
use crate::model::text::fold;
use crate::rules::{self, FeedContext, Notice};

/// Everything that bears on one record.
pub struct Case<'a> {
    pub request: &'a Request,
    pub on_file: Option<&'a Entry>,
    pub holding: &'a Holding,
    /// The line of an accepted record, earlier in this feed, with the same ISBN.
    pub earlier: Option<u32>,
    /// The record has errors of its own, so what it lacks may only be unreadable.
    pub is_flawed: bool,
    /// A number that is not on file is known not to be registered.
    pub ledger_is_complete: bool,
    pub context: FeedContext<'a>,
}

/// What happens if no finding turns out to be an error.
#[derive(Debug, PartialEq)]
pub enum Effect {
    Nothing,
    Register,
    /// With the merged product, for a block update.
    Update {
        merged: Option<Stored>,
        sealed: bool,
    },
    Confirm,
    Retire,
}

pub struct Decision {
    pub effect: Effect,
    pub findings: Vec<Finding>,
    /// It was let through by `--amend`.
    pub is_amended: bool,
}

pub fn decide(case: &Case) -> Result<Decision> {
    let mut decision =
        Decision { effect: Effect::Nothing, findings: Vec::new(), is_amended: false };
    decision
        .findings
        .extend(case.ownership_problem().map(|problem| case.request.place.finding(problem)));
    let effect = case.effect(&mut decision)?;
    if !Notice::is_test(case.request.notification) {
        decision.effect = effect;
    }
    Ok(decision)
}

impl Case<'_> {
    fn ownership_problem(&self) -> Option<Problem> {
        let is_another = |id| self.context.options.publisher.is_some_and(|sender| sender != id);
        match self.holding {
            Holding::Unallocated { .. } if self.is_refused_for_its_range() => None,
            Holding::Unallocated { group } => {
                Some(Problem::PrefixUnallocated { group: group.clone() })
            }
            Holding::Owned { prefix, owner, .. } if is_another(owner.id) => {
                Some(Problem::PrefixForeign { prefix: prefix.clone(), owner: owner.name.clone() })
            }
            Holding::Shared { reserved_for: Some(owner) } if is_another(owner.id) => {
                Some(Problem::ReservedForAnother { owner: owner.name.clone() })
            }
            _ => None,
        }
    }

    fn is_refused_for_its_range(&self) -> bool {
        let options = self.context.options;
        options.policy.severity(Rule::IsbnRange) == Some(Severity::Error)
            && options.ranges.prefix_of(self.request.isbn).is_err()
    }

    fn effect(&self, decision: &mut Decision) -> Result<Effect> {
        let notice = Notice::of(self.request.notification);
        let on_file = self.on_file.filter(|entry| entry.version.status != Status::Free);
        let problem = match (notice, on_file) {
            (Notice::Replace, None) => return Ok(Effect::Register),
            (Notice::Transfer, None) if !self.ledger_is_complete => self.transfer_notice()?,
            (_, None) if !self.ledger_is_complete || Notice::is_test(self.request.notification) => {
                return Ok(Effect::Nothing);
            }
            (_, None) => Problem::RecordUnknown,
            (_, Some(entry)) => match (notice, entry.version.status, self.staleness(entry)) {
                (Notice::Transfer, Status::Registered, _) => self.transfer_notice()?,
                (_, _, Some(stale)) => stale,
                (Notice::Delete, Status::Retired, _) => return Ok(Effect::Confirm),
                (_, Status::Retired, _) => Problem::IsbnRetired,
                (Notice::Delete, ..) => return self.deletion(entry, decision),
                _ => return self.revision(entry, notice, decision),
            },
        };
        decision.findings.push(self.request.place.finding(problem));
        Ok(Effect::Nothing)
    }

    fn staleness(&self, entry: &Entry) -> Option<Problem> {
        let confirmed = entry.notes.confirmed_after(self.context.header.sent)?;
        let moment = chrono::DateTime::from_timestamp(confirmed, 0)?;
        Some(Problem::RecordStale { confirmed: moment.format("%Y-%m-%d %H:%M UTC").to_string() })
    }

    fn transfer_notice(&self) -> Result<Problem> {
        let product: Product = serde_json::from_str(&self.request.stored.json)?;
        let acquirer =
            product.publishing.publishers.iter().find(|party| party.role == Some(Code::of("09")));
        let name = acquirer.and_then(|party| party.name.as_deref()).or(product.publisher());
        Ok(Problem::TransferNotice { publisher: name.unwrap_or(NOBODY).to_owned() })
    }

    fn deletion(&self, entry: &Entry, decision: &mut Decision) -> Result<Effect> {
        // A sheet has no sender, and counts as its publisher's.
        let product: Product =
            serde_json::from_str(entry.version.product.as_deref().unwrap_or("{}"))?;
        let owner = entry.version.sender.as_deref().or(product.publisher()).unwrap_or(NOBODY);
        let sender = self.context.header.sender.as_deref().unwrap_or(NOBODY);
        if fold(sender) != fold(owner) && !self.has_taken_over(sender) {
            self.refuse(
                Problem::SenderMismatch { sender: sender.to_owned(), owner: owner.to_owned() },
                Vec::new(),
                decision,
            );
        }
        Ok(Effect::Retire)
    }

    /// Whether `name` is the publisher to whom the agency has transferred the number's prefix.
    fn has_taken_over(&self, name: &str) -> bool {
        matches!(self.holding, Holding::Owned { owner, was_transferred: true, .. } if fold(&owner.name) == fold(name))
    }

    /// Reports a problem that the agency may override.
    fn refuse(&self, problem: Problem, changes: Vec<Change>, decision: &mut Decision) {
        let amended = self.context.options.amend.clone().map(|reason| Problem::Amended { reason });
        decision.is_amended = amended.is_some();
        decision
            .findings
            .push(self.request.place.finding(amended.unwrap_or(problem)).with_changes(changes));
    }

    fn revision(&self, entry: &Entry, notice: Notice, decision: &mut Decision) -> Result<Effect> {
        let (place, incoming) = (&self.request.place, &self.request.stored.json);
        let repeated = self
            .earlier
            .filter(|_| notice == Notice::Replace)
            .map(|line| place.finding(Problem::RecordRepeated { line }));
        let stored = entry.version.product.as_deref().unwrap_or("{}");
        if stored == incoming {
            decision.findings.extend(repeated);
            return Ok(Effect::Confirm);
        }
        let old: Product = serde_json::from_str(stored)?;
        let new = match notice {
            Notice::UpdateBlocks => {
                decision.findings.extend(self.faults_in_kept_blocks(&old));
                old.merged(serde_json::from_str(incoming)?, self.request.blocks)
            }
            _ => serde_json::from_str(incoming)?,
        };
        let changes = self.changes(&old, &new);
        let sealed = entry.notes.sealed || is_out(&old, self.context.today);
        match (Likeness::of(&changes), self.earlier) {
            (Likeness::Different, Some(line)) => decision
                .findings
                .push(place.finding(Problem::IsbnDuplicate { line }).with_changes(changes)),
            (Likeness::Different, None) if sealed => {
                self.refuse(Problem::IsbnReused, changes, decision)
            }
            (Likeness::Different, None) => decision
                .findings
                .push(place.finding(Problem::ChangedBeforePublication).with_changes(changes)),
            (Likeness::Corrected, _) => {
                decision.findings.extend(
                    repeated
                        .into_iter()
                        .chain([place.finding(Problem::Corrected).with_changes(changes)]),
                );
            }
            (Likeness::Same, _) => decision.findings.extend(repeated),
        }
        if new == old {
            return Ok(Effect::Confirm);
        }
        Ok(Effect::Update {
            merged: (notice == Notice::UpdateBlocks).then(|| Stored::of(&new)).transpose()?,
            sealed,
        })
    }

    fn changes(&self, old: &Product, new: &Product) -> Vec<Change> {
        let mut changes = Identity::of(old).changes(&Identity::of(new));
        if self.is_flawed {
            changes.retain(|change| {
                !change.new.is_empty()
                    && !matches!(change.field, Field::Languages | Field::FileFormat | Field::Drm)
            });
        }
        for change in changes
            .iter_mut()
            .filter(|change| change.field == Field::Publisher && self.has_taken_over(&change.new))
        {
            change.likeness = Likeness::Corrected;
        }
        changes
    }

    /// The merged record must pass, and the blocks on file may have come in under milder rules.
    fn faults_in_kept_blocks(&self, old: &Product) -> Vec<Finding> {
        let Request { isbn, place, blocks, .. } = self.request;
        let draft = old.to_draft(*isbn, "on file", Code::of("04"), blocks.others(), place.line);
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

/// Stands for a name that was not given. The catalogues word it.
const NOBODY: &str = "unnamed";

/// Whether the product's publication date has come. With no date to go by, only its status can say
/// that it has not.
fn is_out(product: &Product, today: NaiveDate) -> bool {
    let is_awaited =
        product.publishing.is_shelved() || product.publishing.status == Some(Code::of("02"));
    product.published().map_or(!is_awaited, |date| date.earliest() <= today)
}
