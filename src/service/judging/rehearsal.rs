//! The ledger of a check: it remembers what an import would have written, and writes nothing.

use std::borrow::Cow;
use std::collections::BTreeSet;
use std::ops::RangeInclusive;
use std::rc::Rc;

use foldhash::HashMap;

use crate::files::spool::Spool;
use crate::ledger::{Ledger, NewVersion, Prefixes, Records};
use crate::model::compact_map::CompactMap;
use crate::model::desk::Publisher;
use crate::model::doubt::{Doubt, DoubtStatus, NewDoubt};
use crate::model::entry::{
    Circumstances, EarlierImports, Entry, EntryNotes, TitledVersion, Version,
};
use crate::model::error::Result;
use crate::model::isbn::Isbn;
use crate::model::number::NumberFacts;
use crate::model::product::Encoded;

/// The id of its first version, which is above any that a registry has.
const FIRST_VERSION: i64 = 1 << 62;

/// Its own batches have negative ids, which a registry's never have.
#[derive(Default)]
pub struct Rehearsal<'r> {
    registry: Option<Box<dyn Records + 'r>>,
    entries: Spool,
    /// Where each entry is in the spool.
    offsets: Vec<u64>,
    /// The index of each number's latest entry.
    latest: CompactMap<Isbn, u32>,
    /// Every fingerprint that a number has had here. Its entry tells whether it still has it.
    fingerprints: BTreeSet<(i64, Isbn)>,
    feeds: i64,
    /// The index of the first entry of the current feed.
    feed_start: u32,
    /// The entries of earlier feeds that the current one has replaced.
    replaced: Vec<(Isbn, u32)>,
    /// The sheets among its feeds, by their digests.
    sheets: HashMap<String, EarlierImports>,
}

impl<'r> Rehearsal<'r> {
    pub fn over(registry: impl Records + 'r) -> Self {
        Self { registry: Some(Box::new(registry)), ..Self::default() }
    }

    /// With a registry, a feed is judged as if those before it had been imported. Without, on its
    /// own.
    pub fn start_feed(&mut self) {
        if self.registry.is_none() {
            *self = Self::default();
        }
        self.feeds += 1;
        self.feed_start = self.offsets.len() as u32;
        self.replaced.clear();
    }

    /// Notes that the current feed, which has this `digest`, would have been imported.
    pub fn keep_feed(&mut self, digest: &str) {
        let last_version = FIRST_VERSION + self.offsets.len() as i64 - 1;
        let first = EarlierImports { batches: Vec::new(), last_version };
        self.sheets.entry(digest.to_owned()).or_insert(first).batches.push(-self.feeds);
    }

    /// Forgets the current feed, as an import would roll it back.
    pub fn discard_feed(&mut self) {
        self.latest.retain(|index| index < self.feed_start);
        for (isbn, index) in self.replaced.drain(..) {
            self.latest.insert(isbn, index);
        }
    }

    fn push(&mut self, isbn: Isbn, entry: &Entry, product: Option<&Encoded>) -> Result<()> {
        let index = self.offsets.len() as u32;
        self.offsets.push(self.entries.pack(&(entry, product))?);
        let replaced =
            self.latest.insert(isbn, index).filter(|&replaced| replaced < self.feed_start);
        self.replaced.extend(replaced.map(|replaced| (isbn, replaced)));
        Ok(())
    }

    fn get(&mut self, index: usize) -> Result<Entry> {
        let bytes = self.entries.get(self.offsets[index])?;
        let (mut entry, product): (Entry, Option<Encoded>) = borsh::from_slice(&bytes)?;
        entry.version.product = product.map(|it| it.json().map(Cow::into_owned)).transpose()?;
        Ok(entry)
    }

    /// The lowest candidate above `after`, here or in the registry.
    fn candidate(&mut self, fingerprint: i64, after: Option<Isbn>) -> Result<Option<Isbn>> {
        let own = self
            .fingerprints
            .range((fingerprint, after.unwrap_or(Isbn::LOWEST))..)
            .find(|&&(print, isbn)| (print, Some(isbn)) > (fingerprint, after));
        let own = own.filter(|(print, _)| *print == fingerprint).map(|&(_, isbn)| isbn);
        let registered = self
            .registry
            .as_mut()
            .map(|registry| registry.next_with_fingerprint(fingerprint, after))
            .transpose()?
            .flatten();
        Ok(own.into_iter().chain(registered).min())
    }
}

