//! What the rules that need the registry are told about one record.

use crate::model::change::{Change, Likeness};
use crate::model::draft::Place;
use crate::model::entry::{Entry, Holding};
use crate::model::feed::{FeedContext, Notice};
use crate::model::finding::{Finding, Problem};
use crate::model::isbn::Isbn;
use crate::model::product::Product;

/// Stands for a name that was not given. A problem's wording selects on it.
pub const NOBODY: &str = "unnamed";

pub struct Case<'a> {
    pub isbn: Isbn,
    /// Where the ISBN stands.
    pub place: &'a Place,
    pub notice: Notice,
    pub step: &'a Step,
    pub on_file: Option<&'a Entry>,
    pub holding: &'a Holding,
    /// The line of an accepted record, earlier in this feed, with the same ISBN.
    pub earlier_line: Option<u32>,
    /// Another number that has the publication which the record would give to this one.
    pub twin: Option<Isbn>,
    pub context: FeedContext<'a>,
}

/// What a record would do to its number, given what is on file.
pub enum Step {
    Register,
    Revise(Revision),
    /// With the product on file.
    Delete(Box<Product>),
    /// With the product that the notice describes.
    NoteTransfer(Box<Product>),
    /// Update or delete a number that is not registered.
    ChangeUnregistered,
    ReviveRetired,
    DeleteRetired,
    /// Undo a newer message, which was sent at this time.
    Stale {
        confirmed: i64,
    },
    /// Nothing can be said of it without a registry.
    Unknown,
}

/// A record for a number that is registered.
#[derive(Default)]
pub struct Revision {
    pub changes: Vec<Change>,
    /// The publication has come out, so that its identity is settled.
    pub is_published: bool,
}

impl Revision {
    pub fn likeness(&self) -> Likeness {
        Likeness::of(&self.changes)
    }
}

impl Case<'_> {
    pub fn finding(&self, problem: impl Into<Problem>) -> Finding {
        self.place.finding(problem)
    }

    pub fn revision(&self) -> Option<&Revision> {
        match self.step {
            Step::Revise(revision) => Some(revision),
            _ => None,
        }
    }
}
