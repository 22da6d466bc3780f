//! What undoing a batch may touch. Nothing that has been changed or confirmed since is.

use std::ops::RangeInclusive;

use crate::model::entry::{Entry, EntryNotes};

/// What a batch wrote.
pub struct Span {
    /// The ids of its versions.
    pub versions: RangeInclusive<i64>,
    pub sent: Option<i64>,
    /// False for a batch of format 1, which did not keep what each number's notes had been.
    pub has_traces: bool,
}

/// What is known of one number that the batch changed.
pub struct ChangedNumber<'f> {
    pub entry: &'f Entry,
    /// The version whose state the current one has: itself, unless it undid another batch.
    pub original: i64,
    /// Its notes before the batch.
    pub notes_before: EntryNotes,
    /// A later file with no date of its own, and other than the batch's, has repeated it.
    pub is_repeated_since: bool,
}

#[derive(Debug, PartialEq)]
pub enum UndoStep {
    Restore,
    LeaveChanged,
    LeaveConfirmed,
}

/// What becomes of the time of confirmation that the batch gave to a number which it only repeated.
#[derive(Debug, PartialEq)]
pub enum RepeatStep {
    Restore,
    /// Undoing a later batch could make it this batch's again.
    KeepForLater,
    Forget,
}

impl Span {
    pub fn step_for(&self, number: &ChangedNumber) -> UndoStep {
        let has_newer_message = self.has_traces
            && number.entry.notes.confirmed > self.sent.max(number.notes_before.confirmed);
        if !self.versions.contains(&number.original) {
            UndoStep::LeaveChanged
        } else if has_newer_message || number.is_repeated_since {
            UndoStep::LeaveConfirmed
        } else {
            UndoStep::Restore
        }
    }

    /// `confirmed` is the number's time of confirmation now.
    pub fn step_for_repeat(&self, confirmed: Option<i64>) -> RepeatStep {
        match self.sent {
            Some(_) if confirmed == self.sent => RepeatStep::Restore,
            Some(_) if confirmed > self.sent => RepeatStep::KeepForLater,
            _ => RepeatStep::Forget,
        }
    }
}
