//! Contributors, with their names in whichever of ONIX's forms the record gave.

use std::borrow::Cow;
use std::collections::BTreeMap;

use borsh::{BorshDeserialize, BorshSerialize};
use serde::{Deserialize, Serialize};

use super::{Identifier, sparse};
use crate::model::codes::onix::contributor_role::AUTHOR;
use crate::model::codes::onix::party_id;
use crate::model::codes::{Code, List};
use crate::model::draft::Tag;

/// The elements that name a contributor, in ONIX's order.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Serialize,
    Deserialize,
    BorshSerialize,
    BorshDeserialize,
)]
#[serde(rename_all = "snake_case")]
pub enum NamePart {
    Person,
    PersonInverted,
    TitlesBefore,
    BeforeKey,
    PrefixToKey,
    Key,
    AfterKey,
    SuffixToKey,
    LettersAfter,
    TitlesAfter,
    Corporate,
    CorporateInverted,
}

impl NamePart {
    const TAGS: [(Self, Tag); 12] = [
        (Self::Person, Tag::PersonName),
        (Self::PersonInverted, Tag::PersonNameInverted),
        (Self::TitlesBefore, Tag::TitlesBeforeNames),
        (Self::BeforeKey, Tag::NamesBeforeKey),
        (Self::PrefixToKey, Tag::PrefixToKey),
        (Self::Key, Tag::KeyNames),
        (Self::AfterKey, Tag::NamesAfterKey),
        (Self::SuffixToKey, Tag::SuffixToKey),
        (Self::LettersAfter, Tag::LettersAfterNames),
        (Self::TitlesAfter, Tag::TitlesAfterNames),
        (Self::Corporate, Tag::CorporateName),
        (Self::CorporateInverted, Tag::CorporateNameInverted),
    ];

    pub fn from_tag(tag: Tag) -> Option<Self> {
        Self::TAGS.iter().find(|(_, known)| *known == tag).map(|&(part, _)| part)
    }

    pub fn tag(self) -> Tag {
        Self::TAGS[self as usize].1
    }

    pub fn is_corporate(self) -> bool {
        self >= Self::Corporate
    }

    /// Whether it is a piece of a name, which means nothing without the key name.
    pub fn is_piece(self) -> bool {
        (Self::TitlesBefore..=Self::TitlesAfter).contains(&self)
    }
}

pub type Names = BTreeMap<NamePart, String>;

sparse! {
    /// A person, a body or an unnamed party: never more than one of the three.
    pub struct Contributor {
        pub roles: Vec<Code>,
        pub identifiers: Vec<Identifier>,
        pub names: Names,
        /// A code of ONIX list 19, such as "anonymous".
        pub unnamed: Option<Code>,
        pub alternatives: Vec<AlternativeName>,
    }

    /// A pseudonym, an earlier name, or the name in another language or script.
    pub struct AlternativeName {
        /// A code of ONIX list 18.
        pub kind: Option<Code>,
        pub identifiers: Vec<Identifier>,
        pub names: Names,
        pub language: Option<Code>,
        pub script: Option<Code>,
    }
}

fn joined(names: &Names, parts: &[NamePart]) -> String {
    parts
        .iter()
        .filter_map(|part| names.get(part))
        .map(String::as_str)
        .collect::<Vec<_>>()
        .join(" ")
}

/// The name in its natural order, which has the family name first if there are names after it.
fn natural_name(names: &Names) -> Cow<'_, str> {
    use NamePart::*;
    let whole = [Person, Corporate, CorporateInverted].iter().find_map(|part| names.get(part));
    let has_given_names = names.contains_key(&BeforeKey) || names.contains_key(&AfterKey);
    match (whole, names.get(&PersonInverted)) {
        (Some(whole), _) => whole.into(),
        (None, Some(inverted)) if !has_given_names => uninverted(inverted),
        _ => joined(names, &[BeforeKey, PrefixToKey, Key, AfterKey, SuffixToKey]).into(),
    }
}

impl AlternativeName {
    pub fn name(&self) -> Cow<'_, str> {
        natural_name(&self.names)
    }
}

impl Contributor {
    /// The role in whose column a sheet has this contributor.
    pub fn main_role(&self) -> Code {
        let is_author = self.roles.contains(&AUTHOR);
        self.roles.first().copied().filter(|_| !is_author).unwrap_or(AUTHOR)
    }

    pub fn is_corporate(&self) -> bool {
        self.names.keys().any(|part| part.is_corporate())
    }

    pub fn name(&self) -> Cow<'_, str> {
        match self.unnamed {
            Some(unnamed) => List::UNNAMED_PERSONS.label(unnamed).unwrap_or("?").into(),
            None => natural_name(&self.names),
        }
    }

    /// The name with the surname first, if the record says which that is.
    pub fn inverted_name(&self) -> Option<Cow<'_, str>> {
        use NamePart::*;
        let names = &self.names;
        names.get(&PersonInverted).map(Cow::from).or_else(|| {
            let has_given_names = names.contains_key(&BeforeKey) || names.contains_key(&AfterKey);
            let key = names.get(&Key).filter(|_| has_given_names)?;
            Some(format!("{key}, {}", joined(names, &[BeforeKey, AfterKey, PrefixToKey])).into())
        })
    }

    pub fn isni(&self) -> Option<&str> {
        self.identifiers
            .iter()
            .find(|identifier| identifier.kind == party_id::ISNI)
            .map(|isni| isni.value.as_str())
    }
}

/// `Quirós, Inés` as `Inés Quirós`. With more commas the order is unclear, and it stays as it is.
fn uninverted(name: &str) -> Cow<'_, str> {
    match name.split_once(',') {
        Some((key, given)) if !given.contains(',') && !given.is_empty() => {
            format!("{} {}", given.trim(), key.trim()).into()
        }
        _ => name.into(),
    }
}
