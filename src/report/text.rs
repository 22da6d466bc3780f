//! The report for a terminal: each fault with its place, its value, its cause and its mend.

use std::collections::BTreeMap;
use std::io::Write;

use anstyle::{AnsiColor, Style};

use super::reconciliation::{LeftOut, Reconciliation, for_each_left_out};
use super::trade::{self, TradeFaults};
use super::universal::Universal;
use super::wording::{self, FindingText};
use super::{Presentation, Renderer, understood};
use crate::model::draft::Syntax;
use crate::model::error::Result;
use crate::model::finding::{Finding, RuleId, Severity};
use crate::model::outcome::{RecordReport, verdict_id};
use crate::model::product::Product;
use crate::model::text::{clip, printable};
use crate::report::Grid;
use crate::report::words::say;
use crate::rules::registry::record_changed;
use crate::rules::schema::trade_schema::is_remark;
use crate::service::judging::FeedReport;
use crate::service::judging::Summary;
use crate::service::judging::Verdict;

/// How often one warning is printed for a feed before it is only counted.
const WARNINGS_SHOWN: u64 = 5;

const ERROR: Style = AnsiColor::Red.on_default().bold();
const WARNING: Style = AnsiColor::Yellow.on_default().bold();
const GOOD: Style = AnsiColor::Green.on_default().bold();
const PLACE: Style = AnsiColor::Cyan.on_default();
const STRONG: Style = Style::new().bold();
const FAINT: Style = Style::new().dimmed();

pub struct Text {
    presentation: Presentation,
    feeds: u64,
    refused_feeds: u64,
    total: Summary,
}

impl Text {
    pub fn new(presentation: Presentation) -> Self {
        Self { presentation, feeds: 0, refused_feeds: 0, total: Summary::default() }
    }

    fn paint(&self, style: Style, text: &str) -> String {
        if self.presentation.colour {
            format!("{style}{}{style:#}", printable(text))
        } else {
            printable(text).into_owned()
        }
    }

    fn severity(&self, severity: Severity, suffix: &str) -> String {
        let label = self.presentation.lang.word(&format!("severity-{}", severity.id()));
        self.paint(
            if severity == Severity::Error { ERROR } else { WARNING },
            &format!("{label}{suffix}"),
        )
    }

    fn heading(
        &self,
        out: &mut dyn Write,
        record: &RecordReport,
        is_rejected: bool,
        syntax: Syntax,
    ) -> Result<()> {
        let lang = self.presentation.lang;
        let verdict = self.paint(
            if is_rejected { ERROR } else { GOOD },
            &lang.word(&format!("record-{}", verdict_id(is_rejected))),
        );
        let isbn = wording::shown_isbn(record).unwrap_or_else(|| lang.word("no-isbn"));
        let title = record.title.clone().unwrap_or_else(|| lang.word("no-title"));
        let position = self.paint(FAINT, &wording::position(record, lang, syntax));
        Ok(writeln!(
            out,
            "{verdict}  {}  {position}",
            self.paint(STRONG, &format!("{}  {}", clip(&isbn, 40), clip(&title, 80)))
        )?)
    }

    fn finding(
        &self,
        out: &mut dyn Write,
        finding: &Finding,
        file: &str,
        syntax: Syntax,
    ) -> Result<()> {
        let lang = self.presentation.lang;
        let FindingText { message, mend } = FindingText::of(finding, self.presentation, syntax);
        writeln!(
            out,
            "  {}: {}",
            self.severity(finding.severity, &format!("[{}]", finding.rule)),
            printable(&message)
        )?;
        let column =
            finding.column.as_ref().map(|column| say!(lang, "in-column", column = *column));
        let row = (syntax == Syntax::Sheet && column.is_some())
            .then(|| say!(lang, "in-row", line = finding.line));
        let within: Vec<_> = row
            .iter()
            .chain(&column)
            .chain(&finding.path)
            .map(|part| format!("  {}", printable(part)))
            .collect();
        writeln!(
            out,
            "    --> {}{}",
            self.paint(PLACE, &format!("{file}:{}", finding.line)),
            within.concat()
        )?;
        if let Some(value) = finding
            .value
            .as_ref()
            .filter(|value| !message.contains(*value) && finding.changes.is_empty())
        {
            writeln!(
                out,
                "    {} {}",
                self.paint(FAINT, &lang.word("label-value")),
                printable(value)
            )?;
        }
        if !finding.changes.is_empty() {
            let mut grid =
                Grid::headed([String::new(), lang.word("on-file"), lang.word("in-record")]);
            finding
                .changes
                .iter()
                .for_each(|change| grid.row(wording::change_cells(change, lang, syntax)));
            grid.write(out, "      ")?;
        }
        Ok(writeln!(
            out,
            "    {} {}",
            self.paint(FAINT, &lang.word("label-mend")),
            printable(&mend)
        )?)
    }

