//! Who is acting, what they may do, and the only ways into the registry.

use std::ops::Deref;

use chrono::{DateTime, Utc};

use crate::model::audit::{AuditAction, Edit};
use crate::model::error::{Failure, Refusal, Result};
use crate::model::portal::Account;
use crate::registry::{Registry, Snapshot, Transaction};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Actor {
    /// Whoever runs the program or calls the library, and so holds the registry's file.
    Operator,
    /// The operator, with feeds that are known to come from the publisher with this id.
    OperatorFor(u64),
    /// By the id of the account.
    Clerk(u64),
    /// A clerk who does a publisher's work for it.
    ClerkFor {
        account: u64,
        publisher: u64,
    },
    Publisher {
        account: u64,
        publisher: u64,
    },
    /// The agency's profile, where it approves a trusted publisher's submission.
    Profile,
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
    /// To send files in a publisher's name.
    Submit,
    /// To send an application, or to set a password with a link or an older one.
    Apply,
    /// To see submissions: a publisher its own, and the agency all.
    Follow,
}

impl Actor {
    /// The publisher in whose name the actor's feeds are judged.
    pub fn publisher(self) -> Option<u64> {
        match self {
            Self::OperatorFor(publisher)
            | Self::Publisher { publisher, .. }
            | Self::ClerkFor { publisher, .. } => Some(publisher),
            _ => None,
        }
    }

    pub(super) fn require(self, right: Right) -> Result<()> {
        let is_agency = matches!(
            self,
            Self::Operator
                | Self::OperatorFor(_)
                | Self::Clerk(_)
                | Self::Profile
                | Self::ClerkFor { .. }
        );
        let is_publisher = matches!(self, Self::Publisher { .. } | Self::ClerkFor { .. });
        let is_permitted = match right {
            Right::Consult | Right::Apply => true,
            Right::Inspect | Right::Change => is_agency,
            Right::Submit => is_publisher,
            Right::Follow => is_agency || is_publisher,
        };
        if is_permitted { Ok(()) } else { Err(Refusal::NotPermitted.into()) }
    }

    pub fn of(account: &Account) -> Self {
        account.publisher.map_or(Self::Clerk(account.id), |publisher| Self::Publisher {
            account: account.id,
            publisher,
        })
    }

    /// As the audit trail has it. An account may have been disabled while its work waited.
    fn name(self, snapshot: &Snapshot) -> Result<String> {
        Ok(match self {
            Self::Operator | Self::OperatorFor(_) => OPERATOR.to_owned(),
            Self::Profile => PROFILE.to_owned(),
            Self::Visitor => VISITOR.to_owned(),
            Self::Clerk(account)
            | Self::Publisher { account, .. }
            | Self::ClerkFor { account, .. } => {
                snapshot
                    .account(account)?
                    .filter(|it| !it.disabled)
                    .ok_or(Refusal::NotPermitted)?
                    .login
            }
        })
    }
}

const OPERATOR: &str = "operator";
const PROFILE: &str = "profile";
const VISITOR: &str = "visitor";
/// The names of actors that no account may take.
pub const RESERVED_LOGINS: [&str; 3] = [OPERATOR, PROFILE, VISITOR];

/// Answers a `question` from one snapshot, or from another if a writer changes the file under that one.
pub fn ask<T>(
    registry: &Registry,
    actor: Actor,
    right: Right,
    question: impl Fn(&Snapshot) -> Result<T>,
) -> Result<T> {
    retry_if_changed(|| stream(registry, actor, right, &question))
}

/// A reader with no locks cannot trust what it read once a writer starts. The next try finds that writer's locks.
pub fn retry_if_changed<T>(read: impl Fn() -> Result<T>) -> Result<T> {
    const RETRIES: usize = 3;
    let has_changed = |outcome: &Result<T>| {
        outcome
            .as_ref()
            .is_err_and(|error| matches!(error.failure(), Some(Failure::RegistryChanged { .. })))
    };
    std::iter::repeat_with(&read)
        .take(RETRIES)
        .find(|outcome| !has_changed(outcome))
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
    /// Who does it.
    name: String,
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
        Self::of(registry.transaction(clock)?, actor)
    }

    /// For the few writes that need less than the right to change the register.
    pub fn begin_under(registry: &'r Registry, actor: Actor, right: Right) -> Result<Self> {
        actor.require(right)?;
        Self::of(registry.transaction(Utc::now)?, actor)
    }

    fn of(transaction: Transaction<'r>, actor: Actor) -> Result<Self> {
        Ok(Self { name: actor.name(&transaction)?, transaction })
    }

    /// Makes the work permanent, with a line in the audit trail. `subject` is what it was about.
    pub fn commit(self, action: AuditAction, subject: impl ToString) -> Result<()> {
        self.log(action, subject, None)?;
        self.transaction.commit()
    }

    /// Like [`Self::commit`], for what puts a mistake right.
    pub fn commit_because(
        self,
        action: AuditAction,
        subject: impl ToString,
        reason: &str,
    ) -> Result<()> {
        self.log(action, subject, Some(reason))?;
        self.transaction.commit()
    }

    /// Like [`Self::commit`], for what overwrites values that no version keeps.
    pub fn commit_edits(
        self,
        action: AuditAction,
        subject: impl ToString,
        edits: &[Edit],
    ) -> Result<()> {
        self.add_to_audit(&self.name, action, &subject.to_string(), None, edits)?;
        self.transaction.commit()
    }

    /// For what only keeps track of work whose cause has its line already, such as sending a letter.
    pub fn commit_unlogged(self) -> Result<()> {
        self.transaction.commit()
    }

    /// Refuses while a restore has left it unknown which numbers are free.
    pub fn require_known_numbers(&self) -> Result<()> {
        self.numbers_unknown_since()?
            .map_or(Ok(()), |since| Err(Refusal::NumbersUnknown { since }.into()))
    }

    /// Adds a line to the audit trail, for one of the steps of the work.
    pub fn log(
        &self,
        action: AuditAction,
        subject: impl ToString,
        reason: Option<&str>,
    ) -> Result<()> {
        self.add_to_audit(&self.name, action, &subject.to_string(), reason, &[])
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
