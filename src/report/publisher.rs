//! A publisher's file as labelled lines, for the terminal and for the desk's page.

use super::facts::ChangedFact;
use super::words::Lang;
use crate::model::desk::Publisher;

/// Each field that has a value, by its key, which the catalogues know as `field-<key>`.
pub fn facts(publisher: &Publisher, lang: Lang) -> Vec<(&'static str, String)> {
    fields(publisher, lang).filter_map(|(key, value)| Some((key, value?))).collect()
}

/// Each field that either of them has.
pub fn side_by_side(one: &Publisher, other: &Publisher, lang: Lang) -> Vec<ChangedFact> {
    let pairs = fields(one, lang).zip(fields(other, lang));
    let filled = pairs.filter(|((_, old), (_, new))| old.is_some() || new.is_some());
    filled
        .map(|((field, old), (_, new))| ChangedFact {
            field,
            old: old.unwrap_or_default(),
            new: new.unwrap_or_default(),
        })
        .collect()
}

fn fields(
    publisher: &Publisher,
    lang: Lang,
) -> impl Iterator<Item = (&'static str, Option<String>)> {
    let it = publisher.clone();
    let list = |items: Vec<String>, separator| (!items.is_empty()).then(|| items.join(separator));
    let fields = [
        ("id", Some(it.id.to_string())),
        ("name", Some(it.name)),
        ("status", it.closed.then(|| lang.word("publisher-is-closed"))),
        ("other_names", list(it.other_names, "; ")),
        ("tax_id", it.tax_id),
        ("kind", it.kind.map(|kind| lang.kind_name(kind))),
        ("country", it.country.map(|code| format!("{} ({code})", lang.country_name(code)))),
        ("city", it.city),
        ("address", it.address),
        ("contact", it.contact),
        ("email", it.email),
        ("phone", it.phone),
        ("website", it.website),
        (
            "language",
            it.language.as_deref().and_then(Lang::from_locale).map(|it| it.word("language-name")),
        ),
        ("isni", it.isni),
        ("joined_on", it.joined_on.map(|day| day.to_string())),
        ("prefixes", list(it.prefixes, ", ")),
    ];
    fields.into_iter()
}
