//! `restore`, `backup --into` and `/health`.

use serde_json::json;

use crate::outbox::{MailServer, queue_letter};
use crate::server::{APPLICATION, PASSWORD, Server, agency, between};
use crate::support::{ISBN, Office, VALID, column};

const RESTORE: &str = "restore old.sqlite --reason rehearsal";

fn backed_up() -> Office {
    let office = agency();
    office.run("backup old.sqlite", 0);
    office
}

fn assign(office: &Office) -> String {
    office.json("assign --publisher 1", 0)["isbns"][0].as_str().unwrap().to_owned()
}

#[test]
fn what_was_given_since_stays_taken_and_the_rest_is_listed() {
    let office = backed_up();
    office.run("import valid.xml --publisher 1", 0);
    let given = [assign(&office), assign(&office), ISBN.to_owned()];
    office.run("publisher add Izote", 0);
    office.run("prefix add 978-99961-57 --publisher 3", 0);
    office.run("publisher edit 2 --city Apopa", 0);

    let restored = office.json(RESTORE, 0);
    assert_eq!([&restored["numbers"], &restored["prefixes"]], [3, 1]);
    assert_eq!(column(&restored["batches"], "file"), ["valid.xml"]);
    assert_eq!(column(&restored["events"], "action"), ["publisher edit"]);
    assert_eq!(office.registered(), 0);
    let kept = std::path::Path::new(restored["replaced"].as_str().unwrap()).file_name().unwrap();
    office.run(&format!("show {ISBN} --registry {}", kept.display()), 0);

    let again = office.json(RESTORE, 0);
    assert_eq!((&again["numbers"], &again["events"]), (&json!(3), &json!([])));
    assert!(again["earlier_restore"].is_string());
    let list = office.read(&format!("{}.txt", kept.display()));
    assert!(String::from_utf8(list).unwrap().contains("valid.xml"));
    assert!(!given.contains(&assign(&office)));
    office.run("prefix add 978-99961-57 --publisher 2", 1);
    office.run("import valid.xml --publisher 1", 0);
    office.run("verify", 0);
}

#[test]
fn a_granted_number_that_has_had_a_book_since_goes_to_no_other() {
    let office = agency();
    office.run("publisher add Izote", 0);
    office.run("prefix add 978-99961-57 --shared", 0);
    let granted = office.json("assign --publisher 3", 0)["isbns"][0].clone();
    office.run("backup old.sqlite", 0);
    let numbered = |title: &str| {
        let row = format!("{title},Ana Paz,spa,Izote,Izote,SV,2026-01-15,BC,1500");
        let headings = "Title,Author,Language,Imprint,Publisher,Country,Date,Form,Print run";
        office.write("book.csv", format!("{headings}\n{row}\n"));
        office.json("import book.csv --publisher 3 --assign", 0)["feeds"][0]["records"][0]["isbn"]
            .clone()
    };
    assert_eq!(numbered("Primero"), granted);
    office.run("export --batch 1 -o 1.csv", 0);

    assert_eq!(office.json(RESTORE, 0)["numbers"], 1);
    assert_ne!(numbered("Segundo"), granted);
    office.run("import 1.csv --publisher 3", 0);
    let book = office.json(&format!("show {}", granted.as_str().unwrap()), 0);
    assert_eq!((&book["title"], &book["print_run"]), (&json!("Primero"), &json!(1500)));
    office.run("verify", 0);
}

#[test]
fn following_the_list_brings_back_a_takeover_and_an_amendment() {
    let office = backed_up();
    office.write("old.csv", format!("ISBN,Title,Fecha de registro\n{ISBN},Primero,2005-03-14\n"));
    office.run("import old.csv --takeover", 0);
    office.run("import valid.xml --publisher 1 --amend found", 0);
    office.run(&format!("amend {ISBN} --set Title=Otro --set Tiraje=700 --reason slip"), 0);
    let facts = || {
        let book = office.json(&format!("show {ISBN}"), 0);
        ["title", "print_run", "registered_on", "contributors"].map(|key| book[key].clone())
    };
    let before = facts();

    let restored = office.json(RESTORE, 0);
    let kept = std::path::Path::new(restored["replaced"].as_str().unwrap()).file_name().unwrap();
    let listed = |it: &serde_json::Value| json!([it["takeover"], it["amend"], it["export"]]);
    assert_eq!(
        restored["batches"].as_array().unwrap().iter().map(listed).collect::<Vec<_>>(),
        [
            json!([true, null, null]),
            json!([false, "found", "2.xml"]),
            json!([false, "slip", "3.csv"])
        ]
    );
    office.run("import old.csv --takeover", 0);
    office.run("import valid.xml --publisher 1 --amend found", 0);
    office.run(&format!("export --registry {} --batch 3 -o 3.csv", kept.display()), 0);
    office.run("import 3.csv --amend slip", 0);
    assert_eq!(facts(), before);

    office.run("backup newer.sqlite", 0);
    assert_eq!(office.json(RESTORE, 0)["backup_has_other_work"], false);
    office.run("publisher edit 2 --city Apopa", 0);
    let parted = office.json("restore newer.sqlite --reason mistake", 0);
    assert_eq!(parted["backup_has_other_work"], true);
}

