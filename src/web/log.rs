//! A line on standard error for each request. It has no query, header or body, where secrets travel.

use std::io::Write;
use std::net::IpAddr;
use std::sync::LazyLock;
use std::sync::mpsc::{SyncSender, sync_channel};
use std::time::Instant;

use axum::extract::{MatchedPath, Request};
use axum::http::{Extensions, HeaderMap};
use axum::middleware::Next;
use axum::response::Response;

use super::connections::Peer;
use crate::model::text::{clip, printable};

/// If nobody reads the log, lines beyond these are dropped, and the server goes on.
const WAITING_LINES: usize = 4096;

/// The account that a response was for.
#[derive(Clone)]
pub struct Login(pub String);

pub fn write(line: &str) {
    static LINES: LazyLock<SyncSender<String>> = LazyLock::new(|| {
        let (lines, waiting) = sync_channel::<String>(WAITING_LINES);
        let print = move || {
            waiting.iter().for_each(|line| drop(std::io::stderr().write_all(line.as_bytes())))
        };
        drop(std::thread::Builder::new().spawn(print));
        lines
    });
    let _ =
        LINES.try_send(format!("{} {}\n", chrono::Utc::now().format("%FT%TZ"), printable(line)));
}

/// Only a proxy on this machine is believed about whom it speaks for.
pub fn client_address(extensions: &Extensions, headers: &HeaderMap) -> Option<IpAddr> {
    let &Peer(peer) = extensions.get()?;
    let forwarded =
        headers.get_all("x-forwarded-for").iter().next_back().filter(|_| peer.is_loopback());
    let forwarded =
        forwarded.and_then(|list| list.to_str().ok()?.rsplit(',').next()?.trim().parse().ok());
    Some(forwarded.unwrap_or(peer))
}

pub async fn request(request: Request, next: Next) -> Response {
    let started = Instant::now();
    let address = client_address(request.extensions(), request.headers()).map(|it| it.to_string());
    // A path that matches no route may be a mistyped link, with its secret.
    let path = match request.extensions().get::<MatchedPath>().map(MatchedPath::as_str) {
        Some(route) if route.contains("{secret}") => route,
        Some(_) => request.uri().path(),
        None => "-",
    };
    let asked = format!("{} {}", request.method(), clip(path, 200));
    let response = next.run(request).await;
    let login = response.extensions().get().map_or("-", |Login(login)| login);
    let status = response.status().as_u16();
    write(&format!(
        "{} {login} {asked} {status} {}ms",
        address.unwrap_or_default(),
        started.elapsed().as_millis()
    ));
    response
}
