//! `mail`.

use serde::Serialize;

use super::destination::Format;
use super::listing::Listing;
use super::{Context, Exit};
use crate::model::contact::is_email;
use crate::model::error::{Failure, Refusal, Result};
use crate::model::mail::{self, MailStatus};
use crate::model::text::printable;
use crate::report::letters;
use crate::report::words::say;
use crate::service::outbox::{self, Handover};
use crate::unattended;

/// Letters that are read at a time, which keeps memory flat.
const PAGE: u32 = 500;

#[derive(clap::Subcommand)]
pub enum Mail {
    /// Try now to send every message that waits
    Send {
        /// Also those that failed, as after the set-up has been put right
        #[arg(long)]
        failed: bool,
    },
    /// List the messages, oldest first
    List {
        /// Only those with this status
        #[arg(long)]
        status: Option<MailStatus>,
    },
    /// Send one message at once, to prove the set-up
    Test { address: String },
}

#[derive(Serialize)]
struct Listed<'m> {
    #[serde(flatten)]
    mail: &'m mail::Mail,
    subject: &'m str,
}

impl Mail {
    pub fn run(self, context: &Context) -> Result<Exit> {
        match self {
            Self::Send { failed } => send(failed, context),
            Self::List { status } => list(status, context),
            Self::Test { address } => test(address, context),
        }
    }
}

fn send(with_failed: bool, context: &Context) -> Result<Exit> {
    let lang = context.lang;
    let mut exit = Exit::Done;
    let request = || {
        let mut registry = context.writer(false)?;
        if with_failed {
            outbox::requeue_failed(&mut registry, context.actor)?;
        }
        let round = unattended::mail::send(&mut registry, true, &context.options, lang)?;
        exit = Exit::refused_if(round.waiting + round.failed > 0);
        Ok(round)
    };
    context.answer(request, |out, round| {
        writeln!(
            out,
            "{}",
            say!(
                lang,
                "mail-round",
                sent = round.sent,
                failed = round.failed,
                waiting = round.waiting
            )
        )?;
        for cause in round.error.iter().cloned() {
            writeln!(out, "{}", printable(&lang.tell(&Failure::MailFailed { cause }.into())))?;
        }
        Ok(())
    })?;
    Ok(exit)
}

fn list(status: Option<MailStatus>, context: &Context) -> Result<Exit> {
    let lang = context.lang;
    let format = context.format(Format::READABLE)?;
    let registry = context.reader()?;
    context.print(|out| {
        let columns = ["id", "recorded_at", "to", "subject", "status", "attempts", "error"];
        let mut listing = Listing::start(out, format, lang, lang.word("mail-title"), &columns)?;
        let mut page = outbox::list(&registry, context.actor, status, 0, PAGE)?;
        while let Some(last) = page.last().map(|mail| mail.id) {
            for mail in &page {
                let subject = letters::subject(&mail.letter, lang);
                let status = if format == Format::Csv {
                    mail.status.id().to_owned()
                } else {
                    lang.word(&format!("mail-is-{}", mail.status.id()))
                };
                let cells = [
                    mail.id.to_string(),
                    context.options.zone.moment(&mail.recorded_at),
                    mail.to.clone(),
                    subject.clone(),
                    status,
                    mail.attempts.to_string(),
                    mail.error.clone().unwrap_or_default(),
                ];
                listing.row(&Listed { mail, subject: &subject }, cells)?;
            }
            page = outbox::list(&registry, context.actor, status, last, PAGE)?;
        }
        listing.end()
    })
}

fn test(address: String, context: &Context) -> Result<Exit> {
    if !is_email(&address) {
        return Err(Refusal::EmailInvalid { value: address }.into());
    }
    let lang = context.lang;
    let request = || match unattended::mail::test(&address, &context.options, lang)? {
        Handover::Sent => Ok(serde_json::json!({ "to": address, "status": MailStatus::Sent })),
        Handover::Deferred(cause) | Handover::Refused(cause) | Handover::Unreachable(cause) => {
            Err(Failure::MailFailed { cause }.into())
        }
    };
    context.answer(request, |out, _| {
        Ok(writeln!(out, "{}", say!(lang, "mail-test-sent", address = address))?)
    })
}
