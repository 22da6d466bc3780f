//! What was read of each record, as a table for people.

use super::facts::facts;
use super::words::Lang;
use crate::model::codes::Code;
use crate::model::column::Column;
use crate::model::product::{Contributor, Form, Product};
use crate::model::vocabulary::Topic;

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

/// What a cell of `column` would have for `product`, in a form that reads back as the same.
pub fn as_cell(product: &Product, column: Column, lang: Lang) -> String {
    let description = &product.description;
    let series = description.series().into_iter().next();
    let text = |text: Option<&str>| text.unwrap_or_default().to_owned();
    let list = |items: &mut dyn Iterator<Item = String>| items.collect::<Vec<_>>().join("; ");
    match column {
        Column::Title => text(description.title().as_deref()),
        Column::Subtitle => text(description.subtitle()),
        Column::Contributor(role) => {
            let own = description.contributors.iter().filter(|it| it.is_in_column_of(role));
            list(&mut own.map(|contributor| credit(contributor, role, lang)))
        }
        Column::Form => {
            let format =
                description.form.file_formats().find_map(|code| lang.code_name("detail", code));
            format
                .or_else(|| description.form.code.map(|code| lang.form_name(code)))
                .unwrap_or_default()
        }
        Column::Edition => {
            description.edition.number.map(|number| number.to_string()).unwrap_or_default()
        }
        Column::Language => {
            list(&mut product.text_languages().map(|code| lang.language_name(code)))
        }
        Column::Imprint => text(product.imprint()),
        Column::Publisher => {
            let publishers = product.publishing.publishers.iter().filter(|party| party.publishes());
            list(&mut publishers.filter_map(|party| party.name.clone()))
        }
        Column::Country => {
            product.publishing.country.map(|code| lang.country_name(code)).unwrap_or_default()
        }
        Column::Date => product.published().map(|date| date.to_string()).unwrap_or_default(),
        Column::Series => text(series.and_then(|series| series.title)),
        Column::SeriesNumber => series.and_then(|series| series.number).unwrap_or_default(),
        _ => String::new(),
    }
}

/// The name, with its roles in brackets unless it has only that of its column.
fn credit(contributor: &Contributor, implied: Code, lang: Lang) -> String {
    let unnamed = contributor.unnamed.and_then(|code| lang.code_name("unnamed", code));
    let name = unnamed.unwrap_or_else(|| contributor.name().into_owned());
    let roles = contributor
        .roles
        .iter()
        .filter_map(|role| Topic::Role.word_for(role.as_str(), lang.code()));
    let roles = roles.collect::<Vec<_>>().join(", ").to_lowercase();
    if contributor.roles == [implied] || roles.is_empty() {
        name
    } else {
        format!("{name} ({roles})")
    }
}
