//! Registries of older formats, as their releases wrote them.

use serde_json::Value;

use crate::server::{PASSWORD, Server};
use crate::support::{ISBN, Office, column, finish};

const CURRENT: u32 = 3;
const BACKUP: &str = "registry.sqlite.format-2.bak";
const EXPORTED: &str = include_str!("../../fixtures/format-1/export.jsonl");

fn format_1_registry() -> Office {
    let office = Office::new();
    office.sql().execute_batch(include_str!("../../fixtures/format-1/registry.sql")).unwrap();
    office
}

fn format_2_registry() -> Office {
    let office = Office::new();
    office.sql().execute_batch(include_str!("../../fixtures/format-2/registry.sql")).unwrap();
    office
}

fn backups(office: &Office) -> Vec<String> {
    office.files().into_iter().filter(|name| name.ends_with(".bak")).collect()
}

fn format(office: &Office) -> u32 {
    office.sql().pragma_query_value(None, "user_version", |row| row.get(0)).unwrap()
}

/// The number, status, version and whole record of each line of an export.
fn records(export: &str) -> Vec<[Value; 4]> {
    let gist = |line: Value| ["isbn", "status", "version", "record"].map(|key| line[key].clone());
    export.lines().map(|line| gist(serde_json::from_str(line).unwrap())).collect()
}

fn assert_format_1_whole(office: &Office) {
    assert_eq!(records(&office.run("export", 0)), records(EXPORTED));
    office.run("verify", 0);
    assert_eq!(office.json(&format!("show {ISBN}"), 0)["title"], "Crónica del volcán dormido");
    assert_eq!(
        column(&office.json("show 9789996155253 --history", 0)["history"], "reason")[1],
        "the binding was mistyped"
    );
    assert_eq!(column(&office.json("search cartas istmo", 0), "isbn"), ["9789996155253"]);
    assert_eq!(column(&office.json("directory", 0), "name").len(), 3);
    assert_eq!(
        column(&office.json("prefix show 978-99961-56", 0)["history"], "event"),
        ["added", "transferred"]
    );
    assert_eq!(office.json("prefix show 978-99961-60", 0)["reserved"], 2);
    assert_eq!(office.json("stats", 0)["batches"], 8);
    office.run("check valid.xml --registry registry.sqlite", 0);

    // Each finding keeps its file, record, ISBN, title, verdict, severity, rule and line.
    let start = |row: &str| row.split(',').take(8).collect::<Vec<_>>().join(",");
    let reports = [1, 3, 4, 5, 7]
        .map(|batch| office.pipe(&format!("report {batch} --format csv"), b"").stdout);
    let findings: Vec<_> =
        reports.iter().flat_map(|report| report.lines().skip(1)).map(start).collect();
    let released = include_str!("../../fixtures/format-1/findings.csv");
    assert_eq!(findings, released.lines().map(start).collect::<Vec<_>>());
    assert!(
        reports[0].contains("code for French")
            && reports[1].contains("registered as 978-99961-55-20-8")
    );
}

#[test]
fn a_command_that_reads_never_migrates() {
    for journal in ["delete", "wal"] {
        let office = format_1_registry();
        office.sql().pragma_update(None, "journal_mode", journal).unwrap();
        let before = (office.read("registry.sqlite"), office.files());
        for is_protected in [false, true] {
            office.protect("registry.sqlite", is_protected);
            assert_format_1_whole(&office);
            assert!(before == (office.read("registry.sqlite"), office.files()));
        }
    }
}

#[test]
fn the_first_command_that_writes_migrates_and_loses_nothing() {
    let office = format_1_registry();
    office.run("publisher edit 2 --address Ataco", 0);
    assert_eq!(format(&office), CURRENT);
    assert_eq!(backups(&office), ["registry.sqlite.format-1.bak"]);
    assert_format_1_whole(&office);
    let audit = office.sql().query_row(
        "SELECT concat_ws(' ', actor, action, subject) FROM audit",
        [],
        |row| row.get(0),
    );
    assert_eq!(audit, Ok("operator publisher edit 2".to_owned()));
}

