//! The outcomes of a feed's records, spooled in file order and counted as they come.

use std::collections::BTreeMap;

use foldhash::HashMap;
use serde::{Deserialize, Serialize};

use crate::files::spool::Spool;
use crate::ledger::Outcomes;
use crate::model::error::Result;
use crate::model::finding::{RuleId, Severity};
use crate::model::outcome::{Action, RecordReport};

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
    /// Those that registered a new number. This and the next three are zero in a check.
    pub registered: u64,
    /// Those that added a version.
    pub updated: u64,
    /// Those that repeated what was on file.
    pub unchanged: u64,
    /// Those that retired their number.
    pub retired: u64,
}

/// An entry of the spool starts with one of these and with the record's position. Its JSON follows.
const CLEAN: u8 = 0;
const WITH_FINDINGS: u8 = 1;
const RESERVED: u8 = 2;

#[derive(Default)]
pub struct RecordLog {
    pub summary: Summary,
    /// How many records have each cause.
    pub(super) causes: BTreeMap<(Severity, RuleId), u64>,
    spool: Spool,
    /// The records whose outcome came after that of later ones, and where each is.
    late: Spool,
    late_offsets: HashMap<u64, u64>,
    json: Vec<u8>,
}

impl Outcomes for RecordLog {
    fn next_position(&mut self) -> u64 {
        self.summary.records += 1;
        self.summary.records
    }

    fn push(&mut self, record: &RecordReport) -> Result<()> {
        let kind = self.count_and_encode(record)?;
        self.spool.push(&[&[kind], &record.position.to_le_bytes(), &self.json])?;
        Ok(())
    }

    fn reserve(&mut self, position: u64) -> Result<()> {
        self.spool.push(&[&[RESERVED], &position.to_le_bytes()])?;
        Ok(())
    }

    fn fill(&mut self, record: &RecordReport) -> Result<()> {
        let kind = self.count_and_encode(record)?;
        self.late_offsets.insert(
            record.position,
            self.late.push(&[&[kind], &record.position.to_le_bytes(), &self.json])?,
        );
        Ok(())
    }
}

impl RecordLog {
    /// Adds a record of a stored report, which has been counted already.
    pub fn restore(&mut self, position: u64, json: &str) -> Result<()> {
        let kind = if json.ends_with(r#""findings":[]}"#) { CLEAN } else { WITH_FINDINGS };
        self.spool.push(&[&[kind], &position.to_le_bytes(), json.as_bytes()])?;
        Ok(())
    }

    fn count_and_encode(&mut self, record: &RecordReport) -> Result<u8> {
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
        self.json.clear();
        serde_json::to_writer(&mut self.json, record)?;
        Ok(if record.findings.is_empty() { CLEAN } else { WITH_FINDINGS })
    }

    pub(super) fn for_each(
        &mut self,
        with_clean: bool,
        mut visit: impl FnMut(RecordReport) -> Result<()>,
    ) -> Result<()> {
        self.for_each_as_json(with_clean, |_, json| visit(serde_json::from_str(json)?))
    }

    pub fn for_each_as_json(
        &mut self,
        with_clean: bool,
        mut visit: impl FnMut(u64, &str) -> Result<()>,
    ) -> Result<()> {
        fn parts(entry: &[u8]) -> (u8, u64, &[u8]) {
            let (&[kind, position @ ..], json) =
                entry.split_first_chunk::<9>().unwrap_or((&[CLEAN; 9], &[]));
            (kind, u64::from_le_bytes(position), json)
        }
        if !with_clean && self.causes.is_empty() {
            return Ok(());
        }
        self.spool.for_each(|entry| {
            let (kind, position, _) = parts(entry);
            let late = self
                .late_offsets
                .get(&position)
                .filter(|_| kind == RESERVED)
                .map(|&offset| self.late.get(offset))
                .transpose()?;
            let (kind, _, json) = parts(late.as_deref().unwrap_or(entry));
            if with_clean || kind == WITH_FINDINGS {
                visit(position, std::str::from_utf8(json).unwrap_or_default())
            } else {
                Ok(())
            }
        })
    }
}
