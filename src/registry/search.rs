//! Asks the full-text index for the registrations that have some words.

use std::ops::{Range, RangeInclusive};

use rusqlite::{Row, params_from_iter};

use super::handle::Snapshot;
use crate::model::error::Result;
use crate::model::isbn::Isbn;

/// How many matches are compared closely with one another. The index parts any more into groups of
/// this size.
pub const CANDIDATES: u64 = 500;

const HITS: &str = "SELECT rowid AS id FROM search WHERE search MATCH ?";

/// Only a registered book has a fingerprint, which spares reading most versions.
const WITHIN: &str = "
    FROM registration r
    WHERE isbn BETWEEN ? AND ?
        AND (fingerprint IS NOT NULL
            OR (SELECT status FROM version WHERE id = r.version) <> 'free')";

pub struct Candidate {
    pub isbn: Isbn,
    /// The title, contributors, series and publisher, folded.
    pub fields: [String; 4],
}

/// The registrations that have some words.
pub struct Matches {
    /// Two queries of the index: for the words anywhere, and for the words side by side.
    words: String,
    phrase: String,
    pub total: u64,
}

impl Matches {
    /// Queries that between them find each match once, the likelier ones first: titles that start
    /// with the words, titles that have them, titles and contributors that have them, and the rest.
    fn tiers(&self) -> [String; 4] {
        let Self { words, phrase, .. } = self;
        let starting = format!("title : ^{phrase}");
        let titled = format!("title : ({words})");
        let credited = format!("{{title contributors}} : ({words})");
        [
            starting.clone(),
            format!("({titled}) NOT ({starting})"),
            format!("({credited}) NOT ({titled})"),
            format!("({words}) NOT ({credited})"),
        ]
    }
}

impl Snapshot<'_> {
    /// The registrations that have all the folded and spaced `words`. With `is_unfinished`, the last
    /// word may be only the start of one.
    pub fn matches(&self, words: &[&str], is_unfinished: bool) -> Result<Matches> {
        const SQL: &str = "SELECT count(*) FROM search WHERE search MATCH ?";
        // Folding leaves only letters and digits, and in quotes even AND or NEAR is just a word.
        // Format 1 indexed an unspaced run of letters as one word.
        let as_indexed =
            |word: &&str| if self.format == 1 { word.replace(' ', "") } else { (*word).to_owned() };
        let words: Vec<_> = words.iter().map(as_indexed).collect();
        let ending = if is_unfinished { "*" } else { "" };
        let [words, phrase] = ["\" \"", " "].map(|gap| format!("\"{}\"{ending}", words.join(gap)));
        let total = self.sql.query_row(SQL, [&words], |row| row.get(0))?;
        Ok(Matches { words, phrase, total })
    }

    /// The `matches` at these `places`, with the likelier [`CANDIDATES`] before the others.
    pub fn candidates(&self, matches: &Matches, places: Range<u64>) -> Result<Vec<Candidate>> {
        // BM25 puts the shortest title first, but reads every match to do so. Only the first tier
        // is worth that, and SQLite stops at the tier that fills the places.
        let (hits, queries) = if matches.total > CANDIDATES {
            let ranked = format!("SELECT * FROM ({HITS} ORDER BY bm25(search), id LIMIT -1)");
            ([ranked.as_str(), HITS, HITS, HITS].join(" UNION ALL "), matches.tiers().to_vec())
        } else {
            (HITS.to_owned(), vec![matches.words.clone()])
        };
        let (offset, limit) = (places.start, places.end.saturating_sub(places.start));
        let mut select = self.sql.prepare(&format!(
            "SELECT v.isbn, searchable(v.title), searchable(v.contributors, v.other_names),
                 searchable(v.series), searchable(v.publisher, v.keywords)
             FROM ({hits} LIMIT {limit} OFFSET {offset}) hit
             CROSS JOIN version v ON v.id = hit.id
             CROSS JOIN registration r ON r.isbn = v.isbn AND r.version = v.id"
        ))?;
        let read = |row: &Row| {
            Ok(Candidate {
                isbn: row.get(0)?,
                fields: [row.get(1)?, row.get(2)?, row.get(3)?, row.get(4)?],
            })
        };
        select.query_and_then(params_from_iter(queries), read)?.collect()
    }

    /// How many registrations have numbers with these first twelve digits.
    pub fn count_within(&self, stems: &RangeInclusive<u64>) -> Result<u64> {
        let mut select = self.sql.prepare(&format!("SELECT count(*) {WITHIN}"))?;
        Ok(select.query_row(bounds(stems), |row| row.get(0))?)
    }

    /// The numbers of those at these `places`, in order.
    pub fn numbers_within(
        &self,
        stems: &RangeInclusive<u64>,
        places: Range<u64>,
    ) -> Result<Vec<Isbn>> {
        let sql = format!("SELECT isbn {WITHIN} ORDER BY isbn LIMIT ? OFFSET ?");
        let [first, last] = bounds(stems);
        let values = [first, last, places.end.saturating_sub(places.start), places.start];
        self.sql.prepare(&sql)?.query_and_then(values, |row| Ok(row.get(0)?))?.collect()
    }
}

fn bounds(stems: &RangeInclusive<u64>) -> [u64; 2] {
    [stems.start() * 10, stems.end() * 10 + 9]
}
