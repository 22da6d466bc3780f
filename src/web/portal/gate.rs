//! What every request to the portal passes before its handler: who it is, whether it may, and
//! whether a form is one of ours. No body is read for a caller who may not send it.

use std::net::{IpAddr, Ipv6Addr};

use axum::body::BodyDataStream;
use axum::extract::Request;
use axum::http::request::Parts;
use axum::http::{Method, StatusCode, header};
use axum::response::{IntoResponse, Redirect, Response};
use maud::html;
use tokio::time::{Instant, timeout_at};

use super::bodies::{Sent, read_file, read_form, read_without_file};
use super::call::{Call, Portal};
use super::cookies::{cookie_in, form_token, is_from_our_page, is_our_form, set_cookie};
use super::drafts::UNSENT;
use super::extract::Handler;
use super::permission::Permission;
use super::repeats;
use super::typed::Typed;
use crate::model::error::{ErrorKind, Refusal, Result};
use crate::model::portal::Account;
use crate::report::words::Lang;
use crate::service::{Registry, accounts, secrets};
use crate::web::log::{Login, client_address};
use crate::web::pages::sentence;
use crate::web::upload::{self, Refused};
use crate::web::{Visitor, blocking, refusal};

const FORM_TIME: std::time::Duration = std::time::Duration::from_secs(20);

enum Stop {
    /// With the page to go on to after signing in.
    Unknown {
        next: Option<String>,
    },
    /// The form is not obeyed, and is shown again at this address.
    GivenBack(String),
    Forged,
    Refused(Refused),
}

impl<E: Into<Refused>> From<E> for Stop {
    fn from(cause: E) -> Self {
        Self::Refused(cause.into())
    }
}

pub async fn pass(
    mut visitor: Visitor,
    request: Request,
    permission: Permission,
    handler: Handler,
) -> Response {
    let (parts, body) = request.into_parts();
    let mut body = body.into_data_stream();
    let stop = match admit(&mut visitor, parts, &mut body, permission, handler).await {
        Ok(response) => return response,
        Err(stop) => stop,
    };
    upload::drain(&mut body).await;
    let lang = visitor.lang;
    let (status, message) = match stop {
        Stop::Unknown { .. } if permission.is_api() => {
            let challenge = [(header::WWW_AUTHENTICATE, "Bearer")];
            return (
                challenge,
                refusal(StatusCode::UNAUTHORIZED, &lang.word("portal-token-needed")),
            )
                .into_response();
        }
        Stop::Unknown { next } => {
            let next = next
                .map(|next| form_urlencoded::byte_serialize(next.as_bytes()).collect::<String>());
            let login =
                next.map_or_else(|| "/login".to_owned(), |next| format!("/login?next={next}"));
            return Redirect::to(&visitor.link(&login)).into_response();
        }
        Stop::GivenBack(address) => return Redirect::to(&address).into_response(),
        Stop::Forged => (StatusCode::FORBIDDEN, lang.word("portal-form-expired")),
        Stop::Refused(refused) => refused.explain(&visitor),
    };
    upload::with_retry(turned_away(&visitor, permission, status, &message))
}

fn turned_away(
    visitor: &Visitor,
    permission: Permission,
    status: StatusCode,
    message: &str,
) -> Response {
    if permission.is_api() {
        return refusal(status, message);
    }
    let title = visitor.lang.word("portal-not-done");
    let content = html! {
        h1 { (title) }
        p.problem role="alert" { (sentence(message)) }
        p {
            a href=(visitor.link("/portal")) { (visitor.lang.word("portal-name")) }
        }
    };
    (status, visitor.page(&title, content)).into_response()
}

/// A request, once it is known who makes it.
struct Arrival {
    parts: Parts,
    permission: Permission,
    account: Option<Account>,
    /// The browser's, or a new one if it `presented` none.
    cookie: String,
    presented: Option<String>,
}

impl Arrival {
    fn is_post(&self) -> bool {
        self.parts.method == Method::POST
    }

    fn is_form(&self) -> bool {
        self.is_post() && !self.permission.is_api()
    }

    fn must_sign_in(&self) -> bool {
        self.account.is_none() && self.permission != Permission::Open
    }

