//! The web pages and their API. The checking page runs the same pipeline as `check`, keeps no
//! upload, and never writes to the registry. The portal adds what does.

mod catalogue;
mod checking;
mod connections;
mod log;
mod pages;
mod paging;
mod portal;
mod upload;

use std::path::PathBuf;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

use axum::Router;
use axum::extract::{FromRequestParts, Query, State};
use axum::http::StatusCode;
use axum::http::header::{self, HeaderName, HeaderValue};
use axum::http::request::Parts;
use axum::response::{IntoResponse, Response};
use axum::routing::{get, post};
use serde::Deserialize;
use tokio::sync::Semaphore;

use crate::model::error::{Error, ErrorKind, Failure, Result};
use crate::model::options::Options;
use crate::model::policy::Policy;
use crate::model::portal::Account;
use crate::report::output::write_json;
use crate::report::words::Lang;
use crate::report::{Presentation, template};
use crate::service::{Registry, upkeep};
pub use log::write as log;

/// Checks that run at once. Each uses every core, so more would only add memory.
const RUNNING_CHECKS: usize = 2;

const SECURITY_HEADERS: [(HeaderName, &str); 4] = [
    (
        header::CONTENT_SECURITY_POLICY,
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; \
         form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    ),
    (header::X_CONTENT_TYPE_OPTIONS, "nosniff"),
    (header::REFERRER_POLICY, "no-referrer"),
    (header::CACHE_CONTROL, "no-store"),
];

pub struct Site {
    pub name: Option<String>,
    /// For a visitor whose browser asks for no language that onixreg speaks.
    pub lang: Lang,
    pub options: Options,
    pub registry: Option<PathBuf>,
    pub limits: Limits,
}

pub struct Limits {
    pub upload_mib: u64,
    /// For an upload, its wait and its check together.
    pub time: Duration,
    /// How many may be arriving, waiting or being checked at once.
    pub uploads: usize,
    /// What each publisher may have waiting for approval.
    pub pending_mib: u64,
}

/// Each takes the memory that makes a password slow to guess.
const RUNNING_HASHES: usize = 2;

struct Server {
    site: Site,
    portal: Option<portal::Portal>,
    admitted: Arc<Semaphore>,
    running: Arc<Semaphore>,
    /// Apart from those, so that slow uploads keep nobody from signing in.
    hashing: Semaphore,
    /// A request has met damage, which a probe may not reach.
    has_met_damage: AtomicBool,
}

/// Serves until what `start` gives has come, which it calls once it is ready. With the
/// registry open for writing, it is the portal.
pub fn serve<Stop: Future>(
    listener: std::net::TcpListener,
    site: Site,
    writer: Option<Registry>,
    start: impl FnOnce() -> Result<Stop>,
) -> Result<()> {
    let portal = writer.map(portal::Portal::new);
    let request_time = site.limits.time;
    let admitted = Arc::new(Semaphore::new(site.limits.uploads));
    let running = Arc::new(Semaphore::new(RUNNING_CHECKS));
    let asset = |kind: &'static str, text: &'static str| get(async move || typed(kind, text));
    let router = if portal.is_some() { portal::router() } else { Router::new() };
    let router = router
        .route("/", get(checking::home))
        .route("/health", get(health))
        .route("/search", get(catalogue::search_page))
        .route("/isbn/{isbn}", get(catalogue::isbn_page))
        .route("/api/check", post(upload::check))
        .route("/api/convert", post(upload::convert))
        .route("/api/fix", post(upload::fix))
        .route("/api/isbn/{isbn}", get(catalogue::isbn_json))
        .route("/api/search", get(catalogue::search_json))
        .route(
            "/template.csv",
            get(async |visitor: Visitor| visitor.template("csv", template::csv)),
        )
        .route(
            "/template.xlsx",
            get(async |visitor: Visitor| visitor.template("xlsx", template::xlsx)),
        )
        .route(
            "/site.css",
            get(async || {
                typed(
                    "css",
                    crate::report::page::stylesheet() + include_str!("../../assets/site.css"),
                )
            }),
        )
        .route("/site.js", asset("js", include_str!("../../assets/site.js")))
        .route("/icon.svg", asset("svg", include_str!("../../assets/icon.svg")))
        .fallback(pages::not_found)
        .layer(axum::middleware::map_response(async |mut response: Response| {
            for (name, value) in SECURITY_HEADERS {
                response.headers_mut().entry(name).or_insert(HeaderValue::from_static(value));
            }
            response
        }))
        .layer(axum::middleware::from_fn(log::request))
        .with_state(Arc::new(Server {
            site,
            portal,
            admitted,
            running,
            hashing: Semaphore::new(RUNNING_HASHES),
            has_met_damage: AtomicBool::new(false),
        }));

    listener.set_nonblocking(true)?;
    let runtime = tokio::runtime::Builder::new_current_thread()
        .enable_all()
        .max_blocking_threads(64)
        .build()?;
    runtime.block_on(async {
        let listener = tokio::net::TcpListener::from_std(listener)?;
        connections::accept(listener, router, request_time, start()?).await;
        Ok(())
    })
}

