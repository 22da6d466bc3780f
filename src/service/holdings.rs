//! What a publisher may see of its own: its prefixes, its numbers and its books.

use std::ops::ControlFlow;

use super::access::{Actor, Right, ask, stream};
use super::judging::RegistryRecords;
use super::{prefixes, publishers};
use crate::ledger::{Records, owner_of};
use crate::model::desk::{Block, LogLine, Publisher};
use crate::model::error::{Refusal, Result};
use crate::model::isbn::{Isbn, Prefix, Ranges};
use crate::model::registration::Registration;
use crate::registry::{Registry, Snapshot};

const NEXT_NUMBERS: u64 = 5;
const BOOKS_IN_A_PAGE: u32 = 100;

pub struct Holdings {
    pub publisher: Publisher,
    pub blocks: Vec<Block>,
    /// The first free numbers of those.
    pub next: Vec<LogLine>,
}

/// A number of the publisher's, with its book if it has one.
pub struct OwnNumber {
    pub isbn: Isbn,
    pub book: Option<Registration>,
}

fn own(snapshot: &Snapshot, actor: Actor) -> Result<Publisher> {
    publishers::existing(snapshot, actor.publisher().ok_or(Refusal::NotPermitted)?)
}

pub fn of(registry: &Registry, actor: Actor) -> Result<Holdings> {
    ask(registry, actor, Right::Submit, |snapshot| {
        let publisher = own(snapshot, actor)?;
        let prefixes = snapshot.prefixes_of(Some(publisher.id))?;
        let blocks =
            prefixes.iter().map(|&prefix| snapshot.block(prefix)).collect::<Result<_>>()?;
        Ok(Holdings { publisher, blocks, next: snapshot.first_free(&prefixes, NEXT_NUMBERS)? })
    })
}

/// Its books and reserved numbers above `after`, and where the next page starts if there is one.
pub fn page(
    registry: &Registry,
    actor: Actor,
    after: u64,
    ranges: &Ranges,
) -> Result<(Vec<OwnNumber>, Option<Isbn>)> {
    ask(registry, actor, Right::Submit, |snapshot| {
        let publisher = own(snapshot, actor)?.id;
        let near = snapshot.numbers_near(publisher, after, BOOKS_IN_A_PAGE)?;
        let next = near.last().copied().filter(|_| near.len() == BOOKS_IN_A_PAGE as usize);
        let numbers = near
            .into_iter()
            .filter_map(|isbn| if_theirs(snapshot, publisher, isbn, ranges).transpose());
        Ok((numbers.collect::<Result<_>>()?, next))
    })
}

/// Another publisher's is as if it were not registered.
pub fn number(registry: &Registry, actor: Actor, isbn: Isbn, ranges: &Ranges) -> Result<OwnNumber> {
    ask(registry, actor, Right::Submit, |snapshot| {
        Ok(if_theirs(snapshot, own(snapshot, actor)?.id, isbn, ranges)?
            .ok_or(Refusal::NotTheirs { isbn })?)
    })
}

fn if_theirs(
    snapshot: &Snapshot,
    publisher: u64,
    isbn: Isbn,
    ranges: &Ranges,
) -> Result<Option<OwnNumber>> {
    let mut records = RegistryRecords::new(snapshot, None)?;
    let holding = records.holding(isbn, ranges)?;
    let book = snapshot.registration(isbn)?;
    let owner = match snapshot.entry(isbn)?.zip(book.as_ref()) {
        Some((entry, book)) => {
            owner_of(&entry, &book.product, &holding, &mut records)?.map(|owner| owner.id)
        }
        None => snapshot.reservation(isbn)?.and(holding.holder()),
    };
    Ok((owner == Some(publisher)).then_some(OwnNumber { isbn, book }))
}

/// One of its own prefixes.
pub fn block(registry: &Registry, actor: Actor, text: &str) -> Result<(Block, Publisher)> {
    ask(registry, actor, Right::Submit, |snapshot| {
        let publisher = own(snapshot, actor)?;
        let block = Some(snapshot.block(prefixes::recorded(snapshot, text)?)?)
            .filter(|it| it.publisher == Some(publisher.id));
        Ok((block.ok_or_else(|| Refusal::PrefixUnrecorded { prefix: text.to_owned() })?, publisher))
    })
}

/// Visits every number of one of its own prefixes.
pub fn logbook(
    registry: &Registry,
    actor: Actor,
    prefix: Prefix,
    mut visit: impl FnMut(LogLine) -> Result<()>,
) -> Result<()> {
    block(registry, actor, &prefix.to_string())?;
    stream(registry, actor, Right::Submit, |snapshot| {
        snapshot.for_each_number(prefix, |line| visit(line).map(ControlFlow::Continue))
    })
}
