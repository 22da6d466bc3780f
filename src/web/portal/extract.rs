//! What a handler can ask for by type, besides axum's `Path`.

use std::collections::BTreeMap;
use std::sync::Arc;

use axum::extract::FromRequestParts;
use axum::http::request::Parts;
use axum::response::Response;
use futures_util::FutureExt;
use serde::Deserialize;
use serde::de::DeserializeOwned;

use super::call::Call;
use super::typed::{Line, Typed};
use crate::model::error::{Refusal, Result};
use crate::model::portal::Account;

pub type Handler = Arc<dyn Fn(&mut Call) -> Result<Response> + Send + Sync>;

/// A function of a [`Call`] and some extractors.
pub trait Handle<Extractors>: Send + Sync + 'static {
    fn handle(&self, call: &mut Call) -> Result<Response>;
}

macro_rules! handle_with {
    ($($extractor:ident),*) => {
        impl<F, $($extractor: FromRequestParts<()>),*> Handle<($($extractor,)*)> for F
        where
            F: Fn(&mut Call, $($extractor),*) -> Result<Response> + Send + Sync + 'static,
        {
            #[allow(non_snake_case)]
            fn handle(&self, call: &mut Call) -> Result<Response> {
                $(let $extractor = extract(call)?;)*
                self(call, $($extractor),*)
            }
        }
    };
}

handle_with!();
handle_with!(A);
handle_with!(A, B);
handle_with!(A, B, C);

pub fn to<Extractors>(handler: impl Handle<Extractors>) -> Handler {
    Arc::new(move |call| handler.handle(call))
}

/// The gate has read the body, so no extractor has anything to wait for.
fn extract<T: FromRequestParts<()>>(call: &mut Call) -> Result<T> {
    let extracted = T::from_request_parts(&mut call.parts, &()).now_or_never();
    Ok(extracted.and_then(Result::ok).ok_or(Refusal::PageUnknown)?)
}

pub struct SignedIn(pub Account);

impl FromRequestParts<()> for SignedIn {
    type Rejection = ();

    async fn from_request_parts(parts: &mut Parts, (): &()) -> Result<Self, ()> {
        parts.extensions.get().cloned().map(Self).ok_or(())
    }
}

/// The form that was posted, or else the query string.
pub struct Form<T>(pub T);

impl<T: DeserializeOwned> FromRequestParts<()> for Form<T> {
    type Rejection = ();

    async fn from_request_parts(parts: &mut Parts, (): &()) -> Result<Self, ()> {
        let Typed(pairs) = parts.extensions.get().ok_or(())?;
        let first_of_each: BTreeMap<_, _> = pairs.iter().rev().cloned().collect();
        let encoded = serde_html_form::to_string(first_of_each).map_err(drop)?;
        serde_html_form::from_str(&encoded).map(Self).map_err(drop)
    }
}

/// The form of every decision.
#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Decision {
    pub decision: Answer,
    pub reason: Line,
    /// The token of what the clerk was shown.
    pub preview: Line,
}

/// The button that was pressed.
#[derive(Clone, Copy, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Answer {
    Approve,
    Return,
    /// Enter was pressed in a field.
    #[default]
    #[serde(other)]
    None,
}

/// The button of a form that can be tried before it is sent.
#[derive(Clone, Copy, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Step {
    Send,
    #[default]
    #[serde(other)]
    Check,
}
