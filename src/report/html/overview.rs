//! One verdict over all the sheets of a workbook, or all the files of an archive. It stands first,
//! so the reports of the feeds wait until the last is known.

use std::io::Write;

use maud::{Markup, PreEscaped, html};

use crate::files::spool::Spool;
use crate::model::error::Result;
use crate::report::page::write_markup;
use crate::report::words::{Lang, say};
use crate::service::judging::Verdict;

/// A verdict in words.
#[derive(Clone)]
pub struct Headline {
    pub verdict: Verdict,
    /// It has no error, and is no all-clear either.
    pub is_doubtful: bool,
    pub text: String,
    /// What the publisher does now.
    pub next: Option<String>,
}

impl Headline {
    pub fn class(&self) -> String {
        ["verdict ", self.verdict.id(), if self.is_doubtful { " doubtful" } else { "" }].concat()
    }
}

/// What is said of a feed if it is the only one, and if it is not. A clean sheet beside a faulty
/// one must not say that the file can be sent.
pub struct Either<T> {
    pub alone: T,
    pub among_others: T,
}

#[derive(Default)]
pub struct Overview {
    headlines: Vec<(String, Either<Headline>)>,
    /// For each feed, its two headers and the rest of its report.
    sections: Spool,
}

impl Overview {
    pub fn add(
        &mut self,
        file: &str,
        headline: Either<Headline>,
        header: Either<Markup>,
        body: Markup,
    ) -> Result<()> {
        self.headlines.push((file.to_owned(), headline));
        self.sections.pack(&(header.alone.0, header.among_others.0, body.0))?;
        Ok(())
    }

    pub fn write(mut self, out: &mut dyn Write, lang: Lang) -> Result<()> {
        let has_several = self.headlines.len() > 1;
        if has_several {
            write_markup(out, self.header(lang))?;
        }
        self.sections.for_each(|packed| {
            let (alone, among_others, body): (String, String, String) = borsh::from_slice(packed)?;
            let header = if has_several { among_others } else { alone };
            // Both were escaped before they were packed.
            let section = html! {
                section.feed { (PreEscaped(header)) (PreEscaped(body)) }
            };
            Ok(write_markup(out, section)?)
        })
    }

    fn header(&self, lang: Lang) -> Markup {
        let headline = self.headline(lang);
        html! {
            section.feed {
                header class=(headline.class()) {
                    h2 { (headline.text) }
                    ul {
                        @for (file, own) in &self.headlines {
                            li { bdi { (file) } ": " (own.among_others.text) }
                        }
                    }
                    @if let Some(next) = &headline.next {
                        p.next { (next) }
                    }
                }
            }
        }
    }

    fn headline(&self, lang: Lang) -> Headline {
        let each = || self.headlines.iter().map(|(_, headline)| &headline.alone);
        let plain = |verdict, text| Headline { verdict, is_doubtful: false, text, next: None };
        let faulty = each().filter(|it| it.verdict != Verdict::Accepted).count();
        if faulty > 0 {
            let total = self.headlines.len();
            let text = say!(lang, "headline-several", count = faulty, total = total);
            return plain(Verdict::Partial, text);
        }
        let telling = each().find(|it| it.is_doubtful).or(each().find(|it| it.next.is_some()));
        telling.cloned().unwrap_or_else(|| plain(Verdict::Accepted, lang.word("headline-clean")))
    }
}
