//! What the unit tests share.

use std::path::Path;

use proptest::test_runner::{Config, RngSeed};
use serde_json::Value;

use crate::intake::Input;
use crate::model::entry::Status;
use crate::model::error::Result;
use crate::model::isbn::Isbn;
use crate::model::portal::Submission;
use crate::model::product::Product;
use crate::service::accounts;
use crate::service::corrections::{self, Correction};
use crate::service::judging::{Check, import};
use crate::service::numbers::{self, NumberFile};
use crate::service::publishers::{self, Particulars};
use crate::service::submissions::{self, SubmissionWithReports};
use crate::service::undo::{self, Undone};
use crate::service::upkeep::Damage;
use crate::service::uploads::{self, Upload};
use crate::service::{Actor, catalogue, prefixes, retirement};
use crate::{FeedReport, Lang, Options, Registration, Registry, ReportFormat};

pub const VALID_XML: &str = include_str!("../fixtures/valid.xml");
pub const VALID_CSV: &str = include_str!("../fixtures/valid.csv");

/// The same `cases` on every run.
pub fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(9789996155017),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Holds a committed file to what the code generates. `UPDATE=1 cargo test` rewrites it.
pub fn assert_generated(path: &str, expected: &[u8]) {
    let file = Path::new(env!("CARGO_MANIFEST_DIR")).join(path);
    if std::env::var_os("UPDATE").is_some() {
        std::fs::write(&file, expected).unwrap();
    }
    assert!(
        std::fs::read(&file).is_ok_and(|actual| actual == expected),
        "{path} is out of date; run UPDATE=1 cargo test"
    );
}

/// The XML of one product.
#[derive(Clone, Debug)]
pub struct Record(pub String);

impl Record {
    pub fn valid() -> Self {
        Self(
            VALID_XML
                [VALID_XML.find("<Product>").unwrap()..VALID_XML.find("\n</ONIXMessage>").unwrap()]
                .to_owned(),
        )
    }

    /// A valid record with the `n`th number from 978-99961-55-00-0 on, and a title of its own.
    pub fn numbered(n: u64) -> Self {
        Self::valid()
            .with("9789996155017", &Self::isbn(n).to_string())
            .with("maq.0001", &format!("maq.{n}"))
            .with("dormido", &format!("número {n}"))
    }

    pub fn isbn(n: u64) -> Isbn {
        Isbn::from_stem(978_999_615_500 + n).unwrap()
    }

    pub fn with(self, old: &str, new: &str) -> Self {
        assert!(self.0.contains(old), "no {old} in the record");
        Self(self.0.replacen(old, new, 1))
    }

    pub fn notified(self, code: &str) -> Self {
        self.with("<NotificationType>03", &format!("<NotificationType>{code}"))
    }

    /// The record without its first element called `name`.
    pub fn without(self, name: &str) -> Self {
        let (start, end) = (
            self.0.find(&format!("<{name}>")).unwrap(),
            self.0.find(&format!("</{name}>")).unwrap(),
        );
        Self([&self.0[..start], &self.0[end + name.len() + 3..]].concat())
    }
}

pub fn message(records: &[Record]) -> String {
    VALID_XML.replace(
        &Record::valid().0,
        &records.iter().map(|record| record.0.as_str()).collect::<Vec<_>>().join("\n  "),
    )
}

pub fn to_json(mut report: FeedReport) -> Value {
    let mut json = Vec::new();
    report.write(ReportFormat::Json, Lang::ENGLISH, &mut json).unwrap();
    serde_json::from_slice::<Value>(&json).unwrap()["feeds"][0].take()
}

fn only(reports: Vec<FeedReport>) -> Value {
    let [report] = <[_; 1]>::try_from(reports).unwrap();
    to_json(report)
}

/// The JSON report of the one feed in `bytes`.
pub fn check(bytes: impl AsRef<[u8]>) -> Value {
    check_with(bytes, &Options::default())
}

