//! What a check and an import ask of the registry for each record.

use std::collections::hash_map::Entry as MapEntry;
use std::ops::RangeInclusive;
use std::rc::Rc;

use foldhash::{HashMap, HashSet};

use crate::ledger::{Prefixes, Records};
use crate::model::company::CompanyName;
use crate::model::desk::Publisher;
use crate::model::doubt::Doubt;
use crate::model::entry::{Circumstances, EarlierImports, Entry, TitledVersion, Version};
use crate::model::error::{Failure, Result};
use crate::model::isbn::{Isbn, Prefix};
use crate::model::number::{NumberFacts, PrefixFacts};
use crate::registry::Snapshot;

/// Whatever holds a snapshot. An import has faster ways to the two questions of every record.
pub trait Source<'r>: AsRef<Snapshot<'r>> {
    fn entry(&mut self, isbn: Isbn) -> Result<Option<Entry>> {
        self.as_ref().entry(isbn)
    }

    fn next_with_fingerprint(
        &mut self,
        fingerprint: i64,
        after: Option<Isbn>,
    ) -> Result<Option<Isbn>> {
        self.as_ref().next_with_fingerprint(fingerprint, after)
    }
}

impl<'r> Source<'r> for &Snapshot<'r> {}
impl<'r> Source<'r> for Rc<Snapshot<'r>> {}

/// A registry as a ledger's [`Records`].
pub struct RegistryRecords<S> {
    pub source: S,
    /// An agency that records no prefixes pays nothing for them.
    has_prefixes: bool,
    prefixes: HashMap<Prefix, Rc<PrefixFacts>>,
    /// The one that was last asked for, in which the next number most likely is too.
    last_prefix: Option<Rc<PrefixFacts>>,
    publishers: HashMap<u64, Option<Rc<Publisher>>>,
    /// Each name in the register as a key, with its publisher unless several share it. Read on first use.
    names: Option<HashMap<String, Option<u64>>>,
    /// The numbers that have ever had a doubt. Read on first use.
    doubted: Option<HashSet<Isbn>>,
}

impl<'r, S: Source<'r>> RegistryRecords<S> {
    pub fn new(source: S, publisher: Option<u64>) -> Result<Self> {
        let snapshot = source.as_ref();
        if let Some(id) = publisher
            && snapshot.publisher(id)?.is_none()
        {
            return Err(Failure::SenderUnknown { id }.into());
        }
        let has_prefixes = snapshot.has_prefixes()?;
        Ok(Self {
            source,
            has_prefixes,
            prefixes: HashMap::default(),
            last_prefix: None,
            publishers: HashMap::default(),
            names: None,
            doubted: None,
        })
    }

    pub fn note_doubted(&mut self, isbn: Isbn) {
        self.doubted.iter_mut().for_each(|doubted| doubted.extend([isbn]));
    }
}

impl<'r, S: Source<'r>> Records for RegistryRecords<S> {
    fn entry(&mut self, isbn: Isbn) -> Result<Option<Entry>> {
        self.source.entry(isbn)
    }

    fn version(&mut self, id: i64) -> Result<Version> {
        self.source.as_ref().version(id)
    }

    fn circumstances(&mut self, version: i64) -> Result<Circumstances> {
        self.source.as_ref().circumstances(version)
    }

    fn publisher(&mut self, id: u64) -> Result<Option<Rc<Publisher>>> {
        if let Some(known) = self.publishers.get(&id) {
            return Ok(known.clone());
        }
        let publisher = self.source.as_ref().publisher(id)?.map(Rc::new);
        Ok(self.publishers.entry(id).or_insert(publisher).clone())
    }

    fn publisher_called(&mut self, name: &str) -> Result<Option<Rc<Publisher>>> {
        let names = match &mut self.names {
            Some(names) => names,
            none => none.insert(by_key(self.source.as_ref().publisher_names()?)),
        };
        let id = names.get(&CompanyName::of(name).key()).copied().flatten();
        id.map_or(Ok(None), |id| self.publisher(id))
    }

    fn next_with_fingerprint(
        &mut self,
        fingerprint: i64,
        after: Option<Isbn>,
    ) -> Result<Option<Isbn>> {
        self.source.next_with_fingerprint(fingerprint, after)
    }

    fn number_facts(&mut self, stems: RangeInclusive<u64>) -> Result<Vec<NumberFacts>> {
        self.source.as_ref().number_facts(stems)
    }

    fn doubts(&mut self, isbn: Isbn) -> Result<Vec<Doubt>> {
        let snapshot = self.source.as_ref();
        let doubted = match &mut self.doubted {
            Some(doubted) => doubted,
            none => none.insert(snapshot.doubted_numbers()?),
        };
        if doubted.contains(&isbn) { snapshot.doubts_of(isbn) } else { Ok(Vec::new()) }
    }

    fn prefixes(&mut self) -> Option<&mut dyn Prefixes> {
        if self.has_prefixes { Some(self) } else { None }
    }

    fn earlier_imports(&mut self, digest: &str) -> Result<Option<EarlierImports>> {
        self.source.as_ref().earlier_imports(digest)
    }

    fn titles_near(&mut self, publisher: u64, batches: &[i64]) -> Result<Vec<TitledVersion>> {
        self.source.as_ref().titles_near(publisher, batches)
    }
}

impl<'r, S: Source<'r>> Prefixes for RegistryRecords<S> {
    fn around(&mut self, isbn: Isbn) -> Result<Option<Rc<PrefixFacts>>> {
        let is_around = |facts: &Rc<PrefixFacts>| facts.prefix.stems().contains(&isbn.stem());
        if !self.last_prefix.as_ref().is_some_and(is_around) {
            let snapshot = self.source.as_ref();
            let Some(prefix) = snapshot.prefix_around(isbn)? else { return Ok(None) };
            self.last_prefix = Some(Rc::clone(match self.prefixes.entry(prefix) {
                MapEntry::Occupied(known) => known.into_mut(),
                MapEntry::Vacant(place) => place.insert(snapshot.prefix_facts(prefix)?.into()),
            }));
        }
        Ok(self.last_prefix.clone())
    }

    fn has_any_in(&mut self, group: Prefix) -> Result<bool> {
        Ok(self.source.as_ref().overlapping(group)?.is_some())
    }

    fn of(&mut self, holder: Option<u64>) -> Result<Vec<Prefix>> {
        self.source.as_ref().prefixes_of(holder)
    }
}

/// The ledger's view of a `snapshot`.
pub fn records_of<'s, 'r>(snapshot: &'s Snapshot<'r>) -> Result<RegistryRecords<&'s Snapshot<'r>>> {
    RegistryRecords::new(snapshot, None)
}

fn by_key(names: Vec<(u64, String)>) -> HashMap<String, Option<u64>> {
    let mut keys = HashMap::default();
    for (id, name) in names {
        let known = keys.entry(CompanyName::of(&name).key()).or_insert(Some(id));
        *known = known.filter(|&known| known == id);
    }
    keys
}
