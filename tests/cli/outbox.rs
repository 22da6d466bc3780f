//! The outbox, against a stand-in for a mail server. `.ci/test_mail.py` has a real one, with TLS.

use std::io::{self, BufRead, BufReader, Write};
use std::net::{TcpListener, TcpStream};
use std::sync::{Arc, Mutex};

use serde_json::Value;

use crate::server::{APPLICATION, Server, agency, between};
use crate::support::{ISBN, Office, VALID, column};

/// It defers `later@`, refuses `nobody@`, hangs up on `rude@`, and takes any other.
pub struct MailServer {
    taken: Arc<Mutex<Vec<String>>>,
}

impl MailServer {
    /// Also writes `mail.toml`, a profile that names it.
    pub fn start(office: &Office) -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let address = listener.local_addr().unwrap();
        let profile = format!("[mail]\nurl = 'smtp://{address}'\nfrom = 'isbn@agency.example'");
        office.write("mail.toml", profile);
        let server = Self { taken: Arc::default() };
        let taken = server.taken.clone();
        std::thread::spawn(move || {
            for stream in listener.incoming().flatten() {
                let _ = converse(&stream, &taken);
            }
        });
        server
    }

    pub fn taken(&self) -> Vec<String> {
        self.taken.lock().unwrap().clone()
    }
}

fn converse(mut stream: &TcpStream, taken: &Mutex<Vec<String>>) -> io::Result<()> {
    let mut lines = BufReader::new(stream).lines().map_while(Result::ok);
    stream.write_all(b"220 ready\r\n")?;
    while let Some(line) = lines.next() {
        let reply = match line.as_str() {
            _ if line.contains("<rude@") => break,
            _ if line.contains("<later@") => "451 later\r\n",
            _ if line.contains("<nobody@") => "550 unknown\r\n",
            "DATA" => {
                stream.write_all(b"354 go on\r\n")?;
                let message: Vec<_> = lines.by_ref().take_while(|line| line != ".").collect();
                taken.lock().unwrap().push(message.join("\n"));
                "250 taken\r\n"
            }
            _ => "250 ok\r\n",
        };
        stream.write_all(reply.as_bytes())?;
    }
    Ok(())
}

/// Puts a letter for `mailbox` in the outbox, by undoing a batch of publisher 1.
pub fn queue_letter(office: &Office, mailbox: &str) {
    office.run(&format!("publisher edit 1 --email {mailbox}@publisher.example"), 0);
    let batch = &office.json("import valid.xml --publisher 1", 0)["feeds"][0]["batch"];
    office.run(&format!("undo {batch} --reason misfiled --profile mail.toml"), 0);
}

fn listed(office: &Office, key: &str) -> Vec<Value> {
    column(&office.json("mail list", 0), key).into_iter().cloned().collect()
}

#[test]
fn without_a_mail_table_nothing_is_kept() {
    let office = agency();
    office.write("mail.toml", "");
    queue_letter(&office, "ana");
    assert!(listed(&office, "id").is_empty());
    office.run("mail send", 2);
}

#[test]
fn a_letter_waits_until_it_is_sent_once() {
    let office = agency();
    let server = MailServer::start(&office);
    queue_letter(&office, "ana");
    assert_eq!(listed(&office, "status"), ["waiting"]);
    for sent in [1, 0] {
        assert_eq!(office.json("mail send --profile mail.toml", 0)["sent"], sent);
    }
    assert_eq!(listed(&office, "status"), ["sent"]);
    let [letter] = &server.taken()[..] else { panic!("{:?}", server.taken()) };
    assert!(
        letter.contains("To: ana@publisher.example")
            && letter.contains("misfiled")
            && letter.contains("978-99961-55-01-7"),
        "{letter}"
    );
}

#[test]
fn nothing_is_sent_while_the_registry_cannot_note_it() {
    let office = agency();
    let server = MailServer::start(&office);
    queue_letter(&office, "ana");
    let fault = "CREATE TRIGGER fault BEFORE UPDATE ON mail BEGIN SELECT RAISE(ABORT, 'full'); END";
    office.sql().execute(fault, []).unwrap();
    office.run("mail send --profile mail.toml", 2);
    assert!(server.taken().is_empty());
}

