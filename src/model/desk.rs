//! What the agency keeps at its desk: publishers, their prefixes, and the numbers given out.

use serde::Serialize;

use super::codes::onix::party_id;
use super::codes::{Code, PublicationDate};
use super::company::{is_near_company, is_same_company, is_similar_company};
use super::isbn::{Isbn, Prefix};
use super::product::Product;
use super::text::fold;
use super::vocabulary::Topic;

#[derive(Clone, Debug, Default, PartialEq, Serialize)]
pub struct Publisher {
    pub id: u64,
    pub name: String,
    pub country: Option<Code>,
    pub address: Option<String>,
    pub contact: Option<String>,
    pub isni: Option<String>,
    /// Private: only the agency's own lists and pages have it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tax_id: Option<String>,
    pub kind: Option<PublisherKind>,
    pub city: Option<String>,
    pub email: Option<String>,
    pub phone: Option<String>,
    pub website: Option<String>,
    /// That of its mail and its reports, such as `es`.
    pub language: Option<String>,
    /// An old register may know only the year.
    pub joined_on: Option<PublicationDate>,
    /// It gets no numbers, and keeps its books.
    pub closed: bool,
    pub prefixes: Vec<String>,
    /// Its former names, and its imprints and other names that the agency has noted.
    pub other_names: Vec<String>,
    /// Those of them that were once its own.
    #[serde(skip)]
    pub former_names: Vec<String>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum PublisherKind {
    Commercial,
    SelfPublisher,
    University,
    Government,
    Other,
}

impl PublisherKind {
    pub const ALL: [Self; 5] =
        [Self::Commercial, Self::SelfPublisher, Self::University, Self::Government, Self::Other];

    pub fn id(self) -> &'static str {
        match self {
            Self::Commercial => "commercial",
            Self::SelfPublisher => "self-publisher",
            Self::University => "university",
            Self::Government => "government",
            Self::Other => "other",
        }
    }

    pub fn with_id(id: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|kind| kind.id() == id)
    }

    /// By any word for it.
    pub fn named(text: &str) -> Option<Self> {
        Self::with_id(text).or_else(|| Self::with_id(Topic::PublisherKind.meaning(&fold(text))?))
    }
}

/// Equal for two spellings of one tax id, and for one whose first zeros a spreadsheet has dropped.
pub fn tax_key(tax_id: &str) -> String {
    fold(tax_id).replace(' ', "").trim_start_matches('0').to_owned()
}

/// What a profile says of the agency itself.
#[derive(Clone, Debug, Default)]
pub struct Agency {
    pub name: Option<String>,
    /// Its code in the MARC Code List for Organizations.
    pub marc_code: Option<String>,
    /// Where its portal is reached.
    pub url: Option<String>,
    /// That of the mail and the reports for a publisher whose own is not known.
    pub language: Option<String>,
    /// The registration groups that it serves. With none, any.
    pub groups: Vec<Prefix>,
}

impl Agency {
    /// The link with this secret, by which a password is set.
    pub fn password_link(&self, secret: &str) -> String {
        self.link(&format!("/password/{secret}"))
    }

    pub fn link(&self, path: &str) -> String {
        [self.url.as_deref().unwrap_or_default().trim_end_matches('/'), path].concat()
    }

    pub fn name_or_role(&self) -> &str {
        self.name.as_deref().unwrap_or("ISBN agency")
    }

    pub fn serves(&self, stem: u64) -> bool {
        self.groups.is_empty() || self.groups.iter().any(|group| group.stems().contains(&stem))
    }

    pub fn listed_groups(&self) -> String {
        self.groups.iter().map(Prefix::to_string).collect::<Vec<_>>().join(", ")
    }
}

impl Publisher {
    pub fn names(&self) -> impl Iterator<Item = &str> {
        [&self.name].into_iter().chain(&self.other_names).map(String::as_str)
    }

    /// Its name, with what tells it from a namesake.
    pub fn label(&self) -> String {
        let place = self.city.iter().map(|city| format!(", {city}")).collect::<String>();
        format!("{} ({}{place})", self.id, self.name)
    }

    /// In groups of four, as it is printed.
    pub fn spaced_isni(&self) -> Option<String> {
        let groups = self.isni.as_ref()?.as_bytes().chunks(4).map(String::from_utf8_lossy);
        Some(groups.collect::<Vec<_>>().join(" "))
    }

    /// Whether `name` is one of its own, with or without a legal form.
    pub fn is_called(&self, name: &str) -> bool {
        self.names().any(|own| is_same_company(own, name))
    }

    /// Whether `name` may be a misspelling or a short form of one of its own.
    pub fn resembles(&self, name: &str) -> bool {
        self.names().any(|own| is_near_company(own, name))
    }

    /// Whether `product` names it in any capacity, however loosely.
    pub fn is_named_in(&self, product: &Product) -> bool {
        product.parties().any(|(name, identifiers)| {
            let has_its_isni = identifiers
                .iter()
                .any(|id| id.kind == party_id::ISNI && Some(&id.value) == self.isni.as_ref());
            has_its_isni
                || name.is_some_and(|name| self.names().any(|own| is_similar_company(own, name)))
        })
    }
}

/// A prefix on record, and how full it is.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Block {
    pub prefix: Prefix,
    pub size: u64,
    pub shared: bool,
    pub publisher: Option<u64>,
    pub publisher_name: Option<String>,
    pub registered: u64,
    pub reserved: u64,
    pub retired: u64,
    pub claimed: u64,
    /// Those in the state `used`.
    pub withheld: u64,
    pub used_to: Option<Isbn>,
    pub free: u64,
    pub history: Vec<Event>,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
pub struct Event {
    pub recorded_at: String,
    /// `allocated`, `added`, `transferred` or `withdrawn`.
    pub event: String,
    pub publisher: Option<u64>,
    pub publisher_name: Option<String>,
}

impl Event {
    pub const ALLOCATED: &str = "allocated";
    pub const ADDED: &str = "added";
    pub const TRANSFERRED: &str = "transferred";
    pub const WITHDRAWN: &str = "withdrawn";
}
