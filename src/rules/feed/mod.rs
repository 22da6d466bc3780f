//! The rules about a file as a whole.

pub mod column_unknown;
pub mod encoding_mismatch;
pub mod feed_empty;
pub mod feed_limit;
pub mod feed_malformed;
pub mod feed_nonstandard;
pub mod feed_not_onix;
pub mod feed_onix2;
pub mod header_incomplete;
pub mod row_doubtful;

use super::rule::Rule;

pub const RULES: &[Rule] = &[
    feed_malformed::RULE,
    feed_not_onix::RULE,
    feed_limit::RULE,
    feed_nonstandard::RULE,
    feed_onix2::RULE,
    feed_empty::RULE,
    header_incomplete::RULE,
    encoding_mismatch::RULE,
    column_unknown::RULE,
    row_doubtful::RULE,
];
