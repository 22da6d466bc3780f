//! Signing in and out, and setting a password.

use std::time::Instant;

use axum::extract::Path;
use axum::http::StatusCode;
use axum::response::{IntoResponse, Redirect, Response};
use maud::html;
use serde::Deserialize;

use super::call::Call;
use super::extract::{Form, SignedIn};
use super::fault::Fault;
use super::forms::{Field, paragraph};
use crate::model::error::{ErrorKind, Refusal, Result};
use crate::model::portal::Account;
use crate::report::words::say;
use crate::service::accounts::{self, normal_login};
use crate::service::secrets::{self, SHORTEST_PASSWORD};

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Credentials {
    login: String,
    password: String,
    new: String,
    again: String,
}

fn login_field(call: &Call) -> Field {
    Field { autocomplete: Some("username"), ..call.input("login") }
}

fn password_field(call: &Call, name: &str, autocomplete: &'static str) -> Field {
    Field {
        value: String::new(),
        autocomplete: Some(autocomplete),
        ..call.input(name).of_kind("password")
    }
}

pub fn page(call: &mut Call) -> Result<Response> {
    login_form(call, &[])
}

/// The page of the portal that was asked for before signing in, and never another site's.
fn next_page<'c>(call: &'c Call) -> Option<&'c str> {
    let next = call.visitor.query.get("next")?;
    let is_ours = next.starts_with("/portal") && next.chars().all(|c| c.is_ascii_graphic());
    is_ours.then_some(next)
}

fn login_form(call: &Call, faults: &[Fault]) -> Result<Response> {
    let form = call.form(html! {
        (login_field(call))
        (password_field(call, "password", "current-password").marked(faults))
        button { (call.word("portal-sign-in")) }
    });
    let content = html! {
        @if next_page(call).is_some_and(|next| next.contains("draft=")) {
            p.note { (call.word("portal-session-ended")) }
        }
        (form)
        p { (call.anchor("/forgot", call.word("portal-forgot"))) }
        p { (call.anchor("/apply", call.word("portal-apply"))) }
    };
    call.page_with(faults, &call.word("portal-sign-in"), content)
}

fn too_many_tries(call: &Call) -> Fault {
    Fault {
        status: StatusCode::TOO_MANY_REQUESTS,
        ..Fault::general(call.word("portal-too-many-tries"))
    }
}

/// The account, if the password is right and has not been guessed at too often. The answer is the
/// same whether or not the login exists.
fn verify(call: &Call, login: &str, password: &str) -> Result<Result<Account, Fault>> {
    let portal = call.portal;
    let login = normal_login(login);
    let now = Instant::now();
    if !portal.failures_of_address.admits(&call.address, now)
        || !portal.failures_of_login.admits(&login, now)
    {
        return Ok(Err(too_many_tries(call)));
    }
    let _turn = call.hashing();
    let account = accounts::with_password(&call.registry, &login, password)?;
    if account.is_some() {
        portal.failures_of_address.forgive(&call.address);
        portal.failures_of_login.forgive(&login);
    }
    let wrong = || Fault::at("password", call.word("portal-wrong-password"));
    Ok(account.ok_or_else(|| Fault { status: StatusCode::FORBIDDEN, ..wrong() }))
}

/// The cookie is a new one, so that none that was known before is worth anything.
fn start_session(call: &mut Call, account: Account) -> Result<Response> {
    call.portal.sessions.end(&call.cookie);
    let cookie = call.portal.sessions.start(account.clone(), Instant::now())?;
    call.portal.drafts.follow_cookie(&call.cookie, &cookie);
    call.cookie = cookie;
    call.account = Some(account);
    match next_page(call).unwrap_or("/portal") {
        next if next.contains("lang=") => Ok(Redirect::to(next).into_response()),
        next => call.go_to(next),
    }
}

pub fn sign_in(call: &mut Call, Form(form): Form<Credentials>) -> Result<Response> {
    match verify(call, &form.login, &form.password)? {
        Ok(account) => start_session(call, account),
        Err(fault) => login_form(call, &[fault]),
    }
}