#[test]
fn a_migration_that_fails_leaves_format_1() {
    let office = format_1_registry();
    // It takes the name of the last thing that the migration makes.
    office
        .sql()
        .execute_batch(
            "CREATE TRIGGER publisher_keeps_its_id AFTER INSERT ON batch BEGIN SELECT 1; END",
        )
        .unwrap();
    office.refuses("import valid.xml", 2, "publisher_keeps_its_id");
    assert!(format(&office) == 1 && !office.sql().table_exists(None, "audit").unwrap());
    assert_format_1_whole(&office);
}

#[test]
fn a_migration_that_is_killed_is_wholly_in_or_wholly_out() {
    let office = format_1_registry();
    let old = office.read("registry.sqlite");
    // Each kill comes a little later, until the command gets to its end.
    for delay in (0..).map(|step| std::time::Duration::from_micros(400 * step)) {
        let office = Office::new();
        office.write("registry.sqlite", &old);
        let mut command = office.start("publisher edit 2 --address Ataco");
        std::thread::sleep(delay);
        command.kill().unwrap();
        let has_ended = finish(command).status == 0;
        office.run("verify", 0);
        assert_eq!(office.sql().table_exists(None, "audit").unwrap(), format(&office) == CURRENT);
        if has_ended {
            return assert_format_1_whole(&office);
        }
    }
}

#[test]
fn an_old_registry_is_judged_by_todays_rules_before_and_after_migration() {
    let office = format_1_registry();
    let school = include_str!("../../fixtures/format-1/school.xml");
    let later = |old: &str, new: &str| school.replace("20250310", "20250601").replace(old, new);
    // Each feed, the position of the record that it is about, and that record's errors.
    for (feed, position, expected) in [
        // The distributor had changed "puentes" to "fuentes".
        (later("puentes", "frentes"), 4, "isbn-reused"),
        (later("Matemáticas 3", "Lenguaje 3"), 0, "identity-undecided"),
        // The agency had amended the form.
        (later("Cartas del istmo", "Las cartas del istmo").replace(">BC<", ">BB<"), 5, ""),
        (
            later("Type>03<", "Type>05<").replace(
                "<SenderName>Editorial Maquilishuat",
                "<SenderName>Distribuidora del Istmo",
            ),
            4,
            "sender-mismatch",
        ),
    ] {
        for command in ["check", "import"] {
            let office = format_1_registry();
            office.write("feed.xml", &feed);
            let report = office.json(&format!("{command} feed.xml --registry registry.sqlite"), 1);
            let findings = report["feeds"][0]["records"][position]["findings"].as_array().unwrap();
            let errors = findings.iter().filter(|finding| finding["severity"] == "error");
            assert_eq!(
                errors.map(|finding| finding["rule"].as_str().unwrap()).collect::<String>(),
                expected,
                "{command} {position}"
            );
        }
    }

    office.write("school.xml", school);
    let summary = &office.json("import school.xml", 0)["feeds"][0]["summary"];
    // The other three have changed since, so that this message is stale for them.
    assert_eq!([&summary["unchanged"], &summary["updated"]], [5, 0]);
    assert_eq!(
        column(&office.json("search ciencias alumno", 0), "title"),
        ["Ciencias 3. Libro del alumno"]
    );
    office.write("duplicate.xml", school.replace("9789996155215", "9789996155307"));
    assert!(
        office.run("import duplicate.xml", 0).contains("already registered as 978-99961-55-21-5")
    );
}

