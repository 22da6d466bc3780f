//! A clerk's week in the portal.

use crate::server::{Caller, Server, agency};
use crate::support::{ISBN, VALID, column};

#[track_caller]
fn does(clerk: &mut Caller, path: &str, fields: &[(&str, &str)]) -> String {
    let reply = clerk.post(&format!("/portal/{path}"), fields);
    assert_eq!(reply.status, 303, "{path}: {}", reply.body);
    let page = clerk.follow(reply).body;
    assert!(page.contains(r#"class="success""#), "{path}: {page}");
    page
}

#[test]
fn every_act_is_logged_under_the_clerks_name() {
    let office = agency();
    let server = Server::start(&office, "--portal");
    let clerk = &mut server.account(&office, "marta", "--clerk");
    let before = office.json("audit", 0).as_array().unwrap().len();
    let why = ("reason", "Asked for");
    let number = |act| format!("numbers/{ISBN}/{act}");

    does(
        clerk,
        "publishers/new",
        &[
            ("name", "Ediciones Izote"),
            ("city", "Santa Ana"),
            ("phone", "2222 0000"),
            ("other_names", "Izote Niños; Flor"),
        ],
    );
    does(
        clerk,
        "publishers/3/edit",
        &[
            ("phone", ""),
            ("city", "Stale"),
            ("shown-city", "Stale"),
            ("other_names", "Flor"),
            ("shown-other_names", "Flor; Izote Niños"),
        ],
    );
    let file = office.json("publisher show 3", 0);
    assert_eq!(
        serde_json::json!([file["city"], file["phone"], file["other_names"]]),
        serde_json::json!(["Santa Ana", null, ["Flor"]])
    );
    let edits = serde_json::json!([
        {"field": "other_names", "old": ["Flor", "Izote Niños"], "new": ["Flor"]},
        {"field": "phone", "old": "2222 0000", "new": null},
    ]);
    assert_eq!(office.json("audit", 0)[before + 1]["edits"], edits);
    assert!(office.run("audit --format csv --lang es", 0).contains(",marta,publisher edit,3,\r\n"));
    assert!(clerk.get("/portal/audit?q=2222").body.contains("Telephone: 2222 0000 → "));
    does(clerk, "publishers/3/allocate", &[("group", "978-99961"), ("titles", "50")]);
    does(clerk, "publishers/3/record", &[("prefix", "978-99961-57")]);
    does(clerk, "prefixes/978-99961-57/withdraw", &[why]);
    assert!(does(clerk, "publishers/2/assign", &[("count", "1")]).contains("978-99961-56-00-7"));
    let rejected = "ISBN,Title,Author,Language\n9789996156014,Ceibas,Ana Ruiz,no such\n";
    clerk.upload("/portal/import", rejected, &[("publisher", "2"), ("step", "send")]);
    does(clerk, "numbers/9789996156014/free", &[why]);
    assert!(does(clerk, "publishers/3/account", &[("login", "izote")]).contains("/password/"));
    does(clerk, "accounts/izote/disable", &[]);

    let tried = clerk.upload("/portal/import", VALID, &[("publisher", "1"), ("step", "check")]);
    assert_eq!((clerk.follow(tried).status, office.registered()), (200, 0));
    clerk.upload("/portal/import", VALID, &[("publisher", "1"), ("step", "send")]);
    let amended = does(clerk, &number("amend"), &[("pages", "212"), ("subtitle", "Poemas"), why]);
    assert_eq!(amended.matches("<strong>marta</strong>").count(), 2, "{amended}");
    assert_eq!(office.json(&format!("show {ISBN}"), 0)["pages"], 212);
    assert_eq!(office.json(&format!("show {ISBN}"), 0)["subtitle"], "Poemas");
    does(clerk, &number("retire"), &[why]);
    does(clerk, &number("reinstate"), &[why]);
    let sold =
        does(clerk, &number("transfer"), &[("publisher", "Istmo"), ("understood", "2"), why]);
    assert_eq!(sold.matches("<strong>marta</strong>").count(), 5);
    assert!(clerk.get("/portal/publishers/2/books").body.contains(ISBN));

    let book = [
        ("title", "Ceibas"),
        ("author", "Ana Ruiz"),
        ("form", "paperback"),
        ("language", "Spanish"),
        ("publication-date", "2024-02-29"),
        ("publisher", "Ediciones Izote"),
        ("imprint", "Flor"),
        ("country", "SV"),
        ("step", "send"),
    ];
    assert!(does(clerk, "publishers/3/title", &book).contains("Ana Ruiz"));
    does(clerk, "publishers/3/close", &[why]);
    does(clerk, "publishers/3/reopen", &[]);
    does(clerk, "prefixes/978-99961-56/transfer", &[("publisher", "3"), ("understood", "3")]);
    does(clerk, "publishers/3/merge", &[("publisher", "1"), ("understood", "1"), why]);

    for (text, action) in
        [("978-99961-55-01-7", "import"), ("Maquilishuat", "import"), (ISBN, "amend")]
    {
        let found = clerk.get(&format!("/portal/audit?q={text}&action={action}")).body;
        assert!(found.contains("<bdi>marta</bdi>"), "{action} by {text}");
    }
    does(clerk, "prefixes", &[("prefix", "978-99961-60")]);
    assert_eq!(office.json("prefix show 978-99961-60", 0)["shared"], true);
    assert!(clerk.get("/portal/audit?q=978-99961-60").body.contains("<bdi>marta</bdi>"));
    assert!(clerk.get("/portal/exports/html?year=2024").head.contains("isbn-2024.html"));

    let trail = office.json("audit", 0);
    let actors = &column(&trail, "actor")[before..];
    assert!(actors.len() >= 20 && actors.iter().all(|actor| *actor == "marta"), "{trail}");
    office.run("verify", 0);
}

#[test]
fn a_merger_waits_until_the_clerk_has_seen_who_was_understood() {
    let office = agency();
    let server = Server::start(&office, "--portal");
    let mut clerk = server.account(&office, "marta", "--clerk");
    let asked = clerk.post(
        "/portal/publishers/1/merge",
        &[("publisher", "2"), ("understood", "3"), ("reason", "One firm")],
    );
    assert!(asked.status == 200 && asked.body.contains("Istmo"));
    assert_eq!(office.json("publisher show 1", 0)["id"], 1);
    let unknown =
        clerk.post("/portal/publishers/1/merge", &[("publisher", "77"), ("reason", "One firm")]);
    assert!(unknown.body.contains(r##"href="#publisher""##) && !unknown.body.contains('`'));
}

#[test]
fn a_long_batch_has_its_records_in_a_file() {
    let office = agency();
    let rows: String = (0..150).map(|n| format!("978{n},Libro {n}.,Ana Ruiz\n")).collect();
    office.write("books.csv", format!("ISBN,Title,Author\n{rows}"));
    office.run("import books.csv", 1);
    let server = Server::start(&office, "--portal");
    let mut clerk = server.account(&office, "marta", "--clerk");
    let page = clerk.get("/portal/batches/1").body;
    assert!(page.contains("150") && !page.contains("Libro 7."), "{page}");
    assert!(clerk.get("/portal/batches/1/report/html").body.contains("Libro 7."));
}

#[test]
fn lists_are_searched_and_paged() {
    let office = agency();
    let names: String = (0..120).map(|n| format!("Añil número {n:03}\n")).collect();
    office.write("publishers.csv", format!("Nombre\n{names}"));
    office.run("publisher load publishers.csv", 0);
    office.run("publisher edit 2 --city 'Santa_Ana'", 0);
    let server = Server::start(&office, "--portal");
    let mut clerk = server.account(&office, "marta", "--clerk");
    let mut page = |query: &str| clerk.get(&format!("/portal{query}")).body;
    let second = page("/publishers?q=ANIL&page=2");
    assert!(
        second.contains("número 050") && second.contains("número 099") && second.contains("q=ANIL")
    );
    assert!(!second.contains("número 049") && !second.contains("número 100"));
    assert!(!page("/publishers?q=anil&page=3").contains(r#"rel="next""#));
    for query in [
        "/publishers?q=978-99961-56",
        "/publishers?q=9789996156007",
        "?q=istmo",
        "/publishers?q=santa+ana",
    ] {
        let found = page(query);
        assert!(found.contains("Istmo") && !found.contains("Maquilishuat"), "{query}");
    }
    office.run("prefix add 978-99961-60 --publisher 2", 0);
    assert!(
        server
            .account(&office, "luis", "--clerk")
            .get("/portal?q=978-99961-60")
            .head
            .contains("/portal/publishers/2")
    );
    let allocations = page("/audit?action=prefix+add&q=99961-56");
    assert!(allocations.contains("978-99961-56") && !allocations.contains("978-99961-55"));
    assert!(!page("/audit?to=2001-01-01").contains("978-99961-56"));
}

#[test]
fn a_publishers_books_are_counted_paged_and_searched() {
    let office = agency();
    let row = |n| format!("Cuentos {n},Relatos {n:03},Ana Ruiz,BC,spa,Istmo,Istmo,SV,2020-01-20\n");
    let rows: String = (0..60).map(row).collect();
    office.write(
        "books.csv",
        format!("Title,Subtitle,Author,Form,Language,Imprint,Publisher,Country,Date\n{rows}"),
    );
    office.run("import books.csv --publisher 2 --assign", 0);
    office.run("transfer 9789996156007 --publisher 1 --reason sold", 0);
    let server = Server::start(&office, "--portal");
    let mut editor = server.account(&office, "ana", "--publisher 2");
    for (query, said) in
        [("", "1 to 50 of 59"), ("page=2", "Relatos 059"), ("q=relatos+007", "1 to 1 of 1")]
    {
        assert!(editor.get(&format!("/portal/books?{query}")).body.contains(said), "{query}");
    }
    assert!(
        editor
            .get("/portal/prefixes/978-99961-56/logbook")
            .body
            .contains("Relatos 007,Ana Ruiz,Paperback")
    );
    let mut clerk = server.account(&office, "marta", "--clerk");
    assert!(clerk.get("/portal/publishers/2").body.contains("Books</a> (59)"));
}

#[test]
fn a_refusal_stands_at_its_field() {
    let office = agency();
    office.write("agency.toml", "groups = ['978-99961']");
    office.run("publisher close 2 --reason ceased", 0);
    let server = Server::start(&office, "--portal --profile agency.toml");
    let mut clerk = server.account(&office, "marta", "--clerk");
    for (path, fields, field) in [
        ("1/record", &[("prefix", "978-84-376")][..], "prefix"),
        ("1/record", &[("prefix", "978-99961-56")], "prefix"),
        ("1/allocate", &[("group", "978-99961"), ("titles", "99999999")], "titles"),
        ("1/assign", &[("count", "300")], "count"),
        ("1/account", &[("login", "marta")], "login"),
        (
            "1/merge",
            &[("publisher", "2"), ("understood", "2"), ("reason", "One firm")],
            "publisher",
        ),
        ("new", &[("name", "Editorial Maquilishuat")], "name"),
    ] {
        let page = clerk.post(&format!("/portal/publishers/{path}"), fields).body;
        assert!(
            page.contains(&format!("href=\"#{field}\"")) && page.contains("aria-invalid"),
            "{path}: {page}"
        );
    }
}

#[test]
fn an_applicant_may_be_a_namesake_or_a_publisher_on_file() {
    let office = agency();
    office.run("publisher edit 1 --tax-id 111", 0);
    let server = Server::start(&office, "--portal");
    let mut clerk = server.account(&office, "marta", "--clerk");
    let name = ("name", "Editorial Maquilishuat");
    let answers = [
        name,
        ("country", "SV"),
        ("address", "Calle 1"),
        ("email", "a@b.example"),
        ("titles", "5"),
        ("eligible", "on"),
    ];
    for (id, choice) in
        [(1, [("on_file", "1"), ("login", "ana")]), (2, [("tax_id", "222"), ("login", "eva")])]
    {
        server.visitor().post("/apply", &answers);
        assert!(
            clerk
                .get(&format!("/portal/applications/{id}"))
                .body
                .contains(r#"name="on_file" value="1""#)
        );
        let terms = [
            ("decision", "approve"),
            name,
            ("group", "978-99961"),
            ("titles", "5"),
            ("on_file", ""),
        ];
        does(&mut clerk, &format!("applications/{id}"), &[&choice[..], &terms].concat());
    }
    let files = [1, 3].map(|id| office.json(&format!("publisher show {id}"), 0));
    assert_eq!(files.each_ref().map(|it| it["tax_id"].as_str()), [Some("111"), Some("222")]);
    assert_eq!(files.map(|it| it["prefixes"].as_array().unwrap().len()), [2, 1]);
    let asked = clerk
        .post("/portal/publishers/3/merge", &[("publisher", "1"), ("reason", "One firm")])
        .body;
    assert!(["111", "222", "tax ids differ"].iter().all(|it| asked.contains(it)), "{asked}");
}

#[test]
fn the_one_search_knows_shared_and_free_prefixes() {
    let office = agency();
    office.run("prefix add 978-99961-70 --shared", 0);
    let server = Server::start(&office, "--portal");
    let mut clerk = server.account(&office, "marta", "--clerk");
    for (text, said) in [
        ("978-99961-70", "Shared blocks</bdi></h1>"),
        ("99961-56", "Istmo</bdi></h1>"),
        ("978-99961-39", "Nobody has the prefix"),
        ("99961-55-01-0", "has a mistyped digit"),
    ] {
        let reply = clerk.get(&format!("/portal?q={text}"));
        let page = if reply.status == 303 { clerk.follow(reply) } else { reply }.body;
        assert!(page.contains(said), "{text}: {page}");
    }
}

#[test]
fn a_batch_says_how_much_of_it_was_undone() {
    let office = agency();
    let row = |title| format!("{title},Ana Ruiz,BC,spa,Istmo,Istmo,SV,2020-01-20\n");
    office.write(
        "books.csv",
        format!(
            "Title,Author,Form,Language,Imprint,Publisher,Country,Date\n{}{}",
            row("Isla"),
            row("Mareas")
        ),
    );
    office.run("import books.csv --publisher 2 --assign", 0);
    office.run("amend 9789996156007 --set Pages=100 --reason typo", 0);
    let server = Server::start(&office, "--portal");
    let mut clerk = server.account(&office, "marta", "--clerk");
    assert!(does(&mut clerk, "batches/1", &[("reason", "A test")]).contains("undone in part"));
    assert!(clerk.get("/portal/batches").body.contains("Undone in part"));
}
