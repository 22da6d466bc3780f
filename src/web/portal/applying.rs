//! Applying for a prefix or a single number, and deciding an application.

use std::time::Instant;

use axum::http::StatusCode;
use axum::response::Response;
use maud::{Markup, html};

use super::call::Call;
use super::forms::{Field, problem, text};
use crate::model::column::Column;
use crate::model::desk::PublisherKind;
use crate::model::error::{Refusal, Result};
use crate::model::portal::{Application, ApplicationForm, ApprovalStatus, Wanted};
use crate::model::text::clip;
use crate::report::template;
use crate::report::words::say;
use crate::service::applications::{self, Granted, Terms};
use crate::service::publishers;

const LONGEST_ANSWER: usize = 500;

fn is_further(call: &Call) -> bool {
    call.route.starts_with("/portal")
}

pub fn page(call: &mut Call) -> Result<Response> {
    form_page(call, &[])
}

fn form_page(call: &Call, faults: &[&str]) -> Result<Response> {
    let remark = |name: &str| {
        problem(faults.contains(&name).then(|| call.word(&format!("portal-fault-{name}"))))
    };
    let optional = |name| Field {
        is_required: false,
        is_invalid: faults.contains(&name),
        remarks: vec![remark(name)],
        ..call.input(name)
    };
    let input =
        |name| Field { is_required: true, label: call.input(name).label + " *", ..optional(name) };
    let is_single = call.raw("wanted") == Wanted::SingleNumber.id();
    let title = call.word(if is_further(call) { "portal-further-prefix" } else { "portal-apply" });
    let status = if faults.is_empty() { StatusCode::OK } else { StatusCode::UNPROCESSABLE_ENTITY };
    call.page_with(status, &title, call.form(html! {
        (problem((!faults.is_empty()).then(|| call.word("portal-see-fields"))))
        @if !is_further(call) {
            fieldset.choices {
                legend { (call.word("portal-field-wanted")) }
                @for (wanted, is_chosen) in [(Wanted::Prefix, !is_single), (Wanted::SingleNumber, is_single)] {
                    label.tick {
                        input type="radio" name="wanted" value=(wanted.id()) checked[is_chosen];
                        (wanted_in_words(call, wanted))
                    }
                }
            }
            (input("name"))
            ({
                Field {
                    choices: template::choices(Column::Country, call.lang()),
                    ..input("country")
                }
            })
            (input("address"))
            (optional("city"))
            (optional("tax_id"))
            (Field { choices: PublisherKind::ALL.map(|it| call.lang().kind_name(it)).into(), ..optional("kind") })
            (optional("website"))
(optional("person"))
            ({
                Field {
                    kind: Some("email"),
                    ..input("email")
                }
            })
            ({
                Field {
                    kind: Some("tel"),
                    ..optional("phone")
                }
            })
        }
        ({
            Field {
                kind: Some("number"),
                hint: Some(call.word("portal-titles-hint")),
                ..optional("titles")
            }
        })
        (optional("plans"))
        label.tick {
            input
                type="checkbox"
                name="eligible"
                required
                checked[!call.raw("eligible").is_empty()];
            (call.word("portal-eligible"))
        }
        (remark("eligible"))
        button { (call.word("portal-send-application")) }
    }))
}

fn wanted_in_words(call: &Call, wanted: Wanted) -> String {
    call.word(&format!("portal-wanted-{}", wanted.id()))
}

pub fn apply(call: &mut Call) -> Result<Response> {
    let answer = |name| clip(&call.field(name), LONGEST_ANSWER).into_owned();
    let form = ApplicationForm {
        wanted: match call.raw("wanted") {
            _ if is_further(call) => Wanted::FurtherPrefix,
            wanted if wanted == Wanted::SingleNumber.id() => Wanted::SingleNumber,
            _ => Wanted::Prefix,
        },
        name: answer("name"),
        country: answer("country"),
        address: answer("address"),
        city: answer("city"),
        tax_id: answer("tax_id"),
        kind: answer("kind"),
        website: answer("website"),
        person: answer("person"),
        email: answer("email"),
        phone: answer("phone"),
        titles: answer("titles").parse::<u32>().unwrap_or(0).into(),
        plans: answer("plans"),
        language: call.lang().code().to_owned(),
        reference: String::new(),
        declares_eligible: !call.raw("eligible").is_empty(),
    };
    let faults = applications::faults(&form);
    if !faults.is_empty() {
        return form_page(call, &faults);
    }
    if !is_further(call)
        && !call.portal.applications_of_address.admits(&call.address, Instant::now())
    {
        return Err(Refusal::ApplicationsTooMany.into());
    }
    let (id, _) = applications::apply(&mut *call.writer()?, call.actor(), form)?;
    call.page(
        &say!(call.lang(), "portal-application", id = id),
        html! {
            p.lead { (call.word("portal-application-received")) }
        },
    )
}

