//! Checks ONIX feeds for ISBN registration, and keeps an ISBN agency's registry.
//!
//! [`check`] judges a feed, and [`Registry::import`] also registers what passes. Both read ONIX 3,
//! ONIX 2.1, CSV and workbooks, plain or packed, and give a [`FeedReport`] for each feed that they find.
//!
//! ```
//! use onixreg::{Lang, Options, Registry, ReportFormat, Verdict};
//!
//! let sheet = "ISBN,Title,Author,Form,Language,Imprint,Publisher,Country,Publication date
//! 978-99961-40-01-3,La ceiba y el río,Inés Quirós,Paperback,spa,Izote,Ediciones Izote,SV,2021-03-15
//! 978-99961-40-02-0,Isla de sal,Raúl Peña,Paperback,spa,Izote,Ediciones Izote,SV,2021-02-30";
//!
//! let folder = tempfile::tempdir()?;
//! let mut registry = Registry::open_or_create(folder.path().join("registry.sqlite"))?;
//! for mut report in registry.import(sheet.as_bytes(), "march.csv", &Options::default())? {
//!     assert_eq!(report.verdict(), Verdict::Partial);
//!     assert_eq!(report.summary().registered, 1);
//!     report.write(ReportFormat::Text, Lang::SPANISH, std::io::stdout())?;
//! }
//!
//! let registration = registry.get("9789996140013".parse()?)?.expect("it was accepted");
//! assert_eq!(registration.title().as_deref(), Some("La ceiba y el río"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod cli;
mod export;
mod files;
mod intake;
mod ledger;
mod model;
mod registry;
mod report;
mod rules;
#[cfg(test)]
mod scenarios;
mod service;
#[cfg(test)]
mod testing;
mod unattended;
mod web;

use std::io::Read;

use service::judging::{Check, import};
use service::{Actor, catalogue};

#[doc(hidden)]
pub use cli::main;
pub use model::error::Error;
pub use model::isbn::{Isbn, IsbnError};
pub use model::options::Options;
pub use model::policy::Level;
pub use model::registration::Registration;
pub use registry::Registry;
pub use report::ReportFormat;
pub use report::words::Lang;
pub use service::judging::{FeedReport, Summary, Verdict};

/// Judges the feeds in `source` and writes nothing. `name` is what the reports call it.
///
/// # Errors
/// If `source` cannot be read. What is wrong with its contents is in the reports.
pub fn check(source: impl Read, name: &str, options: &Options) -> Result<Vec<FeedReport>, Error> {
    let mut check = Check::start(None, Actor::Operator)?;
    for_each_feed(source, name, options, |feed| check.feed(feed, options))
}

impl Registry {
    /// Judges the feeds in `source` and registers what is accepted, each feed as one batch.
    ///
    /// # Errors
    /// If `source` cannot be read or the registry cannot be written. The feed in hand is then left
    /// out whole.
    pub fn import(
        &mut self,
        source: impl Read,
        name: &str,
        options: &Options,
    ) -> Result<Vec<FeedReport>, Error> {
        for_each_feed(source, name, options, |feed| import(self, Actor::Operator, feed, options))
    }

    /// Gives the verdicts that [`Self::import`] would, and writes nothing.
    ///
    /// # Errors
    /// If `source` or the registry cannot be read.
    pub fn check(
        &self,
        source: impl Read,
        name: &str,
        options: &Options,
    ) -> Result<Vec<FeedReport>, Error> {
        let mut check = Check::start(Some(self), Actor::Operator)?;
        for_each_feed(source, name, options, |feed| check.feed(feed, options))
    }

    /// The registration of `isbn`, if it is registered or retired.
    ///
    /// # Errors
    /// If the registry cannot be read.
    pub fn get(&self, isbn: Isbn) -> Result<Option<Registration>, Error> {
        catalogue::find(self, Actor::Operator, isbn)
    }
}

fn for_each_feed(
    mut source: impl Read,
    name: &str,
    options: &Options,
    mut judge: impl FnMut(intake::Feed) -> Result<FeedReport, Error>,
) -> Result<Vec<FeedReport>, Error> {
    let mut reports = Vec::new();
    let input = intake::Input::Stream { name: name.to_owned(), source: &mut source };
    input.for_each_feed(options, &|_| (), &mut |feed| {
        judge(feed?).map(|report| reports.push(report))
    })?;
    Ok(reports)
}