#[test]
fn publishers_details_are_kept_or_listed() {
    let office = backed_up();
    office.run("publisher add Izote --other-name Flor", 0);
    office.write("list.csv", "Name,City\nEditorial Maquilishuat,Apopa\n");
    office.run("publisher load list.csv", 0);
    assert_eq!(column(&office.json(RESTORE, 0)["events"], "action"), ["publisher load"]);
    assert_eq!(office.json("publisher show 3", 0)["other_names"], json!(["Flor"]));
}

#[test]
fn what_was_shut_since_stays_shut() {
    const NEW: &str = "otra frase bien larga";
    let office = agency();
    let server = Server::start(&office, "--portal");
    let mut ana = server.account(&office, "ana", "--publisher 1");
    server.account(&office, "luis", "--clerk");
    office.run("account email ana former@publisher.example", 0);
    office.run("backup old.sqlite", 0);
    assert_eq!(ana.send("POST /api/submissions", VALID).status, 201);
    let link = office.json("account link ana", 0);
    let changed = ana.post(link["link"].as_str().unwrap(), &[("new", NEW), ("again", NEW)]);
    assert_eq!(changed.status, 303);
    office.run("account email ana ana@publisher.example", 0);
    office.pipe("token revoke ana", b"");
    office.run("account disable luis", 0);
    let token = ana.token;
    office.run(RESTORE, 2);
    drop(server);

    assert_eq!(column(&office.json(RESTORE, 0)["submissions"], "id"), [1]);
    let server = Server::start(&office, "--portal");
    let signs_in = |login, password| server.visitor().sign_in(login, password).status == 303;
    assert!(!signs_in("ana", PASSWORD) && !signs_in("luis", PASSWORD) && signs_in("ana", NEW));
    let request = format!("GET /api/submissions/1\nAuthorization: Bearer {token}");
    assert_eq!(server.ask(&request, "").status, 401);
    let email =
        office.sql().query_row("SELECT email FROM account WHERE id = 1", [], |it| it.get(0));
    assert_eq!(email, Ok("ana@publisher.example".to_owned()));
}

#[test]
fn nothing_is_listed_that_would_do_harm_to_repeat() {
    let office = backed_up();
    for line in [
        "prefix withdraw 978-99961-56 --reason mistake",
        "publisher add Izote",
        "prefix add 978-99961-56 --publisher 3",
        "publisher close 3 --reason ceased",
        "publisher close 1 --reason mistake",
        "publisher reopen 1",
        "account add izote --publisher 3",
        "account add luis --clerk",
        "import valid.xml --publisher 1",
        "undo 1 --reason test",
    ] {
        office.run(line, 0);
    }
    let restored = office.json(RESTORE, 0);
    assert_eq!(restored["batches"], json!([]));
    assert_eq!(column(&restored["events"], "subject"), ["luis"]);
    // `undo 1` on an old note must find no other batch.
    assert_eq!(office.json("import valid.xml --publisher 1", 0)["feeds"][0]["batch"], 2);
    office.run("verify", 0);
}

