//! Brings a registry of an older format up to date.

use rusqlite::params;

use super::format::{APPLICATION_ID, CURRENT, MIGRATIONS, SCHEMA};
use super::handle::Transaction;
use crate::ledger::Stored;
use crate::model::error::Result;

/// Versions that are read at a time, which keeps memory flat.
const PAGE: u32 = 1000;

impl Transaction<'_> {
    pub(super) fn migrate(&self) -> Result<()> {
        let steps = if self.format == 0 { &[SCHEMA] } else { &MIGRATIONS[self.format..] };
        steps.iter().try_for_each(|sql| self.sql.execute_batch(sql))?;
        if self.format == 1 {
            self.derive_anew()?;
        }
        self.sql.pragma_update(None, "application_id", APPLICATION_ID)?;
        Ok(self.sql.pragma_update(None, "user_version", CURRENT)?)
    }

    /// Format 2 derives more from a product for its columns, its fingerprint and the search index.
    /// The products themselves stay as they are.
    fn derive_anew(&self) -> Result<()> {
        const GUARD: &str = "SELECT sql FROM sqlite_schema WHERE name = 'version_is_not_rewritten'";
        const SELECT: &str = "SELECT id, product FROM version WHERE id > ? AND product IS NOT NULL ORDER BY id LIMIT ?";
        let guards: Vec<String> =
            self.sql.prepare(GUARD)?.query_map([], |row| row.get(0))?.collect::<Result<_, _>>()?;
        self.sql.execute_batch("DROP TRIGGER IF EXISTS version_is_not_rewritten")?;
        let mut select = self.sql.prepare(SELECT)?;
        let mut last = 0;
        loop {
            let page: Vec<(i64, String)> = select
                .query_map(params![last, PAGE], |row| row.try_into())?
                .collect::<Result<_, _>>()?;
            let Some(&(end, _)) = page.last() else { break };
            for (id, json) in page {
                self.update_derived(id, &Stored::of(&serde_json::from_str(&json)?)?)?;
            }
            last = end;
        }
        self.sql.execute_batch(&guards.concat())?;
        self.rebuild_search_index()
    }

    fn update_derived(&self, version: i64, stored: &Stored) -> Result<()> {
        const COLUMNS: &str = "
            UPDATE version SET (title, contributors, series, publisher) = (?2, ?3, ?4, ?5)
            WHERE id = ?1 AND (title, contributors, series, publisher) <> (?2, ?3, ?4, ?5)";
        const FINGERPRINT: &str = "
            UPDATE registration SET fingerprint = ?2
            WHERE isbn = (SELECT isbn FROM version WHERE id = ?1) AND version = ?1 AND fingerprint <> ?2";
        const INDEX: &str =
            "INSERT OR IGNORE INTO fingerprint SELECT 0, ?2, isbn FROM version WHERE id = ?1";
        let [title, contributors, series, publisher] = &stored.columns;
        self.sql.prepare_cached(COLUMNS)?.execute(params![
            version,
            title,
            contributors,
            series,
            publisher
        ])?;
        let values = params![version, stored.fingerprint];
        if self.sql.prepare_cached(FINGERPRINT)?.execute(values)? > 0 {
            self.sql.prepare_cached(INDEX)?.execute(values)?;
        }
        Ok(())
    }

    fn rebuild_search_index(&self) -> Result<()> {
        Ok(self.sql.execute_batch(
            "INSERT INTO search (search) VALUES ('delete-all');
             INSERT INTO search (rowid, title, contributors, series, publisher)
             SELECT id, searchable(title), searchable(contributors, other_names),
                 searchable(series), searchable(publisher, keywords)
             FROM version v
             WHERE EXISTS (SELECT 1 FROM registration r WHERE r.isbn = v.isbn AND r.version = v.id)
             ORDER BY id",
        )?)
    }
}
