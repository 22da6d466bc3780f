//! Keeps the register of publishers.

use super::access::{Actor, Right, Work, ask};
use crate::model::codes::{CodeLists, List, country, party};
use crate::model::desk::Publisher;
use crate::model::error::{Refusal, Result};
use crate::model::text::{fold, tidy};
use crate::registry::{Registry, Snapshot};

/// What a clerk typed. An absent value leaves the field as it is, and an empty one clears it.
#[derive(Clone, Debug, Default)]
pub struct Particulars {
    pub name: Option<String>,
    pub country: Option<String>,
    pub address: Option<String>,
    pub contact: Option<String>,
    pub isni: Option<String>,
    /// Imprints and other names to note.
    pub other_names: Vec<String>,
    /// Those to forget.
    pub dropped_names: Vec<String>,
}

pub fn add(registry: &mut Registry, actor: Actor, particulars: &Particulars) -> Result<Publisher> {
    let work = Work::begin(registry, actor)?;
    let publisher = save(&work, Publisher::default(), particulars)?;
    work.commit("publisher add", publisher.id)?;
    Ok(publisher)
}

pub fn edit(
    registry: &mut Registry,
    actor: Actor,
    id: u64,
    particulars: &Particulars,
) -> Result<Publisher> {
    let work = Work::begin(registry, actor)?;
    let publisher = save(&work, existing(&work, id)?, particulars)?;
    work.commit("publisher edit", id)?;
    Ok(publisher)
}

pub fn show(registry: &Registry, actor: Actor, id: u64) -> Result<Publisher> {
    ask(registry, actor, Right::Inspect, |snapshot| existing(snapshot, id))
}

/// By name.
pub fn all(registry: &Registry, actor: Actor) -> Result<Vec<Publisher>> {
    ask(registry, actor, Right::Inspect, |snapshot| snapshot.publishers())
}

pub(super) fn existing(snapshot: &Snapshot, id: u64) -> Result<Publisher> {
    Ok(snapshot.publisher(id)?.ok_or(Refusal::PublisherUnknown { id })?)
}

/// Writes `publisher` with the `particulars` applied. One with no id yet is added.
pub(super) fn save(
    work: &Work,
    mut publisher: Publisher,
    particulars: &Particulars,
) -> Result<Publisher> {
    particulars.apply_to(&mut publisher)?;
    let namesake = work.publisher_named(&publisher.name)?.filter(|other| other.id != publisher.id);
    if let Some(Publisher { id, name, .. }) = namesake {
        return Err(Refusal::PublisherExists { name, id }.into());
    }
    publisher.id = work.save_publisher(&publisher)?;
    Ok(publisher)
}

impl Particulars {
    fn apply_names_to(&self, publisher: &mut Publisher) -> Result<(), Refusal> {
        let own = fold(&publisher.name);
        let names = &mut publisher.other_names;
        names.extend(self.other_names.iter().map(|name| tidy(name).into_owned()));
        for dropped in &self.dropped_names {
            let count = names.len();
            names.retain(|name| fold(name) != fold(dropped));
            if names.len() == count {
                return Err(Refusal::NameUnknown { name: dropped.clone() });
            }
        }
        names.retain(|name| !fold(name).is_empty() && fold(name) != own);
        names.sort_by_cached_key(|name| fold(name));
        names.dedup_by_key(|name| fold(name));
        names.sort();
        Ok(())
    }

    fn apply_to(&self, publisher: &mut Publisher) -> Result<(), Refusal> {
        fn set<T>(
            field: &mut Option<T>,
            given: Option<&String>,
            parse: impl Fn(String) -> Result<T, Refusal>,
        ) -> Result<(), Refusal> {
            if let Some(text) = given.map(|text| tidy(text).into_owned()) {
                *field = (!text.is_empty()).then(|| parse(text)).transpose()?;
            }
            Ok(())
        }
        if let Some(name) = &self.name {
            let former = std::mem::replace(&mut publisher.name, tidy(name).into_owned());
            // Its books and its messages may still bear the old name.
            publisher.other_names.push(former);
        }
        self.apply_names_to(publisher)?;
        if fold(&publisher.name).is_empty() {
            return Err(Refusal::PublisherNameless);
        }
        set(&mut publisher.country, self.country.as_ref(), |value| {
            let listed = CodeLists::built_in().find(List::COUNTRY, &value).map(|(code, _)| code);
            listed.or_else(|| country::named(&value)).ok_or(Refusal::CountryInvalid { value })
        })?;
        set(&mut publisher.isni, self.isni.as_ref(), |value| {
            party::isni(&value).ok_or(Refusal::IsniInvalid { value })
        })?;
        set(&mut publisher.address, self.address.as_ref(), Ok)?;
        set(&mut publisher.contact, self.contact.as_ref(), Ok)
    }
}