/// A later release may add keys and reword messages, but must give all else that the release gave.
#[track_caller]
fn assert_keeps(today: &Value, released: &Value, place: &str) {
    const WORDS: [&str; 2] = ["message", "mend"];
    match (today, released) {
        (Value::Object(_), Value::Object(released)) => {
            for (key, value) in released.iter().filter(|(key, _)| !WORDS.contains(&key.as_str())) {
                assert_keeps(&today[key], value, &format!("{place}.{key}"));
            }
        }
        (Value::Array(today), Value::Array(released)) if today.len() == released.len() => {
            for (today, released) in today.iter().zip(released) {
                assert_keeps(today, released, place);
            }
        }
        _ => assert_eq!(today, released, "{place}"),
    }
}

fn assert_format_2_whole(office: &Office, registry: &str) {
    let lines = |text: &str| -> Vec<Value> {
        text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    };
    office.run(&format!("verify --registry {registry}"), 0);
    let export = office.run(&format!("export --registry {registry}"), 0);
    let released = include_str!("../../fixtures/format-2/export.jsonl");
    assert_keeps(&lines(&export).into(), &lines(released).into(), "export");
    for line in lines(include_str!("../../fixtures/format-2/answers.jsonl")) {
        let command = line["command"].as_str().unwrap();
        let run = office.pipe(&format!("{command} --registry {registry} --format json"), b"");
        let mut answer = serde_json::from_str(&run.stdout).expect(&run.stderr);
        count_as_format_2_did(&mut answer, &line["answer"]);
        assert_keeps(&answer, &line["answer"], command);
    }
}

/// Format 2 took a number for free though a pending submission or a rejected record stated it.
fn count_as_format_2_did(today: &mut Value, released: &Value) {
    if let (Some(today), Some(released)) = (today.as_array_mut(), released.as_array()) {
        today.iter_mut().zip(released).for_each(|(new, old)| count_as_format_2_did(new, old));
    } else if let Some(claimed) = today["claimed"].as_u64() {
        let count = |block: &Value, key: &str| block[key].as_u64().unwrap();
        let rejected = count(today, "withheld") - count(released, "withheld");
        today["free"] = (count(today, "free") + claimed + rejected).into();
        today["withheld"] = released["withheld"].clone();
    } else if released["status"] == "free" && released.get("hyphenated").is_some() {
        assert!(["free", "claimed", "used"].contains(&today["state"].as_str().unwrap()));
        *today = released.clone();
    }
}

#[test]
fn the_migration_finds_the_numbers_that_format_2_took_for_free() {
    let office = format_2_registry();
    office.refuses(ONLY_MIGRATES, 1, BACKUP);
    let count = |sql| office.sql().query_row(sql, [], |row| row.get::<_, u32>(0)).unwrap();
    assert!(count("SELECT count(*) FROM claim") > 0);
    assert!(count("SELECT count(*) FROM number_event WHERE reason IS NULL") > 0);
    assert!(count("SELECT count(*) FROM number_event WHERE reason IS NOT NULL") > 0);
    assert!(count("SELECT count(*) FROM undoing") > 0);
}

/// A command that opens the registry for writing and is then refused, so that it only migrates.
const ONLY_MIGRATES: &str = "undo 999 --reason none";

#[test]
fn format_2_is_read_without_being_written() {
    let office = format_2_registry();
    let before = (office.read("registry.sqlite"), office.files());
    for is_protected in [false, true] {
        office.protect("registry.sqlite", is_protected);
        assert_format_2_whole(&office, "registry.sqlite");
        assert!(before == (office.read("registry.sqlite"), office.files()));
    }
}

#[test]
fn format_2_migrates_whole_and_leaves_a_whole_backup() {
    for journal in ["delete", "wal"] {
        let office = format_2_registry();
        office.sql().pragma_update(None, "journal_mode", journal).unwrap();
        office.refuses(ONLY_MIGRATES, 1, BACKUP);
        assert_eq!(format(&office), CURRENT);
        assert_eq!(
            office.sql().pragma_query_value(None, "journal_mode", |row| row.get(0)),
            Ok("wal".to_owned())
        );
        assert_format_2_whole(&office, "registry.sqlite");
        assert_format_2_whole(&office, BACKUP);
        let backup = rusqlite::Connection::open(office.path(BACKUP)).unwrap();
        assert_eq!(backup.pragma_query_value(None, "user_version", |row| row.get(0)), Ok(2));
    }
}

