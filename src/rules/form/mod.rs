//! The rules about how a record is written.

pub mod cell_doubtful;
pub mod cell_unusable;
pub mod code_deprecated;
pub mod code_unknown;
pub mod element_repeated;
pub mod element_unknown;
pub mod encoding_unreadable;
pub mod notification_missing;
pub mod record_limit;
pub mod record_malformed;
pub mod reference_missing;
pub mod text_garbled;
pub mod text_placeholder;
pub mod text_repaired;
pub mod value_defaulted;
pub mod value_ignored;
pub mod value_normalised;

use super::rule::Rule;

pub const RULES: &[Rule] = &[
    record_malformed::RULE,
    record_limit::RULE,
    encoding_unreadable::RULE,
    text_repaired::RULE,
    text_garbled::RULE,
    text_placeholder::RULE,
    element_unknown::RULE,
    element_repeated::RULE,
    value_normalised::RULE,
    value_defaulted::RULE,
    value_ignored::RULE,
    code_unknown::RULE,
    code_deprecated::RULE,
    reference_missing::RULE,
    notification_missing::RULE,
    cell_unusable::RULE,
    cell_doubtful::RULE,
];
