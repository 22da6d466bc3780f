//! Accounts, their passwords and their tokens.

use chrono::{DateTime, TimeDelta, Utc};

use super::access::{Actor, RESERVED_LOGINS, Right, Work, ask};
use super::publishers;
use super::secrets::{self, LINK_HOURS};
use crate::model::audit::{AuditAction, AuditEvent, Edit};
use crate::model::contact::is_email;
use crate::model::error::{Refusal, Result};
use crate::model::mail::Letter;
use crate::model::portal::Account;
use crate::registry::{Registry, SecretKind, Snapshot};

const LONGEST_LOGIN: usize = 64;

/// An account, with the secret of a link that sets its password once.
pub struct Invitation {
    pub account: Account,
    pub secret: String,
}

/// Case does not count in a login.
pub fn normal_login(login: &str) -> String {
    login.trim().to_lowercase()
}

/// Adds the account of a `publisher`, or with none a clerk's.
pub fn add(
    registry: &mut Registry,
    actor: Actor,
    login: &str,
    publisher: Option<u64>,
) -> Result<Invitation> {
    let work = Work::begin(registry, actor)?;
    let invitation = add_in(&work, login, publisher)?;
    work.commit(AuditAction::AccountAdd, &invitation.account.login)?;
    Ok(invitation)
}

pub(super) fn add_in(work: &Work, login: &str, publisher: Option<u64>) -> Result<Invitation> {
    let login = normal_login(login);
    let is_plain = login.chars().all(|c| c.is_ascii_alphanumeric() || ".-_@+".contains(c));
    if !is_plain
        || !login.starts_with(|c: char| c.is_ascii_alphanumeric())
        || login.len() > LONGEST_LOGIN
    {
        return Err(Refusal::LoginInvalid { login }.into());
    }
    if RESERVED_LOGINS.contains(&login.as_str()) || work.account_called(&login)?.is_some() {
        return Err(Refusal::LoginTaken { login }.into());
    }
    let publisher = publisher.map(|id| publishers::existing(work, id)).transpose()?;
    work.add_account(&login, publisher.map(|it| it.id))?;
    invite_in(work, existing(work, &login)?)
}

/// Gives a new link, in place of any earlier one. A disabled account is enabled, with no password.
pub fn invite(registry: &mut Registry, actor: Actor, login: &str) -> Result<Invitation> {
    let work = Work::begin(registry, actor)?;
    let account = Account { disabled: false, ..manageable(&work, actor, login)? };
    work.update_account(&account)?;
    let invitation = invite_in(&work, account)?;
    work.commit(AuditAction::AccountLink, &invitation.account.login)?;
    Ok(invitation)
}

fn invite_in(work: &Work, account: Account) -> Result<Invitation> {
    let secret = secrets::random()?;
    work.forget_secrets(account.id, SecretKind::Link, None)?;
    work.add_secret(account.id, SecretKind::Link, &secrets::digest(&secret))?;
    Ok(Invitation { account, secret })
}

/// Sets where its own mail goes, or with an empty address clears that.
pub fn set_email(
    registry: &mut Registry,
    actor: Actor,
    login: &str,
    address: &str,
) -> Result<Account> {
    let email = Some(address.trim().to_owned()).filter(|address| !address.is_empty());
    if let Some(value) = email.clone().filter(|address| !is_email(address)) {
        return Err(Refusal::EmailInvalid { value }.into());
    }
    let work = Work::begin(registry, actor)?;
    let before = manageable(&work, actor, login)?;
    let former = work.address_of(&before)?;
    let account = Account { email, ..before.clone() };
    work.update_account(&account)?;
    work.end_links_mailed_to(&account, former)?;
    work.commit_edits(
        AuditAction::AccountEmail,
        &account.login,
        &Edit::between(&before, &account)?,
    )?;
    Ok(account)
}

/// Mails a link to each account with this login or address. It does the same work if there is none,
/// so that neither its answer nor its time tells.
pub fn forgot_password(
    registry: &mut Registry,
    login_or_address: &str,
    language: &str,
) -> Result<()> {
    let work = Work::begin_under(registry, Actor::Visitor, Right::Apply)?;
    let mut accounts = work.accounts_known_as(&normal_login(login_or_address))?;
    accounts.retain(|account| !account.disabled);
    for account in &accounts {
        work.tell_account(
            account,
            Some(language),
            &Letter::PasswordForgotten { login: account.login.clone() },
        )?;
    }
    // What was typed is not kept, because it may be a password.
    work.commit(
        AuditAction::PasswordForgotten,
        accounts.first().map_or("-", |account| &account.login),
    )
}

/// Ends its sessions, tokens and links at once.
pub fn disable(registry: &mut Registry, actor: Actor, login: &str) -> Result<Account> {
    let work = Work::begin(registry, actor)?;
    let account = Account { disabled: true, password: None, ..manageable(&work, actor, login)? };
    work.update_account(&account)?;
    for kind in [SecretKind::Token, SecretKind::Link] {
        work.forget_secrets(account.id, kind, None)?;
    }
    work.commit(AuditAction::AccountDisable, &account.login)?;
    Ok(account)
}