#[test]
fn the_portals_work_goes_on_after_a_migration() {
    let office = format_2_registry();
    let before = office.registered();
    office.run("submission approve 3", 0);
    assert_eq!(office.registered(), before + 2);
    assert_eq!(office.json("show 9789996155505", 0)["title"], "Dunas y mareas");

    let server = Server::start(&office, "--portal");
    let mut publisher = server.visitor();
    // The release issued this token to the fixture's account "ana".
    publisher.token = "f0caeafa144b350147d293b4743bb0f96cbb9dcbbeb18db002495b218d4c4427".to_owned();
    assert_eq!(publisher.get("/api/submissions/2").json()["reason"], "The title is incomplete");
    let mut clerk = server.visitor();
    assert_eq!(clerk.sign_in("marta", PASSWORD).status, 303);
    assert!(clerk.get("/portal/applications/3").body.contains("Cuadernos del Norte"));
    office.run("undo 3 --reason mistaken", 0);
    assert!(!office.json(&format!("show {ISBN}"), 0)["record"].to_string().contains("Ceiba"));
    office.run("verify", 0);
}

#[test]
fn a_migrations_backup_never_replaces_a_file() {
    let office = format_2_registry();
    office.write(BACKUP, "someone's own");
    office.write("registry.sqlite.format-2.2.bak-wal", "an old log");
    office.refuses(ONLY_MIGRATES, 1, "registry.sqlite.format-2.3.bak");
    assert_eq!(office.text(BACKUP), "someone's own");
    office.run("verify --registry registry.sqlite.format-2.3.bak", 0);
}

#[test]
fn without_a_sound_backup_a_migration_changes_nothing() {
    let damaged = format_2_registry();
    let sql = "PRAGMA ignore_check_constraints = on; UPDATE application SET status = 'lost'";
    damaged.sql().execute_batch(sql).unwrap();
    // A name has at most 255 bytes, which leaves room for the ending of a side file but not of a backup.
    let (long, long_name) = (format_2_registry(), "r".repeat(245));
    std::fs::rename(long.path("registry.sqlite"), long.path(&long_name)).unwrap();
    for (office, name, cause) in
        [(damaged, "registry.sqlite", "CHECK constraint"), (long, &long_name, "cannot write")]
    {
        let before = (office.read(name), office.files());
        let run = office.pipe(&format!("import valid.xml --registry {name}"), b"");
        assert!(
            run.stderr.contains("left as it is") && run.stderr.contains(cause),
            "{}",
            run.stderr
        );
        assert!(run.status == 2 && before == (office.read(name), office.files()));
    }
}

#[test]
fn a_dry_run_and_a_new_registry_make_no_backup() {
    let office = format_2_registry();
    office.run("undo 3 --reason mistaken --dry-run", 0);
    office.run("import valid.xml --registry new.sqlite", 0);
    assert_eq!((format(&office), backups(&office)), (2, vec![]));
}

#[test]
fn programs_that_migrate_together_make_one_backup() {
    for journal in ["delete", "wal"] {
        let office = format_2_registry();
        office.sql().pragma_update(None, "journal_mode", journal).unwrap();
        let started: Vec<_> =
            (0..6).map(|n| office.start(&format!("publisher add Nueva{n}"))).collect();
        let runs: Vec<_> = started.into_iter().map(finish).collect();
        runs.iter().for_each(|run| assert_eq!(run.status, 0, "{}", run.stderr));
        assert_eq!(runs.iter().filter(|run| run.stderr.contains(BACKUP)).count(), 1);
        assert_eq!(column(&office.json("publisher list", 0), "name").len(), 10);
        office.run("verify", 0);
        assert_eq!(office.files(), ["example.xml", "registry.sqlite", BACKUP, "valid.xml"]);
        assert_format_2_whole(&office, BACKUP);
    }
}
