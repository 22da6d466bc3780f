//! Signing in and out, and setting a password.

use std::time::Instant;

use axum::http::StatusCode;
use axum::response::Response;
use maud::html;

use super::call::Call;
use super::forms::{Field, problem};
use crate::model::error::{ErrorKind, Refusal, Result};
use crate::model::portal::Account;
use crate::report::words::say;
use crate::service::accounts::{self, normal_login};
use crate::service::secrets::{self, SHORTEST_PASSWORD};

/// A status, and the words for it.
type Fault = Option<(StatusCode, String)>;

fn password_field(call: &Call, name: &str, autocomplete: &'static str) -> Field {
    Field {
        kind: Some("password"),
        value: String::new(),
        autocomplete: Some(autocomplete),
        ..call.input(name)
    }
}

pub fn page(call: &mut Call) -> Result<Response> {
    login_form(call, None)
}

fn login_form(call: &Call, fault: Fault) -> Result<Response> {
    let (status, message) = fault.unzip();
    call.page_with(
        status.unwrap_or(StatusCode::OK),
        &call.word("portal-sign-in"),
        html! {
            (problem(message))
            ({
                call.form(
                    html! {
                        (Field { autocomplete : Some("username"), ..call.input("login")
                        }) (password_field(call, "password", "current-password")) button
                        { (call.word("portal-sign-in")) }
                    },
                )
            })
            p.meta { (call.word("portal-forgotten")) }
            p {
                a href=(call.link("/apply")) { (call.word("portal-apply")) }
            }
        },
    )
}

/// The account, if the password is right and has not been guessed at too often. The answer is the
/// same whether or not the login exists.
fn verify(call: &Call, login: &str) -> Result<Result<Account, (StatusCode, String)>> {
    let portal = call.portal;
    let login = normal_login(login);
    let now = Instant::now();
    if !portal.failures_of_address.admits(&call.address, now)
        || !portal.failures_of_login.admits(&login, now)
    {
        return Ok(Err((StatusCode::TOO_MANY_REQUESTS, call.word("portal-too-many-tries"))));
    }
    let _turn = call.hashing();
    let account = accounts::with_password(&call.registry, &login, call.raw("password"))?;
    if account.is_some() {
        portal.failures_of_address.forgive(&call.address);
        portal.failures_of_login.forgive(&login);
    }
    Ok(account.ok_or_else(|| (StatusCode::FORBIDDEN, call.word("portal-wrong-password"))))
}

/// The cookie is a new one, so that none that was known before is worth anything.
fn start_session(call: &mut Call, account: Account) -> Result<Response> {
    call.portal.sessions.end(&call.cookie);
    call.cookie = call.portal.sessions.start(account.clone(), Instant::now())?;
    call.account = Some(account);
    call.go_to("/portal")
}

pub fn sign_in(call: &mut Call) -> Result<Response> {
    match verify(call, call.raw("login"))? {
        Ok(account) => start_session(call, account),
        Err(fault) => login_form(call, Some(fault)),
    }
}

pub fn sign_out(call: &mut Call) -> Result<Response> {
    call.portal.sessions.end(&call.cookie);
    call.cookie = secrets::random()?;
    call.go_to("/login")
}

fn password_form(
    call: &Call,
    account: &Account,
    asks_for_present: bool,
    fault: Fault,
) -> Result<Response> {
    let (status, message) = fault.unzip();
    let hint = Some(say!(call.lang(), "portal-password-hint", least = SHORTEST_PASSWORD));
    call.page_with(
        status.unwrap_or(StatusCode::OK),
        &call.word("portal-choose-password"),
        html! {
            (problem(message))
            ({
                call.form(
                    html! {
                        (Field { value : account.login.clone(), is_fixed : true,
                        autocomplete : Some("username"), ..call.input("login") }) @ if
                        asks_for_present { (password_field(call, "password",
                        "current-password")) } (Field { hint, ..password_field(call,
                        "new", "new-password") }) (password_field(call, "again",
                        "new-password")) button { (call.word("portal-save-password")) }
                    },
                )
            })
        },
    )
}

/// Ends every other session of the account.
fn set_password(call: &mut Call, account: &Account, link: Option<&str>) -> Result<Response> {
    let refused = |call: &Call, message| {
        password_form(
            call,
            account,
            link.is_none(),
            Some((StatusCode::UNPROCESSABLE_ENTITY, message)),
        )
    };
    if call.raw("new") != call.raw("again") {
        return refused(call, call.word("portal-passwords-differ"));
    }
    let set = accounts::set_password(&mut *call.writer()?, account, link, call.raw("new"));
    match set {
        Err(error) if error.kind() == ErrorKind::Refused => {
            refused(call, error.message(call.lang()))
        }
        Err(error) => Err(error),
        Ok(()) => {
            let account =
                accounts::current(&call.registry, account.id)?.ok_or(Refusal::NotPermitted)?;
            start_session(call, account)
        }
    }
}

pub fn link_page(call: &mut Call) -> Result<Response> {
    password_form(call, &accounts::with_link(&call.registry, &call.parameter)?, false, None)
}

pub fn set_by_link(call: &mut Call) -> Result<Response> {
    let secret = call.parameter.clone();
    let account = accounts::with_link(&call.registry, &secret)?;
    set_password(call, &account, Some(&secret))
}

fn own_account(call: &Call) -> Result<Account> {
    Ok(call.account.clone().ok_or(Refusal::NotPermitted)?)
}

pub fn change_page(call: &mut Call) -> Result<Response> {
    password_form(call, &own_account(call)?, true, None)
}

pub fn change(call: &mut Call) -> Result<Response> {
    let account = own_account(call)?;
    match verify(call, &account.login)? {
        Ok(account) => set_password(call, &account, None),
        Err(fault) => password_form(call, &account, true, Some(fault)),
    }
}