/// Tells a monitor whether the registry can be used. Why it cannot goes to the log alone.
async fn health(State(server): State<Arc<Server>>) -> Response {
    let lang = server.site.lang;
    let has_met_damage = server.has_met_damage.load(Ordering::Relaxed);
    let probe = move || {
        server.portal.iter().try_for_each(portal::Portal::check_registry)?;
        server.site.registry.as_deref().map_or(Ok(()), upkeep::probe)
    };
    let (code, status) =
        match blocking(probe).await.inspect_err(|error| log::write(&error.message(lang))) {
            Ok(()) if !has_met_damage => (StatusCode::OK, "ok"),
            _ => (StatusCode::SERVICE_UNAVAILABLE, "unavailable"),
        };
    (code, json(&serde_json::json!({ "status": status }))).into_response()
}

/// A request: who it asks, and what its query string says.
#[derive(Clone)]
struct Visitor {
    server: Arc<Server>,
    lang: Lang,
    path: String,
    query: Parameters,
    /// The account, on the portal's own pages, with the token that its forms carry.
    signed_in: Option<(Account, String)>,
}

#[derive(Clone, Default, Deserialize)]
#[serde(default)]
struct Parameters {
    lang: String,
    /// The words to search for.
    q: String,
    limit: Option<usize>,
    /// What to call the uploaded file.
    name: String,
    format: String,
    encoding: String,
    date_order: String,
    /// Every pair, among them each `column.THEIRS=OURS` and `default.OURS=VALUE`.
    #[serde(skip)]
    all: Vec<(String, String)>,
}

impl Parameters {
    fn get(&self, name: &str) -> Option<&str> {
        self.all.iter().find(|(known, _)| known == name).map(|(_, value)| value.as_str())
    }
}

impl FromRequestParts<Arc<Server>> for Visitor {
    type Rejection = Response;

    async fn from_request_parts(parts: &mut Parts, server: &Arc<Server>) -> Result<Self, Response> {
        let Query(mut query): Query<Parameters> = Query::try_from_uri(&parts.uri)
            .map_err(|error| refusal(StatusCode::BAD_REQUEST, &error.body_text()))?;
        query.all = Query::try_from_uri(&parts.uri).map(|Query(all)| all).unwrap_or_default();
        let accepted = parts
            .headers
            .get(header::ACCEPT_LANGUAGE)
            .and_then(|value| value.to_str().ok())
            .unwrap_or_default();
        let lang = Lang::from_locale(&query.lang).or_else(|| preferred(accepted));
        let lang = lang.unwrap_or(server.site.lang);
        let path = parts.uri.path().to_owned();
        Ok(Self { server: Arc::clone(server), lang, path, query, signed_in: None })
    }
}

/// Of the languages that onixreg speaks, the first to which an `Accept-Language` gives most weight.
fn preferred(accepted: &str) -> Option<Lang> {
    let weighed = |entry: &str| {
        let weight =
            entry.split_once("q=").map_or(Ok(1.0), |(_, weight)| weight.trim().parse::<f32>());
        Some((Lang::from_locale(entry)?, weight.ok().filter(|weight| *weight > 0.0)?))
    };
    let known = accepted.rsplit(',').filter_map(weighed);
    known.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(lang, _)| lang)
}

/// Leaves out the closing advice to run a command, which nobody at a browser can follow.
fn without_commands(message: &str) -> &str {
    let names_a_command = |advice: &str| advice.contains('`') || advice.contains(" --");
    message
        .rsplit_once("; ")
        .filter(|(_, advice)| names_a_command(advice))
        .map_or(message, |(cause, _)| cause)
}

