//! What a restore takes back, and so has to be done again.

use serde::Serialize;

use super::Restored;
use super::trail::trail;
use crate::model::error::Result;
use crate::registry::{Filter, Snapshot};
use crate::service::judging::FeedReport;

#[derive(Debug, Serialize)]
pub struct LostBatch {
    pub batch: u64,
    pub imported_at: String,
    pub file: String,
    pub publisher: Option<u64>,
    pub accepted: u64,
}

/// The writes that are carried over, are listed as batches and submissions, or need no repeating.
const ACCOUNTED_FOR: [&str; 19] = [
    "account disable",
    "account email",
    "assign",
    "import",
    "inbox",
    "mail retry",
    "password",
    "password forgotten",
    "prefix add",
    "prefix allocate",
    "prefix transfer",
    "publisher add",
    "publisher load",
    "restore",
    "restore confirm",
    "submission approve",
    "submission return",
    "submit",
    "token revoke",
];

pub fn lost_work(newer: &Snapshot, backup: &Snapshot) -> Result<Restored> {
    let mut lost = Restored::default();
    newer.for_each_batch(|stored| {
        if backup.batch(stored.id)?.is_none_or(|known| known.imported_at != stored.imported_at) {
            let report = FeedReport::from_outline(&stored.outline, Some(stored.id))?;
            lost.batches.push(LostBatch {
                batch: stored.id,
                imported_at: stored.imported_at,
                accepted: report.summary().accepted,
                file: report.about.file,
                publisher: stored.publisher,
            });
        }
        Ok(())
    })?;
    for now in newer.submissions(Filter::default())? {
        let then = backup.submission(now.id)?;
        if then
            .is_none_or(|then| (then.status, &then.received_at) != (now.status, &now.received_at))
        {
            lost.submissions.push(now);
        }
    }
    let shared = trail(newer)?.into_iter().zip(trail(backup)?).take_while(|(a, b)| a == b).count();
    let mut seen = 0;
    newer.for_each_event(|event| {
        seen += 1;
        if seen > shared && !ACCOUNTED_FOR.contains(&event.action.as_str()) {
            lost.events.push(event);
        }
        Ok(())
    })?;
    Ok(lost)
}
