//! Keeps track of each file that is taken from the inbox, so that after a kill at any point the next
//! round does what is left, and nothing twice.

use std::fs::File;

use super::access::{Actor, Right, Work, ask};
use super::batches;
use super::judging::{FeedReport, Verdict, import_noting};
use crate::intake::Input;
use crate::model::audit::AuditAction;
use crate::model::error::Result;
use crate::model::mail::Letter;
use crate::model::options::Options;
pub use crate::registry::Delivery;
use crate::registry::Registry;

pub fn unfinished(registry: &Registry, actor: Actor) -> Result<Vec<Delivery>> {
    ask(registry, actor, Right::Inspect, |snapshot| snapshot.unfinished_deliveries())
}

/// Notes a file before it is moved.
pub fn begin(
    registry: &mut Registry,
    actor: Actor,
    publisher: u64,
    file: &str,
    stored_as: &str,
) -> Result<Delivery> {
    let work = Work::begin(registry, actor)?;
    let id = work.add_delivery(publisher, file, stored_as)?;
    work.commit_unlogged()?;
    Ok(Delivery {
        id,
        publisher,
        file: file.to_owned(),
        stored_as: stored_as.to_owned(),
        batches: Vec::new(),
    })
}

/// Imports those feeds of the `file` that have no batch yet, and gives the reports of all.
pub fn import(
    registry: &mut Registry,
    actor: Actor,
    delivery: &Delivery,
    file: Option<File>,
    options: &Options,
) -> Result<Vec<FeedReport>> {
    let earlier = delivery.batches.iter().map(|&batch| batches::report(registry, actor, batch));
    let mut reports = earlier.collect::<Result<Vec<_>>>()?;
    let Some(mut file) = file else { return Ok(reports) };
    let sender =
        Actor::OperatorFor(super::publishers::show(registry, actor, delivery.publisher)?.id);
    let mut to_skip = reports.len();
    let input = Input::Stream { name: delivery.file.clone(), source: &mut file };
    input.for_each_feed(options, &|_| (), &mut |feed| {
        if to_skip > 0 {
            to_skip -= 1;
            return Ok(());
        }
        let note = |work: &Work, batch| work.add_batch_to_delivery(delivery.id, batch);
        import_noting(registry, sender, feed?, options, note).map(|report| reports.push(report))
    })?;
    Ok(reports)
}

/// Notes that its reports are written, and tells the publisher. With none, it was never moved.
pub fn finish(
    registry: &mut Registry,
    actor: Actor,
    delivery: &Delivery,
    reports: &[FeedReport],
) -> Result<()> {
    let work = Work::begin(registry, actor)?;
    if reports.is_empty() {
        // A file that cannot be moved is tried in every round, which must not fill the registry.
        work.forget_delivery(delivery.id)?;
        return work.commit_unlogged();
    }
    work.finish_delivery(delivery.id)?;
    let (refused, read): (Vec<_>, Vec<_>) =
        reports.iter().partition(|it| it.verdict() == Verdict::Rejected);
    let letter = Letter::InboxReport {
        file: delivery.file.clone(),
        report: format!("{}.html", delivery.stored_as),
        accepted: read.iter().map(|report| report.summary().accepted).sum(),
        rejected: read.iter().map(|report| report.summary().rejected).sum(),
        doubts: read.iter().map(|report| report.summary().doubts).sum(),
        is_refused: !refused.is_empty(),
    };
    work.tell_publisher(Some(delivery.publisher), &letter)?;
    work.commit(AuditAction::Inbox, format!("{}/{}", delivery.publisher, delivery.file))
}