pub fn sign_out(call: &mut Call) -> Result<Response> {
    call.portal.sessions.end(&call.cookie);
    call.cookie = secrets::random()?;
    // The next person at this browser must not find the forms that it was allowed to store.
    Ok(([("clear-site-data", "\"cache\"")], call.go_to("/login")?).into_response())
}

pub fn forgot_page(call: &mut Call) -> Result<Response> {
    forgot_form(call, &[])
}

fn forgot_form(call: &Call, faults: &[Fault]) -> Result<Response> {
    let login = Field { label: call.word("portal-login-or-email"), ..login_field(call) };
    let form = call.form(html! {
        (login)
        button { (call.word("portal-mail-link")) }
    });
    let content = html! {
        @if call.options().mail.is_some() { (form) }
        p { (call.word("portal-forgotten")) }
    };
    call.page_with(faults, &call.word("portal-forgot"), content)
}

pub fn forgot(call: &mut Call, Form(form): Form<Credentials>) -> Result<Response> {
    if call.options().mail.is_none() {
        return forgot_form(call, &[]);
    }
    if !call.portal.resets_of_address.admits(&call.address, Instant::now()) {
        return forgot_form(call, &[too_many_tries(call)]);
    }
    accounts::forgot_password(&mut *call.writer()?, &form.login, call.lang().code())?;
    call.done("/login", paragraph(call.word("portal-link-mailed")))
}

fn password_form(
    call: &Call,
    account: &Account,
    asks_for_present: bool,
    faults: &[Fault],
) -> Result<Response> {
    let hint = say!(call.lang(), "portal-password-hint", least = SHORTEST_PASSWORD);
    let login = Field { value: account.login.clone(), is_fixed: true, ..login_field(call) };
    let form = call.form(html! {
        (login)
        @if asks_for_present { (password_field(call, "password", "current-password").marked(faults)) }
        (password_field(call, "new", "new-password").with_hint(hint).marked(faults))
        (password_field(call, "again", "new-password").marked(faults))
        button { (call.word("portal-save-password")) }
    });
    call.page_with(faults, &call.word("portal-choose-password"), form)
}

/// Ends every other session of the account, and any lockout.
fn set_password(
    call: &mut Call,
    account: &Account,
    link: Option<&str>,
    form: &Credentials,
) -> Result<Response> {
    let refused = |call: &Call, field, message| {
        password_form(call, account, link.is_none(), &[Fault::at(field, message)])
    };
    if form.new != form.again {
        return refused(call, "again", call.word("portal-passwords-differ"));
    }
    let set = accounts::set_password(&mut *call.writer()?, account, link, &form.new);
    match set {
        Err(error) if error.kind() == ErrorKind::Refused => {
            refused(call, "new", error.message(call.lang()))
        }
        Err(error) => Err(error),
        Ok(()) => {
            call.portal.failures_of_login.clear(&account.login);
            let account =
                accounts::current(&call.registry, account.id)?.ok_or(Refusal::NotPermitted)?;
            start_session(call, account)
        }
    }
}

pub fn link_page(call: &mut Call, Path(secret): Path<String>) -> Result<Response> {
    password_form(call, &accounts::with_link(&call.registry, &secret)?, false, &[])
}

pub fn set_by_link(
    call: &mut Call,
    Path(secret): Path<String>,
    Form(form): Form<Credentials>,
) -> Result<Response> {
    let account = accounts::with_link(&call.registry, &secret)?;
    set_password(call, &account, Some(&secret), &form)
}

pub fn change_page(call: &mut Call, SignedIn(account): SignedIn) -> Result<Response> {
    password_form(call, &account, true, &[])
}

pub fn change(
    call: &mut Call,
    SignedIn(account): SignedIn,
    Form(form): Form<Credentials>,
) -> Result<Response> {
    match verify(call, &account.login, &form.password)? {
        Ok(account) => set_password(call, &account, None, &form),
        Err(fault) => password_form(call, &account, true, &[fault]),
    }
}
