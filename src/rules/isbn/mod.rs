//! The rules about the ISBN and other identifiers.

pub mod group_foreign;
pub mod identifier_invalid;
pub mod isbn_annulled;
pub mod isbn_check_digit;
pub mod isbn_derived;
pub mod isbn_duplicate;
pub mod isbn_format;
pub mod isbn_mismatch;
pub mod isbn_missing;
pub mod isbn_prefix;
pub mod isbn_range;
pub mod parent_invalid;
pub mod record_repeated;

use super::rule::Rule;

pub const RULES: &[Rule] = &[
    isbn_missing::RULE,
    isbn_format::RULE,
    isbn_check_digit::RULE,
    isbn_prefix::RULE,
    isbn_range::RULE,
    isbn_mismatch::RULE,
    isbn_derived::RULE,
    isbn_annulled::RULE,
    isbn_duplicate::RULE,
    record_repeated::RULE,
    identifier_invalid::RULE,
    parent_invalid::RULE,
    group_foreign::RULE,
];
