//! What a submission would change, and the clerk's two choices.

use std::ops::Range;

use maud::{Markup, html};

use super::call::Call;
use super::fault::Fault;
use super::judgement::{Judgement, remark, what_was_read};
use super::lists::text;
use super::submissions::page_of;
use crate::model::error::Result;
use crate::model::finding::Finding;
use crate::model::product::Product;
use crate::report::words::say;
use crate::report::{ChangedFact, differences, review};
use crate::rules::registry::{is_doubt, isbn_reused};
use crate::service::judging::{FeedReport, Proposal};
use crate::service::lists::Page;
use crate::service::submissions::{self, SubmissionWithReports};
use crate::service::uploads::all_pass;
use crate::web::paging::PAGE_SIZE;

/// With its findings as they are now.
pub fn decision(call: &Call, id: u64, faults: &[Fault]) -> Result<Markup> {
    let _turn = call.heavy_work();
    let mut judged = submissions::show_as_of_now(&call.registry, call.actor(), id, call.options())?;
    let is_first_page = call.visitor.offset() == 0;
    let as_read = is_first_page.then(|| as_read(call, &mut judged)).transpose()?;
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
    // The questions and then the changes are one list, which may have several pages.
    let shown = call.visitor.offset()..call.visitor.offset() + PAGE_SIZE;
    let questions = questions(call, &mut reports, submission.appeal.as_deref(), &shown)?;
    let on_this_page = (questions.total..).zip(&proposals).filter(|(at, _)| shown.contains(at));
    let total = questions.total + proposals.len() as u64;
    let lang = call.lang();
    // The report would repeat each question, with advice that is for the publisher.
    let is_report_folded = passes && questions.total > 0 && !submission.is_form;
    Ok(html! {
        @if !submission.is_form {
            p {
                a href="#decision" { (call.word("portal-to-decision")) }
            }
        }
        @if !questions.items.is_empty() {
            h2 { (call.word("portal-doubts")) " (" (lang.count(questions.total)) ")" }
            p { (call.word("portal-doubts-lead")) }
            @for question in questions.items { (question) }
        }
        @if let Some(as_read) = as_read {
            @if is_report_folded {
                details {
                    summary { (call.word("portal-report-of-file")) }
                    (as_read)
                }
            } @else { (as_read) }
        }
        h2 { (call.word("portal-changes")) " (" (lang.count(proposals.len() as u64 + unlisted)) ")" }
        @if proposals.is_empty() {
            p.meta { (call.word("portal-none")) }
        }
        @for (_, proposal) in on_this_page { (change(call, proposal)) }
        @if unlisted > 0 && shown.end >= total {
            p.note { (say!(lang, "stats-more", count = unlisted)) }
        }
        @if total > PAGE_SIZE { (call.visitor.pager(total)) }
        div #decision.cards {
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
        return call.reports(&mut judged.reports, &page_of(judged.submission.id));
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
fn questions(
    call: &Call,
    reports: &mut [FeedReport],
    appeal: Option<&str>,
    shown: &Range<u64>,
) -> Result<Page<Markup>> {
    let lang = call.lang();
    let is_appealed = |finding: &Finding| appeal.is_some() && finding.rule == isbn_reused::RULE.id;
    let mut questions = Page { items: Vec::new(), total: 0 };
    for report in reports {
        report.for_each_record(false, |record| {
            let asked = record.findings.iter().find(|it| is_doubt(it) || is_appealed(it));
            let is_shown = shown.contains(&questions.total);
            questions.total += u64::from(asked.is_some());
            let Some(finding) = asked.filter(|_| is_shown) else { return Ok(()) };
            let isbn = record.valid_isbn().map(|isbn| call.options().ranges.display(isbn));
            questions.items.push(html! {
                article.record {
                    h3 { (text(record.title.as_deref().unwrap_or_default())) }
                    p.meta {
                        strong { (lang.rule_title(&finding.rule)) }
                        " · ISBN "
                        (isbn.unwrap_or_default())
                    }
                    (review::changes_table(&finding.changes, review::PROPOSED, lang))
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
    Ok(questions)
}

pub fn change(call: &Call, Proposal { isbn, old, new }: &Proposal) -> Markup {
    let title = new.as_ref().or(old.as_ref()).map(Product::listed_title);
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
                ({
                    differences_table(
                        call,
                        differences(old, new, call.lang()),
                        review::PROPOSED,
                    )
                })
            }
        }
    }
}

/// `headings` are the ids of the words above the old values and the new.
pub fn differences_table(call: &Call, changes: Vec<ChangedFact>, headings: [&str; 2]) -> Markup {
    html! {
        @if !changes.is_empty() {
            table.changes {
                (review::changes_head(headings, call.lang()))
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
