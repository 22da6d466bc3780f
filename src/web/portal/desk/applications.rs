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
use crate::web::portal::extract::{Answer, Form};
use crate::web::portal::fault::Fault;
use crate::web::portal::forms::{Field, paragraph};
use crate::web::portal::lists::{cell, text};
use crate::web::portal::submissions::{StatusFilter, status_choice};
use crate::web::portal::typed::Line;
use crate::web::portal::up_next;

pub const PENDING: &str = "/portal/applications?status=pending";

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Ruling {
    decision: Answer,
    reason: Line,
    name: Line,
    tax_id: Option<Line>,
    /// The publisher on file that the applicant is.
    on_file: Option<u64>,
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
        @if status == ApprovalStatus::Pending { (decision_form(call, &form, faults)?) }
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
    let warning =
        |it: &Publisher| say!(call.lang(), "portal-lookalike", id = it.id, name = &it.name);
    html! {
        @for other in lookalikes {
            p.note { (call.publisher_link(other.id, &warning(other))) }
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
    if call.typed.get(name).is_none() { Field { value, ..field } } else { field }
}

/// One form for both answers, so that a change of language keeps all that was typed.
fn decision_form(call: &Call, form: &ApplicationForm, faults: &[Fault]) -> Result<Markup> {
    let is_new = form.wanted != Wanted::FurtherPrefix;
    let lookalikes = applications::already_on_file(&call.registry, call.actor(), form)?;
    let input = |name, value: &str| proposed(call, name, value.to_owned()).marked(faults);
    let answers = call.draft_form(html! {
        @if !lookalikes.is_empty() { (choice_among(call, &lookalikes)) }
        @if is_new {
            (input("name", &form.name))
            (input("tax_id", &form.tax_id).optional())
            (input("login", &form.email))
        }
        @if form.wanted != Wanted::SingleNumber {
            (group_field(call).marked(faults))
            (input("titles", &form.titles.to_string()).of_kind("number"))
        }
        button name="decision" value="approve" { (call.word("portal-approve")) }
        h2 { (call.word("portal-or-decline")) }
        (call.input("reason").optional().marked(faults))
        button.plain name="decision" value="return" formnovalidate { (call.word("portal-decline")) }
    });
    Ok(html! {
        (warnings_of(call, &lookalikes))
        (answers)
    })
}

fn choice_among(call: &Call, lookalikes: &[Publisher]) -> Markup {
    let new = (String::new(), call.word("portal-as-new"));
    let known = lookalikes.iter().map(|it| {
        (it.id.to_string(), say!(call.lang(), "portal-as-known", publisher = it.label()))
    });
    html! {
        fieldset.choices {
            legend { (call.word("portal-approve-as")) }
            @for (id, words) in [new].into_iter().chain(known) {
                label.tick {
                    input
                        type="radio"
                        name="on_file"
                        value=(id)
                        checked[call.typed.line("on_file") == id];
                    (words)
                }
            }
        }
    }
}

pub fn decide(call: &mut Call, Path(id): Path<u64>, Form(it): Form<Ruling>) -> Result<Response> {
    let decided = match it.decision {
        Answer::Approve => {
            let terms = Terms {
                on_file: it.on_file,
                name: &it.name,
                tax_id: it.tax_id.as_deref(),
                login: &it.login,
                group: &it.group,
                titles: &it.titles,
            };
            applications::approve(&mut *call.writer()?, call.actor(), id, &terms, call.options())
                .map(|it| granted(call, it))
        }
        Answer::None if it.reason.is_empty() => {
            return page(call, id, &[Fault::general(call.word("portal-approve-or-decline"))]);
        }
        Answer::Return | Answer::None => {
            applications::decline(&mut *call.writer()?, call.actor(), id, &it.reason)
                .map(|()| paragraph(call.word("portal-application-declined")))
        }
    };
    match decided {
        Ok(notice) => call.done(
            &format!("/portal/applications/{id}"),
            html! {
                (notice)
                (up_next::offer(call)?)
            },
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
