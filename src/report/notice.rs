//! The notice that a publisher gets with its prefix (ISBN Users' Manual, 9.3), as a page to print.

use std::io::Write;

use maud::html;

use super::page::{Document, write_markup};
use super::words::{Lang, say};
use crate::model::desk::{Block, Publisher};
use crate::model::error::Result;
use crate::model::number::{LogLine, NumberState};
use crate::model::zone::Zone;

pub struct PrefixNotice {
    lang: Lang,
    document: Document,
}

impl PrefixNotice {
    /// Writes all that comes before the list of numbers.
    pub fn start(
        out: &mut dyn Write,
        block: &Block,
        holder: &Publisher,
        agency: Option<&str>,
        zone: Zone,
        lang: Lang,
    ) -> Result<Self> {
        let prefix = block.prefix.to_string();
        let since = block.history.last().and_then(|event| zone.day_of(&event.recorded_at));
        let since = since.map(|day| day.to_string()).unwrap_or_default();
        let mut document = Document::new(lang, lang.word("notice-title"));
        document.open(out)?;
        let points = |id| {
            html! {
                ul {
                    @for point in lang.word(id).lines() {
                        li { (point) }
                    }
                }
            }
        };
        write_markup(
            out,
            html! {
                header.verdict.accepted {
                    @if let Some(agency) = agency {
                        p.file { (agency) }
                    }
                    h2 { (prefix) }
                    p {
                        strong {
                            bdi { (holder.name) }
                        }
                        @if let Some(address) = &holder.address {
                            " · "
                            bdi { (address) }
                        }
                    }
                    p {
                        ({
                            say!(
                                lang, "notice-lead", day = since, size = lang.count(block
                                .size)
                            )
                        })
                    }
                }
                h3 { (lang.word("notice-using")) }
                (points("notice-using-points"))
                h3 { (lang.word("notice-printing")) }
                (points("notice-printing-points"))
                h3 { (lang.word("notice-numbers")) }
            },
        )?;
        writeln!(out, r#"<ul class="numbers">"#)?;
        Ok(Self { lang, document })
    }

    pub fn number(&self, out: &mut dyn Write, line: &LogLine) -> Result<()> {
        let status = (line.state != NumberState::Free)
            .then(|| self.lang.word(&format!("status-{}", line.state.id())));
        Ok(write_markup(
            out,
            html! {
                li {
                    (line.hyphenated)
                    @if let Some(status) = status {
                        " "
                        small { (status) }
                    }
                }
            },
        )?)
    }

    pub fn end(mut self, out: &mut dyn Write) -> Result<()> {
        writeln!(out, "</ul>")?;
        self.document.close(out)
    }
}
