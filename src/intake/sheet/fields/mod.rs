//! Turns a book of a sheet into the draft that the same product would have in ONIX.

mod builder;
mod contributors;
mod form;
mod language;

use super::books::Book;
use super::names;
use crate::model::codes::onix::{
    collection_type, composition, date_role, notification, product_id, product_relation,
    publishing_role, title_level, title_type,
};
use crate::model::codes::{Code, LooseDate, country, edition};
use crate::model::column::Column;
use crate::model::draft::Tag::{self, *};
use crate::model::draft::{Draft, NOWHERE, Origin};
use crate::model::isbn::Isbn;
use crate::model::text::fold;
use crate::model::vocabulary::Topic;
use crate::rules::form::cell_doubtful::CellDoubtful;
use builder::Builder;

pub fn draft(book: &Book) -> Draft<'_> {
    let origin =
        Origin::Row { number: book.row, headings: &book.layout.headings, cells: &book.cells };
    let mut builder = Builder { draft: Draft::new(Product, NOWHERE, origin), book };
    builder.draft.findings.clone_from(&book.findings);
    builder.draft.broken = book.is_broken;
    builder.head();
    builder.composite(DescriptiveDetail, NOWHERE, Builder::description);
    builder.composite(PublishingDetail, NOWHERE, Builder::publishing);
    builder.composite(RelatedMaterial, NOWHERE, Builder::related);
    builder.draft
}

impl Builder<'_> {
    fn head(&mut self) {
        let reference =
            self.filled(Column::Reference).into_iter().chain(self.filled(Column::Isbn)).next();
        let (at, reference) =
            reference.unwrap_or_else(|| (NOWHERE, format!("row {}", self.book.row)));
        self.leaf(RecordReference, at, reference);
        self.leaf(NotificationType, NOWHERE, notification::CONFIRMED);
        for (at, isbn) in self.cells(Column::Isbn) {
            self.identifier(at, &isbn);
        }
    }

    fn identifier(&mut self, at: usize, isbn: &str) {
        let is_short = Isbn::read(isbn).is_ok_and(|(_, spelling)| spelling.short);
        let kind = if is_short { product_id::ISBN_10 } else { product_id::ISBN_13 };
        self.coded([ProductIdentifier, ProductIDType, IDValue], at, kind, isbn);
    }

    fn description(&mut self) {
        self.leaf(ProductComposition, NOWHERE, composition::SINGLE_ITEM);
        self.form();
        let has_default = self.book.layout.defaults.cell(Column::Series).is_some();
        if has_default || !self.filled(Column::Series).is_empty() {
            self.composite(Collection, NOWHERE, |row| {
                row.leaf(CollectionType, NOWHERE, collection_type::PUBLISHERS);
                row.title(
                    title_level::COLLECTION,
                    &[(TitleText, Column::Series), (PartNumber, Column::SeriesNumber)],
                );
            });
        }
        self.title(
            title_level::PRODUCT,
            &[
                (TitleText, Column::Title),
                (Subtitle, Column::Subtitle),
                (PartNumber, Column::PartNumber),
            ],
        );
        self.contributors();
        self.languages();
        for (at, text) in self.cells(Column::Edition) {
            self.edition(at, &text);
        }
    }

    fn title(&mut self, level: Code, parts: &[(Tag, Column)]) {
        let at = self.book.layout.indices(parts[0].1).next().unwrap_or(NOWHERE);
        self.composite(TitleDetail, at, |row| {
            row.leaf(TitleType, NOWHERE, title_type::DISTINCTIVE);
            row.composite(TitleElement, NOWHERE, |row| {
                row.leaf(TitleElementLevel, NOWHERE, level);
                parts.iter().for_each(|&(tag, column)| row.leaves(tag, column, |_| None::<&str>));
            });
        });
    }

    fn edition(&mut self, at: usize, text: &str) {
        let Some(edition) = edition::named(text).filter(|_| !text.is_empty()) else {
            return self.leaf(EditionNumber, at, text);
        };
        edition.kinds.iter().for_each(|kind| self.leaf(EditionType, at, kind));
        match edition.number {
            Some(number) => self.leaf(EditionNumber, at, number),
            None if edition.kinds.is_empty() => self.note(CellDoubtful::NoEdition, at, text),
            None => {}
        }
        if !edition.kinds.is_empty() {
            self.leaf(EditionStatement, at, text);
        }
    }

    fn publishing(&mut self) {
        for (at, name) in self.cells(Column::Imprint) {
            self.composite(Imprint, at, |row| row.leaf(ImprintName, NOWHERE, name));
        }
        let mut role = publishing_role::PUBLISHER;
        for (at, cell) in [self.cells(Column::Publisher), self.cells(Column::CoPublisher)].concat()
        {
            let mut names = names::publishers(&cell);
            names.resize(names.len().max(1), String::new());
            for name in names {
                self.coded([Publisher, PublishingRole, PublisherName], at, role, &name);
                role = publishing_role::CO_PUBLISHER;
            }
        }
        self.leaves(CountryOfPublication, Column::Country, country::named);
        self.leaves(PublishingStatus, Column::Status, |text| Topic::Status.meaning(&fold(text)));
        self.dates();
    }

    fn dates(&mut self) {
        let layout = &self.book.layout;
        let mut cells = self.filled(Column::Date);
        if cells.is_empty() {
            cells = self.filled(Column::Year);
        }
        let place = layout.indices(Column::Date).chain(layout.indices(Column::Year)).next();
        if let Some(at) = place.filter(|_| cells.is_empty()) {
            cells.push((at, self.default(Column::Date, at).unwrap_or_default()));
        }
        for (at, text) in cells {
            let date = LooseDate::read(&text)
                .settled(layout.date_order)
                .map_or(text, |date| date.to_string());
            self.coded(
                [PublishingDate, PublishingDateRole, Date],
                at,
                date_role::PUBLICATION,
                &date,
            );
        }
    }

    fn related(&mut self) {
        for (at, isbn) in
            self.cells(Column::Parent).into_iter().filter(|(_, isbn)| !isbn.is_empty())
        {
            self.composite(RelatedProduct, at, |row| {
                row.leaf(ProductRelationCode, NOWHERE, product_relation::IS_PART_OF);
                row.identifier(at, &isbn);
            });
        }
    }
}
