//! Asks the full-text index for the registrations that have some words.

use rusqlite::{Row, params};

use super::handle::Snapshot;
use crate::model::error::Result;
use crate::model::isbn::Isbn;

/// What a word counts for in the title, the contributors, the series, and the publisher or the keywords.
pub const WEIGHTS: [usize; 4] = [8, 4, 2, 1];

pub struct Candidate {
    pub isbn: Isbn,
    /// The title, contributors, series and publisher, folded.
    pub fields: [String; 4],
}

impl Snapshot<'_> {
    /// The registrations that have all the folded and spaced `words`, or the `most` likely of them. With
    /// `is_unfinished`, the last word may be only the start of one.
    pub fn candidates(
        &self,
        words: &[&str],
        is_unfinished: bool,
        most: usize,
    ) -> Result<Vec<Candidate>> {
        // Folding leaves only letters and digits, and in quotes even AND or NEAR is just a word.
        // Format 1 indexed an unspaced run of letters as one word.
        let as_indexed =
            |word: &&str| if self.format == 1 { word.replace(' ', "") } else { (*word).to_owned() };
        let words: Vec<_> = words.iter().map(as_indexed).collect();
        let query = format!("\"{}\"{}", words.join("\" \""), if is_unfinished { "*" } else { "" });
        let most = i64::try_from(most).unwrap_or(i64::MAX);
        // BM25 counts every use of each word in the registry, which would make a selective search
        // slow in a large one.
        let order = if self.has_more_matches(&query, most)? {
            format!("bm25(search, {})", WEIGHTS.map(|weight| weight.to_string()).join(", "))
        } else {
            "rowid".to_owned()
        };
        let mut select = self.sql.prepare(&format!(
            "SELECT v.isbn, searchable(v.title), searchable(v.contributors, v.other_names),
                 searchable(v.series), searchable(v.publisher, v.keywords)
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
        select.query_and_then(params![query, most], read)?.collect()
    }

    fn has_more_matches(&self, query: &str, than: i64) -> Result<bool> {
        const SQL: &str = "SELECT 1 FROM search WHERE search MATCH ? LIMIT 1 OFFSET ?";
        Ok(self.sql.prepare(SQL)?.exists(params![query, than])?)
    }
}
