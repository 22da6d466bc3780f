//! Puts a backup in a registry's place, and copies into it what must never go back.

use std::path::{Path, PathBuf};
use std::{fs, io};

use rusqlite::types::Value;
use rusqlite::{OpenFlags, params_from_iter};

use super::backup::file_in_the_way;
use super::handle::{Access, Registry, Snapshot, Transaction};
use super::{connect, format};
use crate::files::database::{SIDE_FILES, resolved, side_file};
use crate::files::permissions;
use crate::files::whole::sync_folder_of;
use crate::model::error::{Error, Failure, Result};
use crate::model::isbn::{Isbn, Prefix};

/// The registry that a restore replaces. While this lives, no other program can open it.
pub struct Replaced {
    path: PathBuf,
    /// None if it is missing, or cannot be opened at all.
    registry: Option<Registry>,
}

impl Replaced {
    /// Fails if another program has it open.
    pub fn seize(path: &Path) -> Result<Self> {
        let path = resolved(path);
        let name = || path.display().to_string();
        let seized =
            connect::open(&path, OpenFlags::SQLITE_OPEN_READ_WRITE).and_then(|connection| {
                connect::attempt(
                    &connection,
                    "PRAGMA locking_mode = exclusive; BEGIN EXCLUSIVE; COMMIT",
                )?;
                Ok(connection)
            });
        let connection = match seized {
            Err(error) if error.sqlite_error_code() == Some(rusqlite::ErrorCode::DatabaseBusy) => {
                return Err(Failure::RegistryInUse { path: name() }.into());
            }
            Err(error) if connect::is_denied(&error) && path.exists() => {
                return Err(Failure::RegistryUnwritable { path: name() }.into());
            }
            seized => seized.ok(),
        };
        let connection = match connection
            .map(|it| format::of(&it, &path).map(|format| (format, it)))
        {
            Some(Err(error)) if matches!(error.failure(), Some(Failure::RegistryNewer { .. })) => {
                return Err(error);
            }
            Some(Ok((1.., connection))) => Some(connection),
            _ => None,
        };
        let registry = connection.map(|connection| Registry {
            access: Access::Reader(connection),
            path: path.clone(),
            is_trial: false,
            on_wait: Box::new(|| ()),
            deadline: None,
            guard: None,
            keeps_outbox: false,
        });
        Ok(Self { path, registry })
    }

    pub fn path(&self) -> &Path {
        &self.path
    }

    pub fn snapshot(&self) -> Option<Snapshot<'_>> {
        self.registry.as_ref()?.snapshot().ok()
    }

    /// Puts `restored` in its place in one step, and keeps it under a name that ends in `stamp`.
    /// Gives that name, unless there was no file to keep.
    pub fn give_way_to(self, restored: &Path, stamp: &str) -> Result<Option<PathBuf>> {
        let Self { path, registry } = self;
        // Closing it moves its log into the file.
        drop(registry);
        let mut kept = path.with_added_extension(format!("replaced-{stamp}"));
        for number in 2.. {
            if file_in_the_way(&kept).is_none() {
                break;
            }
            kept = path.with_added_extension(format!("replaced-{stamp}-{number}"));
        }
        let swap = || -> io::Result<bool> {
            let exists = path.exists();
            if exists {
                permissions::copy(
                    &path.metadata()?,
                    &fs::File::options().write(true).open(restored)?,
                )?;
                // A second name, so that there is a registry at every moment.
                fs::hard_link(&path, &kept).or_else(|_| fs::copy(&path, &kept).map(drop))?;
            }
            for ending in SIDE_FILES.into_iter().filter(|ending| side_file(&path, ending).exists())
            {
                fs::rename(side_file(&path, ending), side_file(&kept, ending))?;
            }
            fs::rename(restored, &path)?;
            sync_folder_of(&path).map(|()| exists)
        };
        Ok(swap().map_err(|error| Error::writing(&path, &error))?.then_some(kept))
    }
}

impl Snapshot<'_> {
    /// Whether SQLite finds its pages in order.
    pub fn is_intact(&self) -> bool {
        let verdict =
            self.sql.query_row("PRAGMA quick_check(1)", [], |row| row.get::<_, String>(0));
        verdict.is_ok_and(|verdict| verdict == "ok")
    }

    /// Visits, in order, each number that has a version, a reservation, a mark or a claim.
    pub fn for_each_known_number(&self, mut visit: impl FnMut(Isbn) -> Result<()>) -> Result<()> {
        const SQL: &str = "
            SELECT isbn FROM registration UNION SELECT isbn FROM reservation
            UNION SELECT isbn FROM number_event UNION SELECT isbn FROM claim ORDER BY 1";
        let mut select = self.sql.prepare(SQL)?;
        let numbers = select.query_map([], |row| row.get(0).map(Isbn::from_number))?;
        numbers.filter_map(Result::transpose).try_for_each(|isbn| visit(isbn?))
    }

    /// The last number that a prefix had used before this registry.
    pub fn used_to(&self, prefix: Prefix) -> Result<Option<Isbn>> {
        let [lowest, _] = super::columns::bounds(prefix);
        Ok(self
            .sql
            .query_row("SELECT used_to FROM prefix WHERE lowest = ?", [lowest], |row| row.get(0))?)
    }

    /// The time from which the numbers that were given are unknown, until the operator confirms.
    pub fn numbers_unknown_since(&self) -> Result<Option<String>> {
        const SQL: &str = "SELECT min(unknown_since) FROM suspension WHERE confirmed_at IS NULL";
        Ok(self.sql.prepare_cached(SQL)?.query_row([], |row| row.get(0))?)
    }
}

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

    /// Gives no number out from now on. A link may have been used and a letter sent, so neither
    /// counts any longer.
    pub fn suspend_numbering(&self, unknown_since: &str) -> Result<()> {
        self.sql.execute("INSERT INTO suspension VALUES (?, NULL)", [unknown_since])?;
        Ok(self.sql.execute_batch(
            "DELETE FROM secret WHERE kind = 'link';
             UPDATE mail SET status = 'failed', error = 'restore' WHERE status = 'waiting'",
        )?)
    }

    pub fn resume_numbering(&self) -> Result<()> {
        self.sql.execute(
            "UPDATE suspension SET confirmed_at = ? WHERE confirmed_at IS NULL",
            [&self.now],
        )?;
        Ok(())
    }
}
