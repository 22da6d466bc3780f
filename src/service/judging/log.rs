//! The outcomes of a feed's records, spooled in file order and counted as they come.

use std::borrow::Cow;
use std::collections::BTreeMap;

use borsh::{BorshDeserialize, BorshSerialize};
use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use super::changes::ChangeList;
use super::trade_quota::{OF_ONE_KIND, TradeQuota};
use crate::files::spool::Spool;
use crate::ledger::{AppliedChange, Outcomes};
use crate::model::error::Result;
use crate::model::finding::{RuleId, Severity};
use crate::model::outcome::{Action, RecordReport};
use crate::rules::schema::trade_schema;

/// How many records a feed has, and what became of them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Summary {
    /// All the records.
    pub records: u64,
    /// Those with no error.
    pub accepted: u64,
    /// Those with an error.
    pub rejected: u64,
    /// Those that registered a new number. For a check, `FeedReport::summary` gives zero
    /// for this and the counts after it.
    pub registered: u64,
    /// Those that added a version.
    pub updated: u64,
    /// Those that repeated what was on file.
    pub unchanged: u64,
    /// Those that retired their number.
    pub retired: u64,
    /// Those whose change, applied or held, waits for the agency's decision.
    #[serde(skip_serializing_if = "is_zero")]
    pub doubts: u64,
}

impl Summary {
    /// The records that added a version.
    pub(crate) fn changed(self) -> u64 {
        self.registered + self.updated + self.retired
    }
}

fn is_zero(count: &u64) -> bool {
    *count == 0
}

/// An entry of the spool.
#[derive(BorshSerialize, BorshDeserialize)]
enum Logged<'r> {
    Clean(Cow<'r, RecordReport>),
    /// As JSON, which is how a registry keeps it.
    WithFindings {
        position: u64,
        json: Cow<'r, str>,
    },
    /// The outcome is among the late ones.
    Reserved {
        position: u64,
    },
}

impl<'r> Logged<'r> {
    fn of(record: &'r RecordReport) -> Result<Self> {
        if record.findings.is_empty() {
            return Ok(Self::Clean(Cow::Borrowed(record)));
        }
        let json = serde_json::to_string(record)?.into();
        Ok(Self::WithFindings { position: record.position, json })
    }
}

#[derive(Default)]
pub struct RecordLog {
    pub summary: Summary,
    /// How many records have each cause.
    pub(super) causes: BTreeMap<(Severity, RuleId), u64>,
    spool: Spool,
    /// The records whose outcome came after that of later ones, and where each is.
    late: Spool,
    late_offsets: HashMap<u64, u64>,
    /// A record has been given a number, which a report must then show.
    pub has_assigned: bool,
    pub(super) has_repeated_reference: bool,
    /// Present if the options ask for it.
    pub changes: Option<ChangeList>,
}

impl Outcomes for RecordLog {
    fn next_position(&mut self) -> u64 {
        self.summary.records += 1;
        self.summary.records
    }

    fn push(&mut self, record: &RecordReport) -> Result<()> {
        self.count(record);
        self.spool.pack(&Logged::of(record)?)?;
        Ok(())
    }

    fn reserve(&mut self, position: u64) -> Result<()> {
        self.spool.pack(&Logged::Reserved { position })?;
        Ok(())
    }

    fn note_waiting_doubt(&mut self) {
        self.summary.doubts += 1;
    }

    fn note_repeated_reference(&mut self) {
        self.has_repeated_reference = true;
    }

    fn note_change(&mut self, change: AppliedChange) -> Result<()> {
        self.changes.as_mut().map_or(Ok(()), |changes| changes.add(change))
    }

    fn fill(&mut self, record: &RecordReport) -> Result<()> {
        self.count(record);
        self.late_offsets.insert(record.position, self.late.pack(&Logged::of(record)?)?);
        Ok(())
    }
}

