//! Nothing typed is lost, and nothing happens twice.

use crate::server::{Caller, PASSWORD, Reply, Server, agency, between, place};
use crate::support::VALID;

const BOOK: [(&str, &str); 9] = [
    ("title", "Ceibas del norte"),
    ("author", "Ana Ruiz"),
    ("form", "paperback"),
    ("language", "Spanish"),
    ("publication-date", "2024-02-29"),
    ("publisher", "Istmo"),
    ("imprint", "Istmo"),
    ("country", "SV"),
    ("step", "send"),
];

#[test]
fn a_form_that_is_sent_twice_acts_once_and_leads_to_the_same_result() {
    let office = agency();
    let server = Server::start(&office, "--portal");
    let mut clerk = server.account(&office, "marta", "--clerk");
    let assign =
        |once| clerk.clone().post("/portal/publishers/2/assign", &[("count", "1"), ("once", once)]);
    let [first, again] = std::thread::scope(|scope| {
        ["a", "a"].map(|once| scope.spawn(move || assign(once))).map(|it| it.join().unwrap())
    });
    assert_eq!(place(&first), place(&again));
    assert_ne!(place(&first), place(&assign("b")));
    assert_eq!(office.json("prefix show 978-99961-56", 0)["reserved"], 2);
    for _reload in 0..2 {
        assert!(clerk.get(place(&first)).body.contains("<li>978-99961-56-00-7"));
    }
    let mut colleague = server.account(&office, "luis", "--clerk");
    assert!(!colleague.get(place(&first)).body.contains("<li>978-99961-56-00-7"));

    let mut editor = server.account(&office, "ana", "--publisher 1");
    let mut other = server.account(&office, "eva", "--publisher 2");
    let after_going_back = ["a", "b"]
        .map(|once| other.post("/portal/title", &[&BOOK[..], &[("once", once)]].concat()));
    assert_eq!(place(&after_going_back[0]), place(&after_going_back[1]));
    let changed = VALID.replace("</TitleText>", "s</TitleText>");
    let sent = [VALID, VALID, &changed]
        .map(|file| editor.upload("/portal/submissions", file, &[("once", "a")]));
    assert_eq!(place(&sent[0]), place(&sent[1]));
    assert!(place(&sent[2]).starts_with("/portal/submissions/3"));
}

