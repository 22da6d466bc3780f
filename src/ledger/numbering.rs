//! Chooses the numbers that are given out.

use std::collections::VecDeque;
use std::ops::RangeInclusive;

use super::numbers::{state, windows};
use super::store::Records;
use crate::model::error::Result;
use crate::model::isbn::{Isbn, Prefix};
use crate::model::number::{NumberFacts, NumberState};

/// The numbers that may be given next, lowest first. They are fetched as they are needed.
pub struct Supply {
    windows: Box<dyn Iterator<Item = (RangeInclusive<u64>, Wanted)>>,
    ready: VecDeque<Isbn>,
}

#[derive(Clone, Copy)]
enum Wanted {
    Free,
    /// Reserved for this publisher, and not yet on any book.
    GrantedTo(u64),
}

impl Wanted {
    fn is(self, facts: &NumberFacts) -> bool {
        match self {
            Self::Free => state(facts) == NumberState::Free,
            Self::GrantedTo(publisher) => {
                state(facts) == NumberState::Reserved
                    && (facts.reserved_for, facts.claimed_by) == (Some(publisher), None)
            }
        }
    }
}

/// Where a publisher's next numbers come from: its own prefixes, or with none the shared ones.
pub fn prefixes_for(publisher: u64, records: &mut dyn Records) -> Result<Vec<Prefix>> {
    let own = prefixes_of(Some(publisher), records)?;
    if own.is_empty() { prefixes_of(None, records) } else { Ok(own) }
}

fn prefixes_of(holder: Option<u64>, records: &mut dyn Records) -> Result<Vec<Prefix>> {
    records.prefixes().map_or(Ok(Vec::new()), |prefixes| prefixes.of(holder))
}

impl Supply {
    pub fn free_in(prefixes: &[Prefix]) -> Self {
        Self::of(prefixes, &[Wanted::Free])
    }

    pub fn granted_in(shared: &[Prefix], publisher: u64) -> Self {
        Self::of(shared, &[Wanted::GrantedTo(publisher)])
    }

    /// For the books that a publisher sends without an ISBN. One with no prefix first uses the single
    /// numbers that it was granted.
    pub fn for_books_of(publisher: u64, records: &mut dyn Records) -> Result<Self> {
        let own = prefixes_of(Some(publisher), records)?;
        if !own.is_empty() {
            return Ok(Self::free_in(&own));
        }
        Ok(Self::of(&prefixes_of(None, records)?, &[Wanted::GrantedTo(publisher), Wanted::Free]))
    }

    fn of(prefixes: &[Prefix], kinds: &[Wanted]) -> Self {
        let passes = kinds.iter().flat_map(|&kind| prefixes.iter().map(move |&it| (it, kind)));
        let passes = passes.collect::<Vec<_>>().into_iter();
        let windows = passes.flat_map(|(prefix, kind)| windows(prefix).map(move |it| (it, kind)));
        Self { windows: Box::new(windows), ready: VecDeque::new() }
    }

    /// The next number, which stays the next until it is taken.
    pub fn peek(&mut self, records: &mut dyn Records) -> Result<Option<Isbn>> {
        while self.ready.is_empty()
            && let Some((window, wanted)) = self.windows.next()
        {
            let facts = records.number_facts(window)?;
            self.ready.extend(facts.iter().filter(|it| wanted.is(it)).map(|it| it.isbn));
        }
        Ok(self.ready.front().copied())
    }

    pub fn advance(&mut self) {
        self.ready.pop_front();
    }

    /// Up to `count` numbers.
    pub fn take(mut self, count: u64, records: &mut dyn Records) -> Result<Vec<Isbn>> {
        let mut taken = Vec::new();
        while (taken.len() as u64) < count
            && let Some(isbn) = self.peek(records)?
        {
            taken.push(isbn);
            self.advance();
        }
        Ok(taken)
    }
}
