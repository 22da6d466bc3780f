//! Adds a publisher, or edits its file.

use std::collections::BTreeMap;

use axum::extract::Path;
use axum::response::Response;
use maud::html;

use super::applications::warnings_of;
use crate::model::desk::Publisher;
use crate::model::error::{Error, Result};
use crate::service::publishers::{self, FieldFault, Particulars};
use crate::web::portal::applying::particular;
use crate::web::portal::call::Call;
use crate::web::portal::extract::Form;
use crate::web::portal::fault::Fault;
use crate::web::portal::forms::Field;
use crate::web::portal::typed::Line;

const INPUTS: [&str; 14] = [
    "name",
    "other_names",
    "tax_id",
    "kind",
    "country",
    "city",
    "address",
    "contact",
    "email",
    "phone",
    "website",
    "language",
    "isni",
    "joined_on",
];

/// Each input by its name.
type File = BTreeMap<String, Line>;

/// The name under which a form carries what an input first showed.
fn first_shown(name: &str) -> String {
    format!("shown-{name}")
}

/// Only the inputs that were changed count, so that a colleague's changes meanwhile stay.
fn changes_in(file: &File) -> Particulars {
    let text = |name: &str| file.get(name).map(|line| line.0.clone());
    let changed =
        |name| text(name).filter(|typed| Some(typed) != text(&first_shown(name)).as_ref());
    let listed = |names: Option<String>| -> Vec<String> {
        let names = names.iter().flat_map(|all| all.split(';')).map(str::trim);
        names.filter(|it| !it.is_empty()).map(str::to_owned).collect()
    };
    let before = listed(text(&first_shown("other_names")));
    let after = listed(text("other_names"));
    Particulars {
        name: changed("name"),
        country: changed("country"),
        address: changed("address"),
        contact: changed("contact"),
        isni: changed("isni"),
        tax_id: changed("tax_id"),
        kind: changed("kind"),
        city: changed("city"),
        email: changed("email"),
        phone: changed("phone"),
        website: changed("website"),
        language: changed("language"),
        joined_on: changed("joined_on"),
        other_names: after.iter().filter(|it| !before.contains(it)).cloned().collect(),
        dropped_names: before.iter().filter(|it| !after.contains(it)).cloned().collect(),
    }
}

fn form_page(call: &Call, title: &str, faults: &[Fault]) -> Result<Response> {
    let input = |name| {
        let field = Field { is_required: name == "name", ..particular(call, name).marked(faults) };
        match name {
            "other_names" | "language" | "joined_on" => {
                field.with_hint(call.word(&format!("portal-{name}-hint")))
            }
            _ => field,
        }
    };
    let form = call.draft_form(html! {
        @for name in INPUTS {
            (input(name))
            @if let Some(shown) = call.typed.get(&first_shown(name)) {
                input type="hidden" name=(first_shown(name)) value=(shown);
            }
        }
        button { (call.word("portal-save")) }
    });
    call.form_page(title, faults, form)
}

pub fn new_page(call: &mut Call) -> Result<Response> {
    call.propose([("joined_on", call.options().today().to_string())]);
    form_page(call, &call.word("portal-add-publisher"), &[])
}

pub fn edit_page(call: &mut Call, Path(id): Path<u64>) -> Result<Response> {
    let it = publishers::show(&call.registry, call.actor(), id)?;
    let lang = call.lang();
    let on_file = [
        ("name", Some(it.name.clone())),
        ("other_names", Some(it.other_names.join("; "))),
        ("tax_id", it.tax_id),
        ("kind", it.kind.map(|kind| lang.kind_name(kind))),
        ("country", it.country.map(|code| lang.country_name(code))),
        ("city", it.city),
        ("address", it.address),
        ("contact", it.contact),
        ("email", it.email),
        ("phone", it.phone),
        ("website", it.website),
        ("language", it.language),
        ("isni", it.isni),
        ("joined_on", it.joined_on.map(|day| day.to_string())),
    ];
    call.propose(on_file.into_iter().flat_map(|(name, value)| {
        [name.to_owned(), first_shown(name)].map(|name| (name, value.clone().unwrap_or_default()))
    }));
    form_page(call, &it.name, &[])
}

pub fn add(call: &mut Call, Form(file): Form<File>) -> Result<Response> {
    let particulars = changes_in(&file);
    let add = || publishers::add(&mut *call.writer()?, call.actor(), &particulars);
    save(call, &call.word("portal-add-publisher"), particulars.faults(), add)
}

pub fn edit(call: &mut Call, Path(id): Path<u64>, Form(file): Form<File>) -> Result<Response> {
    let before = publishers::show(&call.registry, call.actor(), id)?;
    let particulars = changes_in(&file);
    let edit = || publishers::edit(&mut *call.writer()?, call.actor(), id, &particulars);
    save(call, &before.name, particulars.faults_as_change_of(before.clone()), edit)
}

fn save(
    call: &Call,
    title: &str,
    faults: Vec<FieldFault>,
    write: impl FnOnce() -> Result<Publisher>,
) -> Result<Response> {
    let at_its_field =
        |(field, refusal)| Fault::at(field, call.visitor.explain(&Error::from(refusal)).1);
    let faults: Vec<_> = faults.into_iter().map(at_its_field).collect();
    if !faults.is_empty() {
        return form_page(call, title, &faults);
    }
    let publisher = match write() {
        Ok(publisher) => publisher,
        Err(error) => return form_page(call, title, &[call.fault_in(error)?]),
    };
    let notice = html! {
        p { (call.word("portal-saved")) }
        ({
            warnings_of(
                call,
                &publishers::lookalikes(&call.registry, call.actor(), &publisher)?,
            )
        })
    };
    call.done(&format!("/portal/publishers/{}", publisher.id), notice)
}