pub fn check_with(bytes: impl AsRef<[u8]>, options: &Options) -> Value {
    only(crate::check(bytes.as_ref(), "feed", options).unwrap())
}

pub fn findings_in(feed: &Value) -> Vec<&Value> {
    let records = feed["records"].as_array().unwrap();
    [feed]
        .into_iter()
        .chain(records)
        .flat_map(|holder| holder["findings"].as_array().unwrap())
        .collect()
}

/// The rules that a report mentions, each once, in the order of their ids.
pub fn rules_in(feed: &Value) -> Vec<&'static str> {
    let ids = findings_in(feed)
        .into_iter()
        .map(|finding| crate::rules::find(finding["rule"].as_str().unwrap()).unwrap().id);
    ids.collect::<std::collections::BTreeSet<_>>().into_iter().collect()
}

/// For a feed whose trade blocks are only stand-ins.
pub fn rules_of_the_registration(feed: &Value) -> Vec<&'static str> {
    rules_in(feed).into_iter().filter(|rule| *rule != "trade-schema").collect()
}

pub fn rules_of(record: &Record) -> Vec<&'static str> {
    rules_in(&check(message(std::slice::from_ref(record))))
}

/// One key of every record of a report.
pub fn column<'v>(feed: &'v Value, key: &str) -> Vec<&'v str> {
    feed["records"]
        .as_array()
        .unwrap()
        .iter()
        .map(|record| record[key].as_str().unwrap_or(""))
        .collect()
}

/// An agency with a new registry, on the first day of 2026.
pub struct Desk {
    pub registry: Registry,
    pub options: Options,
    pub actor: Actor,
    folder: tempfile::TempDir,
}

impl Desk {
    pub fn new() -> Self {
        let folder = tempfile::tempdir().unwrap();
        let options =
            Options { fixed_time: "2026-01-01T12:00:00Z".parse().ok(), ..Options::default() };
        Self {
            registry: Registry::open_or_create(folder.path().join("registry")).unwrap(),
            options,
            actor: Actor::Operator,
            folder,
        }
    }

    /// Imports a feed, after making sure that a check against the registry foretells exactly the
    /// same.
    pub fn import(&mut self, bytes: impl AsRef<[u8]>) -> Value {
        let foretold = with_only_feed(bytes.as_ref(), |feed| {
            Check::start(Some(&self.registry), self.actor)?.feed(feed, &self.options)
        });
        let done = with_only_feed(bytes.as_ref(), |feed| {
            import(&mut self.registry, self.actor, feed, &self.options)
        });
        assert_eq!(foretold.log.summary, done.log.summary);
        let (foretold, done) = (to_json(foretold), to_json(done));
        assert_eq!(findings_in(&foretold), findings_in(&done));
        done
    }

    pub fn path(&self) -> std::path::PathBuf {
        self.folder.path().join("registry")
    }

    pub fn registrations(&self) -> Vec<Registration> {
        let mut all = Vec::new();
        let mut keep = |registration| all.push(registration);
        catalogue::export(&self.registry, self.actor, catalogue::Selection::All, |registration| {
            Ok(registration).map(&mut keep)
        })
        .unwrap();
        all
    }

    pub fn search(&self, text: &str) -> Vec<Isbn> {
        let hits = catalogue::search(&self.registry, self.actor, text, 10).unwrap();
        hits.iter().map(Registration::isbn).collect()
    }

    pub fn retire(&mut self, isbn: Isbn) -> Result<Status> {
        retirement::retire(&mut self.registry, self.actor, isbn, "misprinted")
    }

    pub fn damage(&self) -> Vec<Damage> {
        self.registry.snapshot().unwrap().verify().unwrap()
    }

    /// From now on, feeds are known to be this publisher's.
    pub fn act_for(&mut self, publisher: u64) {
        self.actor = Actor::OperatorFor(publisher);
    }

    pub fn publisher(&mut self, name: &str) -> u64 {
        let particulars = Particulars { name: Some(name.to_owned()), ..Particulars::default() };
        publishers::add(&mut self.registry, self.actor, &particulars).unwrap().id
    }

