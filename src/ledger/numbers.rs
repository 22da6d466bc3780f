//! The one definition of a number's state and of its holder.
//!
//! Assigning, importing, undoing, the logbook, the directory and every page ask here.

use std::ops::RangeInclusive;
use std::rc::Rc;

use super::ownership::owner_of;
use super::store::Records;
use crate::model::desk::{Block, Event, Publisher};
use crate::model::entry::{Entry, Holding, Owner, Status};
use crate::model::error::Result;
use crate::model::isbn::{Isbn, Prefix, Ranges};
use crate::model::number::{Mark, NumberFacts, NumberState, PrefixFacts};
use crate::model::product::Product;

/// The facts of this many numbers are fetched at a time, which keeps memory flat.
const WINDOW: u64 = 1000;

/// The state of a number that a prefix on record covers.
pub fn state(facts: &NumberFacts) -> NumberState {
    match (facts.status, facts.mark) {
        (Some(Status::Registered), _) => NumberState::Registered,
        (Some(Status::Retired), _) => NumberState::Retired,
        (_, Some(Mark::Used { .. })) => NumberState::Used,
        _ if facts.reserved_for.is_some() => NumberState::Reserved,
        (_, None) if facts.is_used_before => NumberState::Used,
        _ if facts.claimed_by.is_some() => NumberState::Claimed,
        _ => NumberState::Free,
    }
}

/// A number as it stands.
pub struct Number {
    pub isbn: Isbn,
    pub state: NumberState,
    pub holder: Option<Rc<Publisher>>,
}

impl Number {
    pub fn look_up(isbn: Isbn, ranges: &Ranges, records: &mut dyn Records) -> Result<Self> {
        Self::of(&facts_of(isbn, records)?, ranges, records)
    }

    /// A book's number is its owner's, and any other is its prefix's holder's. In a shared block it
    /// is the publisher's who was given it, has used it or has claimed it.
    pub fn of(facts: &NumberFacts, ranges: &Ranges, records: &mut dyn Records) -> Result<Self> {
        let isbn = facts.isbn;
        let holding = holding_given(isbn, Some(facts), ranges, records)?;
        let state = match (state(facts), &holding) {
            (NumberState::Free, Holding::Unmanaged | Holding::Unallocated { .. }) => {
                NumberState::Unallocated
            }
            (state, _) => state,
        };
        let has_book = matches!(state, NumberState::Registered | NumberState::Retired);
        let entry = if has_book { records.entry(isbn)? } else { None };
        let holder = match (entry, holding.holder().or(user(facts)).or(facts.claimed_by)) {
            (Some(entry), _) => owner_of(&entry, None, &holding, records)?,
            (None, Some(id)) => records.publisher(id)?,
            (None, None) => None,
        };
        Ok(Self { isbn, state, holder })
    }

    pub fn is_held_by(&self, publisher: u64) -> bool {
        self.holder.as_ref().is_some_and(|holder| holder.id == publisher)
    }
}

/// The holder of a number whose `entry` and `product` are at hand, which spares fetching them.
pub fn holder_of_book(
    isbn: Isbn,
    entry: &Entry,
    product: &Product,
    ranges: &Ranges,
    records: &mut dyn Records,
) -> Result<Option<Rc<Publisher>>> {
    owner_of(entry, Some(product), &holding(isbn, ranges, records)?, records)
}

fn facts_of(isbn: Isbn, records: &mut dyn Records) -> Result<NumberFacts> {
    let facts = records.number_facts(isbn.stem()..=isbn.stem())?.pop();
    Ok(facts.unwrap_or(NumberFacts::none(isbn)))
}

fn user(facts: &NumberFacts) -> Option<u64> {
    match facts.mark? {
        Mark::Used { by } => by,
        Mark::Freed => None,
    }
}

/// Whose a number is by the agency's prefixes, whatever book it has.
pub fn holding(isbn: Isbn, ranges: &Ranges, records: &mut dyn Records) -> Result<Holding> {
    holding_given(isbn, None, ranges, records)
}

