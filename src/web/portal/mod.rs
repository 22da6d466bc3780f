//! The portal: accounts, submissions and applications, as pages without scripts and as an API.
//!
//! [`ROUTES`] says who may reach each handler, and `gate` holds every request to that. The use cases
//! check the actor's rights again, and whose each thing is.

mod api;
mod applying;
mod call;
mod correcting;
mod desk;
mod forms;
mod gate;
mod own_books;
mod sessions;
mod signing_in;
mod submissions;
mod title_form;

use std::sync::Arc;

use axum::Router;
use axum::extract::Request;
use axum::routing::{MethodFilter, on};

pub use call::Portal;

use super::{Server, Visitor};
use gate::Handler;
use gate::Permission::{self, *};

const GET: MethodFilter = MethodFilter::GET;
const POST: MethodFilter = MethodFilter::POST;

#[rustfmt::skip]
const ROUTES: &[(MethodFilter, &str, Permission, Handler)] = &[
    (GET,  "/api/openapi.json",                   Open,               api::description),
    (POST, "/api/books/{isbn}/corrections",       PublisherToken,     api::correct),
    (POST, "/api/submissions",                    PublisherFileToken, api::submit),
    (GET,  "/api/submissions",                    AnyToken,           api::list),
    (GET,  "/api/submissions/{id}",               AnyToken,           api::show),
    (POST, "/api/submissions/{id}/approve",       ClerkToken,         api::approve),
    (POST, "/api/submissions/{id}/return",        ClerkToken,         api::send_back),
    (GET,  "/login",                              Open,               signing_in::page),
    (POST, "/login",                              Open,               signing_in::sign_in),
    (POST, "/logout",                             SignedIn,           signing_in::sign_out),
    (GET,  "/password/{secret}",                  Open,               signing_in::link_page),
    (POST, "/password/{secret}",                  Open,               signing_in::set_by_link),
    (GET,  "/portal/password",                    SignedIn,           signing_in::change_page),
    (POST, "/portal/password",                    SignedIn,           signing_in::change),
    (GET,  "/apply",                              Open,               applying::page),
    (POST, "/apply",                              Open,               applying::apply),
    (GET,  "/portal/prefix",                      Publisher,          applying::page),
    (POST, "/portal/prefix",                      Publisher,          applying::apply),
    (GET,  "/portal/applications/{id}",           Clerk,              applying::review),
    (POST, "/portal/applications/{id}",           Clerk,              applying::decide),
    (GET,  "/portal",                             SignedIn,           desk::home),
    (GET,  "/portal/batches",                     Clerk,              desk::batches),
    (GET,  "/portal/batches/{id}",                Clerk,              desk::undo_page),
    (POST, "/portal/batches/{id}",                Clerk,              desk::undo),
    (GET,  "/portal/accounts",                    Clerk,              desk::accounts),
    (POST, "/portal/accounts",                    Clerk,              desk::change_account),
    (GET,  "/portal/submissions",                 SignedIn,           submissions::list),
    (POST, "/portal/submissions",                 PublisherFile,      submissions::upload),
    (GET,  "/portal/submissions/{id}",            SignedIn,           submissions::show),
    (POST, "/portal/submissions/{id}",            Clerk,              submissions::decide),
    (GET,  "/portal/submissions/{id}/receipt",    SignedIn,           submissions::receipt),
    (GET,  "/portal/title",                       Publisher,          title_form::page),
    (POST, "/portal/title",                       Publisher,          title_form::send),
    (GET,  "/portal/books",                       Publisher,          own_books::list),
    (GET,  "/portal/books/{isbn}",                Publisher,          correcting::page),
    (POST, "/portal/books/{isbn}",                Publisher,          correcting::send),
    (GET,  "/portal/books/{isbn}/barcode",        Publisher,          own_books::barcode),
    (GET,  "/portal/prefixes/{prefix}/logbook",   Publisher,          own_books::logbook),
    (GET,  "/portal/prefixes/{prefix}/notice",    Publisher,          own_books::notice),
];

pub(super) fn router() -> Router<Arc<Server>> {
    ROUTES.iter().fold(Router::new(), |router, &(method, path, permission, handler)| {
        let pass = move |visitor: Visitor, request: Request| {
            gate::pass(visitor, request, permission, handler)
        };
        router.route(path, on(method, pass))
    })
}
