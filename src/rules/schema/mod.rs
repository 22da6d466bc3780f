//! The rules of EDItEUR's schemas: several for the subset of ONIX 3, and one for all else.

pub mod reference_repeated;
pub mod schema_missing;
pub mod schema_order;
pub mod schema_surplus;
pub mod schema_value;
pub mod trade_schema;

use super::consistency::identifier_unnamed;
use super::feed::header_incomplete;
use super::form::{
    code_unknown, element_repeated, value_defaulted, value_ignored, value_normalised,
};
use super::metadata::{contributor_missing, imprint_missing};
use super::rule::Rule;
use crate::model::finding::Finding;

pub const RULES: &[Rule] = &[
    schema_order::RULE,
    schema_missing::RULE,
    schema_surplus::RULE,
    schema_value::RULE,
    reference_repeated::RULE,
    trade_schema::RULE,
];

/// The rules that may tell of the same cause as another, and with less to say.
const GENERAL: [&str; 4] = [
    identifier_unnamed::RULE.id,
    schema_missing::RULE.id,
    schema_surplus::RULE.id,
    schema_value::RULE.id,
];
/// The rules whose warnings, like any error, may tell of a fault against the schema.
const SPECIFIC: [&str; 8] = [
    code_unknown::RULE.id,
    contributor_missing::RULE.id,
    element_repeated::RULE.id,
    header_incomplete::RULE.id,
    imprint_missing::RULE.id,
    value_defaulted::RULE.id,
    value_ignored::RULE.id,
    value_normalised::RULE.id,
];

/// One cause gives one finding: this drops what a general rule says of an element that another
/// has spoken of, or of one inside or around it.
pub fn drop_explained(findings: &mut Vec<Finding>) {
    put_trade_last(findings);
    let is_general = |finding: &Finding| GENERAL.contains(&&*finding.rule);
    if !findings.iter().any(is_general) {
        return;
    }
    let specific = findings.iter().filter(|it| it.is_error() || SPECIFIC.contains(&&*it.rule));
    let explained: Vec<_> =
        specific.filter_map(|finding| finding.path.as_deref().map(element_of)).collect();
    findings.retain(|finding| {
        let path = finding.path.as_deref().filter(|_| is_general(finding)).map(element_of);
        !path.is_some_and(|path| {
            explained.iter().any(|other| path.starts_with(other) || other.starts_with(&path))
        })
    });
}

/// In ONIX 2.1, `trade-schema` covers the subset too, where another rule may have said the same.
fn put_trade_last(findings: &mut Vec<Finding>) {
    let mut trade: Vec<_> =
        findings.extract_if(.., |it| it.rule == trade_schema::RULE.id).collect();
    let is_absence = |finding: &Finding| finding.value.is_none();
    trade.retain(|fault| {
        let says_the_same = |other: &Finding| {
            other.path == fault.path
                && (other.line == fault.line || (is_absence(other) && is_absence(fault)))
        };
        !findings.iter().any(says_the_same)
    });
    findings.append(&mut trade);
}

/// A path that starts only those of what is inside it. A date's format may be its attribute, and
/// a key name stands for the name.
fn element_of(path: &str) -> String {
    format!("{path}/").replace("/DateFormat/", "/Date/").replace("/KeyNames/", "/PersonName/")
}
