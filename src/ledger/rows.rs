//! Judges a sheet's row as a change to a registered book, and not as a whole record.

use super::prepared::IncomingRecord;
use crate::model::codes::onix::notification;
use crate::model::error::Result;
use crate::model::feed::{FeedContext, Header};
use crate::model::finding::Finding;
use crate::model::product::{Blocks, Product, RecordHead};
use crate::rules::{self, form::cell_unusable};

/// Takes back the row's `findings` about what it leaves as it is in the `book`, and adds those that
/// only the changed book shows.
pub fn judge_as_change(
    findings: &mut Vec<Finding>,
    incoming: &IncomingRecord,
    book: &Product,
    context: FeedContext,
) -> Result<()> {
    let read = incoming.product()?;
    let Some(update) = incoming.as_row_update(&read) else { return Ok(()) };
    let changed = update.apply(book);
    findings.retain(|finding| !update.excuses(finding, book));

    let may_differ = changed != *book || findings.iter().any(tells_of_a_gap);
    let faults = if may_differ { faults_of(&changed, incoming, context) } else { Vec::new() };
    let is_filled_by_the_book = |finding: &Finding| {
        tells_of_a_gap(finding)
            && !has_rule(&faults, finding)
            && !update.has_cleared(finding, book, &changed)
    };
    let filled = findings.extract_if(.., |finding| is_filled_by_the_book(finding));
    let mut added: Vec<_> = filled.filter_map(cell_unusable::cause_of_missing).collect();
    let mut lost = update.lost_cells(&changed);
    lost.retain(|lost| findings.iter().chain(&added).all(|said| !says_why(said, lost, context)));
    added.append(&mut lost);
    context.options.policy.apply(&mut added);

    if !faults.is_empty() {
        let old_faults = faults_of(book, incoming, context);
        let is_news = |fault: &Finding| !has_rule(&old_faults, fault) && !has_rule(findings, fault);
        added.extend(faults.into_iter().filter(is_news));
    }
    findings.append(&mut added);
    Ok(())
}

fn tells_of_a_gap(finding: &Finding) -> bool {
    finding.rule.ends_with("-missing")
}

fn has_rule(findings: &[Finding], of: &Finding) -> bool {
    findings.iter().any(|finding| finding.rule == of.rule)
}

/// A correction is taken whole or not at all, so there a mere warning does not do.
fn says_why(said: &Finding, lost: &Finding, context: FeedContext) -> bool {
    said.column == lost.column && (said.is_error() || !context.options.is_correction)
}

fn faults_of(product: &Product, incoming: &IncomingRecord, context: FeedContext) -> Vec<Finding> {
    let head = RecordHead {
        notification: notification::CONFIRMED,
        blocks: Blocks::ALL,
        ..incoming.head.clone()
    };
    // A default is for a row's gaps, and was applied when the row was read.
    let draft = product.to_draft(&head, incoming.place.line);
    let mut faults =
        rules::judge(&draft, FeedContext { header: &Header::default(), ..context }).findings;
    faults.retain(|fault| {
        !fault.rule.starts_with("isbn-") && fault.rule != rules::form::value_defaulted::RULE.id
    });
    faults
}
