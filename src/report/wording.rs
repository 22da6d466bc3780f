//! The sentences that every format of report shares.

use super::renderer::Presentation;
use crate::model::change::{Change, Field};
use crate::model::codes::Code;
use crate::model::draft::Syntax;
use crate::model::finding::{Finding, RuleId};
use crate::model::isbn::Ranges;
use crate::model::outcome::RecordReport;
use crate::report::words::{Lang, Part, say};
use crate::rules;
use crate::rules::feed::column_unknown::tells_of_absence;
use crate::rules::registry::isbn_reused;
use crate::service::judging::FeedReport;
use crate::service::judging::Summary;
use crate::service::judging::Verdict;

/// A finding in words.
pub struct FindingText {
    /// What is wrong.
    pub message: String,
    /// What to do about it.
    pub mend: String,
}

impl FindingText {
    pub fn of(finding: &Finding, presentation: Presentation, syntax: Syntax) -> Self {
        let lang = presentation.lang;
        let id = &finding.message.id;
        let mut args = lang.arguments(&finding.message);
        let path = finding.path.as_deref().unwrap_or("Product");
        args.set("value", finding.value.as_deref().unwrap_or_default());
        args.set("suggestion", finding.suggestion.as_deref().unwrap_or_default());
        args.set(
            "element",
            if syntax == Syntax::Sheet {
                path.to_owned()
            } else {
                format!("<{}>", path.rsplit('/').next().unwrap_or(path))
            },
        );
        let attribute = |name| lang.find(Part::Findings, id, Some(name), &args);
        let specific = match finding.suggestion {
            Some(_) => attribute("suggested")
                .or_else(|| lang.find(Part::Interface, "write-instead", None, &args)),
            None => match syntax {
                Syntax::Sheet => attribute("sheet"),
                Syntax::Onix2 => attribute("onix2"),
                Syntax::Onix3 => None,
            }
            .or_else(|| attribute("mend")),
        };
        let specific = attribute("page").filter(|_| presentation.is_on_page).or(specific);
        let specific = advice_once_submitted(finding)
            .filter(|_| presentation.is_submitted)
            .map(|id| lang.word(id))
            .or(specific);
        let general =
            || rules::find(&finding.rule).map(|rule| lang.rule_text(rule, "mend", rule.mend));
        Self {
            message: lang.format(Part::Findings, id, None, &args),
            mend: specific.or_else(general).unwrap_or_default(),
        }
    }

    /// For formats with no room for a table, the message goes on to say what changed.
    pub fn with_changes_inline(
        finding: &Finding,
        presentation: Presentation,
        syntax: Syntax,
    ) -> Self {
        let mut wording = Self::of(finding, presentation, syntax);
        let changes = finding.changes.iter().map(|change| {
            let [field, old, new] = change_cells(change, presentation.lang, syntax);
            format!("{field}: {old} → {new}")
        });
        if !finding.changes.is_empty() {
            wording.message =
                format!("{} ({})", wording.message, changes.collect::<Vec<_>>().join("; "));
        }
        wording
    }
}

/// The id of the words that replace advice which only holds before a file is sent.
fn advice_once_submitted(finding: &Finding) -> Option<&'static str> {
    // Where an appeal was sent with it, the rule only warns.
    let is_appealed = finding.rule == isbn_reused::RULE.id && !finding.is_error();
    is_appealed
        .then_some("appeal-awaited")
        .or(tells_of_absence(finding).then_some("add-the-column"))
}

/// The field's name, its old value and its new one.
pub fn change_cells(change: &Change, lang: Lang, syntax: Syntax) -> [String; 3] {
    let in_words = |text: &str| {
        let code = Code::new(text).filter(|_| syntax == Syntax::Sheet)?;
        match change.field {
            Field::Form => Some(lang.form_name(code)),
            Field::FileFormat | Field::FormDetail => lang.code_name("detail", code),
            Field::Languages => Some(lang.language_name(code)),
            _ => None,
        }
    };
    let shown = |value: &String| match value.split(", ").map(in_words).collect::<Option<Vec<_>>>() {
        _ if value.is_empty() => lang.word("no-value"),
        Some(names) => names.join(", "),
        None if change.field == Field::Contributors => lang.contributor_names(value),
        None => value.clone(),
    };
    [lang.word(&format!("field-{}", change.field.id())), shown(&change.old), shown(&change.new)]
}

