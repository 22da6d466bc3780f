//! Turns a row into the draft that the same product would have in ONIX.

use std::borrow::Cow;

use super::columns::{Column, Layout};
use super::names::{self, Name};
use super::{Row, values};
use crate::intake::xml::scrub;
use crate::model::codes::onix::{
    collection_type, composition, date_role, notification, product_id, product_relation,
    publishing_role, title_level, title_type,
};
use crate::model::codes::{Code, CodeLists, List, LooseDate, country, edition, form, language};
use crate::model::draft::Tag::{self, *};
use crate::model::draft::{Draft, NOWHERE, Origin, column_letters};
use crate::model::finding::{Finding, Problem};
use crate::model::text::tidy;
use crate::rules::form::record_malformed::RecordMalformed;
use crate::rules::form::text_repaired::TextRepaired;
use crate::rules::metadata::contributor_ambiguous::ContributorAmbiguous;

pub fn draft<'r>(row: &Row, layout: &'r Layout) -> Draft<'r> {
    let origin = Origin::Row { number: row.number, headings: &layout.headings };
    let mut builder = Builder { draft: Draft::new(Product, NOWHERE, origin), row, layout };
    builder.head();
    builder.composite(DescriptiveDetail, NOWHERE, Builder::description);
    builder.composite(PublishingDetail, NOWHERE, Builder::publishing);
    builder.composite(RelatedMaterial, NOWHERE, Builder::related);
    builder.check_cells();
    builder.draft
}

struct Builder<'r, 'w> {
    draft: Draft<'r>,
    row: &'w Row,
    layout: &'r Layout,
}

impl Builder<'_, '_> {
    /// Each cell under a `column` heading, with its index. An empty one still marks where a value
    /// should be.
    fn cells(&self, column: Column) -> Vec<(usize, String)> {
        self.layout.indices(column).map(|at| (at, tidy(&self.raw(at)).into_owned())).collect()
    }

    fn filled(&self, column: Column) -> Vec<(usize, String)> {
        self.cells(column).into_iter().filter(|(_, text)| !text.is_empty()).collect()
    }

    fn raw(&self, at: usize) -> String {
        scrub(self.row.cells.get(at).unwrap_or("")).0.into_owned()
    }

    fn composite(&mut self, tag: Tag, at: usize, fill: impl FnOnce(&mut Self)) {
        self.draft.open(tag, at);
        fill(self);
        self.draft.close();
    }

    /// A composite of a `code` that the column implies and of the cell's `text`. For an empty cell
    /// it is empty.
    fn coded(&mut self, [tag, code_tag, text_tag]: [Tag; 3], at: usize, code: Code, text: String) {
        self.draft.composite(tag, at, |draft| {
            draft.leaf(
                code_tag,
                NOWHERE,
                if text.is_empty() { String::new() } else { code.to_string() },
            );
            draft.leaf(text_tag, NOWHERE, text);
        });
    }

    /// A leaf for each cell of `column`: what `read` makes of it, or else the cell as it is.
    fn leaves<T: ToString>(&mut self, tag: Tag, column: Column, read: impl Fn(&str) -> Option<T>) {
        for (at, text) in self.cells(column) {
            self.draft.leaf(tag, at, read(&text).map_or(text, |value| value.to_string()));
        }
    }

    fn texts(&mut self, tag: Tag, column: Column) {
        self.leaves(tag, column, |_| None::<&str>);
    }

    fn head(&mut self) {
        let reference =
            self.filled(Column::Reference).into_iter().chain(self.filled(Column::Isbn)).next();
        let (at, reference) =
            reference.unwrap_or_else(|| (NOWHERE, format!("row {}", self.row.number)));
        self.draft.leaf(RecordReference, at, reference);
        self.draft.leaf(NotificationType, NOWHERE, notification::CONFIRMED.as_str());
        self.identifiers(self.cells(Column::Isbn));
    }

    fn identifiers(&mut self, cells: Vec<(usize, String)>) {
        for (at, text) in cells {
            let isbn = values::isbn(&text);
            let is_short =
                crate::model::isbn::Isbn::read(&isbn).is_ok_and(|(_, spelling)| spelling.short);
            self.coded(
                [ProductIdentifier, ProductIDType, IDValue],
                at,
                if is_short { product_id::ISBN_10 } else { product_id::ISBN_13 },
                isbn,
            );
        }
    }

