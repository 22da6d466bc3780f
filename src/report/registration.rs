//! A registration as JSON. `schemas/registration.schema.json` describes it, and its keys are a
//! promise.

use std::borrow::Cow;

use serde::Serialize;

use super::facts::{changed_facts, gaps};
use super::understood::form_in_words;
use crate::model::codes::{Code, PublicationDate};
use crate::model::entry::Status;
use crate::model::isbn::{Isbn, Ranges};
use crate::model::options::Options;
use crate::model::product::{Language, Product, Series, Subject};
use crate::model::registration::PastVersion;
use crate::model::registration::Registration;
use crate::report::words::Lang;

#[derive(Serialize)]
pub struct RegistrationJson<'a> {
    isbn: Isbn,
    hyphenated: String,
    status: Status,
    version: u32,
    registered_on: Option<PublicationDate>,
    /// The keys of the required fields that a book from the old register still lacks.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    gaps: Vec<&'static str>,
    #[serde(flatten)]
    product: ProductJson<'a>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub history: Option<Vec<HistoryJson<'a>>>,
}

/// A product, as `show` and `--understood` give it.
#[derive(Serialize)]
pub struct ProductJson<'a> {
    title: Option<Cow<'a, str>>,
    subtitle: Option<&'a str>,
    part_number: Option<String>,
    series: Vec<Series<'a>>,
    form: Option<Code>,
    edition_number: Option<u32>,
    contributors: Vec<Credit<'a>>,
    languages: &'a [Language],
    imprint: Option<&'a str>,
    publisher: Option<&'a str>,
    country: Option<Code>,
    published: Option<PublicationDate>,
    parent: Option<Isbn>,
    subjects: &'a [Subject],
    pages: Option<u32>,
    city: Option<&'a str>,
    audience: &'a [Code],
    /// Absent where there is none, so that the public routes never have the key.
    #[serde(skip_serializing_if = "Option::is_none")]
    print_run: Option<u32>,
    /// The whole subset, of which the keys above are a summary.
    record: &'a Product,
}

#[derive(Serialize)]
struct Credit<'a> {
    name: Cow<'a, str>,
    roles: &'a [Code],
    #[serde(skip_serializing_if = "Option::is_none")]
    isni: Option<&'a str>,
}

impl<'a> RegistrationJson<'a> {
    pub fn of(registration: &'a Registration, options: &Options) -> Self {
        let &Registration { isbn, status, version, ref product, .. } = registration;
        Self {
            isbn,
            hyphenated: options.ranges.display(isbn),
            registered_on: registration.registered_on(options.zone),
            gaps: gaps(registration).map(|field| field.key).collect(),
            status,
            version,
            product: ProductJson::of(product),
            history: None,
        }
    }
}

impl<'a> ProductJson<'a> {
    pub fn of(product: &'a Product) -> Self {
        let description = &product.description;
        Self {
            title: description.title(),
            subtitle: description.subtitle(),
            part_number: description.part_number(),
            series: description.series(),
            form: description.form.code,
            edition_number: description.edition.number,
            contributors: description
                .contributors
                .iter()
                .map(|c| Credit { name: c.name(), roles: &c.roles, isni: c.isni() })
                .collect(),
            languages: &description.languages,
            imprint: product.imprint(),
            publisher: product.publisher(),
            country: product.publishing.country,
            published: product.published(),
            parent: product.parent(),
            subjects: &description.subjects,
            pages: description.pages,
            city: product.publishing.city.as_deref(),
            audience: &description.audience,
            print_run: product.print_run,
            record: product,
        }
    }
}

/// One version, with where it came from and how it differs from the one before.
#[derive(Serialize)]
pub struct HistoryJson<'a> {
    #[serde(flatten)]
    registration: RegistrationJson<'a>,
    recorded_at: &'a str,
    batch: Option<u64>,
    file: Option<&'a str>,
    sender: Option<&'a str>,
    reference: Option<&'a str>,
    reason: Option<&'a str>,
    owner: Option<&'a str>,
    changes: Vec<super::facts::ChangedFact>,
}

impl<'a> HistoryJson<'a> {
    pub fn of(history: &'a [PastVersion], options: &Options, lang: Lang) -> Vec<Self> {
        let entry = |(index, past): (usize, &'a PastVersion)| {
            let registration = RegistrationJson::of(&past.registration, options);
            let recorded_at = &past.registration.recorded_at;
            Self {
                registration,
                recorded_at,
                batch: past.batch,
                file: past.file.as_deref(),
                sender: past.sender.as_deref(),
                reference: past.reference.as_deref(),
                reason: past.reason.as_deref(),
                owner: past.owner.as_deref(),
                changes: changed_facts(history, index, lang),
            }
        };
        history.iter().enumerate().map(entry).collect()
    }
}

/// The columns of a list of search results.
pub const HIT_COLUMNS: [&str; 7] =
    ["isbn", "title", "contributors", "publisher", "published", "status", "form"];

pub fn hit_cells(hit: &Registration, ranges: &Ranges, lang: Lang) -> [String; 7] {
    let product = &hit.product;
    [
        ranges.display(hit.isbn),
        product.listed_title(),
        lang.contributor_names(&product.contributor_names()),
        product.publisher().unwrap_or_default().to_owned(),
        product.published().map(|date| date.to_string()).unwrap_or_default(),
        lang.word(&format!("status-{}", hit.standing())),
        form_in_words(&product.description.form, lang).join(", "),
    ]
}
