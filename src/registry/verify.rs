//! Checks a registry for damage.

use rusqlite::ErrorCode;
use serde::Serialize;

use super::handle::Snapshot;
use crate::ledger::Stored;
use crate::model::error::Result;
use crate::model::isbn::Isbn;
use crate::model::text::fold;

/// How many examples of each kind of damage are given.
const MOST_EXAMPLES: usize = 20;

/// One thing that is wrong with a registry.
#[derive(Debug, PartialEq, Serialize)]
pub struct Damage {
    /// The check that found it, which `interface.ftl` words as `damage-<check>`.
    pub check: &'static str,
    pub detail: String,
}

/// Each query gives a row for each breach of an invariant.
const INVARIANTS: &[(&str, &str)] = &[
    ("file", "SELECT * FROM pragma_integrity_check WHERE integrity_check <> 'ok'"),
    ("reference", "SELECT \"table\" FROM pragma_foreign_key_check"),
    (
        "current",
        "SELECT r.isbn FROM registration r LEFT JOIN version v ON v.id = r.version
         WHERE v.isbn IS NOT r.isbn",
    ),
    (
        "lost",
        "SELECT DISTINCT v.isbn FROM version v LEFT JOIN registration r USING (isbn)
         WHERE r.isbn IS NULL OR r.version < v.id",
    ),
    (
        "chain",
        "SELECT v.isbn FROM version v LEFT JOIN version p ON p.id = v.previous
         WHERE iif(v.number = 1,
                   v.previous IS NOT NULL,
                   p.isbn IS NOT v.isbn OR p.number IS NOT v.number - 1)",
    ),
    ("reference", "SELECT isbn FROM version WHERE provenance ->> '$.owner' NOT IN (SELECT id FROM publisher)
         AND provenance ->> '$.owner' IS NOT NULL"),
    ("chain", "SELECT v.isbn FROM version v LEFT JOIN version first ON first.id = v.provenance ->> '$.baseline'
         WHERE v.provenance ->> '$.baseline' IS NOT NULL AND first.isbn IS NOT v.isbn"),
    ("chain", "SELECT isbn FROM version GROUP BY isbn HAVING count(*) <> max(number)"),
    (
        "batch",
        "SELECT id FROM (
             SELECT id, (report ->> '$.summary.registered') + (report ->> '$.summary.updated')
                        + (report ->> '$.summary.retired') AS versions
             FROM batch WHERE verdict <> 'rejected'
             UNION ALL SELECT batch, -1 FROM version WHERE batch IS NOT NULL)
         GROUP BY id HAVING total(versions) <> 0",
    ),
    ("index", "SELECT isbn FROM registration WHERE version NOT IN (SELECT id FROM search_docsize)"),
    ("index", "SELECT id FROM search_docsize WHERE id NOT IN (SELECT version FROM registration)"),
    (
        "index",
        "SELECT isbn FROM registration r WHERE fingerprint IS NOT NULL AND NOT EXISTS (
             SELECT 1 FROM fingerprint f
             WHERE settled IN (0, 1) AND value = r.fingerprint AND f.isbn = r.isbn)",
    ),
    (
        "submission",
        "SELECT id FROM submission s
         WHERE (SELECT total(length(bytes)) FROM submission_piece WHERE submission = s.id)
             NOT IN (iif(status = 'pending', bytes, 0), iif(status = 'approved', 0, bytes))
         OR iif(EXISTS (SELECT 1 FROM submission_report WHERE submission = s.id AND batch IS NOT NULL),
                status <> 'approved',
                -- A restore keeps an approval and takes its batch back.
                status = 'approved'
                    AND NOT EXISTS (SELECT 1 FROM audit WHERE action = 'restore' AND recorded_at >= decided_at))",
    ),
    (
        "submission",
        "SELECT submission FROM claim
         WHERE submission NOT IN (SELECT id FROM submission WHERE status = 'pending')",
    ),
    (
        "submission",
        "SELECT DISTINCT s.id FROM submission s JOIN submission_report r ON r.submission = s.id
         WHERE status = 'pending' AND report ->> '$.isbn' IS NOT NULL AND NOT EXISTS (
             SELECT 1 FROM claim c
             WHERE c.isbn = CAST(report ->> '$.isbn' AS INTEGER) AND c.submission = s.id)",
    ),
    (
        "unmarked",
        "SELECT isbn FROM reversal r
         WHERE restores IS NULL AND NOT EXISTS (SELECT 1 FROM number_event e WHERE e.isbn = r.isbn)",
    ),
    (
        "reference",
        "SELECT d.isbn FROM doubt d LEFT JOIN version v ON v.id = old_version
         WHERE v.isbn IS NOT d.isbn OR d.batch NOT IN (SELECT id FROM batch)",
    ),
    ("unmarked", "SELECT isbn FROM number_event WHERE event = 'freed' AND reason IS NULL"),
    (
        "reused",
        "SELECT v.isbn FROM version v JOIN version p ON p.id = v.previous
         WHERE p.status = 'retired' AND v.status = 'registered' AND v.batch IS NOT NULL",
    ),
    (
        "overlap",
        "SELECT prefix FROM (SELECT *, lag(highest) OVER (ORDER BY lowest) AS before FROM current_prefix)
         WHERE before >= lowest",
    ),
    (
        "owner",
        "SELECT isbn FROM reservation s WHERE NOT EXISTS (
             SELECT 1
             FROM (SELECT * FROM current_prefix WHERE lowest <= s.isbn ORDER BY lowest DESC LIMIT 1) p
             WHERE s.isbn <= p.highest AND coalesce(p.publisher, s.publisher) = s.publisher)",
    ),
];