    fn understood(&self, out: &mut dyn Write, product: &Product) -> Result<()> {
        let lang = self.presentation.lang;
        let mut grid = Grid::default();
        for (label, lines) in
            understood::labels(lang).into_iter().zip(understood::cells(product, lang))
        {
            if !lines.is_empty() {
                grid.row([label, lines.join("; ")]);
            }
        }
        Ok(grid.write(out, "  ")?)
    }

    /// Writes the records that have something to show, and gives the number of warnings that were
    /// left out.
    fn records(&self, out: &mut dyn Write, report: &mut FeedReport) -> Result<u64> {
        let file = report.about.file.clone();
        let syntax = report.about.syntax;
        let mut seen = BTreeMap::<RuleId, u64>::new();
        let mut hidden = 0;
        let universal =
            if self.presentation.all { Universal::default() } else { Universal::of(report)? };
        let mut write = |mut record: RecordReport, product: Option<Product>| {
            let is_rejected = record.is_rejected();
            record.findings.retain(|finding| !universal.has(finding) && !is_remark(finding));
            record.findings.sort_by_key(|finding| (finding.severity, finding.line));
            record.findings.retain(|finding| {
                let times =
                    seen.entry(finding.rule.clone()).and_modify(|times| *times += 1).or_insert(1);
                let is_shown =
                    self.presentation.all || finding.is_error() || *times <= WARNINGS_SHOWN;
                hidden += u64::from(!is_shown);
                is_shown
            });
            if !record.findings.is_empty() || product.is_some() || record.is_assigned {
                self.heading(out, &record, is_rejected, syntax)?;
                if record.is_assigned {
                    writeln!(out, "  {}", self.presentation.lang.word("number-assigned"))?;
                }
                product.map(|product| self.understood(out, &product)).transpose()?;
                record
                    .findings
                    .iter()
                    .try_for_each(|finding| self.finding(out, finding, &file, syntax))?;
                writeln!(out)?;
            }
            Ok(())
        };
        if self.presentation.understood {
            report.for_each_understood(write)?;
        } else {
            report.for_each_record(report.log.has_assigned, |record| write(record, None))?;
        }
        for (heading, findings) in universal.sections(report, self.presentation.lang) {
            writeln!(out, "{}", self.paint(STRONG, &heading))?;
            findings.iter().try_for_each(|finding| self.finding(out, finding, &file, syntax))?;
            writeln!(out)?;
        }
        Ok(hidden)
    }

    fn trade_faults(&self, out: &mut dyn Write, report: &mut FeedReport) -> Result<()> {
        let lang = self.presentation.lang;
        let trade = TradeFaults::of(report, self.presentation.all)?;
        if trade.faults.is_empty() {
            return Ok(());
        }
        writeln!(out, "{}", self.paint(STRONG, &lang.word("trade-heading")))?;
        for fault in &trade.faults {
            self.finding(out, &fault.first, report.file(), report.about.syntax)?;
            fault
                .others_note(lang)
                .map(|it| writeln!(out, "    {}", self.paint(FAINT, &it)))
                .transpose()?;
        }
        trade.unlisted_note(lang).map(|note| writeln!(out, "  {note}")).transpose()?;
        Ok(writeln!(out)?)
    }

    fn reconciliation(&self, out: &mut dyn Write, report: &mut FeedReport) -> Result<()> {
        let Some(counts) = Reconciliation::of(report) else { return Ok(()) };
        let lang = self.presentation.lang;
        writeln!(out, "\n{}", self.paint(STRONG, &Reconciliation::heading(report, lang)))?;
        let place = if report.about.syntax == Syntax::Sheet { "in-row" } else { "on-line" };
        for_each_left_out(
            report,
            self.presentation,
            |LeftOut { line, isbn, title, rule, cause }| {
                let row = say!(lang, place, line = line);
                Ok(writeln!(
                    out,
                    "  {}",
                    printable(&format!("{row}  {isbn}  {}  [{rule}] {cause}", clip(&title, 40)))
                )?)
            },
        )?;
        let mut grid = Grid::default().right_aligned(&[0]);
        counts.lines(lang).into_iter().for_each(|line| grid.row(line));
        Ok(grid.write(out, "  ")?)
    }

