//! Coded values: ONIX code lists, languages, countries, dates and the identifiers of people.

pub mod cldr;
pub mod country;
mod date;
pub mod edition;
pub mod form;
pub mod language;
mod lists;
mod loose_date;
pub mod onix;
pub mod party;
mod plain_lists;
pub mod quantity;
mod sent;
mod time;

use std::fmt;

use borsh::{BorshDeserialize, BorshSerialize};
use serde::{Deserialize, Serialize};

pub use date::{DateError, PublicationDate};
pub use lists::{CodeLists, CodeStatus, List};
pub use loose_date::{DateOrder, LooseDate, day_in_zone};
pub use sent::Sent;

use super::text::{fold, is_letter_or_digit, nearest};
use super::vocabulary::Topic;

/// An entry of an ONIX code list: up to four letters and digits.
#[derive(
    Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Deserialize, BorshSerialize, BorshDeserialize,
)]
#[serde(try_from = "String")]
pub struct Code([u8; 4]);

impl Code {
    /// Has the shape of a code. Only [`CodeLists`] knows whether a list holds it.
    #[inline]
    pub fn new(text: &str) -> Option<Self> {
        // In one register: reading back four bytes that were stored one by one stalls the processor.
        let is_code = (1..=4).contains(&text.len()) && text.bytes().all(is_letter_or_digit);
        let packed = || text.bytes().rfold(0, |packed, byte| packed << 8 | u32::from(byte));
        is_code.then(|| Self(packed().to_le_bytes()))
    }

    /// A code that the source spells out.
    pub const fn of(text: &'static str) -> Self {
        let mut bytes = [0; 4];
        bytes.split_at_mut(text.len()).0.copy_from_slice(text.as_bytes());
        Self(bytes)
    }

    /// Whether `text` spells it, which is faster than comparing with [`Self::as_str`].
    pub fn is(self, text: &str) -> bool {
        Self::new(text) == Some(self)
    }

    pub fn as_str(&self) -> &str {
        let length = self.0.iter().position(|&byte| byte == 0).unwrap_or(4);
        std::str::from_utf8(&self.0[..length]).unwrap_or_default()
    }
}

impl std::hash::Hash for Code {
    fn hash<H: std::hash::Hasher>(&self, hasher: &mut H) {
        hasher.write_u32(u32::from_ne_bytes(self.0));
    }
}

impl TryFrom<String> for Code {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        Self::new(&text).ok_or_else(|| format!("{text:?} is not a code"))
    }
}

impl Serialize for Code {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.as_str().fmt(f)
    }
}

/// The codes that plain names stand for. A name that two codes share stands for neither.
#[derive(Default)]
struct Names {
    codes: foldhash::HashMap<String, Option<Code>>,
    written: Vec<&'static str>,
}

impl Names {
    fn add(&mut self, name: &'static str, code: Code) {
        let known = self.codes.entry(fold(name)).or_insert(Some(code));
        *known = known.filter(|&known| known == code);
        self.written.push(name);
    }

    /// Adds the names that are shown. They are suggested before those that are already here, and
    /// take no name from another code.
    fn add_shown(&mut self, table: cldr::Table) {
        for (name, code) in table.names() {
            self.codes.entry(fold(name)).or_default().get_or_insert(code);
        }
        self.written.splice(0..0, table.names().map(|(name, _)| name));
    }

    /// Adds the names that people use and the standards do not, which win over any other reading.
    fn prefer(&mut self, topic: Topic) {
        for entry in topic.entries() {
            self.codes.insert(fold(&entry.written), Code::new(&entry.meaning));
            self.written.insert(0, &entry.written);
        }
    }

    fn get(&self, name: &str) -> Option<Code> {
        self.codes.get(&fold(name)).copied().flatten()
    }

    /// The name that `text` is most likely a misspelling of.
    fn nearest(&self, text: &str) -> Option<&'static str> {
        let names = self.written.iter().copied().filter(|name| name.len() > 3);
        nearest(text, names).filter(|name| text.len() > 3 && self.get(name).is_some())
    }
}
