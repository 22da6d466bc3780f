//! Kills, failed writes and several programs at once.

use std::io::{BufRead, BufReader};
use std::time::Instant;

use proptest::prelude::RngExt;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::support::{ISBN, Office, SlowImport, feed, finish};

#[test]
fn killed_at_any_moment_a_feed_is_wholly_in_or_wholly_out() {
    const RECORDS: u64 = 150;
    let office = Office::new();
    office.write("feed.xml", feed(0, RECORDS));
    let started = Instant::now();
    office.run("import feed.xml", 0);
    // Only spreads the kills over the whole of an import. Nothing is asserted about time.
    let mut span = started.elapsed();

    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[7; 32]);
    let (mut killed, mut landed) = (0, 1);
    while killed < 50 {
        office.write("feed.xml", feed(landed * RECORDS, RECORDS));
        let mut import = office.start("import feed.xml");
        std::thread::sleep(span.mul_f64(random.random_range(0.0..1.2)));
        import.kill().unwrap();
        let run = finish(import);
        match run.status {
            0 => span = span.mul_f64(0.95),
            _ => killed += 1,
        }
        let added = office.registered() - landed * RECORDS;
        assert!(
            added == RECORDS || (added == 0 && !run.stdout.contains("registered")),
            "{added} records after {:?}",
            run.stdout
        );
        landed += added / RECORDS;
    }
    office.run("verify", 0);
}

#[test]
fn a_write_that_fails_midway_leaves_nothing_and_claims_nothing() {
    let office = Office::new();
    office.run("import valid.xml", 0);
    office.write("feed.xml", feed(0, 400));
    let failing = "CREATE TRIGGER failing BEFORE INSERT ON registration
        WHEN NEW.version > 200 BEGIN SELECT RAISE(FAIL, 'no space'); END";
    office.sql().execute_batch(failing).unwrap();
    let run = office.pipe("import feed.xml example.xml", b"");
    assert!(
        run.status == 2 && run.stderr.contains("no space") && run.stdout.is_empty(),
        "{}",
        run.stderr
    );
    assert_eq!(office.registered(), 1);
    office.run("verify", 0);
}

#[test]
fn imports_that_start_together_on_a_new_registry_all_succeed() {
    let office = Office::new();
    (0..8).for_each(|n| office.write(&format!("{n}.xml"), feed(n * 100, 100)));
    let imports: Vec<_> = (0..8).map(|n| office.start(&format!("import {n}.xml"))).collect();
    imports.into_iter().map(finish).for_each(|run| assert_eq!(run.status, 0, "{}", run.stderr));
    assert_eq!(office.registered(), 800);
    office.run("verify", 0);
}

#[test]
fn importing_the_registrys_own_folder_keeps_its_locks() {
    let office = Office::new();
    office.run("import valid.xml", 0);
    let import = SlowImport::start(&office, "import . registry.sqlite -");
    // A reader that found no lock would take itself for the last one, and remove the log as it
    // left.
    office.run("stats", 0);
    assert!(office.path("registry.sqlite-wal").exists());
    assert_eq!((import.finish().status, office.registered()), (1, 1504));
}

#[test]
fn during_an_import_readers_work_and_a_writer_says_that_it_waits() {
    let office = Office::new();
    office.run("import valid.xml", 0);
    let slow = SlowImport::start(&office, "import -");

    office.run(&format!("show {ISBN}"), 0);
    office.run("check example.xml --registry registry.sqlite", 1);
    office.run("backup copy.sqlite", 0);
    assert_eq!(office.run("export --registry copy.sqlite", 0).lines().count(), 1);
    let mut second = office.start("import example.xml");
    let mut notice = String::new();
    BufReader::new(second.stderr.as_mut().unwrap()).read_line(&mut notice).unwrap();
    assert!(notice.contains("waiting"), "{notice}");

    assert_eq!((slow.finish().status, finish(second).status, office.registered()), (0, 1, 1504));
}
