//! A [`Product`] is the registration subset of one record, after the rules have parsed it.
//!
//! Its JSON is what a registry stores. Add fields with defaults; never rename or remove one.
//! A required value is absent only where an agency has turned off the rule that requires it.

mod contributor;
mod drafting;
mod identity;
mod title;
mod typo;

use serde::{Deserialize, Serialize};

pub use contributor::{Contributor, NamePart};
pub use identity::{Change, Field, Identity, Likeness};
pub use title::{Collection, Title, TitleElement};

use crate::model::codes::{Code, PublicationDate};
use crate::model::isbn::Isbn;

/// Declares structs whose JSON leaves out whatever is absent or empty.
macro_rules! sparse {
    ($($(#[$meta:meta])* pub struct $name:ident { $($(#[$doc:meta])* pub $field:ident: $type:ty,)* })*) => {$(
        $(#[$meta])*
        #[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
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
        pub country: Option<Code>,
        pub status: Option<Code>,
        pub dates: Vec<Dated>,
    }

    /// A publisher, or with no role an imprint.
    pub struct Party {
        pub role: Option<Code>,
        pub name: Option<String>,
        pub identifiers: Vec<Identifier>,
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

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Identifier {
    pub kind: Code,
    /// The name of a proprietary scheme.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub scheme: Option<String>,
    pub value: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Feature {
    pub kind: Code,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub value: Option<String>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub description: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Measure {
    pub kind: Code,
    /// A decimal number, kept as written.
    pub value: String,
    pub unit: Code,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct UsageConstraint {
    pub kind: Code,
    pub status: Code,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub limits: Vec<UsageLimit>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct UsageLimit {
    pub quantity: String,
    pub unit: Code,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Language {
    pub role: Code,
    pub code: Code,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub country: Option<Code>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Dated {
    pub role: Code,
    pub date: PublicationDate,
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
    /// The roles of a language that the publication is written or spoken in.
    pub const TEXT_ROLES: &[&str] = &["01", "06", "07", "08"];
}

impl Party {
    pub fn publishes(&self) -> bool {
        self.name.is_some() && self.role.is_some_and(|role| role.is_any(&["01", "02"]))
    }
}

impl Identifier {
    pub fn isbn(&self) -> Option<Isbn> {
        self.kind.is_any(&["15", "03", "02"]).then(|| self.value.parse().ok())?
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
        }
    }

    pub fn text_languages(&self) -> impl Iterator<Item = Code> {
        let languages = self.description.languages.iter();
        languages
            .filter(|language| language.role.is_any(Language::TEXT_ROLES))
            .map(|language| language.code)
    }

    pub fn imprint(&self) -> Option<&str> {
        self.publishing.imprints.iter().find_map(|imprint| imprint.name.as_deref())
    }

    pub fn publisher(&self) -> Option<&str> {
        self.publishing.publishers.iter().find(|party| party.publishes())?.name.as_deref()
    }

    pub fn published(&self) -> Option<PublicationDate> {
        self.publishing.dates.iter().find(|dated| dated.role == "01").map(|dated| dated.date)
    }

    /// The ISBN of the publication that this one is a part of.
    pub fn parent(&self) -> Option<Isbn> {
        let parents = self
            .related
            .products
            .iter()
            .filter(|product| product.relations.contains(&Code::of("02")));
        parents.flat_map(|parent| &parent.identifiers).find_map(Identifier::isbn)
    }

    /// The names of the contributors, as one line.
    pub fn contributor_names(&self) -> String {
        self.description.contributors.iter().map(Contributor::name).collect::<Vec<_>>().join("; ")
    }

    /// The titles of the series, as one line.
    pub fn series(&self) -> String {
        self.description
            .collections
            .iter()
            .filter_map(Collection::title)
            .collect::<Vec<_>>()
            .join("; ")
    }
}

impl Publishing {
    /// Cancelled or postponed indefinitely, so that it needs no date.
    pub fn is_shelved(&self) -> bool {
        self.status.is_some_and(|status| status.is_any(&["01", "03"]))
    }
}
