//! The counts in words, each beside that of the year before, for every format.

use foldhash::HashMap;

use crate::model::codes::Code;
use crate::model::desk::PublisherKind;
use crate::model::product::Scheme;
use crate::model::vocabulary::Topic;
use crate::report::words::{Lang, say};
use crate::service::stats::{Count, Stats, Table};

pub struct Chart {
    pub table: Table,
    pub title: String,
    pub rows: Vec<Row>,
}

pub struct Row {
    /// Empty for the books that lack the value, and for those that are not listed.
    pub value: String,
    pub name: String,
    pub count: u64,
    /// Zero if no year before was counted.
    pub before: u64,
}

/// What was counted, if not everything.
pub fn scope(stats: &Stats, lang: Lang) -> Option<String> {
    let from = stats.from.as_ref().map(|day| say!(lang, "stats-from", day = *day));
    let to = stats.to.as_ref().map(|day| say!(lang, "stats-to", day = *day));
    [stats.publisher.clone(), from, to]
        .into_iter()
        .flatten()
        .reduce(|all, more| format!("{all} · {more}"))
}

pub fn headline(stats: &Stats, lang: Lang) -> String {
    let counts = [
        ("count-registered", stats.registered),
        ("count-retired", stats.retired),
        ("count-batches", stats.batches),
    ];
    in_words(counts, lang)
}

/// For readers outside the agency, to whom a batch means nothing.
pub fn headline_of_books(stats: &Stats, lang: Lang) -> String {
    let retired = (stats.retired > 0).then_some(("count-retired", stats.retired));
    in_words([("count-registered", stats.registered)].into_iter().chain(retired), lang)
}

fn in_words(counts: impl IntoIterator<Item = (&'static str, u64)>, lang: Lang) -> String {
    let word = |(id, count): (&str, u64)| say!(lang, id, count = count, shown = lang.count(count));
    counts.into_iter().map(word).collect::<Vec<_>>().join(", ")
}

/// What a period leaves out.
pub fn undated(stats: &Stats, lang: Lang) -> Option<String> {
    let is_left_out = stats.undated > 0 && (stats.from.is_some() || stats.to.is_some());
    is_left_out.then(|| {
        say!(lang, "stats-undated", count = stats.undated, shown = lang.count(stats.undated))
    })
}

/// The books come first.
pub fn totals(stats: &Stats, lang: Lang) -> Vec<Row> {
    let counts = |it: &Stats| {
        [
            ("registered", it.registered),
            ("cancelled", it.cancelled),
            ("first_editions", it.first_editions),
            ("translations", it.translations),
            ("digital", it.digital),
            ("copies", it.copies),
            ("with_print_run", it.with_print_run),
        ]
    };
    let before = stats.year_before.as_deref().map(counts).unwrap_or_default();
    let row = |((id, count), (_, before)): ((&str, _), _)| Row {
        value: id.to_owned(),
        name: lang.word(&format!("stats-{id}")),
        count,
        before,
    };
    counts(stats).into_iter().zip(before).map(row).collect()
}

/// The tables that say something. Beyond the `top` rows, or the latest, one row has the rest, so
/// that each table still adds up. `before` is the year before, for a format that shows it.
pub fn charts(stats: &Stats, before: Option<&Stats>, top: usize, lang: Lang) -> Vec<Chart> {
    let chart = |table: Table| {
        let (mut rows, lacking): (Vec<_>, Vec<_>) =
            rows(stats, before, table, lang).into_iter().partition(|row| !row.value.is_empty());
        let listed = match table {
            Table::Subjects => usize::MAX,
            Table::Months => top.max(12),
            _ => top,
        };
        let excess = rows.len().saturating_sub(listed);
        let rest: Vec<_> = if table.is_in_order() {
            rows.drain(..excess)
        } else {
            rows.drain(rows.len() - excess..)
        }
        .collect();
        let rest = (excess > 0).then(|| Row {
            value: String::new(),
            name: say!(lang, "stats-more", count = excess),
            count: rest.iter().map(|row| row.count).sum(),
            before: rest.iter().map(|row| row.before).sum(),
        });
        rows.extend(rest.into_iter().chain(lacking));
        let title = lang.word(&format!("stats-{}", table.id()));
        (!rows.is_empty()).then_some(Chart { table, title, rows })
    };
    Table::ALL.into_iter().filter_map(chart).collect()
}

/// A value that only the year before has gets a row too.
fn rows(stats: &Stats, before: Option<&Stats>, table: Table, lang: Lang) -> Vec<Row> {
    fn counts(stats: Option<&Stats>, table: Table) -> impl Iterator<Item = &Count> {
        stats.and_then(|stats| stats.tables.get(&table)).into_iter().flatten()
    }
    let row = |value: &str, count, before| Row {
        value: value.to_owned(),
        name: name(table, value, lang),
        count,
        before,
    };
    let mut rows: Vec<_> =
        counts(Some(stats), table).map(|it| row(&it.value, it.count, 0)).collect();
    let places: HashMap<_, _> = rows.iter().map(|row| row.value.clone()).zip(0usize..).collect();
    for Count { value, count } in counts(before, table) {
        let value = if table == Table::Months { a_year_later(value) } else { value.clone() };
        match places.get(&value) {
            Some(&at) => rows[at].before = *count,
            None => rows.push(row(&value, 0, *count)),
        }
    }
    if table.is_in_order() {
        // Dewey's classes come before those of the other schemes.
        rows.sort_by_cached_key(|row| {
            (table == Table::Subjects && scheme_of(&row.value) != Scheme::Dewey, row.value.clone())
        });
    }
    rows
}

fn a_year_later(month: &str) -> String {
    let later = month
        .split_once('-')
        .and_then(|(year, month)| Some(format!("{}-{month}", year.parse::<u32>().ok()? + 1)));
    later.unwrap_or_default()
}

/// The scheme that has a top class of this shape.
fn scheme_of(class: &str) -> Scheme {
    match (class.starts_with(|c: char| c.is_ascii_digit()), class.len()) {
        (true, 1) => Scheme::Udc,
        (true, _) => Scheme::Dewey,
        (false, 1) => Scheme::Thema,
        (false, _) => Scheme::Bisac,
    }
}

/// Thema's and BISAC's names are not ours to ship.
fn class_name(class: &str, lang: Lang) -> String {
    let scheme = scheme_of(class);
    let label = match scheme {
        Scheme::Dewey => class.to_owned(),
        _ => format!("{} {class}", lang.word(&format!("scheme-{}", scheme.code()))),
    };
    match Code::new(class).and_then(|class| lang.code_name(scheme.id(), class)) {
        Some(name) => format!("{label} {name}"),
        None => label,
    }
}

fn name(table: Table, value: &str, lang: Lang) -> String {
    let named = match table {
        Table::OriginalLanguages if value.is_empty() => Some(lang.word("stats-untranslated")),
        _ if value.is_empty() => Some(lang.word("stats-lacking")),
        Table::Languages | Table::OriginalLanguages => {
            Code::new(value).map(|it| lang.language_name(it))
        }
        Table::Forms => Code::new(value).map(|code| lang.form_name(code)),
        Table::Kinds => PublisherKind::with_id(value).map(|kind| lang.kind_name(kind)),
        Table::Audiences => Topic::Audience.word_for(value, lang.code()).map(str::to_owned),
        Table::Rejections => Some(lang.rule_title(value)),
        Table::Subjects => Some(class_name(value, lang)),
        Table::Months | Table::Cities | Table::Publishers | Table::Years => None,
    };
    named.unwrap_or_else(|| value.to_owned())
}
