//! Copies into a restored backup what must never go back.

use rusqlite::params_from_iter;
use rusqlite::types::Value;

use super::handle::{Snapshot, Transaction};
use crate::model::error::Result;

/// Each query reads the replaced registry, and each of its rows is then given to the statement.
const CARRIED_OVER: [(&str, &str); 11] = [
    // Under its own id, which may name a folder of the inbox. A name or a tax id that has passed to
    // it from another publisher gets a key of its own.
    (
        "SELECT id, name, name_key, country, address, contact, isni, merged_into, tax_id, tax_key, kind,
            city, email, phone, website, joined_on, is_closed, language
         FROM publisher",
        "INSERT INTO publisher (id, name, name_key, country, address, contact, isni, merged_into, tax_id,
            tax_key, kind, city, email, phone, website, joined_on, is_closed, language)
         SELECT ?1, ?2, iif(?3 IN (SELECT name_key FROM publisher), ?3 || '#' || ?1, ?3), ?4, ?5, ?6, ?7, ?8,
            ?9, iif(?10 IN (SELECT tax_key FROM publisher), NULL, ?10), ?11, ?12, ?13, ?14, ?15, ?16, ?17, ?18
         WHERE ?1 NOT IN (SELECT id FROM publisher)",
    ),
    // A password link is mailed to the address, so a former one would open the account.
    (
        "SELECT login, password, is_disabled, email FROM account",
        "UPDATE account SET password = ?2, is_disabled = max(is_disabled, ?3), email = ?4 WHERE login = ?1",
    ),
    // An earlier restore may drop what a later backup has. So a disabled account is kept, and what the
    // replaced registry does not know of, a password or a waiting letter, does not come back to life.
    (
        "SELECT login, publisher FROM account WHERE is_disabled",
        "INSERT INTO account (login, publisher, is_disabled)
         SELECT ?1, ?2, 1 WHERE ?1 NOT IN (SELECT login FROM account)",
    ),
    (
        "SELECT json_group_array(login) FROM account",
        "UPDATE account SET password = NULL WHERE login NOT IN (SELECT value FROM json_each(?))",
    ),
    (
        "SELECT json_group_array(key) FROM mail WHERE status = 'waiting'",
        "UPDATE mail SET status = 'failed', error = 'restore'
         WHERE status = 'waiting' AND key NOT IN (SELECT value FROM json_each(?))",
    ),
    (
        "SELECT json_group_array(hash) FROM secret",
        "DELETE FROM secret WHERE hash NOT IN (SELECT value FROM json_each(?))",
    ),
    (
        "SELECT key, status, attempts, sent_at, error FROM mail WHERE status <> 'waiting'",
        "UPDATE mail SET (status, attempts, sent_at, error) = (?2, ?3, ?4, ?5) WHERE key = ?1",
    ),
    (
        "SELECT publisher, stored_as FROM delivery WHERE is_finished",
        "UPDATE delivery SET is_finished = 1 WHERE NOT is_finished AND publisher = ? AND stored_as = ?",
    ),
    // A file that has left its publisher's folder and has no report yet would be in no list.
    (
        "SELECT received_at, publisher, file, stored_as FROM delivery WHERE NOT is_finished",
        "INSERT INTO delivery (received_at, publisher, file, stored_as, batches, is_finished)
         SELECT ?1, ?2, ?3, ?4, '[]', 0
         WHERE NOT EXISTS (SELECT 1 FROM delivery WHERE publisher = ?2 AND stored_as = ?4)",
    ),
    ("SELECT unknown_since FROM suspension WHERE confirmed_at IS NULL", "INSERT INTO suspension VALUES (?, NULL)"),
    (
        "SELECT unknown_since, confirmed_at FROM suspension WHERE confirmed_at IS NOT NULL",
        "UPDATE suspension SET confirmed_at = ?2 WHERE unknown_since = ?1",
    ),
];

impl Transaction<'_> {
    /// Takes the new publishers from the `replaced` registry, and what has become of the accounts,
    /// the secrets, the mail and the inbox's files.
    pub fn carry_over_from(&self, replaced: &Snapshot) -> Result<()> {
        // A publisher may have been merged into one that comes after it.
        self.sql.pragma_update(None, "defer_foreign_keys", true)?;
        for (query, statement) in CARRIED_OVER {
            let mut select = replaced.sql.prepare(query)?;
            let mut apply = self.sql.prepare(statement)?;
            let columns = 0..select.column_count();
            let mut rows = select.query([])?;
            while let Some(row) = rows.next()? {
                let values: Vec<Value> =
                    columns.clone().map(|at| row.get(at)).collect::<Result<_, _>>()?;
                apply.execute(params_from_iter(values))?;
            }
        }
        Ok(())
    }
}
