//! Which rules are off, which warn and which reject.

use std::collections::BTreeMap;

use super::{Finding, Rule, Severity};
use crate::model::error::{Failure, Result};
use crate::model::text::nearest;

/// What to do about a rule's findings.
#[derive(Clone, Copy, Debug, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Level {
    /// Say nothing.
    Allow,
    /// Report, and accept.
    Warn,
    /// Report, and reject.
    Deny,
}

/// The levels that differ from the rules' own.
#[derive(Clone, Debug, Default)]
pub struct Policy {
    levels: BTreeMap<Rule, Level>,
    /// Denies every warning that has not been given a level since.
    strict: bool,
}

impl Rule {
    /// The rule that a user named, or an error that offers the nearest id.
    pub fn named(id: &str) -> Result<Self> {
        Self::from_id(id).ok_or_else(|| {
            let ids = || Self::ALL.iter().map(|rule| rule.id());
            let near = nearest(id, ids())
                .or_else(|| ids().find(|known| id.len() > 3 && known.contains(id)));
            let id = id.to_owned();
            match near {
                Some(near) => Failure::RuleMisspelt { id, nearest: near.to_owned() }.into(),
                None => Failure::RuleUnknown { id }.into(),
            }
        })
    }
}

impl Policy {
    pub fn set(&mut self, id: &str, level: Level) -> Result<()> {
        let rule = Rule::named(id)?;
        if rule.is_fixed() && level != Level::Deny {
            return Err(Failure::RuleFixed { id: id.to_owned() }.into());
        }
        self.levels.insert(rule, level);
        Ok(())
    }

    /// Turns every warning so far into an error. A later [`Self::set`] makes an exception.
    pub fn deny_warnings(&mut self) {
        self.strict = true;
        self.levels
            .values_mut()
            .filter(|level| **level == Level::Warn)
            .for_each(|level| *level = Level::Deny);
    }

    /// The severity of `rule`'s findings, or `None` if it is off.
    pub fn severity(&self, rule: Rule) -> Option<Severity> {
        match self.levels.get(&rule) {
            Some(Level::Allow) => None,
            Some(Level::Warn) => Some(Severity::Warning),
            Some(Level::Deny) => Some(Severity::Error),
            None if self.strict => Some(Severity::Error),
            None => Some(rule.severity()),
        }
    }

    /// Gives each finding its severity, and drops those of rules that are off.
    pub fn apply(&self, findings: &mut Vec<Finding>) {
        findings.retain_mut(|finding| {
            self.severity(finding.rule).map(|severity| finding.severity = severity).is_some()
        });
    }
}
