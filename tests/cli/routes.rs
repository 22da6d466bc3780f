//! Every route of the portal, as nobody, as the wrong publisher, as the right one and as a clerk.

use std::collections::BTreeSet;

use crate::server::{Caller, Reply, Server, agency, between};
use crate::support::{ISBN, VALID};

const SIGN_IN: u16 = 1;

/// In an order that leaves each route something to act on. The clerk goes last.
#[rustfmt::skip]
const EXPECTED: &[(&str, [u16; 4])] = &[
    ("GET /api/openapi.json",                 [200, 200, 200, 200]),
    ("GET /login",                            [200, 200, 200, 200]),
    ("POST /login",                           [403, 403, 403, 403]),
    ("GET /password/{secret}",                [404, 404, 404, 404]),
    ("POST /password/{secret}",               [404, 404, 404, 404]),
    ("GET /apply",                            [200, 200, 200, 200]),
    ("POST /apply",                           [422, 422, 422, 422]),
    ("POST /api/submissions",                 [401, 422, 201, 403]),
    ("POST /api/books/{isbn}/corrections",    [401, 404, 404, 403]),
    ("GET /api/submissions",                  [401, 200, 200, 200]),
    ("GET /api/submissions/{id}",             [401, 404, 200, 200]),
    ("POST /api/submissions/{id}/approve",    [401, 403, 403, 200]),
    ("POST /api/submissions/{id}/return",     [401, 403, 403, 409]),
    ("GET /portal",                           [SIGN_IN, 200, 200, 200]),
    ("GET /portal/password",                  [SIGN_IN, 200, 200, 200]),
    ("POST /portal/password",                 [SIGN_IN, 403, 403, 403]),
    ("GET /portal/prefix",                    [SIGN_IN, 200, 200, 403]),
    ("POST /portal/prefix",                   [SIGN_IN, 303, 303, 403]),
    ("GET /portal/applications/{id}",         [SIGN_IN, 403, 403, 200]),
    ("POST /portal/applications/{id}",        [SIGN_IN, 403, 403, 303]),
    ("GET /portal/submissions",               [SIGN_IN, 200, 200, 200]),
    ("POST /portal/submissions",              [SIGN_IN, 422, 303, 403]),
    ("GET /portal/submissions/{id}",          [SIGN_IN, 404, 200, 200]),
    ("POST /portal/submissions/{id}",         [SIGN_IN, 403, 403, 409]),
    ("GET /portal/submissions/{id}/receipt",  [SIGN_IN, 404, 200, 200]),
    ("GET /portal/submissions/{id}/report/{kind}", [SIGN_IN, 404, 200, 200]),
    ("GET /portal/title",                     [SIGN_IN, 200, 200, 403]),
    ("POST /portal/title",                    [SIGN_IN, 422, 422, 403]),
    ("GET /portal/books",                     [SIGN_IN, 200, 200, 403]),
    ("GET /portal/books/{isbn}",              [SIGN_IN, 404, 200, 403]),
    ("POST /portal/books/{isbn}",             [SIGN_IN, 404, 422, 403]),
    ("GET /portal/books/{isbn}/barcode",      [SIGN_IN, 404, 200, 403]),
    ("GET /portal/prefixes/{prefix}/logbook", [SIGN_IN, 404, 200, 403]),
    ("GET /portal/prefixes/{prefix}/notice",  [SIGN_IN, 404, 200, 403]),
    ("GET /portal/accounts",                  [SIGN_IN, 403, 403, 200]),
    ("POST /portal/accounts",                 [SIGN_IN, 403, 403, 303]),
    ("GET /portal/batches",                   [SIGN_IN, 403, 403, 200]),
    ("GET /portal/batches/{id}",              [SIGN_IN, 403, 403, 200]),
    ("POST /portal/batches/{id}",             [SIGN_IN, 403, 403, 303]),
    ("GET /forgot",                           [200, 200, 200, 200]),
    ("POST /forgot",                          [200, 200, 200, 200]),
    ("GET /apply/{id}/{secret}",              [404, 404, 404, 404]),
    ("GET /portal/submissions/{id}/reopen",   [SIGN_IN, 404, 404, 403]),
    ("GET /portal/submissions/{id}/withdraw", [SIGN_IN, 404, 200, 403]),
    ("POST /portal/submissions/{id}/withdraw", [SIGN_IN, 404, 409, 403]),
    ("GET /portal/prefixes/{prefix}/papers/{paper}", clerks(200)),
    ("GET /portal/prefixes/{prefix}/{act}",   clerks(200)),
    ("POST /portal/prefixes/{prefix}/{act}",  clerks(422)),
    ("GET /portal/prefixes",                  clerks(200)),
    ("POST /portal/prefixes",                 clerks(422)),
    ("GET /portal/applications",              clerks(200)),
    ("GET /portal/review",                    clerks(200)),
    ("GET /portal/review/{id}",               clerks(404)),
    ("POST /portal/review/{id}",              clerks(404)),
    ("GET /portal/publishers",                clerks(200)),
    ("GET /portal/publishers/new",            clerks(200)),
    ("POST /portal/publishers/new",           clerks(422)),
    ("GET /portal/publishers/{id}",           clerks(200)),
    ("GET /portal/publishers/{id}/books",     clerks(200)),
    ("GET /portal/publishers/{id}/edit",      clerks(200)),
    ("POST /portal/publishers/{id}/edit",     clerks(303)),
    ("GET /portal/publishers/{id}/title",     clerks(200)),
    ("POST /portal/publishers/{id}/title",    clerks(422)),
    ("GET /portal/publishers/{id}/{act}",     clerks(200)),
    ("POST /portal/publishers/{id}/{act}",    clerks(422)),
    ("GET /portal/numbers/{isbn}",            clerks(200)),
    ("GET /portal/numbers/{isbn}/amend",      clerks(200)),
    ("POST /portal/numbers/{isbn}/amend",     clerks(422)),
    ("GET /portal/numbers/{isbn}/{act}",      clerks(200)),
    ("POST /portal/numbers/{isbn}/{act}",     clerks(422)),
    ("GET /portal/accounts/{login}/{act}",    clerks(200)),
    ("POST /portal/accounts/{login}/{act}",   clerks(303)),
    ("GET /portal/import",                    clerks(200)),
    ("POST /portal/import",                   clerks(422)),
    ("GET /portal/import/{key}",              clerks(404)),
    ("POST /portal/import/{key}",             clerks(404)),
    ("GET /portal/import/{key}/report/{kind}", clerks(404)),
    ("GET /portal/files/{key}",               [SIGN_IN, 404, 404, 403]),
    ("POST /portal/files/{key}",              [SIGN_IN, 404, 404, 403]),
    ("GET /portal/files/{key}/report/{kind}", [SIGN_IN, 404, 404, 403]),
    ("GET /portal/batches/{id}/report/{kind}", clerks(200)),
    ("GET /portal/stats",                     clerks(200)),
    ("GET /portal/exports/{kind}",            clerks(200)),
    ("GET /portal/audit",                     clerks(200)),
    ("GET /portal/audit/mail",                clerks(200)),
    ("POST /logout",                          [SIGN_IN, 303, 303, 303]),
];

