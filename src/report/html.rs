//! The report as a page: the verdict, a chart of causes, and the records. It has no script; CSS
//! does the filtering.

mod overview;

use std::collections::BTreeMap;
use std::io::Write;

use maud::{Markup, html};

use super::reconciliation::{Reconciliation, for_each_left_out};
use super::trade::{self, TradeFaults};
use super::universal::Universal;
use super::wording::{self, FindingText};
use super::{Presentation, Renderer, review, understood};
use crate::model::draft::Syntax;
use crate::model::error::Result;
use crate::model::finding::{Finding, RuleId, Severity};
use crate::model::limits::{QUOTED_CHARS, UNDERSTOOD_RECORDS};
use crate::model::outcome::{RecordReport, verdict_id};
use crate::model::text::clip;
use crate::report::page::{Document, write_markup};
use crate::report::words::{Lang, say};
use crate::rules::feed::column_unknown::{ColumnUnknown, tells_of_absence};
use crate::rules::form::value_normalised;
use crate::rules::registry::asks_a_clerk;
use crate::rules::schema::trade_schema::is_remark;
use crate::service::judging::Cause;
use crate::service::judging::FeedReport;
use crate::service::judging::Verdict;
use overview::{Either, Headline, Overview};

/// How much of a report is listed. It says that other formats have the rest.
struct Room {
    /// For each cause.
    records_for_an_error: u64,
    records_for_a_warning: u64,
    /// Past this many, a record is listed only if it is among the first of a cause.
    findings: usize,
    /// The rows of the table of what was read.
    understood: usize,
}

/// As much as a browser can still show and filter.
const DOCUMENT: Room = Room {
    records_for_an_error: 500,
    records_for_a_warning: 50,
    findings: 3000,
    understood: UNDERSTOOD_RECORDS as usize,
};
const EXCERPT: Room =
    Room { records_for_an_error: 50, records_for_a_warning: 10, findings: 60, understood: 50 };
const FIRST_OF_A_CAUSE: u64 = 3;
const FINDINGS_IN_A_RECORD: usize = 30;

/// A record with only the findings that are shown under it.
struct Listed {
    record: RecordReport,
    is_rejected: bool,
}

pub struct Html {
    presentation: Presentation,
    lang: Lang,
    /// None for a fragment that goes into the page of `serve`.
    document: Option<Document>,
    /// None where each feed is written as it comes.
    overview: Option<Overview>,
    room: Room,
    findings_listed: usize,
}

impl Html {
    pub fn document(presentation: Presentation) -> Self {
        let lang = presentation.lang;
        Self {
            document: Some(Document::new(lang, lang.word("report-title"))),
            ..Self::unframed(presentation)
        }
    }

    /// All that the document has within its frame.
    pub fn unframed(presentation: Presentation) -> Self {
        Self { overview: Some(Overview::default()), room: DOCUMENT, ..Self::excerpt(presentation) }
    }

    /// The feeds alone and in brief, for a page that has its own verdict on the whole.
    pub fn excerpt(presentation: Presentation) -> Self {
        let lang = presentation.lang;
        Self {
            presentation,
            lang,
            document: None,
            overview: None,
            room: EXCERPT,
            findings_listed: 0,
        }
    }

