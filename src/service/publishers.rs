//! Keeps the register of publishers.

use super::access::{Actor, Right, Work, ask};
use super::retirement::stated;
use crate::model::codes::{Code, CodeLists, List, country, party};
use crate::model::company::is_similar_company;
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

/// Makes one publisher of two. The id of the first leads to the second from then on.
pub fn merge(
    registry: &mut Registry,
    actor: Actor,
    id: u64,
    into: u64,
    reason: &str,
) -> Result<Publisher> {
    let reason = stated(reason)?;
    let work = Work::begin(registry, actor)?;
    let double = existing(&work, id)?;
    let kept = existing(&work, into)?;
    if double.id == kept.id {
        return Err(Refusal::MergeIntoItself.into());
    }
    for prefix in work.prefixes_of(Some(double.id))? {
        work.transfer_prefix(prefix, kept.id)?;
    }
    work.merge_publisher(double.id, kept.id)?;
    let names = Particulars {
        other_names: double.names().map(str::to_owned).collect(),
        ..Particulars::default()
    };
    let both = Publisher {
        country: kept.country.or(double.country),
        address: kept.address.or(double.address),
        contact: kept.contact.or(double.contact),
        isni: kept.isni.or(double.isni),
        former_names: [kept.former_names, double.former_names].concat(),
        ..kept
    };
    let merged = existing(&work, save(&work, both, &names)?.id)?;
    work.commit_because("publisher merge", format!("{} {}", double.id, merged.id), &reason)?;
    Ok(merged)
}

/// The id of the publisher that a clerk means by an id or a name. An unknown id is left for the use
/// case to refuse.
pub fn identify(registry: &Registry, actor: Actor, text: &str) -> Result<u64> {
    const MOST_CANDIDATES: usize = 10;
    ask(registry, actor, Right::Inspect, |snapshot| {
        let id = text.trim().parse().ok();
        let found =
            id.map_or_else(|| snapshot.publisher_named(text), |id| snapshot.publisher(id))?;
        if let Some(id) = found.map(|it| it.id).or(id) {
            return Ok(id);
        }
        let mut all = snapshot.publishers()?;
        let folded = fold(text);
        all.retain(|it| {
            it.resembles(text)
                || (!folded.is_empty() && it.names().any(|name| fold(name).contains(&folded)))
        });
        let fits = |it: &Publisher| it.names().any(|name| is_similar_company(name, text));
        let named: Vec<_> = all.iter().filter(|it| it.is_called(text)).collect();
        let name = text.to_owned();
        match (&named[..], &all[..]) {
            ([only], _) => Ok(only.id),
            (_, [only]) if fits(only) => Ok(only.id),
            (_, []) => Err(Refusal::PublisherUnnamed { name }.into()),
            _ => {
                let listed =
                    all.iter().take(MOST_CANDIDATES).map(|it| format!("{} ({})", it.id, it.name));
                Err(Refusal::PublisherUnsure {
                    name,
                    candidates: listed.collect::<Vec<_>>().join(", "),
                }
                .into())
            }
        }
    })
}

/// The others that `publisher` may be a double of.
pub fn lookalikes(
    registry: &Registry,
    actor: Actor,
    publisher: &Publisher,
) -> Result<Vec<Publisher>> {
    let mut others = all(registry, actor)?;
    others.retain(|other| other.id != publisher.id && other.resembles(&publisher.name));
    Ok(others)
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
            publisher.former_names.push(former.clone());
            publisher.other_names.push(former);
        }
        self.apply_names_to(publisher)?;
        if fold(&publisher.name).is_empty() {
            return Err(Refusal::PublisherNameless);
        }
        set(&mut publisher.country, self.country.as_ref(), |value| {
            country_of(&value).ok_or(Refusal::CountryInvalid { value })
        })?;
        set(&mut publisher.isni, self.isni.as_ref(), |value| {
            party::isni(&value).ok_or(Refusal::IsniInvalid { value })
        })?;
        set(&mut publisher.address, self.address.as_ref(), Ok)?;
        set(&mut publisher.contact, self.contact.as_ref(), Ok)
    }
}

/// By its code or its name.
pub(super) fn country_of(text: &str) -> Option<Code> {
    let listed = CodeLists::built_in().find(List::COUNTRY, text).map(|(code, _)| code);
    listed.or_else(|| country::named(text))
}
