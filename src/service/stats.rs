//! Counts over the registry, or over a period or a publisher.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use chrono::{Datelike, Months, NaiveDate};
use foldhash::HashMap;
use serde::Serialize;

use super::access::{Actor, Right, ask};
use super::judging::{FeedReport, records_of};
use crate::ledger::{Records, numbers};
use crate::model::codes::PublicationDate;
use crate::model::company::CompanyName;
use crate::model::desk::Publisher;
use crate::model::error::{Failure, Result};
use crate::model::finding::Severity;
use crate::model::options::Options;
use crate::model::product::{Product, Scheme};
use crate::model::registration::Registration;
use crate::model::text::fold;
use crate::registry::{Registry, Snapshot};

/// One way of counting the books. Each book counts once in each, except that one in several
/// languages counts for each of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Table {
    Months,
    Subjects,
    Cities,
    Kinds,
    Audiences,
    Languages,
    OriginalLanguages,
    Forms,
    Publishers,
    Years,
    /// Of records and not of books: the rules that have rejected the most.
    Rejections,
}

impl Table {
    pub const ALL: [Self; 11] = [
        Self::Months,
        Self::Subjects,
        Self::Cities,
        Self::Kinds,
        Self::Audiences,
        Self::Languages,
        Self::OriginalLanguages,
        Self::Forms,
        Self::Publishers,
        Self::Years,
        Self::Rejections,
    ];

    pub fn id(self) -> &'static str {
        match self {
            Self::Months => "months",
            Self::Subjects => "subjects",
            Self::Cities => "cities",
            Self::Kinds => "kinds",
            Self::Audiences => "audiences",
            Self::Languages => "languages",
            Self::OriginalLanguages => "original_languages",
            Self::Forms => "forms",
            Self::Publishers => "publishers",
            Self::Years => "years",
            Self::Rejections => "rejections",
        }
    }

    /// Its rows are in the order of their values. The others have the commonest first.
    pub fn is_in_order(self) -> bool {
        matches!(self, Self::Months | Self::Years | Self::Subjects)
    }
}

/// Retired numbers are in `retired` alone.
#[derive(Debug, Default, Serialize)]
pub struct Stats {
    #[serde(skip_serializing_if = "Option::is_none")]
    pub publisher: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to: Option<String>,
    pub registered: u64,
    /// Those of the registered books whose publication was cancelled.
    pub cancelled: u64,
    pub retired: u64,
    pub batches: u64,
    pub first_editions: u64,
    pub translations: u64,
    pub digital: u64,
    pub copies: u64,
    /// The books whose print runs make up `copies`.
    pub with_print_run: u64,
    /// The books that may or may not be of the period, because their old register gave no day.
    pub undated: u64,
    #[serde(flatten)]
    pub tables: BTreeMap<Table, Vec<Count>>,
    /// The same days a year earlier, for a period of a year or less.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub year_before: Option<Box<Stats>>,
}

#[derive(Debug, Serialize)]
pub struct Count {
    /// Empty for the books that lack the value, which come last.
    pub value: String,
    pub count: u64,
}

/// What is counted.
#[derive(Clone, Copy, Debug, Default)]
pub struct Scope {
    pub publisher: Option<u64>,
    /// The first and the last day of registration.
    pub from: Option<NaiveDate>,
    pub to: Option<NaiveDate>,
}

impl Scope {
    /// From the start of one day, month or year to the end of another.
    pub fn between(from: Option<&str>, to: Option<&str>) -> Result<Self> {
        Ok(Self {
            publisher: None,
            from: from.map(days_of).transpose()?.map(|(first, _)| first),
            to: to.map(days_of).transpose()?.map(|(_, last)| last),
        })
    }

    fn covers(&self, day: Option<NaiveDate>) -> bool {
        self.from <= day && self.to.is_none_or(|to| day.is_some_and(|day| day <= to))
    }

    /// A book of which only the year or the month is known is in no shorter period.
    fn covers_all_of(&self, date: Option<PublicationDate>) -> bool {
        self.covers(date.map(PublicationDate::earliest))
            && self.covers(date.map(PublicationDate::latest))
    }

    fn cuts(&self, date: PublicationDate) -> bool {
        let overlaps =
            self.from <= Some(date.latest()) && self.to.is_none_or(|to| date.earliest() <= to);
        overlaps && !self.covers_all_of(Some(date))
    }

    fn year_before(self) -> Option<Self> {
        let earlier = |day: NaiveDate| day.checked_sub_months(Months::new(12));
        // By the day after, so that a period which ends with February does so in a leap year too.
        let to = earlier(self.to?.succ_opt()?)?.pred_opt().filter(|&to| Some(to) < self.from)?;
        Some(Self { from: Some(earlier(self.from?)?), to: Some(to), ..self })
    }
}

