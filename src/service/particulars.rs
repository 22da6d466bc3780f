//! What a clerk, an applicant or a sheet says of a publisher, and how that is read.

use chrono::Utc;

use crate::model::codes::{Code, CodeLists, List, LooseDate, PublicationDate, country, party};
use crate::model::contact::{is_email, is_website, language_named};
use crate::model::desk::{Publisher, PublisherKind};
use crate::model::error::{Refusal, Result};
use crate::model::text::{fold, tidy};

/// An absent value leaves the field as it is, and an empty one clears it.
#[derive(Clone, Debug, Default)]
pub struct Particulars {
    pub name: Option<String>,
    pub country: Option<String>,
    pub address: Option<String>,
    pub contact: Option<String>,
    pub isni: Option<String>,
    pub tax_id: Option<String>,
    pub kind: Option<String>,
    pub city: Option<String>,
    pub email: Option<String>,
    pub phone: Option<String>,
    pub website: Option<String>,
    pub language: Option<String>,
    pub joined_on: Option<String>,
    /// Imprints and other names to note.
    pub other_names: Vec<String>,
    /// Those to forget.
    pub dropped_names: Vec<String>,
}

/// The key of a field, and why its value cannot be taken.
pub type FieldFault = (&'static str, Refusal);

impl Particulars {
    /// What is wrong with them as those of a new publisher.
    pub fn faults(&self) -> Vec<FieldFault> {
        self.faults_as_change_of(Publisher::default())
    }

    pub fn faults_as_change_of(&self, mut publisher: Publisher) -> Vec<FieldFault> {
        self.apply_to(&mut publisher)
    }

    /// Sets each field whose value can be read, and gives the faults of the others.
    pub(super) fn apply_to(&self, publisher: &mut Publisher) -> Vec<FieldFault> {
        let outcomes = [
            ("name", self.apply_names_to(publisher)),
            (
                "country",
                set(&mut publisher.country, &self.country, |value| {
                    country_of(&value).ok_or(Refusal::CountryInvalid { value })
                }),
            ),
            (
                "isni",
                set(&mut publisher.isni, &self.isni, |value| {
                    party::isni(&value).ok_or(Refusal::IsniInvalid { value })
                }),
            ),
            (
                "tax_id",
                set(&mut publisher.tax_id, &self.tax_id, |value| {
                    if is_tax_id(&value) { Ok(value) } else { Err(Refusal::TaxIdInvalid { value }) }
                }),
            ),
            (
                "kind",
                set(&mut publisher.kind, &self.kind, |value| {
                    PublisherKind::named(&value).ok_or(Refusal::KindInvalid { value })
                }),
            ),
            (
                "email",
                set(&mut publisher.email, &self.email, |value| {
                    if is_email(&value) { Ok(value) } else { Err(Refusal::EmailInvalid { value }) }
                }),
            ),
            (
                "website",
                set(&mut publisher.website, &self.website, |value| {
                    if is_website(&value) {
                        Ok(value)
                    } else {
                        Err(Refusal::WebsiteInvalid { value })
                    }
                }),
            ),
            (
                "joined_on",
                set(&mut publisher.joined_on, &self.joined_on, |value| {
                    past_day(&value).ok_or(Refusal::JoinedInvalid { value })
                }),
            ),
            (
                "language",
                set(&mut publisher.language, &self.language, |value| {
                    language_named(&value)
                        .map(str::to_owned)
                        .ok_or(Refusal::LanguageInvalid { value })
                }),
            ),
            ("address", set(&mut publisher.address, &self.address, Ok)),
            ("city", set(&mut publisher.city, &self.city, Ok)),
            ("contact", set(&mut publisher.contact, &self.contact, Ok)),
            ("phone", set(&mut publisher.phone, &self.phone, Ok)),
        ];
        outcomes.into_iter().filter_map(|(field, outcome)| Some((field, outcome.err()?))).collect()
    }

    fn apply_names_to(&self, publisher: &mut Publisher) -> Result<(), Refusal> {
        if let Some(name) = &self.name {
            let former = std::mem::replace(&mut publisher.name, tidy(name).into_owned());
            // Its books and its messages may still bear the old name.
            publisher.former_names.push(former.clone());
            publisher.other_names.push(former);
        }
        let own = fold(&publisher.name);
        let names = &mut publisher.other_names;
        names.extend(self.other_names.iter().map(|name| tidy(name).into_owned()));
        for dropped in &self.dropped_names {
            let count = names.len();
            names.retain(|name| fold(name) != fold(dropped));
            if names.len() == count {
                return Err(Refusal::NameUnknown { name: dropped.clone() });
            }
        }
        names.retain(|name| !fold(name).is_empty() && fold(name) != own);
        names.sort_by_cached_key(|name| fold(name));
        names.dedup_by_key(|name| fold(name));
        names.sort();
        if own.is_empty() { Err(Refusal::PublisherNameless) } else { Ok(()) }
    }
}

fn set<T>(
    field: &mut Option<T>,
    given: &Option<String>,
    parse: impl Fn(String) -> Result<T, Refusal>,
) -> Result<(), Refusal> {
    if let Some(text) = given.as_ref().map(|text| tidy(text).into_owned()) {
        *field = (!text.is_empty()).then(|| parse(text)).transpose()?;
    }
    Ok(())
}

/// Each country has its own shape. Zeros stand for none, and a spreadsheet's `6.14E+13` has lost digits.
pub(super) fn is_tax_id(text: &str) -> bool {
    text.contains(|c| ('1'..='9').contains(&c)) && !text.to_ascii_uppercase().contains("E+")
}

fn past_day(text: &str) -> Option<PublicationDate> {
    // East of Greenwich it may be tomorrow already.
    let latest = Utc::now().date_naive().succ_opt()?;
    LooseDate::read(text).settled(None).filter(|day| day.is_in_isbn_history(latest))
}

/// By its code or its name.
fn country_of(text: &str) -> Option<Code> {
    let listed = CodeLists::built_in().find(List::COUNTRY, text).map(|(code, _)| code);
    listed.or_else(|| country::named(text))
}
