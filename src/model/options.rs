//! [`Options`]: everything that decides how a feed is judged.

use std::num::NonZeroUsize;
use std::path::Path;
use std::sync::Arc;

use chrono::{DateTime, Utc};
use encoding_rs::Encoding;

use crate::intake::encoding;
use crate::model::codes::{Code, CodeLists, DateOrder};
use crate::model::error::{Error, Failure, Result};
use crate::model::finding::{Level, Policy};
use crate::model::isbn::Ranges;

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
    /// The publisher whose feeds these are.
    pub(crate) publisher: Option<u64>,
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
            publisher: None,
            amend: None,
            threads: std::thread::available_parallelism()
                .unwrap_or(NonZeroUsize::MIN)
                .min(MOST_THREADS),
            clock: None,
        }
    }
}

impl Options {
    /// Sets the level of the rule with this id, such as `imprint-missing`.
    ///
    /// # Errors
    /// If there is no such rule, or it is one that cannot be turned off or down.
    pub fn set_level(&mut self, rule: &str, level: Level) -> Result<()> {
        self.policy.set(rule, level)
    }

    pub(crate) fn now(&self) -> DateTime<Utc> {
        self.clock.unwrap_or_else(Utc::now)
    }

    pub(crate) fn set_encoding(&mut self, name: &str) -> Result<()> {
        self.encoding = Some(
            encoding::named(name)
                .ok_or_else(|| Failure::EncodingUnknown { name: name.to_owned() })?,
        );
        Ok(())
    }

    pub(crate) fn load_ranges(&mut self, path: &Path) -> Result<()> {
        self.ranges = load_table(path, Ranges::from_message)?;
        Ok(())
    }

    pub(crate) fn load_code_lists(&mut self, path: &Path) -> Result<()> {
        self.codes = load_table(path, CodeLists::from_xsd)?;
        Ok(())
    }
}

fn load_table<T>(path: &Path, parse: impl Fn(&str) -> Result<T, String>) -> Result<Arc<T>> {
    let damaged = |cause| Failure::TableDamaged { path: path.display().to_string(), cause };
    Ok(Arc::new(parse(&read_text(path)?).map_err(damaged)?))
}

/// A small text file, however Notepad saved it.
pub fn read_text(path: &Path) -> Result<String> {
    let bytes = std::fs::read(path).map_err(|error| Error::reading(path, &error))?;
    let unmarked = if std::str::from_utf8(&bytes).is_ok() {
        encoding_rs::UTF_8
    } else {
        encoding_rs::WINDOWS_1252
    };
    Ok(unmarked.decode(&bytes).0.into_owned())
}
