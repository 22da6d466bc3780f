//! What was read of each record, as a table for people.

use super::facts::facts;
use super::words::Lang;
use crate::intake::sheet::fields::{FIELDS, Field, Style};
use crate::model::product::{Form, Product};

/// The facts tell of the original language among the others, and this table in a column of its own.
const ORIGINAL_LANGUAGE: &str = "original_language";

fn labelled() -> impl Iterator<Item = (&'static Field, &'static str)> {
    FIELDS.iter().flat_map(|field| {
        let labels =
            if field.key == ORIGINAL_LANGUAGE { &[ORIGINAL_LANGUAGE] } else { field.labels };
        labels.iter().map(move |label| (field, *label))
    })
}

pub fn labels(lang: Lang) -> Vec<String> {
    labelled().map(|(_, label)| lang.word(&format!("field-{label}"))).collect()
}

/// The form, and its details that have a name.
pub fn form_in_words(form: &Form, lang: Lang) -> Vec<String> {
    let details = form.details.iter().filter_map(|&code| lang.code_name("detail", code));
    form.code.map(|code| lang.form_name(code)).into_iter().chain(details).collect()
}

/// The lines under each of the [`labels`], in words and with no codes.
pub fn cells(product: &Product, lang: Lang) -> Vec<Vec<String>> {
    let facts = facts(product, lang);
    labelled()
        .map(|(field, label)| match label {
            // The facts of these have codes beside the words.
            "form" => form_in_words(&product.description.form, lang),
            "edition" => Vec::from_iter(product.description.edition.statement.clone()),
            "languages" | ORIGINAL_LANGUAGE | "country" => {
                let text = field.text(product, Style::Words(&lang));
                text.split_terminator("; ").map(str::to_owned).collect()
            }
            _ => facts.iter().filter(|it| it.id == label).flat_map(|it| it.lines.clone()).collect(),
        })
        .collect()
}
