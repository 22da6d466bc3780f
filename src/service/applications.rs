//! Applications for a prefix or a single number (ISBN Users' Manual, 4.3 and 9.4).

use super::access::{Actor, Right, Work, ask};
use super::accounts::{self, Invitation};
use super::publishers::{self, Particulars};
use super::retirement::stated;
use super::{numbers, prefixes, secrets};
use crate::model::audit::AuditAction;
use crate::model::codes::PublicationDate;
use crate::model::contact::language_named;
use crate::model::desk::{Publisher, PublisherKind, tax_key};
use crate::model::error::{Refusal, Result};
use crate::model::isbn::Prefix;
use crate::model::mail::Letter;
use crate::model::options::Options;
use crate::model::portal::{Account, Application, ApplicationForm, ApprovalStatus, Wanted};
use crate::model::text::{is_digits, positive};
use crate::registry::{Registry, Snapshot};

/// Anyone may apply, so the queue must not be able to fill the disk.
const MOST_PENDING: usize = 1000;

/// The fields of `form` that are missing or cannot be right.
pub fn faults(form: &ApplicationForm) -> Vec<&'static str> {
    let is_new = form.wanted != Wanted::FurtherPrefix;
    let checks = [
        ("country", is_new && form.country.is_empty()),
        ("address", is_new && form.address.is_empty()),
        ("email", is_new && form.email.is_empty()),
        ("titles", form.wanted != Wanted::SingleNumber && form.titles == 0),
        ("eligible", !form.declares_eligible),
    ];
    let missing = checks.into_iter().filter_map(|(field, is_faulty)| is_faulty.then_some(field));
    let unreadable = particulars(form, &form.name).faults().into_iter().filter(|_| is_new);
    unreadable.map(|(field, _)| field).chain(missing).collect()
}

/// Gives the application's number, and the reference by which its applicant can follow it.
pub fn apply(
    registry: &mut Registry,
    actor: Actor,
    mut form: ApplicationForm,
) -> Result<(u64, String)> {
    let is_further = form.wanted == Wanted::FurtherPrefix;
    let work =
        Work::begin_under(registry, actor, if is_further { Right::Submit } else { Right::Apply })?;
    if !faults(&form).is_empty() {
        return Err(Refusal::ApplicationIncomplete.into());
    }
    let applicant = actor
        .publisher()
        .filter(|_| is_further)
        .map(|id| publishers::open(&work, id))
        .transpose()?;
    let publisher = applicant.as_ref().map(|it| it.id);
    let pending = work.pending_applications()?;
    if is_further && pending.iter().any(|it| it.publisher == publisher) {
        return Err(Refusal::ApplicationPending.into());
    }
    // A publisher has at most one, so strangers cannot fill the queue against it.
    if !is_further && pending.len() >= MOST_PENDING {
        return Err(Refusal::ApplicationsTooMany.into());
    }
    form.name = applicant.map_or(form.name, |it| it.name);
    let reference = secrets::random()?;
    form.reference = secrets::digest(&reference);
    let id = work.add_application(&form, publisher)?;
    tell_applicant(&work, &form, publisher, &Letter::ApplicationReceived { id })?;
    work.commit(AuditAction::Apply, id)?;
    Ok((id, reference))
}

fn tell_applicant(
    work: &Work,
    form: &ApplicationForm,
    publisher: Option<u64>,
    letter: &Letter,
) -> Result<()> {
    match publisher {
        Some(_) => work.tell_publisher(publisher, letter),
        None => work.tell(&form.email, language_named(&form.language), letter),
    }
}

/// For whoever has its reference, which stands in for an account.
pub fn follow(registry: &Registry, id: u64, reference: &str) -> Result<Application> {
    let application =
        ask(registry, Actor::Visitor, Right::Apply, |snapshot| snapshot.application(id))?;
    let is_theirs = |it: &Application| {
        [&it.form.reference, &it.form.mailed_reference].contains(&&secrets::digest(reference))
    };
    Ok(application.filter(is_theirs).ok_or(Refusal::PageUnknown)?)
}

/// For the agency those that are pending, and for a publisher its own.
pub fn list(registry: &Registry, actor: Actor) -> Result<Vec<Application>> {
    ask(registry, actor, Right::Follow, |snapshot| match actor.publisher() {
        Some(publisher) => snapshot.applications_of(publisher),
        None => snapshot.pending_applications(),
    })
}

pub fn show(registry: &Registry, actor: Actor, id: u64) -> Result<Application> {
    ask(registry, actor, Right::Inspect, |snapshot| existing(snapshot, id))
}

/// The publishers that a new applicant may already be, by name, tax id or address.
pub fn already_on_file(
    registry: &Registry,
    actor: Actor,
    form: &ApplicationForm,
) -> Result<Vec<Publisher>> {
    if form.wanted == Wanted::FurtherPrefix {
        return Ok(Vec::new());
    }
    let mut all = publishers::all(registry, actor)?;
    all.retain(|it| {
        it.resembles(&form.name)
            || it.tax_id.as_deref().is_some_and(|id| tax_key(id) == tax_key(&form.tax_id))
            || it.email.as_deref().is_some_and(|email| email.eq_ignore_ascii_case(&form.email))
    });
    Ok(all)
}

