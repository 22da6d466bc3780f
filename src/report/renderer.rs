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
}

/// Writes one document about any number of feeds, as they come.
pub trait Renderer {
    fn feed(&mut self, out: &mut dyn Write, report: &mut FeedReport) -> Result<()>;
    fn end(&mut self, out: &mut dyn Write) -> Result<()>;
}