impl RecordLog {
    /// Adds a record of a stored report, which has been counted already.
    pub fn restore(&mut self, position: u64, json: &str) -> Result<()> {
        // Parsing every record to see whether it has findings would slow a long report by a tenth.
        let logged = if json.ends_with(r#""findings":[]}"#) {
            let record: RecordReport = serde_json::from_str(json)?;
            self.has_assigned |= record.is_assigned;
            Logged::Clean(Cow::Owned(record))
        } else {
            Logged::WithFindings { position, json: json.into() }
        };
        self.spool.pack(&logged)?;
        Ok(())
    }

    fn count(&mut self, record: &RecordReport) {
        self.has_assigned |= record.is_assigned;
        let summary = &mut self.summary;
        *(if record.is_rejected() { &mut summary.rejected } else { &mut summary.accepted }) += 1;
        match record.action {
            Action::Registered => summary.registered += 1,
            Action::Updated => summary.updated += 1,
            Action::Unchanged => summary.unchanged += 1,
            Action::Retired => summary.retired += 1,
            Action::None => {}
        }
        record.causes().into_iter().for_each(|cause| *self.causes.entry(cause).or_default() += 1);
    }

    pub(super) fn for_each(
        &mut self,
        with_clean: bool,
        mut visit: impl FnMut(RecordReport) -> Result<()>,
    ) -> Result<()> {
        self.for_each_logged(with_clean, |logged| match logged {
            Logged::Clean(record) => visit(record.into_owned()),
            Logged::WithFindings { json, .. } => visit(serde_json::from_str(&json)?),
            Logged::Reserved { .. } => Ok(()),
        })
    }

    /// Visits the records as a registry keeps them.
    pub fn for_each_as_json(
        &mut self,
        with_clean: bool,
        mut visit: impl FnMut(u64, &str) -> Result<()>,
    ) -> Result<()> {
        let remarked = self.causes.get(&(Severity::Warning, trade_schema::RULE.id.into()));
        let has_many_remarks = remarked.is_some_and(|&records| records > OF_ONE_KIND);
        let mut quota = TradeQuota::default();
        self.for_each_logged(with_clean, |logged| match logged {
            Logged::Clean(record) => visit(record.position, &serde_json::to_string(&record)?),
            Logged::WithFindings { position, json } if has_many_remarks => {
                let mut record: RecordReport = serde_json::from_str(&json)?;
                quota.apply(&mut record);
                let is_wanted = with_clean || record.is_assigned || !record.findings.is_empty();
                if is_wanted { visit(position, &serde_json::to_string(&record)?) } else { Ok(()) }
            }
            Logged::WithFindings { position, json } => visit(position, &json),
            Logged::Reserved { .. } => Ok(()),
        })
    }

    /// Visits the entries in file order, with each late outcome in its place.
    fn for_each_logged(
        &mut self,
        with_clean: bool,
        mut visit: impl FnMut(Logged) -> Result<()>,
    ) -> Result<()> {
        if !with_clean && self.causes.is_empty() {
            return Ok(());
        }
        self.spool.for_each(|entry| {
            let mut logged = borsh::from_slice(entry)?;
            if let Logged::Reserved { position } = logged
                && let Some(&offset) = self.late_offsets.get(&position)
            {
                logged = borsh::from_slice(&self.late.get(offset)?)?;
            }
            if with_clean || !matches!(logged, Logged::Clean(_)) { visit(logged) } else { Ok(()) }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// It fails if `findings` stops being the last field, on which `restore` relies.
    #[test]
    fn a_restored_record_without_findings_is_known_to_be_clean() {
        let mut log = RecordLog::default();
        log.restore(1, &serde_json::to_string(&RecordReport::default()).unwrap()).unwrap();
        let mut are_clean = Vec::new();
        let visited = log.for_each_logged(true, |logged| {
            are_clean.push(matches!(logged, Logged::Clean(_)));
            Ok(())
        });
        assert_eq!((visited.is_ok(), are_clean), (true, vec![true]));
    }
}
