//! A file's report: its start on a page, and the whole of it to download.

use axum::response::Response;
use maud::{Markup, PreEscaped, html};
use serde::Deserialize;

use super::call::Call;
use crate::model::error::Result;
use crate::report::html::Html;
use crate::report::submission::write_reports;
use crate::report::{Presentation, Renderer, ReportFormat};
use crate::service::judging::FeedReport;
use crate::web::attachment;
use crate::web::upload::spooled;

#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum ReportFile {
    Html,
    Xlsx,
    Csv,
}

impl ReportFile {
    fn format_and_ending(self) -> (ReportFormat, &'static str) {
        match self {
            Self::Html => (ReportFormat::Html, "html"),
            Self::Xlsx => (ReportFormat::Xlsx, "xlsx"),
            Self::Csv => (ReportFormat::Csv, "csv"),
        }
    }
}

impl Call<'_> {
    /// The whole is offered at `report/{kind}` under the page's `address`, with the same query.
    pub fn reports(&self, reports: &mut [FeedReport], address: &str) -> Result<Markup> {
        self.reports_as(self.presentation(), reports, address)
    }

    pub fn reports_as(
        &self,
        presentation: Presentation,
        reports: &mut [FeedReport],
        address: &str,
    ) -> Result<Markup> {
        let mut renderer = Html::excerpt(presentation);
        let mut out = Vec::new();
        reports.iter_mut().try_for_each(|report| renderer.feed(&mut out, report))?;
        let (path, query) = address.split_at(address.find('?').unwrap_or(address.len()));
        let downloads = [ReportFile::Html, ReportFile::Xlsx, ReportFile::Csv].map(|file| {
            let (_, kind) = file.format_and_ending();
            (format!("{path}/report/{kind}{query}"), format!("portal-report-{kind}"))
        });
        Ok(html! {
            // The renderer has escaped the publisher's text.
            (PreEscaped(String::from_utf8_lossy(&out)))
            (self.actions(downloads))
        })
    }

    /// The `id` of a batch or a submission ends the name of the download.
    pub fn report_file(
        &self,
        reports: &mut [FeedReport],
        file: ReportFile,
        id: Option<u64>,
    ) -> Result<Response> {
        let (format, ending) = file.format_and_ending();
        let body = spooled(|out| write_reports(out, reports, format, self.presentation()))?;
        let name = self.word("report-file") + &id.map(|id| format!("-{id}")).unwrap_or_default();
        Ok(attachment(&name, ending, body))
    }
}