pub fn all(registry: &Registry, actor: Actor) -> Result<Vec<Account>> {
    ask(registry, actor, Right::Inspect, |snapshot| snapshot.accounts())
}

pub fn issue_token(registry: &mut Registry, actor: Actor, login: &str) -> Result<String> {
    let work = Work::begin(registry, actor)?;
    let account = manageable(&work, actor, login)?;
    if account.disabled {
        return Err(Refusal::AccountDisabled { login: account.login }.into());
    }
    let token = secrets::random()?;
    work.add_secret(account.id, SecretKind::Token, &secrets::digest(&token))?;
    work.commit(AuditAction::TokenIssue, &account.login)?;
    Ok(token)
}

/// Revokes one token, or all those of a login. Gives their count.
pub fn revoke_tokens(registry: &mut Registry, actor: Actor, login_or_token: &str) -> Result<usize> {
    let work = Work::begin(registry, actor)?;
    let hash = secrets::digest(login_or_token);
    let bearer = work.account_with(SecretKind::Token, &hash, DateTime::UNIX_EPOCH)?;
    let account = manageable(&work, actor, bearer.as_ref().map_or(login_or_token, |it| &it.login))?;
    let count =
        work.forget_secrets(account.id, SecretKind::Token, bearer.map(|_| hash.as_str()))?;
    work.commit(AuditAction::TokenRevoke, &account.login)?;
    Ok(count)
}

fn existing(snapshot: &Snapshot, login: &str) -> Result<Account> {
    let login = normal_login(login);
    Ok(snapshot.account_called(&login)?.ok_or(Refusal::LoginUnknown { login })?)
}

/// One clerk cannot take over another's account: that is for whoever holds the registry's file.
fn manageable(snapshot: &Snapshot, actor: Actor, login: &str) -> Result<Account> {
    let account = existing(snapshot, login)?;
    if matches!(actor, Actor::Clerk(_) | Actor::ClerkFor { .. }) && account.publisher.is_none() {
        return Err(Refusal::NotPermitted.into());
    }
    Ok(account)
}

fn usable(
    registry: &Registry,
    find: impl Fn(&Snapshot) -> Result<Option<Account>>,
) -> Result<Option<Account>> {
    Ok(ask(registry, Actor::Visitor, Right::Consult, find)?.filter(|account| !account.disabled))
}

/// The account as it is now, unless it has been disabled.
pub fn current(registry: &Registry, id: u64) -> Result<Option<Account>> {
    usable(registry, |snapshot| snapshot.account(id))
}

pub fn with_token(registry: &Registry, token: &str) -> Result<Option<Account>> {
    usable(registry, |snapshot| {
        snapshot.account_with(SecretKind::Token, &secrets::digest(token), DateTime::UNIX_EPOCH)
    })
}

pub fn with_password(registry: &Registry, login: &str, password: &str) -> Result<Option<Account>> {
    let account = usable(registry, |snapshot| snapshot.account_called(&normal_login(login)))?;
    let is_right =
        secrets::is_password(password, account.as_ref().and_then(|it| it.password.as_deref()));
    Ok(account.filter(|_| is_right))
}

fn invited(snapshot: &Snapshot, secret: &str) -> Result<Option<Account>> {
    snapshot.account_with(
        SecretKind::Link,
        &secrets::digest(secret),
        Utc::now() - TimeDelta::hours(LINK_HOURS.into()),
    )
}

pub fn with_link(registry: &Registry, secret: &str) -> Result<Account> {
    Ok(usable(registry, |snapshot| invited(snapshot, secret))?.ok_or(Refusal::LinkSpent)?)
}

/// Sets the password of an `account` that has shown a `link`, or else its present password.
pub fn set_password(
    registry: &mut Registry,
    account: &Account,
    link: Option<&str>,
    password: &str,
) -> Result<()> {
    let hash = secrets::hash_new_password(password, &account.login)?;
    let work = Work::begin_under(registry, Actor::of(account), Right::Apply)?;
    if let Some(secret) = link {
        invited(&work, secret)?.filter(|it| it.id == account.id).ok_or(Refusal::LinkSpent)?;
    }
    let account = existing(&work, &account.login)?;
    work.update_account(&Account { password: Some(hash), ..account.clone() })?;
    if account.password.is_some() {
        work.tell_account(
            &account,
            None,
            &Letter::PasswordChanged { login: account.login.clone() },
        )?;
    }
    work.forget_secrets(account.id, SecretKind::Link, None)?;
    work.commit(AuditAction::Password, &account.login)
}

/// Visits every write, oldest first.
pub fn audit(
    registry: &Registry,
    actor: Actor,
    visit: impl FnMut(AuditEvent) -> Result<()>,
) -> Result<()> {
    super::access::stream(registry, actor, Right::Inspect, |snapshot| {
        snapshot.for_each_event(visit)
    })
}
