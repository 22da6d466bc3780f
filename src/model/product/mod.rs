//! A [`Product`] is the registration subset of one record, after the rules have parsed it.
//!
//! Its JSON is what a registry stores. Add fields with defaults; never rename or remove one.
//! A required value is absent only where an agency has turned off the rule that requires it.

mod contributor;
mod drafting;
mod encoded;
mod format_1;

pub mod inverted_name;
mod kinds;
mod subject;
mod title;
mod title_edits;
mod translation;

use std::borrow::Cow;

use borsh::{BorshDeserialize, BorshSerialize};
use chrono::NaiveDate;
use serde::{Deserialize, Serialize};

pub use contributor::{AlternativeName, Contributor, NamePart, Names};
pub use encoded::Encoded;
pub use subject::{Scheme, Subject};

pub use title::{Collection, Sequence, Series, Title, TitleElement};
pub use translation::Translation;

use crate::model::codes::onix::{
    date_role, language_role, product_id, product_relation, publishing_role, publishing_status,
};
use crate::model::codes::{Code, PublicationDate};
use crate::model::isbn::{Isbn, in_ascii};

/// Declares structs whose JSON leaves out whatever is absent or empty.
macro_rules! sparse {
    ($($(#[$meta:meta])* pub struct $name:ident { $($(#[$doc:meta])* pub $field:ident: $type:ty,)* })*) => {$(
        $(#[$meta])*
        #[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
        #[derive(borsh::BorshSerialize, borsh::BorshDeserialize)]
        #[serde(default)]
        pub struct $name {$(
            $(#[$doc])*
            #[serde(skip_serializing_if = "crate::model::product::is_default")]
            pub $field: $type,
        )*}
    )*};
}
use sparse;

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

sparse! {
    /// Everything that a record says about its ISBN. The three blocks are ONIX's.
    pub struct Product {
        pub source: Source,
        /// Identifiers other than the ISBN itself.
        pub identifiers: Vec<Identifier>,
        pub description: Description,
        pub publishing: Publishing,
        pub related: Related,
        /// It is confidential: see [`Product::public`].
        pub print_run: Option<u32>,
    }

    /// Who assigned the number, where that is not the publisher.
    pub struct Source {
        pub kind: Option<Code>,
        pub identifiers: Vec<Identifier>,
        pub name: Option<String>,
    }

    pub struct Description {
        pub composition: Option<Code>,
        pub form: Form,
        pub protections: Vec<Code>,
        pub usage: Vec<UsageConstraint>,
        pub parts: Vec<Part>,
        pub collections: Vec<Collection>,
        pub titles: Vec<Title>,
        pub contributors: Vec<Contributor>,
        pub edition: Edition,
        pub languages: Vec<Language>,
        pub pages: Option<u32>,
        /// Which pages those are, by list 23, if not the main content's.
        pub pages_counted: Option<Code>,
        /// The main one comes first.
        pub subjects: Vec<Subject>,
        pub audience: Vec<Code>,
    }

    pub struct Form {
        pub code: Option<Code>,
        pub details: Vec<Code>,
        pub features: Vec<Feature>,
        pub measures: Vec<Measure>,
    }

    pub struct Part {
        pub primary: bool,
        pub identifiers: Vec<Identifier>,
        pub form: Form,
        pub items: Option<u32>,
        pub copies: Option<u32>,
    }

    pub struct Edition {
        pub kinds: Vec<Code>,
        pub number: Option<u32>,
        pub statement: Option<String>,
    }

    pub struct Publishing {
        pub imprints: Vec<Party>,
        /// The main publisher comes first.
        pub publishers: Vec<Party>,
        pub city: Option<String>,
        pub country: Option<Code>,
        pub status: Option<Code>,
        pub dates: Vec<Dated>,
    }

    /// A publisher, or with no role an imprint.
    pub struct Party {
        pub role: Option<Code>,
        pub name: Option<String>,
        pub identifiers: Vec<Identifier>,
        pub translations: Vec<Translation>,
    }

    pub struct Related {
        pub works: Vec<Relation>,
        pub products: Vec<Relation>,
    }

    pub struct Relation {
        pub relations: Vec<Code>,
        pub identifiers: Vec<Identifier>,
        pub form: Form,
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, BorshSerialize, BorshDeserialize)]
pub struct Identifier {
    pub kind: Code,
    /// The name of a proprietary scheme.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub scheme: Option<String>,
    pub value: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, BorshSerialize, BorshDeserialize)]
pub struct Feature {
    pub kind: Code,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub value: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, BorshSerialize, BorshDeserialize)]
pub struct Measure {
    pub kind: Code,
    /// A decimal number, kept as written.
    pub value: String,
    pub unit: Code,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, BorshSerialize, BorshDeserialize)]
