//! Times whole commands, and asks GNU time for their peak memory.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use crate::feeds::{self, Shape};

#[derive(Clone, Copy)]
pub struct Measured {
    pub seconds: f64,
    /// None where GNU time is not installed.
    pub megabytes: Option<f64>,
}

/// A command line, run in the benchmark's folder.
pub struct Job {
    words: Vec<String>,
    /// A feed to make while the command reads it from standard input.
    piped: Option<(Shape, u64)>,
    /// A registry to remove before each run.
    fresh: Option<&'static str>,
    /// What to put in its place.
    original: Option<String>,
    status: i32,
}

impl Job {
    pub fn new(program: impl ToString, arguments: &str) -> Self {
        let words = [program.to_string()]
            .into_iter()
            .chain(arguments.split(' ').map(str::to_owned))
            .collect();
        Self { words, piped: None, fresh: None, original: None, status: 0 }
    }

    pub fn onixreg(arguments: &str) -> Self {
        Self::new(program(), arguments)
    }

    pub fn with(mut self, argument: &Path) -> Self {
        self.words.push(argument.display().to_string());
        self
    }

    pub fn piped(self, shape: Shape, count: u64) -> Self {
        Self { piped: Some((shape, count)), status: i32::from(shape == Shape::Faulty), ..self }
    }

    pub fn into_new(mut self, registry: &'static str) -> Self {
        self.words.extend(["--registry".to_owned(), registry.to_owned()]);
        Self { fresh: Some(registry), ..self }
    }

    pub fn on_copy_of(self, original: &str) -> Self {
        Self { original: Some(original.to_owned()), ..self.into_new("copy.sqlite") }
    }

    /// Panics unless the command ends as expected, so that a failure is never taken for speed.
    pub fn run(&self, with_memory: bool) -> Measured {
        self.fresh.into_iter().for_each(|registry| drop(std::fs::remove_file(registry)));
        if let Some((original, copy)) = self.original.as_ref().zip(self.fresh) {
            std::fs::copy(original, copy).expect("the registry should be copied");
        }
        let timer = with_memory.then(|| on_path("time")).flatten();
        let mut command = Command::new(timer.as_deref().unwrap_or(Path::new(&self.words[0])));
        if timer.is_some() {
            command.args(["--quiet", "--format=%M", "--output=peak", &self.words[0]]);
        }
        command
            .args(&self.words[1..])
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::null());

        let started = Instant::now();
        let mut child = command.spawn().expect("the command should start");
        if let Some(((shape, count), stdin)) = self.piped.zip(child.stdin.take()) {
            feeds::write(stdin, shape, 0..count).expect("the command should read all of its input");
        }
        assert_eq!(
            child.wait().ok().and_then(|status| status.code()),
            Some(self.status),
            "{:?}",
            self.words
        );
        let seconds = started.elapsed().as_secs_f64();
        let kibibytes =
            timer.and_then(|_| std::fs::read_to_string("peak").ok()?.trim().parse::<f64>().ok());
        Measured { seconds, megabytes: kibibytes.map(|kibibytes| kibibytes * 1024.0 / 1e6) }
    }
}

/// The median time of each job over `rounds` in which they take turns, after a first round that
/// measures memory.
pub fn side_by_side<'j>(jobs: impl IntoIterator<Item = &'j Job>, rounds: usize) -> Vec<Measured> {
    let mut turns: Vec<_> = jobs.into_iter().map(|job| (job, job.run(true), Vec::new())).collect();
    for round in 0..rounds {
        let mut order: Vec<_> = turns.iter_mut().collect();
        // What one job leaves for the disk slows the next, so the order alternates.
        if round % 2 == 1 {
            order.reverse();
        }
        order.into_iter().for_each(|(job, _, times)| times.push(job.run(false).seconds));
    }
    let with_median = |(_, first, times): (_, Measured, Vec<f64>)| Measured {
        seconds: median(times.into_iter()),
        ..first
    };
    turns.into_iter().map(with_median).collect()
}

/// The build that is measured: this one, unless `ONIXREG` names another.
pub fn program() -> String {
    std::env::var("ONIXREG").unwrap_or_else(|_| env!("CARGO_BIN_EXE_onixreg").to_owned())
}

pub fn row(name: &str, measured: Measured, remark: &str) {
    let memory =
        measured.megabytes.map(|megabytes| format!("{megabytes:6.1} MB")).unwrap_or_default();
    println!("  {name:34} {:9.1} ms {memory:9}  {remark}", measured.seconds * 1e3);
}

pub fn median(values: impl Iterator<Item = f64>) -> f64 {
    let mut values: Vec<_> = values.collect();
    values.sort_by(f64::total_cmp);
    values[values.len() / 2]
}

pub fn on_path(program: &str) -> Option<PathBuf> {
    std::env::split_paths(&std::env::var_os("PATH")?)
        .map(|folder| folder.join(program))
        .find(|path| path.is_file())
}
