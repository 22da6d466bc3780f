//! Titles and series, and which of their elements is the title of the product.

use std::borrow::Cow;

use borsh::{BorshDeserialize, BorshSerialize};
use serde::{Deserialize, Serialize};

use super::{Contributor, Description, Identifier, sparse};
use crate::model::codes::Code;
use crate::model::codes::onix::{collection_id, sequence_type, title_level, title_type};
use crate::model::text::{fold, is_unspaced};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, BorshSerialize, BorshDeserialize)]
pub struct Title {
    pub kind: Code,
    pub elements: Vec<TitleElement>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub statement: Option<String>,
}

/// A product's place in one ordering of its series.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, BorshSerialize, BorshDeserialize)]
pub struct Sequence {
    pub kind: Code,
    /// The name of a proprietary ordering.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub scheme: Option<String>,
    pub number: String,
}

/// The Arabic and Hebrew articles, alone and after the particles that join them in turn.
const JOINED_ARTICLES: [&str; 12] =
    ["ال", "ٱل", "وال", "بال", "فال", "كال", "لل", "ה", "וה", "מה", "שה", "כשה"];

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
        pub sequences: Vec<Sequence>,
        pub titles: Vec<Title>,
        pub contributors: Vec<Contributor>,
    }
}

impl TitleElement {
    /// Whether it is at the level of the product itself.
    pub fn is_own(&self) -> bool {
        self.level.is_none()
    }

    /// Joins `La` and `isla` with a space, and `L'` and `île` or `ال` and `نهر` without.
    pub fn join(prefix: &str, rest: &str) -> String {
        const TATWEEL: char = 'ـ';
        let is_joined = prefix
            .ends_with(['\'', '’', 'ʼ', '-', '‐', '־', '¿', '¡', '«', '“', '(', '[', TATWEEL])
            || prefix.ends_with(is_unspaced)
            || (!prefix.is_ascii() && JOINED_ARTICLES.contains(&fold(prefix).as_str()));
        [prefix, if is_joined { "" } else { " " }, rest].concat()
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
    pub(super) fn main(titles: &[Self]) -> Option<&Self> {
        titles.iter().find(|title| title.kind == title_type::DISTINCTIVE)
    }

    /// The element with the product's own title, or else the first with any text.
    fn named_element(&self) -> Option<&TitleElement> {
        self.named().find(|element| element.is_own()).or_else(|| self.named().next())
    }

    fn named(&self) -> impl Iterator<Item = &TitleElement> {
        self.elements.iter().filter(|element| element.text.is_some())
    }

    /// Whether it is only the name of a series, so that any number in it is the volume's.
    pub(super) fn is_borrowed(&self) -> bool {
        self.named().count() <= 1 && !self.named().any(TitleElement::is_own)
    }

    fn number(&self) -> Option<String> {
        numbers_of(&self.elements)
    }
}

fn numbers_of<'t>(elements: impl IntoIterator<Item = &'t TitleElement>) -> Option<String> {
    let numbers = elements.into_iter().flat_map(|element| [&element.part, &element.year]);
    numbers.flatten().cloned().reduce(|numbers, number| format!("{numbers}, {number}"))
}

/// A series that the product belongs to, wherever the record names it.
#[derive(Debug, PartialEq, Serialize)]
pub struct Series<'p> {
    pub title: Option<&'p str>,
    pub number: Option<String>,
    pub issn: Option<&'p str>,
}

impl Collection {
    fn main_title(&self) -> Option<&Title> {
        Title::main(&self.titles).or(self.titles.first())
    }

    pub fn title(&self) -> Option<&str> {
        let title = self.main_title()?;
        let at_level = |level| title.named().find(|element| element.level == Some(level));
        let element =
            at_level(title_level::COLLECTION).or_else(|| at_level(title_level::SUBCOLLECTION));
        element.or_else(|| title.named_element())?.text.as_deref()
    }