/// The first and the last day of `2026`, `2026-03` or `2026-03-15`.
fn days_of(text: &str) -> Result<(NaiveDate, NaiveDate)> {
    let span = |rest: &str, months: u32| {
        let first: NaiveDate =
            format!("{text}{rest}").parse().ok().filter(|_| text.len() >= "YYYY".len())?;
        let next = first.checked_add_months(Months::new(months))?;
        Some((first, if months == 0 { first } else { next.pred_opt()? }))
    };
    let days = span("", 0).or_else(|| span("-01", 1)).or_else(|| span("-01-01", 12));
    Ok(days.ok_or_else(|| Failure::DayInvalid { value: text.to_owned() })?)
}

/// The counts of one period so far.
struct Tally {
    scope: Scope,
    totals: Stats,
    counts: BTreeMap<(Table, String), u64>,
}

/// What a book is counted by, besides its own record.
struct Placed<'p> {
    day: Option<PublicationDate>,
    publisher: Option<String>,
    owner: Option<&'p Publisher>,
    city: Option<String>,
}

impl Tally {
    fn of(scope: Scope) -> Self {
        Self { scope, totals: Stats::default(), counts: BTreeMap::new() }
    }

    fn add(&mut self, table: Table, value: Option<impl ToString>, count: u64) {
        let value = value.map(|value| value.to_string()).unwrap_or_default();
        *self.counts.entry((table, value)).or_default() += count;
    }

    fn add_book(&mut self, book: &Product, placed: &Placed) {
        let description = &book.description;
        let totals = &mut self.totals;
        totals.registered += 1;
        totals.cancelled += u64::from(book.publishing.is_cancelled());
        totals.first_editions += u64::from(book.is_first_edition());
        totals.translations += u64::from(book.is_translation());
        totals.digital += u64::from(book.is_digital());
        totals.copies += u64::from(book.print_run.unwrap_or(0));
        totals.with_print_run += u64::from(book.print_run.is_some());

        self.add(Table::Months, placed.day.and_then(PublicationDate::year_and_month), 1);
        self.add(Table::Subjects, class_of(book), 1);
        self.add(Table::Cities, placed.city.as_ref(), 1);
        self.add(Table::Kinds, placed.owner.and_then(|it| it.kind).map(|kind| kind.id()), 1);
        self.add(Table::Audiences, description.audience.first(), 1);
        self.add(Table::OriginalLanguages, book.translated_from(), 1);
        self.add(Table::Forms, description.form.code, 1);
        self.add(Table::Publishers, placed.publisher.as_ref(), 1);
        self.add(Table::Years, book.published().map(|date| format!("{:04}", date.year())), 1);
        let mut languages: Vec<_> = book.text_languages().map(Some).collect();
        languages.sort_unstable();
        languages.dedup();
        languages.resize(languages.len().max(1), None);
        languages.into_iter().for_each(|language| self.add(Table::Languages, language, 1));
    }

    /// Gives a row to each month without books: up to `today` in a period of a year or less, and
    /// otherwise between the first book and the last.
    fn add_empty_months(&mut self, today: NaiveDate) {
        let months = self.counts.keys().filter(|(table, _)| *table == Table::Months);
        let mut starts = months.filter_map(|(_, month)| Some(days_of(month).ok()?.0));
        let Some(first) = starts.next() else { return };
        let last = starts.next_back().unwrap_or(first);
        let period = self.scope.year_before().and(self.scope.from.zip(self.scope.to));
        let (from, to) = period.map_or((first, last), |(from, to)| (from, to.min(today)));
        let next = |month: &NaiveDate| month.checked_add_months(Months::new(1));
        for month in std::iter::successors(from.with_day(1), next).take_while(|&it| it <= to) {
            self.add(Table::Months, PublicationDate::on(month).year_and_month(), 0);
        }
    }

    fn finish(mut self, publisher: Option<String>, today: NaiveDate) -> Stats {
        self.add_empty_months(today);
        let mut tables = BTreeMap::from(Table::ALL.map(|table| (table, Vec::new())));
        for ((table, value), count) in self.counts {
            tables.entry(table).or_default().push(Count { value, count });
        }
        for (table, rows) in &mut tables {
            rows.sort_by_key(|row| {
                (row.value.is_empty(), Reverse(row.count * u64::from(!table.is_in_order())))
            });
        }
        let [from, to] = [self.scope.from, self.scope.to].map(|day| day.map(|day| day.to_string()));
        Stats { publisher, from, to, tables, ..self.totals }
    }
}

/// Its Dewey class if it has one, because that is what agencies compare, or else that of its main subject.
fn class_of(book: &Product) -> Option<String> {
    let subjects = &book.description.subjects;
    subjects.iter().find(|it| it.family() == Some(Scheme::Dewey)).or(subjects.first())?.top_class()
}

/// Gives each publisher and each city one name, however the books spell it.
#[derive(Default)]
struct Names {
    /// Namesakes have their ids and cities too.
    of_register: HashMap<u64, String>,
    publishers: HashMap<String, String>,
    cities: HashMap<String, String>,
}

