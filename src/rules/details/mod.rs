//! The rules about the details that agencies keep beyond the minimum metadata. A book needs none of
//! them, unless the agency's profile says so.

pub mod audience_missing;
pub mod city_missing;
pub mod detail_invalid;
pub mod pages_missing;
pub mod print_run_missing;
pub mod subject_missing;

use super::rule::Rule;

pub const RULES: &[Rule] = &[
    detail_invalid::RULE,
    subject_missing::RULE,
    pages_missing::RULE,
    city_missing::RULE,
    audience_missing::RULE,
    print_run_missing::RULE,
];
