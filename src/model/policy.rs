//! Which rules are off, which warn and which reject.

use std::collections::BTreeMap;

use super::finding::{Finding, Severity};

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
    levels: BTreeMap<&'static str, Level>,
    /// Those that a rule takes from another, unless it has its own.
    inherited: BTreeMap<&'static str, Level>,
    /// Denies every warning that has not been given a level since.
    strict: bool,
}

impl Policy {
    pub fn set(&mut self, rule: &'static str, level: Level) {
        self.levels.insert(rule, level);
    }

    pub fn inherit(&mut self, rule: &'static str, level: Level) {
        self.inherited.insert(rule, level);
    }

    /// Whether a flag or a profile has asked for the findings of this very rule.
    pub fn asks_for(&self, rule: &str) -> bool {
        self.levels.get(rule).is_some_and(|&level| level != Level::Allow)
    }

    /// Keeps a rule from rejecting, and leaves it off if it is.
    pub fn only_warn(&mut self, rule: &'static str) {
        if self.severity(rule, Severity::Warning).is_some() {
            self.set(rule, Level::Warn);
        }
    }

    /// Gives each rule its own severity again, unless it is off or turned down.
    pub fn forget_denials(&mut self) {
        self.strict = false;
        self.levels.retain(|_, level| *level != Level::Deny);
        self.inherited.retain(|_, level| *level != Level::Deny);
    }

    /// Turns every warning so far into an error. A later [`Self::set`] makes an exception.
    pub fn deny_warnings(&mut self) {
        self.strict = true;
        self.levels
            .values_mut()
            .chain(self.inherited.values_mut())
            .filter(|level| **level == Level::Warn)
            .for_each(|level| *level = Level::Deny);
    }

    /// The severity of the findings of a `rule` whose own is `default`, or `None` if it is off.
    pub fn severity(&self, rule: &str, default: Severity) -> Option<Severity> {
        match self.levels.get(rule).or_else(|| self.inherited.get(rule)) {
            Some(Level::Allow) => None,
            Some(Level::Warn) => Some(Severity::Warning),
            Some(Level::Deny) => Some(Severity::Error),
            None if self.strict => Some(Severity::Error),
            None => Some(default),
        }
    }

    /// Gives each finding its severity, and drops those of rules that are off.
    pub fn apply(&self, findings: &mut Vec<Finding>) {
        findings.retain_mut(|finding| {
            let Some(severity) = self.severity(&finding.rule, finding.severity) else {
                return false;
            };
            finding.severity = severity;
            true
        });
    }
}