pub struct UsageConstraint {
    pub kind: Code,
    pub status: Code,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub limits: Vec<UsageLimit>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, BorshSerialize, BorshDeserialize)]
pub struct UsageLimit {
    pub quantity: String,
    pub unit: Code,
}

#[derive(
    Clone, Copy, Debug, PartialEq, Serialize, Deserialize, BorshSerialize, BorshDeserialize,
)]
pub struct Language {
    pub role: Code,
    pub code: Code,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub country: Option<Code>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub script: Option<Code>,
}

#[derive(
    Clone, Copy, Debug, PartialEq, Serialize, Deserialize, BorshSerialize, BorshDeserialize,
)]
pub struct Dated {
    pub role: Code,
    pub date: PublicationDate,
}

/// What a record says besides its product: which number it is about, and what it asks for.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct RecordHead {
    pub isbn: Isbn,
    pub reference: Option<String>,
    pub notification: Code,
    /// The reason that a deletion gives.
    pub deletion_text: Option<String>,
    pub blocks: Blocks,
}

/// Which blocks a record carries. A block update replaces those and keeps the rest.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Blocks {
    pub description: bool,
    pub publishing: bool,
    pub related: bool,
}

impl Blocks {
    pub const ALL: Self = Self { description: true, publishing: true, related: true };

    pub fn others(self) -> Self {
        Self {
            description: !self.description,
            publishing: !self.publishing,
            related: !self.related,
        }
    }
}

impl Language {
    /// Whether `role` is that of a language that the publication is written or spoken in.
    pub fn is_text_role(role: Code) -> bool {
        use language_role::*;
        matches!(role, OF_TEXT | ORIGINAL_IN_MULTILINGUAL | TRANSLATED_IN_MULTILINGUAL | OF_AUDIO)
    }
}

impl Party {
    pub fn publishes(&self) -> bool {
        self.name.is_some()
            && matches!(self.role, Some(publishing_role::PUBLISHER | publishing_role::CO_PUBLISHER))
    }
}

impl Identifier {
    pub fn isbn(&self) -> Option<Isbn> {
        IsbnCarrier::of(self.kind, &self.value).and_then(|_| self.value.parse().ok())
    }
}

/// The kinds of identifier that can be an ISBN, the most direct first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum IsbnCarrier {
    Isbn13,
    Gtin,
    Isbn10,
}

impl IsbnCarrier {
    pub fn of(kind: Code, value: &str) -> Option<Self> {
        let value = in_ascii(value);
        let is_bookland = value.starts_with("978") || value.starts_with("979");
        match kind {
            product_id::ISBN_13 => Some(Self::Isbn13),
            product_id::ISBN_10 => Some(Self::Isbn10),
            product_id::GTIN_13 if is_bookland => Some(Self::Gtin),
            _ => None,
        }
    }
}

impl Form {
    /// The details that name the size or the style of a printed book.
    pub fn print_styles(&self) -> impl Iterator<Item = Code> {
        // In list 175, B1xx are sizes of paperbacks and hardbacks, and B7xx is braille.
        self.details
            .iter()
            .copied()
            .filter(|code| matches!(&code.as_str().get(..2), Some("B1" | "B7")))
    }

    /// The details that name the format of an e-book's or an audiobook's file.
    pub fn file_formats(&self) -> impl Iterator<Item = Code> {
        // In list 175, E1xx are the formats of e-books, and A103 onwards those of audio files.
        let is_format = |code: &Code| {
            code.as_str().starts_with("E1") || ("A103".."A200").contains(&code.as_str())
        };
        self.details.iter().copied().filter(is_format)
    }
}

impl Product {
    /// This product with the `blocks` of `update` in place of its own.
    pub fn merged(&self, update: Self, blocks: Blocks) -> Self {
        let kept = self.clone();
        Self {
            source: if is_default(&update.source) { kept.source } else { update.source },
            identifiers: if update.identifiers.is_empty() {
                kept.identifiers
            } else {
                update.identifiers
            },
            description: if blocks.description { update.description } else { kept.description },
            publishing: if blocks.publishing { update.publishing } else { kept.publishing },
            related: if blocks.related { update.related } else { kept.related },
            print_run: update.print_run.or(kept.print_run),
        }
    }