    fn description(&mut self) {
        self.draft.leaf(ProductComposition, NOWHERE, composition::SINGLE_ITEM.as_str());
        self.leaves(ProductForm, Column::Form, |text| form::named(text).map(|(form, _)| form));
        for (at, text) in self.filled(Column::Form) {
            form::named(&text)
                .and_then(|(_, format)| format)
                .into_iter()
                .for_each(|format| self.draft.leaf(ProductFormDetail, at, format));
        }
        self.leaves(ProductFormDetail, Column::FileFormat, form::file_format);
        if !self.filled(Column::Series).is_empty() {
            self.composite(Collection, NOWHERE, |row| {
                row.draft.leaf(CollectionType, NOWHERE, collection_type::PUBLISHERS.as_str());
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
        for (at, column) in self.layout.columns.iter().enumerate() {
            match column {
                Some(Column::Contributor(role)) => self.contributors(at, *role),
                Some(Column::Language(role)) => self.languages(at, *role),
                _ => {}
            }
        }
        self.leaves(EditionNumber, Column::Edition, edition::number_in);
    }

    fn title(&mut self, level: Code, parts: &[(Tag, Column)]) {
        let at = self.layout.indices(parts[0].1).next().unwrap_or(NOWHERE);
        self.composite(TitleDetail, at, |row| {
            row.draft.leaf(TitleType, NOWHERE, title_type::DISTINCTIVE.as_str());
            row.composite(TitleElement, NOWHERE, |row| {
                row.draft.leaf(TitleElementLevel, NOWHERE, level.to_string());
                parts.iter().for_each(|&(tag, column)| row.texts(tag, column));
            });
        });
    }

    fn contributors(&mut self, at: usize, role: Code) {
        let cell = self.raw(at);
        let names = names::split(&cell);
        if names.is_empty() {
            self.draft.leaf(Contributor, at, "");
        }
        for name in names {
            let (Name::Natural(written) | Name::Inverted(written) | Name::Ambiguous(written)) =
                name;
            let (tag, text) = match (values::unnamed(written), &name) {
                (Some(code), _) => (UnnamedPersons, Cow::from(code)),
                (None, Name::Inverted(_)) => (PersonNameInverted, tidy(written)),
                (None, _) => (PersonName, tidy(written)),
            };
            if matches!(name, Name::Ambiguous(_)) {
                self.note(ContributorAmbiguous::OneNameOrTwo, at, &text);
            }
            self.coded([Contributor, ContributorRole, tag], at, role, text.into_owned());
        }
    }

    fn languages(&mut self, at: usize, role: Code) {
        let cell = tidy(&self.raw(at).replace('\n', ";")).into_owned();
        let separated = if language::named(&cell).is_some() {
            cell
        } else {
            cell.replace(" y ", ";").replace(" and ", ";").replace([',', '/', '|', '+'], ";")
        };
        for text in separated.split(';').map(str::trim) {
            // Some codes are also names: "Ewe" is both, and "Ido".
            let is_code = CodeLists::built_in().find(List::LANGUAGE, text).is_some();
            let code = language::named(text)
                .filter(|_| !is_code)
                .map_or_else(|| text.to_owned(), |code| code.to_string());
            self.coded([Language, LanguageRole, LanguageCode], at, role, code);
        }
    }

    fn publishing(&mut self) {
        for (at, name) in self.cells(Column::Imprint) {
            self.draft.composite(Imprint, at, |draft| draft.leaf(ImprintName, NOWHERE, name));
        }
        for (at, name) in self.cells(Column::Publisher) {
            self.coded(
                [Publisher, PublishingRole, PublisherName],
                at,
                publishing_role::PUBLISHER,
                name,
            );
        }
        self.leaves(CountryOfPublication, Column::Country, country::named);
        self.leaves(PublishingStatus, Column::Status, values::status);
        for (at, text) in self.cells(Column::Date) {
            let date = LooseDate::read(&text)
                .settled(self.layout.date_order)
                .map_or(text, |date| date.to_string());
            self.coded(
                [PublishingDate, PublishingDateRole, Date],
                at,
                date_role::PUBLICATION,
                date,
            );
        }
    }

    fn related(&mut self) {
        for cell in self.filled(Column::Parent) {
            self.composite(RelatedProduct, cell.0, |row| {
                row.draft.leaf(ProductRelationCode, NOWHERE, product_relation::IS_PART_OF.as_str());
                row.identifiers(vec![cell]);
            });
        }
    }

    /// Notes what was repaired in the cells, and whether they can be trusted to be in their
    /// columns.
    fn check_cells(&mut self) {
        let cells = &self.row.cells;
        let width = self.layout.columns.len();
        if let Some((at, (_, control))) =
            cells.iter().enumerate().find_map(|(at, cell)| Some((at, scrub(cell).1?)))
        {
            self.note(TextRepaired::ControlCharacter, at, &format!("U+{:04X}", u32::from(control)));
        }
        let overflow =
            cells.iter().enumerate().skip(width).find(|(_, cell)| !cell.trim().is_empty());
        self.draft.broken = overflow.is_some() || self.row.has_stray_quote;
        if let Some((at, cell)) = overflow {
            self.note(RecordMalformed::RowOverflows, at, &tidy(cell));
        } else if self.row.has_stray_quote {
            self.draft.findings.push(Finding::new(RecordMalformed::QuoteStray, self.row.number));
        }
    }

    fn note(&mut self, problem: impl Into<Problem>, at: usize, value: &str) {
        let column = Some(column_letters(at));
        let path = self.layout.headings.get(at).cloned();
        self.draft.findings.push(
            Finding { column, path, ..Finding::new(problem, self.row.number) }.with_value(value),
        );
    }
}
