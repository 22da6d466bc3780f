//! Keeps the register of publishers.

use super::access::{Actor, Right, Work, ask};
pub use super::particulars::{FieldFault, Particulars};
use super::retirement::stated;
use crate::model::audit::{AuditAction, Edit};
use crate::model::company::is_similar_company;
use crate::model::desk::{Publisher, tax_key};
use crate::model::error::{Refusal, Result};
use crate::model::text::fold;
use crate::registry::{Registry, Snapshot};

pub fn add(registry: &mut Registry, actor: Actor, particulars: &Particulars) -> Result<Publisher> {
    let work = Work::begin(registry, actor)?;
    let publisher = save(&work, Publisher::default(), particulars)?;
    work.commit(AuditAction::PublisherAdd, publisher.id)?;
    Ok(publisher)
}

pub fn edit(
    registry: &mut Registry,
    actor: Actor,
    id: u64,
    particulars: &Particulars,
) -> Result<Publisher> {
    let work = Work::begin(registry, actor)?;
    let before = existing(&work, id)?;
    let publisher = save(&work, before.clone(), particulars)?;
    for account in work.accounts_of(publisher.id)? {
        work.end_links_mailed_to(&account, before.email.clone())?;
    }
    work.commit_edits(AuditAction::PublisherEdit, id, &Edit::between(&before, &publisher)?)?;
    Ok(publisher)
}

/// Closes a publisher, or opens it again.
pub fn set_closed(
    registry: &mut Registry,
    actor: Actor,
    id: u64,
    closed: bool,
    reason: Option<&str>,
) -> Result<Publisher> {
    let reason = reason.map(stated).transpose()?;
    let work = Work::begin(registry, actor)?;
    let publisher = if closed { open(&work, id)? } else { existing(&work, id)? };
    if !closed && !publisher.closed {
        return Err(Refusal::PublisherNotClosed { name: publisher.name }.into());
    }
    let publisher = Publisher { closed, ..publisher };
    work.save_publisher(&publisher)?;
    let action = if closed { AuditAction::PublisherClose } else { AuditAction::PublisherReopen };
    match reason {
        Some(reason) => work.commit_because(action, publisher.id, &reason)?,
        None => work.commit(action, publisher.id)?,
    }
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
    // One that is at work must not end up closed unawares.
    if kept.closed && !double.closed {
        return Err(Refusal::PublisherClosed { name: kept.name }.into());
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
        tax_id: kept.tax_id.or(double.tax_id),
        kind: kept.kind.or(double.kind),
        city: kept.city.or(double.city),
        email: kept.email.or(double.email),
        phone: kept.phone.or(double.phone),
        website: kept.website.or(double.website),
        language: kept.language.or(double.language),
        joined_on: kept
            .joined_on
            .into_iter()
            .chain(double.joined_on)
            .min_by_key(|day| day.earliest()),
        former_names: [kept.former_names, double.former_names].concat(),
        ..kept
    };
    let merged = existing(&work, save(&work, both, &names)?.id)?;
    work.commit_because(
        AuditAction::PublisherMerge,
        format!("{} {}", double.id, merged.id),
        &reason,
    )?;
    Ok(merged)
}

/// The id of the publisher that a clerk means by an id or a name. An unknown id is left for the use
/// case to refuse.
pub fn identify(registry: &Registry, actor: Actor, text: &str) -> Result<u64> {
    ask(registry, actor, Right::Inspect, |snapshot| {
        if let Ok(id) = text.trim().parse() {
            return Ok(snapshot.publisher(id)?.map_or(id, |it| it.id));
        }
        match &snapshot.publishers_named(text)?[..] {
            [] => {}
            [only] => return Ok(only.id),
            namesakes => return Err(unsure(text, namesakes).into()),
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
            _ => Err(unsure(text, &all).into()),
        }
    })
}

pub(super) fn unsure(name: &str, candidates: &[Publisher]) -> Refusal {
    const MOST_CANDIDATES: usize = 10;
    let listed: Vec<_> = candidates.iter().take(MOST_CANDIDATES).map(Publisher::label).collect();
    Refusal::PublisherUnsure { name: name.to_owned(), candidates: listed.join(", ") }
}

/// Whether each word of `text` is in its names, its city or its e-mail address, or `text` is its
/// id, its tax id or the start of one of its prefixes.
pub fn matches(publisher: &Publisher, text: &str) -> bool {
    let Publisher { id, city, email, tax_id, prefixes, .. } = publisher;
    let known: Vec<_> = publisher.names().chain(city.as_deref()).chain(email.as_deref()).collect();
    let known = fold(&known.join(" "));
    let key = tax_key(text);
    fold(text).split(' ').all(|word| known.contains(word))
        || key == id.to_string()
        || tax_id.as_deref().is_some_and(|it| tax_key(it) == key)
        || prefixes
            .iter()
            .map(|it| tax_key(it))
            .any(|it| key.starts_with(&it) || (key.len() > 3 && it.starts_with(&key)))
}

/// The others that `publisher` may be a double of.
pub fn lookalikes(
    registry: &Registry,
    actor: Actor,
    publisher: &Publisher,
) -> Result<Vec<Publisher>> {
    let mut others = all(registry, actor)?;
    let may_be_one = |other: &Publisher| other.tax_id.is_none() || publisher.tax_id.is_none();
    others.retain(|other| {
        other.id != publisher.id && may_be_one(other) && other.resembles(&publisher.name)
    });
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

/// One that may be given numbers.
pub(super) fn open(snapshot: &Snapshot, id: u64) -> Result<Publisher> {
    let publisher = existing(snapshot, id)?;
    if publisher.closed {
        Err(Refusal::PublisherClosed { name: publisher.name }.into())
    } else {
        Ok(publisher)
    }
}

/// Writes `publisher` with the `particulars` applied. One with no id yet is added.
pub(super) fn save(
    work: &Work,
    mut publisher: Publisher,
    particulars: &Particulars,
) -> Result<Publisher> {
    if let Some((_, fault)) = particulars.apply_to(&mut publisher).into_iter().next() {
        return Err(fault.into());
    }
    let holder = publisher.tax_id.as_ref().map(|it| work.publisher_with_tax_id(it)).transpose()?;
    if let Some(Publisher { id, name, .. }) = holder.flatten().filter(|it| it.id != publisher.id) {
        return Err(Refusal::TaxIdTaken { name, id }.into());
    }
    // Only their tax ids tell namesakes apart.
    let is_double = |it: &Publisher| {
        it.id != publisher.id && (it.tax_id.is_none() || publisher.tax_id.is_none())
    };
    if let Some(Publisher { id, name, .. }) =
        work.publishers_named(&publisher.name)?.into_iter().find(is_double)
    {
        return Err(Refusal::PublisherExists { name, id }.into());
    }
    publisher.id = work.save_publisher(&publisher)?;
    Ok(publisher)
}