    /// Without what only the agency and the publisher may see.
    pub fn public(&self) -> Cow<'_, Self> {
        match self.print_run {
            Some(_) => Cow::Owned(Self { print_run: None, ..self.clone() }),
            None => Cow::Borrowed(self),
        }
    }

    /// Its city and its subject codes, as one line to search in.
    pub fn keywords(&self) -> String {
        let codes = self.description.subjects.iter().map(|subject| subject.code.as_str());
        self.publishing.city.as_deref().into_iter().chain(codes).collect::<Vec<_>>().join("; ")
    }

    pub fn text_languages(&self) -> impl Iterator<Item = Code> {
        let languages = self.description.languages.iter();
        languages
            .filter(|language| Language::is_text_role(language.role))
            .map(|language| language.code)
    }

    /// The title with its subtitle.
    pub fn full_title(&self) -> String {
        let title = self.description.title().unwrap_or_default();
        match self.description.subtitle() {
            Some(subtitle) => format!("{title}: {subtitle}"),
            None => title.into_owned(),
        }
    }

    pub fn imprint(&self) -> Option<&str> {
        self.publishing.imprints.iter().find_map(|imprint| imprint.name.as_deref())
    }

    /// Everyone whom the record names as publisher in any role, as imprint, or as the one who
    /// assigned the number.
    pub fn parties(&self) -> impl Iterator<Item = (Option<&str>, &[Identifier])> {
        let parties = self.publishing.publishers.iter().chain(&self.publishing.imprints);
        let source = (self.source.name.as_deref(), &self.source.identifiers[..]);
        parties.map(|party| (party.name.as_deref(), &party.identifiers[..])).chain([source])
    }

    pub fn publisher(&self) -> Option<&str> {
        self.publishing.publishers.iter().find(|party| party.publishes())?.name.as_deref()
    }

    pub fn published(&self) -> Option<PublicationDate> {
        self.publishing
            .dates
            .iter()
            .find(|dated| dated.role == date_role::PUBLICATION)
            .map(|dated| dated.date)
    }

    /// Whether its publication date has come. With no date to go by, only its status can say that it
    /// has not.
    pub fn is_out(&self, today: NaiveDate) -> bool {
        let is_awaited = self.publishing.is_shelved()
            || self.publishing.status == Some(publishing_status::FORTHCOMING);
        self.published().map_or(!is_awaited, |date| date.earliest() <= today)
    }

    /// The ISBN of the publication that this one is a part of.
    pub fn parent(&self) -> Option<Isbn> {
        let parents = self
            .related
            .products
            .iter()
            .filter(|product| product.relations.contains(&product_relation::IS_PART_OF));
        parents.flat_map(|parent| &parent.identifiers).find_map(Identifier::isbn)
    }

    /// The names of the contributors, as one line.
    pub fn contributor_names(&self) -> String {
        self.description.contributors.iter().map(Contributor::name).collect::<Vec<_>>().join("; ")
    }

    /// The other names of the contributors and the publishers, as one line.
    pub fn other_names(&self) -> String {
        let of_contributors = self.description.contributors.iter().flat_map(|it| &it.alternatives);
        let of_publishers = self.publishing.publishers.iter().flat_map(|it| &it.translations);
        let names = of_contributors
            .map(AlternativeName::name)
            .chain(of_publishers.map(|it| it.name.as_str().into()));
        names.collect::<Vec<_>>().join("; ")
    }

    /// The full title, with the numbers that tell a book from others of that title in a list.
    pub fn listed_title(&self) -> String {
        let mut title = self.full_title();
        title.extend(self.description.part_number().map(|part| format!(", {part}")));
        let numbered = self.description.series().into_iter().find_map(|it| it.title.zip(it.number));
        title.extend(numbered.map(|(series, number)| format!(" ({series}; {number})")));
        title
    }

    /// The titles of the series, as one line.
    pub fn series(&self) -> String {
        self.description
            .series()
            .iter()
            .filter_map(|series| series.title)
            .collect::<Vec<_>>()
            .join("; ")
    }
}

impl Publishing {
    pub fn is_cancelled(&self) -> bool {
        self.status == Some(publishing_status::CANCELLED)
    }

    /// Cancelled or postponed indefinitely, so that it needs no date.
    pub fn is_shelved(&self) -> bool {
        matches!(self.status, Some(publishing_status::CANCELLED | publishing_status::POSTPONED))
    }
}
