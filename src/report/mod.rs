//! A [`FeedReport`] holds what became of a feed, as data. A [`Renderer`] words it as text, JSON,
//! CSV or HTML.
//!
//! Rendering waits for the end of the feed, so that a report never claims what was not committed.

mod csv;

pub mod html;
mod json;

pub mod output;
mod text;
pub mod view;
mod wording;
pub mod words;

use std::io::Write;

pub use crate::service::feed_report::{About, FeedReport, Verdict};
pub use crate::service::log::{Action, RecordLog, RecordReport, Summary};
pub use wording::Wording;

use crate::model::error::Result;
use crate::report::words::Lang;

/// The form of a report.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReportFormat {
    /// For reading, in the style of a compiler.
    Text,
    /// For programs, as `schemas/report.schema.json` describes.
    Json,
    /// For spreadsheets: one finding in each row.
    Csv,
    /// One self-contained page.
    Html,
}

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

impl ReportFormat {
    pub(crate) fn renderer(self, presentation: Presentation) -> Box<dyn Renderer> {
        match self {
            Self::Text => Box::new(text::Text::new(presentation)),
            Self::Json => Box::new(json::Json::new(presentation.lang)),
            Self::Csv => Box::new(csv::Csv::new(presentation.lang)),
            Self::Html => Box::new(html::Html::document(presentation.lang)),
        }
    }
}
