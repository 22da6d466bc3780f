//! A letter enters the outbox in the commit of its cause, and leaves it afterwards. So no use case
//! waits on the network, and an outage loses nothing.

use chrono::{TimeDelta, Utc};

use super::access::{Actor, Right, Work, ask};
use super::secrets::{self, LINK_HOURS};
use crate::files::lock::Lock;
use crate::model::audit::AuditAction;
use crate::model::contact::is_email;
use crate::model::desk::Publisher;
use crate::model::error::Result;
use crate::model::mail::{Letter, Mail, MailStatus};
use crate::model::portal::Account;
use crate::registry::{Registry, SecretKind};

/// How often in a day anyone's requests may cause the same kind of letter to one reader.
const UNASKED_IN_A_DAY: usize = 3;
const FIRST_PAUSE: TimeDelta = TimeDelta::seconds(15);
const LONGEST_PAUSE: TimeDelta = TimeDelta::hours(1);

impl Work<'_> {
    pub(super) fn tell(&self, to: &str, language: Option<&str>, letter: &Letter) -> Result<()> {
        self.post(to, None, language, letter)
    }

    fn post(
        &self,
        to: &str,
        publisher: Option<u64>,
        language: Option<&str>,
        letter: &Letter,
    ) -> Result<()> {
        if !self.keeps_outbox() || !is_email(to) {
            return Ok(());
        }
        // Several accounts may share an address, and each needs its own link.
        let is_alike = |earlier: &&Mail| match letter {
            Letter::ApplicationReceived { .. } => {
                matches!(earlier.letter, Letter::ApplicationReceived { .. })
            }
            _ => earlier.letter == *letter,
        };
        let is_unasked =
            matches!(letter, Letter::ApplicationReceived { .. } | Letter::PasswordForgotten { .. });
        let recent = || self.mail_to(to, Utc::now() - TimeDelta::days(1));
        if is_unasked && recent()?.iter().filter(is_alike).count() >= UNASKED_IN_A_DAY {
            return Ok(());
        }
        self.add_mail(&secrets::random()?, to, publisher, language, letter)
    }

    /// A publisher with no address is told nothing.
    pub(super) fn tell_publisher(&self, id: Option<u64>, letter: &Letter) -> Result<()> {
        let publisher = self.publisher_if_any(id)?;
        self.post(&publisher.email.unwrap_or_default(), id, publisher.language.as_deref(), letter)
    }

    /// In the `language` of the page that its user is reading, if there is one.
    pub(super) fn tell_account(
        &self,
        account: &Account,
        language: Option<&str>,
        letter: &Letter,
    ) -> Result<()> {
        let own = self.publisher_if_any(account.publisher)?.language;
        self.tell(
            &self.address_of(account)?.unwrap_or_default(),
            language.or(own.as_deref()),
            letter,
        )
    }

    fn publisher_if_any(&self, id: Option<u64>) -> Result<Publisher> {
        Ok(id.map(|id| self.publisher(id)).transpose()?.flatten().unwrap_or_default())
    }

    /// Its own, or else its login if that is one, or else its publisher's.
    pub(super) fn address_of(&self, account: &Account) -> Result<Option<String>> {
        let own = account.email.as_ref().or(Some(&account.login).filter(|login| is_email(login)));
        Ok(own.cloned().or(self.publisher_if_any(account.publisher)?.email))
    }

    /// Whoever reads the `former` address must not get in by a link that was mailed there.
    pub(super) fn end_links_mailed_to(
        &self,
        account: &Account,
        former: Option<String>,
    ) -> Result<()> {
        let present = self.address_of(account)?;
        let Some(former) = former.filter(|it| Some(it) != present.as_ref()) else { return Ok(()) };
        let recent = self.mail_to(&former, Utc::now() - TimeDelta::hours(LINK_HOURS.into()))?;
        if recent.iter().any(|mail| mail.letter.login() == Some(&account.login)) {
            self.forget_secrets(account.id, SecretKind::Link, None)?;
        }
        Ok(())
    }

    /// Where a letter goes now, which may have been corrected while it waited. None if its reader
    /// has no address any longer, or is not to be given a password link.
    fn present_address(&self, mail: &Mail) -> Result<Option<String>> {
        match (mail.letter.login(), mail.publisher) {
            (Some(login), _) => {
                let account = self.account_called(login)?.filter(|it| !it.disabled);
                account.map_or(Ok(None), |account| self.address_of(&account))
            }
            (_, Some(id)) => Ok(self.publisher_if_any(Some(id))?.email),
            (_, None) => Ok(Some(mail.to.clone())),
        }
    }
}

/// The first `limit` after the id `after`.
pub fn list(
    registry: &Registry,
    actor: Actor,
    status: Option<MailStatus>,
    after: u64,
    limit: u32,
) -> Result<Vec<Mail>> {
    ask(registry, actor, Right::Inspect, |snapshot| snapshot.mail(status, after, limit))
}