impl Visitor {
    fn site(&self) -> &Site {
        &self.server.site
    }

    fn template(&self, ending: &str, make: fn(Lang, &Policy) -> Result<Vec<u8>>) -> Response {
        let name = self.lang.word("template-file");
        make(self.lang, &self.site().options.policy)
            .map_or_else(|error| self.failure(&error), |bytes| attachment(&name, ending, bytes))
    }

    /// The cause of a fault on this side goes to the agency's log, because it may name the server's
    /// files.
    fn explain(&self, error: &Error) -> (StatusCode, String) {
        let status = match error.kind() {
            ErrorKind::Refused => StatusCode::UNPROCESSABLE_ENTITY,
            ErrorKind::Forbidden => StatusCode::FORBIDDEN,
            ErrorKind::NotFound => StatusCode::NOT_FOUND,
            ErrorKind::Conflict => StatusCode::CONFLICT,
            ErrorKind::TooMany => StatusCode::TOO_MANY_REQUESTS,
            ErrorKind::UnusableInput => StatusCode::BAD_REQUEST,
            ErrorKind::Busy => StatusCode::SERVICE_UNAVAILABLE,
            ErrorKind::UnreadableInput | ErrorKind::UnusableRegistry | ErrorKind::System => {
                StatusCode::INTERNAL_SERVER_ERROR
            }
        };
        if status.is_client_error() {
            return (status, without_commands(&error.message(self.lang)).to_owned());
        }
        log::write(&error.message(self.site().lang));
        if matches!(error.failure(), Some(Failure::RegistryDamaged { .. })) {
            self.server.has_met_damage.store(true, Ordering::Relaxed);
        }
        let id = match error.failure() {
            Some(Failure::RegistryReplaced { .. }) => "web-registry-replaced",
            _ if error.kind() == ErrorKind::Busy => "web-registry-busy",
            _ => "web-failed",
        };
        (status, self.lang.word(id))
    }

    fn failure(&self, error: &Error) -> Response {
        let (status, message) = self.explain(error);
        refusal(status, &message)
    }

    fn presentation(&self) -> Presentation {
        Presentation { is_on_page: true, ..Presentation::in_language(self.lang) }
    }
}

/// A body with the content type of a file `ending`.
fn typed(ending: &str, body: impl IntoResponse) -> Response {
    let kind = match ending {
        "css" => "text/css; charset=utf-8",
        "csv" => "text/csv; charset=utf-8",
        "html" => "text/html; charset=utf-8",
        "js" => "text/javascript; charset=utf-8",
        "json" => "application/json",
        "svg" => "image/svg+xml",
        "xlsx" => "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
        "xml" => "application/xml",
        _ => "text/plain; charset=utf-8",
    };
    ([(header::CONTENT_TYPE, kind)], body).into_response()
}

/// A file to save. Its `name` must be plain ASCII.
fn attachment(name: &str, ending: &str, body: impl IntoResponse) -> Response {
    let disposition = format!("attachment; filename=\"{name}.{ending}\"");
    ([(header::CONTENT_DISPOSITION, disposition)], typed(ending, body)).into_response()
}

fn json(value: &impl serde::Serialize) -> Response {
    let mut body = Vec::new();
    write_json(&mut body, value).map_or_else(
        |_| StatusCode::INTERNAL_SERVER_ERROR.into_response(),
        |()| typed("json", body),
    )
}

fn refusal(status: StatusCode, message: &str) -> Response {
    (status, json(&serde_json::json!({ "error": message }))).into_response()
}

/// Runs what reads files or the registry, off the thread that serves.
async fn blocking<T: Send + 'static>(
    work: impl FnOnce() -> Result<T> + Send + 'static,
) -> Result<T> {
    tokio::task::spawn_blocking(work).await.map_err(std::io::Error::other)?
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_language_with_most_weight_wins_and_else_the_first() {
        let headers = [
            "en;q=0.2, es-SV;q=0.9",
            "de, en, es",
            "es;q=0, fr",
            "en; q=0.8,es",
            "es;q=x,en;q=0.1",
        ];
        let codes = headers.map(|header| preferred(header).map(Lang::code));
        assert_eq!(codes, [Some("es"), Some("en"), None, Some("es"), Some("en")]);
    }
}