    pub fn shared_block(&mut self, prefix: &str, used_to: Option<&str>) {
        prefixes::add(&mut self.registry, self.actor, prefix, None, used_to, &self.options.ranges)
            .unwrap();
    }

    pub fn assign(&mut self, publisher: u64, count: u64) -> Vec<Isbn> {
        let given = numbers::assign(&mut self.registry, self.actor, publisher, count, None);
        given.unwrap().into_iter().map(|given| given.isbn).collect()
    }

    pub fn number(&self, isbn: Isbn) -> NumberFile {
        numbers::show(&self.registry, Actor::Operator, isbn, &self.options.ranges).unwrap()
    }

    /// A clerk's correction, with each cell as `HEADING=VALUE`.
    pub fn amend(&mut self, isbn: Isbn, cells: &[&str]) -> Result<Value> {
        let correction = correction(isbn, cells, &self.options)?;
        let amended = corrections::amend(
            &mut self.registry,
            Actor::Operator,
            correction,
            "asked",
            &self.options,
        )?;
        Ok(to_json(amended.report))
    }

    pub fn undo(&mut self, batch: u64) -> Undone {
        undo::undo(&mut self.registry, Actor::Operator, batch, "a mistake").unwrap()
    }

    /// The actor of a new account of `publisher`.
    pub fn account_of(&mut self, publisher: u64) -> Actor {
        let login = format!("login{publisher}");
        Actor::of(
            &accounts::add(&mut self.registry, Actor::Operator, &login, Some(publisher))
                .unwrap()
                .account,
        )
    }

    /// None if it does not pass.
    pub fn submit(&mut self, actor: Actor, upload: Upload) -> Option<Submission> {
        let examined =
            uploads::examine(&self.registry, actor, upload, &self.options, &|| Ok(())).unwrap();
        let submit =
            |examined| submissions::submit(&mut self.registry, actor, examined, &self.options, 9);
        Some(examined).filter(|it| it.passes()).map(submit).map(|it| it.unwrap().submission)
    }

    pub fn approve(&mut self, id: u64, preview: Option<&str>) -> Result<SubmissionWithReports> {
        submissions::approve(&mut self.registry, Actor::Operator, id, preview, &self.options)
    }

    pub fn book(&self, isbn: Isbn) -> Product {
        self.registry.get(isbn).unwrap().unwrap().product
    }

    pub fn publisher_with(&mut self, name: &str, prefix: &str) -> u64 {
        let id = self.publisher(name);
        prefixes::add(&mut self.registry, self.actor, prefix, Some(id), None, &self.options.ranges)
            .unwrap();
        id
    }
}

pub fn correction(isbn: Isbn, cells: &[&str], options: &Options) -> Result<Correction> {
    let cells = cells.iter().map(|cell| cell.split_once('=').unwrap());
    Correction::new(
        isbn,
        cells.map(|(heading, value)| (heading.into(), value.into())).collect(),
        options,
    )
}

/// A file to submit, whose books without an ISBN are to get one.
pub fn upload(bytes: impl AsRef<[u8]>) -> Upload {
    let mut file = tempfile::tempfile().unwrap();
    std::io::Write::write_all(&mut file, bytes.as_ref()).unwrap();
    Upload { assign: true, ..Upload::new("feed".to_owned(), file) }
}

/// What `judge` makes of the one feed in `bytes`.
pub fn with_only_feed(
    mut bytes: &[u8],
    mut judge: impl FnMut(crate::intake::Feed) -> Result<FeedReport>,
) -> FeedReport {
    let mut reports = Vec::new();
    let input = Input::Stream { name: "feed".to_owned(), source: &mut bytes };
    input
        .for_each_feed(&Options::default(), &|_| (), &mut |feed| {
            judge(feed?).map(|report| reports.push(report))
        })
        .unwrap();
    let [report] = <[_; 1]>::try_from(reports).unwrap();
    report
}
