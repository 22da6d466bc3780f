//! Accounts, and the hashes of their tokens and links.

use chrono::{DateTime, Utc};
use rusqlite::{OptionalExtension, Params, params};

use super::columns::{key, timestamp};
use super::handle::{Snapshot, Transaction};
use crate::model::error::Result;
use crate::model::portal::Account;

#[derive(Clone, Copy)]
pub enum SecretKind {
    Token,
    Link,
}

impl SecretKind {
    fn id(self) -> &'static str {
        match self {
            Self::Token => "token",
            Self::Link => "link",
        }
    }
}

impl Snapshot<'_> {
    pub fn account(&self, id: u64) -> Result<Option<Account>> {
        Ok(self.select_accounts("WHERE a.id = ?", [key(id)])?.pop())
    }

    pub fn account_called(&self, login: &str) -> Result<Option<Account>> {
        Ok(self.select_accounts("WHERE login = ?", [login])?.pop())
    }

    pub fn accounts(&self) -> Result<Vec<Account>> {
        self.select_accounts("ORDER BY login", [])
    }

    pub fn accounts_of(&self, publisher: u64) -> Result<Vec<Account>> {
        self.select_accounts("WHERE a.publisher = ?", [key(publisher)])
    }

    /// Those with this login, or whose own or whose publisher's address this is.
    pub fn accounts_known_as(&self, text: &str) -> Result<Vec<Account>> {
        self.select_accounts("WHERE ?1 IN (login, lower(a.email), lower(p.email))", [text])
    }

    /// The account that has this secret, if that was made `since`.
    pub fn account_with(
        &self,
        kind: SecretKind,
        hash: &str,
        since: DateTime<Utc>,
    ) -> Result<Option<Account>> {
        const SQL: &str =
            "SELECT account FROM secret WHERE hash = ? AND kind = ? AND created_at >= ?";
        let values = params![hash, kind.id(), timestamp(since)];
        let id = self.sql.prepare_cached(SQL)?.query_row(values, |row| row.get(0)).optional()?;
        id.map_or(Ok(None), |id| self.account(id))
    }

    fn select_accounts(&self, clause: &str, values: impl Params) -> Result<Vec<Account>> {
        let mut select = self.sql.prepare_cached(&format!(
            "SELECT a.id, login, a.publisher, name, is_disabled, password, a.email
             FROM account a LEFT JOIN publisher p ON p.id = a.publisher {clause}"
        ))?;
        let accounts = select.query_map(values, |row| {
            let (id, login, publisher, publisher_name, disabled, password, email) =
                row.try_into()?;
            Ok(Account { id, login, publisher, publisher_name, disabled, email, password })
        });
        Ok(accounts?.collect::<Result<_, _>>()?)
    }
}

impl Transaction<'_> {
    pub fn add_account(&self, login: &str, publisher: Option<u64>) -> Result<()> {
        self.sql.execute(
            "INSERT INTO account (login, publisher) VALUES (?, ?)",
            params![login, publisher],
        )?;
        Ok(())
    }

    pub fn update_account(&self, account: &Account) -> Result<()> {
        const SQL: &str =
            "UPDATE account SET password = ?, is_disabled = ?, email = ? WHERE id = ?";
        self.sql
            .execute(SQL, params![account.password, account.disabled, account.email, account.id])?;
        Ok(())
    }

    pub fn add_secret(&self, account: u64, kind: SecretKind, hash: &str) -> Result<()> {
        self.sql.execute(
            "INSERT INTO secret VALUES (?, ?, ?, ?)",
            params![hash, account, kind.id(), self.now],
        )?;
        Ok(())
    }

    pub fn forget_secret(&self, hash: &str) -> Result<()> {
        self.sql.execute("DELETE FROM secret WHERE hash = ?", [hash])?;
        Ok(())
    }

    /// Forgets the account's secret with this `hash`, or with none all of the kind. Gives their count.
    pub fn forget_secrets(
        &self,
        account: u64,
        kind: SecretKind,
        hash: Option<&str>,
    ) -> Result<usize> {
        const SQL: &str =
            "DELETE FROM secret WHERE account = ? AND kind = ? AND hash = coalesce(?, hash)";
        Ok(self.sql.execute(SQL, params![account, kind.id(), hash])?)
    }
}
