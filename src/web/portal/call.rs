//! What a handler is given: a request that has passed the gate, and the ways into the registry.

use std::sync::Arc;

use axum::http::request::Parts;
use axum::http::{HeaderValue, Method, StatusCode, header};
use axum::response::{IntoResponse, Redirect, Response};
use maud::{Markup, html};
use tokio::sync::{Mutex, MutexGuard, SemaphorePermit};
use tokio::time::{Instant, timeout_at};

use super::drafts::{Drafts, UNSENT};
use super::fault::Fault;
use super::kept_files::KeptFiles;
use super::recent::Recent;
use super::sessions::{Sessions, Throttle};
use super::typed::Typed;
use crate::model::error::{Failure, Refusal, Result};
use crate::model::options::Options;
use crate::model::portal::Account;
use crate::report::Presentation;
use crate::report::words::Lang;
use crate::service::submissions::{self, SubmissionWithReports};
use crate::service::uploads::{self, Examined, Upload};
use crate::service::{Actor, Registry, publishers};
use crate::web::Visitor;

/// The last form of a browser that did something.
pub struct LastAct {
    pub fingerprint: Vec<u8>,
    pub led_to: HeaderValue,
    pub cookie_afterwards: String,
}

pub struct Portal {
    writer: Mutex<Registry>,
    pub(super) sessions: Sessions,
    /// Failures to sign in, by login, whether or not there is such an account.
    pub(super) failures_of_login: Throttle,
    pub(super) failures_of_address: Throttle,
    pub(super) applications_of_address: Throttle,
    pub(super) resets_of_address: Throttle,
    pub(super) drafts: Drafts,
    kept_files: KeptFiles,
    /// By the digest of the cookie. Each is locked while a form of that browser is at work.
    pub(super) last_acts: Recent<Arc<std::sync::Mutex<Option<LastAct>>>>,
    /// What a form has done, with the account that may read it.
    notices: Recent<(Option<u64>, Markup)>,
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
            resets_of_address: Throttle::new(10, 60),
            drafts: Drafts::default(),
            kept_files: KeptFiles::default(),
            last_acts: Recent::default(),
            notices: Recent::default(),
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
    pub parts: Parts,
    pub typed: Typed,
    pub upload: Option<Upload>,
    pub address: String,
    /// The browser's cookie, which a handler replaces to sign it in or out.
    pub cookie: String,
    pub deadline: Instant,
}

fn status_of(faults: &[Fault]) -> StatusCode {
    faults.first().map_or(StatusCode::OK, |fault| fault.status)
}

