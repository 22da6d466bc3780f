//! What every format of report does.

use std::io::Write;

use super::words::Lang;
use crate::model::error::Result;
use crate::service::judging::FeedReport;

/// How a report is worded, in whatever format.
#[derive(Clone, Copy, Debug, Default)]
pub struct Presentation {
    pub lang: Lang,
    pub colour: bool,
    /// Print every warning, however often it repeats.
    pub all: bool,
    /// Show what was read of each record, in the formats that do not always.
    pub understood: bool,
    /// It is read on the web, where there are no flags to pass.
    pub is_on_page: bool,
    /// The file has been sent, so that there is no advice to send it.
    pub is_submitted: bool,
    /// A clerk tries the file, and may go on to import whatever of it passes.
    pub is_trial: bool,
    /// The file was read with the checking page's adjustments, which it does not carry itself.
    pub is_adjusted: bool,
}

impl Presentation {
    pub fn in_language(lang: Lang) -> Self {
        Self { lang, ..Self::default() }
    }
}

/// Writes one document about any number of feeds, as they come.
pub trait Renderer {
    fn feed(&mut self, out: &mut dyn Write, report: &mut FeedReport) -> Result<()>;
    fn end(&mut self, out: &mut dyn Write) -> Result<()>;
}