impl Snapshot<'_> {
    /// Everything that is wrong, by SQLite's checks and by our own.
    pub fn verify(&self) -> Result<Vec<Damage>> {
        let mut found = Vec::new();
        let mut note = |check, details: rusqlite::Result<Vec<String>>| match details {
            Err(error)
                if matches!(
                    error.sqlite_error_code(),
                    Some(ErrorCode::DatabaseBusy | ErrorCode::DiskFull)
                ) =>
            {
                Err(error)
            }
            // A check that cannot run has met damage too.
            details => {
                let details = details.unwrap_or_else(|error| vec![error.to_string()]);
                found.extend(
                    details.into_iter().take(MOST_EXAMPLES).map(|detail| Damage { check, detail }),
                );
                Ok(())
            }
        };
        // SQLite does not load the CHECKs of a file that it cannot write, so its own check passes them.
        if self.sql.is_readonly("main")? {
            note("file", self.failed_checks())?;
        }
        for &(check, sql) in INVARIANTS {
            note(check, self.breaches(sql))?;
        }
        note("guard", self.missing_schema())?;
        note("record", self.unsound_records())?;
        Ok(found)
    }

    fn breaches(&self, sql: &str) -> rusqlite::Result<Vec<String>> {
        let text = |row: &rusqlite::Row| {
            row.get::<_, i64>(0).map(|number| number.to_string()).or_else(|_| row.get(0))
        };
        self.sql.prepare(sql)?.query_map([], text)?.take(MOST_EXAMPLES).collect()
    }

    /// A new registry of this one's format, in memory.
    fn empty_registry(&self) -> rusqlite::Result<rusqlite::Connection> {
        let connection = rusqlite::Connection::open_in_memory()?;
        connection.execute_batch(&super::format::MIGRATIONS[..self.format].concat())?;
        Ok(connection)
    }

    /// The rows that break a CHECK constraint, in the words of SQLite's integrity check.
    fn failed_checks(&self) -> rusqlite::Result<Vec<String>> {
        let tables: Vec<(String, String)> = self
            .empty_registry()?
            .prepare("SELECT name, sql FROM sqlite_schema WHERE type = 'table'")?
            .query_map([], |row| row.try_into())?
            .collect::<Result<_, _>>()?;
        let mut failed = Vec::new();
        for (table, definition) in &tables {
            for condition in check_conditions(definition) {
                failed.extend(self.breaches(&format!(
                    "SELECT 'CHECK constraint failed in {table}' FROM main.{table} WHERE NOT {condition}"
                ))?);
            }
        }
        Ok(failed)
    }

    /// The triggers and indexes of a new registry that this one lacks.
    fn missing_schema(&self) -> rusqlite::Result<Vec<String>> {
        let names = |connection: &rusqlite::Connection| -> rusqlite::Result<Vec<String>> {
            connection
                .prepare("SELECT name FROM sqlite_schema")?
                .query_map([], |row| row.get(0))?
                .collect()
        };
        let present = names(&self.sql)?;
        Ok(names(&self.empty_registry()?)?
            .into_iter()
            .filter(|name| !present.contains(name))
            .collect())
    }

    /// The numbers with a version that cannot be read, or that disagrees with what was derived from
    /// it.
    fn unsound_records(&self) -> rusqlite::Result<Vec<String>> {
        const SQL: &str = "
            SELECT v.isbn, v.product, v.status = 'registered', v.title, v.contributors, v.series,
                v.publisher, r.isbn, r.fingerprint, v.other_names, v.keywords
            FROM version v
            LEFT JOIN registration r ON r.isbn = v.isbn AND r.version = v.id";
        let unsound = |row: &rusqlite::Row| {
            let (number, json, is_registered): (i64, Option<String>, bool) =
                (row.get(0)?, row.get(1)?, row.get(2)?);
            let columns: [String; 4] = [row.get(3)?, row.get(4)?, row.get(5)?, row.get(6)?];
            let (is_current, fingerprint) =
                (row.get::<_, Option<i64>>(7)?.is_some(), row.get::<_, Option<i64>>(8)?);
            let (other_names, keywords): (String, String) = (row.get(9)?, row.get(10)?);
            let agrees = |stored: Stored| {
                if self.format == 1 {
                    return stored.product.json().is_ok_and(|json| is_drawn_from(&columns, &json));
                }
                stored.columns == columns
                    && stored.other_names == other_names
                    && stored.keywords == keywords
                    && (!is_current || fingerprint == stored.fingerprint.filter(|_| is_registered))
            };
            let derive = |json: String| Stored::of(&serde_json::from_str(&json).ok()?).ok();
            let is_sound = Isbn::from_number(number as u64).is_some()
                && json.map_or(!is_registered, |json| derive(json).is_some_and(agrees));
            Ok((!is_sound).then(|| number.to_string()))
        };
        self.sql
            .prepare(SQL)?
            .query_map([], unsound)?
            .filter_map(rusqlite::Result::transpose)
            .take(MOST_EXAMPLES)
            .collect()
    }
}

