//! Titles, series and editions.

use super::Checker;
use super::values::positive;
use crate::model::codes::{Code, List};
use crate::model::draft::{Node, Tag};
use crate::model::finding::Problem;
use crate::model::product::{Collection, Description, Edition, Title, TitleElement};
use crate::model::text::is_digits;

impl Checker<'_> {
    /// Adds the titles and the series to `description`, which must then have a title of its own.
    pub(super) fn name_the_product(&mut self, block: Node, description: &mut Description) {
        description.collections =
            block.all(Tag::Collection).map(|collection| self.collection(collection)).collect();
        description.titles = self.titles(block);
        // In a sheet, an empty title cell beside a series is an oversight and not a numbered
        // volume.
        let is_named = if self.is_row() {
            description.title_element().is_some_and(|e| e.level.is_none())
        } else {
            description.title_element().is_some()
        };
        if !is_named
            && !self.has_unknown_code(block, Tag::TitleDetail, Tag::TitleType, List::TITLE_TYPE)
        {
            let only_series = !self.is_row()
                && description.collections.iter().any(|collection| collection.title().is_some());
            self.missing(
                block,
                &[Tag::TitleDetail],
                if only_series { Problem::TitleIsSeries } else { Problem::TitleMissing },
            );
        }
    }

    fn collection(&mut self, collection: Node) -> Collection {
        Collection {
            kind: self
                .code_of(collection, Tag::CollectionType, List::COLLECTION_TYPE)
                .filter(|&kind| kind != "00"),
            identifiers: self.collection_identifiers(collection),
            titles: self.titles(collection),
            contributors: self.contributors(collection),
        }
    }

    fn titles(&mut self, parent: Node) -> Vec<Title> {
        let read = |title| {
            let kind = self.needed_code(title, Tag::TitleType, List::TITLE_TYPE);
            let elements = self.in_sequence(title, Tag::TitleElement, Self::title_element);
            let statement = self.text_of(title, Tag::TitleStatement);
            (!elements.is_empty()).then_some(Title { kind: kind?, elements, statement })
        };
        parent.all(Tag::TitleDetail).filter_map(read).collect()
    }

    fn title_element(&mut self, element: Node) -> Option<TitleElement> {
        let level = self
            .code_of(element, Tag::TitleElementLevel, List::TITLE_LEVEL)
            .filter(|&level| level != Code::of("01"));
        let [whole, prefix, rest] = [Tag::TitleText, Tag::TitlePrefix, Tag::TitleWithoutPrefix]
            .map(|tag| self.one(element, tag).map(|node| self.name(node)));
        let (text, prefix) = match (whole, prefix, rest) {
            (whole, Some(prefix), Some(rest)) => {
                let joined = TitleElement::join(&prefix, &rest);
                let agrees = whole.as_ref().is_none_or(|whole| *whole == joined);
                (whole.or(Some(joined)), agrees.then_some(prefix))
            }
            (Some(whole), Some(prefix), None)
                if !whole.starts_with(&TitleElement::join(&prefix, "")) =>
            {
                (Some(TitleElement::join(&prefix, &whole)), Some(prefix))
            }
            (whole, _, rest) => (whole.or(rest), None),
        };
        let (part, year, subtitle) = (
            self.text_of(element, Tag::PartNumber),
            self.year_of_annual(element),
            self.text_of(element, Tag::Subtitle),
        );
        if text.is_none() && part.is_none() && year.is_none() {
            if subtitle.is_some() && !self.is_row() {
                self.left_out(element, Tag::TitleText);
            }
            return None;
        }
        Some(TitleElement { level, part, year, text, prefix, subtitle })
    }

    fn year_of_annual(&mut self, element: Node) -> Option<String> {
        let node = self.one(element, Tag::YearOfAnnual)?;
        let is_year =
            |year: &str| year.len() == 4 && is_digits(year) && ("1000".."2100").contains(&year);
        let is_valid = node.text().splitn(2, '-').all(is_year);
        if !is_valid {
            self.report(node, Problem::NumberInvalid);
        }
        is_valid.then(|| node.text().to_owned())
    }

    pub(super) fn edition(&mut self, block: Node) -> Edition {
        let number = self.one(block, Tag::EditionNumber).and_then(|node| {
            let number = positive(node.text());
            if number.is_none() {
                self.suggest(
                    node,
                    Problem::EditionInvalid,
                    crate::model::codes::edition::number_in(node.text()),
                );
            }
            number
        });
        Edition {
            kinds: self.codes_of(block, Tag::EditionType, List::EDITION_TYPE),
            number,
            statement: self.first_text_of(block, Tag::EditionStatement),
        }
    }
}
