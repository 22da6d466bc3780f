//! What every request to the portal passes before its handler: who it is, whether it may, and
//! whether a form is one of ours. No body is read for a caller who may not send it.

use std::net::{IpAddr, Ipv6Addr};

use axum::body::BodyDataStream;
use axum::extract::Request;
use axum::http::request::Parts;
use axum::http::{HeaderValue, Method, StatusCode, header};
use axum::response::{IntoResponse, Redirect, Response};
use cookie::{Cookie, SameSite};
use maud::html;
use subtle::ConstantTimeEq;
use tokio::time::{Instant, timeout_at};

use super::bodies::{Sent, read_file, read_form};
use super::call::{Call, Portal, form_token};
use super::extract::Handler;
use super::permission::Permission;
use super::repeats;
use super::typed::Typed;
use crate::model::error::{ErrorKind, Refusal, Result};
use crate::model::portal::Account;
use crate::report::words::Lang;
use crate::service::{Registry, accounts, secrets};
use crate::web::log::{Login, client_address};
use crate::web::upload::{self, Refused};
use crate::web::{Visitor, blocking, refusal};

const FORM_TIME: std::time::Duration = std::time::Duration::from_secs(20);

enum Stop {
    /// With the page to go on to after signing in.
    Unknown {
        next: Option<String>,
    },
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
        p.problem role="alert" { (message) }
        p {
            a href=(visitor.link("/portal")) { (visitor.lang.word("portal-name")) }
        }
    };
    (status, visitor.page(&title, content)).into_response()
}

async fn admit(
    visitor: &mut Visitor,
    mut parts: Parts,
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
    let is_post = parts.method == Method::POST;
    let is_form = is_post && !permission.is_api();
    let is_unknown = account.is_none() && permission != Permission::Open;
    // The form of a session that has ended is read, to be given back after signing in.
    let may_be_a_draft = is_form && presented.is_some() && !permission.takes_a_file();
    if is_unknown && !may_be_a_draft {
        let page = parts.uri.path_and_query().filter(|it| !is_post && it.path() != "/portal");
        return Err(Stop::Unknown { next: page.map(ToString::to_string) });
    }
    if account.as_ref().is_some_and(|account| !permission.admits(account)) {
        return Err(Refusal::NotPermitted.into());
    }

    let portal = portal_of(visitor)?;
    let mut sent = Sent { typed: Typed(visitor.query.all.clone()), upload: None };
    if let Some(draft) =
        sent.typed.get("draft").and_then(|key| portal.drafts.open(key, account.as_ref()))
    {
        sent.typed = draft;
    }
    if is_post && !permission.takes_a_file() {
        let form =
            timeout_at(deadline.min(Instant::now() + FORM_TIME), read_form(body, permission)).await;
        sent.typed = form.map_err(|_| Refused::TooSlow)??;
    }
    let is_ours = is_our_form(&parts, &sent, &cookie);
    // Signing in or out in another tab outdates a form's token. Such a form is given back, not obeyed.
    let is_from_here =
        is_ours || parts.headers.get("sec-fetch-site").is_some_and(|it| it == "same-origin");
    let can_be_given_back = is_form
        && is_from_here
        && sent.typed.get("account").is_some()
        && permission != Permission::Open;
    if is_unknown {
        let next = can_be_given_back
            .then(|| portal.drafts.keep(parts.uri.path(), sent.typed))
            .transpose()?;
        return Err(Stop::Unknown { next });
    }
    if can_be_given_back && !is_ours && !permission.takes_a_file() {
        let draft = portal.drafts.keep(parts.uri.path(), sent.typed)?;
        return Ok(Redirect::to(&visitor.link(&format!("{draft}&unsent"))).into_response());
    }
    // Writes wait for one another in threads, of which some must stay free for look-ups.
    let admission = visitor.server.admitted.clone().acquire_many_owned(is_post.into());
    let admitted = timeout_at(deadline, admission).await.map_err(|_| Refused::Busy)?;
    if permission.takes_a_file() {
        sent = timeout_at(deadline, read_file(visitor, &parts, body, permission))
            .await
            .map_err(|_| Refused::TooSlow)??;
    }
    if is_form && !is_our_form(&parts, &sent, &cookie) {
        return Err(Stop::Forged);
    }
    if let Some(lang) =
        sent.typed.get("language-wanted").filter(|_| is_form).and_then(Lang::from_locale)
    {
        let draft = portal.drafts.keep(parts.uri.path(), sent.typed)?;
        return Ok(Redirect::to(&format!("{draft}&lang={}", lang.code())).into_response());
    }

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
        let cookie = set_cookie(&call.cookie, is_https(&call.parts));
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

fn is_https(parts: &Parts) -> bool {
    parts.headers.get("x-forwarded-proto").is_some_and(|scheme| scheme == "https")
}

/// Under TLS the prefix keeps other hosts of the domain from setting it.
fn cookie_name(is_https: bool) -> &'static str {
    if is_https { "__Host-onixreg" } else { "onixreg" }
}

fn cookie_in(parts: &Parts) -> Option<String> {
    // Another site of the same domain may have set a cookie that is not ASCII.
    let lines = parts.headers.get_all(header::COOKIE).into_iter();
    let ours = lines
        .map(|line| String::from_utf8_lossy(line.as_bytes()).into_owned())
        .flat_map(Cookie::split_parse)
        .flatten()
        .find(|it| it.name() == cookie_name(is_https(parts)))?;
    Some(ours.value().to_owned()).filter(|value| value.len() == secrets::digest("").len())
}

fn set_cookie(value: &str, is_https: bool) -> Option<HeaderValue> {
    let cookie = Cookie::build((cookie_name(is_https), value))
        .path("/")
        .http_only(true)
        .secure(is_https)
        .same_site(SameSite::Lax);
    cookie.to_string().parse().ok()
}

fn is_our_form(parts: &Parts, sent: &Sent, cookie: &str) -> bool {
    let is_foreign = parts
        .headers
        .get("sec-fetch-site")
        .is_some_and(|site| site != "same-origin" && site != "none");
    let is_ours = |token: &str| token.as_bytes().ct_eq(form_token(cookie).as_bytes()).into();
    !is_foreign && sent.typed.get("csrf").is_some_and(is_ours)
}

/// One subscriber has a whole /64 of IPv6.
fn network_of(address: IpAddr) -> String {
    match address.to_canonical() {
        IpAddr::V6(address) => Ipv6Addr::from_bits(address.to_bits() >> 64 << 64).to_string(),
        address => address.to_string(),
    }
}
