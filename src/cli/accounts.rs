//! `account`, `token` and `audit`.

use std::io::Write;

use serde::Serialize;

use super::destination::Format;
use super::listing::Listing;
use super::{Context, Exit};
use crate::model::error::Result;
use crate::model::portal;
use crate::report::words::say;
use crate::service::accounts::{self, Invitation};
use crate::service::secrets::LINK_HOURS;

#[derive(clap::Subcommand)]
pub enum Account {
    /// Add an account, and print the one-time link that sets its password
    Add {
        login: String,
        /// Whose account it is, by id or name
        #[arg(long, required_unless_present = "clerk", conflicts_with = "clerk")]
        publisher: Option<String>,
        /// It is for one of the agency's staff
        #[arg(long)]
        clerk: bool,
    },
    /// Print a new one-time link, for a forgotten password or to enable an account again
    Link { login: String },
    /// Say where an account's own mail goes; otherwise it goes to its login, or to its publisher
    Email { login: String, address: String },
    /// List the accounts
    List,
    /// End an account's sessions and tokens at once, and let nobody sign in to it
    Disable { login: String },
}

#[derive(Serialize)]
struct Invited {
    #[serde(flatten)]
    account: portal::Account,
    link: String,
}

impl Account {
    pub fn run(self, context: &Context) -> Result<Exit> {
        let actor = context.actor;
        let lang = context.lang;
        let invited = |Invitation { account, secret }| Invited {
            account,
            link: context.options.agency.password_link(&secret),
        };
        let write = |out: &mut dyn Write, it: &Invited| {
            let advice = say!(lang, "account-link", login = it.account.login, hours = LINK_HOURS);
            Ok(writeln!(out, "{advice}\n{}", it.link)?)
        };
        match self {
            Self::Add { login, publisher, .. } => {
                let publisher = publisher.map(|text| context.publisher(&text)).transpose()?;
                let add = || {
                    accounts::add(
                        &mut context.writer(publisher.is_none())?,
                        actor,
                        &login,
                        publisher,
                    )
                };
                context.answer(|| add().map(invited), write)
            }
            Self::Link { login } => context.answer(
                || accounts::invite(&mut context.writer(false)?, actor, &login).map(invited),
                write,
            ),
            Self::Disable { login } => context.answer(
                || accounts::disable(&mut context.writer(false)?, actor, &login),
                |out, account| {
                    Ok(writeln!(out, "{}", say!(lang, "account-disabled", login = account.login))?)
                },
            ),
            Self::Email { login, address } => context.answer(
                || accounts::set_email(&mut context.writer(false)?, actor, &login, &address),
                |out, account| {
                    Ok(writeln!(
                        out,
                        "{}  {}",
                        account.login,
                        account.email.as_deref().unwrap_or_default()
                    )?)
                },
            ),
            Self::List => list(context),
        }
    }
}

fn list(context: &Context) -> Result<Exit> {
    let lang = context.lang;
    let format = context.format(Format::READABLE)?;
    let accounts = accounts::all(&context.reader()?, context.actor)?;
    context.print(|out| {
        let mut listing = Listing::start(
            out,
            format,
            lang,
            lang.word("portal-accounts"),
            &["login", "publisher", "status"],
        )?;
        for account in &accounts {
            let whose =
                account.publisher_name.clone().unwrap_or_else(|| lang.word("account-clerk"));
            listing.row(account, [account.login.clone(), whose, lang.account_state(account)])?;
        }
        listing.end()
    })
}

#[derive(clap::Subcommand)]
pub enum Token {
    /// Print a new token for the API; it is never shown again
    Issue { login: String },
    /// Revoke one token, or all those of a login
    Revoke { login_or_token: String },
}

#[derive(Serialize)]
struct Issued {
    login: String,
    token: String,
}

#[derive(Serialize)]
struct Revoked {
    revoked: usize,
}

impl Token {
    pub fn run(self, context: &Context) -> Result<Exit> {
        let actor = context.actor;
        match self {
            Self::Issue { login } => context.answer(
                || {
                    Ok(Issued {
                        token: accounts::issue_token(&mut context.writer(false)?, actor, &login)?,
                        login,
                    })
                },
                |out, issued| Ok(writeln!(out, "{}", issued.token)?),
            ),
            Self::Revoke { login_or_token } => context.answer(
                || {
                    Ok(Revoked {
                        revoked: accounts::revoke_tokens(
                            &mut context.writer(false)?,
                            actor,
                            &login_or_token,
                        )?,
                    })
                },
                |out, done| {
                    Ok(writeln!(
                        out,
                        "{}",
                        say!(context.lang, "tokens-revoked", count = done.revoked)
                    )?)
                },
            ),
        }
    }
}

pub fn audit(context: &Context) -> Result<Exit> {
    let lang = context.lang;
    let format = context.format(Format::READABLE)?;
    let registry = context.reader()?;
    context.print(|out| {
        let columns = ["recorded_at", "actor", "action", "subject", "reason"];
        let mut listing = Listing::start(out, format, lang, lang.word("audit-title"), &columns)?;
        accounts::audit(&registry, context.actor, |event| {
            // Programs read the CSV.
            let (action, reason) = match format {
                Format::Csv => (event.action.clone(), event.reason.clone().unwrap_or_default()),
                _ => (lang.action_name(&event.action), lang.event_details(&event).join("; ")),
            };
            let moment = context.options.zone.moment(&event.recorded_at);
            listing
                .row(&event, [moment, event.actor.clone(), action, event.subject.clone(), reason])
        })?;
        listing.end()
    })
}
