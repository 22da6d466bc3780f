//! What a worker does with the records that were cut for it: decode, repair and parse each.

use std::ops::Range;
use std::sync::Arc;

use super::forecast::Forecast;
use super::parser::Parsed;
use super::repair::scrub;
use super::schema::Release;
use super::{Dialect, onix2, parser};
use crate::intake::CHUNK_BYTES;
use crate::intake::encoding::{Claim, Outcome};
use crate::model::draft::{Draft, Tag, line_after};
use crate::model::finding::Finding;
use crate::rules::form::record_malformed::RecordMalformed;
use crate::rules::form::text_repaired::TextRepaired;

/// Keeps a chunk of tiny records from turning into a flood of findings.
const CHUNK_RECORDS: usize = 512;

/// Some consecutive records of one message.
pub struct Chunk {
    bytes: Vec<u8>,
    records: Vec<Record>,
    dialect: Arc<Dialect>,
}

struct Record {
    range: Range<usize>,
    line: u32,
    fault: Option<Box<Finding>>,
}

impl Chunk {
    pub fn size(&self) -> usize {
        self.bytes.len()
    }

    pub(super) fn new(dialect: Arc<Dialect>) -> Self {
        Self {
            bytes: Vec::with_capacity(CHUNK_BYTES + CHUNK_BYTES / 8),
            records: Vec::new(),
            dialect,
        }
    }

    pub fn is_full(&self) -> bool {
        self.bytes.len() >= CHUNK_BYTES || self.records.len() >= CHUNK_RECORDS
    }

    /// Adds a record, or as much as there is of one in which the reader has already found a
    /// `fault`.
    pub fn push(&mut self, bytes: &[u8], line: u32, fault: Option<Finding>) {
        let start = self.bytes.len();
        self.bytes.extend_from_slice(bytes);
        self.records.push(Record {
            range: start..self.bytes.len(),
            line,
            fault: fault.map(Box::new),
        });
    }

    /// Adds a record that has no start tag, if there is one.
    pub fn push_lost(&mut self, fault: Option<Finding>) {
        fault.into_iter().for_each(|fault| self.push(b"", fault.line, Some(fault)));
    }

    pub fn record_count(&self) -> usize {
        self.records.len()
    }

    pub fn for_each_draft(&self, visit: &mut impl FnMut(&Draft)) {
        let Dialect { claim, release, .. } = &*self.dialect;
        let mut forecast = Forecast::default();
        for &Record { ref range, line, ref fault } in &self.records {
            let bytes = &self.bytes[range.clone()];
            let reading = claim.read(bytes);
            let (text, control) = scrub(&reading.text);
            let Parsed { mut draft, end, .. } =
                parser::parse(&text, line, Tag::Product, &self.dialect, &mut forecast);

            let overrun = || {
                (!draft.broken && text[end..].contains('<'))
                    .then(|| Finding::new(RecordMalformed::RecordUnopened, draft.line_at(end)))
            };
            if let Some(fault) = fault.as_deref().cloned().or_else(overrun) {
                (draft.findings, draft.broken) = (vec![fault], true);
            } else if !draft.broken {
                let lost = reading.outcome == Outcome::Unreadable
                    && draft.nodes().any(|node| node.text().contains('\u{FFFD}'));
                draft.findings.extend(encoding_finding(*claim, reading.outcome, bytes, line, lost));
                draft
                    .findings
                    .extend(control.map(|control| control_finding(&reading.text, line, control)));
            }
            if !draft.findings.is_empty() {
                self.dialect.observations.note_fault();
            }
            match release {
                Release::TwoOne => visit(&onix2::upgrade(&draft)),
                Release::ThreeZero | Release::ThreeOne => visit(&draft),
            }
        }
    }
}

/// Bytes with no plain reading are an error only if they touch what is registered.
pub fn encoding_finding(
    claim: Claim,
    outcome: Outcome,
    bytes: &[u8],
    line: u32,
    touches_subset: bool,
) -> Option<Finding> {
    let finding = claim.finding(outcome, bytes, line)?;
    Some(if outcome == Outcome::Unreadable && !touches_subset {
        Finding::new(TextRepaired::BytesSkipped, finding.line)
    } else {
        finding
    })
}

pub fn control_finding(text: &str, line: u32, (at, control): (usize, char)) -> Finding {
    let line = line_after(line, &text.as_bytes()[..at]);
    Finding::new(TextRepaired::ControlCharacter, line)
        .with_value(&format!("U+{:04X}", u32::from(control)))
}
