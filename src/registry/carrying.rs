//! Copies into a restored backup what must never go back.

use rusqlite::types::Value;
use rusqlite::{Params, params_from_iter};

use super::handle::{Snapshot, Transaction};
use crate::model::error::Result;

/// The query reads the replaced registry, and each of its rows is then given to the statement.
type Step = (&'static str, &'static str);

const PUBLISHERS: [Step; 4] = [
    // Before the new publishers themselves, which are then still known by their absence.
    (
        "SELECT publisher, name, is_former FROM publisher_name",
        "INSERT INTO publisher_name SELECT ?1, ?2, ?3 WHERE ?1 NOT IN (SELECT id FROM publisher)",
    ),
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
    // A password link is mailed to the address, so a former one would open its accounts.
    ("SELECT id, email FROM publisher", "UPDATE publisher SET email = ?2 WHERE id = ?1 AND email IS NOT ?2"),
    (
        "SELECT id, request, publisher, received_at, status, reason FROM application",
        "INSERT OR REPLACE INTO application (id, request, publisher, received_at, status, reason)
         VALUES (?, ?, ?, ?, ?, ?)",
    ),
];

const ACCOUNTS: [Step; 5] = [
    (
        "SELECT login, password, is_disabled, email FROM account",
        "UPDATE account SET password = ?2, is_disabled = max(is_disabled, ?3), email = ?4 WHERE login = ?1",
    ),
    // A clerk who was added since is for the operator to add again. A disabled one is kept, so that a
    // later backup cannot bring it back to life.
    (
        "SELECT login, publisher, password, is_disabled, email FROM account
         WHERE publisher IS NOT NULL OR is_disabled",
        "INSERT OR IGNORE INTO account (login, publisher, password, is_disabled, email) VALUES (?, ?, ?, ?, ?)",
    ),
    (
        "SELECT json_group_array(login) FROM account",
        "UPDATE account SET password = NULL WHERE login NOT IN (SELECT value FROM json_each(?))",
    ),
    (
        "SELECT json_group_array(hash) FROM secret",
        "DELETE FROM secret WHERE hash NOT IN (SELECT value FROM json_each(?))",
    ),
    (
        "SELECT hash, login, created_at FROM secret JOIN account a ON a.id = account WHERE kind = 'link'",
        "INSERT OR IGNORE INTO secret SELECT ?1, id, 'link', ?3 FROM account WHERE login = ?2 AND NOT is_disabled",
    ),
];

const MAIL: [Step; 2] = [
    // A waiting letter that the replaced registry does not know of may have been sent.
    (
        "SELECT json_group_array(key) FROM mail",
        "UPDATE mail SET status = 'failed', error = 'restore'
         WHERE status = 'waiting' AND key NOT IN (SELECT value FROM json_each(?))",
    ),
    (
        "SELECT key, recorded_at, recipient, publisher, language, letter, status, attempts, due_at, sent_at, error
         FROM mail ORDER BY id",
        "INSERT INTO mail (key, recorded_at, recipient, publisher, language, letter, status, attempts, due_at,
            sent_at, error)
         VALUES (?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11)
         ON CONFLICT (key) DO UPDATE SET (recipient, status, attempts, sent_at, error) = (?3, ?7, ?8, ?10, ?11)
         WHERE status <> 'sent'",
    ),
];

const INBOX: [Step; 2] = [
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
];

const EARLIER_RESTORES: [Step; 3] = [
    (
        "SELECT unknown_since FROM suspension WHERE confirmed_at IS NULL",
        "INSERT INTO suspension VALUES (?, NULL)",
    ),
    (
        "SELECT unknown_since, confirmed_at FROM suspension WHERE confirmed_at IS NOT NULL",
        "UPDATE suspension SET confirmed_at = ?2 WHERE unknown_since = ?1",
    ),
    (
        "SELECT of_table, last_id FROM spent_id
         UNION ALL SELECT 'batch', coalesce(max(id), 0) FROM batch
         UNION ALL SELECT 'doubt', coalesce(max(id), 0) FROM doubt",
        "INSERT INTO spent_id VALUES (?1, ?2) ON CONFLICT DO UPDATE SET last_id = max(last_id, ?2)",
    ),
];

/// Each query takes the id of one submission.
const SUBMISSION: [Step; 4] = [
    (
        "SELECT id, publisher, file, bytes, assigns, records, received_at, status, decided_at, reason,
            is_correction, appeal, is_form
         FROM submission WHERE id = ?",
        "INSERT INTO submission (id, publisher, file, bytes, assigns, records, received_at, status, decided_at,
            reason, is_correction, appeal, is_form)
         VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
    ),
    (
        "SELECT submission, position, bytes FROM submission_piece WHERE submission = ?",
        "INSERT INTO submission_piece VALUES (?, ?, ?)",
    ),
    // Its batch has been taken back.
    (
        "SELECT submission, feed, position, report FROM submission_report WHERE submission = ?",
        "INSERT INTO submission_report VALUES (?, ?, ?, NULL, ?)",
    ),
    ("SELECT isbn, submission FROM claim WHERE submission = ?", "INSERT INTO claim VALUES (?, ?)"),
];

impl Transaction<'_> {
    /// Takes the new publishers from the `replaced` registry, and what has become of the
    /// applications, the accounts, the mail and the inbox's files.
    pub fn carry_over_from(&self, replaced: &Snapshot) -> Result<()> {
        // A publisher may have been merged into one that comes after it.
        self.sql.pragma_update(None, "defer_foreign_keys", true)?;
        let parts: [&[Step]; _] = [&PUBLISHERS, &ACCOUNTS, &MAIL, &INBOX, &EARLIER_RESTORES];
        parts.into_iter().flatten().try_for_each(|step| self.copy_from(replaced, step, []))
    }

    /// Puts a submission here as it stands in the `replaced` registry.
    pub fn carry_submission_from(&self, replaced: &Snapshot, id: u64) -> Result<()> {
        for table in ["claim", "submission_report", "submission_piece"] {
            self.sql.execute(&format!("DELETE FROM {table} WHERE submission = ?"), [id])?;
        }
        self.sql.execute("DELETE FROM submission WHERE id = ?", [id])?;
        SUBMISSION.iter().try_for_each(|step| self.copy_from(replaced, step, [id]))
    }

    fn copy_from(
        &self,
        replaced: &Snapshot,
        (query, statement): &Step,
        values: impl Params,
    ) -> Result<()> {
        let mut select = replaced.sql.prepare(query)?;
        let mut apply = self.sql.prepare(statement)?;
        let columns = 0..select.column_count();
        let mut rows = select.query(values)?;
        while let Some(row) = rows.next()? {
            let values: Vec<Value> =
                columns.clone().map(|at| row.get(at)).collect::<Result<_, _>>()?;
            apply.execute(params_from_iter(values))?;
        }
        Ok(())
    }

    /// An id for a new row of `table`, which not even a row that a restore took back has had.
    pub(super) fn next_id(&self, table: &str) -> Result<i64> {
        let sql = format!(
            "SELECT 1 + max((SELECT coalesce(max(id), 0) FROM {table}),
                            (SELECT coalesce(max(last_id), 0) FROM spent_id WHERE of_table = ?))"
        );
        Ok(self.sql.prepare_cached(&sql)?.query_row([table], |row| row.get(0))?)
    }
}
