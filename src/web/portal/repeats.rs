//! A form that is sent twice, by a double click or a reload, acts once and leads to the same page.

use std::io::{Read, Seek};
use std::sync::Arc;

use axum::http::{StatusCode, header};
use axum::response::{IntoResponse, Response};
use sha2::{Digest, Sha256};

use super::call::{Call, LastAct};
use super::extract::Handler;
use super::sessions::locked;
use crate::model::error::Result;
use crate::service::secrets;

/// The endings of the paths whose forms nobody means to send twice running with the same answers.
/// They count as repeats even from a page that was loaded anew, as the Back button loads it.
const NEVER_TWICE: [&str; 4] = ["/apply", "/title", "/allocate", "/publishers/new"];

pub fn at_most_once(call: &mut Call, handler: &Handler) -> Result<Response> {
    if call.typed.get("once").is_none() {
        return handler(call);
    }
    let fingerprint = fingerprint(call)?;
    let last = call.portal.last_acts.get_or_keep(secrets::digest(&call.cookie), Arc::default());
    let mut last = locked(&last);
    if let Some(act) = last.as_ref().filter(|act| act.fingerprint == fingerprint) {
        call.cookie = act.cookie_afterwards.clone();
        return Ok(
            (StatusCode::SEE_OTHER, [(header::LOCATION, act.led_to.clone())]).into_response()
        );
    }
    let response = handler(call)?;
    // A form that did something always leads on. One that was refused may be tried again.
    if let Some(led_to) = response.headers().get(header::LOCATION).cloned() {
        *last = Some(LastAct { fingerprint, led_to, cookie_afterwards: call.cookie.clone() });
    }
    Ok(response)
}

/// Anything that was changed, even in the file, makes it another form.
fn fingerprint(call: &Call) -> Result<Vec<u8>> {
    let uri = &call.parts.uri;
    let is_never_twice = NEVER_TWICE.iter().any(|ending| uri.path().ends_with(ending));
    let inputs: Vec<_> =
        call.typed.0.iter().filter(|(name, _)| !is_never_twice || name != "once").collect();
    let mut digest = Sha256::new();
    digest.update(serde_json::to_vec(&(uri.to_string(), inputs))?);
    if let Some(mut file) = call.upload.as_ref().map(|upload| &upload.file) {
        let mut piece = Vec::new();
        while file.take(1 << 16).read_to_end(&mut piece)? > 0 {
            digest.update(&piece);
            piece.clear();
        }
        file.rewind()?;
    }
    Ok(digest.finalize().to_vec())
}
