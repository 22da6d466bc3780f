//! The versions of the registry's format, and how each is read.

use std::path::Path;

use rusqlite::{Connection, OptionalExtension};

use crate::model::error::{Failure, Result};

/// "ONIX" in ASCII, in the file's header.
pub const APPLICATION_ID: i32 = 0x4F4E_4958;
/// Each takes a registry from one format to the next. Never change one that has been released.
pub const MIGRATIONS: &[&str] =
    &[include_str!("format-1.sql"), include_str!("format-2.sql"), include_str!("format-3.sql")];
pub const CURRENT: usize = MIGRATIONS.len();
/// Each makes one format look like the next with temporary views, starting from format 1.
const ADAPTERS: [&str; CURRENT - 1] =
    [include_str!("format-1-as-2.sql"), include_str!("format-2-as-3.sql")];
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
    if format == 0 {
        return Ok(());
    }
    (1..)
        .zip(ADAPTERS)
        .skip(format - 1)
        .try_for_each(|(from, sql)| apply_adapter(connection, from, sql))
}

/// An adapter that hides a table behind a view reads that table as `format_<from>_<name>`. It cannot
/// say `main.<name>`, because an earlier adapter may have hidden the table already.
fn apply_adapter(connection: &Connection, from: usize, sql: &str) -> Result<()> {
    const EARLIER_VIEW: &str =
        "SELECT sql FROM sqlite_temp_schema WHERE type = 'view' AND name = ?";
    let views =
        sql.lines().filter_map(|line| line.strip_prefix("CREATE TEMP VIEW ")?.split(' ').next());
    for name in views {
        let alias = format!("format_{from}_{name}");
        if !sql.contains(&alias) {
            continue;
        }
        let earlier: Option<String> =
            connection.query_row(EARLIER_VIEW, [name], |row| row.get(0)).optional()?;
        // SQLite cannot rename a view, so the earlier one is defined again under the alias.
        let body = earlier
            .as_deref()
            .and_then(|view| view.strip_prefix("CREATE VIEW ")?.strip_prefix(name));
        connection.execute_batch(&match body {
            Some(body) => format!("DROP VIEW temp.{name}; CREATE TEMP VIEW {alias}{body}"),
            None => format!("CREATE TEMP VIEW {alias} AS SELECT * FROM main.{name}"),
        })?;
    }
    Ok(connection.execute_batch(sql)?)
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

    fn empty_registry(format: usize) -> Connection {
        let connection = Connection::open_in_memory().unwrap();
        connection.execute_batch(&MIGRATIONS[..format].concat()).unwrap();
        connection
    }

    fn columns(connection: &Connection, table: &str) -> Vec<String> {
        let select = connection.prepare(&format!("SELECT * FROM {table}")).unwrap();
        select.column_names().map(str::to_owned).collect()
    }

    #[test]
    fn every_older_format_is_read_with_all_of_todays_tables_and_columns() {
        const TABLES: &str = "SELECT name FROM sqlite_schema WHERE type IN ('table', 'view')";
        let current = empty_registry(CURRENT);
        for format in 1..CURRENT {
            let old = empty_registry(format);
            adapt(&old, format).unwrap();
            for table in current.prepare(TABLES).unwrap().query_map([], |row| row.get(0)).unwrap() {
                let table: String = table.unwrap();
                assert_eq!(
                    columns(&old, &table),
                    columns(&current, &table),
                    "{table} of format {format}"
                );
            }
        }
    }

    #[test]
    fn an_adapter_adds_to_what_an_earlier_one_has_made() {
        const ADAPTER: &str = "\
            CREATE TEMP VIEW publisher AS SELECT *, 7 AS added FROM format_2_publisher;\n\
            CREATE TEMP VIEW account AS SELECT *, 7 AS added FROM format_2_account;";
        for format in [1, 2] {
            let old = empty_registry(format);
            old.execute_batch("INSERT INTO publisher (name, name_key) VALUES ('Izote', 'izote')")
                .unwrap();
            if format == 1 {
                apply_adapter(&old, 1, ADAPTERS[0]).unwrap();
            }
            apply_adapter(&old, 2, ADAPTER).unwrap();
            let sql = "SELECT name, merged_into, added FROM publisher";
            let row = old.query_row(sql, [], |row| row.try_into());
            assert_eq!(row, Ok(("Izote".to_owned(), None::<i64>, 7)));
            assert_eq!(columns(&old, "account")[4..], ["is_disabled", "added"]);
        }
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