/// The condition of each CHECK in one of our own table definitions, with its parentheses.
fn check_conditions(definition: &str) -> impl Iterator<Item = &str> {
    definition.split("CHECK ").skip(1).filter(|rest| rest.starts_with('(')).filter_map(|rest| {
        let mut depth = 0;
        let end = rest.find(|letter| {
            depth += i32::from(letter == '(') - i32::from(letter == ')');
            depth == 0
        })?;
        rest.get(..=end)
    })
}

/// Format 1 derived less from a product than is derived now, but nothing that the product lacks.
fn is_drawn_from([title, _, series, publisher]: &[String; 4], json: &str) -> bool {
    let source = fold(json);
    [title, series, publisher]
        .iter()
        .all(|column| fold(column).split(' ').all(|word| source.contains(word)))
}

#[cfg(test)]
mod tests {
    use crate::testing::{Desk, Record, message};

    fn desk() -> Desk {
        let mut desk = Desk::new();
        desk.import(message(&[Record::valid(), Record::numbered(2)]));
        desk.import(message(&[Record::valid().with(">Torogoz<", ">Ceiba<")]));
        desk
    }

    #[test]
    fn the_schema_refuses_to_lose_or_rewrite() {
        let mut desk = desk();
        let publisher = desk.publisher_with("Editorial Maquilishuat", "978-99961-55");
        desk.publisher_with("Libros del Istmo", "978-99961-56");
        crate::service::numbers::assign(&mut desk.registry, desk.actor, publisher, 2, None)
            .unwrap();
        desk.import(message(&[Record::numbered(7).with(">SV<", ">UK<")]));
        for table in [
            "audit",
            "batch",
            "batch_record",
            "prefix",
            "prefix_event",
            "publisher",
            "registration",
            "reservation",
            "version",
        ] {
            for sql in [
                format!("DELETE FROM {table}"),
                format!("REPLACE INTO {table} SELECT * FROM {table}"),
            ] {
                let error = desk.registry.connection().execute(&sql, []).unwrap_err();
                assert!(error.to_string().contains("never"), "{sql}: {error}");
            }
        }
        for sql in [
            "UPDATE version SET product = '{}'",
            "REPLACE INTO registration SELECT isbn, 1, NULL, 0, NULL FROM registration WHERE version = 3",
            "UPDATE OR REPLACE registration SET rowid = 9789996155024 WHERE version = 3",
            "REPLACE INTO publisher (name, name_key) VALUES ('Otra', 'editorial maquilishuat')",
            "UPDATE OR REPLACE publisher SET name_key = 'editorial maquilishuat'",
            "UPDATE OR REPLACE prefix SET rowid = 9789996155000",
            "UPDATE OR REPLACE reservation SET rowid = 1",
            "UPDATE batch SET file = ''",
            "UPDATE registration SET isbn = isbn + 1000",
            "UPDATE registration SET version = 1 WHERE version = 3",
        ] {
            assert!(desk.registry.connection().execute(sql, []).is_err(), "{sql}");
        }
        assert_eq!(desk.damage(), []);
    }

