//! What every request to the portal passes before its handler: who it is, whether it may, and
//! whether a form is one of ours. No body is read for a caller who may not send it.

use std::io::Read;
use std::net::{IpAddr, Ipv6Addr};

use axum::body::BodyDataStream;
use axum::extract::{FromRequestParts, RawPathParams, Request};
use axum::http::request::Parts;
use axum::http::{HeaderValue, Method, StatusCode, header};
use axum::response::{IntoResponse, Redirect, Response};
use cookie::{Cookie, SameSite};
use maud::html;
use serde_json::Value;
use subtle::ConstantTimeEq;
use tokio::time::{Instant, timeout_at};

use super::call::{Call, Portal, form_token};
use crate::model::error::{ErrorKind, Refusal, Result};
use crate::model::portal::Account;
use crate::service::uploads::Upload;
use crate::service::{Registry, accounts, secrets};
use crate::web::log::{Login, client_address};
use crate::web::upload::{self, Refused};
use crate::web::{Visitor, blocking, refusal};

/// The most that a form without a file may have.
const FORM_BYTES: u64 = 32 * 1024;
const FORM_TIME: std::time::Duration = std::time::Duration::from_secs(20);

pub type Handler = fn(&mut Call) -> Result<Response>;

/// Who may pass, and how they show it.
#[derive(Clone, Copy, PartialEq)]
pub enum Permission {
    Open,
    SignedIn,
    Publisher,
    /// With a form that has a file.
    PublisherFile,
    Clerk,
    AnyToken,
    /// With a file as the body.
    PublisherFileToken,
    PublisherToken,
    ClerkToken,
}

impl Permission {
    /// A cookie counts for nothing there, so no other site can make such a request.
    fn is_api(self) -> bool {
        matches!(
            self,
            Self::AnyToken | Self::PublisherFileToken | Self::PublisherToken | Self::ClerkToken
        )
    }

    fn admits(self, account: &Account) -> bool {
        match self {
            Self::Open | Self::SignedIn | Self::AnyToken => true,
            Self::Publisher
            | Self::PublisherFile
            | Self::PublisherFileToken
            | Self::PublisherToken => account.publisher.is_some(),
            Self::Clerk | Self::ClerkToken => account.publisher.is_none(),
        }
    }
}

enum Stop {
    Unknown,
    Forged,
    Refused(Refused),
}

impl<E: Into<Refused>> From<E> for Stop {
    fn from(cause: E) -> Self {
        Self::Refused(cause.into())
    }
}

#[derive(Default)]
struct Sent {
    fields: Vec<(String, String)>,
    upload: Option<Upload>,
}

