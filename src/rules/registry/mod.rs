//! The rules about what a record does to its number.

pub mod detail_removed;
pub mod grant_exceeded;
pub mod holder_mismatch;
pub mod identity_doubtful;
pub mod identity_undecided;
pub mod isbn_retired;
pub mod isbn_reused;
pub mod prefix_foreign;
pub mod prefix_unallocated;
pub mod product_duplicate;
pub mod publisher_closed;
pub mod record_changed;
pub mod record_foreign;
pub mod record_stale;
pub mod record_test;
pub mod record_unknown;
pub mod reference_changed;
pub mod sender_changed;
pub mod sender_mismatch;
pub mod takeover_date;
pub mod takeover_differs;
pub mod transfer_notice;

use super::rule::Rule;
use crate::model::finding::Finding;

/// Whether the finding is one that the agency is asked about.
pub fn is_doubt(finding: &Finding) -> bool {
    finding.rule == identity_doubtful::RULE.id || finding.rule == identity_undecided::RULE.id
}

/// Whether a submission that passes with a finding of this rule has a doubt or an appeal.
pub fn asks_a_clerk(rule: &str) -> bool {
    [identity_doubtful::RULE.id, identity_undecided::RULE.id, isbn_reused::RULE.id].contains(&rule)
}

pub const RULES: &[Rule] = &[
    isbn_reused::RULE,
    identity_undecided::RULE,
    identity_doubtful::RULE,
    record_changed::RULE,
    detail_removed::RULE,
    isbn_retired::RULE,
    record_unknown::RULE,
    record_foreign::RULE,
    sender_mismatch::RULE,
    sender_changed::RULE,
    reference_changed::RULE,
    record_stale::RULE,
    record_test::RULE,
    transfer_notice::RULE,
    takeover_date::RULE,
    takeover_differs::RULE,
    product_duplicate::RULE,
    prefix_unallocated::RULE,
    prefix_foreign::RULE,
    holder_mismatch::RULE,
    grant_exceeded::RULE,
    publisher_closed::RULE,
];
