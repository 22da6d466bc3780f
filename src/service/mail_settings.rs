//! A profile's `[mail]` table.

use std::path::Path;
use std::time::Duration;

use serde::Deserialize;
use url::Url;

use crate::model::error::{Failure, Result};
use crate::model::mail::{MailSettings, Security};

const SMTP_PORT: u16 = 25;
const SUBMISSION_PORT: u16 = 587;
const TLS_SUBMISSION_PORT: u16 = 465;
const TIMEOUT_SECONDS: u16 = 30;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub struct MailTable {
    url: String,
    from: String,
    password_file: Option<String>,
    ca_file: Option<String>,
    timeout: Option<std::num::NonZeroU16>,
}

impl MailTable {
    /// Its files are in the profile's `folder`, and are not read until there is something to send.
    pub fn settings(self, folder: &Path) -> Result<MailSettings> {
        let url = Url::parse(&self.url).map_err(|_| Failure::MailUrlInvalid)?;
        if url.password().is_some() {
            return Err(Failure::MailPasswordInUrl.into());
        }
        if self.from.parse::<lettre::message::Mailbox>().is_err() {
            return Err(Failure::MailFromInvalid { value: self.from }.into());
        }
        let host = url.host_str().ok_or(Failure::MailUrlInvalid)?.trim_matches(['[', ']']);
        let is_local =
            host == "localhost" || host.parse().is_ok_and(|it: std::net::IpAddr| it.is_loopback());
        let (security, usual_port) = match (url.scheme(), url.query()) {
            ("smtps", None) => (Security::Tls, TLS_SUBMISSION_PORT),
            ("smtp", None) if is_local => (Security::None, SMTP_PORT),
            ("smtp", None | Some("tls=required")) => (Security::StartTls, SUBMISSION_PORT),
            _ => return Err(Failure::MailUrlInvalid.into()),
        };
        // In the user's part of an address, a plus sign is itself.
        let escaped_user = url.username().replace('+', "%2B").replace('&', "%26");
        Ok(MailSettings {
            host: host.to_owned(),
            port: url.port().unwrap_or(usual_port),
            security,
            user: form_urlencoded::parse(escaped_user.as_bytes())
                .next()
                .map(|(user, _)| user.into_owned()),
            password_file: self.password_file.map(|name| folder.join(name)),
            ca_file: self.ca_file.map(|name| folder.join(name)),
            from: self.from,
            timeout: Duration::from_secs(
                self.timeout.map_or(TIMEOUT_SECONDS, |it| it.get()).into(),
            ),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_this_machine_is_spoken_to_without_tls() {
        let read = |url: &str| {
            let table: MailTable =
                toml::from_str(&format!("url = '{url}'\nfrom = 'ISBN <isbn@agency.example>'"))
                    .unwrap();
            table.settings(Path::new("")).ok().map(|it| (it.security, it.port, it.user))
        };
        assert_eq!(read("smtp://127.0.0.1"), Some((Security::None, 25, None)));
        assert_eq!(read("smtp://[::1]:2525"), Some((Security::None, 2525, None)));
        assert_eq!(read("smtp://localhost?tls=required"), Some((Security::StartTls, 587, None)));
        assert_eq!(read("smtp://localhost.example:25"), Some((Security::StartTls, 25, None)));
        assert_eq!(
            read("smtps://a+b%40c.example@mail.example"),
            Some((Security::Tls, 465, Some("a+b@c.example".into())))
        );
        for url in [
            "smtp://a:secret@mail.example",
            "smtp://mail.example?tls=opportunistic",
            "http://mail.example",
            "mail.example",
        ] {
            assert_eq!(read(url), None, "{url}");
        }
    }
}
