//! The rules about the minimum metadata that the manual asks for.

pub mod contributor_ambiguous;
pub mod contributor_incomplete;
pub mod contributor_missing;
pub mod country_code;
pub mod country_missing;
pub mod date_implausible;
pub mod date_imprecise;
pub mod date_invalid;
pub mod date_missing;
pub mod edition_invalid;
pub mod form_ineligible;
pub mod form_missing;
pub mod format_missing;
pub mod imprint_missing;
pub mod language_code;
pub mod language_extension;
pub mod language_missing;
pub mod parts_missing;
pub mod publisher_missing;
pub mod title_missing;

use super::rule::Rule;

pub const RULES: &[Rule] = &[
    form_missing::RULE,
    form_ineligible::RULE,
    format_missing::RULE,
    parts_missing::RULE,
    title_missing::RULE,
    contributor_missing::RULE,
    contributor_incomplete::RULE,
    contributor_ambiguous::RULE,
    edition_invalid::RULE,
    language_missing::RULE,
    language_code::RULE,
    language_extension::RULE,
    imprint_missing::RULE,
    publisher_missing::RULE,
    country_missing::RULE,
    country_code::RULE,
    date_missing::RULE,
    date_invalid::RULE,
    date_imprecise::RULE,
    date_implausible::RULE,
];