    /// The product's number in the series.
    pub fn number(&self) -> Option<String> {
        let of_kind = |kind| self.sequences.iter().find(|sequence| sequence.kind == kind);
        let in_sequence = || {
            let usual = of_kind(sequence_type::TITLE_ORDER)
                .or_else(|| of_kind(sequence_type::PUBLICATION_ORDER));
            Some(usual.or(self.sequences.first())?.number.clone())
        };
        self.main_title().and_then(Title::number).or_else(in_sequence)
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

    /// The number of this volume. The number in a series counts only for a volume with no title of its own.
    pub fn part_number(&self) -> Option<String> {
        match Title::main(&self.titles) {
            Some(title) if !title.is_borrowed() => {
                numbers_of(title.elements.iter().filter(|element| element.is_own()))
            }
            Some(title) if title.named_element().is_some() => title.number(),
            title => title.and_then(Title::number).or_else(|| self.numbered_series()?.number()),
        }
    }

    /// What each element of the title says, but for the subtitle and the part number.
    pub fn title_parts(&self) -> Vec<Cow<'_, str>> {
        let Some(title) = Title::main(&self.titles).filter(|title| !title.is_borrowed()) else {
            return self
                .title_element()
                .and_then(|element| element.text.as_deref())
                .map(Cow::from)
                .into_iter()
                .collect();
        };
        let main_subtitle = self.subtitle();
        let mut parts = Vec::new();
        for element in title.named() {
            let mut text = Cow::from(element.text.as_deref().unwrap_or_default());
            if let Some(number) = numbers_of([element]).filter(|_| !element.is_own()) {
                text.to_mut().extend([" ", &number]);
            }
            if let Some(subtitle) =
                element.subtitle.as_deref().filter(|&subtitle| Some(subtitle) != main_subtitle)
            {
                text.to_mut().extend([": ", subtitle]);
            }
            parts.push(text);
        }
        parts.dedup();
        parts
    }

    /// All the elements of the title as one text, such as "Matemáticas 3. Libro del alumno".
    pub fn title_proper(&self) -> Option<Cow<'_, str>> {
        self.title_parts().into_iter().reduce(|title, part| {
            let stop = if title.ends_with(['.', '?', '!', ':', '…']) { " " } else { ". " };
            [&title, stop, &part].concat().into()
        })
    }

    /// The title as people see it. A borrowed one is followed by the part number.
    pub fn title(&self) -> Option<Cow<'_, str>> {
        let mut title = self.title_proper()?;
        if !self.title_element()?.is_own()
            && let Some(number) = self.part_number()
        {
            title.to_mut().extend([" ", &number]);
        }
        Some(title)
    }

    /// The titles of other types, such as one in another language.
    pub fn other_titles(&self) -> impl Iterator<Item = &str> {
        let others = self.titles.iter().filter(|title| title.kind != title_type::DISTINCTIVE);
        others.filter_map(|title| title.named_element()?.text.as_deref())
    }

    /// The collections, and then any other that only the title names.
    pub fn series(&self) -> Vec<Series<'_>> {
        let mut series: Vec<_> = self
            .collections
            .iter()
            .map(|it| Series { title: it.title(), number: it.number(), issn: it.issn() })
            .collect();
        let in_title = Title::main(&self.titles).filter(|title| !title.is_borrowed());
        let elements = in_title.iter().flat_map(|title| &title.elements);
        for element in elements.filter(|element| element.level == Some(title_level::COLLECTION)) {
            let title = element.text.as_deref();
            let number = numbers_of([element]);
            match series.iter_mut().find(|known| title.is_none() || known.title == title) {
                Some(known) => known.number = known.number.take().or(number),
                None => series.push(Series { title, number, issn: None }),
            }
        }
        series
    }

    pub fn subtitle(&self) -> Option<&str> {
        let own = Title::main(&self.titles)?
            .elements
            .iter()
            .find(|element| element.is_own() && element.subtitle.is_some());
        own.or(self.title_element())?.subtitle.as_deref()
    }
}
