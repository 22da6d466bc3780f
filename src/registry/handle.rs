//! The open registry, and the transactions in which it is read and written.

use std::ops::Deref;
use std::path::{Path, PathBuf};
use std::time::Instant;

use chrono::{DateTime, Utc};
use rusqlite::Connection;

use super::columns::timestamp;
use super::guest::{self, Watch};
use super::replacement::ReplacementGuard;
use super::{connect, format};
use crate::model::error::{Failure, Result};

/// An agency's permanent record of what each ISBN identifies.
pub struct Registry {
    pub(super) access: Access,
    pub(super) path: PathBuf,
    /// No transaction is ever committed.
    pub(super) is_trial: bool,
    /// Called once each time that a write has to wait for another program's.
    pub(super) on_wait: Box<dyn Fn() + Send>,
    /// When a write stops waiting for another program's.
    pub(super) deadline: Option<Instant>,
    pub(super) guard: Option<ReplacementGuard>,
    /// The profile names a mail server, so what is done is also told.
    pub(super) keeps_outbox: bool,
}

pub(super) enum Access {
    Writer(Connection),
    /// It may make the side files, and removes them if it is the last to leave.
    Reader(Connection),
    /// It connects anew for each transaction, because the side files come and go.
    Guest,
}

/// The connection of one transaction, which is rolled back unless it was committed.
pub(super) enum Link<'r> {
    Kept(&'r Connection),
    Own(Box<Connection>),
}

impl Deref for Link<'_> {
    type Target = Connection;

    fn deref(&self) -> &Connection {
        match self {
            Self::Kept(connection) => connection,
            Self::Own(connection) => connection,
        }
    }
}

impl Drop for Link<'_> {
    fn drop(&mut self) {
        if !self.is_autocommit() {
            // What fails to roll back now does so when the registry is next opened.
            let _ = self.execute_batch("ROLLBACK");
        }
    }
}

impl std::fmt::Debug for Registry {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_tuple("Registry").field(&self.path).finish()
    }
}

/// The registry as it was at one moment, whatever is imported meanwhile.
pub struct Snapshot<'r> {
    pub(super) sql: Link<'r>,
    pub(super) format: usize,
    watch: Option<Watch>,
}

/// The work of the only writer. Dropping it without a commit leaves the registry as it was.
pub struct Transaction<'r> {
    snapshot: Snapshot<'r>,
    /// The time that its rows are given.
    pub(super) now: String,
    registry: &'r Registry,
}

impl<'r> Deref for Transaction<'r> {
    type Target = Snapshot<'r>;

    fn deref(&self) -> &Snapshot<'r> {
        &self.snapshot
    }
}

impl AsRef<Self> for Snapshot<'_> {
    fn as_ref(&self) -> &Self {
        self
    }
}

impl Transaction<'_> {
    pub fn keeps_outbox(&self) -> bool {
        self.registry.keeps_outbox
    }

    pub fn commit(self) -> Result<()> {
        let Registry { guard, path, is_trial, .. } = self.registry;
        guard.iter().try_for_each(|guard| guard.check(path))?;
        self.sql.execute_batch(if *is_trial { "ROLLBACK" } else { "COMMIT" })?;
        guard.iter().for_each(|guard| guard.note_commit(&self.sql, path));
        Ok(())
    }
}

impl Snapshot<'_> {
    /// Gives `outcome`, unless it was read without locks from a registry that has changed meanwhile.
    /// Everything that is read must pass through here before it is believed, errors too.
    pub fn confirm<T>(&self, outcome: Result<T>) -> Result<T> {
        self.watch.as_ref().map_or(Ok(()), Watch::confirm).and(outcome)
    }
}

impl Registry {
    /// For a program that keeps the registry open: from now on, writes fail if its file is replaced.
    pub(crate) fn guard_against_replacement(&mut self) {
        if let Access::Writer(connection) = &self.access {
            self.guard = Some(ReplacementGuard::of(connection, &self.path));
        }
    }

    pub(crate) fn path(&self) -> &Path {
        &self.path
    }

    /// Fails if its file has been replaced since [`Self::guard_against_replacement`].
    pub(crate) fn check_not_replaced(&self) -> Result<()> {
        self.guard.iter().try_for_each(|guard| guard.check(&self.path))
    }

    /// A write that is still waiting for another program's at this time is given up.
    pub(crate) fn set_deadline(&mut self, deadline: Instant) {
        self.deadline = Some(deadline);
    }

    /// A snapshot with no transaction begun.
    pub(super) fn link(&self) -> Result<Snapshot<'_>> {
        let (sql, watch) = match &self.access {
            Access::Writer(connection) | Access::Reader(connection) => {
                (Link::Kept(connection), None)
            }
            Access::Guest => {
                let (connection, watch) = guest::connect(&self.path)?;
                (Link::Own(connection.into()), watch)
            }
        };
        Ok(Snapshot { sql, format: format::CURRENT, watch })
    }

    /// It never migrates the registry.
    pub(crate) fn snapshot(&self) -> Result<Snapshot<'_>> {
        let mut snapshot = self.link()?;
        snapshot.sql.execute_batch("BEGIN")?;
        snapshot.format = snapshot.confirm(format::of(&snapshot.sql, &self.path))?;
        snapshot.confirm(format::adapt(&snapshot.sql, snapshot.format))?;
        Ok(snapshot)
    }

    /// Starts a transaction as the only writer, after any that came first. The `clock` is read once it
    /// is this one's turn, so that times rise with ids.
    pub(crate) fn transaction(
        &self,
        clock: impl FnOnce() -> DateTime<Utc>,
    ) -> Result<Transaction<'_>> {
        let Access::Writer(connection) = &self.access else {
            return Err(
                Failure::RegistryUnwritable { path: self.path.display().to_string() }.into()
            );
        };
        self.check_not_replaced()?;
        let begin = || connect::attempt(connection, "BEGIN IMMEDIATE");
        connect::when_free_before(self.deadline, &self.on_wait, begin)
            .map_err(|error| connect::explain_writing(error, &self.path))?;
        let mut snapshot = self.link()?;
        // Another program may have migrated it while this one waited.
        snapshot.format = format::of(connection, &self.path)?;
        let transaction = Transaction { snapshot, now: timestamp(clock()), registry: self };
        if self.is_trial && transaction.format < format::CURRENT {
            transaction.migrate()?;
        }
        Ok(transaction)
    }

    #[cfg(test)]
    pub(crate) fn connection(&self) -> &Connection {
        let Access::Writer(connection) = &self.access else { panic!("not a writer") };
        connection
    }
}
