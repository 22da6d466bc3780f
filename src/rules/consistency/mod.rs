//! The rules about values that are each valid, and cannot all be meant.

pub mod codes_conflict;
pub mod form_conflict;
pub mod identifier_unnamed;
pub mod imprint_unnamed;
pub mod measure_conflict;
pub mod status_conflict;
pub mod text_markup;

use super::rule::Rule;

pub const RULES: &[Rule] = &[
    form_conflict::RULE,
    measure_conflict::RULE,
    codes_conflict::RULE,
    status_conflict::RULE,
    text_markup::RULE,
    identifier_unnamed::RULE,
    imprint_unnamed::RULE,
];
