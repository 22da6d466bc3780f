//! A registry of format 1, as the release wrote it.

use serde_json::Value;

use crate::support::{ISBN, Office, column, finish};

const EXPORTED: &str = include_str!("../../fixtures/format-1/export.jsonl");

fn old_registry() -> Office {
    let office = Office::new();
    office.sql().execute_batch(include_str!("../../fixtures/format-1/registry.sql")).unwrap();
    office
}

fn format(office: &Office) -> u32 {
    office.sql().pragma_query_value(None, "user_version", |row| row.get(0)).unwrap()
}

/// The number, status, version and whole record of each line of an export.
fn records(export: &str) -> Vec<[Value; 4]> {
    let gist = |line: Value| ["isbn", "status", "version", "record"].map(|key| line[key].clone());
    export.lines().map(|line| gist(serde_json::from_str(line).unwrap())).collect()
}

fn assert_whole(office: &Office) {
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
        let office = old_registry();
        office.sql().pragma_update(None, "journal_mode", journal).unwrap();
        let before = (office.read("registry.sqlite"), office.files());
        for is_protected in [false, true] {
            office.protect("registry.sqlite", is_protected);
            assert_whole(&office);
            assert!(before == (office.read("registry.sqlite"), office.files()));
        }
    }
}

#[test]
fn the_first_command_that_writes_migrates_and_loses_nothing() {
    let office = old_registry();
    office.run("publisher edit 2 --address Ataco", 0);
    assert_eq!(format(&office), 2);
    assert_whole(&office);
    let audit = office.sql().query_row(
        "SELECT concat_ws(' ', actor, action, subject) FROM audit",
        [],
        |row| row.get(0),
    );
    assert_eq!(audit, Ok("operator publisher edit 2".to_owned()));
}

#[test]
fn a_migration_that_fails_leaves_format_1() {
    let office = old_registry();
    // It takes the name of the last thing that the migration makes.
    office
        .sql()
        .execute_batch(
            "CREATE TRIGGER publisher_keeps_its_id AFTER INSERT ON batch BEGIN SELECT 1; END",
        )
        .unwrap();
    office.refuses("import valid.xml", 2, "publisher_keeps_its_id");
    assert!(format(&office) == 1 && !office.sql().table_exists(None, "audit").unwrap());
    assert_whole(&office);
}

#[test]
fn a_migration_that_is_killed_is_wholly_in_or_wholly_out() {
    let office = old_registry();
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
        assert_eq!(office.sql().table_exists(None, "audit").unwrap(), format(&office) == 2);
        if has_ended {
            return assert_whole(&office);
        }
    }
}

#[test]
fn an_old_registry_is_judged_by_todays_rules_before_and_after_migration() {
    let office = old_registry();
    let school = include_str!("../../fixtures/format-1/school.xml");
    let later = |old: &str, new: &str| school.replace("20250310", "20250601").replace(old, new);
    // Each feed, the position of the record that it is about, and that record's errors.
    for (feed, position, expected) in [
        // The distributor had changed "puentes" to "fuentes".
        (later("puentes", "frentes"), 4, "isbn-reused"),
        (later("Matemáticas 3", "Lenguaje 3"), 0, "isbn-reused"),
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
            let office = old_registry();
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
