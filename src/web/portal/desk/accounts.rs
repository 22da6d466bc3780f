//! The accounts: a new link for one, its address, or its end.

use axum::extract::Path;
use axum::response::Response;
use maud::{Markup, html};
use serde::Deserialize;

use crate::model::error::Result;
use crate::model::portal::Account;
use crate::report::words::say;
use crate::service::{accounts, lists};
use crate::web::portal::call::Call;
use crate::web::portal::extract::Form;
use crate::web::portal::fault::Fault;
use crate::web::portal::forms::{Confirmation, paragraph};
use crate::web::portal::lists::cell;
use crate::web::portal::submissions::StatusFilter;
use crate::web::portal::typed::Line;

const LIST: &str = "/portal/accounts";

#[derive(Clone, Copy, Default, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Act {
    #[default]
    Link,
    Email,
    Disable,
}

impl Act {
    fn id(self) -> &'static str {
        match self {
            Self::Link => "link",
            Self::Email => "email",
            Self::Disable => "disable",
        }
    }
}

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Change {
    login: Line,
    change: Act,
    email: Line,
}

pub fn table(call: &Call, accounts: Vec<Account>) -> Markup {
    let row = |it: Account| {
        let acts: &[Act] = match it.publisher {
            None => &[],
            Some(_) if it.disabled => &[Act::Link],
            Some(_) => &[Act::Link, Act::Email, Act::Disable],
        };
        let link = |act: &Act| {
            (format!("{LIST}/{}/{}", it.login, act.id()), format!("portal-act-{}", act.id()))
        };
        let whose = it.publisher.zip(it.publisher_name.as_deref());
        let whose = whose.map_or_else(
            || cell(call.word("account-clerk")),
            |(id, name)| call.publisher_link(id, name),
        );
        let email = cell(it.email.as_deref().unwrap_or_default());
        vec![
            cell(&it.login),
            whose,
            email,
            cell(call.lang().account_state(&it)),
            call.actions(acts.iter().map(link)),
        ]
    };
    call.table(
        &["login", "publisher", "email", "status", ""],
        accounts.into_iter().map(row).collect(),
    )
}

pub fn list(call: &mut Call, Form(filter): Form<StatusFilter>) -> Result<Response> {
    let page = lists::accounts(&call.registry, call.actor(), &filter.query(call))?;
    let content = html! {
        p { (call.word("portal-accounts-lead")) }
        (call.search_box("portal-find-account", Markup::default()))
        (table(call, page.items))
        (call.visitor.pager(page.total))
    };
    call.page(&call.word("portal-accounts"), content)
}

pub fn page(call: &mut Call, Path((login, act)): Path<(String, Act)>) -> Result<Response> {
    ask(call, login, act, &[])
}

fn ask(call: &Call, login: String, act: Act, faults: &[Fault]) -> Result<Response> {
    let fields = (act == Act::Email)
        .then(|| call.input("email").of_kind("email").optional())
        .into_iter()
        .collect();
    call.confirm(
        Confirmation {
            act: act.id(),
            subject: login,
            fields,
            details: Markup::default(),
            back: LIST.to_owned(),
        },
        faults,
    )
}

pub fn act(
    call: &mut Call,
    Path((login, change)): Path<(String, Act)>,
    Form(form): Form<Change>,
) -> Result<Response> {
    self::change(call, Form(Change { login: Line(login), change, ..form }))
}

pub fn change(
    call: &mut Call,
    Form(Change { login, change, email }): Form<Change>,
) -> Result<Response> {
    let actor = call.actor();
    let notice = match change {
        Act::Link => {
            accounts::invite(&mut *call.writer()?, actor, &login).map(|it| call.password_link(&it))
        }
        Act::Email => accounts::set_email(&mut *call.writer()?, actor, &login, &email)
            .map(|_| paragraph(call.word("portal-saved"))),
        Act::Disable => accounts::disable(&mut *call.writer()?, actor, &login)
            .map(|it| paragraph(say!(call.lang(), "account-disabled", login = it.login))),
    };
    match notice {
        Ok(notice) => call.done(LIST, notice),
        Err(error) => ask(call, login.0, change, &[call.fault_in(error)?]),
    }
}
