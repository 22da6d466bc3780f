//! The versions of the registry's format, and how each is read.

use std::path::Path;

use rusqlite::Connection;

use crate::model::error::{Failure, Result};

/// "ONIX" in ASCII, in the file's header.
pub const APPLICATION_ID: i32 = 0x4F4E_4958;
/// Each takes a registry from one format to the next. Never change one that has been released.
pub const MIGRATIONS: &[&str] = &[include_str!("format-1.sql"), include_str!("format-2.sql")];
pub const CURRENT: usize = MIGRATIONS.len();
/// What all the migrations lead to, which is a third faster to create.
pub const SCHEMA: &str = include_str!("schema.sql");

/// The format of the registry at `path`, which is 0 for an empty file.
pub fn of(connection: &Connection, path: &Path) -> Result<usize> {
    const SQL: &str = "
        SELECT application_id, user_version, (SELECT count(*) FROM sqlite_schema)
        FROM pragma_application_id, pragma_user_version";
    let (id, found, tables): (i32, i32, u32) =
        connection.prepare_cached(SQL)?.query_row([], |row| row.try_into())?;
    let path = || path.display().to_string();
    match (id, u32::try_from(found)) {
        (0, Ok(0)) if tables == 0 => Ok(0),
        (APPLICATION_ID, Ok(found)) if found as usize > CURRENT => {
            Err(Failure::RegistryNewer { path: path(), found, known: CURRENT as u32 }.into())
        }
        (APPLICATION_ID, Ok(found @ 1..)) => Ok(found as usize),
        _ => Err(Failure::RegistryForeign { path: path() }.into()),
    }
}

/// Lets today's queries read a registry of an older `format`, without writing to its file.
pub fn adapt(connection: &Connection, format: usize) -> Result<()> {
    if format == 1 {
        connection.execute_batch(include_str!("format-1-as-2.sql"))?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::assert_generated;

    /// The tables of the full-text index are left out, because it makes them itself.
    fn definitions(sql: &str) -> String {
        const SELECT: &str = "
            SELECT group_concat(sql || ';', char(10) ORDER BY rowid) FROM sqlite_schema
            WHERE sql IS NOT NULL AND name NOT GLOB 'search_*'";
        let connection = Connection::open_in_memory().unwrap();
        connection.execute_batch(sql).unwrap();
        connection.query_row(SELECT, [], |row| row.get(0)).unwrap()
    }

    #[test]
    fn a_new_registry_is_defined_as_a_migrated_one_is() {
        let migrated = definitions(&MIGRATIONS.concat());
        let file =
            format!("-- Generated from the migrations by `UPDATE=1 cargo test`.\n{migrated}\n");
        assert_generated("src/registry/schema.sql", file.as_bytes());
        assert_eq!(definitions(&file), migrated);
    }
}