#[test]
fn what_was_sent_or_decided_in_the_portal_stays_so() {
    let office = agency();
    let server = Server::start(&office, "--portal");
    let mut ana = server.account(&office, "ana", "--publisher 1");
    let mut clerk = server.account(&office, "luis", "--clerk");
    let unnumbered = "Title,Author,Form,Language,Imprint,Publisher,Country,Publication date\n\
        Isla,Ana Ruiz,BC,spa,Torogoz,Editorial Maquilishuat,SV,2020-01-20\n";
    assert_eq!(ana.send("POST /api/submissions?assign=true", unnumbered).status, 201);
    office.run("backup old.sqlite", 0);
    office.run("submission approve 1", 0);
    assert_eq!(ana.send("POST /api/submissions", VALID).status, 201);
    let applied = server.visitor().post("/apply", &APPLICATION);
    let terms = [
        ("decision", "approve"),
        ("name", "Izote"),
        ("login", "izote"),
        ("group", "978-99961"),
        ("titles", "5"),
    ];
    let approved = clerk.post_and_follow("/portal/applications/1", &terms).body;
    drop(server);

    let restored = office.json(RESTORE, 0);
    assert_eq!(restored["events"], json!([]));
    office.run("verify", 0);
    office.run("submission approve 1", 1);
    office.run("submission approve 2", 0);
    let kept = std::path::Path::new(restored["replaced"].as_str().unwrap()).file_name().unwrap();
    office.run(&format!("export --registry {} --batch 1 -o 1.xml", kept.display()), 0);
    office.run("import 1.xml --publisher 1", 0);
    assert_eq!(office.registered(), 2);
    let server = Server::start(&office, "--portal");
    assert!(server.visitor().follow(applied).body.contains("Approved"));
    let link = between(&approved, "id=\"password-link\" href=\"", "\"").unwrap();
    assert_eq!(server.visitor().get(link).status, 200);
    office.run("verify", 0);
}

#[test]
fn sent_mail_is_not_sent_again() {
    let office = agency();
    let server = MailServer::start(&office);
    queue_letter(&office, "ana");
    office.run("backup old.sqlite", 0);
    office.run("mail send --profile mail.toml", 0);
    office.run(RESTORE, 0);
    office.run("mail send --profile mail.toml", 0);
    assert_eq!(server.taken().len(), 1);
}

#[test]
fn the_right_backup_after_a_wrong_one_revives_nothing() {
    let office = backed_up();
    let server = MailServer::start(&office);
    queue_letter(&office, "ana");
    office.run("account add luis --clerk", 0);
    office.run("backup later.sqlite", 0);
    office.run("mail send --profile mail.toml", 0);
    office.run("account disable luis", 0);
    let given = assign(&office);
    office.run(RESTORE, 0);

    assert!(office.json("restore later.sqlite --reason mistake", 0)["unknown_since"].is_null());
    office.run("mail send --profile mail.toml", 0);
    assert_eq!(server.taken().len(), 1);
    assert_eq!(
        office.sql().query_row("SELECT is_disabled FROM account", [], |it| it.get(0)),
        Ok(1)
    );
    assert_ne!(assign(&office), given);
}

#[test]
fn a_file_that_the_inbox_had_in_hand_is_finished_afterwards() {
    let office = backed_up();
    office.write("in/1/a.xml", VALID);
    office.write("in/1/reports/.unfinished/in-the-way", "");
    office.run("inbox in --settle 0", 2);
    std::fs::remove_dir_all(office.path("in/1/reports/.unfinished")).unwrap();
    office.run(RESTORE, 0);
    office.run("inbox in --settle 0", 0);
    assert_eq!((office.registered(), office.files_in("in/1/reports").len()), (1, 2));
}

#[test]
fn no_number_is_given_until_the_operator_confirms_what_cannot_be_known() {
    for state in ["unreadable", "missing", "older"] {
        let office = agency();
        office.run("backup older.sqlite", 0);
        assign(&office);
        office.run("backup old.sqlite", 0);
        match state {
            "unreadable" => office.write("registry.sqlite", [7; 5000]),
            "missing" => std::fs::remove_file(office.path("registry.sqlite")).unwrap(),
            _ => office.write("registry.sqlite", office.read("older.sqlite")),
        }
        // A second restore does not stand in for the confirmation.
        for _ in 0..2 {
            assert!(office.json(RESTORE, 0)["unknown_since"].is_string(), "{state}");
            office.run("assign --publisher 1", 1);
            office.run("prefix allocate --publisher 1 --group 978-99961 --titles 10", 1);
        }
        office.run("restore --confirm --reason entered", 0);
        assign(&office);
        office.run("restore --confirm --reason entered", 1);
    }
}