/// The record's ISBN with hyphens if it is valid, and otherwise as written.
pub fn shown_isbn(record: &RecordReport) -> Option<String> {
    let written = record.isbn.as_ref()?;
    let valid =
        written.parse().ok().filter(|isbn: &crate::model::isbn::Isbn| isbn.to_string() == *written);
    Some(valid.map_or_else(|| written.clone(), |isbn| Ranges::built_in().display(isbn)))
}

/// "record 3", or in a sheet "row 4".
pub fn position(record: &RecordReport, lang: Lang, syntax: Syntax) -> String {
    match syntax {
        Syntax::Sheet => say!(lang, "in-row", line = record.line),
        _ => say!(lang, "record-position", position = record.position),
    }
}

/// What a publisher does after a check that found no error.
pub fn next_step(report: &FeedReport, presentation: Presentation) -> Option<String> {
    let is_ready = report.verdict() == Verdict::Accepted
        && !report.about.is_takeover
        && report.summary().records > 0;
    let id = if presentation.is_adjusted { "next-step-adjusted" } else { "next-step" };
    (is_ready && report.batch.is_none() && !presentation.is_submitted)
        .then(|| presentation.lang.word(id))
}

/// Such as "21 records: 19 accepted, 2 rejected."
pub fn tally(Summary { records, accepted, rejected, .. }: Summary, lang: Lang) -> String {
    say!(
        lang,
        "tally",
        records = records,
        accepted = accepted,
        rejected = rejected,
        total = lang.count(records),
        good = lang.count(accepted),
        bad = lang.count(rejected)
    )
}

/// What was done to the registry, or would be, or why nothing was.
pub fn consequence(report: &FeedReport, presentation: Presentation) -> Option<String> {
    let lang = presentation.lang;
    let Summary { registered, updated, unchanged, retired, .. } = report.log.summary;
    let counts = [
        ("count-registered", registered),
        ("count-updated", updated),
        ("count-unchanged", unchanged),
        ("count-retired", retired),
    ];
    let counts = counts
        .iter()
        .filter(|(_, count)| *count > 0)
        .map(|&(id, count)| say!(lang, id, count = count, shown = lang.count(count)));
    let actions = Some(counts.collect::<Vec<_>>().join(", "))
        .filter(|actions| !actions.is_empty())
        .unwrap_or_else(|| lang.word("count-nothing"));
    match (report.verdict(), report.batch) {
        (Verdict::Rejected, Some(batch)) => Some(say!(lang, "batch-refused", batch = batch)),
        (Verdict::Rejected, None) => Some(lang.word("feed-refused")),
        (_, Some(batch)) => {
            let done = say!(lang, "batch-done", batch = batch, actions = actions);
            let doubts = report.log.summary.doubts;
            let waiting = (doubts > 0)
                .then(|| say!(lang, "doubts-waiting", count = doubts, shown = lang.count(doubts)));
            Some([done].into_iter().chain(waiting).collect::<Vec<_>>().join(" "))
        }
        (_, None) if presentation.is_trial => Some(say!(lang, "batch-foreseen", actions = actions)),
        (Verdict::Accepted, None) if presentation.is_submitted => {
            Some(say!(lang, "batch-awaited", actions = actions))
        }
        (_, None) if presentation.is_submitted => None,
        (_, None) => {
            report.against_registry.then(|| say!(lang, "batch-foreseen", actions = actions))
        }
    }
}

pub fn tables(report: &FeedReport, lang: Lang) -> String {
    say!(lang, "tables", ranges = report.about.ranges, issue = report.about.code_lists)
}

/// Why `text` is not a valid ISBN, in the words that a report would use.
pub fn isbn_fault(text: &str, ranges: &Ranges, lang: Lang) -> Option<(RuleId, String)> {
    let finding = Finding::new(rules::spelling_problem(text, ranges)?, 1).with_value(text.trim());
    let FindingText { message, .. } =
        FindingText::of(&finding, Presentation::in_language(lang), Syntax::Onix3);
    Some((finding.rule, message))
}
