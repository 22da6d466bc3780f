//! Finds the number that a book which is sent without one has already, so that a list which is sent
//! again takes no second numbers.

use std::hash::BuildHasher;

use foldhash::HashMap;

use super::identity::{likeness_without_number, title_key};
use super::numbers::Number;
use super::prepared::IncomingRecord;
use super::store::Records;
use super::stored::Stored;
use crate::model::change::Likeness;
use crate::model::entry::TitledVersion;
use crate::model::error::Result;
use crate::model::isbn::{Isbn, Ranges};
use crate::model::number::NumberState;
use crate::model::product::Product;

/// Of the books with one title, year and series number, only so many are compared in full. That
/// keeps a long list linear.
const MOST_COMPARED: usize = 30;

/// A publisher's books by their titles. Only those of a title that is asked for are ever parsed.
pub struct KnownBooks {
    publisher: u64,
    unread: HashMap<u64, Vec<TitledVersion>>,
    /// By the title and what numbers the book within it.
    read: HashMap<u64, Vec<Candidate>>,
}

#[derive(Clone, Copy)]
struct Candidate {
    isbn: Isbn,
    version: i64,
    fingerprint: Option<i64>,
}

#[derive(Default)]
pub struct Recognised {
    /// The number of this very book.
    pub same: Option<Isbn>,
    /// That of a book which only may be it.
    pub similar: Option<Isbn>,
}

fn hash_of(value: impl std::hash::Hash) -> u64 {
    foldhash::quality::FixedState::default().hash_one(value)
}

/// A title does not tell one year's report from the next, nor one number of a series from another.
fn issue_key(title: u64, product: &Product, with_series: bool) -> u64 {
    let description = &product.description;
    let numbers = description.series().into_iter().filter(|_| with_series).map(|it| it.number);
    let numbers = numbers.chain([description.part_number()]).flatten().map(|it| title_key(&it));
    hash_of((title, product.published().map(|date| date.year()), numbers.collect::<Vec<_>>()))
}

impl KnownBooks {
    pub fn of(publisher: u64) -> Self {
        Self { publisher, unread: HashMap::default(), read: HashMap::default() }
    }

    pub fn add(&mut self, version: TitledVersion) {
        self.unread.entry(hash_of(title_key(&version.title))).or_default().push(version);
    }

    pub fn recognise(
        &mut self,
        incoming: &IncomingRecord,
        ranges: &Ranges,
        records: &mut dyn Records,
    ) -> Result<Recognised> {
        let product = incoming.product()?;
        let mut candidates = self.with_the_title(&incoming.stored, &product, records)?;
        candidates.extend(with_the_fingerprint(&incoming.stored, records)?);
        let owner = records.publisher(self.publisher)?;
        let mut similar = None;
        for Candidate { isbn, version, .. } in candidates {
            let known = records.version(version)?.parsed_product()?;
            // What the row has no column for tells nothing.
            let sent = incoming.applied_to(&known)?;
            if issue_key(0, &known, true) != issue_key(0, &sent, true) {
                continue;
            }
            let likeness = likeness_without_number(&known, &sent, owner.as_deref());
            let number =
                (likeness <= Likeness::Doubtful).then(|| Number::look_up(isbn, ranges, records));
            let is_theirs =
                |it: Number| it.state == NumberState::Registered && it.is_held_by(self.publisher);
            match number.transpose()?.is_some_and(is_theirs) {
                true if likeness < Likeness::Doubtful => {
                    return Ok(Recognised { same: Some(isbn), similar: None });
                }
                true => similar = similar.or(Some(isbn)),
                false => {}
            }
        }
        Ok(Recognised { same: None, similar })
    }

    /// Those that are spelt the same come first.
    fn with_the_title(
        &mut self,
        stored: &Stored,
        product: &Product,
        records: &mut dyn Records,
    ) -> Result<Vec<Candidate>> {
        let title = hash_of(title_key(stored.title()));
        for TitledVersion { isbn, id, .. } in self.unread.remove(&title).unwrap_or_default() {
            let known = records.version(id)?.parsed_product()?;
            let candidate =
                Candidate { isbn, version: id, fingerprint: Stored::of(&known)?.fingerprint };
            let mut keys = vec![issue_key(title, &known, true), issue_key(title, &known, false)];
            keys.dedup();
            keys.into_iter().for_each(|key| self.read.entry(key).or_default().push(candidate));
        }
        let all = self.read.get(&issue_key(title, product, true)).map_or(&[][..], Vec::as_slice);
        let (alike, others): (Vec<_>, Vec<_>) =
            all.iter().partition(|candidate| candidate.fingerprint == stored.fingerprint);
        Ok(alike.into_iter().chain(others).take(MOST_COMPARED).collect())
    }
}

/// These may be the publisher's by name alone, or be of an earlier feed of the same check.
fn with_the_fingerprint(stored: &Stored, records: &mut dyn Records) -> Result<Vec<Candidate>> {
    const MOST: usize = 4;
    let mut found: Vec<Candidate> = Vec::new();
    while let Some(fingerprint) = stored.fingerprint.filter(|_| found.len() < MOST)
        && let Some(isbn) =
            records.next_with_fingerprint(fingerprint, found.last().map(|it| it.isbn))?
        && let Some(entry) = records.entry(isbn)?
    {
        found.push(Candidate { isbn, version: entry.version_id, fingerprint: Some(fingerprint) });
    }
    Ok(found)
}
