//! Starts `serve` on a loopback port of its own, and talks to it.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::Child;

use serde_json::Value;

use crate::support::Office;

pub const PASSWORD: &str = "volcán dormido al alba";

pub const APPLICATION: [(&str, &str); 6] = [
    ("name", "Izote"),
    ("country", "SV"),
    ("address", "Calle 1"),
    ("email", "a@izote.example"),
    ("titles", "5"),
    ("eligible", "on"),
];

pub struct Server {
    pub child: Child,
    pub address: String,
}

pub struct Reply {
    pub status: u16,
    pub head: String,
    pub body: String,
}

impl Server {
    pub fn start(office: &Office, options: &str) -> Self {
        let mut child = office.start(format!("serve --listen 127.0.0.1:0 {options}").trim());
        let mut line = String::new();
        BufReader::new(child.stderr.as_mut().unwrap()).read_line(&mut line).unwrap();
        Self { address: line.split('/').nth(2).expect(&line).to_owned(), child }
    }

    /// Sends a request that promises `length` bytes of body. Headers may follow its first line.
    pub fn open(&self, request: &str, length: usize, body: &[u8]) -> TcpStream {
        let mut stream = TcpStream::connect(&self.address).unwrap();
        let mut lines = request.lines();
        let first = format!("{} HTTP/1.0", lines.next().unwrap());
        let length = format!("Content-Length: {length}");
        let head: Vec<_> = [first.as_str(), "Accept-Language: de, en;q=0.5", &length]
            .into_iter()
            .chain(lines)
            .collect();
        write!(stream, "{}\r\n\r\n", head.join("\r\n")).unwrap();
        stream.write_all(body).unwrap();
        stream
    }

    pub fn ask(&self, request: &str, body: &str) -> Reply {
        reply(self.open(request, body.len(), body.as_bytes()))
    }

    /// Someone who has been given a cookie, and has not signed in.
    pub fn visitor(&self) -> Caller<'_> {
        let mut caller = Caller {
            server: self,
            cookie: String::new(),
            csrf: String::new(),
            token: String::new(),
        };
        caller.get("/login");
        caller
    }

    /// Adds an account, and signs in to it through its link.
    pub fn account(&self, office: &Office, login: &str, whose: &str) -> Caller<'_> {
        let added = office.json(&format!("account add {login} {whose}"), 0);
        let mut caller = self.visitor();
        let set =
            caller.post(added["link"].as_str().unwrap(), &[("new", PASSWORD), ("again", PASSWORD)]);
        assert_eq!(set.status, 303, "{}", set.body);
        caller.token = office.run(&format!("token issue {login}"), 0).trim().to_owned();
        caller.get("/portal");
        caller
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        self.child.kill().unwrap();
        self.child.wait().unwrap();
    }
}

pub fn reply(mut stream: TcpStream) -> Reply {
    let mut bytes = Vec::new();
    stream.read_to_end(&mut bytes).unwrap();
    let text = String::from_utf8_lossy(&bytes);
    let (head, body) = text.split_once("\r\n\r\n").unwrap();
    Reply { status: head[9..12].parse().unwrap(), head: head.to_owned(), body: body.to_owned() }
}

pub fn between<'t>(text: &'t str, start: &str, end: &str) -> Option<&'t str> {
    Some(text.split_once(start)?.1.split_once(end)?.0)
}

/// Where a reply leads.
pub fn place(reply: &Reply) -> &str {
    between(&reply.head, "location: ", "\r").expect(&reply.body)
}

impl Reply {
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.body).expect(&self.body)
    }
}

/// A browser, and a program with a token.
#[derive(Clone)]
pub struct Caller<'s> {
    server: &'s Server,
    pub cookie: String,
    pub csrf: String,
    pub token: String,
}

impl Caller<'_> {
    pub fn send(&mut self, request: &str, body: &str) -> Reply {
        let request =
            format!("{request}\nCookie: {}\nAuthorization: Bearer {}", self.cookie, self.token);
        let reply = self.server.ask(&request, body);
        if let Some(cookie) = between(&reply.head, "set-cookie: ", ";") {
            self.cookie = cookie.to_owned();
        }
        if let Some(csrf) = between(&reply.body, "name=\"csrf\" value=\"", "\"") {
            self.csrf = csrf.to_owned();
        }
        reply
    }

    pub fn get(&mut self, path: &str) -> Reply {
        self.send(&format!("GET {path}"), "")
    }

    pub fn post(&mut self, path: &str, fields: &[(&str, &str)]) -> Reply {
        let form = form_urlencoded::Serializer::new(String::new())
            .append_pair("csrf", &self.csrf)
            .extend_pairs(fields)
            .finish();
        self.send(&format!("POST {path}"), &form)
    }

    /// Posts a form, and gives the page that it leads to.
    pub fn post_and_follow(&mut self, path: &str, fields: &[(&str, &str)]) -> Reply {
        let reply = self.post(path, fields);
        self.follow(reply)
    }

    pub fn follow(&mut self, reply: Reply) -> Reply {
        let place = reply.head.lines().find_map(|line| line.strip_prefix("location: "));
        place.map(|place| self.get(place.trim())).unwrap_or(reply)
    }

    pub fn upload(&mut self, path: &str, file: &str, fields: &[(&str, &str)]) -> Reply {
        let part = |name: &str, content: &str| {
            format!("--x\r\nContent-Disposition: form-data; name={name}\r\n\r\n{content}\r\n")
        };
        let others: String =
            fields.iter().map(|(name, value)| part(&format!("\"{name}\""), value)).collect();
        let form = part("\"csrf\"", &self.csrf)
            + &others
            + &part("\"file\"; filename=\"a.xml\"", file)
            + "--x--\r\n";
        self.send(&format!("POST {path}\nContent-Type: multipart/form-data; boundary=x"), &form)
    }

    pub fn sign_in(&mut self, login: &str, password: &str) -> Reply {
        self.post("/login", &[("login", login), ("password", password)])
    }
}

/// Publisher 1 has the prefix 978-99961-55, and publisher 2 has 978-99961-56.
pub fn agency() -> Office {
    let office = Office::new();
    for line in [
        "publisher add 'Editorial_Maquilishuat' --country SV",
        "publisher add Istmo --country SV",
        "prefix add 978-99961-55 --publisher 1",
        "prefix add 978-99961-56 --publisher 2",
    ] {
        office.run(line, 0);
    }
    office
}
