//! Contributors, with their names in whichever of ONIX's forms the record gave.

use std::borrow::Cow;
use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Identifier, sparse};
use crate::model::codes::onix::party_id;
use crate::model::codes::{Code, List};
use crate::model::draft::Tag;

/// The elements that name a contributor, in ONIX's order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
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

sparse! {
    /// A person, a body or an unnamed party: never more than one of the three.
    pub struct Contributor {
        pub roles: Vec<Code>,
        pub identifiers: Vec<Identifier>,
        pub names: BTreeMap<NamePart, String>,
        /// A code of ONIX list 19, such as "anonymous".
        pub unnamed: Option<Code>,
    }
}

impl Contributor {
    fn part(&self, part: NamePart) -> Option<&str> {
        self.names.get(&part).map(String::as_str)
    }

    fn joined(&self, parts: &[NamePart]) -> String {
        parts.iter().filter_map(|&part| self.part(part)).collect::<Vec<_>>().join(" ")
    }

    pub fn is_corporate(&self) -> bool {
        self.names.keys().any(|part| part.is_corporate())
    }

    /// The name in its natural order.
    pub fn name(&self) -> Cow<'_, str> {
        use NamePart::*;
        if let Some(whole) =
            [Person, Corporate, CorporateInverted].into_iter().find_map(|part| self.part(part))
        {
            return whole.into();
        }
        match (self.part(PersonInverted), self.unnamed) {
            (Some(inverted), _) if self.part(BeforeKey).is_none() => uninverted(inverted),
            (_, Some(unnamed)) => List::UNNAMED_PERSONS.label(unnamed).unwrap_or("?").into(),
            _ => self.joined(&[BeforeKey, PrefixToKey, Key, AfterKey, SuffixToKey]).into(),
        }
    }

    /// The name with the surname first, if the record says which that is.
    pub fn inverted_name(&self) -> Option<Cow<'_, str>> {
        use NamePart::*;
        self.part(PersonInverted).map(Cow::from).or_else(|| {
            let key = self.part(Key).filter(|_| self.part(BeforeKey).is_some())?;
            Some(format!("{key}, {}", self.joined(&[BeforeKey, PrefixToKey])).into())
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
