//! What was read of each record, as a table for people.

use super::facts::facts;
use super::words::Lang;
use crate::model::product::{Form, Product};

/// The facts that a sheet can give, in the order of the template.
const FIELDS: [&str; 14] = [
    "title",
    "subtitle",
    "part_number",
    "contributors",
    "form",
    "edition_number",
    "edition",
    "languages",
    "imprint",
    "publisher",
    "country",
    "published",
    "series",
    "publishing_status",
];

pub fn labels(lang: Lang) -> [String; FIELDS.len()] {
    FIELDS.map(|field| lang.word(&format!("field-{field}")))
}

/// The form, and its details that have a name.
pub fn form_in_words(form: &Form, lang: Lang) -> Vec<String> {
    let details = form.details.iter().filter_map(|&code| lang.code_name("detail", code));
    form.code.map(|code| lang.form_name(code)).into_iter().chain(details).collect()
}

/// The lines under each of the [`labels`], in words and with no codes.
pub fn cells(product: &Product, lang: Lang) -> [Vec<String>; FIELDS.len()] {
    let mut facts = facts(product, lang);
    let description = &product.description;
    let mut lines_of = |field| {
        let fact = facts.iter_mut().find(|fact| fact.id == field);
        fact.map(|fact| std::mem::take(&mut fact.lines)).unwrap_or_default()
    };
    FIELDS.map(|field| match field {
        "form" => form_in_words(&description.form, lang),
        "edition" => Vec::from_iter(description.edition.statement.clone()),
        "languages" => product.text_languages().map(|code| lang.language_name(code)).collect(),
        "country" => Vec::from_iter(product.publishing.country.map(|code| lang.country_name(code))),
        _ => lines_of(field),
    })
}
