//! The portal: accounts, submissions and applications, as pages without scripts and as an API.
//!
//! [`routes`] says who may reach each handler, and `gate` holds every request to that. The use cases
//! check the actor's rights again, and whose each thing is.

mod api;
mod applying;
mod bodies;
mod call;
mod changes;
mod cookies;
mod correcting;
mod desk;
mod drafts;
mod extract;
mod fault;
mod forms;
mod gate;
mod home;
mod judgement;
mod kept_files;
mod lists;
mod new_title;
mod own_books;
mod permission;
mod recent;
mod repeats;
mod reports;
mod sending;
mod sessions;
mod signing_in;
mod submission;
mod submissions;
mod title_form;
mod typed;
mod up_next;

use std::sync::Arc;

use axum::Router;
use axum::extract::Request;
use axum::routing::{MethodFilter, on};

pub use call::Portal;

use super::{Server, Visitor};
use desk::{
    accounts, amending, applications, audit, batches, importing, number_acts, numbers, prefixes,
    publisher_acts, publisher_form, publishers, review, statistics,
};
use extract::{Handler, to};
use permission::Permission::{self, *};

const GET: MethodFilter = MethodFilter::GET;
const POST: MethodFilter = MethodFilter::POST;

#[rustfmt::skip]
fn routes() -> Vec<(MethodFilter, &'static str, Permission, Handler)> {
    vec![
        (GET,  "/api/openapi.json",                        Open,               to(api::description)),
        (POST, "/api/books/{isbn}/corrections",            PublisherToken,     to(api::correct)),
        (POST, "/api/submissions",                         PublisherFileToken, to(api::submit)),
        (GET,  "/api/submissions",                         AnyToken,           to(api::list)),
        (GET,  "/api/submissions/{id}",                    AnyToken,           to(api::show)),
        (POST, "/api/submissions/{id}/approve",            ClerkToken,         to(api::approve)),
        (POST, "/api/submissions/{id}/return",             ClerkToken,         to(api::send_back)),
        (GET,  "/login",                                   Open,               to(signing_in::page)),
        (POST, "/login",                                   Open,               to(signing_in::sign_in)),
        (POST, "/logout",                                  SignedIn,           to(signing_in::sign_out)),
        (GET,  "/forgot",                                  Open,               to(signing_in::forgot_page)),
        (POST, "/forgot",                                  Open,               to(signing_in::forgot)),
        (GET,  "/password/{secret}",                       Open,               to(signing_in::link_page)),
        (POST, "/password/{secret}",                       Open,               to(signing_in::set_by_link)),
        (GET,  "/portal/password",                         SignedIn,           to(signing_in::change_page)),
        (POST, "/portal/password",                         SignedIn,           to(signing_in::change)),
        (GET,  "/apply",                                   Open,               to(applying::page)),
        (POST, "/apply",                                   Open,               to(applying::apply)),
        (GET,  "/apply/{id}/{secret}",                     Open,               to(applying::follow)),
        (GET,  "/portal/prefix",                           Publisher,          to(applying::further_page)),
        (POST, "/portal/prefix",                           Publisher,          to(applying::apply_further)),
        (GET,  "/portal",                                  SignedIn,           to(home::page)),
        (GET,  "/portal/submissions",                      SignedIn,           to(submissions::list)),
        (POST, "/portal/submissions",                      PublisherFile,      to(sending::upload)),
        (GET,  "/portal/files/{key}",                      Publisher,          to(sending::kept_page)),
        (POST, "/portal/files/{key}",                      Publisher,          to(sending::send_kept)),
        (GET,  "/portal/files/{key}/report/{kind}",        Publisher,          to(sending::report)),
        (GET,  "/portal/submissions/{id}",                 SignedIn,           to(submission::show)),
        (POST, "/portal/submissions/{id}",                 Clerk,              to(submission::decide)),
        (GET,  "/portal/submissions/{id}/receipt",         SignedIn,           to(submission::receipt)),
        (GET,  "/portal/submissions/{id}/report/{kind}",   SignedIn,           to(submission::report)),
        (GET,  "/portal/submissions/{id}/reopen",          Publisher,          to(submission::reopen)),
        (GET,  "/portal/submissions/{id}/withdraw",        Publisher,          to(submission::withdrawal_page)),
        (POST, "/portal/submissions/{id}/withdraw",        Publisher,          to(submission::withdraw)),
        (GET,  "/portal/title",                            Publisher,          to(new_title::page)),
        (POST, "/portal/title",                            Publisher,          to(new_title::send)),
        (GET,  "/portal/books",                            Publisher,          to(own_books::list)),
        (GET,  "/portal/books/{isbn}",                     Publisher,          to(correcting::page)),
        (POST, "/portal/books/{isbn}",                     Publisher,          to(correcting::send)),
        (GET,  "/portal/books/{isbn}/barcode",             Publisher,          to(own_books::barcode)),
        (GET,  "/portal/prefixes/{prefix}/logbook",        Publisher,          to(own_books::logbook)),
        (GET,  "/portal/prefixes/{prefix}/notice",         Publisher,          to(own_books::notice)),
        (GET,  "/portal/prefixes",                         Clerk,              to(prefixes::shared)),
        (POST, "/portal/prefixes",                         Clerk,              to(prefixes::add_shared)),
        (GET,  "/portal/prefixes/{prefix}/papers/{paper}", Clerk,              to(prefixes::paper)),
        (GET,  "/portal/prefixes/{prefix}/{act}",          Clerk,              to(prefixes::page)),
        (POST, "/portal/prefixes/{prefix}/{act}",          Clerk,              to(prefixes::act)),
        (GET,  "/portal/applications",                     Clerk,              to(applications::list)),
        (GET,  "/portal/applications/{id}",                Clerk,              to(applications::show)),
        (POST, "/portal/applications/{id}",                Clerk,              to(applications::decide)),
        (GET,  "/portal/review",                           Clerk,              to(review::list)),
        (GET,  "/portal/review/{id}",                      Clerk,              to(review::show)),
        (POST, "/portal/review/{id}",                      Clerk,              to(review::decide)),
        (GET,  "/portal/publishers",                       Clerk,              to(publishers::list)),
        (GET,  "/portal/publishers/new",                   Clerk,              to(publisher_form::new_page)),
        (POST, "/portal/publishers/new",                   Clerk,              to(publisher_form::add)),
        (GET,  "/portal/publishers/{id}",                  Clerk,              to(publishers::show)),
        (GET,  "/portal/publishers/{id}/books",            Clerk,              to(publishers::books)),
        (GET,  "/portal/publishers/{id}/edit",             Clerk,              to(publisher_form::edit_page)),
        (POST, "/portal/publishers/{id}/edit",             Clerk,              to(publisher_form::edit)),
        (GET,  "/portal/publishers/{id}/title",            Clerk,              to(new_title::counter_page)),
        (POST, "/portal/publishers/{id}/title",            Clerk,              to(new_title::send_at_counter)),
        (GET,  "/portal/publishers/{id}/{act}",            Clerk,              to(publisher_acts::page)),
        (POST, "/portal/publishers/{id}/{act}",            Clerk,              to(publisher_acts::act)),
        (GET,  "/portal/numbers/{isbn}",                   Clerk,              to(numbers::show)),
        (GET,  "/portal/numbers/{isbn}/amend",             Clerk,              to(amending::page)),
        (POST, "/portal/numbers/{isbn}/amend",             Clerk,              to(amending::amend)),
        (GET,  "/portal/numbers/{isbn}/{act}",             Clerk,              to(number_acts::page)),
        (POST, "/portal/numbers/{isbn}/{act}",             Clerk,              to(number_acts::act)),
        (GET,  "/portal/accounts",                         Clerk,              to(accounts::list)),
        (POST, "/portal/accounts",                         Clerk,              to(accounts::change)),
        (GET,  "/portal/accounts/{login}/{act}",           Clerk,              to(accounts::page)),
        (POST, "/portal/accounts/{login}/{act}",           Clerk,              to(accounts::act)),
        (GET,  "/portal/import",                           Clerk,              to(importing::page)),
        (POST, "/portal/import",                           ClerkFile,          to(importing::upload)),
        (GET,  "/portal/import/{key}",                     Clerk,              to(importing::trial)),
        (POST, "/portal/import/{key}",                     Clerk,              to(importing::send_kept)),
        (GET,  "/portal/import/{key}/report/{kind}",       Clerk,              to(importing::report)),
        (GET,  "/portal/batches",                          Clerk,              to(batches::list)),
        (GET,  "/portal/batches/{id}",                     Clerk,              to(batches::show)),
        (POST, "/portal/batches/{id}",                     Clerk,              to(batches::undo)),
        (GET,  "/portal/batches/{id}/report/{kind}",       Clerk,              to(batches::report)),
        (GET,  "/portal/stats",                            Clerk,              to(statistics::page)),
        (GET,  "/portal/exports/{kind}",                   Clerk,              to(statistics::export)),
        (GET,  "/portal/audit",                            Clerk,              to(audit::trail)),
        (GET,  "/portal/audit/mail",                       Clerk,              to(audit::mail)),
    ]
}

pub(super) fn router() -> Router<Arc<Server>> {
    routes().into_iter().fold(Router::new(), |router, (method, path, permission, handler)| {
        let pass = move |visitor: Visitor, request: Request| {
            gate::pass(visitor, request, permission, handler)
        };
        router.route(path, on(method, pass))
    })
}
