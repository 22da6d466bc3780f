//! What the checking page adds below the verdict: the way on from a file that cannot be sent as it
//! is, and what its converted file would lack.

use maud::{Markup, html};

use crate::model::limits::QUOTED_CHARS;
use crate::report::Presentation;
use crate::report::words::say;
use crate::rules::feed::feed_not_onix::FeedNotOnix;
use crate::rules::isbn::isbn_missing;
use crate::service::judging::{FeedReport, Verdict};

/// More than anyone would explain one by one.
const MOST_HEADINGS: usize = 100;

/// Gathered over all the feeds of one upload.
#[derive(Default)]
pub struct Advice {
    accepted: u64,
    rejected: u64,
    rejected_feeds: u64,
    lacks_isbns: bool,
    lacks_headings: bool,
    headings: Vec<String>,
}

impl Advice {
    pub fn note(&mut self, report: &FeedReport) {
        if report.verdict() == Verdict::Rejected {
            self.rejected_feeds += 1;
        } else {
            self.accepted += report.summary().accepted;
            self.rejected += report.summary().rejected;
        }
        self.lacks_isbns |= report.causes().iter().any(|cause| cause.rule == isbn_missing::RULE.id);
        self.lacks_headings |= report.findings.iter().any(|it| it.is(FeedNotOnix::HeadingsMissing));
    }

    /// Whether a sheet had too few known headings to be read, so that no finding names the others.
    pub fn lacks_headings(&self) -> bool {
        self.lacks_headings
    }

    pub fn offer_headings(&mut self, headings: Vec<String>) {
        self.headings.extend(headings.into_iter().filter(|it| it.chars().count() <= QUOTED_CHARS));
        self.headings.truncate(MOST_HEADINGS);
    }

    /// The script reads the two data attributes.
    pub fn markup(&self, presentation: Presentation, has_portal: bool) -> Markup {
        let lang = presentation.lang;
        let link = |path| format!("{path}?lang={}", lang.code());
        let is_convertible = self.accepted > 0;
        let left_out =
            [("web-books-left-out", self.rejected), ("web-feeds-left-out", self.rejected_feeds)];
        html! {
            div #advice data-convertible[is_convertible] {
                @if !self.headings.is_empty() {
                    p.note { (lang.word("web-headings-unknown")) }
                    @for heading in &self.headings { span data-unused=(heading) {} }
                }
                @if self.lacks_isbns && has_portal {
                    p.note {
                        (lang.word("web-portal-assigns"))
                        @if presentation.is_adjusted { " " (lang.word("web-portal-unadjusted")) }
                        " "
                        a href=(link("/portal")) { (lang.word("portal-sign-in")) }
                        " · "
                        a href=(link("/apply")) { (lang.word("portal-apply")) }
                    }
                } @else if self.lacks_isbns {
                    p.note { (lang.word("web-agency-assigns")) }
                }
                @for (id, count) in left_out {
                    @if is_convertible && count > 0 {
                        p.note { (say!(lang, id, count = count, shown = lang.count(count))) }
                    }
                }
            }
        }
    }
}
