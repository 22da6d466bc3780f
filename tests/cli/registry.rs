//! The registry as a file, and the commands that read and keep it.

use crate::support::{ISBN, Office, VALID, column, feed};

#[test]
fn a_file_that_is_not_our_registry_is_left_untouched() {
    let office = Office::new();
    rusqlite::Connection::open(office.path("other.db"))
        .unwrap()
        .execute_batch("CREATE TABLE notes (text)")
        .unwrap();
    office.run("import valid.xml", 0);
    office.sql().pragma_update(None, "user_version", 99).unwrap();
    office.write("x", "x");
    for (file, words) in [
        ("other.db", "not an onixreg registry"),
        ("example.xml", "not an onixreg registry"),
        ("x", "not an"),
        ("registry.sqlite", "format 99"),
    ] {
        let before = (office.read(file), office.files());
        office.refuses(&format!("import valid.xml --registry {file}"), 2, words);
        office.refuses(&format!("show {ISBN} --registry {file}"), 2, words);
        assert!(before == (office.read(file), office.files()), "{file}");
    }
    office.refuses("import valid.xml --registry absent/registry.sqlite", 2, "cannot write");
}

#[test]
fn a_read_only_registry_can_be_checked_against_and_not_written() {
    let office = Office::new();
    office.run("import valid.xml", 0);
    office.write("reuse.xml", VALID.replace(">BC<", ">BB<"));
    office.protect("registry.sqlite", true);
    let before = (office.read("registry.sqlite"), office.files());
    assert!(office.run("check reuse.xml --registry registry.sqlite", 1).contains("isbn-reused"));
    office.refuses("import example.xml", 2, "read-only");
    assert!(before == (office.read("registry.sqlite"), office.files()));
}

#[test]
fn a_check_of_several_feeds_foretells_their_import() {
    let office = Office::new();
    office.run("import example.xml", 1);
    office.write("1-cut.xml", feed(0, 2).replace("</ONIXMessage>", ""));
    office.write("2-new.xml", feed(0, 1).replace(">BC<", ">BB<"));
    office.write("3-reuse.xml", feed(0, 2));
    for command in ["check", "import"] {
        let report = office.json(
            &format!("{command} 1-cut.xml 2-new.xml 3-reuse.xml --registry registry.sqlite"),
            1,
        );
        assert_eq!(column(&report["feeds"], "verdict"), ["rejected", "accepted", "partial"]);
    }
}

#[test]
fn resending_a_clean_feed_grows_the_file_by_under_one_percent() {
    let office = Office::new();
    office.write("feed.xml", feed(0, 2000));
    office.run("import feed.xml", 0);
    let before = office.read("registry.sqlite").len();
    office.write("feed.xml", feed(0, 2000).replace("20250310", "20250311"));
    assert_eq!(office.json("import feed.xml", 0)["feeds"][0]["summary"]["unchanged"], 2000);
    assert!(office.read("registry.sqlite").len() * 100 < before * 101);
}

#[test]
fn the_history_says_what_changed_when_and_why() {
    let office = Office::new();
    office.write("fix.xml", VALID.replace(">BC<", ">BB<"));
    for line in [
        "import valid.xml",
        "import fix.xml --amend 'the_binding_was_mistyped'",
        "retire 9996155013 --reason misprinted",
    ] {
        office.run(line, 0);
    }
    office.refuses(&format!("retire {ISBN} --reason again"), 1, "already retired");
    office.run(&format!("reinstate {ISBN} --reason 'it_was_right'"), 0);
    let history = &office.json("show ISBN 978 99961 55 01 7 --history", 0)["history"];
    assert_eq!(column(history, "status"), ["registered", "registered", "retired", "registered"]);
    assert_eq!(
        (&history[1]["batch"], &history[1]["reason"]),
        (&2.into(), &"the binding was mistyped".into())
    );
    assert!(
        office.run(&format!("show {ISBN} --history"), 0).contains("Paperback (BC) → Hardback (BB)")
    );

    let batches = office.json("batches", 0);
    assert_eq!(column(&batches, "file"), ["valid.xml", "fix.xml"]);
    assert!(
        batches[0]["sha256"].as_str().unwrap().len() == 64
            && batches[0]["sha256"] != batches[1]["sha256"]
    );
}

#[test]
fn a_number_retired_by_mistake_before_any_use_is_free_again() {
    let office = Office::new();
    office.run("publisher add Maquilishuat", 0);
    office.run(&format!("retire {ISBN} --reason misprinted"), 0);
    office.run("import valid.xml", 1);
    office.run(&format!("reinstate {ISBN} --reason mistake"), 0);
    office.refuses(&format!("show {ISBN}"), 1, "not registered");
    assert_eq!(office.json("import valid.xml", 0)["feeds"][0]["summary"]["registered"], 1);
}

#[test]
fn export_search_and_stats() {
    let office = Office::new();
    office.run("import example.xml", 1);
    assert_eq!(
        [
            office.run("export --since 2020-01-01", 0),
            office.run("export --since 2999-01-01T09:00", 0)
        ]
        .map(|text| text.lines().count()),
        [4, 0]
    );
    office.refuses("export --since yesterday", 2, "is not a date");
    office.run("export -o all.csv", 0);
    assert!(
        office.text("all.csv").starts_with("\u{FEFF}isbn,status")
            && office.text("all.csv").contains("\r\n978-99961-55-01-7,registered,1,Crónica")
    );
    assert_eq!(office.json("search arevalo --limit 1", 0).as_array().unwrap().len(), 1);
    assert_eq!(office.json("search nobody", 1), serde_json::json!([]));
    let stats = office.json("stats", 0);
    assert_eq!(column(&stats["forms"], "count"), [3, 1]);
    assert_eq!(
        column(&stats["rejections"], "value"),
        ["date-invalid", "isbn-check-digit", "language-code"]
    );
    assert!(office.run("stats", 0).contains('█'));
}

#[test]
fn verify_finds_a_broken_check_constraint_whether_or_not_it_can_write() {
    let office = Office::new();
    office.run("import valid.xml", 0);
    let sql = "PRAGMA ignore_check_constraints = on;
        INSERT INTO application (request, received_at, status) VALUES ('{}', '', 'lost')";
    office.sql().execute_batch(sql).unwrap();
    for is_protected in [true, false] {
        office.protect("registry.sqlite", is_protected);
        assert_eq!(
            office.run("verify", 1).matches("CHECK constraint failed in application").count(),
            1
        );
    }
}

#[test]
fn verify_finds_a_damaged_page_and_a_backup_has_none() {
    let office = Office::new();
    office.write("feed.xml", feed(0, 300));
    office.run("import feed.xml", 0);
    office.run("backup copy.sqlite", 0);
    office.refuses("backup copy.sqlite", 2, "already exists");
    let sound = office.read("registry.sqlite");
    for at in [sound.len() / 2, sound.len() - 4096, 4096 * 4] {
        let mut bytes = sound.clone();
        bytes[at..at + 4096].fill(0x55);
        office.write("registry.sqlite", bytes);
        assert_eq!(office.json("verify", 1)["sound"], false);
    }
    office.run("verify --registry copy.sqlite", 0);
    assert_eq!(
        office.json("import feed.xml --registry copy.sqlite", 0)["feeds"][0]["summary"]["unchanged"],
        300
    );
}
