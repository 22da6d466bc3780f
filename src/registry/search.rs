//! Finds registrations by their words. FTS5 finds the candidates, and they are ranked here.

use std::cmp::Reverse;

use rusqlite::{Row, params};

use super::{Registration, Registry};
use crate::model::error::Result;
use crate::model::isbn::Isbn;
use crate::model::text::fold;

const MOST_WORDS: usize = 32;
/// With more matches than this, FTS5's own ranking picks the candidates.
const CANDIDATES: usize = 500;
/// What a word counts for in the title, the contributors, the series and the publisher.
const WEIGHTS: [usize; 4] = [8, 4, 2, 1];

struct Candidate {
    isbn: Isbn,
    /// The title, contributors, series and publisher, folded.
    fields: [String; 4],
}

impl Registry {
    /// The registrations that have every word of `text`, best match first. An ISBN finds its own.
    pub(crate) fn search(&self, text: &str, limit: usize) -> Result<Vec<Registration>> {
        let _snapshot = self.read()?;
        if let Some(registration) =
            text.parse().ok().map(|isbn| self.get(isbn)).transpose()?.flatten()
        {
            return Ok(vec![registration]);
        }
        let folded = fold(text);
        let words: Vec<_> = folded.split_whitespace().take(MOST_WORDS).collect();
        if words.is_empty() {
            return Ok(Vec::new());
        }
        // Folding leaves only letters and digits, and in quotes even AND or NEAR is just a word.
        let query = format!("\"{}\"", words.join("\" \""));
        let mut candidates = self.candidates(&query, limit.max(CANDIDATES))?;
        if candidates.is_empty() && folded.len() > 1 {
            // The last word may be only the start of one.
            candidates = self.candidates(&(query + "*"), limit.max(CANDIDATES))?;
        }
        candidates.sort_by_cached_key(|candidate| {
            (Reverse(candidate.score(&words, &folded)), candidate.fields[0].len(), candidate.isbn)
        });
        candidates
            .iter()
            .take(limit)
            .filter_map(|candidate| self.get(candidate.isbn).transpose())
            .collect()
    }

    fn candidates(&self, query: &str, most: usize) -> Result<Vec<Candidate>> {
        let select = |order: &str, count: usize| -> Result<Vec<Candidate>> {
            let mut select = self.connection.prepare(&format!(
                "SELECT v.isbn, fold(v.title), fold(v.contributors), fold(v.series),
                     fold(v.publisher)
                 FROM (SELECT rowid FROM search WHERE search MATCH ? ORDER BY {order} LIMIT ?) hit
                 CROSS JOIN version v ON v.id = hit.rowid
                 CROSS JOIN registration r ON r.isbn = v.isbn AND r.version = v.id"
            ))?;
            let read = |row: &Row| {
                Ok(Candidate {
                    isbn: row.get(0)?,
                    fields: [row.get(1)?, row.get(2)?, row.get(3)?, row.get(4)?],
                })
            };
            Ok(select
                .query_map(params![query, i64::try_from(count).unwrap_or(i64::MAX)], read)?
                .collect::<Result<_, _>>()?)
        };
        // BM25 counts every use of each word in the registry, which would make a selective search
        // slow in a large one.
        let unranked = select("rowid", most.saturating_add(1))?;
        let weights = WEIGHTS.map(|weight| weight.to_string()).join(", ");
        if unranked.len() <= most {
            Ok(unranked)
        } else {
            select(&format!("bm25(search, {weights})"), most)
        }
    }
}

impl Candidate {
    /// Each word counts for the best field that has it, and all of them again where they stand
    /// together.
    fn score(&self, words: &[&str], phrase: &str) -> usize {
        let best = |text: &str| {
            let has_it = |field: &String| format!(" {field}").contains(&format!(" {text}"));
            self.fields
                .iter()
                .zip(WEIGHTS)
                .find(|(field, _)| has_it(field))
                .map_or(0, |(_, weight)| weight)
        };
        words.iter().map(|word| best(word)).sum::<usize>() + best(phrase) * words.len()
    }
}