/// What the clerk settles.
pub struct Terms<'t> {
    /// The publisher that a new applicant turns out to be. Its file stays as it is.
    pub on_file: Option<u64>,
    pub name: &'t str,
    /// In place of the applicant's.
    pub tax_id: Option<&'t str>,
    pub login: &'t str,
    pub group: &'t str,
    /// As it was typed.
    pub titles: &'t str,
}

pub struct Granted {
    pub publisher: Publisher,
    pub prefix: Option<Prefix>,
    /// With its hyphens.
    pub number: Option<String>,
    pub invitation: Option<Invitation>,
}

/// Creates the publisher, its prefix or number and its account, all or none.
pub fn approve(
    registry: &mut Registry,
    actor: Actor,
    id: u64,
    terms: &Terms,
    options: &Options,
) -> Result<Granted> {
    let work = Work::begin(registry, actor)?;
    let Application { form, publisher: known, .. } = pending(&work, id)?;
    let publisher = match known.or(terms.on_file) {
        Some(known) => publishers::existing(&work, known)?,
        None => {
            let new = Publisher {
                joined_on: Some(PublicationDate::on(options.today())),
                ..Publisher::default()
            };
            let tax_id = Some(terms.tax_id.unwrap_or(&form.tax_id).to_owned());
            publishers::save(&work, new, &Particulars { tax_id, ..particulars(&form, terms.name) })?
        }
    };
    let invitation = known
        .is_none()
        .then(|| accounts::add_in(&work, terms.login, Some(publisher.id)))
        .transpose()?;
    // The account's mail is for the applicant, whatever address its publisher has on file.
    if let Some(Invitation { account, .. }) = &invitation
        && work.address_of(account)?.as_ref() != Some(&form.email)
    {
        work.update_account(&Account { email: Some(form.email.clone()), ..account.clone() })?;
    }
    let mut granted = Granted { publisher, prefix: None, number: None, invitation };
    let publisher = granted.publisher.id;
    if form.wanted == Wanted::SingleNumber {
        granted.number =
            numbers::assign_in(&work, publisher, 1, None)?.pop().map(|line| line.hyphenated);
    } else {
        let value = terms.titles.to_owned();
        let titles = Some(terms.titles).filter(|it| is_digits(it)).and_then(positive);
        let titles = titles.ok_or(Refusal::TitlesInvalid { value })?.into();
        granted.prefix =
            Some(prefixes::allocate_served_in(&work, publisher, terms.group, titles, options)?);
    }
    work.close_application(id, ApprovalStatus::Approved, Some(publisher), None)?;
    let letter = Letter::ApplicationApproved {
        id,
        publisher: granted.publisher.name.clone(),
        prefix: granted.prefix.map(|prefix| prefix.to_string()),
        number: granted.number.clone(),
        login: granted.invitation.as_ref().map(|it| it.account.login.clone()),
    };
    tell_applicant(&work, &form, known, &letter)?;
    work.commit(AuditAction::ApplicationApprove, id)?;
    Ok(granted)
}

pub fn decline(registry: &mut Registry, actor: Actor, id: u64, reason: &str) -> Result<()> {
    let work = Work::begin(registry, actor)?;
    let reason = stated(reason)?;
    let Application { form, publisher, .. } = pending(&work, id)?;
    work.close_application(id, ApprovalStatus::Returned, publisher, Some(&reason))?;
    tell_applicant(
        &work,
        &form,
        publisher,
        &Letter::ApplicationDeclined { id, reason: reason.clone() },
    )?;
    work.commit_because(AuditAction::ApplicationReturn, id, &reason)
}

fn particulars(form: &ApplicationForm, name: &str) -> Particulars {
    let is_self_publisher = form.kind.is_empty() && form.wanted == Wanted::SingleNumber;
    let kind = if is_self_publisher { PublisherKind::SelfPublisher.id() } else { &form.kind };
    Particulars {
        name: Some(name.to_owned()),
        country: Some(form.country.clone()),
        address: Some(form.address.clone()),
        city: Some(form.city.clone()),
        tax_id: Some(form.tax_id.clone()),
        kind: Some(kind.to_owned()),
        contact: Some(form.person.clone()),
        email: Some(form.email.clone()),
        phone: Some(form.phone.clone()),
        website: Some(form.website.clone()),
        language: Some(form.language.clone()),
        ..Particulars::default()
    }
}

fn existing(snapshot: &Snapshot, id: u64) -> Result<Application> {
    Ok(snapshot.application(id)?.ok_or(Refusal::ApplicationUnknown { id })?)
}

fn pending(snapshot: &Snapshot, id: u64) -> Result<Application> {
    Ok(Some(existing(snapshot, id)?)
        .filter(|it| it.status == ApprovalStatus::Pending)
        .ok_or(Refusal::AlreadyDecided)?)
}
