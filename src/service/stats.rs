//! Counts over the whole registry.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use serde::Serialize;

use super::access::{Actor, Right, ask};
use super::judging::FeedReport;
use crate::model::entry::Status;
use crate::model::error::Result;
use crate::model::finding::Severity;
use crate::registry::{Registry, Snapshot};

/// Years are in order; the rest have the commonest first. Retired numbers are in `retired` alone.
#[derive(Debug, Default, Serialize)]
pub struct Stats {
    pub registered: u64,
    pub retired: u64,
    pub batches: u64,
    pub years: Vec<Count>,
    pub languages: Vec<Count>,
    pub forms: Vec<Count>,
    pub publishers: Vec<Count>,
    /// The rules that have rejected the most records.
    pub rejections: Vec<Count>,
}

#[derive(Debug, Serialize)]
pub struct Count {
    pub value: String,
    pub count: u64,
}

#[derive(Default)]
struct Tally(BTreeMap<String, u64>);

impl Tally {
    fn add(&mut self, values: impl IntoIterator<Item = impl ToString>, count: u64) {
        values.into_iter().for_each(|value| *self.0.entry(value.to_string()).or_default() += count);
    }

    fn in_order(self) -> Vec<Count> {
        self.0.into_iter().map(|(value, count)| Count { value, count }).collect()
    }

    fn commonest_first(self) -> Vec<Count> {
        let mut counts = self.in_order();
        counts.sort_by_key(|entry| Reverse(entry.count));
        counts
    }
}

pub fn stats(registry: &Registry, actor: Actor) -> Result<Stats> {
    ask(registry, actor, Right::Inspect, count)
}

fn count(snapshot: &Snapshot) -> Result<Stats> {
    let mut stats = Stats::default();
    let mut years = Tally::default();
    let mut languages = Tally::default();
    let mut forms = Tally::default();
    let mut publishers = Tally::default();
    let mut rejections = Tally::default();

    snapshot.for_each_registration(None, |registration| {
        let product = &registration.product;
        if registration.status == Status::Retired {
            stats.retired += 1;
        } else {
            stats.registered += 1;
            years.add(product.published().map(|date| format!("{:04}", date.year())), 1);
            languages.add(product.text_languages().collect::<std::collections::BTreeSet<_>>(), 1);
            forms.add(product.description.form.code, 1);
            publishers.add(product.publisher(), 1);
        }
        Ok(())
    })?;
    snapshot.for_each_batch(|stored| {
        let report = FeedReport::from_outline(&stored)?;
        stats.batches += 1;
        let errors = report.causes().into_iter().filter(|cause| cause.severity == Severity::Error);
        errors.for_each(|cause| rejections.add([cause.rule], cause.count));
        Ok(())
    })?;
    Ok(Stats {
        years: years.in_order(),
        languages: languages.commonest_first(),
        forms: forms.commonest_first(),
        publishers: publishers.commonest_first(),
        rejections: rejections.commonest_first(),
        ..stats
    })
}
