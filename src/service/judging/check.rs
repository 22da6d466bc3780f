//! A check: the verdicts that an import would give, with nothing written.

use std::rc::Rc;

use super::feed_report::{FeedReport, Verdict};
use super::pipeline::{self, Observer};
use super::records::RegistryRecords;
use super::rehearsal::Rehearsal;
use crate::intake::Feed;
use crate::model::error::{Failure, Result};
use crate::model::options::Options;
use crate::registry::{Registry, Snapshot};
use crate::service::access::{Actor, Right};

/// Any number of feeds, judged in one snapshot as if those before had been imported.
pub struct Check<'r> {
    rehearsal: Rehearsal<'r>,
    snapshot: Option<Rc<Snapshot<'r>>>,
    actor: Actor,
}

impl<'r> Check<'r> {
    /// With no registry, each feed is judged on its own.
    pub fn start(registry: Option<&'r Registry>, actor: Actor) -> Result<Self> {
        actor.require(Right::Consult)?;
        let snapshot = registry.map(Registry::snapshot).transpose()?.map(Rc::new);
        let rehearsal = match &snapshot {
            Some(snapshot) => Rehearsal::over(
                snapshot.confirm(RegistryRecords::new(Rc::clone(snapshot), actor.publisher()))?,
            ),
            None if actor.publisher().is_some() => {
                return Err(Failure::RegistryNeeded { option: "--publisher".to_owned() }.into());
            }
            None => Rehearsal::default(),
        };
        Ok(Self { rehearsal, snapshot, actor })
    }

    pub fn feed(&mut self, feed: Feed, options: &Options) -> Result<FeedReport> {
        self.feed_observed(feed, options, &mut |_, _| Ok(()))
    }

    pub fn feed_observed(
        &mut self,
        feed: Feed,
        options: &Options,
        observe: Observer,
    ) -> Result<FeedReport> {
        self.rehearsal.start_feed();
        let ignores_print_runs = self.snapshot.is_some() && self.actor == Actor::Visitor;
        let options = &Options { ignores_print_runs, ..options.clone() };
        let report =
            pipeline::run(feed, options, self.actor.publisher(), &mut self.rehearsal, observe);
        match report.as_ref().ok().filter(|report| report.verdict() != Verdict::Rejected) {
            Some(report) => report.about.sha256.iter().for_each(|it| self.rehearsal.keep_feed(it)),
            None => self.rehearsal.discard_feed(),
        }
        match &self.snapshot {
            Some(snapshot) => snapshot.confirm(report),
            None => report,
        }
    }
}
