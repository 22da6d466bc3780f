//! What a feed remembers of its earlier records, to notice a number or a reference that comes again.

use std::hash::BuildHasher;

use crate::model::compact_map::CompactMap;
use crate::model::isbn::Isbn;
use crate::model::outcome::RecordReport;
use crate::rules::case::Earlier;

#[derive(Default)]
pub struct EarlierRecords {
    /// The line of the latest record that was applied to each number.
    applied: CompactMap<Isbn, u32>,
    /// The line of the first that was rejected.
    rejected: CompactMap<Isbn, u32>,
    /// The hashes of their references.
    references: CompactMap<u64, ()>,
}

fn reference_hash(record: &RecordReport) -> Option<u64> {
    Some(foldhash::quality::FixedState::default().hash_one(record.reference.as_ref()?))
}

impl EarlierRecords {
    pub fn note_applied(&mut self, isbn: Isbn, record: &RecordReport) {
        self.applied.insert(isbn, record.line);
        self.note_reference(record);
    }

    pub fn note_rejected(&mut self, record: &RecordReport) {
        if let Some(isbn) = record.valid_isbn().filter(|&isbn| self.rejected.get(isbn).is_none()) {
            self.rejected.insert(isbn, record.line);
        }
        self.note_reference(record);
    }

    fn note_reference(&mut self, record: &RecordReport) {
        if let Some(hash) = reference_hash(record) {
            self.references.insert(hash, ());
        }
    }

    /// A number that is not on file cannot have been applied, which spares a search.
    pub fn before(&self, isbn: Isbn, is_on_file: bool, record: &RecordReport) -> Earlier {
        Earlier {
            applied_line: is_on_file.then(|| self.applied.get(isbn)).flatten(),
            rejected_line: self.rejected.get(isbn),
            has_the_reference: reference_hash(record)
                .is_some_and(|hash| self.references.get(hash).is_some()),
        }
    }
}
