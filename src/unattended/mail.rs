//! Puts the outbox's letters into words, and hands them to the mail server.

use std::path::Path;
use std::time::Duration;

use super::smtp::{Server, Worded};
use crate::model::error::{Failure, Result};
use crate::model::options::Options;
use crate::report::letters;
use crate::report::words::Lang;
use crate::service::outbox::{self, Handover, Round};
use crate::service::{Actor, Opening, Registry, secrets};

const BETWEEN_LOOKS: Duration = Duration::from_secs(1);
/// After a failure on this side, such as a missing password.
const AFTER_A_FAILURE: Duration = Duration::from_secs(60);

/// Sends what is due, or with `is_early` all that waits. `lang` is for readers whose own is not known.
pub fn send(
    registry: &mut Registry,
    is_early: bool,
    options: &Options,
    lang: Lang,
) -> Result<Round> {
    let mut server = Server::of(options.mail.as_ref())?;
    outbox::deliver(registry, Actor::Operator, is_early, |mail, secret| {
        let lang = lang.for_reader(mail.language.as_deref(), &options.agency);
        server.hand_over(Worded {
            to: mail.to.clone(),
            subject: letters::subject(&mail.letter, lang),
            body: letters::body(&mail.letter, secret, &options.agency, lang),
            id: mail.key.clone(),
        })
    })
}

/// Sends what is due, if the profile names a server. The registry is open for writing only meanwhile.
pub fn send_due(path: &Path, options: &Options, lang: Lang) -> Result<Round> {
    if options.mail.is_none()
        || !outbox::is_any_due(&Registry::open_read_only(path)?, Actor::Operator)?
    {
        return Ok(Round::default());
    }
    send(
        &mut Registry::open_for_writing(path, Opening::default(), || (), |_| ())?,
        false,
        options,
        lang,
    )
}

/// Goes on sending in a thread of its own for as long as the program runs, so that a server that
/// hangs delays nothing else. Whatever goes wrong is given to `log`.
pub fn keep_sending(path: &Path, options: &Options, lang: Lang, log: fn(&str)) -> Result<()> {
    if options.mail.is_none() {
        return Ok(());
    }
    let (path, options) = (path.to_owned(), options.clone());
    std::thread::Builder::new().spawn(move || {
        loop {
            std::thread::sleep(BETWEEN_LOOKS);
            match send_due(&path, &options, lang) {
                Ok(Round { error: None, .. }) => {}
                Ok(Round { error: Some(cause), .. }) => {
                    log(&lang.tell(&Failure::MailFailed { cause }.into()))
                }
                Err(error) => {
                    log(&error.message(lang));
                    std::thread::sleep(AFTER_A_FAILURE);
                }
            }
        }
    })?;
    Ok(())
}

/// Sends one letter at once, and not through the outbox.
pub fn test(address: &str, options: &Options, lang: Lang) -> Result<Handover> {
    let (subject, body) = (lang.word("mail-test"), lang.word("mail-test-text") + "\n");
    Ok(Server::of(options.mail.as_ref())?.hand_over(Worded {
        to: address.to_owned(),
        subject,
        body,
        id: secrets::random()?,
    }))
}
