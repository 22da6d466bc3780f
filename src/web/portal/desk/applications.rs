//! The list of applications, and the decision on one.

use axum::extract::Path;
use axum::response::Response;
use maud::{Markup, html};
use serde::Deserialize;

use crate::model::desk::Publisher;
use crate::model::error::Result;
use crate::model::portal::{Application, ApplicationForm, ApprovalStatus, Wanted};
use crate::report::words::say;
use crate::service::applications::{self, Granted, Terms};
use crate::service::{lists, publishers};
use crate::web::portal::applying::wanted_in_words;
use crate::web::portal::call::Call;
use crate::web::portal::extract::Form;
use crate::web::portal::fault::Fault;
use crate::web::portal::forms::{Field, paragraph};
use crate::web::portal::lists::{cell, text};
use crate::web::portal::submissions::{StatusFilter, status_choice};
use crate::web::portal::typed::Line;
use crate::web::portal::up_next;

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Ruling {
    decision: String,
    reason: Line,
    name: Line,
    login: Line,
    group: Line,
    titles: Line,
}

pub fn table(call: &Call, applications: Vec<Application>) -> Markup {
    let row = |it: Application| {
        let name = say!(call.lang(), "portal-application", id = it.id);
        vec![
            call.anchor(&format!("/portal/applications/{}", it.id), name),
            call.badge(it.status),
            cell(it.form.name),
            cell(wanted_in_words(call, it.form.wanted)),
            call.moment(&it.received_at),
        ]
    };
    call.table(
        &["", "status", "name", "wanted", "received_at"],
        applications.into_iter().map(row).collect(),
    )
}

pub fn list(call: &mut Call, Form(filter): Form<StatusFilter>) -> Result<Response> {
    let page = lists::applications(&call.registry, call.actor(), &filter.query(call))?;
    let content = html! {
        (call.search_box("portal-find-application", status_choice(call)))
        (table(call, page.items))
        (call.visitor.pager(page.total))
    };
    call.page(&call.word("portal-applications"), content)
}

pub fn show(call: &mut Call, Path(id): Path<u64>) -> Result<Response> {
    page(call, id, &[])
}

fn page(call: &Call, id: u64, faults: &[Fault]) -> Result<Response> {
    let Application { form, received_at, status, reason, publisher, .. } =
        applications::show(&call.registry, call.actor(), id)?;
    let titles = Some(form.titles).filter(|&titles| titles > 0).map(|titles| titles.to_string());
    let answers = [
        ("wanted", &wanted_in_words(call, form.wanted)),
        ("name", &form.name),
        ("country", &form.country),
        ("address", &form.address),
        ("city", &form.city),
        ("tax_id", &form.tax_id),
        ("kind", &form.kind),
        ("website", &form.website),
        ("contact", &form.person),
        ("email", &form.email),
        ("phone", &form.phone),
        ("titles", &titles.unwrap_or_default()),
        ("plans", &form.plans),
        ("reason", &reason.unwrap_or_default()),
    ];
    let given = answers.into_iter().filter(|(_, answer)| !answer.is_empty());
    let on_file =
        publisher.map(|id| publishers::show(&call.registry, call.actor(), id)).transpose()?;
    let on_file = on_file.map(|it| ("publisher", call.publisher_link(it.id, &it.name)));
    let content = html! {
        p.lead { (call.badge(status)) " " (call.moment(&received_at)) }
        (call.facts(given.map(|(name, answer)| (name, text(answer))).chain(on_file)))
        @if status == ApprovalStatus::Pending { (decision_forms(call, &form, faults)?) }
    };
    let title = say!(call.lang(), "portal-application", id = id);
    let has_form = status == ApprovalStatus::Pending;
    if has_form {
        call.form_page(&title, faults, content)
    } else {
        call.page_with(faults, &title, content)
    }
}

pub fn warnings_of(call: &Call, lookalikes: &[Publisher]) -> Markup {
    html! {
        @for other in lookalikes {
            p.note { (call.publisher_link(other.id, &say!(call.lang(), "portal-lookalike", id = other.id, name = &other.name))) }
        }
    }
}

/// With the agency's first group, unless another has been typed.
pub fn group_field(call: &Call) -> Field {
    let groups: Vec<_> = call.options().agency.groups.iter().map(ToString::to_string).collect();
    proposed(call, "group", groups.first().cloned().unwrap_or_default()).offering(groups)
}

fn proposed(call: &Call, name: &str, value: String) -> Field {
    let field = call.input(name);
    if field.value.is_empty() { Field { value, ..field } } else { field }
}

fn decision_forms(call: &Call, form: &ApplicationForm, faults: &[Fault]) -> Result<Markup> {
    let is_new = form.wanted != Wanted::FurtherPrefix;
    let lookalikes = applications::already_on_file(&call.registry, call.actor(), form)?;
    let approval = call.form(html! {
        @if is_new {
            (proposed(call, "name", form.name.clone()))
            (proposed(call, "login", form.email.clone()))
        }
        @if form.wanted != Wanted::SingleNumber {
            (group_field(call))
            (proposed(call, "titles", form.titles.to_string()).of_kind("number"))
        }
        button name="decision" value="approve" { (call.word("portal-approve")) }
    });
    Ok(html! {
        (warnings_of(call, &lookalikes))
        div.cards {
            section { (approval) }
            section { (call.refusal_form("portal-decline", faults)) }
        }
    })
}

pub fn decide(call: &mut Call, Path(id): Path<u64>, Form(it): Form<Ruling>) -> Result<Response> {
    let decided = if it.decision == "approve" {
        let terms =
            Terms { name: &it.name, login: &it.login, group: &it.group, titles: &it.titles };
        applications::approve(&mut *call.writer()?, call.actor(), id, &terms, call.options())
            .map(|it| granted(call, it))
    } else {
        applications::decline(&mut *call.writer()?, call.actor(), id, &it.reason)
            .map(|()| paragraph(call.word("portal-application-declined")))
    };
    match decided {
        Ok(notice) => call.done(
            &format!("/portal/applications/{id}"),
            html! { (notice) (up_next::offer(call)?) },
        ),
        Err(error) => page(call, id, &[call.fault_in(error)?]),
    }
}

fn granted(call: &Call, Granted { prefix, number, invitation, .. }: Granted) -> Markup {
    let given = prefix.map(|it| ("prefix", text(it))).or(number.map(|it| ("isbn", text(it))));
    html! {
        p { (call.word("portal-application-approved")) }
        (call.facts(given))
        @if let Some(invitation) = invitation { (call.password_link(&invitation)) }
    }
}