    /// The records to list, rejected ones first, and how many with findings there are in all.
    fn select(
        &mut self,
        report: &mut FeedReport,
        universal: &Universal,
    ) -> Result<(Vec<Listed>, u64)> {
        let mut listed = Vec::new();
        let mut total = 0;
        for rejected in [true, false] {
            let mut times = BTreeMap::<RuleId, u64>::new();
            report.for_each_record(false, |mut record| {
                let is_rejected = record.is_rejected();
                record.findings.retain(|finding| !universal.has(finding) && !is_remark(finding));
                if is_rejected != rejected || record.findings.is_empty() {
                    return Ok(());
                }
                total += 1;
                let causes = record.causes();
                let has_room = |(severity, rule): &(Severity, RuleId)| {
                    let quota = match severity {
                        _ if self.findings_listed >= self.room.findings => FIRST_OF_A_CAUSE,
                        Severity::Error => self.room.records_for_an_error,
                        Severity::Warning => self.room.records_for_a_warning,
                    };
                    times.get(rule).is_none_or(|&times| times < quota)
                };
                if causes.iter().any(has_room) {
                    causes.into_iter().for_each(|(_, rule)| *times.entry(rule).or_default() += 1);
                    self.findings_listed += record.findings.len().min(FINDINGS_IN_A_RECORD);
                    listed.push(Listed { record, is_rejected });
                }
                Ok(())
            })?;
        }
        Ok((listed, total))
    }

    fn headline(&self, report: &FeedReport, is_alone: bool) -> Headline {
        let lang = self.lang;
        let Presentation { is_submitted, is_adjusted, .. } = self.presentation;
        let summary = report.summary();
        let verdict = report.verdict();
        let is_check = report.batch.is_none();
        let is_for_a_clerk = is_submitted
            && is_check
            && report.causes().iter().any(|cause| asks_a_clerk(&cause.rule));
        let is_partly_read = verdict == Verdict::Accepted
            && is_check
            && report.findings.iter().any(|finding| finding.is(ColumnUnknown::SheetIgnored));
        let text = match verdict {
            Verdict::Accepted if summary.records == 0 => lang.word("headline-empty"),
            Verdict::Accepted if !is_check => {
                say!(lang, "headline-accepted", count = summary.records)
            }
            Verdict::Accepted if is_for_a_clerk => lang.word("headline-doubtful"),
            Verdict::Accepted if is_partly_read => lang.word("headline-sheet-ignored"),
            Verdict::Accepted if is_submitted || report.about.is_takeover || !is_alone => {
                lang.word("headline-clean")
            }
            Verdict::Accepted if is_adjusted => lang.word("headline-adjusted"),
            Verdict::Accepted => lang.word("headline-ready"),
            Verdict::Partial => say!(
                lang,
                "headline-partial",
                count = summary.rejected,
                shown = lang.count(summary.rejected)
            ),
            Verdict::Rejected => lang.word("headline-rejected"),
        };
        let next = wording::next_step(report, self.presentation).filter(|_| is_alone);
        Headline { verdict, is_doubtful: is_for_a_clerk || is_partly_read, text, next }
    }

    fn verdict(&self, report: &FeedReport, headline: &Headline) -> Markup {
        let lang = self.lang;
        let summary = report.summary();
        // The checking page offers the fixed file by this.
        let may_be_fixed = report.about.syntax != Syntax::Sheet
            && (report.about.is_valid_onix == Some(false)
                || report.causes().iter().any(|cause| cause.rule == value_normalised::RULE.id));
        html! {
            header class=(headline.class()) data-fixable[may_be_fixed] {
                p.file {
                    (report.file())
                    @if let Some(sender) = &report.about.sender {
                        " · "
                        bdi { (sender) }
                    }
                }
                h2 { (headline.text) }
                p {
                    @if report.verdict() != Verdict::Rejected { (wording::tally(summary, lang)) " " }
                    ({
                        wording::consequence(report, self.presentation)
                            .unwrap_or_default()
                    })
                }
                @if let Some(validity) = trade::validity(report, lang) {
                    p { (validity) }
                }
                @if let Some(next) = &headline.next {
                    p.next { (next) }
                } @else if self.presentation.is_adjusted {
                    p { (lang.word("report-adjusted")) }
                }
            }
        }
    }

