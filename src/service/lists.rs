//! Searched, counted pages of what the desk keeps.

use super::access::{Actor, Right, ask};
use super::batches::BatchSummary;
use super::review::{DoubtedChange, with_books};
use crate::model::audit::AuditEvent;
use crate::model::desk::Publisher;
use crate::model::error::Result;
use crate::model::mail::Mail;
use crate::model::portal::{Account, Application, ApprovalStatus, Submission};
use crate::registry::{List, Registry, Snapshot};
pub use crate::registry::{Page, Query};

fn for_the_agency<T>(
    registry: &Registry,
    actor: Actor,
    list: List,
    query: &Query,
    read: impl Fn(&Snapshot, u64) -> Result<Option<T>>,
) -> Result<Page<T>> {
    ask(registry, actor, Right::Inspect, |snapshot| {
        snapshot.page_of(list, query, |id| read(snapshot, id))
    })
}

pub fn publishers(registry: &Registry, actor: Actor, query: &Query) -> Result<Page<Publisher>> {
    for_the_agency(registry, actor, List::Publishers, query, |it, id| it.publisher(id))
}

pub fn accounts(registry: &Registry, actor: Actor, query: &Query) -> Result<Page<Account>> {
    for_the_agency(registry, actor, List::Accounts, query, |it, id| it.account(id))
}

/// A publisher sees only its own.
pub fn submissions(registry: &Registry, actor: Actor, query: &Query) -> Result<Page<Submission>> {
    let query = Query { publisher: actor.publisher().or(query.publisher), ..query.clone() };
    ask(registry, actor, Right::Follow, |snapshot| {
        snapshot.page_of(List::Submissions, &query, |id| snapshot.submission(id))
    })
}

pub fn pending_appeals(
    registry: &Registry,
    actor: Actor,
    query: &Query,
) -> Result<Page<Submission>> {
    let query = Query { status: Some(ApprovalStatus::Pending), ..query.clone() };
    for_the_agency(registry, actor, List::Appeals, &query, |it, id| it.submission(id))
}

pub fn applications(registry: &Registry, actor: Actor, query: &Query) -> Result<Page<Application>> {
    for_the_agency(registry, actor, List::Applications, query, |it, id| it.application(id))
}

pub fn open_doubts(
    registry: &Registry,
    actor: Actor,
    query: &Query,
) -> Result<Page<DoubtedChange>> {
    for_the_agency(registry, actor, List::OpenDoubts, query, |it, id| {
        it.doubt(id)?.map(|doubt| with_books(it, doubt)).transpose()
    })
}

pub fn batches(registry: &Registry, actor: Actor, query: &Query) -> Result<Page<BatchSummary>> {
    for_the_agency(registry, actor, List::Batches, query, |it, id| {
        it.batch(id)?.map(|batch| BatchSummary::of(batch, it)).transpose()
    })
}

pub fn audit(registry: &Registry, actor: Actor, query: &Query) -> Result<Page<AuditEvent>> {
    for_the_agency(registry, actor, List::Audit, query, |it, id| it.event(id))
}

pub fn mail(registry: &Registry, actor: Actor, query: &Query) -> Result<Page<Mail>> {
    for_the_agency(registry, actor, List::Mail, query, |it, id| it.mail_numbered(id))
}
