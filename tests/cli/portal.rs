//! Accounts, submissions and the numbers that they are given.

use std::io::{Read, Write};
use std::net::TcpStream;

use crate::server::{PASSWORD, Server, agency, between};
use crate::support::{ISBN, Office, VALID, column};

/// Books by their ISBN, title and year.
fn sheet(books: &[(&str, &str, u32)]) -> String {
    let row = |(isbn, title, year): &(&str, &str, u32)| {
        format!("{isbn},{title},Begoña Arévalo,BC,spa,Torogoz,Editorial Maquilishuat,SV,{year}\n")
    };
    "ISBN,Title,Author,Form,Language,Imprint,Publisher,Country,Publication date\n".to_owned()
        + &books.iter().map(row).collect::<String>()
}

fn numbers_of(office: &Office, title: &str) -> Vec<String> {
    let sql = office.sql();
    let mut query = sql
        .prepare("SELECT CAST(isbn AS TEXT) FROM catalogue WHERE title = ? ORDER BY isbn")
        .unwrap();
    query.query_map([title], |row| row.get(0)).unwrap().map(Result::unwrap).collect()
}

#[test]
fn assigning_takes_no_number_that_the_feed_states_and_none_twice() {
    let office = agency();
    office.write(
        "a.csv",
        sheet(&[("", "Aguaceros", 2020), ("9789996155000", "Brumas", 2020), ("", "Ceibas", 2020)]),
    );
    for _ in 0..2 {
        office.run("import a.csv --publisher 1 --assign", 0);
        let numbers = ["Aguaceros", "Brumas", "Ceibas"].map(|title| numbers_of(&office, title));
        assert_eq!(numbers, [[ISBN], ["9789996155000"], ["9789996155024"]]);
    }
    office.write("b.csv", sheet(&[("", "Aguaceros", 2023)]));
    office.run("import b.csv --publisher 1 --assign", 0);
    assert_eq!(numbers_of(&office, "Aguaceros"), [ISBN, "9789996155031"]);
    office.run("verify", 0);
}

#[test]
fn a_submission_that_no_longer_passes_registers_nothing() {
    let office = agency();
    let server = Server::start(&office, "--portal");
    let mut publisher = server.account(&office, "ana", "--publisher 1");
    let both = sheet(&[("", "Aguaceros", 2020), (ISBN, "Brumas", 2020)]);
    assert_eq!(publisher.send("POST /api/submissions?assign=true", &both).status, 201);
    assert_eq!(server.ask(&format!("GET /api/isbn/{ISBN}"), "").status, 404);
    office.run("import valid.xml", 0);

    let approval =
        server.account(&office, "luis", "--clerk").send("POST /api/submissions/1/approve", "");
    assert!(approval.status == 422 && approval.body.contains("isbn-reused"), "{}", approval.body);
    assert!(office.run("submission approve 1", 1).contains("isbn-reused"));
    assert_eq!(office.registered(), 1);
    office.run("submission return 1 --reason Taken", 0);
    assert_eq!(publisher.get("/api/submissions/1").json()["reason"], "Taken");
    assert!(column(&office.json("audit", 0), "actor").iter().any(|actor| *actor == "ana"));
}

#[test]
fn only_a_trusted_publishers_clean_submission_is_approved_at_once() {
    let office = agency();
    office.write("agency.toml", "trusted-publishers = [1]");
    let server = Server::start(&office, "--portal --profile agency.toml");
    let mut trusted = server.account(&office, "ana", "--publisher 1");
    let with_warning = VALID.replace("20240918", "2024-09-18");
    let anothers =
        sheet(&[("9789996156007", "Brumas", 2020)]).replace("Editorial Maquilishuat", "Istmo");
    assert_eq!(trusted.send("POST /api/submissions", &with_warning).json()["status"], "pending");
    assert_eq!(
        server
            .account(&office, "eva", "--publisher 2")
            .send("POST /api/submissions", &anothers)
            .json()["status"],
        "pending"
    );
    assert_eq!(trusted.send("POST /api/submissions", VALID).json()["status"], "approved");
    assert_eq!(office.registered(), 1);
}

#[test]
fn a_correction_in_the_form_changes_only_what_was_typed() {
    let office = agency();
    office.run("import valid.xml --publisher 1", 0);
    let mut expected = office.json(&format!("show {ISBN}"), 0)["record"].to_string();
    let server = Server::start(&office, "--portal");
    let mut publisher = server.account(&office, "ana", "--publisher 1");
    let path = format!("/portal/books/{ISBN}");
    let page = publisher.get(&path).body.replace("dormido", "Dormido");
    let inputs = page.split("<input id=").skip(1);
    let mut fields: Vec<_> = inputs
        .filter_map(|input| between(input, "name=\"", "\"").zip(between(input, "value=\"", "\"")))
        .collect();
    fields.push(("step", "send"));
    assert_eq!(publisher.post(&path, &fields).status, 303);
    office.run("submission approve 1", 0);
    expected = expected.replace("dormido", "Dormido");
    assert_eq!(office.json(&format!("show {ISBN}"), 0)["record"].to_string(), expected);
}