pub fn review(call: &mut Call) -> Result<Response> {
    review_page(call, None)
}

fn review_page(call: &Call, fault: Option<String>) -> Result<Response> {
    let Application { id, form, received_at, status, reason, .. } =
        applications::show(&call.registry, call.actor(), call.parsed()?)?;
    let titles = Some(form.titles)
        .filter(|&titles| titles > 0)
        .map(|titles| titles.to_string())
        .unwrap_or_default();
    let answers = [
        ("wanted", wanted_in_words(call, form.wanted)),
        ("name", form.name.clone()),
        ("country", form.country.clone()),
        ("address", form.address.clone()),
        ("city", form.city.clone()),
        ("tax_id", form.tax_id.clone()),
        ("kind", form.kind.clone()),
        ("website", form.website.clone()),
        ("person", form.person.clone()),
        ("email", form.email.clone()),
        ("phone", form.phone.clone()),
        ("titles", titles),
        ("plans", form.plans.clone()),
        ("reason", reason.unwrap_or_default()),
    ];
    let code = if fault.is_some() { StatusCode::UNPROCESSABLE_ENTITY } else { StatusCode::OK };
    call.page_with(
        code,
        &say!(call.lang(), "portal-application", id = id),
        html! {
            p.lead { (call.badge(status)) " " (call.options().zone.moment(&received_at)) }
            dl.facts {
                @for (name, answer) in answers.iter().filter(|(_, answer)| !answer.is_empty()) {
                    dt { (call.word(&format!("portal-field-{name}"))) }
                    dd { (text(answer)) }
                }
            }
            (problem(fault))
            @if status == ApprovalStatus::Pending { (decision_forms(call, &form)?) }
        },
    )
}

fn decision_forms(call: &Call, form: &ApplicationForm) -> Result<Markup> {
    let is_new = form.wanted != Wanted::FurtherPrefix;
    let proposed = |name, value: String| Field {
        value: Some(call.field(name)).filter(|sent| !sent.is_empty()).unwrap_or(value),
        ..call.input(name)
    };
    let groups: Vec<_> = call.options().agency.groups.iter().map(ToString::to_string).collect();
    let mut lookalikes = publishers::all(&call.registry, call.actor())?;
    lookalikes.retain(|other| is_new && other.resembles(&form.name));
    Ok(html! {
        @for other in lookalikes {
            p.note { (say!(call.lang(), "portal-lookalike", id = other.id, name = other.name)) }
        }
        div.cards {
            section {
                ({
                    call.form(
                        html! {
                            @ if is_new { (proposed("name", form.name.clone()))
                            (proposed("login", form.email.clone())) } @ if form.wanted !=
                            Wanted::SingleNumber { (Field { choices : groups.clone(),
                            ..proposed("group", groups.first().cloned()
                            .unwrap_or_default()) }) (Field { kind : Some("number"),
                            ..proposed("titles", form.titles.to_string()) }) } button
                            name = "decision" value = "approve" { (call
                            .word("portal-approve")) }
                        },
                    )
                })
            }
            section {
                ({
                    call.form(
                        html! {
                            (call.input("reason")) button.plain name = "decision" value =
                            "return" { (call.word("portal-decline")) }
                        },
                    )
                })
            }
        }
    })
}

pub fn decide(call: &mut Call) -> Result<Response> {
    let id = call.parsed()?;
    let [name, login, group, titles] =
        ["name", "login", "group", "titles"].map(|name| call.field(name));
    let terms = Terms { name: &name, login: &login, group: &group, titles: &titles };
    let decided = match call.raw("decision") {
        "approve" => {
            applications::approve(&mut *call.writer()?, call.actor(), id, &terms, call.options())
                .map(Some)
        }
        _ => applications::decline(&mut *call.writer()?, call.actor(), id, call.raw("reason"))
            .map(|()| None),
    };
    match decided {
        Ok(Some(granted)) => granted_page(call, granted),
        Ok(None) => call.go_to("/portal"),
        Err(error) if error.is_refusal() => review_page(call, Some(error.message(call.lang()))),
        Err(error) => Err(error),
    }
}

fn granted_page(
    call: &Call,
    Granted { publisher, prefix, number, invitation }: Granted,
) -> Result<Response> {
    call.page(
        &call.word("portal-application-approved"),
        html! {
            dl.facts {
                dt { (call.word("field-publisher")) }
                dd { (text(&publisher.name)) }
                @if let Some(prefix) = prefix {
                    dt { (call.word("field-prefix")) }
                    dd { (prefix) }
                }
                @if let Some(number) = number {
                    dt { "ISBN" }
                    dd { (number) }
                }
                @if let Some(contact) = &publisher.contact {
                    dt { (call.word("field-contact")) }
                    dd { (text(contact)) }
                }
            }
            @if let Some(it) = invitation { (call.password_link(&it.account.login, &it.secret)) }
        },
    )
}
