//! What a publisher may see of its own: its prefixes, its numbers and its books.

use super::access::{Actor, Right, ask, stream};
use super::judging::records_of;
use super::numbers::{self, Given};
use super::{prefixes, publishers};
use crate::ledger::numbering::Supply;
use crate::ledger::numbers::Number;
use crate::model::desk::{Block, Publisher};
use crate::model::error::{Refusal, Result};
use crate::model::isbn::{Isbn, Prefix, Ranges};
use crate::model::number::LogLine;
use crate::model::number::NumberState;
use crate::model::registration::Registration;
use crate::model::text::fold;
use crate::registry::{Page, Query, Registry, Snapshot};

const NEXT_NUMBERS: u64 = 5;

pub struct Holdings {
    pub publisher: Publisher,
    pub blocks: Vec<Block>,
    /// The first free numbers of those.
    pub next: Vec<Given>,
    /// The first single numbers that it was granted and has not used, if it has no prefix.
    pub granted: Vec<Given>,
}

/// A number of the publisher's, with its book if it has one.
pub struct OwnNumber {
    pub isbn: Isbn,
    pub state: NumberState,
    pub book: Option<Registration>,
}

impl OwnNumber {
    /// By digits of the ISBN, or by words of the title, the contributors' names or the series.
    fn matches(&self, text: &str) -> bool {
        let words = fold(text);
        if self.isbn.to_string().contains(&words.replace(' ', "")) {
            return true;
        }
        self.book.as_ref().is_some_and(|book| {
            let product = &book.product;
            let known = fold(
                &[product.full_title(), product.contributor_names(), product.series()].join(" "),
            );
            words.split(' ').all(|word| known.contains(word))
        })
    }
}

fn own(snapshot: &Snapshot, actor: Actor) -> Result<Publisher> {
    publishers::existing(snapshot, actor.publisher().ok_or(Refusal::NotPermitted)?)
}

pub fn of(registry: &Registry, actor: Actor) -> Result<Holdings> {
    ask(registry, actor, Right::Submit, |snapshot| {
        let publisher = own(snapshot, actor)?;
        let prefixes = snapshot.prefixes_of(Some(publisher.id))?;
        let blocks =
            prefixes.iter().map(|&it| prefixes::block(snapshot, it)).collect::<Result<_>>()?;
        let next = match snapshot.numbers_unknown_since()? {
            None => numbers::first_free(snapshot, &prefixes, NEXT_NUMBERS)?,
            Some(_) => Vec::new(),
        };
        let shared = if prefixes.is_empty() { snapshot.prefixes_of(None)? } else { Vec::new() };
        let granted = Supply::granted_in(&shared, publisher.id)
            .take(NEXT_NUMBERS, &mut records_of(snapshot)?)?;
        Ok(Holdings { publisher, blocks, next, granted: numbers::with_hyphens(granted, &shared) })
    })
}

/// A page of its books and reserved numbers, in their order.
pub fn page(
    registry: &Registry,
    actor: Actor,
    query: &Query,
    ranges: &Ranges,
) -> Result<Page<OwnNumber>> {
    ask(registry, actor, Right::Submit, |snapshot| {
        let publisher = own(snapshot, actor)?.id;
        let mut numbers = given_to(snapshot, publisher, ranges)?;
        if !query.text.is_empty() {
            let mut found = Vec::new();
            for number in numbers {
                found.extend(with_book(snapshot, &number)?.matches(&query.text).then_some(number));
            }
            numbers = found;
        }
        let shown = numbers.iter().skip(query.offset as usize).take(query.limit as usize);
        let items = shown.map(|number| with_book(snapshot, number)).collect::<Result<_>>()?;
        Ok(Page { items, total: numbers.len() as u64 })
    })
}

/// Only the ledger can say whose a number is, so it is asked about each that may be the publisher's.
fn given_to(snapshot: &Snapshot, publisher: u64, ranges: &Ranges) -> Result<Vec<Number>> {
    let mut records = records_of(snapshot)?;
    let mut numbers = Vec::new();
    let near: Vec<_> = snapshot.numbers_near(publisher)?.iter().map(|isbn| isbn.stem()).collect();
    for run in near.chunk_by(|one, next| one + 1 == *next) {
        for facts in snapshot.number_facts(run[0]..=run[run.len() - 1])? {
            numbers.push(Number::of(&facts, ranges, &mut records)?);
        }
    }
    numbers.retain(|number| is_given_to(number, publisher));
    Ok(numbers)
}

/// Another publisher's is as if it were not registered.
pub fn number(registry: &Registry, actor: Actor, isbn: Isbn, ranges: &Ranges) -> Result<OwnNumber> {
    ask(registry, actor, Right::Submit, |snapshot| {
        let publisher = own(snapshot, actor)?.id;
        let number = Number::look_up(isbn, ranges, &mut records_of(snapshot)?)?;
        if !is_given_to(&number, publisher) {
            return Err(Refusal::NotTheirs { isbn }.into());
        }
        with_book(snapshot, &number)
    })
}

/// A number of its prefix that is only free or claimed is not yet one that it has been given.
fn is_given_to(number: &Number, publisher: u64) -> bool {
    number.is_held_by(publisher)
        && !matches!(number.state, NumberState::Free | NumberState::Claimed)
}

fn with_book(snapshot: &Snapshot, &Number { isbn, state, .. }: &Number) -> Result<OwnNumber> {
    Ok(OwnNumber { isbn, state, book: snapshot.registration(isbn)? })
}

/// One of its own prefixes.
pub fn block(registry: &Registry, actor: Actor, text: &str) -> Result<(Block, Publisher)> {
    ask(registry, actor, Right::Submit, |snapshot| {
        let publisher = own(snapshot, actor)?;
        let block = Some(prefixes::block(snapshot, prefixes::recorded(snapshot, text)?)?)
            .filter(|it| it.publisher == Some(publisher.id));
        Ok((block.ok_or_else(|| Refusal::PrefixUnrecorded { prefix: text.to_owned() })?, publisher))
    })
}

/// Visits every number of one of its own prefixes, with its book if it has one.
pub fn logbook(
    registry: &Registry,
    actor: Actor,
    prefix: Prefix,
    mut visit: impl FnMut(LogLine, Option<Registration>) -> Result<()>,
) -> Result<()> {
    block(registry, actor, &prefix.to_string())?;
    stream(registry, actor, Right::Submit, |snapshot| {
        numbers::for_each_line(snapshot, prefix, |line| {
            let book = line.title.as_ref().map(|_| snapshot.registration(line.isbn)).transpose()?;
            visit(line, book.flatten())
        })
    })
}