    /// What can be refused before any body is read.
    fn check_caller(&self) -> Result<(), Stop> {
        if self.account.as_ref().is_some_and(|account| !self.permission.admits(account)) {
            return Err(Refusal::NotPermitted.into());
        }
        if !self.must_sign_in() {
            return Ok(());
        }
        // The form of a session that has ended is read, to be given back after signing in.
        if self.is_form() && self.presented.is_some() {
            return Ok(());
        }
        let uri = &self.parts.uri;
        let is_worth_returning_to = !self.is_post() && uri.path() != "/portal";
        let next = uri.path_and_query().filter(|_| is_worth_returning_to).map(ToString::to_string);
        Err(Stop::Unknown { next })
    }

    /// A posted form, or else the draft that the address names, or else its query string.
    async fn typed(
        &self,
        visitor: &Visitor,
        body: &mut BodyDataStream,
        deadline: Instant,
    ) -> Result<Typed, Stop> {
        if self.permission.takes_a_file() && self.must_sign_in() {
            let deadline = deadline.min(Instant::now() + FORM_TIME);
            let form = timeout_at(deadline, read_without_file(visitor, &self.parts, body)).await;
            return Ok(form.ok().and_then(Result::ok).unwrap_or_default());
        }
        if self.is_post() && !self.permission.takes_a_file() {
            let deadline = deadline.min(Instant::now() + FORM_TIME);
            let form = timeout_at(deadline, read_form(body, self.permission)).await;
            return Ok(form.map_err(|_| Refused::TooSlow)??);
        }
        let query = Typed(visitor.query.all.clone());
        let drafts = &portal_of(visitor)?.drafts;
        Ok(query
            .get("draft")
            .and_then(|key| drafts.open(key, &self.cookie, self.account.as_ref()))
            .unwrap_or(query))
    }

    fn keep_draft(&self, visitor: &Visitor, typed: &Typed) -> Result<String> {
        portal_of(visitor)?.drafts.keep(self.parts.uri.path(), &self.cookie, typed.clone())
    }

    /// Stops a form whose session has ended, or whose token was outdated by signing in or out in
    /// another tab, and keeps what was typed.
    fn check_session(&self, visitor: &Visitor, typed: &Typed) -> Result<(), Stop> {
        let is_ours = is_our_form(&self.parts, typed, &self.cookie);
        let can_be_given_back = self.is_form()
            && (is_ours || is_from_our_page(&self.parts))
            && typed.get("account").is_some()
            && self.permission != Permission::Open
            && (self.must_sign_in() || !self.permission.takes_a_file());
        let keep = || self.keep_draft(visitor, typed);
        if self.must_sign_in() {
            return Err(Stop::Unknown { next: can_be_given_back.then(keep).transpose()? });
        }
        if can_be_given_back && !is_ours {
            return Err(Stop::GivenBack(visitor.link(&format!("{}&{UNSENT}", keep()?))));
        }
        Ok(())
    }

    /// Stops a form that is not ours, or that was sent only to change the language.
    fn check_form(&self, visitor: &Visitor, typed: &Typed) -> Result<(), Stop> {
        if !is_our_form(&self.parts, typed, &self.cookie) {
            return Err(Stop::Forged);
        }
        let Some(lang) = typed.get("language-wanted").and_then(Lang::from_locale) else {
            return Ok(());
        };
        let draft = self.keep_draft(visitor, typed)?;
        Err(Stop::GivenBack(format!("{draft}&lang={}", lang.code())))
    }
}