    fn chart(&self, causes: &[Cause], records: u64) -> Markup {
        // In a small feed, one record should not look like all of them.
        let lang = self.lang;
        let most = causes.iter().map(|cause| cause.count).fold(records.clamp(1, 10), u64::max);
        html! {
            h3 { (lang.word("causes")) }
            table.chart {
                thead.hidden {
                    tr {
                        th scope="col" { (lang.word("cause")) }
                        th scope="col" colspan="2" { (lang.word("records")) }
                    }
                }
                tbody {
                    @for cause in causes {
                        tr class=(cause.severity.id()) {
                            th scope="row" {
                                (self.badge(cause.severity))
                                " "
                                (lang.rule_title(&cause.rule))
                            }
                            td.count { (lang.count(cause.count)) }
                            td.bar {
                                svg aria-hidden="true" {
                                    rect
                                        width={ ((cause.count * 100 / most).max(1)) "%" }
                                        height="100%"
                                        rx="3" {}
                                }
                            }
                        }
                    }
                }
            }
        }
    }

    /// The table of what was read, without the columns that no record fills.
    fn understood(&self, report: &mut FeedReport) -> Result<Markup> {
        let lang = self.lang;
        let syntax = report.about.syntax;
        let total = report.summary().records;
        let mut rows = Vec::new();
        report.for_each_understood(|record, product| {
            let product = product.filter(|_| rows.len() < self.room.understood);
            rows.extend(product.map(|product| (record, understood::cells(&product, lang))));
            Ok(())
        })?;
        for book in report.changed.iter().take(self.room.understood) {
            let record =
                RecordReport { isbn: Some(book.isbn.to_string()), ..RecordReport::default() };
            rows.push((record, understood::cells(&book.product, lang)));
        }
        let labels = understood::labels(lang);
        let is_filled = |&at: &usize| rows.iter().any(|(_, cells)| !cells[at].is_empty());
        let columns: Vec<_> = (0..labels.len()).filter(is_filled).collect();
        Ok(html! {
            @if !rows.is_empty() {
                h3 { (lang.word("understood")) }
                p { (lang.word("understood-lead")) }
                @if total > self.room.understood as u64 {
                    p.note {
                        ({
                            say!(
                                lang, "understood-unlisted", listed = rows.len(), total =
                                lang.count(total)
                            )
                        })
                    }
                }
                div.scroll.wide tabindex="0" {
                    table.listing {
                        thead {
                            tr {
                                th scope="col" { "ISBN" }
                                @for &at in &columns {
                                    th scope="col" { (labels[at]) }
                                }
                            }
                        }
                        tbody {
                            @for (record, cells) in &rows {
                                tr class=(record.verdict()) {
                                    td {
                                        ({
                                            wording::shown_isbn(record)
                                                .unwrap_or_else(|| lang.word("no-isbn"))
                                        })
                                        @if record.position > 0 {
                                            small {
                                                (wording::position(record, lang, syntax))
                                                " · "
                                                (lang.word(&format!("record-{}", record.verdict())))
                                            }
                                        }
                                    }
                                    @for &at in &columns {
                                        td {
                                            @for line in &cells[at] {
                                                div dir="auto" { (clip(line, QUOTED_CHARS)) }
                                            }
                                        }
                                    }
                                }
                            }
                        }
                    }
                }
            }
        })
    }

    fn reconciliation(&self, report: &mut FeedReport) -> Result<Markup> {
        let Some(counts) = Reconciliation::of(report) else { return Ok(html! {}) };
        let lang = self.lang;
        let mut rows = Vec::new();
        for_each_left_out(report, self.presentation, |row| {
            rows.extend(Some(row).filter(|_| rows.len() < self.room.findings));
            Ok(())
        })?;
        let is_sheet = report.about.syntax == Syntax::Sheet;
        let place = if is_sheet { "reconciliation-row" } else { "field-line" };
        Ok(html! {
            h3 { (Reconciliation::heading(report, lang)) }
            table.chart {
                @for [count, label] in counts.lines(lang) {
                    tr { th scope="row" { (label) } td.count { (count) } td.bar {} }
                }
            }
            @if !rows.is_empty() {
                div.scroll tabindex="0" {
                    table.listing {
                        tr {
                            @for id in [place, "field-isbn", "field-title", "cause"] {
                                th scope="col" { (lang.word(id)) }
                            }
                        }
                        @for row in &rows {
                            tr { td { (row.line) } td { (row.isbn) } td { bdi { (row.title) } } td { (row.cause) } }
                        }
                    }
                }
            }
            @if (rows.len() as u64) < report.summary().rejected {
                p.note { (lang.word("rows-unlisted")) }
            }
        })
    }