impl Names {
    fn of(register: &[Publisher]) -> Self {
        let mut names = Self::default();
        let mut bearers = HashMap::<String, u32>::default();
        register.iter().for_each(|it| *bearers.entry(fold(&it.name)).or_default() += 1);
        for Publisher { id, name, city, .. } in register {
            names.publisher(name);
            let place = city.iter().map(|city| format!("{city}, ")).collect::<String>();
            let label = if bearers[&fold(name)] > 1 {
                format!("{name} ({place}{id})")
            } else {
                name.clone()
            };
            names.of_register.insert(*id, label);
        }
        names
    }

    fn publisher(&mut self, name: &str) -> String {
        let key = CompanyName::of(name).distinctive_key();
        self.publishers.entry(key).or_insert_with(|| name.to_owned()).clone()
    }

    /// Gives the city's key, and keeps its best spelling: one with accents and in mixed case.
    fn city(&mut self, name: &str) -> String {
        let merit = |name: &str| {
            (
                name.contains(char::is_lowercase) && name.contains(char::is_uppercase),
                !name.is_ascii(),
            )
        };
        let key = fold(name);
        let known = self.cities.entry(key.clone()).or_default();
        if known.is_empty() || merit(name) > merit(known) {
            name.clone_into(known);
        }
        key
    }
}

pub fn stats(registry: &Registry, actor: Actor, scope: Scope, options: &Options) -> Result<Stats> {
    ask(registry, actor, Right::Inspect, |snapshot| {
        let wanted =
            scope.publisher.map(|id| super::publishers::existing(snapshot, id)).transpose()?;
        let mut names = Names::of(&snapshot.publishers()?);
        let wanted = wanted.and_then(|it| names.of_register.get(&it.id).cloned());
        let mut tallies: Vec<_> =
            [Some(scope), scope.year_before()].into_iter().flatten().map(Tally::of).collect();
        count_books(snapshot, &mut tallies, wanted.as_ref(), &mut names, options)?;
        count_batches(snapshot, &mut tallies, wanted.as_ref(), &names, options)?;
        let mut periods = tallies.into_iter().map(|tally| {
            let mut stats = tally.finish(wanted.clone(), options.today());
            for row in stats.tables.entry(Table::Cities).or_default() {
                row.value = names.cities.get(&row.value).cloned().unwrap_or_default();
            }
            stats
        });
        let stats = periods.next().unwrap_or_default();
        Ok(Stats { year_before: periods.next().map(Box::new), ..stats })
    })
}

fn count_books(
    snapshot: &Snapshot,
    tallies: &mut [Tally],
    wanted: Option<&String>,
    names: &mut Names,
    options: &Options,
) -> Result<()> {
    let mut records = records_of(snapshot)?;
    snapshot.for_each_registration(None, |registration| {
        let Registration { isbn, product, .. } = &registration;
        let day = registration.registered_on(options.zone);
        let is_unplaced = |scope: Scope| day.is_none_or(|day| scope.cuts(day));
        if !tallies.iter().any(|it| it.scope.covers_all_of(day) || is_unplaced(it.scope)) {
            return Ok(());
        }
        let entry = if names.of_register.is_empty() { None } else { snapshot.entry(*isbn)? };
        let owner = entry
            .map(|it| numbers::holder_of_book(*isbn, &it, product, &options.ranges, &mut records));
        let owner = owner.transpose()?.flatten();
        let of_register = owner.as_ref().and_then(|it| names.of_register.get(&it.id).cloned());
        let publisher = of_register.or_else(|| Some(names.publisher(product.publisher()?)));
        if wanted.is_some() && publisher.as_ref() != wanted {
            return Ok(());
        }
        let city = product.publishing.city.as_deref().map(|city| names.city(city));
        let placed = Placed { day, publisher, owner: owner.as_deref(), city };
        for tally in tallies.iter_mut() {
            tally.totals.undated +=
                u64::from(is_unplaced(tally.scope) && !registration.is_retired());
            match (tally.scope.covers_all_of(day), registration.is_retired()) {
                (true, true) => tally.totals.retired += 1,
                (true, false) => tally.add_book(product, &placed),
                (false, _) => {}
            }
        }
        Ok(())
    })
}

fn count_batches(
    snapshot: &Snapshot,
    tallies: &mut [Tally],
    wanted: Option<&String>,
    names: &Names,
    options: &Options,
) -> Result<()> {
    let mut records = records_of(snapshot)?;
    snapshot.for_each_batch(|stored| {
        let sender = stored.publisher.map(|id| records.publisher(id)).transpose()?.flatten();
        let sender = sender.and_then(|it| names.of_register.get(&it.id));
        let day = options.zone.day_of(&stored.imported_at);
        let is_counted =
            |tally: &&mut Tally| tally.scope.covers(day) && (wanted.is_none() || sender == wanted);
        for tally in tallies.iter_mut().filter(is_counted) {
            let report = FeedReport::from_outline(&stored.outline, Some(stored.id))?;
            tally.totals.batches += 1;
            // What an old register got wrong is not what publishers get wrong today.
            for cause in report.causes().into_iter().filter(|_| !report.about.is_takeover) {
                if cause.severity == Severity::Error {
                    tally.add(Table::Rejections, Some(cause.rule), cause.count);
                }
            }
        }
        Ok(())
    })
}