async fn admit(
    visitor: &mut Visitor,
    parts: Parts,
    body: &mut BodyDataStream,
    permission: Permission,
    handler: Handler,
) -> Result<Response, Stop> {
    let deadline = Instant::now() + visitor.site().limits.time;
    let presented = cookie_in(&parts);
    let cookie = presented.clone().map_or_else(secrets::random, Ok)?;
    let (registry, account) = identify(visitor, &parts, permission, &cookie).await?;
    visitor.signed_in = account
        .clone()
        .filter(|_| !permission.is_api())
        .map(|account| (account, form_token(&cookie)));
    let arrival = Arrival { parts, permission, account, cookie, presented };
    arrival.check_caller()?;
    let mut sent = Sent { typed: arrival.typed(visitor, body, deadline).await?, upload: None };
    arrival.check_session(visitor, &sent.typed)?;
    // Writes wait for one another in threads, of which some must stay free for look-ups.
    let admission = visitor.server.admitted.clone().acquire_many_owned(arrival.is_post().into());
    let admitted = timeout_at(deadline, admission).await.map_err(|_| Refused::Busy)?;
    if permission.takes_a_file() {
        let file = timeout_at(deadline, read_file(visitor, &arrival.parts, body, permission)).await;
        sent = file.map_err(|_| Refused::TooSlow)??;
    }
    if arrival.is_form() {
        arrival.check_form(visitor, &sent.typed)?;
    }

    let Arrival { mut parts, account, cookie, presented, .. } = arrival;
    let address =
        client_address(&parts.extensions, &parts.headers).map(network_of).unwrap_or_default();
    let Sent { typed, upload } = sent;
    parts.extensions.insert(typed.clone());
    account.clone().map(|account| parts.extensions.insert(account));
    let visitor = visitor.clone();
    let respond = move || {
        let _admitted = admitted;
        let portal = portal_of(&visitor)?;
        let call = Call {
            visitor: &visitor,
            portal,
            registry,
            account,
            parts,
            typed,
            upload,
            address,
            cookie,
            deadline,
        };
        Ok(answer(call, &handler, permission, presented.as_deref()))
    };
    Ok(blocking(respond).await?)
}

/// Runs the handler, and sets the cookie if it is not the one that was `presented`.
fn answer(
    mut call: Call,
    handler: &Handler,
    permission: Permission,
    presented: Option<&str>,
) -> Response {
    let visitor = call.visitor;
    let is_form = call.parts.method == Method::POST && !permission.is_api();
    let handled =
        if is_form { repeats::at_most_once(&mut call, handler) } else { handler(&mut call) };
    let mut response = handled.unwrap_or_else(|error| {
        let is_late = Instant::now() >= call.deadline && error.kind() == ErrorKind::System;
        let (status, message) =
            if is_late { Refused::TooSlow.explain(visitor) } else { visitor.explain(&error) };
        turned_away(visitor, permission, status, &message)
    });
    if !permission.is_api() && presented != Some(&call.cookie) {
        let cookie = set_cookie(&call.cookie, &call.parts);
        response.headers_mut().extend(cookie.map(|value| (header::SET_COOKIE, value)));
    }
    call.account.map(|account| response.extensions_mut().insert(Login(account.login)));
    response
}

fn portal_of(visitor: &Visitor) -> Result<&Portal> {
    Ok(visitor.server.portal.as_ref().ok_or(Refusal::PageUnknown)?)
}

/// The account is read anew for each request, so that disabling it takes effect at once.
async fn identify(
    visitor: &Visitor,
    parts: &Parts,
    permission: Permission,
    cookie: &str,
) -> Result<(Registry, Option<Account>)> {
    let path = visitor.site().registry.clone().ok_or(Refusal::PageUnknown)?;
    let credentials = parts
        .headers
        .get(header::AUTHORIZATION)
        .and_then(|value| value.to_str().ok()?.split_once(' '));
    let bearer = credentials
        .filter(|(scheme, _)| permission.is_api() && scheme.eq_ignore_ascii_case("bearer"));
    let token = bearer.map(|(_, token)| token.trim().to_owned());
    let session = portal_of(visitor)?
        .sessions
        .resume(cookie, std::time::Instant::now())
        .filter(|_| !permission.is_api());
    blocking(move || {
        let registry = Registry::open_read_only(path)?;
        let account = match (token, session) {
            (Some(token), _) => accounts::with_token(&registry, &token)?,
            (_, Some(then)) => {
                accounts::current(&registry, then.id)?.filter(|now| now.password == then.password)
            }
            _ => None,
        };
        Ok((registry, account))
    })
    .await
}

/// One subscriber has a whole /64 of IPv6.
fn network_of(address: IpAddr) -> String {
    match address.to_canonical() {
        IpAddr::V6(address) => Ipv6Addr::from_bits(address.to_bits() >> 64 << 64).to_string(),
        address => address.to_string(),
    }
}
