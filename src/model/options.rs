//! [`Options`]: everything that decides how a feed is judged.

use std::num::NonZeroUsize;

use std::sync::Arc;

use chrono::{DateTime, Utc};
use encoding_rs::Encoding;

use crate::model::codes::{Code, CodeLists, DateOrder};

use crate::model::isbn::Ranges;
use crate::model::policy::Policy;

/// How feeds are judged. The default is every rule at its own severity, with the built-in tables.
#[derive(Clone, Debug)]
pub struct Options {
    pub(crate) policy: Policy,
    pub(crate) default_country: Option<Code>,
    pub(crate) default_language: Option<Code>,
    pub(crate) encoding: Option<&'static Encoding>,
    pub(crate) date_order: Option<DateOrder>,
    pub(crate) ranges: Arc<Ranges>,
    pub(crate) codes: Arc<CodeLists>,

    /// The agency's reason for accepting changes that it would otherwise refuse.
    pub(crate) amend: Option<String>,
    pub(crate) threads: NonZeroUsize,
    /// A fixed time, for tests.
    pub(crate) clock: Option<DateTime<Utc>>,
}

impl Default for Options {
    fn default() -> Self {
        // Past this many workers, the one reader or the one writer is what everything waits for.
        const MOST_THREADS: NonZeroUsize = NonZeroUsize::new(8).unwrap();
        Self {
            policy: Policy::default(),
            default_country: None,
            default_language: None,
            encoding: None,
            date_order: None,
            ranges: Arc::clone(Ranges::built_in()),
            codes: Arc::clone(CodeLists::built_in()),

            amend: None,
            threads: std::thread::available_parallelism()
                .unwrap_or(NonZeroUsize::MIN)
                .min(MOST_THREADS),
            clock: None,
        }
    }
}

impl Options {
    pub(crate) fn now(&self) -> DateTime<Utc> {
        self.clock.unwrap_or_else(Utc::now)
    }
}
