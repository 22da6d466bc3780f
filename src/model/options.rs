//! [`Options`]: everything that decides how a feed is judged.

use std::collections::BTreeSet;
use std::num::NonZeroUsize;
use std::sync::Arc;

use chrono::{DateTime, NaiveDate, Utc};
use encoding_rs::Encoding;

use crate::model::codes::{CodeLists, DateOrder};
use crate::model::defaults::Defaults;
use crate::model::desk::Agency;

use crate::model::isbn::{Isbn, Ranges};
use crate::model::mail::MailSettings;
use crate::model::policy::Policy;
use crate::model::zone::Zone;

/// How feeds are judged. The default is every rule at its own severity, with the built-in tables.
#[derive(Clone, Debug)]
pub struct Options {
    pub(crate) policy: Policy,
    pub(crate) agency: Agency,
    pub(crate) zone: Zone,
    pub(crate) mail: Option<MailSettings>,
    pub(crate) defaults: Defaults,
    /// A file's own headings, folded, each with the one of ours that it stands for.
    pub(crate) columns: Vec<(String, String)>,
    /// Keep what was read of every record, and not just of the first few hundred.
    pub(crate) keeps_all_understood: bool,
    pub(crate) encoding: Option<&'static Encoding>,
    /// A DOS code page, for sheets.
    pub(crate) code_page: Option<u16>,
    pub(crate) date_order: Option<DateOrder>,
    pub(crate) ranges: Arc<Ranges>,
    pub(crate) codes: Arc<CodeLists>,

    /// The agency's reason for accepting changes that it would otherwise refuse.
    pub(crate) amend: Option<String>,
    /// For a submission, what is recorded as the reason where approving it answers a doubt.
    pub(crate) approval: Option<String>,
    /// A publisher's reason for asking the agency to accept what `isbn-reused` would refuse.
    pub(crate) appeal: Option<String>,
    /// A book with no ISBN gets the next of its publisher's.
    pub(crate) assigns_numbers: bool,
    /// The numbers that other files of the same delivery state, which must not be assigned.
    pub(crate) stated_elsewhere: Arc<BTreeSet<Isbn>>,
    /// The feed is a sheet that corrects single fields of registered books, as of now.
    pub(crate) is_correction: bool,
    /// The feed is the agency's old register.
    pub(crate) is_takeover: bool,
    /// Judge as if the feed gave no print run, so that no finding confirms a guess at one.
    pub(crate) ignores_print_runs: bool,
    /// Note what the feed changes, for a clerk to see.
    pub(crate) keeps_changes: bool,
    /// Gather the names of the elements that are not registered.
    pub(crate) names_unregistered: bool,
    /// The ids of the publishers whose clean submissions need no clerk.
    pub(crate) trusted: Vec<u64>,
    pub(crate) threads: NonZeroUsize,
    /// A fixed time, for tests.
    pub(crate) fixed_time: Option<DateTime<Utc>>,
}

impl Default for Options {
    fn default() -> Self {
        // Past this many workers, the one reader or the one writer is what everything waits for.
        const MOST_THREADS: NonZeroUsize = NonZeroUsize::new(8).unwrap();
        Self {
            policy: Policy::default(),
            agency: Agency::default(),
            zone: Zone::default(),
            mail: None,
            defaults: Defaults::default(),
            columns: Vec::new(),
            keeps_all_understood: false,
            code_page: None,
            encoding: None,
            date_order: None,
            ranges: Arc::clone(Ranges::built_in()),
            codes: Arc::clone(CodeLists::built_in()),

            amend: None,
            approval: None,
            appeal: None,
            assigns_numbers: false,
            stated_elsewhere: Arc::default(),
            is_correction: false,
            is_takeover: false,
            ignores_print_runs: false,
            keeps_changes: false,
            names_unregistered: false,
            trusted: Vec::new(),
            threads: std::thread::available_parallelism()
                .unwrap_or(NonZeroUsize::MIN)
                .min(MOST_THREADS),
            fixed_time: None,
        }
    }
}

impl Options {
    pub(crate) fn now(&self) -> DateTime<Utc> {
        self.fixed_time.unwrap_or_else(Utc::now)
    }

    pub(crate) fn today(&self) -> NaiveDate {
        self.zone.day_at(self.now())
    }
}