/// The number's `facts` matter only in a shared block, and are fetched there if they are not given.
fn holding_given(
    isbn: Isbn,
    facts: Option<&NumberFacts>,
    ranges: &Ranges,
    records: &mut dyn Records,
) -> Result<Holding> {
    let Some(prefixes) = records.prefixes() else { return Ok(Holding::Unmanaged) };
    let Some(block) = prefixes.around(isbn)? else {
        return Ok(match ranges.group_of(isbn.stem()) {
            Some(group) if prefixes.has_any_in(group.prefix)? => {
                Holding::Unallocated { group: group.prefix.to_string() }
            }
            _ => Holding::Unmanaged,
        });
    };
    if let Some(owner) = block.holder.clone() {
        let former_holders = former_holders(&block.history, owner.id);
        return Ok(Holding::Owned { prefix: block.prefix.to_string(), owner, former_holders });
    }
    let facts = facts.cloned().map_or_else(|| facts_of(isbn, records), Ok)?;
    let holder = facts.reserved_for.or(user(&facts)).map(|id| records.publisher(id)).transpose()?;
    Ok(Holding::Shared {
        holder: holder.flatten().map(|it| Owner { id: it.id, name: it.name.clone() }),
        is_reserved: facts.reserved_for.is_some(),
    })
}

/// Those who held a prefix before a takeover. A holder from before a withdrawal never really was one.
fn former_holders(history: &[Event], holder: u64) -> Vec<u64> {
    let since = history.iter().rposition(|it| it.event == Event::WITHDRAWN).map_or(0, |at| at + 1);
    history[since..].iter().filter_map(|event| event.publisher).filter(|&id| id != holder).collect()
}

/// Whether a book that bears the number, and is not registered, makes it `used`. It does if the
/// agency sent the book, or a `sender` who could have registered it.
pub fn becomes_used(
    isbn: Isbn,
    sender: Option<u64>,
    ranges: &Ranges,
    records: &mut dyn Records,
) -> Result<bool> {
    let facts = facts_of(isbn, records)?;
    let is_taken = matches!(facts.status, Some(Status::Registered | Status::Retired));
    if is_taken || matches!(facts.mark, Some(Mark::Used { .. })) {
        return Ok(false);
    }
    Ok(match (sender, holding_given(isbn, Some(&facts), ranges, records)?) {
        (None, _) => true,
        (Some(_), Holding::Unallocated { .. }) => false,
        (Some(sender), holding) => holding.holder().is_none_or(|holder| holder == sender),
    })
}

/// The first twelve digits of a prefix's numbers, in runs whose facts are fetched together.
pub fn windows(prefix: Prefix) -> impl Iterator<Item = RangeInclusive<u64>> {
    let last = *prefix.stems().end();
    prefix.stems().step_by(WINDOW as usize).map(move |first| first..=last.min(first + WINDOW - 1))
}

/// Whether any number of `prefix` is in a state that `is_sought`.
pub fn has_number(
    prefix: Prefix,
    is_sought: fn(NumberState) -> bool,
    records: &mut dyn Records,
) -> Result<bool> {
    for window in windows(prefix) {
        if records.number_facts(window)?.iter().map(state).any(is_sought) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// A prefix with the count of its numbers in each state.
pub fn block(facts: &PrefixFacts, records: &mut dyn Records) -> Result<Block> {
    let PrefixFacts { prefix, holder, history } = facts;
    let mut block = Block {
        prefix: *prefix,
        size: prefix.size(),
        shared: holder.is_none(),
        publisher: holder.as_ref().map(|it| it.id),
        publisher_name: holder.as_ref().map(|it| it.name.clone()),
        registered: 0,
        reserved: 0,
        retired: 0,
        claimed: 0,
        withheld: 0,
        used_to: None,
        free: 0,
        history: history.clone(),
    };
    for window in windows(*prefix) {
        for number in records.number_facts(window)? {
            *match state(&number) {
                NumberState::Unallocated | NumberState::Free => &mut block.free,
                NumberState::Claimed => &mut block.claimed,
                NumberState::Reserved => &mut block.reserved,
                NumberState::Used => &mut block.withheld,
                NumberState::Registered => &mut block.registered,
                NumberState::Retired => &mut block.retired,
            } += 1;
            block.used_to = Some(number.isbn).filter(|_| number.is_used_before).or(block.used_to);
        }
    }
    Ok(block)
}

#[cfg(test)]
mod tests {
    use super::NumberState::*;
    use super::*;

    #[test]
    fn each_fact_gives_way_to_the_next() {
        let steps: [(fn(&mut NumberFacts), _); 8] = [
            (|it| it.status = Some(Status::Free), Free),
            (|it| it.claimed_by = Some(1), Claimed),
            (|it| it.is_used_before = true, Used),
            (|it| it.mark = Some(Mark::Freed), Claimed),
            (|it| it.reserved_for = Some(1), Reserved),
            (|it| it.mark = Some(Mark::Used { by: None }), Used),
            (|it| it.status = Some(Status::Registered), Registered),
            (|it| it.status = Some(Status::Retired), Retired),
        ];
        let mut facts = NumberFacts::none(Isbn::LOWEST);
        for (add, expected) in steps {
            add(&mut facts);
            assert_eq!(state(&facts), expected);
        }
    }
}
