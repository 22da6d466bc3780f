//! What a publisher may see of its own: its prefixes, its numbers and its books.

use super::access::{Actor, Right, ask, stream};
use super::judging::records_of;
use super::numbers::{self, Given};
use super::{prefixes, publishers};
use crate::ledger::Records;
use crate::ledger::numbering::Supply;
use crate::ledger::numbers::Number;
use crate::model::desk::{Block, Publisher};
use crate::model::error::{Refusal, Result};
use crate::model::isbn::{Isbn, Prefix, Ranges};
use crate::model::number::LogLine;
use crate::model::number::NumberState;
use crate::model::registration::Registration;
use crate::model::text::fold;
use crate::registry::{Registry, Snapshot};

const NEXT_NUMBERS: u64 = 5;
const BOOKS_IN_A_PAGE: usize = 100;
const NUMBERS_AT_A_TIME: u32 = 2000;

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
    /// By digits of the ISBN, or by words of the title or of its contributors' names.
    fn matches(&self, text: &str) -> bool {
        let words = fold(text);
        if self.isbn.to_string().contains(&words.replace(' ', "")) {
            return true;
        }
        self.book.as_ref().is_some_and(|book| {
            let authors = book.product.contributor_names();
            let known = fold(&format!("{} {authors}", book.title().unwrap_or_default()));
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

/// Its books and reserved numbers above `after`, and where the next page starts if there is one.
pub fn page(
    registry: &Registry,
    actor: Actor,
    after: u64,
    text: &str,
    ranges: &Ranges,
) -> Result<(Vec<OwnNumber>, Option<Isbn>)> {
    ask(registry, actor, Right::Submit, |snapshot| {
        let publisher = own(snapshot, actor)?.id;
        let mut records = records_of(snapshot)?;
        let mut numbers = Vec::new();
        let mut after = Some(after);
        // Most of what is near may be another's, and a page must not come out empty for that.
        while let Some(last) = after.filter(|_| numbers.len() <= BOOKS_IN_A_PAGE) {
            let near = snapshot.numbers_near(publisher, last, NUMBERS_AT_A_TIME)?;
            let has_more = near.len() == NUMBERS_AT_A_TIME as usize;
            after = near.last().filter(|_| has_more).map(|isbn| isbn.number());
            for isbn in near {
                if numbers.len() <= BOOKS_IN_A_PAGE {
                    let number = if_theirs(snapshot, &mut records, publisher, isbn, ranges)?;
                    numbers.extend(number.filter(|it| it.matches(text)));
                }
            }
        }
        let has_more = numbers.len() > BOOKS_IN_A_PAGE;
        numbers.truncate(BOOKS_IN_A_PAGE);
        let next = numbers.last().filter(|_| has_more).map(|last| last.isbn);
        Ok((numbers, next))
    })
}

/// Another publisher's is as if it were not registered.
pub fn number(registry: &Registry, actor: Actor, isbn: Isbn, ranges: &Ranges) -> Result<OwnNumber> {
    ask(registry, actor, Right::Submit, |snapshot| {
        let publisher = own(snapshot, actor)?.id;
        let number = if_theirs(snapshot, &mut records_of(snapshot)?, publisher, isbn, ranges)?;
        Ok(number.ok_or(Refusal::NotTheirs { isbn })?)
    })
}

/// A number of its prefix that is only free or claimed is not yet one that it has been given.
fn if_theirs(
    snapshot: &Snapshot,
    records: &mut dyn Records,
    publisher: u64,
    isbn: Isbn,
    ranges: &Ranges,
) -> Result<Option<OwnNumber>> {
    let number = Number::look_up(isbn, ranges, records)?;
    let state = number.state;
    if !number.is_held_by(publisher) || matches!(state, NumberState::Free | NumberState::Claimed) {
        return Ok(None);
    }
    Ok(Some(OwnNumber { isbn, state, book: snapshot.registration(isbn)? }))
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

/// Visits every number of one of its own prefixes.
pub fn logbook(
    registry: &Registry,
    actor: Actor,
    prefix: Prefix,
    visit: impl FnMut(LogLine) -> Result<()>,
) -> Result<()> {
    block(registry, actor, &prefix.to_string())?;
    stream(registry, actor, Right::Submit, |snapshot| {
        numbers::for_each_line(snapshot, prefix, visit)
    })
}
