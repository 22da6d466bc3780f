//! Joins the stages. The calling thread cuts the feed into chunks and applies the results in file
//! order; in between, workers parse and judge the chunks in any order.

use std::collections::VecDeque;
use std::io;
use std::path::Path;
use std::sync::Mutex;
use std::sync::mpsc::{self, Receiver, Sender, SyncSender};
use std::thread;

use super::changes::ChangeList;
use super::feed_report::{About, FeedReport};
use super::log::RecordLog;
use crate::files::spool::Spool;
use crate::intake::{Chunk, Feed, Reader};
use crate::ledger::{FeedApplier, Ledger, PreparedRecord};
use crate::model::codes::Sent;
use crate::model::error::{Error, Result};
use crate::model::feed::{FeedContext, Header};
use crate::model::finding::any_error;
use crate::model::limits::UNDERSTOOD_RECORDS;
use crate::model::options::Options;
use crate::rules::{self, feed::feed_empty};

/// Sees every record before it is applied, and may end the run with an error.
pub type Observer<'o> = &'o mut dyn FnMut(&Header, &PreparedRecord) -> Result<()>;

/// Judges one feed, which is known to be that of `publisher`, and applies it to `ledger`.
pub fn run(
    feed: Feed,
    options: &Options,
    publisher: Option<u64>,
    ledger: &mut dyn Ledger,
    observe: Observer,
) -> Result<FeedReport> {
    let file = feed.name.clone();
    let unreadable = |error: io::Error| Error::reading(Path::new(&file), &error);
    let mut reader = Reader::open(feed, options, ledger.is_permanent()).map_err(unreadable)?;
    let now = options.now();
    let mut header = reader.header();
    if options.is_correction {
        // No message from before a correction may undo it.
        header.sent = Some(Sent::at(now.timestamp()));
    }
    let syntax = reader.syntax();
    let context = FeedContext {
        options,
        header: &header,
        syntax,
        publisher,
        now,
        today: options.zone.day_at(now),
    };
    let against_registry = ledger.is_complete();
    let mut log = RecordLog::default();
    log.changes = options.keeps_changes.then(ChangeList::default);
    let mut applier = FeedApplier::new(ledger, &mut log, context, reader.sheet_digest())?;

    let judge = |chunk: Chunk| {
        let mut records = Vec::with_capacity(chunk.record_count());
        let mut failure = None;
        chunk.for_each_draft(|draft, row| {
            match PreparedRecord::new(
                rules::judge(draft, context),
                draft.broken,
                row,
                against_registry,
            ) {
                Ok(prepared) => records.push(prepared),
                Err(error) => failure = Some(error),
            }
        });
        failure.map_or(Ok(records), Err)
    };
    let mut understood = Spool::default();
    let mut room = if options.keeps_all_understood { u64::MAX } else { UNDERSTOOD_RECORDS };
    let apply = |records: &mut Vec<PreparedRecord>| {
        records.iter_mut().try_for_each(|prepared| {
            observe(&header, prepared)?;
            if room > 0 {
                room -= 1;
                understood.pack(&prepared.understood())?;
            }
            if options.ignores_print_runs {
                prepared.forget_print_run()?;
            }
            applier.add(prepared)
        })
    };
    map_in_order(options.threads.get(), || reader.next_chunk().map_err(unreadable), judge, apply)?;

    let mut ending = reader.finish();
    options.policy.apply(&mut ending.findings);
    applier.finish(any_error(&ending.findings))?;
    ending.findings.extend(feed_empty::check(log.summary.records, any_error(&ending.findings)));
    options.policy.apply(&mut ending.findings);
    ending.findings.sort_by_key(|finding| finding.line);
    let sent = context.sent();
    let about = About {
        file,
        sender: header.sender.name,
        sha256: ending.digest,
        syntax,
        ranges: options.ranges.date().to_owned(),
        code_lists: options.codes.issue().to_owned(),
        is_takeover: options.is_takeover,
        repeats_a_reference: log.has_repeated_reference,
        is_valid_onix: if log.has_repeated_reference { Some(false) } else { ending.is_valid_onix },
    };
    Ok(FeedReport {
        understood,
        sent,
        unregistered: ending.unregistered,
        ..FeedReport::new(about, ending.findings, log, against_registry)
    })
}

/// What a worker made of a chunk. It goes home to be freed, because memory that another core has
/// freed is slow to use again.
struct Done<T> {
    outcome: Result<T>,
    home: Sender<T>,
}

/// Runs `work` on each chunk from `next` on `threads` workers, and gives the results to `consume`
/// in order.
fn map_in_order<T: Send>(
    threads: usize,
    mut next: impl FnMut() -> Result<Option<Chunk>>,
    work: impl Fn(Chunk) -> Result<T> + Sync,
    mut consume: impl FnMut(&mut T) -> Result<()>,
) -> Result<()> {
    // The first chunk is done here: most feeds have no second, and need no thread at all.
    let Some(first) = next()? else { return Ok(()) };
    consume(&mut work(first)?)?;
    let Some(second) = next()? else { return Ok(()) };

    let (jobs, queue) = mpsc::channel::<(Chunk, SyncSender<Done<T>>)>();
    let queue = Mutex::new(queue);
    thread::scope(|scope| {
        // Dropped on any way out, which is what ends the workers.
        let jobs = jobs;
        for _ in 0..threads {
            thread::Builder::new().spawn_scoped(scope, || {
                let (home, returned) = mpsc::channel();
                while let Some((chunk, result)) =
                    queue.lock().ok().and_then(|queue| queue.recv().ok())
                {
                    returned.try_iter().for_each(drop);
                    // The receiver is gone only if the feed has already failed.
                    let _ = result.send(Done { outcome: work(chunk), home: home.clone() });
                }
            })?;
        }
        let mut pending: VecDeque<(Receiver<Done<T>>, usize)> = VecDeque::new();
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
                let Done { outcome, home } = receiver.recv().map_err(|_| worker_lost())?;
                let mut outcome = outcome?;
                consume(&mut outcome)?;
                let _ = home.send(outcome);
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
