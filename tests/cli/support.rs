//! Runs onixreg in an empty folder of its own.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};

use serde_json::Value;

pub const VALID: &str = include_str!("../../fixtures/valid.xml");
pub const EXAMPLE: &str = include_str!("../../fixtures/example.xml");
pub const ISBN: &str = "9789996155017";

pub fn project_file(path: &str) -> String {
    format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))
}

/// A feed of `count` valid records, numbered from `first`.
pub fn feed(first: u64, count: u64) -> String {
    let record = &VALID[VALID.find("<Product>").unwrap()..VALID.find("</ONIXMessage>").unwrap()];
    let numbered = |n: u64| {
        let stem = 978_840_000_000 + n;
        let isbn = (0..10)
            .map(|check| format!("{stem}{check}"))
            .find(|text| text.parse::<onixreg::Isbn>().is_ok())
            .unwrap();
        record
            .replace(ISBN, &isbn)
            .replace("dormido", &n.to_string())
            .replace("maq.0001", &format!("maq.{n}"))
    };
    VALID.replace(record, &(first..first + count).map(numbered).collect::<String>())
}

pub struct Office {
    folder: tempfile::TempDir,
}

pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Office {
    pub fn new() -> Self {
        let office = Self { folder: tempfile::tempdir().unwrap() };
        office.write("valid.xml", VALID);
        office.write("example.xml", EXAMPLE);
        office
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), bytes).unwrap();
    }

    pub fn read(&self, name: &str) -> Vec<u8> {
        std::fs::read(self.path(name)).unwrap()
    }

    pub fn text(&self, name: &str) -> String {
        String::from_utf8(self.read(name)).unwrap()
    }

    pub fn files(&self) -> Vec<String> {
        self.files_in("")
    }

    pub fn files_in(&self, folder: &str) -> Vec<String> {
        let mut names: Vec<_> = self
            .path(folder)
            .read_dir()
            .unwrap()
            .map(|entry| entry.unwrap().file_name().into_string().unwrap())
            .collect();
        names.sort();
        names
    }

    /// `line` is split at spaces, and an underscore in a quoted word stands for one.
    pub fn command(&self, line: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_onixreg"));
        let word = |word: &str| {
            word.strip_prefix('\'').map_or_else(
                || word.to_owned(),
                |quoted| quoted.trim_end_matches('\'').replace('_', " "),
            )
        };
        command
            .args(line.split(' ').map(word))
            .current_dir(self.folder.path())
            .env_remove("ONIXREG_REGISTRY")
            .env_remove("ONIXREG_PROFILE")
            .env_remove("CLICOLOR_FORCE");
        if !line.contains("--lang") {
            command.args(["--lang", "en"]);
        }
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        command
    }

    pub fn start(&self, line: &str) -> Child {
        self.command(line).spawn().unwrap()
    }

    pub fn pipe(&self, line: &str, stdin: &[u8]) -> Run {
        let mut child = self.start(line);
        child.stdin.take().unwrap().write_all(stdin).unwrap();
        finish(child)
    }

    /// Standard output, after checking the exit status.
    #[track_caller]
    pub fn run(&self, line: &str, status: i32) -> String {
        let run = self.pipe(line, b"");
        assert_eq!(run.status, status, "{line}: {}{}", run.stderr, run.stdout);
        run.stdout
    }

    /// Checks that the command ends with `status` and says `words` on standard error.
    #[track_caller]
    pub fn refuses(&self, line: &str, status: i32, words: &str) {
        let run = self.pipe(line, b"");
        assert!(
            run.status == status && run.stderr.contains(words),
            "{line}: {} {}",
            run.status,
            run.stderr
        );
    }

    #[track_caller]
    pub fn json(&self, line: &str, status: i32) -> Value {
        serde_json::from_str(&self.run(&format!("{line} --format json"), status)).unwrap()
    }

    /// Makes a file read-only, or writable again.
    pub fn protect(&self, name: &str, is_protected: bool) {
        let mut permissions = self.path(name).metadata().unwrap().permissions();
        permissions.set_readonly(is_protected);
        std::fs::set_permissions(self.path(name), permissions).unwrap();
    }

    pub fn sql(&self) -> rusqlite::Connection {
        rusqlite::Connection::open(self.path("registry.sqlite")).unwrap()
    }

    pub fn registered(&self) -> u64 {
        self.sql().query_row("SELECT count(*) FROM catalogue", [], |row| row.get(0)).unwrap()
    }
}

/// An import of 1,500 books from standard input, which is held just before the end of its feed.
pub struct SlowImport {
    pub child: Child,
    end: String,
}

impl SlowImport {
    pub fn start(office: &Office, line: &str) -> Self {
        let mut most = feed(0, 1500);
        let end = most.split_off(most.len() - 20);
        let mut child = office.start(line);
        // Far more than a pipe holds, so the import has begun its transaction when this returns.
        child.stdin.as_mut().unwrap().write_all(most.as_bytes()).unwrap();
        Self { child, end }
    }

    pub fn finish(mut self) -> Run {
        self.child.stdin.take().unwrap().write_all(self.end.as_bytes()).unwrap();
        finish(self.child)
    }
}

pub fn finish(child: Child) -> Run {
    let output = child.wait_with_output().unwrap();
    let [stdout, stderr] =
        [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: output.status.code().unwrap_or(-1), stdout, stderr }
}

/// One key of every item of a JSON array.
pub fn column<'v>(items: &'v Value, key: &str) -> Vec<&'v Value> {
    items.as_array().unwrap().iter().map(|item| &item[key]).collect()
}

/// Holds `json` to a schema of `schemas/`, which must also name every key that it has.
#[track_caller]
pub fn assert_follows(schema: &str, json: &Value) {
    fn closed(schema: &mut Value, is_root: bool) {
        let Some(keywords) = schema.as_object_mut() else { return };
        keywords.values_mut().for_each(|inner| closed(inner, false));
        if keywords.contains_key("properties") && !is_root {
            keywords.insert("unevaluatedProperties".to_owned(), false.into());
        }
    }
    let mut schema = serde_json::from_slice(
        &std::fs::read(Path::new(&project_file("schemas")).join(schema)).unwrap(),
    )
    .unwrap();
    closed(&mut schema, true);
    assert!(json.as_object().unwrap().keys().all(|key| schema["properties"].get(key).is_some()));
    let (mut compiler, mut schemas) = (boon::Compiler::new(), boon::Schemas::new());
    compiler.add_resource("urn:schema", schema).unwrap();
    let index = compiler.compile("urn:schema", &mut schemas).unwrap();
    schemas.validate(json, index).unwrap_or_else(|error| panic!("{error:#}"));
}
