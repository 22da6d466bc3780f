//! What a submission would change, and the clerk's two choices.

use maud::{Markup, html};

use super::call::Call;
use super::fault::Fault;
use super::judgement::{Judgement, remark, what_was_read};
use super::lists::text;
use crate::model::error::Result;
use crate::model::finding::Finding;
use crate::model::product::Product;
use crate::report::words::say;
use crate::report::{ChangedFact, differences, review};
use crate::rules::registry::{is_doubt, isbn_reused};
use crate::service::judging::{FeedReport, Proposal};
use crate::service::submissions::{self, SubmissionWithReports};
use crate::service::uploads::all_pass;

const QUESTIONS_SHOWN: usize = 200;

/// With its findings as they are now.
pub fn decision(call: &Call, id: u64, faults: &[Fault]) -> Result<Markup> {
    let _turn = call.heavy_work();
    let mut judged = submissions::show_as_of_now(&call.registry, call.actor(), id, call.options())?;
    let as_read = as_read(call, &mut judged)?;
    let SubmissionWithReports { submission, mut reports } = judged;
    let passes = all_pass(&reports);
    let lists: Vec<_> = reports.iter_mut().filter_map(|report| report.log.changes.take()).collect();
    let changes = lists.iter().flat_map(|list| &list.changes);
    let proposals: Vec<_> = changes.chain(lists.iter().flat_map(|list| &list.additions)).collect();
    let unlisted: u64 = lists.iter().map(|list| list.unlisted).sum();
    let approval = call.form(html! {
        p { (call.word("portal-approve-lead")) }
        input type="hidden" name="preview" value=[&submission.preview];
        button name="decision" value="approve" { (call.word("portal-approve")) }
    });
    Ok(html! {
        (questions(call, &mut reports, submission.appeal.as_deref())?)
        (as_read)
        h2 { (call.word("portal-changes")) }
        @if proposals.is_empty() {
            p.meta { (call.word("portal-none")) }
        }
        @for proposal in &proposals { (change(call, proposal)) }
        @if unlisted > 0 {
            p.note { (say!(call.lang(), "stats-more", count = unlisted)) }
        }
        div.cards {
            @if passes {
                section { (approval) }
            }
            section { (call.refusal_form("portal-return", faults)) }
        }
    })
}

/// The findings, and what was read. A form has no rows or columns to speak of.
pub fn as_read(call: &Call, judged: &mut SubmissionWithReports) -> Result<Markup> {
    if !judged.submission.is_form {
        return call.reports(&mut judged.reports);
    }
    let Judgement { findings, product, .. } = Judgement::of_reports(&mut judged.reports)?;
    let is_a_question =
        |it: &&Finding| is_doubt(it) || (it.rule == isbn_reused::RULE.id && !it.is_error());
    Ok(html! {
        @for finding in findings.iter().filter(|it| !is_a_question(it)) { (remark(call, finding)) }
        @if let Some(product) = product.filter(|_| !judged.submission.correction) {
            (what_was_read(call, &product))
        }
    })
}

/// The doubts and the appealed changes, which the clerk answers by approving.
fn questions(call: &Call, reports: &mut [FeedReport], appeal: Option<&str>) -> Result<Markup> {
    let lang = call.lang();
    let is_appealed = |finding: &Finding| appeal.is_some() && finding.rule == isbn_reused::RULE.id;
    let mut questions = Vec::new();
    for report in reports {
        report.for_each_record(false, |record| {
            let asked = record.findings.iter().find(|it| is_doubt(it) || is_appealed(it));
            let Some(finding) = asked.filter(|_| questions.len() < QUESTIONS_SHOWN) else {
                return Ok(());
            };
            let isbn = record.valid_isbn().map(|isbn| call.options().ranges.display(isbn));
            questions.push(html! {
                article.record {
                    h3 { (text(record.title.as_deref().unwrap_or_default())) }
                    p.meta {
                        strong { (lang.rule_title(&finding.rule)) }
                        " · ISBN "
                        (isbn.unwrap_or_default())
                    }
                    (review::changes_table(&finding.changes, lang))
                    @if let Some(appeal) = appeal.filter(|_| is_appealed(finding)) {
                        p {
                            strong { (call.word("portal-appeal")) ": " }
                            (text(appeal))
                        }
                    }
                }
            });
            Ok(())
        })?;
    }
    Ok(html! {
        @if !questions.is_empty() {
            h2 { (call.word("portal-doubts")) }
            p { (call.word("portal-doubts-lead")) }
            @for question in questions { (question) }
        }
    })
}

pub fn change(call: &Call, Proposal { isbn, old, new }: &Proposal) -> Markup {
    let title = new.as_ref().or(old.as_ref()).map(Product::full_title);
    let isbn = isbn.map_or_else(
        || call.word("portal-number-to-come"),
        |isbn| format!("ISBN {}", call.options().ranges.display(isbn)),
    );
    let kind = match (old, new) {
        (None, _) => call.word("portal-is-new"),
        (_, None) => call.word("portal-is-deleted"),
        _ => call.word("portal-is-changed"),
    };
    html! {
        article.record {
            h3 { (text(title.unwrap_or_default())) }
            p.meta {
                strong { (kind) }
                " · "
                (isbn)
            }
            @if let Some((old, new)) = old.as_ref().zip(new.as_ref()) {
                (old_beside_new(call, old, new))
            }
        }
    }
}

pub fn old_beside_new(call: &Call, old: &Product, new: &Product) -> Markup {
    differences_table(call, differences(old, new, call.lang()), ["on-file", "in-record"])
}

/// `headings` are the ids of the words above the old values and the new.
pub fn differences_table(call: &Call, changes: Vec<ChangedFact>, headings: [&str; 2]) -> Markup {
    html! {
        @if !changes.is_empty() {
            table.changes {
                thead {
                    tr {
                        td {}
                        @for heading in headings {
                            th scope="col" { (call.word(heading)) }
                        }
                    }
                }
                tbody {
                    @for fact in changes {
                        tr {
                            th scope="row" { (call.word(&format!("field-{}", fact.field))) }
                            td { (text(fact.old)) }
                            td { (text(fact.new)) }
                        }
                    }
                }
            }
        }
    }
}
