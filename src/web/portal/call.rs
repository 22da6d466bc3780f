//! What a handler is given: a request that has passed the gate, and the ways into the registry.

use axum::http::StatusCode;
use axum::response::{IntoResponse, Redirect, Response};
use maud::{Markup, html};
use tokio::sync::{Mutex, MutexGuard, SemaphorePermit};
use tokio::time::{Instant, timeout_at};

use super::sessions::{Sessions, Throttle};
use crate::model::error::{Failure, Refusal, Result};
use crate::model::options::Options;
use crate::model::portal::Account;
use crate::model::text::tidy;
use crate::report::Presentation;
use crate::report::words::Lang;
use crate::service::submissions::{self, SubmissionWithReports};
use crate::service::uploads::{self, Examined, Upload};
use crate::service::{Actor, Registry, secrets};
use crate::web::Visitor;

pub struct Portal {
    writer: Mutex<Registry>,
    pub(super) sessions: Sessions,
    /// Failures to sign in, by login, whether or not there is such an account.
    pub(super) failures_of_login: Throttle,
    pub(super) failures_of_address: Throttle,
    pub(super) applications_of_address: Throttle,
}

impl Portal {
    pub fn new(mut writer: Registry) -> Self {
        writer.guard_against_replacement();
        Self {
            writer: Mutex::new(writer),
            sessions: Sessions::default(),
            failures_of_login: Throttle::new(10, 15),
            failures_of_address: Throttle::new(50, 15),
            applications_of_address: Throttle::new(5, 60),
        }
    }

    /// Fails if the registry's file has been replaced. While a write is under way, that is checked by it.
    pub fn check_registry(&self) -> Result<()> {
        self.writer.try_lock().map_or(Ok(()), |writer| writer.check_not_replaced())
    }
}

pub struct Call<'c> {
    pub visitor: &'c Visitor,
    pub portal: &'c Portal,
    /// For reading.
    pub registry: Registry,
    pub account: Option<Account>,
    pub route: String,
    /// The one variable part of the path.
    pub parameter: String,
    /// Those of the query string and of the form.
    pub fields: Vec<(String, String)>,
    pub upload: Option<Upload>,
    pub address: String,
    /// The browser's cookie, which a handler replaces to sign it in or out.
    pub cookie: String,
    pub deadline: Instant,
}

/// What a form must carry to show that it is from a page which was served with this cookie.
pub fn form_token(cookie: &str) -> String {
    secrets::digest(&format!("form {cookie}"))
}

impl Call<'_> {
    pub fn actor(&self) -> Actor {
        self.account.as_ref().map_or(Actor::Visitor, Actor::of)
    }

    pub fn lang(&self) -> Lang {
        self.visitor.lang
    }

    pub fn word(&self, id: &str) -> String {
        self.lang().word(id)
    }

    pub fn link(&self, path: &str) -> String {
        self.visitor.link(path)
    }

    pub fn options(&self) -> &Options {
        &self.visitor.site().options
    }

    pub fn presentation(&self) -> Presentation {
        Presentation { is_submitted: true, ..self.visitor.presentation() }
    }

    /// Waits for its turn, and then for any import, but not past the request's deadline.
    pub fn writer(&self) -> Result<MutexGuard<'_, Registry>> {
        let turn = timeout_at(self.deadline, self.portal.writer.lock());
        let turn = tokio::runtime::Handle::current().block_on(turn);
        let mut writer = turn.map_err(|_| Failure::RegistryBusy)?;
        writer.set_deadline(self.deadline.into_std());
        Ok(writer)
    }

    /// Waits for a turn at what takes much memory or every core: a check, or a password's hash.
    pub fn heavy_work(&self) -> Option<SemaphorePermit<'_>> {
        tokio::runtime::Handle::current().block_on(self.visitor.server.running.acquire()).ok()
    }

    /// Waits for a turn to hash a password.
    pub fn hashing(&self) -> Option<SemaphorePermit<'_>> {
        tokio::runtime::Handle::current().block_on(self.visitor.server.hashing.acquire()).ok()
    }

    /// Exactly as it was sent, and empty if it was not.
    pub fn raw(&self, name: &str) -> &str {
        self.fields.iter().find(|(known, _)| known == name).map_or("", |(_, value)| value)
    }

    pub fn field(&self, name: &str) -> String {
        tidy(self.raw(name)).replace(char::is_control, "")
    }

    /// The path's variable part.
    pub fn parsed<T: std::str::FromStr>(&self) -> Result<T> {
        Ok(self.parameter.parse().map_err(|_| Refusal::PageUnknown)?)
    }

    /// With the appeal that the request's form or query gives, if any.
    pub fn examine(&self, upload: Upload) -> Result<Examined> {
        let in_query = self.visitor.query.all.iter().find(|(name, _)| name == "appeal");
        let appeal = in_query.map_or_else(|| self.raw("appeal"), |(_, reason)| reason);
        let appeal = Some(tidy(appeal).replace(char::is_control, "")).filter(|it| !it.is_empty());
        let upload = Upload { appeal, ..upload };
        let _turn = self.heavy_work();
        let in_time = || {
            if Instant::now() < self.deadline {
                Ok(())
            } else {
                Err(std::io::Error::from(std::io::ErrorKind::TimedOut).into())
            }
        };
        uploads::examine(&self.registry, self.actor(), upload, self.options(), &in_time)
    }

    pub fn submit(&self, examined: Examined) -> Result<SubmissionWithReports> {
        submissions::submit(
            &mut *self.writer()?,
            self.actor(),
            examined,
            self.options(),
            self.visitor.site().limits.pending_mib,
        )
    }

    /// As the `preview` that the request names showed it, if it names one.
    pub fn approve(&self, id: u64) -> Result<SubmissionWithReports> {
        let preview = Some(self.raw("preview")).filter(|token| !token.is_empty());
        submissions::approve(&mut *self.writer()?, self.actor(), id, preview, self.options())
    }

    pub fn page(&self, title: &str, content: Markup) -> Result<Response> {
        self.page_with(StatusCode::OK, title, content)
    }

    pub fn page_with(&self, status: StatusCode, title: &str, content: Markup) -> Result<Response> {
        Ok((
            status,
            self.visitor.page(
                title,
                html! {
                    h1 {
                        bdi { (title) }
                    }
                    (content)
                },
            ),
        )
            .into_response())
    }

    pub fn go_to(&self, path: &str) -> Result<Response> {
        Ok(Redirect::to(&self.link(path)).into_response())
    }
}
