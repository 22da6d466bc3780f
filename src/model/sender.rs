//! Who sent a message.

use borsh::{BorshDeserialize, BorshSerialize};
use serde::{Deserialize, Serialize};

use super::codes::Code;
use super::company::is_same_company;

#[derive(
    Clone, Debug, Default, PartialEq, Serialize, Deserialize, BorshSerialize, BorshDeserialize,
)]
#[serde(default)]
pub struct Sender {
    /// Its name, or else its first identifier.
    pub name: Option<String>,
    /// Each GLN or SAN, with its type in list 44.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub identifiers: Vec<(Code, String)>,
}

impl Sender {
    /// What `convert` calls the sender of records that had none, and are of several publishers.
    pub const UNSTATED: &str = "onixreg";

    pub fn named(name: Option<&str>) -> Self {
        Self { name: name.map(str::to_owned), identifiers: Vec::new() }
    }

    /// A sheet has no sender, and each of its records counts as sent by its `publisher`.
    pub fn or_publisher(&self, publisher: Option<&str>) -> Self {
        if self.is_stated() { self.clone() } else { Self::named(publisher) }
    }

    pub fn is_stated(&self) -> bool {
        self.name.as_deref().is_some_and(|name| name != Self::UNSTATED)
    }

    /// Whether identifiers of one type say that the two are the same, if both have such.
    pub fn agrees_by_identifier(&self, other: &Self) -> Option<bool> {
        let pairs = self
            .identifiers
            .iter()
            .flat_map(|ours| other.identifiers.iter().map(move |theirs| (ours, theirs)));
        pairs
            .filter(|(ours, theirs)| ours.0 == theirs.0)
            .map(|(ours, theirs)| ours.1 == theirs.1)
            .max()
    }

    /// By identifier where that can tell, and else by name.
    pub fn is(&self, other: &Self) -> bool {
        self.agrees_by_identifier(other).unwrap_or_else(|| {
            let names = self.name.as_deref().zip(other.name.as_deref());
            names.is_some_and(|(ours, theirs)| is_same_company(ours, theirs))
                || self.is_named_by_identifier_of(other)
                || other.is_named_by_identifier_of(self)
        })
    }

    /// Format 1 kept a nameless sender's identifier as its name, after the code of its type.
    fn is_named_by_identifier_of(&self, other: &Self) -> bool {
        let digits: String = self
            .name
            .iter()
            .flat_map(|name| name.chars())
            .filter(char::is_ascii_alphanumeric)
            .collect();
        other
            .identifiers
            .iter()
            .any(|(kind, value)| digits == *value || digits == format!("{kind}{value}"))
    }

    /// The name, with the identifiers that tell it from a namesake.
    pub fn label(&self) -> Option<String> {
        let name = self.name.as_deref()?;
        let identifiers =
            self.identifiers.iter().map(|(_, value)| value.as_str()).filter(|value| *value != name);
        Some(identifiers.fold(name.to_owned(), |label, value| format!("{label} ({value})")))
    }
}