#[test]
fn a_backup_that_is_unfit_changes_nothing() {
    let office = backed_up();
    office.run("import valid.xml --registry other.sqlite", 0);
    office.write("cut.sqlite", &office.read("old.sqlite")[..50_000]);
    let before = office.read("registry.sqlite");
    for name in ["other.sqlite", "cut.sqlite", "valid.xml", "absent.sqlite", "registry.sqlite"] {
        let run = office.pipe(&format!("restore {name} --reason rehearsal"), b"");
        assert!(matches!(run.status, 1 | 2) && run.stderr.contains(name), "{name}: {}", run.stderr);
    }
    assert!(office.read("registry.sqlite") == before);
    assert!(!office.files().iter().any(|name| name.contains("replaced")));
}

#[test]
fn dated_copies_make_way_oldest_first_and_only_for_a_sound_one() {
    const BACK_UP: &str = "backup --into copies --keep 2";
    let office = agency();
    let others = [
        "other-2020-01-01-000000.sqlite",
        "registry-by-hand.sqlite",
        "registry-2020-01-01-000000.sqlite",
    ];
    for name in others {
        office.write(&format!("copies/{name}"), "");
    }
    let made = [(); 3].map(|()| office.json(BACK_UP, 0));
    assert_eq!(made[0]["removed"], json!([]));
    assert_eq!(made[2]["removed"], json!([made[0]["file"]]));
    office.run(&format!("verify --registry {}", made[2]["file"].as_str().unwrap()), 0);
    let kept = office.files_in("copies");
    assert!(kept.len() == 5 && others.iter().all(|name| kept.iter().any(|it| it == name)));

    let mut damaged = office.read("registry.sqlite");
    damaged[4096..20_000].fill(7);
    office.write("registry.sqlite", damaged);
    assert_ne!(office.pipe(BACK_UP, b"").status, 0);
    assert_eq!(office.files_in("copies"), kept);
}

#[test]
fn health_says_only_whether_the_registry_can_be_used() {
    let office = agency();
    let server = Server::start(&office, "--registry registry.sqlite");
    let health = || {
        let reply = server.ask("GET /health", "");
        (reply.status, reply.json())
    };
    assert_eq!(health(), (200, json!({ "status": "ok" })));
    let sound = office.read("registry.sqlite");
    office.write("registry.sqlite", [7; 5000]);
    assert_eq!(health(), (503, json!({ "status": "unavailable" })));
    office.write("registry.sqlite", sound);
    assert_eq!(health().0, 200);
}

#[test]
fn health_remembers_damage_that_a_request_has_met() {
    let office = agency();
    office.run("import valid.xml", 0);
    let query = "SELECT rootpage, (SELECT page_size FROM pragma_page_size) FROM sqlite_schema WHERE name = 'version'";
    let (page, size): (usize, usize) =
        office.sql().query_row(query, [], |it| it.try_into()).unwrap();
    let mut damaged = office.read("registry.sqlite");
    damaged[(page - 1) * size..][..size].fill(7);
    office.write("registry.sqlite", damaged);
    let server = Server::start(&office, "--registry registry.sqlite");
    assert_eq!(server.ask(&format!("GET /api/isbn/{ISBN}"), "").status, 500);
    assert_eq!(server.ask("GET /health", "").status, 503);
}

#[test]
fn another_registrys_copies_do_not_make_way() {
    const BACK_UP: &str = "backup --into copies --keep 1";
    let office = agency();
    office.write("other/empty", "");
    office.run("import valid.xml --registry other/registry.sqlite", 0);
    office.run(&format!("{BACK_UP} --registry other/registry.sqlite"), 0);
    assert!(!office.run(BACK_UP, 0).contains("Removed"));
    assert!(office.run(BACK_UP, 0).contains("Removed"));
    assert_eq!(office.files_in("copies").len(), 2);
}

#[test]
fn a_held_change_is_named_because_no_export_has_it() {
    let office = agency();
    office.run("import valid.xml --publisher 1", 0);
    office.run("backup old.sqlite", 0);
    let doubtful = VALID.replace("volcán dormido", "volcán dormido y otros relatos");
    office.write("doubtful.xml", doubtful);
    office.run("import doubtful.xml --publisher 1", 1);
    assert_eq!(office.json(RESTORE, 0)["batches"][0]["held"], json!([ISBN]));
}
