//! Joins the stages. The calling thread cuts the feed into chunks and applies the results in file
//! order; in between, workers parse and judge the chunks in any order.

use std::collections::VecDeque;
use std::io;
use std::path::Path;
use std::sync::Mutex;
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::thread;

use crate::intake::{Chunk, Feed, Header, Reader};
use crate::ledger::{Ledger, Rehearsal, Session, Submission};
use crate::model::error::{Error, Result};
use crate::model::finding::{Finding, Problem};
use crate::model::options::Options;
use crate::registry::Registry;
use crate::report::{FeedReport, Verdict};
use crate::rules::{self, FeedContext};

/// Sees every record before it is applied, and may end the run with an error.
pub type Observer<'o> = &'o mut dyn FnMut(&Header, &Submission) -> Result<()>;

impl<'r> Rehearsal<'r> {
    /// A rehearsal of an import into `registry` as it is now, or with none a check of each feed on
    /// its own.
    pub fn against(registry: Option<&'r Registry>, options: &Options) -> Result<Self> {
        registry.map_or_else(
            || Ok(Self::default()),
            |registry| registry.snapshot(options.publisher).map(Self::over),
        )
    }
}

/// Judges a feed and writes nothing.
pub fn check(feed: Feed, options: &Options, rehearsal: &mut Rehearsal) -> Result<FeedReport> {
    check_observed(feed, options, rehearsal, &mut |_, _| Ok(()))
}

pub fn check_observed(
    feed: Feed,
    options: &Options,
    rehearsal: &mut Rehearsal,
    observe: Observer,
) -> Result<FeedReport> {
    rehearsal.start_feed();
    let report = run(feed, options, rehearsal, false, observe);
    if !report.as_ref().is_ok_and(|report| report.verdict() != Verdict::Rejected) {
        rehearsal.discard_feed();
    }
    report
}

/// Judges a feed and registers what is accepted, all in one transaction.
pub fn import(feed: Feed, options: &Options, registry: &mut Registry) -> Result<FeedReport> {
    let mut batch = registry.start_batch(options)?;
    let mut report = run(feed, options, &mut batch, true, &mut |_, _| Ok(()))?;
    batch.commit(&mut report)?;
    Ok(report)
}

fn run(
    feed: Feed,
    options: &Options,
    ledger: &mut dyn Ledger,
    want_digest: bool,
    observe: Observer,
) -> Result<FeedReport> {
    let file = feed.name.clone();
    let unreadable = |error: io::Error| Error::reading(Path::new(&file), &error);
    let mut reader = Reader::open(feed, options, want_digest).map_err(unreadable)?;
    let (header, syntax) = (reader.header(), reader.syntax());
    let context = FeedContext { options, header: &header, today: options.now().date_naive() };
    let against_registry = ledger.is_complete();
    let mut session = Session::new(ledger, context);

    let judge = |chunk: Chunk| {
        let mut submissions = Vec::with_capacity(chunk.record_count());
        chunk.for_each_draft(|draft| {
            submissions.push(Submission::new(
                rules::judge(draft, context),
                draft.broken,
                against_registry,
            ))
        });
        submissions
    };
    let apply = |submissions: Vec<Result<Submission>>| {
        submissions.into_iter().try_for_each(|submission| {
            let submission = submission?;
            observe(&header, &submission)?;
            session.submit(submission)
        })
    };
    map_in_order(options.threads.get(), || reader.next_chunk().map_err(unreadable), judge, apply)?;

    let (log, mut ending) = (session.finish()?, reader.finish());
    if log.summary.records == 0 && !ending.findings.iter().any(Finding::is_error) {
        ending.findings.push(Finding::new(Problem::NoRecords, 1));
    }
    options.policy.apply(&mut ending.findings);
    ending.findings.sort_by_key(|finding| finding.line);
    let (ranges, code_lists) = (options.ranges.date().to_owned(), options.codes.issue().to_owned());
    let about = crate::report::About {
        file,
        sender: header.sender,
        sha256: ending.digest,
        syntax,
        ranges,
        code_lists,
    };
    Ok(FeedReport::new(about, ending.findings, log, against_registry))
}

/// Runs `work` on each chunk from `next` on `threads` workers, and gives the results to `consume`
/// in order.
fn map_in_order<T: Send>(
    threads: usize,
    mut next: impl FnMut() -> Result<Option<Chunk>>,
    work: impl Fn(Chunk) -> T + Sync,
    mut consume: impl FnMut(T) -> Result<()>,
) -> Result<()> {
    // The first chunk is done here: most feeds have no second, and need no thread at all.
    let Some(first) = next()? else { return Ok(()) };
    consume(work(first))?;
    let Some(second) = next()? else { return Ok(()) };

    let (jobs, queue) = mpsc::channel::<(Chunk, SyncSender<T>)>();
    let queue = Mutex::new(queue);
    thread::scope(|scope| {
        // Dropped on any way out, which is what ends the workers.
        let jobs = jobs;
        for _ in 0..threads {
            thread::Builder::new().spawn_scoped(scope, || {
                while let Some((chunk, result)) =
                    queue.lock().ok().and_then(|queue| queue.recv().ok())
                {
                    // The receiver is gone only if the feed has already failed.
                    let _ = result.send(work(chunk));
                }
            })?;
        }
        let mut pending: VecDeque<(Receiver<T>, usize)> = VecDeque::new();
        let mut upcoming = Some(second);
        while upcoming.is_some() || !pending.is_empty() {
            let pending_bytes: usize = pending.iter().map(|(_, bytes)| bytes).sum();
            if let Some(chunk) = upcoming.take_if(|_| {
                pending.len() < threads * CHUNKS_PER_WORKER && pending_bytes < PENDING_BYTES
            }) {
                let (result, receiver) = mpsc::sync_channel(1);
                pending.push_back((receiver, chunk.size()));
                jobs.send((chunk, result)).map_err(|_| worker_lost())?;
                upcoming = next()?;
            } else if let Some((receiver, _)) = pending.pop_front() {
                consume(receiver.recv().map_err(|_| worker_lost())?)?;
            }
        }
        Ok(())
    })
}

/// How far reading may run ahead of writing, which is what keeps memory flat.
const CHUNKS_PER_WORKER: usize = 8;
const PENDING_BYTES: usize = 16 << 20;

fn worker_lost() -> io::Error {
    io::Error::other("a worker thread stopped")
}