const fn clerks(status: u16) -> [u16; 4] {
    [SIGN_IN, 403, 403, status]
}

fn call(caller: &mut Caller, route: &str) -> Reply {
    let act = match route.split('/').nth(2) {
        Some("publishers") => "merge",
        Some("accounts") => "link",
        _ => "transfer",
    };
    let request = route
        .replace("{act}", act)
        .replace("{login}", "wrong")
        .replace("{paper}", "logbook")
        .replace("{kind}", "html")
        .replace("{id}", "1")
        .replace("{isbn}", ISBN)
        .replace("{prefix}", "978-99961-55")
        .replace("{key}", "wrong")
        .replace("{secret}", "wrong");
    let fields = [
        ("reason", "A test"),
        ("login", "wrong"),
        ("titles", "9"),
        ("eligible", "on"),
        ("title", "A title"),
        ("step", "send"),
    ];
    match request.split_once(' ').unwrap() {
        ("GET", path) => caller.get(path),
        (_, "/api/submissions") => caller.send(&request, VALID),
        (_, path @ ("/portal/submissions" | "/portal/import")) => caller.upload(path, VALID, &[]),
        (_, path) if path.starts_with("/api") => caller.send(&request, r#"{"reason": "A test"}"#),
        (_, path) => caller.post(path, &fields),
    }
}

#[test]
fn the_table_knows_every_route() {
    let rows = include_str!("../../src/web/portal/mod.rs")
        .lines()
        .filter(|line| line.starts_with("        ("));
    let route =
        |row| format!("{} {}", between(row, "(", ",").unwrap(), between(row, "\"", "\"").unwrap());
    let known: BTreeSet<_> = EXPECTED.iter().map(|(route, _)| route.to_string()).collect();
    assert_eq!(rows.map(route).collect::<BTreeSet<_>>(), known);
}

#[test]
fn each_route_admits_only_whom_it_should() {
    let office = agency();
    let server = Server::start(&office, "--portal");
    let mut callers = [
        server.visitor(),
        server.account(&office, "wrong", "--publisher 2"),
        server.account(&office, "right", "--publisher 1"),
        server.account(&office, "clerk", "--clerk"),
    ];
    let mut surprises = Vec::new();
    for (route, expected) in EXPECTED {
        if route.starts_with("POST") && !route.contains("/api/") {
            for mut forger in callers.clone() {
                forger.csrf = callers[0].cookie.clone();
                let forged = call(&mut forger, route);
                // A wrong password is a 403 too, so the words must be those of a forged form.
                let is_refused = ["form has expired", "may not do that"]
                    .iter()
                    .any(|it| forged.body.contains(it));
                assert!(
                    (forged.status == 403 && is_refused)
                        || forged.head.contains("location: /login"),
                    "forged {route}: {}",
                    forged.body
                );
            }
        }
        let statuses = callers.each_mut().map(|caller| {
            let reply = call(caller, route);
            let is_turned_away =
                reply.head.contains("location: /login") && !reply.head.contains("set-cookie");
            if is_turned_away { SIGN_IN } else { reply.status }
        });
        surprises.extend((statuses != *expected).then(|| format!("{route} {statuses:?}")));
    }
    assert!(surprises.is_empty(), "{surprises:#?}");
    office.run("verify", 0);
}

#[test]
fn without_the_flag_there_is_no_such_route() {
    let office = agency();
    let server = Server::start(&office, "--registry registry.sqlite");
    for (route, _) in EXPECTED {
        assert_eq!(server.ask(&route.replace(['{', '}'], ""), "").status, 404, "{route}");
    }
}
