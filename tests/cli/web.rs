//! `serve`, on a loopback port of its own.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::server::{Server, between, reply};
use crate::support::{EXAMPLE, ISBN, Office, VALID, column, feed};

#[test]
fn twenty_uploads_at_once_each_get_their_own_report() {
    let server = Server::start(&Office::new(), "");
    std::thread::scope(|scope| {
        for n in 1..=20 {
            let server = &server;
            scope.spawn(move || {
                let reply = server.ask(
                    &format!("POST /api/check?name={n}.xml"),
                    &feed(n * 1000, n * 10).replacen(">SV<", ">UK<", n as usize),
                );
                let feed = &serde_json::from_str::<Value>(&reply.body).unwrap()["feeds"][0];
                assert_eq!(
                    (&feed["file"], &feed["summary"]["accepted"], &feed["summary"]["rejected"]),
                    (&format!("{n}.xml").into(), &(n * 9).into(), &n.into())
                );
                assert_eq!(feed["records"][0]["title"], format!("Crónica del volcán {}", n * 1000));
            });
        }
    });
}

#[test]
fn the_site_gives_the_verdict_of_the_command_line_and_writes_nothing() {
    let office = Office::new();
    office.run("publisher add Maquilishuat --contact secret@example.org", 0);
    office.run("import valid.xml", 0);
    office.write("upload", EXAMPLE.replacen(">BC<", ">BB<", 1));
    office.write("agency.toml", "[rules]\nvalue-normalised = \"deny\"");
    let (before, options) =
        (office.read("registry.sqlite"), "--registry registry.sqlite --profile agency.toml");
    let server = Server::start(&office, options);
    for format in ["json", "csv", "html"] {
        let reply =
            server.ask(&format!("POST /api/check?lang=es&format={format}"), &office.text("upload"));
        assert_eq!(
            (reply.status, reply.body),
            (200, office.run(&format!("check upload {options} --lang es --format {format}"), 1))
        );
    }
    assert_eq!(server.ask("POST /api/convert", VALID).body, office.run("convert valid.xml", 0));
    for (path, status, words) in [
        ("/", 200, "Drop your file"),
        ("/?lang=es", 200, "Arrastre"),
        (&format!("/isbn/{ISBN}"), 200, "Begoña Arévalo"),
        ("/api/isbn/978-99961-55-01-7", 200, "\"version\":1"),
        ("/api/isbn/9789996155024", 404, "not registered"),
        ("/isbn/%3Cscript%3E", 404, "&lt;script&gt;"),
        ("/api/search?q=arevalo", 200, ISBN),
        ("/search?q=%22%3E%3Cb%3E", 200, "&quot;&gt;&lt;b&gt;"),
        ("/template.csv?lang=es", 200, "Título"),
        ("/elsewhere", 404, "no such page"),
    ] {
        let reply = server.ask(&format!("GET {path}"), "");
        assert!(
            reply.status == status && reply.body.contains(words) && !reply.body.contains("secret@"),
            "{path}: {}",
            reply.body
        );
        assert!(
            reply.head.contains("content-security-policy: default-src 'none'; script-src 'self';"),
            "{path}"
        );
    }
    assert!(before == office.read("registry.sqlite"));
}

#[test]
fn the_pages_of_a_search_have_each_book_once() {
    let office = Office::new();
    office.write("many.xml", feed(0, 560));
    office.run("import many.xml", 0);
    // A number that is free again is neither listed nor counted.
    office.write("undone.xml", feed(560, 5));
    office.run("import undone.xml", 0);
    office.run("undo 2 --reason mistake", 0);
    let server = Server::start(&office, "--registry registry.sqlite");
    for text in ["978-84-00", "volcan", "volc"] {
        let mut next = Some(format!("?q={text}&lang=en"));
        let mut listed = Vec::new();
        while let Some(query) = next {
            let page = server.ask(&format!("GET /search{query}"), "").body;
            assert!(page.contains("560 books found") && page.contains(" of 560<"), "{page}");
            listed.extend(page.split("href=\"/isbn/").skip(1).map(|rest| rest[..13].to_owned()));
            next = between(&page, "rel=\"next\" href=\"", "\"").map(|it| it.replace("&amp;", "&"));
        }
        assert_eq!((listed.len(), BTreeSet::from_iter(&listed).len()), (560, 560), "{text}");
        let third = server.ask(&format!("GET /api/search?q={text}&limit=200&page=3"), "").json();
        assert_eq!(
            serde_json::json!(column(&third, "isbn")),
            serde_json::json!(listed[400..]),
            "{text}"
        );
    }
    for (page, words) in
        [("0", "1 to 50 of"), ("x", "1 to 50 of"), ("18446744073709551615", "page=12")]
    {
        let reply = server.ask(&format!("GET /search?q=volcan&page={page}"), "");
        assert!(reply.status == 200 && reply.body.contains(words), "{page}");
    }
}

#[test]
fn a_file_with_no_accepted_book_is_not_converted() {
    let server = Server::start(&Office::new(), "");
    let reply = server.ask("POST /api/convert", &VALID.replace(ISBN, "9789996155018"));
    assert!(reply.status == 422 && reply.body.contains("nothing to convert"));
}

#[test]
fn each_limit_has_its_own_refusal() {
    let server = Server::start(&Office::new(), "--max-upload 1 --max-time 2 --max-checks 1");
    let large = server.ask("POST /api/check", &" ".repeat((1 << 20) + 1));
    assert!(large.status == 413 && large.body.contains("1 MB"));
    assert_eq!(server.ask("POST /api/check?encoding=klingon", VALID).status, 400);
    assert_eq!(server.ask("POST /api/convert", "%PDF-").status, 422);

    // Two uploads stall. Whichever came first holds the one place until its time is up.
    let stalled = [(); 2].map(|()| server.open("POST /api/check", 1000, b"<"));
    let mut statuses = stalled.map(|stream| reply(stream).status);
    statuses.sort_unstable();
    assert_eq!(statuses, [408, 503]);
    assert_eq!(server.ask("POST /api/check", VALID).status, 200);
}
