//! Counts over the registry, or over a period or a publisher.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use chrono::NaiveDate;
use foldhash::HashMap;
use serde::Serialize;

use super::access::{Actor, Right, ask};
use super::judging::{FeedReport, records_of};
use crate::ledger::{Records, numbers};
use crate::model::company::CompanyName;
use crate::model::entry::Status;
use crate::model::error::Result;
use crate::model::finding::Severity;
use crate::model::isbn::Ranges;
use crate::registry::{Registry, Snapshot};

/// Years are in order; the rest have the commonest first. Retired numbers are in `retired` alone.
#[derive(Debug, Default, Serialize)]
pub struct Stats {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub publisher: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to: Option<String>,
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

/// What is counted.
#[derive(Clone, Copy, Debug, Default)]
pub struct Scope {
    pub publisher: Option<u64>,
    /// The first and the last day of registration, in UTC.
    pub from: Option<NaiveDate>,
    pub to: Option<NaiveDate>,
}

impl Scope {
    fn covers(&self, timestamp: &str) -> bool {
        let day = timestamp.get(..10).and_then(|day| day.parse::<NaiveDate>().ok());
        self.from <= day && self.to.is_none_or(|to| day <= Some(to))
    }
}

/// Gives each publisher one name, however its books spell it.
#[derive(Default)]
struct Spellings(HashMap<String, String>);

impl Spellings {
    fn of(&mut self, name: &str) -> String {
        self.0
            .entry(CompanyName::of(name).distinctive_key())
            .or_insert_with(|| name.to_owned())
            .clone()
    }
}

pub fn stats(registry: &Registry, actor: Actor, scope: Scope, ranges: &Ranges) -> Result<Stats> {
    ask(registry, actor, Right::Inspect, |snapshot| count(snapshot, scope, ranges))
}

fn count(snapshot: &Snapshot, scope: Scope, ranges: &Ranges) -> Result<Stats> {
    let wanted = scope.publisher.map(|id| super::publishers::existing(snapshot, id)).transpose()?;
    let register = snapshot.publishers()?;
    let mut records = records_of(snapshot)?;
    let mut spellings = Spellings::default();
    register.iter().for_each(|publisher| drop(spellings.of(&publisher.name)));
    let mut stats = Stats {
        publisher: wanted.map(|it| it.name),
        from: scope.from.map(|day| day.to_string()),
        to: scope.to.map(|day| day.to_string()),
        ..Stats::default()
    };
    let mut years = Tally::default();
    let mut languages = Tally::default();
    let mut forms = Tally::default();
    let mut publishers = Tally::default();
    let mut rejections = Tally::default();

    snapshot.for_each_registration(None, |registration| {
        let product = &registration.product;
        if !scope.covers(&registration.entered_at) {
            return Ok(());
        }
        let entry = if register.is_empty() { None } else { snapshot.entry(registration.isbn)? };
        let owner = entry.map(|it| {
            numbers::holder_of_book(registration.isbn, &it, product, ranges, &mut records)
        });
        let owner = owner.transpose()?.flatten();
        let publisher =
            owner.map(|it| it.name.clone()).or_else(|| Some(spellings.of(product.publisher()?)));
        if stats.publisher.is_some() && publisher != stats.publisher {
            return Ok(());
        }
        if registration.status == Status::Retired {
            stats.retired += 1;
        } else {
            stats.registered += 1;
            years.add(product.published().map(|date| format!("{:04}", date.year())), 1);
            languages.add(product.text_languages().collect::<std::collections::BTreeSet<_>>(), 1);
            forms.add(product.description.form.code, 1);
            publishers.add(publisher, 1);
        }
        Ok(())
    })?;
    snapshot.for_each_batch(|stored| {
        let sender = stored
            .publisher
            .map(|id| records.publisher(id))
            .transpose()?
            .flatten()
            .map(|it| it.name.clone());
        if !scope.covers(&stored.imported_at)
            || (stats.publisher.is_some() && sender != stats.publisher)
        {
            return Ok(());
        }
        let report = FeedReport::from_outline(&stored.outline, Some(stored.id))?;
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
