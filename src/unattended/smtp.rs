//! The conversation with the mail server that the profile names.

use std::io;
use std::path::Path;

use lettre::message::header::{ContentType, HeaderName, HeaderValue};
use lettre::message::{Mailbox, Message};
use lettre::transport::smtp::authentication::{Credentials, Mechanism};
use lettre::transport::smtp::client::{Certificate, SmtpConnection, TlsParameters};
use lettre::transport::smtp::extension::ClientId;

use crate::model::error::{Error, Failure, Result};
use crate::model::mail::{MailSettings, Security};
use crate::model::text::clip;
use crate::service::outbox::Handover;

const PASSWORD_VARIABLE: &str = "ONIXREG_MAIL_PASSWORD";
/// These replies ask for a login or for TLS, so they are about the set-up and not about one letter.
const ABOUT_THE_LOGIN: [u16; 4] = [530, 534, 535, 538];

pub struct Worded {
    pub to: String,
    pub subject: String,
    pub body: String,
    /// The same for each attempt, so that a mailbox can tell a letter that came twice.
    pub id: String,
}

/// It connects for the first letter, and again after any failure.
pub struct Server<'s> {
    settings: &'s MailSettings,
    from: Mailbox,
    credentials: Option<Credentials>,
    connection: Option<SmtpConnection>,
    /// Whether the server left the last letter without an answer.
    has_broken_off: bool,
}

impl<'s> Server<'s> {
    pub fn of(settings: Option<&'s MailSettings>) -> Result<Self> {
        let settings = settings.ok_or(Failure::MailUnset)?;
        let from = settings
            .from
            .parse()
            .map_err(|_| Failure::MailFromInvalid { value: settings.from.clone() })?;
        let credentials = settings
            .user
            .clone()
            .map(|user| password(settings).map(|it| Credentials::new(user, it)));
        Ok(Self {
            settings,
            from,
            credentials: credentials.transpose()?,
            connection: None,
            has_broken_off: false,
        })
    }

    pub fn hand_over(&mut self, letter: Worded) -> Handover {
        let message = match self.message(letter) {
            Ok(message) => message,
            Err(cause) => return Handover::Refused(cause.to_string()),
        };
        let mut connection = match self.connection.take().map_or_else(|| self.connect(), Ok) {
            Ok(connection) => connection,
            Err(cause) => return Handover::Unreachable(self.explain(&*cause)),
        };
        let broke_off_before = std::mem::take(&mut self.has_broken_off);
        let Err(error) = connection.send(message.envelope(), &message.formatted()) else {
            self.connection = Some(connection);
            return Handover::Sent;
        };
        let cause = self.explain(&error);
        match error.status().map(u16::from) {
            Some(reply) if ABOUT_THE_LOGIN.contains(&reply) => Handover::Unreachable(cause),
            _ if error.is_permanent() || error.is_client() => Handover::Refused(cause),
            Some(_) => Handover::Deferred(cause),
            None if broke_off_before => Handover::Unreachable(cause),
            // The fault may be with this one letter, which must not hold up the others for ever.
            None => {
                self.has_broken_off = true;
                Handover::Deferred(cause)
            }
        }
    }

    /// The system's words for a wait that ran out are "Resource temporarily unavailable".
    fn explain(&self, error: &(dyn std::error::Error + 'static)) -> String {
        let is_timeout = std::iter::successors(Some(error), |it| it.source())
            .filter_map(|it| it.downcast_ref::<io::Error>())
            .any(|it| matches!(it.kind(), io::ErrorKind::WouldBlock | io::ErrorKind::TimedOut));
        if is_timeout {
            return format!("timeout ({} s)", self.settings.timeout.as_secs());
        }
        clip(&error.to_string(), 300).into_owned()
    }

    fn message(&self, letter: Worded) -> Result<Message, Box<dyn std::error::Error>> {
        // This keeps a mailbox that is on holiday from answering.
        let is_automatic = HeaderValue::new(
            HeaderName::new_from_ascii_str("Auto-Submitted"),
            "auto-generated".to_owned(),
        );
        Ok(Message::builder()
            .from(self.from.clone())
            .to(Mailbox::new(None, letter.to.parse()?))
            .subject(letter.subject)
            .message_id(Some(format!("<{}@{}>", letter.id, self.from.email.domain())))
            .raw_header(is_automatic)
            .header(ContentType::TEXT_PLAIN)
            .body(letter.body)?)
    }

    fn connect(&self) -> Result<SmtpConnection, Box<dyn std::error::Error>> {
        let MailSettings { host, port, security, timeout, .. } = self.settings;
        let hello = ClientId::Domain(self.from.email.domain().to_owned());
        let tls = (*security != Security::None).then(|| self.tls()).transpose()?;
        let from_the_start = tls.as_ref().filter(|_| *security == Security::Tls);
        let mut connection = SmtpConnection::connect(
            (host.as_str(), *port),
            Some(*timeout),
            &hello,
            from_the_start,
            None,
        )?;
        if let Some(tls) = tls.as_ref().filter(|_| *security == Security::StartTls) {
            connection.starttls(tls, &hello)?;
        }
        if let Some(credentials) = &self.credentials {
            connection.auth(&[Mechanism::Plain, Mechanism::Login], credentials)?;
        }
        Ok(connection)
    }

    fn tls(&self) -> Result<TlsParameters, Box<dyn std::error::Error>> {
        let mut tls = TlsParameters::builder(self.settings.host.clone());
        if let Some(path) = &self.settings.ca_file {
            tls = tls.add_root_certificate(Certificate::from_pem(read(path)?.as_bytes())?);
        }
        Ok(tls.build()?)
    }
}

impl Drop for Server<'_> {
    fn drop(&mut self) {
        // Every letter has been answered, so a goodbye that fails loses nothing.
        let _ = self.connection.as_mut().map(SmtpConnection::quit);
    }
}

/// A profile is handed to publishers, so it never has the password itself.
fn password(settings: &MailSettings) -> Result<String> {
    match (std::env::var(PASSWORD_VARIABLE), &settings.password_file) {
        (Ok(password), _) if !password.is_empty() => Ok(password),
        (_, Some(path)) => Ok(read(path)?.trim_end_matches(['\r', '\n']).to_owned()),
        _ => Err(Failure::MailPasswordMissing { variable: PASSWORD_VARIABLE.to_owned() }.into()),
    }
}

fn read(path: &Path) -> Result<String> {
    std::fs::read_to_string(path).map_err(|error| Error::reading(path, &error))
}