    fn trade_faults(&self, trade: &TradeFaults, syntax: Syntax) -> Markup {
        html! {
            @if !trade.faults.is_empty() {
                h3 { (self.lang.word("trade-heading")) }
                @for fault in &trade.faults {
                    div.record {
                        ul.findings { (self.finding(&fault.first, syntax, "")) }
                        @if let Some(others) = fault.others_note(self.lang) {
                            p.meta { (others) }
                        }
                    }
                }
                @if let Some(unlisted) = trade.unlisted_note(self.lang) {
                    p.note { (unlisted) }
                }
            }
        }
    }

    fn badge(&self, severity: Severity) -> Markup {
        html! {
            span class={ "badge " (severity.id()) } {
                (self.lang.word(&format!("severity-{}", severity.id())))
            }
        }
    }

    fn filters(&self, causes: &[Cause], records: &[Listed]) -> Markup {
        let lang = self.lang;
        let is_listed = |cause: &&Cause| {
            records.iter().any(|Listed { record, .. }| {
                record.findings.iter().any(|finding| finding.rule == cause.rule)
            })
        };
        html! {
            div.filters {
                label {
                    (lang.word("severity"))
                    select name="severity" {
                        option value="all" { (lang.word("filter-all")) }
                        option value="error" { (lang.word("filter-errors")) }
                        option value="warning" { (lang.word("filter-warnings")) }
                    }
                }
                label {
                    (lang.word("cause"))
                    select name="cause" {
                        option value="all" { (lang.word("filter-all")) }
                        @for cause in causes.iter().filter(is_listed) {
                            option value=(cause.rule) { (lang.rule_title(&cause.rule)) }
                        }
                    }
                }
            }
        }
    }

    fn record(&self, Listed { mut record, is_rejected }: Listed, syntax: Syntax) -> Markup {
        let lang = self.lang;
        let verdict = verdict_id(is_rejected);
        let classes: String = record
            .causes()
            .iter()
            .map(|(severity, rule)| format!(" is-{} is-{rule}", severity.id()))
            .collect();
        let unlisted = record.findings.len().saturating_sub(FINDINGS_IN_A_RECORD);
        record.findings.sort_by_key(|finding| (finding.severity, finding.line));
        html! {
            article class={ "record filtered " (verdict) (classes) } {
                h4 {
                    bdi { (record.title.clone().unwrap_or_else(|| lang.word("no-title"))) }
                }
                p.meta {
                    strong { (lang.word(&format!("record-{verdict}"))) }
                    " · "
                    ({
                        wording::shown_isbn(&record)
                            .map_or_else(
                                || lang.word("no-isbn"),
                                |isbn| format!("ISBN {isbn}"),
                            )
                    })
                    " · "
                    (wording::position(&record, lang, syntax))
                }
                ul.findings {
                    @for finding in record.findings.iter().take(FINDINGS_IN_A_RECORD) {
                        (self.finding(finding, syntax, " filtered"))
                    }
                }
                @if unlisted > 0 {
                    p.note { (say!(lang, "findings-unlisted", count = unlisted)) }
                }
            }
        }
    }

