//! Applying for a prefix or a single number, and following the application.

use std::time::Instant;

use axum::extract::Path;
use axum::response::Response;
use maud::html;
use serde::Deserialize;

use super::call::Call;
use super::extract::Form;
use super::fault::Fault;
use super::forms::{Field, paragraph, problem};
use super::lists::text;
use super::typed::Line;
use crate::model::column::Column;
use crate::model::desk::PublisherKind;
use crate::model::error::{Refusal, Result};
use crate::model::portal::{Application, ApplicationForm, ApprovalStatus, Wanted};
use crate::report::template;
use crate::report::words::say;
use crate::service::applications;

const LONGEST_ANSWER: usize = 2000;
const ANSWERS: [&str; 10] =
    ["name", "country", "address", "city", "tax_id", "kind", "website", "person", "email", "phone"];

#[derive(Default, Deserialize)]
#[serde(default)]
pub struct Answers {
    wanted: String,
    name: Line,
    country: Line,
    address: Line,
    city: Line,
    tax_id: Line,
    kind: Line,
    website: Line,
    person: Line,
    email: Line,
    phone: Line,
    titles: Line,
    plans: Line,
    eligible: String,
}

/// Who applies.
#[derive(Clone, Copy, PartialEq)]
enum Applicant {
    Newcomer,
    /// It asks for a further prefix.
    Publisher,
}

pub fn page(call: &mut Call) -> Result<Response> {
    form_page(call, Applicant::Newcomer, &[])
}

pub fn further_page(call: &mut Call) -> Result<Response> {
    form_page(call, Applicant::Publisher, &[])
}

pub fn apply(call: &mut Call, Form(answers): Form<Answers>) -> Result<Response> {
    send(call, Applicant::Newcomer, answers)
}

pub fn apply_further(call: &mut Call, Form(answers): Form<Answers>) -> Result<Response> {
    send(call, Applicant::Publisher, answers)
}

/// An input about a publisher, with the kind and the choices that suit it.
pub fn particular(call: &Call, name: &str) -> Field {
    let field = call.input(name).optional();
    match name {
        "country" => field.offering(template::choices(Column::Country, call.lang())),
        "kind" => {
            let kinds = PublisherKind::ALL.map(|it| call.lang().kind_name(it));
            field.with_hint(kinds.join(", ")).offering(kinds.into())
        }
        "email" => field.of_kind("email"),
        "phone" => field.of_kind("tel"),
        _ => field,
    }
}

fn form_page(call: &Call, applicant: Applicant, faults: &[Fault]) -> Result<Response> {
    let input = |name| {
        let field = particular(call, name).marked(faults);
        let is_required = ["name", "country", "address", "email"].contains(&name);
        if is_required {
            Field { is_required, label: format!("{} *", field.label), ..field }
        } else {
            field
        }
    };
    let (title, hint) = match applicant {
        Applicant::Newcomer => ("portal-apply", "portal-titles-hint"),
        Applicant::Publisher => ("portal-further-prefix", "portal-further-titles-hint"),
    };
    let is_single = call.typed.get("wanted") == Some(Wanted::SingleNumber.id());
    let form = call.draft_form(html! {
        @if applicant == Applicant::Newcomer {
            fieldset.choices {
                legend { (call.word("portal-field-wanted")) }
                @for (wanted, is_chosen) in [(Wanted::Prefix, !is_single), (Wanted::SingleNumber, is_single)] {
                    label.tick {
                        input type="radio" name="wanted" value=(wanted.id()) checked[is_chosen];
                        (wanted_in_words(call, wanted))
                    }
                }
            }
            @for name in ANSWERS { (input(name)) }
        }
        (input("titles").of_kind("number").with_hint(call.word(hint)))
        (input("plans").long())
        (call.tick_box("eligible", "portal-eligible"))
        @for fault in faults.iter().filter(|it| it.field.as_deref() == Some("eligible")) {
            (problem(&fault.message))
        }
        button { (call.word("portal-send-application")) }
    });
    call.form_page(&call.word(title), faults, form)
}

pub fn wanted_in_words(call: &Call, wanted: Wanted) -> String {
    call.word(&format!("portal-wanted-{}", wanted.id()))
}

fn faults_in(call: &Call, form: &ApplicationForm) -> Vec<Fault> {
    let wrong = applications::faults(form);
    let fault_at = |name: &str| {
        let length = call.typed.line(name).chars().count();
        if length > LONGEST_ANSWER {
            return Some(say!(
                call.lang(),
                "portal-too-long",
                field = call.word(&format!("portal-field-{name}")),
                length = length,
                most = LONGEST_ANSWER
            ));
        }
        wrong.contains(&name).then(|| call.word(&format!("portal-fault-{name}")))
    };
    let names = ANSWERS.into_iter().chain(["titles", "plans", "eligible"]);
    names.filter_map(|name| Some(Fault::at(name, fault_at(name)?))).collect()
}

fn send(call: &Call, applicant: Applicant, it: Answers) -> Result<Response> {
    let form = ApplicationForm {
        wanted: match it.wanted {
            _ if applicant == Applicant::Publisher => Wanted::FurtherPrefix,
            wanted if wanted == Wanted::SingleNumber.id() => Wanted::SingleNumber,
            _ => Wanted::Prefix,
        },
        titles: it.titles.parse::<u32>().unwrap_or(0).into(),
        name: it.name.0,
        country: it.country.0,
        address: it.address.0,
        city: it.city.0,
        tax_id: it.tax_id.0,
        kind: it.kind.0,
        website: it.website.0,
        person: it.person.0,
        email: it.email.0,
        phone: it.phone.0,
        plans: it.plans.0,
        language: call.lang().code().to_owned(),
        declares_eligible: !it.eligible.is_empty(),
        ..ApplicationForm::default()
    };
    let faults = faults_in(call, &form);
    if !faults.is_empty() {
        return form_page(call, applicant, &faults);
    }
    let applied = if applicant == Applicant::Publisher
        || call.portal.applications_of_address.admits(&call.address, Instant::now())
    {
        applications::apply(&mut *call.writer()?, call.actor(), form)
    } else {
        Err(Refusal::ApplicationsTooMany.into())
    };
    match applied {
        Ok((id, reference)) => call.done(
            &format!("/apply/{id}/{reference}"),
            paragraph(call.word("portal-application-received")),
        ),
        Err(error) => form_page(call, applicant, &[call.fault_in(error)?]),
    }
}

pub fn follow(call: &mut Call, Path((id, reference)): Path<(u64, String)>) -> Result<Response> {
    let Application { form, received_at, status, reason, .. } =
        applications::follow(&call.registry, id, &reference)?;
    let facts = [
        ("status", Some(call.badge(status))),
        ("name", Some(text(&form.name))),
        ("wanted", Some(text(wanted_in_words(call, form.wanted)))),
        ("received_at", Some(call.moment(&received_at))),
        ("reason", reason.map(text)),
    ];
    let facts = facts.into_iter().filter_map(|(name, value)| Some((name, value?)));
    let next = match (status, form.wanted) {
        (ApprovalStatus::Pending, Wanted::FurtherPrefix) => "portal-next-further".to_owned(),
        _ => format!("portal-next-{}", status.id()),
    };
    let content = html! {
        (call.facts(facts))
        h2 { (call.word("portal-what-next")) }
        p { (call.word(&next)) }
        p { (say!(call.lang(), "portal-keep-reference", id = id)) }
    };
    call.page(&say!(call.lang(), "portal-application", id = id), content)
}