pub async fn pass(
    mut visitor: Visitor,
    request: Request,
    permission: Permission,
    handler: Handler,
) -> Response {
    let (mut parts, body) = request.into_parts();
    let mut body = body.into_data_stream();
    let stop = match admit(&mut visitor, &mut parts, &mut body, permission, handler).await {
        Ok(response) => return response,
        Err(stop) => stop,
    };
    upload::drain(&mut body).await;
    let lang = visitor.lang;
    let (status, message) = match stop {
        Stop::Unknown if permission.is_api() => {
            let challenge = [(header::WWW_AUTHENTICATE, "Bearer")];
            return (
                challenge,
                refusal(StatusCode::UNAUTHORIZED, &lang.word("portal-token-needed")),
            )
                .into_response();
        }
        Stop::Unknown => return Redirect::to(&visitor.link("/login")).into_response(),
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
    parts: &mut Parts,
    body: &mut BodyDataStream,
    permission: Permission,
    handler: Handler,
) -> Result<Response, Stop> {
    let deadline = Instant::now() + visitor.site().limits.time;
    let presented = cookie_in(parts);
    let cookie = presented.clone().map_or_else(secrets::random, Ok)?;
    let (registry, account) = identify(visitor, parts, permission, &cookie).await?;
    visitor.signed_in = account
        .clone()
        .filter(|_| !permission.is_api())
        .map(|account| (account, form_token(&cookie)));
    match &account {
        None if permission != Permission::Open => return Err(Stop::Unknown),
        Some(account) if !permission.admits(account) => return Err(Refusal::NotPermitted.into()),
        _ => {}
    }

    let is_post = parts.method == Method::POST;
    let is_file = matches!(permission, Permission::PublisherFile | Permission::PublisherFileToken);
    let mut sent = Sent { fields: visitor.query.all.clone(), upload: None };
    if is_post && !is_file {
        let form =
            timeout_at(deadline.min(Instant::now() + FORM_TIME), read_form(body, permission)).await;
        sent.fields = form.map_err(|_| Refused::TooSlow)??;
    }
    // Writes wait for one another in threads, of which some must stay free for look-ups.
    let admission = visitor.server.admitted.clone().acquire_many_owned(is_post.into());
    let admitted = timeout_at(deadline, admission).await.map_err(|_| Refused::Busy)?;
    if is_file {
        sent = timeout_at(deadline, read_file(visitor, parts, body, permission))
            .await
            .map_err(|_| Refused::TooSlow)??;
    }
    if is_post && !permission.is_api() && !is_our_form(parts, &sent, &cookie) {
        return Err(Stop::Forged);
    }

    let parameters =
        RawPathParams::from_request_parts(parts, &()).await.map_err(|_| Refusal::PageUnknown)?;
    let parameter = parameters.iter().next().map(|(_, value)| value.to_owned()).unwrap_or_default();
    let address =
        client_address(&parts.extensions, &parts.headers).map(network_of).unwrap_or_default();
    let route = parts.uri.path().to_owned();
    let is_https = is_https(parts);
    let visitor = visitor.clone();
    let respond = move || {
        let _admitted = admitted;
        let Sent { fields, upload } = sent;
        let portal = portal_of(&visitor)?;
        let mut call = Call {
            visitor: &visitor,
            portal,
            registry,
            account,
            route,
            parameter,
            fields,
            upload,
            address,
            cookie,
            deadline,
        };
        let mut response = handler(&mut call).unwrap_or_else(|error| {
            let is_late = Instant::now() >= deadline && error.kind() == ErrorKind::System;
            let (status, message) =
                if is_late { Refused::TooSlow.explain(&visitor) } else { visitor.explain(&error) };
            turned_away(&visitor, permission, status, &message)
        });
        if !permission.is_api() && presented.as_ref() != Some(&call.cookie) {
            response.headers_mut().extend(
                set_cookie(&call.cookie, is_https).map(|value| (header::SET_COOKIE, value)),
            );
        }
        call.account.map(|account| response.extensions_mut().insert(Login(account.login)));
        Ok(response)
    };
    Ok(blocking(respond).await?)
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
    let lines =
        parts.headers.get_all(header::COOKIE).into_iter().filter_map(|line| line.to_str().ok());
    let ours = lines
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
    let token = sent.fields.iter().find(|(name, _)| name == "csrf");
    !is_foreign
        && token
            .is_some_and(|(_, token)| token.as_bytes().ct_eq(form_token(cookie).as_bytes()).into())
}

/// One subscriber has a whole /64 of IPv6.
fn network_of(address: IpAddr) -> String {
    match address.to_canonical() {
        IpAddr::V6(address) => Ipv6Addr::from_bits(address.to_bits() >> 64 << 64).to_string(),
        address => address.to_string(),
    }
}

/// A page's form, or the API's JSON object of texts.
async fn read_form(
    body: &mut BodyDataStream,
    permission: Permission,
) -> Result<Vec<(String, String)>, Refused> {
    let mut bytes = Vec::new();
    upload::receive(body, FORM_BYTES).await?.read_to_end(&mut bytes)?;
    if !permission.is_api() {
        return Ok(form_urlencoded::parse(&bytes).into_owned().collect());
    }
    let object: serde_json::Map<_, _> = serde_json::from_slice(&bytes).unwrap_or_default();
    let is_correction = permission == Permission::PublisherToken;
    let text = |(key, value): (String, Value)| match value {
        Value::String(text) => Some(Ok((key, text))),
        Value::Null => Some(Ok((key, String::new()))),
        Value::Number(number) if is_correction => Some(Ok((key, number.to_string()))),
        // A correction or a preview that is left out would pass for honoured.
        _ if is_correction || key == "preview" => {
            Some(Err(Refused::Invalid(format!("{key}: text"))))
        }
        _ => None,
    };
    object.into_iter().filter_map(text).collect()
}

async fn read_file(
    visitor: &Visitor,
    parts: &Parts,
    body: &mut BodyDataStream,
    permission: Permission,
) -> Result<Sent, Refused> {
    let limit = visitor.site().limits.upload_mib << 20;
    if permission.is_api() {
        if upload::is_multipart(&parts.headers) {
            return Err(Refused::Multipart);
        }
        let file = upload::receive(body, limit).await?;
        let upload = Upload::new(upload::file_name(&visitor.query.name), file);
        return Ok(Sent { fields: visitor.query.all.clone(), upload: Some(upload) });
    }
    let invalid = |error: multer::Error| match error {
        multer::Error::StreamSizeExceeded { .. } | multer::Error::FieldSizeExceeded { .. } => {
            Refused::TooLarge
        }
        other => Refused::Invalid(other.to_string()),
    };
    let kind = parts.headers.get(header::CONTENT_TYPE).and_then(|kind| kind.to_str().ok());
    let sizes = multer::SizeLimit::new()
        .whole_stream(limit + FORM_BYTES)
        .per_field(FORM_BYTES)
        .for_field("file", u64::MAX);
    let constraints = multer::Constraints::new()
        .allowed_fields(vec!["csrf", "assign", "appeal", "file"])
        .size_limit(sizes);
    let boundary = multer::parse_boundary(kind.unwrap_or_default()).map_err(invalid)?;
    let mut form = multer::Multipart::with_constraints(body, boundary, constraints);
    let mut sent = Sent::default();
    while let Some(mut field) = form.next_field().await.map_err(invalid)? {
        let name = field.name().unwrap_or_default().to_owned();
        if name == "file" {
            let name = upload::file_name(field.file_name().unwrap_or_default());
            sent.upload = Some(Upload::new(name, upload::spool(&mut field, limit).await?));
        } else if sent.fields.iter().all(|(known, _)| *known != name) {
            sent.fields.push((name, field.text().await.map_err(invalid)?));
        }
    }
    Ok(sent)
}