#[test]
fn no_letter_holds_up_another() {
    let office = agency();
    let _server = MailServer::start(&office);
    ["rude", "later", "nobody", "ana"].iter().for_each(|mailbox| queue_letter(&office, mailbox));
    // As if they were four publishers'.
    office.sql().execute("UPDATE mail SET publisher = NULL", []).unwrap();
    office.run("mail send --profile mail.toml", 1);
    assert_eq!(listed(&office, "status"), ["waiting", "waiting", "failed", "sent"]);
    office.run("mail send --profile mail.toml", 1);
    assert_eq!(listed(&office, "attempts"), [2, 2, 1, 1]);
    office.run("mail send --failed --profile mail.toml", 1);
    assert_eq!(listed(&office, "attempts"), [3, 3, 2, 1]);
}

#[test]
fn the_inbox_sends_its_report_and_waits_before_it_tries_again() {
    let office = agency();
    let server = MailServer::start(&office);
    queue_letter(&office, "later");
    office.run("publisher edit 2 --email ana@publisher.example", 0);
    office.write("in/2/march.xml", VALID.replace(ISBN, "9789996156007"));
    for _ in 0..2 {
        office.run("inbox in --settle 0 --profile mail.toml", 0);
    }
    assert_eq!(listed(&office, "status"), ["waiting", "sent"]);
    assert_eq!(listed(&office, "attempts"), [1, 1]);
    assert!(server.taken()[0].contains("march.xml"));
}

#[test]
fn the_portal_tells_an_account_of_its_new_password() {
    let office = agency();
    let mail = MailServer::start(&office);
    let portal = Server::start(&office, "--portal --profile mail.toml");
    let mut ana = portal.account(&office, "ana@publisher.example", "--publisher 1");
    let link = office.json("account link ana@publisher.example", 0);
    let new = [("new", "otra frase bien larga"), ("again", "otra frase bien larga")];
    assert_eq!(ana.post(link["link"].as_str().unwrap(), &new).status, 303);
    for _ in (0..600).take_while(|_| mail.taken().is_empty()) {
        std::thread::sleep(std::time::Duration::from_millis(100));
    }
    assert!(mail.taken()[0].contains("To: ana@publisher.example"));
}

#[test]
fn a_letter_follows_a_corrected_address() {
    let office = agency();
    let server = MailServer::start(&office);
    queue_letter(&office, "nobody");
    office.run("mail send --profile mail.toml", 1);
    office.run("publisher edit 1 --email ana@publisher.example", 0);
    office.run("mail send --failed --profile mail.toml", 0);
    assert!(server.taken()[0].contains("To: ana@publisher.example"));
    assert_eq!(listed(&office, "to"), ["ana@publisher.example"]);
}

/// The path of the first link in the next letter, which the portal sends by itself.
fn mailed_path(mail: &MailServer, index: usize) -> String {
    for _ in (0..600).take_while(|_| mail.taken().len() <= index) {
        std::thread::sleep(std::time::Duration::from_millis(100));
    }
    let letter = mail.taken()[index].replace("=\n", "");
    between(&letter, "https://isbn.example", "\n").unwrap().split('?').next().unwrap().to_owned()
}

#[test]
fn a_mailed_link_is_not_kept_and_ends_with_its_address() {
    let office = agency();
    let mail = MailServer::start(&office);
    office.write(
        "mail.toml",
        [b"url = 'https://isbn.example'\n", &office.read("mail.toml")[..]].concat(),
    );
    office.run("publisher edit 1 --email former@publisher.example", 0);
    office.run("account add ana --publisher 1", 0);
    let portal = Server::start(&office, "--portal --profile mail.toml");
    portal.visitor().post("/apply", &APPLICATION);
    portal.visitor().post("/forgot", &[("login", "ana")]);
    let links = [0, 1].map(|index| mailed_path(&mail, index));
    office.run("backup copy.sqlite", 0);
    let stored = String::from_utf8_lossy(&office.read("copy.sqlite")).into_owned();
    for link in &links {
        assert_eq!(portal.visitor().get(link).status, 200, "{link}");
        assert!(!stored.contains(link.rsplit('/').next().unwrap()));
    }
    office.run("publisher edit 1 --email ana@publisher.example", 0);
    assert_eq!(portal.visitor().get(&links[1]).status, 404);

    let mut clerk = portal.account(&office, "marta", "--clerk");
    let terms = [
        ("decision", "approve"),
        ("name", "Izote"),
        ("login", "izote"),
        ("group", "978-99961"),
        ("titles", "5"),
    ];
    clerk.post("/portal/applications/1", &terms);
    let invitation = mailed_path(&mail, 2);
    assert_eq!(portal.visitor().get(&invitation).status, 200);
    office.run("publisher edit 3 --email b@izote.example", 0);
    assert_eq!(portal.visitor().get(&invitation).status, 404);
}
