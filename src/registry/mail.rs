//! The outbox.

use chrono::{DateTime, Utc};
use rusqlite::{Params, Row, params};

use super::columns::{key, timestamp};
use super::handle::{Snapshot, Transaction};
use crate::model::error::Result;
use crate::model::mail::{Letter, Mail, MailStatus};

impl Snapshot<'_> {
    /// The first `limit` after the id `after`.
    pub fn mail(&self, status: Option<MailStatus>, after: u64, limit: u32) -> Result<Vec<Mail>> {
        let clause = "status = coalesce(?, status) AND id > ? ORDER BY id LIMIT ?";
        self.select_mail(clause, params![status.map(MailStatus::id), key(after), limit])
    }

    /// The first after the id `after` that waits, and whose next attempt is due `by` then.
    pub fn next_mail(&self, after: u64, by: Option<DateTime<Utc>>) -> Result<Option<Mail>> {
        let clause =
            "status = 'waiting' AND id > ? AND due_at <= coalesce(?, due_at) ORDER BY id LIMIT 1";
        Ok(self.select_mail(clause, params![key(after), by.map(timestamp)])?.pop())
    }

    pub fn waiting_mail(&self) -> Result<u64> {
        Ok(self.sql.query_row("SELECT count(*) FROM mail WHERE status = 'waiting'", [], |row| {
            row.get(0)
        })?)
    }

    pub fn mail_to(&self, recipient: &str, since: DateTime<Utc>) -> Result<Vec<Mail>> {
        self.select_mail(
            "recipient = ? COLLATE NOCASE AND recorded_at >= ?",
            params![recipient, timestamp(since)],
        )
    }

    pub fn mail_numbered(&self, id: u64) -> Result<Option<Mail>> {
        Ok(self.select_mail("id = ?", [id])?.pop())
    }

    pub(super) fn select_mail(&self, clause: &str, values: impl Params) -> Result<Vec<Mail>> {
        let mut select = self.sql.prepare_cached(&format!(
            "SELECT id, recorded_at, recipient, status, attempts, sent_at, error, language, letter, key,
                 publisher
             FROM mail WHERE {clause}"
        ))?;
        let read = |row: &Row| {
            let (
                id,
                recorded_at,
                to,
                status,
                attempts,
                sent_at,
                error,
                language,
                json,
                key,
                publisher,
            ) = row.try_into()?;
            let letter = serde_json::from_str::<Letter>(String::as_str(&json))?;
            Ok(Mail {
                id,
                recorded_at,
                to,
                status,
                attempts,
                sent_at,
                error,
                language,
                publisher,
                letter,
                key,
            })
        };
        select.query_and_then(values, read)?.collect()
    }
}

impl Transaction<'_> {
    pub fn add_mail(
        &self,
        key: &str,
        to: &str,
        publisher: Option<u64>,
        language: Option<&str>,
        letter: &Letter,
    ) -> Result<()> {
        const SQL: &str = "
            INSERT INTO mail (key, recorded_at, recipient, publisher, language, letter, status, attempts, due_at)
            VALUES (?1, ?2, ?3, ?4, ?5, ?6, 'waiting', 0, ?2)";
        let letter = serde_json::to_string(letter)?;
        self.sql.execute(SQL, params![key, self.now, to, publisher, language, letter])?;
        Ok(())
    }

    /// If the letter still waits afterwards, the next attempt is `due` then.
    pub fn note_attempt(&self, id: u64, to: &str, due: DateTime<Utc>) -> Result<()> {
        const SQL: &str =
            "UPDATE mail SET recipient = ?, due_at = ?, attempts = attempts + 1 WHERE id = ?";
        self.sql.execute(SQL, params![to, timestamp(due), id])?;
        Ok(())
    }

    pub fn note_handover(&self, id: u64, status: MailStatus, error: Option<&str>) -> Result<()> {
        const SQL: &str = "
            UPDATE mail SET status = ?1, error = ?2, sent_at = iif(?1 = 'sent', ?3, NULL)
            WHERE id = ?4";
        self.sql.execute(SQL, params![status.id(), error, self.now, id])?;
        Ok(())
    }

    pub fn requeue_failed_mail(&self) -> Result<usize> {
        Ok(self.sql.execute("UPDATE mail SET status = 'waiting' WHERE status = 'failed'", [])?)
    }
}
