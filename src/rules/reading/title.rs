//! Titles, series and editions.

use crate::model::codes::onix::{collection_type, title_level};
use crate::rules::checker::Checker;
use crate::rules::form::value_ignored;
use crate::rules::metadata::{edition_invalid, title_missing};

use crate::model::codes::List;
use crate::model::draft::{Node, Tag};
use crate::model::product::{Collection, Description, Edition, Sequence, Title, TitleElement};

impl Checker<'_> {
    /// Adds the titles and the series to `description`, which must then have a title of its own.
    pub(super) fn name_the_product(&mut self, block: Node, description: &mut Description) {
        description.collections =
            block.all(Tag::Collection).map(|collection| self.collection(collection)).collect();
        description.titles = self.titles(block);
        title_missing::check(self, block, description);
    }

    fn collection(&mut self, collection: Node) -> Collection {
        Collection {
            kind: self
                .code_of(collection, Tag::CollectionType, List::COLLECTION_TYPE)
                .filter(|&kind| kind != collection_type::UNSPECIFIED),
            identifiers: self.collection_identifiers(collection),
            sequences: collection
                .all(Tag::CollectionSequence)
                .filter_map(|it| self.leniently(|checker| checker.sequence(it)))
                .collect(),
            titles: self.titles(collection),
            contributors: self.contributors(collection),
        }
    }

    fn sequence(&mut self, sequence: Node) -> Option<Sequence> {
        let kind = self.needed_code(sequence, Tag::CollectionSequenceType, List::SEQUENCE_TYPE);
        let number = self.needed(sequence, Tag::CollectionSequenceNumber)?;
        let number = value_ignored::read_levels(self, number)?;
        Some(Sequence {
            kind: kind?,
            scheme: self.text_of(sequence, Tag::CollectionSequenceTypeName),
            number,
        })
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
            .filter(|&level| level != title_level::PRODUCT);
        let mut name_in = |tag| self.one(element, tag).map(|node| self.name(node));
        let whole = name_in(Tag::TitleText);
        let prefix = name_in(Tag::TitlePrefix);
        let rest = name_in(Tag::TitleWithoutPrefix);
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
        let part = self.text_of(element, Tag::PartNumber);
        let year = self
            .one(element, Tag::YearOfAnnual)
            .and_then(|node| value_ignored::read_years(self, node));
        let subtitle = self.text_of(element, Tag::Subtitle);
        if text.is_none() && part.is_none() && year.is_none() {
            if subtitle.is_some() && !self.is_row() {
                value_ignored::report_lacking(self, element, Tag::TitleText);
            }
            return None;
        }
        Some(TitleElement { level, part, year, text, prefix, subtitle })
    }

    pub(super) fn edition(&mut self, block: Node) -> Edition {
        let number =
            self.one(block, Tag::EditionNumber).and_then(|node| edition_invalid::read(self, node));
        Edition {
            kinds: self.codes_of(block, Tag::EditionType, List::EDITION_TYPE),
            number,
            statement: self.first_text_of(block, Tag::EditionStatement),
        }
    }
}