impl Records for Rehearsal<'_> {
    fn entry(&mut self, isbn: Isbn) -> Result<Option<Entry>> {
        match (self.latest.get(isbn), &mut self.registry) {
            (Some(index), _) => self.get(index as usize).map(Some),
            (None, Some(registry)) => registry.entry(isbn),
            (None, None) => Ok(None),
        }
    }

    fn version(&mut self, id: i64) -> Result<Version> {
        match &mut self.registry {
            Some(registry) if id < FIRST_VERSION => registry.version(id),
            _ => Ok(self.get((id - FIRST_VERSION) as usize)?.version),
        }
    }

    fn circumstances(&mut self, version: i64) -> Result<Circumstances> {
        self.registry.as_mut().map_or_else(
            || Ok(Circumstances::default()),
            |registry| registry.circumstances(version),
        )
    }

    fn publisher(&mut self, id: u64) -> Result<Option<Rc<Publisher>>> {
        self.registry.as_mut().map_or(Ok(None), |registry| registry.publisher(id))
    }

    fn publisher_called(&mut self, name: &str) -> Result<Option<Rc<Publisher>>> {
        self.registry.as_mut().map_or(Ok(None), |registry| registry.publisher_called(name))
    }

    fn next_with_fingerprint(
        &mut self,
        fingerprint: i64,
        mut after: Option<Isbn>,
    ) -> Result<Option<Isbn>> {
        while let Some(isbn) = self.candidate(fingerprint, after)? {
            if self.entry(isbn)?.is_some_and(|entry| entry.notes.fingerprint == Some(fingerprint)) {
                return Ok(Some(isbn));
            }
            after = Some(isbn);
        }
        Ok(None)
    }

    fn number_facts(&mut self, stems: RangeInclusive<u64>) -> Result<Vec<NumberFacts>> {
        let mut all = self.registry.as_mut().map_or(Ok(Vec::new()), |it| it.number_facts(stems))?;
        for facts in &mut all {
            if let Some(index) = self.latest.get(facts.isbn) {
                facts.status = Some(self.get(index as usize)?.version.status);
            }
        }
        Ok(all)
    }

    fn doubts(&mut self, isbn: Isbn) -> Result<Vec<Doubt>> {
        self.registry.as_mut().map_or(Ok(Vec::new()), |registry| registry.doubts(isbn))
    }

    fn prefixes(&mut self) -> Option<&mut dyn Prefixes> {
        self.registry.as_mut()?.prefixes()
    }

    fn earlier_imports(&mut self, digest: &str) -> Result<Option<EarlierImports>> {
        let Some(registry) = &mut self.registry else { return Ok(None) };
        Ok(registry.earlier_imports(digest)?.or_else(|| self.sheets.get(digest).cloned()))
    }

    fn titles_near(&mut self, publisher: u64, batches: &[i64]) -> Result<Vec<TitledVersion>> {
        self.registry.as_mut().map_or(Ok(Vec::new()), |it| it.titles_near(publisher, batches))
    }
}

impl Ledger for Rehearsal<'_> {
    fn is_complete(&self) -> bool {
        self.registry.is_some()
    }

    fn is_permanent(&self) -> bool {
        false
    }

    fn batch(&self) -> Option<i64> {
        Some(-self.feeds)
    }

    fn append(
        &mut self,
        NewVersion { isbn, before, status, stored, sender, reference, notes, provenance, .. }: NewVersion,
    ) -> Result<()> {
        let version = Version {
            number: before.map_or(1, |entry| entry.version.number + 1),
            previous: before.map(|entry| entry.version_id),
            batch: self.batch(),
            status,
            sender: sender.map(str::to_owned),
            reference: reference.map(str::to_owned),
            provenance: provenance.cloned(),
            product: None,
        };
        self.fingerprints.extend(notes.fingerprint.map(|fingerprint| (fingerprint, isbn)));
        let entry = Entry { version_id: FIRST_VERSION + self.offsets.len() as i64, version, notes };
        self.push(isbn, &entry, stored.map(|stored| &stored.product))
    }

    fn confirm(&mut self, isbn: Isbn, entry: &Entry, confirmed: Option<i64>) -> Result<()> {
        if confirmed == entry.notes.confirmed {
            return Ok(());
        }
        let entry = Entry { notes: EntryNotes { confirmed, ..entry.notes }, ..entry.clone() };
        self.push(isbn, &entry, entry.version.product.clone().map(Encoded::Json).as_ref())
    }

    /// A doubt that waits changes no verdict, so none is kept.
    fn add_doubt(&mut self, _: &NewDoubt) -> Result<u64> {
        Ok(0)
    }

    fn doubt_holds(&mut self, _: u64, _: &str) -> Result<bool> {
        Ok(true)
    }

    fn settle_doubt(&mut self, _: u64, _: DoubtStatus, _: Option<&str>) -> Result<()> {
        Ok(())
    }

    /// All the feeds of one check have the same publisher, so a reservation could change no verdict.
    fn reserve(&mut self, _: Isbn, _: u64) -> Result<()> {
        Ok(())
    }
}