#[test]
fn guessing_is_limited_and_does_not_tell_whether_a_login_exists() {
    let office = agency();
    let server = Server::start(&office, "--portal");
    server.account(&office, "ana", "--publisher 1");
    let mut guesser = server.visitor();
    for attempt in 1..=11 {
        let [known, unknown] = ["ana", "xyz"].map(|login| guesser.sign_in(login, "a guess"));
        assert_eq!(known.status, if attempt <= 10 { 403 } else { 429 });
        // Each showing of a form has a random token of its own.
        let [known, unknown] = [known.body, unknown.body].map(|page| {
            page.replace(crate::server::between(&page, "name=\"once\" value=\"", "\"").unwrap(), "")
        });
        assert_eq!(known.replace("\"ana\"", "\"xyz\""), unknown);
    }
    assert_eq!(guesser.sign_in("ANA", PASSWORD).status, 429);
}

#[test]
fn a_new_password_or_a_disabled_account_ends_its_sessions() {
    let office = agency();
    let server = Server::start(&office, "--portal");
    let mut old = server.account(&office, "ana", "--publisher 1");
    let link = office.json("account link ana", 0)["link"].as_str().unwrap().to_owned();
    let mut new = server.visitor();
    let statuses = ["short", "otra frase bien larga", "y otra frase larga más"].map(|password| {
        new.get("/login");
        new.post(&link, &[("new", password), ("again", password)]).status
    });
    assert_eq!(statuses, [422, 303, 404]);
    assert_eq!([old.get("/portal").status, new.get("/portal").status], [303, 200]);
    office.run("backup copy.sqlite", 0);
    office.run("account disable ana", 0);
    assert_eq!([new.get("/portal").status, old.get("/api/submissions").status], [303, 401]);

    let stored = String::from_utf8_lossy(&office.read("copy.sqlite")).into_owned();
    assert!(stored.contains("$argon2id$"));
    for secret in [&old.token, "otra frase", link.rsplit('/').next().unwrap()] {
        assert!(!stored.contains(secret));
    }
}

#[test]
fn pending_bytes_applications_and_multipart_bodies_are_refused_by_name() {
    let office = agency();
    let server = Server::start(&office, "--portal --max-pending 1");
    let mut publisher = server.account(&office, "ana", "--publisher 1");
    let large = VALID.to_owned() + &"\n".repeat(600_000);
    let [first, second] = [(); 2].map(|()| publisher.send("POST /api/submissions", &large));
    assert!(
        first.status == 201 && second.status == 429 && second.body.contains("1 MiB"),
        "{} {}",
        second.status,
        second.body
    );
    for path in ["/api/submissions", "/api/check"] {
        assert_eq!(
            publisher
                .send(&format!("POST {path}\nContent-Type: multipart/form-data; boundary=x"), VALID)
                .status,
            415
        );
    }
    let mut applicant = server.visitor();
    let answers = [
        ("name", "Izote"),
        ("country", "SV"),
        ("address", "Calle 1"),
        ("email", "a@izote.example"),
        ("titles", "9"),
        ("eligible", "on"),
    ];
    assert_eq!(
        [(); 6].map(|()| applicant.post("/apply", &answers).status),
        [303, 303, 303, 303, 303, 429]
    );
    assert_eq!(applicant.post("/apply", &[("plans", &"a".repeat(40_000))]).status, 413);
}

#[test]
fn a_client_that_never_ends_its_headers_is_cut_off() {
    let server = Server::start(&Office::new(), "--max-time 1");
    let mut stream = TcpStream::connect(&server.address).unwrap();
    stream.write_all(b"GET / HTTP/1.1\r\nHost: ").unwrap();
    stream.set_read_timeout(Some(std::time::Duration::from_secs(120))).unwrap();
    let mut answer = String::new();
    stream.read_to_string(&mut answer).unwrap();
    assert!(!answer.contains("200 OK"));
}

#[cfg(unix)]
#[test]
fn told_to_stop_it_finishes_the_request_in_hand() {
    use rustix::process::{Pid, Signal, kill_process};

    let mut server = Server::start(&Office::new(), "");
    let mut upload = server.open("POST /api/check", VALID.len(), &VALID.as_bytes()[..100]);
    assert_eq!(server.ask("GET /search?q=secreto", "").status, 404);
    kill_process(Pid::from_child(&server.child), Signal::TERM).unwrap();
    while TcpStream::connect(&server.address).is_ok() {}
    upload.write_all(&VALID.as_bytes()[100..]).unwrap();
    assert_eq!(crate::server::reply(upload).json()["feeds"][0]["summary"]["accepted"], 1);
    assert!(server.child.wait().unwrap().success());
    let log = std::io::read_to_string(server.child.stderr.take().unwrap()).unwrap();
    assert!(log.contains("GET ") && !log.contains("secreto"), "{log}");
}
