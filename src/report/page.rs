//! The frame of a self-contained HTML file, written around contents that are streamed.

use std::io::Write;

use maud::{DOCTYPE, Markup, PreEscaped, html};

use crate::model::error::Result;
use crate::model::text::printable;
use crate::report::words::Lang;

/// The style of reports and listings, which the pages of `serve` share.
pub fn stylesheet() -> String {
    [include_str!("../../assets/report.css"), &filter_css()].concat()
}

/// The rules that hide whatever does not have the chosen cause.
fn filter_css() -> String {
    let selectors = crate::rules::all()
        .map(|rule| rule.id)
        .map(|rule| format!(".feed:has(option[value={rule}]:checked) .filtered:not(.is-{rule})"));
    format!("{}{{display:none}}\n", selectors.collect::<Vec<_>>().join(",\n"))
}

/// Writes a line of HTML. It may go to a terminal, and an override of direction could disguise the
/// text around it.
pub fn write_markup(out: &mut dyn Write, markup: Markup) -> std::io::Result<()> {
    writeln!(out, "{}", printable(&markup.into_string()))
}

pub struct Document {
    lang: Lang,
    /// Taken when the start is written.
    title: Option<String>,
}

impl Document {
    pub fn new(lang: Lang, title: String) -> Self {
        Self { lang, title: Some(printable(&title).into_owned()) }
    }

    /// Writes the start, unless it has been written.
    pub fn open(&mut self, out: &mut dyn Write) -> Result<()> {
        let Some(title) = self.title.take() else { return Ok(()) };
        let start = html! {
            (DOCTYPE)
            (PreEscaped(format!(r#"<html lang="{}">"#, self.lang.code())))
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta
                    http-equiv="Content-Security-Policy"
                    content="default-src 'none'; style-src 'unsafe-inline'";
                title { (title) }
                style { (PreEscaped(stylesheet())) }
            }
            (PreEscaped("<body><main>"))
            h1 { (title) }
        };
        Ok(writeln!(out, "{}", start.into_string())?)
    }

    pub fn close(&mut self, out: &mut dyn Write) -> Result<()> {
        self.open(out)?;
        Ok(writeln!(out, "</main></body></html>")?)
    }
}
