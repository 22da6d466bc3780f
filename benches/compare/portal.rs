//! Fifty publishers submit while a clerk imports 100,000 records, and the public looks books up.

use std::collections::BTreeMap;
use std::fs::File;
use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpStream;
use std::process::{Command, Stdio};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::thread;
use std::time::{Duration, Instant};

use crate::feeds::{self, Shape};
use crate::measure::{Job, median, program};

const PUBLISHERS: u64 = 50;
const IMPORTED: u64 = 100_000;
/// Between one publisher's submissions.
const PAUSE: Duration = Duration::from_millis(250);

fn output_of(line: &str) -> String {
    let output =
        Command::new(program()).args(line.split(' ')).output().expect("onixreg should start");
    assert!(output.status.success(), "{line}");
    String::from_utf8_lossy(&output.stdout).trim().to_owned()
}

/// The status of the answer.
fn ask(address: &str, request: &str, token: &str, body: &[u8]) -> String {
    let exchange = || {
        let mut stream = TcpStream::connect(address)?;
        let head = format!(
            "{request} HTTP/1.0\r\nAuthorization: Bearer {token}\r\nContent-Length: {}\r\n\r\n",
            body.len()
        );
        stream.write_all(&[head.as_bytes(), body].concat())?;
        let mut answer = String::new();
        stream.read_to_string(&mut answer).map(|_| answer)
    };
    exchange().ok().and_then(|answer| Some(answer.get(9..12)?.to_owned())).unwrap_or_default()
}

/// The seconds that each look-up took.
fn look_up(address: &str, goes_on: impl Fn(usize) -> bool) -> Vec<f64> {
    let mut times = Vec::new();
    while goes_on(times.len()) {
        thread::sleep(Duration::from_millis(10));
        let started = Instant::now();
        assert_eq!(ask(address, &format!("GET /api/isbn/{}", feeds::isbn(0)), "", b""), "200");
        times.push(started.elapsed().as_secs_f64());
    }
    times
}

fn submit_until(is_over: &AtomicBool, address: &str, publisher: u64, token: &str) -> Vec<String> {
    let sheet = include_str!("../../fixtures/valid.csv")
        .replace("9789996155017", "")
        .replace("Editorial Maquilishuat", &format!("House{publisher}"));
    let mut statuses = Vec::new();
    while !is_over.load(Relaxed) {
        statuses.push(ask(address, "POST /api/submissions?assign=true", token, sheet.as_bytes()));
        thread::sleep(PAUSE);
    }
    statuses
}

fn new_publisher(id: u64) -> String {
    output_of(&format!("publisher add House{id}"));
    output_of(&format!("prefix add 978-84-{} --publisher {id}", 300 + id));
    output_of(&format!("account add house{id} --publisher {id}"));
    output_of(&format!("token issue house{id}"))
}

pub fn under_load() {
    println!("\n{PUBLISHERS} publishers submit during an import of {IMPORTED} records");
    Job::onixreg("import -").piped(Shape::Subset, 1).run(false);
    let file = File::create("feed.xml").expect("the folder should be writable");
    feeds::write(file, Shape::Subset, 1..IMPORTED + 1).expect("the feed should fit on disk");
    let tokens: Vec<_> = (1..=PUBLISHERS).map(new_publisher).collect();
    let mut server = Command::new(program())
        .args(["serve", "--portal", "--listen", "127.0.0.1:0"])
        .stderr(Stdio::piped())
        .spawn()
        .expect("the server should start");
    let mut log = BufReader::new(server.stderr.take().expect("it was piped")).lines();
    let greeting = log.next().and_then(Result::ok).unwrap_or_default();
    let address = greeting.split('/').nth(2).expect("the server should say where it is");

    let idle = look_up(address, |count| count < 200);
    let is_over = &AtomicBool::new(false);
    let (busy, statuses) = thread::scope(|scope| {
        let senders: Vec<_> = (1..)
            .zip(&tokens)
            .map(|(id, token)| scope.spawn(move || submit_until(is_over, address, id, token)))
            .collect();
        scope.spawn(|| {
            Job::onixreg("import feed.xml").run(false);
            is_over.store(true, Relaxed);
        });
        let busy = look_up(address, |_| !is_over.load(Relaxed));
        let mut statuses = BTreeMap::<_, u64>::new();
        for status in
            senders.into_iter().flat_map(|sender| sender.join().expect("no sender should panic"))
        {
            *statuses.entry(status).or_default() += 1;
        }
        (busy, statuses)
    });
    // Only Linux has this file.
    let about =
        std::fs::read_to_string(format!("/proc/{}/status", server.id())).unwrap_or_default();
    let peak =
        about.lines().find_map(|line| line.strip_prefix("VmHWM:")).unwrap_or("not known").trim();
    server.kill().and_then(|()| server.wait()).expect("the server should end");

    let kept = output_of("submission list --format csv").lines().count() - 1;
    let slowest = busy.iter().copied().fold(0.0, f64::max) * 1e3;
    let [idle, busy] = [idle, busy].map(|times| median(times.into_iter()) * 1e3);
    println!(
        "  answers by status: {statuses:?}; in the queue afterwards: {kept}; the server's peak memory: {peak}"
    );
    println!(
        "  a look-up: {idle:.2} ms idle, {busy:.2} ms meanwhile ({:.1} times), and {slowest:.0} ms at worst",
        busy / idle
    );
}