    fn summary(&self, out: &mut dyn Write, report: &FeedReport, hidden: u64) -> Result<()> {
        let lang = self.presentation.lang;
        let (style, outcome) = match report.verdict() {
            Verdict::Accepted => (GOOD, wording::tally(report.summary(), lang)),
            Verdict::Partial => (ERROR, wording::tally(report.summary(), lang)),
            Verdict::Rejected => (ERROR, lang.word("feed-rejected")),
        };
        writeln!(out, "{}: {}", self.paint(STRONG, report.file()), self.paint(style, &outcome))?;
        for consequence in wording::consequence(report, self.presentation)
            .into_iter()
            .chain(trade::validity(report, lang))
            .chain(wording::next_step(report, self.presentation))
        {
            writeln!(out, "{consequence}")?;
        }
        let causes = report.causes();
        let mut grid = Grid::default().right_aligned(&[0]);
        for cause in &causes {
            grid.row([
                lang.count(cause.count),
                lang.word(&format!("severity-{}", cause.severity.id())),
                cause.rule.to_string(),
                lang.rule_title(&cause.rule),
            ]);
        }
        grid.write(out, "  ")?;
        let hidden = (hidden > 0)
            .then(|| say!(lang, "warnings-hidden", count = hidden, shown = lang.count(hidden)));
        let hint =
            causes.first().map(|cause| say!(lang, "explain-hint", rule = cause.rule.to_string()));
        let unapplied = (!report.against_registry && self.feeds == 1).then(|| {
            say!(
                lang,
                "unapplied",
                rules = crate::rules::needing_a_registry().collect::<Vec<_>>().join(", ")
            )
        });
        let unapplied = unapplied.filter(|_| !self.presentation.is_on_page);
        for note in
            hidden.into_iter().chain(hint).chain(unapplied).chain([wording::tables(report, lang)])
        {
            writeln!(out, "{}", self.paint(FAINT, &note))?;
        }
        Ok(())
    }
}

/// The findings of a correction that was made, without the one that says so.
pub fn write_warnings(
    out: &mut dyn Write,
    report: &mut FeedReport,
    presentation: Presentation,
) -> Result<()> {
    let text = Text::new(presentation);
    report.for_each_record(false, |record| {
        for finding in record.findings.iter().filter(|it| it.rule != record_changed::RULE.id) {
            let FindingText { message, .. } = FindingText::of(finding, presentation, Syntax::Sheet);
            let label = text.severity(finding.severity, &format!("[{}]", finding.rule));
            writeln!(out, "{label}: {}", printable(&message))?;
        }
        Ok(())
    })
}

impl Renderer for Text {
    fn feed(&mut self, out: &mut dyn Write, report: &mut FeedReport) -> Result<()> {
        if self.feeds > 0 {
            writeln!(out)?;
        }
        self.feeds += 1;
        // What rejects the whole feed comes last, where the eye lands.
        let own = |out: &mut dyn Write, report: &FeedReport, severity| -> Result<()> {
            for finding in
                report.findings.iter().filter(|it| it.severity == severity && !is_remark(it))
            {
                writeln!(out, "{}", self.paint(STRONG, report.file()))?;
                self.finding(out, finding, report.file(), report.about.syntax)?;
                writeln!(out)?;
            }
            Ok(())
        };
        own(out, report, Severity::Warning)?;
        let hidden = self.records(out, report)?;
        self.trade_faults(out, report)?;
        own(out, report, Severity::Error)?;
        self.summary(out, report, hidden)?;
        self.reconciliation(out, report)?;

        let summary = report.summary();
        if report.verdict() == Verdict::Rejected {
            self.refused_feeds += 1;
        } else {
            self.total.records += summary.records;
            self.total.accepted += summary.accepted;
            self.total.rejected += summary.rejected;
        }
        Ok(())
    }

    fn end(&mut self, out: &mut dyn Write) -> Result<()> {
        if self.feeds > 1 {
            let lang = self.presentation.lang;
            let total = say!(
                lang,
                "all-feeds",
                feeds = self.feeds,
                refused = self.refused_feeds,
                tally = wording::tally(self.total, lang)
            );
            writeln!(out, "\n{}", self.paint(STRONG, &total))?;
        }
        Ok(())
    }
}
