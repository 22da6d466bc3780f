//! The one cookie, and the token that ties a form to it.

use axum::http::request::Parts;
use axum::http::{HeaderValue, header};
use cookie::{Cookie, SameSite};
use subtle::ConstantTimeEq;

use super::typed::Typed;
use crate::service::secrets;

fn is_https(parts: &Parts) -> bool {
    parts.headers.get("x-forwarded-proto").is_some_and(|scheme| scheme == "https")
}

/// Under TLS the prefix keeps other hosts of the domain from setting it.
fn cookie_name(is_https: bool) -> &'static str {
    if is_https { "__Host-onixreg" } else { "onixreg" }
}

pub fn cookie_in(parts: &Parts) -> Option<String> {
    // Another site of the same domain may have set a cookie that is not ASCII.
    let lines = parts.headers.get_all(header::COOKIE).into_iter();
    let ours = lines
        .map(|line| String::from_utf8_lossy(line.as_bytes()).into_owned())
        .flat_map(Cookie::split_parse)
        .flatten()
        .find(|it| it.name() == cookie_name(is_https(parts)))?;
    Some(ours.value().to_owned()).filter(|value| value.len() == secrets::digest("").len())
}

pub fn set_cookie(value: &str, parts: &Parts) -> Option<HeaderValue> {
    let is_https = is_https(parts);
    let cookie = Cookie::build((cookie_name(is_https), value))
        .path("/")
        .http_only(true)
        .secure(is_https)
        .same_site(SameSite::Lax);
    cookie.to_string().parse().ok()
}

/// What a form must carry to show that it is from a page which was served with this cookie.
pub fn form_token(cookie: &str) -> String {
    secrets::digest(&format!("form {cookie}"))
}

pub fn is_our_form(parts: &Parts, typed: &Typed, cookie: &str) -> bool {
    let is_foreign = fetch_site(parts).is_some_and(|site| site != "same-origin" && site != "none");
    let is_ours = |token: &str| token.as_bytes().ct_eq(form_token(cookie).as_bytes()).into();
    !is_foreign && typed.get("csrf").is_some_and(is_ours)
}

/// Whether the browser itself says that one of our pages made the request.
pub fn is_from_our_page(parts: &Parts) -> bool {
    fetch_site(parts).is_some_and(|site| site == "same-origin")
}

fn fetch_site(parts: &Parts) -> Option<&HeaderValue> {
    parts.headers.get("sec-fetch-site")
}
