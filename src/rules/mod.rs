//! The rules, one in each file, in a folder for each family. None does I/O.
//!
//! A rule's file has its declaration, its English and its example. It has the check too, unless
//! only a parser can see the fault. Its [`rule::Check`] says from where the rule is run.
//! Every fault of a record is reported, and one cause gives one error.

pub mod case;
mod checker;
pub mod consistency;
pub mod details;
pub mod feed;
pub mod form;
pub mod isbn;
pub mod metadata;
mod reading;
pub mod registry;
pub mod rule;
pub mod schema;
#[cfg(test)]
mod tests;

use std::sync::LazyLock;

pub use reading::{Judged, judge, spelling_problem};

use crate::model::error::{Failure, Result};
use crate::model::finding::Finding;
use crate::model::text::nearest;
use case::Case;
use rule::{CaseCheck, Check, Rule};

/// A group of rules, for listing them. The catalogues name it as `family-<id>`.
pub struct Family {
    pub id: &'static str,
    pub rules: &'static [Rule],
}

pub static FAMILIES: [Family; 8] = [
    Family { id: "feed", rules: feed::RULES },
    Family { id: "form", rules: form::RULES },
    Family { id: "schema", rules: schema::RULES },
    Family { id: "isbn", rules: isbn::RULES },
    Family { id: "metadata", rules: metadata::RULES },
    Family { id: "details", rules: details::RULES },
    Family { id: "consistency", rules: consistency::RULES },
    Family { id: "registry", rules: registry::RULES },
];

/// Every rule, in the order in which they are listed.
pub fn all() -> impl Iterator<Item = &'static Rule> {
    FAMILIES.iter().flat_map(|family| family.rules)
}

pub fn find(id: &str) -> Option<&'static Rule> {
    all().find(|rule| rule.id == id)
}

/// The rule that a user named, or an error that offers the nearest id.
pub fn named(id: &str) -> Result<&'static Rule> {
    find(id).ok_or_else(|| {
        let ids = || all().map(|rule| rule.id);
        let has_as_part = |known: &&str| id.len() > 3 && known.contains(id);
        let near = nearest(id, ids()).or_else(|| ids().find(has_as_part));
        let id = id.to_owned();
        match near {
            Some(near) => Failure::RuleMisspelt { id, nearest: near.to_owned() }.into(),
            None => Failure::RuleUnknown { id }.into(),
        }
    })
}

/// The rules that cannot be applied without a registry.
pub fn needing_a_registry() -> impl Iterator<Item = &'static str> {
    let stand_alone = [
        registry::record_test::RULE.id,
        registry::transfer_notice::RULE.id,
        registry::takeover_date::RULE.id,
        registry::takeover_differs::RULE.id,
    ];
    registry::RULES.iter().map(|rule| rule.id).filter(move |id| !stand_alone.contains(id))
}

/// What the rules that need the registry say of `case`, at their own severities.
pub fn check_against_registry(case: &Case) -> Vec<Finding> {
    static CHECKS: LazyLock<Vec<CaseCheck>> = LazyLock::new(|| {
        let check_of = |rule: &Rule| match rule.check {
            Check::AgainstRegistry(check) => Some(check),
            Check::CalledFrom(_) => None,
        };
        all().filter_map(check_of).collect()
    });
    CHECKS.iter().filter_map(|check| check(case)).collect()
}
