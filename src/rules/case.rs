//! What the rules that need the registry are told about one record.

use std::rc::Rc;

use crate::model::change::{Change, Likeness};
use crate::model::desk::Publisher;
use crate::model::doubt::{Doubt, DoubtStatus};
use crate::model::draft::Place;
use crate::model::entry::{Holding, Provenance};
use crate::model::feed::{FeedContext, Notification};
use crate::model::finding::{Finding, Problem};
use crate::model::isbn::Isbn;
use crate::model::product::{Encoded, Product};
use crate::model::sender::Sender;

/// Stands for a name that was not given. A problem's wording selects on it.
pub const NOBODY: &str = "unnamed";

pub struct Case<'a> {
    pub isbn: Isbn,
    /// Where the ISBN stands.
    pub place: &'a Place,
    pub notification: Notification,
    pub step: &'a Step,
    /// The name of the record's main publisher, if it has one.
    pub publisher_name: Option<&'a str>,
    /// The record's product.
    pub encoded: &'a Encoded,
    /// Absent for a record that only repeats what is on file, unless the feed is a known publisher's.
    pub on_file: Option<&'a OnFile>,
    pub holding: &'a Holding,
    /// The holder of the number, and those before it.
    pub holders: &'a [Rc<Publisher>],
    /// It is the very book whose registration under this number was undone.
    pub was_undone: bool,
    /// The title was sold singly.
    pub is_bought: bool,
    /// The publisher whose feed it is known to be.
    pub publisher: Option<&'a Publisher>,
    pub reference: Option<&'a str>,
    pub earlier: Earlier,
    /// For a deletion, the references under which the book has been sent.
    pub known_references: &'a [String],
    /// Another number that has the publication which the record would give to this one.
    pub duplicate: Option<Isbn>,
    pub context: FeedContext<'a>,
}

/// What earlier records of the same feed have in common with this one.
#[derive(Clone, Copy)]
pub struct Earlier {
    /// The line of an accepted one with the same ISBN.
    pub applied_line: Option<u32>,
    /// The line of a rejected one with the same ISBN.
    pub rejected_line: Option<u32>,
    pub has_the_reference: bool,
}

/// A registration, and whose it is.
pub struct OnFile {
    pub product: Product,
    /// As first published or last amended, if that is an earlier version.
    pub first: Option<Product>,
    pub provenance: Provenance,
    pub owner: Option<Rc<Publisher>>,
    /// The agency has transferred it or its prefix.
    pub has_changed_hands: bool,
    /// The sender who registered it.
    pub first_sender: Sender,
    pub latest_sender: Sender,
    /// Those that the number has had, oldest first.
    pub doubts: Vec<Doubt>,
}

impl OnFile {
    /// Whether `sender` is the one who registered it, under any name on file, or has bought it since.
    pub fn is_in_the_care_of(&self, sender: &Sender) -> bool {
        let is_owner = |sender: &Sender| {
            self.owner
                .as_ref()
                .zip(sender.name.as_deref())
                .is_some_and(|(owner, name)| owner.is_called(name))
        };
        let is_namesake = self.first_sender.agrees_by_identifier(sender) == Some(false);
        let is_renamed = is_owner(&self.first_sender) && !is_namesake;
        self.first_sender.is(sender) || (is_owner(sender) && (is_renamed || self.has_changed_hands))
    }
}

/// What a record would do to its number, given what is on file.
pub enum Step {
    Register,
    Revise(Revision),
    Delete,
    NoteTransfer,
    /// Update or delete a number that is not registered.
    ChangeUnregistered,
    ReviveRetired,
    DeleteRetired,
    /// Undo something newer.
    Stale(Staleness),
    /// Nothing can be said of it without a registry.
    Unknown,
}

#[derive(Clone, Copy)]
pub enum Staleness {
    /// A message that was sent at this later time has the record.
    NewerMessage {
        confirmed: i64,
    },
    /// The same sheet was imported as this batch, and the book has changed since.
    SheetImported {
        batch: i64,
    },
    RetiredInExport,
}

/// A record for a number that is registered.
#[derive(Default)]
pub struct Revision {
    pub changes: Vec<Change>,
    /// The publication has come out, or too much changes at once for a working title.
    pub is_settled: bool,
    /// It says more than repeat what is on file.
    pub adds_version: bool,
    /// The doubt that the same change raised before.
    pub earlier_doubt: Option<Doubt>,
}

impl Revision {
    /// The agency's reason, if it has given the same change this answer before.
    pub fn answered(&self, status: DoubtStatus) -> Option<String> {
        let doubt = self.earlier_doubt.as_ref().filter(|doubt| doubt.status == status)?;
        Some(doubt.reason.clone().unwrap_or_default())
    }

    pub fn likeness(&self) -> Likeness {
        Likeness::of(&self.changes)
    }
}

impl Case<'_> {
    pub fn finding(&self, problem: impl Into<Problem>) -> Finding {
        self.place.finding(problem)
    }

    /// Parsing costs time, so a rule asks only once it has a suspicion.
    pub fn product(&self) -> Product {
        self.encoded.decode().unwrap_or_default()
    }

    pub fn revision(&self) -> Option<&Revision> {
        match self.step {
            Step::Revise(revision) => Some(revision),
            _ => None,
        }
    }
}
