//! Titles and series, and which of their elements is the title of the product.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::{Contributor, Description, Identifier, sparse};
use crate::model::codes::Code;
use crate::model::codes::onix::{collection_id, title_type};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Title {
    pub kind: Code,
    pub elements: Vec<TitleElement>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub statement: Option<String>,
}

sparse! {
    pub struct TitleElement {
        /// The level of ONIX list 149, or none for the product's own (01).
        pub level: Option<Code>,
        pub part: Option<String>,
        pub year: Option<String>,
        /// The whole title, prefix included.
        pub text: Option<String>,
        /// The article at the start of `text` that sorting ignores.
        pub prefix: Option<String>,
        pub subtitle: Option<String>,
    }

    pub struct Collection {
        pub kind: Option<Code>,
        pub identifiers: Vec<Identifier>,
        pub titles: Vec<Title>,
        pub contributors: Vec<Contributor>,
    }
}

impl TitleElement {
    /// Joins `La` and `isla` with a space, and `L'` and `île` without.
    pub fn join(prefix: &str, rest: &str) -> String {
        let space = if prefix.ends_with(['\'', '’', 'ʼ', '-', '¿', '¡']) { "" } else { " " };
        [prefix, space, rest].concat()
    }

    pub fn without_prefix(&self) -> Option<&str> {
        let text = self.text.as_deref()?;
        Some(
            self.prefix
                .as_deref()
                .and_then(|prefix| text.strip_prefix(prefix))
                .unwrap_or(text)
                .trim_start(),
        )
    }
}

impl Title {
    fn main(titles: &[Self]) -> Option<&Self> {
        titles.iter().find(|title| title.kind == title_type::DISTINCTIVE)
    }

    /// The element with the product's own title, or else the first with any text.
    fn named_element(&self) -> Option<&TitleElement> {
        let named = || self.elements.iter().filter(|element| element.text.is_some());
        named().find(|element| element.level.is_none()).or_else(|| named().next())
    }

    fn number(&self) -> Option<String> {
        let numbers = self
            .elements
            .iter()
            .flat_map(|element| [element.part.as_deref(), element.year.as_deref()]);
        numbers
            .flatten()
            .map(str::to_owned)
            .reduce(|numbers, number| format!("{numbers}, {number}"))
    }
}

impl Collection {
    fn main_title(&self) -> Option<&Title> {
        Title::main(&self.titles).or(self.titles.first())
    }

    pub fn title(&self) -> Option<&str> {
        self.main_title()?.named_element()?.text.as_deref()
    }

    /// The product's number in the series.
    pub fn number(&self) -> Option<String> {
        self.main_title()?.number()
    }

    pub fn issn(&self) -> Option<&str> {
        self.identifiers
            .iter()
            .find(|identifier| identifier.kind == collection_id::ISSN)
            .map(|issn| issn.value.as_str())
    }
}

impl Description {
    /// The element that names the product. A volume with no title of its own borrows its series'.
    pub fn title_element(&self) -> Option<&TitleElement> {
        let own = Title::main(&self.titles).and_then(Title::named_element);
        own.or_else(|| self.part_number().and(self.numbered_series()?.named_element()))
    }

    fn numbered_series(&self) -> Option<&Title> {
        let series = || {
            self.collections
                .iter()
                .filter_map(Collection::main_title)
                .filter(|t| t.named_element().is_some())
        };
        series().find(|title| title.number().is_some()).or_else(|| series().next())
    }

    /// The number of this volume. The number in a series counts only for a volume with no title of
    /// its own.
    pub fn part_number(&self) -> Option<String> {
        match Title::main(&self.titles) {
            Some(title) if title.named_element().is_some() => title.number(),
            title => title.and_then(Title::number).or_else(|| self.numbered_series()?.number()),
        }
    }

    /// The title as people see it. A borrowed one is followed by the part number.
    pub fn title(&self) -> Option<Cow<'_, str>> {
        let element = self.title_element()?;
        let text = element.text.as_deref()?;
        let number = element.level.and_then(|_| self.part_number());
        Some(number.map_or(Cow::Borrowed(text), |number| Cow::Owned(format!("{text} {number}"))))
    }

    pub fn subtitle(&self) -> Option<&str> {
        let own = Title::main(&self.titles)?
            .elements
            .iter()
            .find(|e| e.level.is_none() && e.subtitle.is_some());
        own.or(self.title_element())?.subtitle.as_deref()
    }
}