    fn finding(&self, finding: &Finding, syntax: Syntax, class: &str) -> Markup {
        let lang = self.lang;
        let FindingText { message, mend } = FindingText::of(finding, self.presentation, syntax);
        html! {
            // The page makes its form for adjustments from these two attributes.
            li  class={ "is-" (finding.severity.id()) " is-" (finding.rule) (class) }
                data-absent=[finding.path.as_ref().filter(|_| tells_of_absence(finding))]
                data-unused=[
                    finding
                        .value
                        .as_ref()
                        .filter(|_| {
                            finding.is(ColumnUnknown::ColumnIgnored)
                        })
                ]
            {
                p { (self.badge(finding.severity)) " " (message) }
                @if !finding.changes.is_empty() {
                    table.changes {
                        (review::changes_head(review::PROPOSED, lang))
                        tbody {
                            @for [field, old, new] in {
                                finding
                                    .changes
                                    .iter()
                                    .map(|change| wording::change_cells(change, lang, syntax))
                            } {
                                tr {
                                    th scope="row" { (field) }
                                    td { (old) }
                                    td { (new) }
                                }
                            }
                        }
                    }
                }
                p.mend { (mend) }
                p.place {
                    ({
                        say!(
                            lang, if syntax == Syntax::Sheet { "in-row" } else {
                            "on-line" }, line = finding.line
                        )
                    })
                    @if let Some(column) = &finding.column {
                        ", "
                        (say!(lang, "in-column", column = * column))
                    }
                    @if let Some(path) = &finding.path { " · " (path) }
                    @if let Some(value) = &finding.value {
                        " · "
                        mark { (value) }
                    }
                    " · "
                    code { (finding.rule) }
                }
            }
        }
    }
}

impl Renderer for Html {
    fn feed(&mut self, out: &mut dyn Write, report: &mut FeedReport) -> Result<()> {
        self.document.as_mut().map(|document| document.open(out)).transpose()?;
        let lang = self.lang;
        let syntax = report.about.syntax;
        let causes = report.causes();
        let universal = Universal::of(report)?;
        let (records, total) = self.select(report, &universal)?;
        let listed = records.len() as u64;
        let understood = self.understood(report)?;
        let trade = TradeFaults::of(report, false)?;
        let reconciliation = self.reconciliation(report)?;
        let own: Vec<_> = report.findings.iter().filter(|finding| !is_remark(finding)).collect();
        let body = html! {
            (reconciliation)
            @if !causes.is_empty() { (self.chart(&causes, report.summary().records)) }
            @if !own.is_empty() {
                h3 { (lang.word("about-the-file")) }
                ul.findings.record {
                    @for finding in own { (self.finding(finding, syntax, "")) }
                }
            }
            @for (heading, findings) in universal.sections(report, lang) {
                h3 { (heading) }
                ul.findings.record {
                    @for finding in findings { (self.finding(finding, syntax, "")) }
                }
            }
            @if listed > 0 {
                h3 { (lang.word("records-to-look-at")) }
                @if listed < total {
                    p.note {
                        ({
                            say!(
                                lang, "records-unlisted", listed = lang.count(listed), total
                                = lang.count(total)
                            )
                        })
                    }
                }
                (self.filters(&causes, &records))
                @for record in records { (self.record(record, syntax)) }
            }
            (self.trade_faults(&trade, syntax))
            (understood)
            @if !report.against_registry {
                p.tables { (lang.word("unapplied-on-page")) }
            }
            p.tables { (wording::tables(report, lang)) }
        };
        let headline = Either {
            alone: self.headline(report, true),
            among_others: self.headline(report, false),
        };
        let header = Either {
            alone: self.verdict(report, &headline.alone),
            among_others: self.verdict(report, &headline.among_others),
        };
        match &mut self.overview {
            Some(overview) => overview.add(report.file(), headline, header, body),
            None => Ok(write_markup(out, html! { section.feed { (header.alone) (body) } })?),
        }
    }

    fn end(&mut self, out: &mut dyn Write) -> Result<()> {
        self.overview.take().map(|overview| overview.write(out, self.lang)).transpose()?;
        self.document.as_mut().map_or(Ok(()), |document| document.close(out))
    }
}