#[test]
fn a_form_outlives_its_session_and_a_change_of_language() {
    let office = agency();
    let server = Server::start(&office, "--portal");
    let mut editor = server.account(&office, "ana", "--publisher 2");
    server.account(&office, "luis", "--publisher 2");
    let typed = [("account", "ana"), ("title", "Ceibas del norte")];
    let switched = editor
        .post_and_follow("/portal/title", &[typed[0], typed[1], ("language-wanted", "es")])
        .body;
    assert!(switched.contains(r#"<html lang="es""#) && switched.contains("Ceibas del norte"));

    let ended = |editor: &mut Caller| {
        editor.clone().post("/logout", &[]);
        editor.post("/portal/title", &typed)
    };
    let sign_in = |browser: &mut Caller, page: &Reply, who| {
        let form = browser.post_and_follow(place(page), &[("login", who), ("password", PASSWORD)]);
        assert_eq!(form.status, 200);
        form.body.contains("Ceibas del norte")
    };
    let login = ended(&mut editor);
    assert!(!sign_in(&mut server.visitor(), &login, "ana"), "another browser");
    assert!(sign_in(&mut editor, &login, "ana"));
    let login = ended(&mut editor);
    assert!(!sign_in(&mut editor, &login, "luis"), "another person");
    let elsewhere = server
        .visitor()
        .post("/login?next=//other.example", &[("login", "ana"), ("password", PASSWORD)]);
    assert!(place(&elsewhere).starts_with("/portal"));
}

#[test]
fn a_submission_can_be_withdrawn_and_its_form_opened_again() {
    let office = agency();
    let server = Server::start(&office, "--portal");
    let mut editor = server.account(&office, "ana", "--publisher 2");
    assert!(
        editor
            .post_and_follow("/portal/title", &BOOK)
            .body
            .contains("Ceibas del norte (paperback)")
    );
    let withdrawn = editor.post_and_follow("/portal/submissions/1/withdraw", &[]).body;
    assert!(withdrawn.contains("Withdrawn") && !withdrawn.contains("verdict"));
    let reopened = editor.get("/portal/submissions/1/reopen");
    let form = editor.follow(reopened).body;
    assert!(
        BOOK[..8].iter().all(|(_, value)| form.contains(&format!(r#"value="{value}""#))),
        "{form}"
    );
    office.run("submission approve 1", 1);
    office.run("verify", 0);
}

#[test]
fn an_applicant_follows_the_application_and_no_answer_is_cut() {
    let office = agency();
    let server = Server::start(&office, "--portal");
    let mut visitor = server.visitor();
    let mut apply = |plans: &str| {
        visitor.post(
            "/apply",
            &[
                ("name", "Otra"),
                ("country", "SV"),
                ("address", "Calle 1"),
                ("email", "a@otra.example"),
                ("titles", "5"),
                ("eligible", "on"),
                ("plans", plans),
            ],
        )
    };
    let too_long = apply(&"x".repeat(2001));
    assert!(too_long.status == 422 && too_long.body.contains(&"x".repeat(2001)));
    let applied = apply(&"y".repeat(900));
    let mut clerk = server.account(&office, "marta", "--clerk");
    assert!(
        clerk
            .post_and_follow("/portal/applications/1", &[("reason", "A magazine")])
            .body
            .contains(&"y".repeat(900))
    );
    assert!(server.visitor().get(place(&applied)).body.contains("A magazine"));
}

#[test]
fn a_new_password_ends_a_lockout() {
    let office = agency();
    let server = Server::start(&office, "--portal");
    server.account(&office, "ana", "--publisher 2");
    let sign_in = |password| {
        server.visitor().post("/login", &[("login", "ana"), ("password", password)]).status
    };
    assert_eq!((0..11).map(|_| sign_in("a guess")).max(), Some(429));
    let link = office.json("account link ana", 0);
    server
        .visitor()
        .post(link["link"].as_str().unwrap(), &[("new", PASSWORD), ("again", PASSWORD)]);
    assert_eq!(sign_in(PASSWORD), 303);
}

#[test]
fn a_forgotten_password_gets_the_same_answer_for_any_account() {
    let office = agency();
    // The mail server is one that never answers.
    let silent = std::net::TcpListener::bind("127.0.0.1:0").unwrap();
    let url = format!("smtp://{}", silent.local_addr().unwrap());
    office.write(
        "agency.toml",
        format!(
            "url = 'https://isbn.example'\n[mail]\nurl = '{url}'\nfrom = 'isbn@agency.example'\n"
        ),
    );
    office.run("account add ana@istmo.example --publisher 2", 0);
    let server = Server::start(&office, "--portal --profile agency.toml");
    let ask = |login| server.visitor().post_and_follow("/forgot", &[("login", login)]);
    for login in ["ana@istmo.example", "nobody@istmo.example"] {
        assert!(ask(login).body.contains("If there is such an account"));
    }
    assert_eq!(crate::support::column(&office.json("mail list", 0), "to"), ["ana@istmo.example"]);
    assert_eq!((0..9).map(|_| ask("x").status).max(), Some(429));
}

#[test]
fn a_password_link_expires() {
    let office = agency();
    let link = office.json("account add ana --publisher 2", 0);
    let server = Server::start(&office, "--portal");
    for (hours, status) in [(71, 200), (73, 404)] {
        let age =
            format!("UPDATE secret SET created_at = strftime('%FT%TZ', 'now', '-{hours} hours')");
        office.sql().execute(&age, []).unwrap();
        assert_eq!(server.visitor().get(link["link"].as_str().unwrap()).status, status);
    }
}

#[test]
fn headers_of_browsers_and_proxies_are_heeded() {
    let office = agency();
    let server = Server::start(&office, "--portal");
    let mut editor = server.account(&office, "ana", "--publisher 2");
    let cookies = format!("GET /portal\nCookie: ciudad=San José; {}", editor.cookie);
    assert_eq!(server.ask(&cookies, "").status, 200);
    for (site, status) in [("cross-site", 403), ("same-site", 403), ("same-origin", 422)] {
        let form = format!("csrf={}", editor.csrf);
        assert_eq!(
            editor.send(&format!("POST /portal/title\nSec-Fetch-Site: {site}"), &form).status,
            status
        );
    }
    // Only the last address is the proxy's own word.
    let form = format!(
        "csrf={}&name=A&country=SV&address=B&email=a@b.example&titles=5&eligible=on",
        editor.csrf
    );
    let mut apply = |addresses: &str| {
        editor.send(&format!("POST /apply\nX-Forwarded-For: {addresses}"), &form).status
    };
    let statuses: Vec<_> = (1..=6).map(|n| apply(&format!("192.0.2.{n}, 198.51.100.1"))).collect();
    assert_eq!(statuses, [303, 303, 303, 303, 303, 429]);
    assert_eq!(apply("198.51.100.2"), 303);
}

#[test]
fn a_warning_is_shown_before_a_new_book_is_sent() {
    let office = agency();
    let server = Server::start(&office, "--portal");
    let mut editor = server.account(&office, "ana", "--publisher 2");
    let mut page = editor.get("/portal/title");
    for (pages, status) in [("12O", 200), ("l20", 200), ("l20", 303)] {
        let seen = between(&page.body, r#"name="seen" value=""#, "\"").unwrap().to_owned();
        page = editor
            .post("/portal/title", &[&BOOK[..], &[("pages", pages), ("seen", &seen)]].concat());
        assert_eq!(page.status, status, "{}", page.body);
    }
    let pending = editor.follow(page).body;
    assert!(pending.contains("Ana Ruiz") && pending.contains("l20"), "{pending}");
    assert!(!pending.contains(".csv") && !pending.contains("row 2"), "{pending}");
}

#[test]
fn a_receipt_has_the_book_as_it_was_approved() {
    let office = agency();
    let server = Server::start(&office, "--portal");
    let mut editor = server.account(&office, "ana", "--publisher 2");
    editor.post("/portal/title", &BOOK);
    let names_the_book =
        |receipt: Reply| receipt.body.contains("Ana Ruiz<") && receipt.body.contains("Paperback");
    assert!(names_the_book(editor.get("/portal/submissions/1/receipt")));
    office.run("submission approve 1", 0);
    // Times are kept to the second.
    std::thread::sleep(std::time::Duration::from_millis(1100));
    office.run("amend 9789996156007 --set Author=Paz --reason typo", 0);
    assert!(names_the_book(editor.get("/portal/submissions/1/receipt")));
}

#[test]
fn a_link_cannot_pass_off_a_value_as_the_one_on_file() {
    let office = agency();
    let server = Server::start(&office, "--portal");
    let mut clerk = server.account(&office, "marta", "--clerk");
    let form = clerk.get("/portal/publishers/1/edit?email=x@other.example").body;
    assert!(form.contains(r#"name="email""#) && !form.contains(r#"value="x@other.example""#));
}

#[test]
fn a_second_volume_does_not_replace_the_first_unawares() {
    let office = agency();
    let server = Server::start(&office, "--portal");
    let mut editor = server.account(&office, "ana", "--publisher 2");
    let mut send = |more: &[_]| editor.post("/portal/title", &[&BOOK[..], more].concat());
    send(&[("pages", "200")]);
    office.run("submission approve 1", 0);
    let held = send(&[("pages", "260"), ("seen", "")]);
    assert!(
        held.body.contains("taken for the one registered as 978-99961-56-00-7"),
        "{}",
        held.body
    );
    assert_eq!(send(&[("pages", "260"), ("volume", "II")]).status, 303);
    office.run("submission approve 2", 0);
    assert_eq!(office.registered(), 2);
    for page in ["books", "submissions/2", "submissions/2/receipt"] {
        assert!(
            editor.get(&format!("/portal/{page}")).body.contains("Ceibas del norte, II"),
            "{page}"
        );
    }
}
