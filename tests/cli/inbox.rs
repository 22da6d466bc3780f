//! `inbox`.

use std::time::{Duration, Instant, SystemTime};

use serde_json::Value;

use crate::server::agency;
use crate::support::{Office, VALID, column, finish};

const ROUND: &str = "inbox in --settle 0";

fn write_aged(office: &Office, name: &str, text: &str, seconds: u64) {
    office.write(name, text);
    let file = std::fs::File::options().write(true).open(office.path(name)).unwrap();
    file.set_modified(SystemTime::now() - Duration::from_secs(seconds)).unwrap();
}

fn batches(office: &Office) -> usize {
    column(&office.json("batches", 0), "batch").len()
}

#[test]
fn settled_files_are_taken_oldest_first_as_their_publishers() {
    let office = agency();
    office.run("publisher edit 2 --language es", 0);
    write_aged(&office, "in/1/own.xml", VALID, 100);
    write_aged(&office, "in/2/foreign.xml", VALID, 200);
    write_aged(&office, "in/1/empty.xml", "", 300);
    let left = ["in/1/a.part", "in/1/a.filepart", "in/loose.xml", "in/9/a.xml", "in/01/a.xml"];
    left.iter().for_each(|name| write_aged(&office, name, VALID, 400));
    office.write("in/1/fresh.xml", VALID);

    let round = office.json("inbox in", 1);
    assert_eq!(column(&round["feeds"], "file"), ["empty.xml", "foreign.xml", "own.xml"]);
    assert_eq!(round["feeds"][1]["records"][0]["findings"][0]["rule"], "prefix-foreign");
    assert_eq!(office.registered(), 1);
    assert!(left.iter().chain(&["in/1/fresh.xml"]).all(|name| office.path(name).exists()));

    let stored = &office.files_in("in/2/done")[0];
    assert_eq!(office.text(&format!("in/2/done/{stored}")), VALID);
    assert!(office.text(&format!("in/2/reports/{stored}.html")).contains("<html lang=\"es\""));
    let report = office.text(&format!("in/2/reports/{stored}.json"));
    assert_eq!(serde_json::from_str::<Value>(&report).unwrap()["feeds"][0]["batch"], 2);

    let again = office.pipe("inbox in", b"");
    assert!(again.status == 0 && again.stderr.contains("loose.xml"), "{}", again.stderr);
    assert_eq!(batches(&office), 3);
}

#[test]
fn a_name_that_repeats_replaces_nothing() {
    let office = agency();
    for _ in 0..3 {
        office.write("in/1/a.xml", VALID);
        office.run(ROUND, 0);
    }
    assert_eq!(["in/1/done", "in/1/reports"].map(|it| office.files_in(it).len()), [3, 6]);
}

#[test]
fn two_at_once_take_each_file_once() {
    let office = agency();
    (0..8).for_each(|number| office.write(&format!("in/1/{number}.xml"), VALID));
    let rounds = [office.start(ROUND), office.start(ROUND)];
    assert_eq!(rounds.map(|round| finish(round).status), [0, 0]);
    assert_eq!((batches(&office), office.files_in("in/1/reports").len()), (8, 16));
}

#[test]
fn a_report_that_could_not_be_written_comes_later_without_a_second_batch() {
    let office = agency();
    write_aged(&office, "in/1/a.xml", VALID, 100);
    office.write("in/1/reports/.unfinished/in-the-way", "");
    office.write("in/2/b.xml", VALID);
    assert_eq!(column(&office.json(ROUND, 2)["feeds"], "file"), ["b.xml"]);
    assert!(column(&office.json(ROUND, 2)["feeds"], "file").is_empty());

    std::fs::remove_dir_all(office.path("in/1/reports/.unfinished")).unwrap();
    assert_eq!(column(&office.json(ROUND, 0)["feeds"], "batch"), [1]);
    assert_eq!((batches(&office), office.files_in("in/1/reports").len()), (2, 2));
}

#[test]
fn a_file_that_was_noted_and_never_moved_leaves_one_trace() {
    let office = agency();
    office.write("in/1/a.xml", VALID);
    let noted = "INSERT INTO delivery VALUES (1, '', 1, 'a.xml', 'then-a.xml', '[]', 0)";
    office.sql().execute(noted, []).unwrap();
    office.run(ROUND, 0);
    let noted = office.sql().query_row("SELECT count(*) FROM delivery", [], |row| row.get(0));
    assert_eq!((batches(&office), noted), (1, Ok(1)));
}

#[cfg(unix)]
#[test]
fn no_link_is_followed_and_only_plain_files_are_opened() {
    use std::os::unix::fs::symlink;

    let office = agency();
    office.run("publisher add Izote", 0);
    office.write("outside/a.xml", VALID);
    office.write("in/1/good.xml", VALID);
    office.write("in/2/a.xml", VALID);
    symlink(office.path("valid.xml"), office.path("in/1/link.xml")).unwrap();
    std::fs::hard_link(office.path("example.xml"), office.path("in/1/second-name.xml")).unwrap();
    let _socket = std::os::unix::net::UnixListener::bind(office.path("in/1/socket.xml")).unwrap();
    symlink(office.path("outside"), office.path("in/2/reports")).unwrap();
    symlink(office.path("outside"), office.path("in/3")).unwrap();

    assert_eq!(column(&office.json(ROUND, 2)["feeds"], "file"), ["good.xml"]);
    assert_eq!(office.files_in("outside"), ["a.xml"]);
    assert!(office.path("in/2/a.xml").exists());
}

#[test]
fn watching_takes_what_comes_later() {
    let office = agency();
    office.write("in/1/first.xml", VALID);
    let mut watcher = office.start(&format!("{ROUND} --watch"));
    let reaches = |count: usize| {
        let deadline = Instant::now() + Duration::from_secs(60);
        while batches(&office) < count && Instant::now() < deadline {
            std::thread::sleep(Duration::from_millis(100));
        }
    };
    reaches(1);
    std::fs::rename(office.path("valid.xml"), office.path("in/1/second.xml")).unwrap();
    reaches(2);
    watcher.kill().unwrap();
    watcher.wait().unwrap();
    assert_eq!(batches(&office), 2);
}