    #[test]
    fn the_writer_refuses_a_value_that_no_check_allows() {
        let desk = desk();
        let transaction = desk.registry.transaction(chrono::Utc::now).unwrap();
        let sql =
            "INSERT INTO application (request, received_at, status) VALUES ('{}', '', 'lost')";
        let error = transaction.sql.execute(sql, []).unwrap_err();
        assert!(error.to_string().contains("CHECK constraint"), "{error}");
    }

    #[test]
    fn every_check_of_the_schema_is_found() {
        let schema = crate::registry::format::SCHEMA;
        assert_eq!(super::check_conditions(schema).count(), schema.matches("CHECK").count());
        let table = "CREATE TABLE t (a CHECK (a IN (1, 2)), b, CHECK ((a) < b))";
        let conditions: Vec<_> = super::check_conditions(table).collect();
        assert_eq!(conditions, ["(a IN (1, 2))", "((a) < b)"]);
    }

    #[test]
    fn verify_finds_each_kind_of_damage() {
        for (check, sql) in [
            ("guard", "DROP TRIGGER number_is_not_deleted"),
            (
                "lost",
                "DROP TRIGGER number_is_not_deleted; DELETE FROM registration WHERE version = 2",
            ),
            ("current", "DROP TRIGGER version_is_not_deleted; DELETE FROM version WHERE id = 3"),
            ("chain", "DROP TRIGGER version_is_not_deleted; DELETE FROM version WHERE id = 1"),
            ("batch", "DROP TRIGGER version_is_not_deleted; DELETE FROM version WHERE id = 2"),
            (
                "record",
                "DROP TRIGGER version_is_not_rewritten;
                 UPDATE version SET product = replace(product, 'dormido', 'despierto')",
            ),
            ("index", "INSERT INTO search (search) VALUES ('delete-all')"),
            ("index", "DELETE FROM fingerprint"),
            (
                "overlap",
                "INSERT INTO prefix (lowest, highest, prefix, publisher)
                 VALUES (1, 9, 'a', NULL), (5, 6, 'b', NULL)",
            ),
            (
                "owner",
                "INSERT INTO publisher (name, name_key) VALUES ('a', 'a'); INSERT INTO reservation VALUES (7, 1, '')",
            ),
            (
                "reference",
                "PRAGMA foreign_keys = off;
                 INSERT INTO prefix (lowest, highest, prefix, publisher) VALUES (1, 9, 'a', 77)",
            ),
        ] {
            let desk = desk();
            desk.registry.connection().execute_batch(sql).unwrap();
            let found = desk.damage();
            assert!(found.iter().any(|damage| damage.check == check), "{sql}: {found:?}");
        }
    }
}
