//! The formats of a report, and the renderer of each.

use std::io::Write;

use super::renderer::{Presentation, Renderer};
use super::words::Lang;
use super::{csv, html, json, text, xlsx};
use crate::model::error::Result;
use crate::service::judging::FeedReport;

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
    /// For people with a spreadsheet: the findings, and what was read, in their language.
    Xlsx,
}

impl ReportFormat {
    pub(crate) fn renderer(self, presentation: Presentation) -> Box<dyn Renderer> {
        match self {
            Self::Text => Box::new(text::Text::new(presentation)),
            Self::Json => Box::new(json::Json::new(presentation)),
            Self::Csv => Box::new(csv::Csv::new(presentation)),
            Self::Html => Box::new(html::Html::document(presentation)),
            Self::Xlsx => Box::new(xlsx::Xlsx::new(presentation)),
        }
    }
}

impl FeedReport {
    /// Writes the report as a document of its own.
    ///
    /// # Errors
    /// If `out` cannot be written.
    pub fn write(&mut self, format: ReportFormat, lang: Lang, mut out: impl Write) -> Result<()> {
        let mut renderer = format.renderer(Presentation::in_language(lang));
        renderer.feed(&mut out, self)?;
        renderer.end(&mut out)
    }
}
