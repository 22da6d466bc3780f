//! Who is acting, what they may do, and the only ways into the registry.

use std::fmt;
use std::ops::Deref;

use chrono::{DateTime, Utc};

use crate::model::error::{Failure, Refusal, Result};
use crate::registry::{Registry, Snapshot, Transaction};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Actor {
    /// Whoever runs the program or calls the library, and so holds the registry's file.
    Operator,
    /// The operator, with feeds that are known to come from the publisher with this id.
    OperatorFor(u64),
    /// Anyone who reaches the web page.
    Visitor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Right {
    /// To look books up, and to have a feed checked against them.
    Consult,
    /// To read what is the agency's own: publishers, prefixes, batches and history.
    Inspect,
    Change,
}

impl Actor {
    /// The publisher in whose name the actor's feeds are judged.
    pub fn publisher(self) -> Option<u64> {
        match self {
            Self::OperatorFor(publisher) => Some(publisher),
            Self::Operator | Self::Visitor => None,
        }
    }

    pub(super) fn require(self, right: Right) -> Result<()> {
        match (self, right) {
            (Self::Operator | Self::OperatorFor(_), _) | (Self::Visitor, Right::Consult) => Ok(()),
            (Self::Visitor, _) => Err(Refusal::NotPermitted.into()),
        }
    }
}

/// As the audit trail has it.
impl fmt::Display for Actor {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Operator | Self::OperatorFor(_) => "operator",
            Self::Visitor => "visitor",
        })
    }
}

/// Answers a `question` from one snapshot, or from another if a writer spoils that one.
pub fn ask<T>(
    registry: &Registry,
    actor: Actor,
    right: Right,
    question: impl Fn(&Snapshot) -> Result<T>,
) -> Result<T> {
    again_if_spoilt(|| stream(registry, actor, right, &question))
}

/// A reader with no locks is spoilt by a writer that starts. The next try finds that writer's locks.
pub fn again_if_spoilt<T>(read: impl Fn() -> Result<T>) -> Result<T> {
    const RETRIES: usize = 3;
    let is_spoilt = |outcome: &Result<T>| {
        outcome
            .as_ref()
            .is_err_and(|error| matches!(error.failure(), Some(Failure::RegistryChanged { .. })))
    };
    std::iter::repeat_with(&read)
        .take(RETRIES)
        .find(|outcome| !is_spoilt(outcome))
        .unwrap_or_else(read)
}

/// Like [`ask`], for what writes as it reads and so cannot start again.
pub fn stream<T>(
    registry: &Registry,
    actor: Actor,
    right: Right,
    read: impl FnOnce(&Snapshot) -> Result<T>,
) -> Result<T> {
    actor.require(right)?;
    let snapshot = registry.snapshot()?;
    snapshot.confirm(read(&snapshot))
}

/// A transaction that an actor was allowed to begin.
pub struct Work<'r> {
    transaction: Transaction<'r>,
    actor: Actor,
}

impl<'r> Work<'r> {
    pub fn begin(registry: &'r Registry, actor: Actor) -> Result<Self> {
        Self::begin_at(registry, actor, Utc::now)
    }

    pub fn begin_at(
        registry: &'r Registry,
        actor: Actor,
        clock: impl FnOnce() -> DateTime<Utc>,
    ) -> Result<Self> {
        actor.require(Right::Change)?;
        Ok(Self { transaction: registry.transaction(clock)?, actor })
    }

    /// Makes the work permanent, with a line in the audit trail.
    /// `action` is the command's name, and `subject` what it was about.
    pub fn commit(self, action: &str, subject: impl ToString) -> Result<()> {
        self.log(action, subject, None)?;
        self.transaction.commit()
    }

    /// Like [`Self::commit`], for what puts a mistake right.
    pub fn commit_because(self, action: &str, subject: impl ToString, reason: &str) -> Result<()> {
        self.log(action, subject, Some(reason))?;
        self.transaction.commit()
    }
}

impl Work<'_> {
    /// Adds a line to the audit trail, for one of the steps of the work.
    pub fn log(&self, action: &str, subject: impl ToString, reason: Option<&str>) -> Result<()> {
        self.add_to_audit(&self.actor.to_string(), action, &subject.to_string(), reason)
    }
}

impl<'r> Deref for Work<'r> {
    type Target = Transaction<'r>;

    fn deref(&self) -> &Transaction<'r> {
        &self.transaction
    }
}

#[cfg(test)]
mod tests {
    use super::Actor;
    use crate::model::error::ErrorKind;
    use crate::service::{catalogue, publishers, retirement};
    use crate::testing::{Desk, Record, VALID_XML};

    #[test]
    fn a_visitor_may_consult_the_catalogue_and_nothing_else() {
        let mut desk = Desk::new();
        desk.import(VALID_XML);
        let isbn = Record::isbn(1);
        assert!(catalogue::find(&desk.registry, Actor::Visitor, isbn).unwrap().is_some());
        let refusals = [
            publishers::all(&desk.registry, Actor::Visitor).unwrap_err(),
            catalogue::history(&desk.registry, Actor::Visitor, isbn).unwrap_err(),
            retirement::retire(&mut desk.registry, Actor::Visitor, isbn, "why").unwrap_err(),
        ];
        assert_eq!(refusals.map(|error| error.kind()), [ErrorKind::Forbidden; 3]);
        assert!(!desk.registrations()[0].is_retired());
    }
}
