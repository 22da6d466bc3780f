//! What was read of each record, as a table for people.

use super::facts::facts;
use super::words::Lang;
use crate::intake::sheet::fields::{FIELDS, Style};
use crate::model::product::{Form, Product};

pub fn labels(lang: Lang) -> Vec<String> {
    let labels = FIELDS.iter().flat_map(|field| field.labels);
    labels.map(|label| lang.word(&format!("field-{label}"))).collect()
}

/// The form, and its details that have a name.
pub fn form_in_words(form: &Form, lang: Lang) -> Vec<String> {
    let details = form.details.iter().filter_map(|&code| lang.code_name("detail", code));
    form.code.map(|code| lang.form_name(code)).into_iter().chain(details).collect()
}

/// The lines under each of the [`labels`], in words and with no codes.
pub fn cells(product: &Product, lang: Lang) -> Vec<Vec<String>> {
    let facts = facts(product, lang);
    let labelled = FIELDS.iter().flat_map(|field| field.labels.iter().map(move |it| (field, *it)));
    labelled
        .map(|(field, label)| match label {
            // The facts of these have codes beside the words.
            "form" => form_in_words(&product.description.form, lang),
            "edition" => Vec::from_iter(product.description.edition.statement.clone()),
            "languages" | "country" => {
                let text = field.text(product, Style::Words(&lang));
                text.split_terminator("; ").map(str::to_owned).collect()
            }
            _ => facts.iter().filter(|it| it.id == label).flat_map(|it| it.lines.clone()).collect(),
        })
        .collect()
}
