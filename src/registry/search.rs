//! Asks the full-text index for the registrations that have some words.

use std::ops::{Range, RangeInclusive};

use rusqlite::{Row, params};

use super::handle::Snapshot;
use crate::model::error::Result;
use crate::model::isbn::Isbn;

/// What a word counts for in the title, the contributors, the series, and the publisher or the keywords.
pub const WEIGHTS: [usize; 4] = [8, 4, 2, 1];
/// How many matches are compared closely with one another. The index's own ranking parts any more
/// into groups of this size.
pub const CANDIDATES: u64 = 500;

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
    query: String,
    pub total: u64,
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
        let query = format!("\"{}\"{}", words.join("\" \""), if is_unfinished { "*" } else { "" });
        let total = self.sql.query_row(SQL, [&query], |row| row.get(0))?;
        Ok(Matches { query, total })
    }

    /// The `matches` at these `places`, with the likelier [`CANDIDATES`] before the others.
    pub fn candidates(&self, matches: &Matches, places: Range<u64>) -> Result<Vec<Candidate>> {
        // BM25 counts every use of each word in the registry, which would make a selective search
        // slow in a large one.
        let order = if matches.total > CANDIDATES {
            let weights = WEIGHTS.map(|weight| weight.to_string()).join(", ");
            format!("bm25(search, {weights}), rowid")
        } else {
            "rowid".to_owned()
        };
        let mut select = self.sql.prepare(&format!(
            "SELECT v.isbn, searchable(v.title), searchable(v.contributors, v.other_names),
                 searchable(v.series), searchable(v.publisher, v.keywords)
             FROM (SELECT rowid FROM search WHERE search MATCH ?
                   ORDER BY {order} LIMIT ? OFFSET ?) hit
             CROSS JOIN version v ON v.id = hit.rowid
             CROSS JOIN registration r ON r.isbn = v.isbn AND r.version = v.id"
        ))?;
        let read = |row: &Row| {
            Ok(Candidate {
                isbn: row.get(0)?,
                fields: [row.get(1)?, row.get(2)?, row.get(3)?, row.get(4)?],
            })
        };
        let limit = places.end.saturating_sub(places.start);
        select.query_and_then(params![matches.query, limit, places.start], read)?.collect()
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