pub fn is_any_due(registry: &Registry, actor: Actor) -> Result<bool> {
    ask(registry, actor, Right::Inspect, |snapshot| {
        Ok(snapshot.next_mail(0, Some(Utc::now()))?.is_some())
    })
}

/// Has the letters that failed wait again, as after the set-up has been put right.
pub fn requeue_failed(registry: &mut Registry, actor: Actor) -> Result<()> {
    let work = Work::begin(registry, actor)?;
    let count = work.requeue_failed_mail()?;
    work.commit(AuditAction::MailRetry, count)
}

/// What came of handing one letter to the mail server. Each failure has the server's words.
pub enum Handover {
    Sent,
    Deferred(String),
    Refused(String),
    /// No other letter would get through either.
    Unreachable(String),
}

#[derive(Debug, Default, serde::Serialize)]
pub struct Round {
    pub sent: u64,
    pub failed: u64,
    pub waiting: u64,
    /// The last that was met.
    pub error: Option<String>,
}

/// Hands over each letter that is due, or with `is_early` each that waits. `hand_over` also gets the
/// secret of the link that the letter is to have, of which the registry keeps only a hash.
pub fn deliver(
    registry: &mut Registry,
    actor: Actor,
    is_early: bool,
    mut hand_over: impl FnMut(&Mail, Option<&str>) -> Handover,
) -> Result<Round> {
    let _only_sender = Lock::beside(registry.path(), "mail")?;
    let due_by = (!is_early).then(Utc::now);
    let mut round = Round::default();
    let mut outage: Option<String> = None;
    let mut last = 0;
    while let Some(mail) = ask(registry, actor, Right::Change, |it| it.next_mail(last, due_by))? {
        last = mail.id;
        let work = Work::begin(registry, actor)?;
        let Some(to) = work.present_address(&mail)? else {
            work.note_handover(mail.id, MailStatus::Failed, Some(Mail::NO_READER))?;
            work.commit_unlogged()?;
            round.failed += 1;
            continue;
        };
        let mail = Mail { to, ..mail };
        // The attempt is noted first. Otherwise a full disk would have the letter sent in every round.
        work.note_attempt(mail.id, &mail.to, Utc::now() + pause_after(mail.attempts))?;
        let secret = if outage.is_none() { make_link(&work, &mail.letter)? } else { None };
        work.commit_unlogged()?;
        let handover = match &outage {
            Some(cause) => Handover::Deferred(cause.clone()),
            None => hand_over(&mail, secret.as_deref()),
        };
        let (status, error) = match handover {
            Handover::Sent => (MailStatus::Sent, None),
            Handover::Refused(cause) => (MailStatus::Failed, Some(cause)),
            Handover::Deferred(cause) => (MailStatus::Waiting, Some(cause)),
            Handover::Unreachable(cause) => {
                (MailStatus::Waiting, Some(outage.insert(cause).clone()))
            }
        };
        let work = Work::begin(registry, actor)?;
        work.note_handover(mail.id, status, error.as_deref())?;
        if let Some(secret) = secret.filter(|_| status != MailStatus::Sent) {
            work.forget_secret(&secrets::digest(&secret))?;
        }
        work.commit_unlogged()?;
        round.sent += u64::from(status == MailStatus::Sent);
        round.failed += u64::from(status == MailStatus::Failed);
        round.error = error.or(round.error);
    }
    Ok(Round { waiting: ask(registry, actor, Right::Inspect, |it| it.waiting_mail())?, ..round })
}

/// It doubles with each attempt.
fn pause_after(earlier_attempts: u32) -> TimeDelta {
    (FIRST_PAUSE * (1 << earlier_attempts.min(16))).min(LONGEST_PAUSE)
}

/// The secret of a new link, if the letter still needs one. Earlier password links stay, so that a
/// stranger's request spoils none.
fn make_link(work: &Work, letter: &Letter) -> Result<Option<String>> {
    let secret = secrets::random()?;
    let (login, is_first) = match letter {
        Letter::ApplicationReceived { id } => {
            work.set_mailed_reference(*id, &secrets::digest(&secret))?;
            return Ok(Some(secret));
        }
        Letter::ApplicationApproved { login: Some(login), .. } => (login, true),
        Letter::PasswordForgotten { login } => (login, false),
        _ => return Ok(None),
    };
    let is_wanted =
        |account: &Account| !account.disabled && (!is_first || account.password.is_none());
    let Some(account) = work.account_called(login)?.filter(is_wanted) else { return Ok(None) };
    work.add_secret(account.id, SecretKind::Link, &secrets::digest(&secret))?;
    Ok(Some(secret))
}