impl Call<'_> {
    pub fn actor(&self) -> Actor {
        self.account.as_ref().map_or(Actor::Visitor, Actor::of)
    }

    /// The clerk, at work for a publisher.
    pub fn actor_for(&self, publisher: u64) -> Result<Actor> {
        match self.actor() {
            Actor::Clerk(account) => {
                let publisher = publishers::show(&self.registry, self.actor(), publisher)?.id;
                Ok(Actor::ClerkFor { account, publisher })
            }
            _ => Err(Refusal::NotPermitted.into()),
        }
    }

    pub fn is_clerk(&self) -> bool {
        matches!(self.actor(), Actor::Clerk(_))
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

    /// With the appeal that the request's form or query gives, if any.
    pub fn examine(&self, actor: Actor, upload: Upload) -> Result<Examined> {
        let appeals =
            [&Typed(self.visitor.query.all.clone()), &self.typed].map(|it| it.line("appeal"));
        let upload = Upload { appeal: appeals.into_iter().find(|it| !it.is_empty()), ..upload };
        self.examine_as_it_is(actor, upload)
    }

    pub fn examine_as_it_is(&self, actor: Actor, upload: Upload) -> Result<Examined> {
        let _turn = self.heavy_work();
        let in_time = || {
            if Instant::now() < self.deadline {
                Ok(())
            } else {
                Err(std::io::Error::from(std::io::ErrorKind::TimedOut).into())
            }
        };
        uploads::examine(&self.registry, actor, upload, self.options(), &in_time)
    }

    /// Keeps the file that was sent, and gives its key.
    pub fn keep_file(&mut self) -> Result<String> {
        let upload = self.upload.take().ok_or(Refusal::PageUnknown)?;
        self.portal.kept_files.keep(self.signed_in()?, upload)
    }

    pub fn kept_file(&self, key: &str) -> Result<Option<Upload>> {
        self.portal.kept_files.open(self.signed_in()?, key)
    }

    pub fn forget_file(&self, key: &str) {
        self.portal.kept_files.forget(key);
    }

    fn signed_in(&self) -> Result<&Account> {
        Ok(self.account.as_ref().ok_or(Refusal::PageUnknown)?)
    }

    pub fn submit(&self, actor: Actor, examined: Examined) -> Result<SubmissionWithReports> {
        submissions::submit(
            &mut *self.writer()?,
            actor,
            examined,
            self.options(),
            self.visitor.site().limits.pending_mib,
        )
    }

    /// As the `preview` showed it, if one is named.
    pub fn approve(&self, id: u64, preview: Option<&str>) -> Result<SubmissionWithReports> {
        submissions::approve(&mut *self.writer()?, self.actor(), id, preview, self.options())
    }

    pub fn page(&self, title: &str, content: Markup) -> Result<Response> {
        self.page_with(&[], title, content)
    }

    pub fn page_with(&self, faults: &[Fault], title: &str, content: Markup) -> Result<Response> {
        let page = self.visitor.page(title, self.body(faults, title, content));
        Ok((status_of(faults), page).into_response())
    }

    /// A page with a [`Call::draft_form`], which a change of language takes along.
    pub fn form_page(&self, title: &str, faults: &[Fault], content: Markup) -> Result<Response> {
        let page = self.visitor.page_with_draft(title, self.body(faults, title, content));
        // The Back button would show an error for the answer to a post that may not be stored.
        let may_be_stored = (self.parts.method == Method::POST)
            .then_some([(header::CACHE_CONTROL, "private, no-cache")]);
        Ok((status_of(faults), may_be_stored, page).into_response())
    }

    fn body(&self, faults: &[Fault], title: &str, content: Markup) -> Markup {
        let notice = self.typed.get("done").and_then(|key| self.portal.notices.get(key));
        let notice = notice.filter(|(reader, _)| *reader == self.account_id());
        let was_not_sent =
            self.visitor.query.get(UNSENT).is_some() && self.parts.method != Method::POST;
        html! {
            @if let Some((_, notice)) = notice {
                div.success role="status" { (notice) }
            }
            h1 {
                bdi { (title) }
            }
            @if was_not_sent {
                p.note role="status" { (self.word("portal-unsent")) }
            }
            (self.error_summary(faults))
            (content)
        }
    }

    /// Whether the page gives back a form that was not obeyed.
    pub fn has_draft(&self) -> bool {
        self.visitor.query.get("draft").is_some()
    }

    /// Fills in each input that was not sent. What the address says is dropped, or a link could pass
    /// off a value as the one on file.
    pub fn propose<Name: ToString>(&mut self, values: impl IntoIterator<Item = (Name, String)>) {
        self.typed.0.retain(|input| !self.visitor.query.all.contains(input));
        self.typed.propose(values);
    }

    fn account_id(&self) -> Option<u64> {
        self.account.as_ref().map(|account| account.id)
    }

    /// Leads to the page at `path`, which says what was done, and says it again when reloaded.
    pub fn done(&self, path: &str, notice: Markup) -> Result<Response> {
        let key = self.portal.notices.keep((self.account_id(), notice))?;
        self.go_to(&format!("{path}?done={key}"))
    }

    pub fn go_to(&self, path: &str) -> Result<Response> {
        Ok(Redirect::to(&self.link(path)).into_response())
    }
}
