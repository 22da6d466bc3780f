use chrono::DateTime;

use crate::model::finding::Finding;
use crate::rules::case::{Case, Staleness, Step};
use crate::rules::rule::{Check, Example, Rule, Setup, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "record-stale",
    strictness: Strictness::Warning,
    manual: &[],
    title: "The message is older than the registry's",
    checks: "The message is older than the one that last confirmed this record, or the sheet was \
             imported before and the book has changed since. The record changes nothing.",
    why: "Files do not always arrive in order, and an old one must not undo a newer one.",
    mend: "If this is the current data, send it again with today's date in <SentDateTime>.",
    example: Example {
        given: "The record on file was sent on 10 March 2025.",
        setup: Setup::BookOnFile,
        wrong: "<SentDateTime>20230101</SentDateTime>",
        right: "<SentDateTime>20250310</SentDateTime>",
        ..Example::PLAIN
    },
    problems: RecordStale::TEXTS,
    check: Check::AgainstRegistry(check),
};

problems! {
    pub enum RecordStale {
        RecordStale { confirmed: String } => {
            says: "the registry has this record from a newer message ({ $confirmed }); nothing \
                was changed",
        }
        SheetStale { batch: u64 } => {
            says: "this very sheet was imported as batch { $batch }, and the book has changed \
                   since; nothing was changed",
            mend: "If the sheet is right and the change was not, import it with --amend.",
            page: "If the sheet is right and the change was not, send a correction of the book.",
        }
        RowRetired => {
            says: "the row lists this number as retired, and it is registered; nothing was changed",
            mend: "A sheet cannot retire a number. If it should be retired, ask the agency.",
        }
    }
}

fn check(case: &Case) -> Option<Finding> {
    let &Step::Stale(staleness) = case.step else { return None };
    Some(case.finding(match staleness {
        Staleness::NewerMessage { confirmed } => {
            let confirmed = DateTime::from_timestamp(confirmed, 0)?;
            RecordStale::RecordStale { confirmed: case.context.options.zone.show(confirmed) }
        }
        Staleness::SheetImported { batch } => {
            RecordStale::SheetStale { batch: batch.unsigned_abs() }
        }
        Staleness::RetiredInExport => RecordStale::RowRetired,
    }))
}
