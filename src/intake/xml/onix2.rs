//! Reshapes the draft of an ONIX 2.1 record as ONIX 3. Findings keep the lines and paths of the
//! original.

use super::onix2_codes::{self, file_format, modern_form};
use crate::model::codes::Code;
use crate::model::codes::onix::{
    collection_id, collection_type, date_format, date_role, extent_type, extent_unit, form_detail,
    language_role, product_id, product_relation, publishing_role, subject_scheme, title_level,
    title_type, work_relation,
};
use crate::model::draft::Tag::{self, *};
use crate::model::draft::{Draft, Node, Origin};
use crate::model::finding::Finding;
use crate::model::isbn::in_ascii;
use crate::model::text::fold;
use crate::rules::form::value_ignored::ValueIgnored;

/// The 2.1 elements that make up each block of ONIX 3. A block with none of them is left out.
const DESCRIPTIVE: &[Tag] = &[
    ProductForm,
    Title,
    DistinctiveTitle,
    TitleWithoutPrefix,
    Contributor,
    Language,
    LanguageOfText,
];
const PUBLISHING: &[Tag] = &[
    Imprint,
    ImprintName,
    Publisher,
    PublisherName,
    CountryOfPublication,
    PublishingStatus,
    PublicationDate,
];
const RELATED: &[Tag] = &[RelatedProduct, WorkIdentifier];

pub fn upgrade<'d>(old: &'d Draft<'d>) -> Draft<'d> {
    let product = old.root();
    let mut new = Upgrade(Draft::new(Product, product.index(), Origin::Upgrade(old)));
    (new.0.findings, new.0.broken) = (old.findings.clone(), old.broken);
    new.head(product);
    let has = |tags: &[Tag]| product.children().any(|child| tags.contains(&child.tag()));
    if has(DESCRIPTIVE) {
        new.wrap(DescriptiveDetail, product, Upgrade::description);
    }
    if has(PUBLISHING) {
        new.wrap(PublishingDetail, product, Upgrade::publishing);
    }
    if has(RELATED) || product.all(Set).any(is_identified) {
        new.wrap(RelatedMaterial, product, Upgrade::related);
    }
    new.wrap_each(ProductSupply, product, InitialPrintRun, |new, run| {
        new.wrap(MarketPublishingDetail, run, Upgrade::copy);
    });
    new.0
}

fn is_identified(set: Node) -> bool {
    [ISBNOfSet, EAN13OfSet, ProductIdentifier].iter().any(|&tag| set.first(tag).is_some())
}

/// The text of a title in any of 2.1's forms, folded.
fn folded_title(title: Node) -> String {
    let text = |tags: &[Tag]| {
        tags.iter()
            .filter_map(|&tag| title.first(tag))
            .map(Node::text)
            .collect::<Vec<_>>()
            .join(" ")
    };
    let whole = text(&[DistinctiveTitle, TitleText, TitleOfSet]);
    fold(&if whole.is_empty() { text(&[TitlePrefix, TitleWithoutPrefix]) } else { whole })
}

struct Upgrade<'d>(Draft<'d>);

impl<'d> Upgrade<'d> {
    /// A new composite that stands where `source` does.
    fn wrap(&mut self, tag: Tag, source: Node<'d>, fill: impl FnOnce(&mut Self, Node<'d>)) {
        self.0.open(tag, source.index());
        fill(self, source);
        self.0.close();
    }

    /// A new composite for each child of `parent` that is an `old`.
    fn wrap_each(
        &mut self,
        tag: Tag,
        parent: Node<'d>,
        old: Tag,
        fill: impl Fn(&mut Self, Node<'d>),
    ) {
        parent.all(old).for_each(|child| self.wrap(tag, child, &fill));
    }

    /// A value that comes from `source`.
    fn value(&mut self, tag: Tag, source: Node<'d>, text: &'d str) {
        self.0.leaf(tag, source.index(), text);
    }

    /// A code that 2.1 leaves implied by `source`.
    fn implied(&mut self, tag: Tag, source: Node<'d>, code: &'static Code) {
        self.value(tag, source, code.as_str());
    }

    /// Copies `source` and all below it, renaming the tags that ONIX 3 renamed.
    fn copy(&mut self, source: Node<'d>) {
        self.0.open(renamed(source.tag()), source.index());
        source.children().for_each(|child| self.copy(child));
        let text = source.text();
        self.0.close_with(
            if source.tag() == PersonNameIDType { onix2_codes::person_id(text) } else { text }
                .into(),
        );
    }

    /// Whether `code` is one of those that ONIX 3 has nothing for, which is then reported.
    fn is_withdrawn(&mut self, code: Option<Node>, withdrawn: &[&str]) -> bool {
        let is_listed = |code: &Node| {
            withdrawn.contains(&format!("{:0>2}", code.text().to_ascii_uppercase()).as_str())
        };
        let finding =
            code.filter(is_listed).map(|code| code.finding(ValueIgnored::CodeWithoutHeir));
        finding.map(|finding| self.note(finding)).is_some()
    }

    fn note(&mut self, finding: Finding) {
        if !self.0.broken {
            self.0.findings.push(finding);
        }
    }

    fn copy_all(&mut self, parent: Node<'d>, tags: &[Tag]) {
        parent
            .children()
            .filter(|child| tags.contains(&child.tag()))
            .for_each(|child| self.copy(child));
    }

    fn copy_as(&mut self, tag: Tag, parent: Node<'d>, old: Tag) {
        parent.all(old).for_each(|child| self.value(tag, child, child.text()));
    }

    /// An identifier composite for each `old` child, whose name was its type.
    fn identifier(
        &mut self,
        [tag, kind]: [Tag; 2],
        parent: Node<'d>,
        old: Tag,
        code: &'static Code,
    ) {
        self.wrap_each(tag, parent, old, |new, value| {
            let is_long = in_ascii(value.text()).bytes().filter(u8::is_ascii_digit).count() == 13;
            new.implied(
                kind,
                value,
                if matches!(old, ISBN | ISBNOfSet) && is_long {
                    &product_id::ISBN_13
                } else {
                    code
                },
            );
            new.value(IDValue, value, value.text());
        });
    }

    fn product_identifiers(&mut self, parent: Node<'d>) {
        self.identifier([ProductIdentifier, ProductIDType], parent, ISBN, &product_id::ISBN_10);
        self.identifier([ProductIdentifier, ProductIDType], parent, EAN13, &product_id::GTIN_13);
        self.copy_all(parent, &[ProductIdentifier]);
    }

    fn head(&mut self, product: Node<'d>) {
        self.copy_all(
            product,
            &[RecordReference, DeletionText, RecordSourceType, RecordSourceName],
        );
        for notification in product.all(NotificationType) {
            self.value(
                NotificationType,
                notification,
                onix2_codes::notification(notification.text()),
            );
        }
        self.wrap_each(RecordSourceIdentifier, product, RecordSourceIdentifier, |new, value| {
            new.copy_as(RecordSourceIDType, product, RecordSourceIdentifierType);
            new.value(IDValue, value, value.text());
        });
        self.product_identifiers(product);
    }

    fn description(&mut self, product: Node<'d>) {
        let form = product.first(ProductForm).map(Node::text);
        let composition = onix2_codes::composition(form, product.first(ContainedItem).is_some());
        self.implied(ProductComposition, product, composition);
        self.form(product);
        self.copy_all(
            product,
            &[
                Measure,
                Contributor,
                NoContributor,
                EditionTypeCode,
                EditionNumber,
                EditionStatement,
            ],
        );
        self.wrap_each(ProductPart, product, ContainedItem, |new, item| {
            new.product_identifiers(item);
            new.form(item);
            new.copy_as(NumberOfItemsOfThisForm, item, NumberOfPieces);
            new.copy_as(NumberOfCopies, item, ItemQuantity);
        });
        self.wrap_each(Collection, product, Series, |new, series| {
            new.identifier(
                [CollectionIdentifier, CollectionIDType],
                series,
                SeriesISSN,
                &collection_id::ISSN,
            );
            new.copy_all(series, &[SeriesIdentifier, Contributor]);
            new.collection(series, TitleOfSeries, &[NumberWithinSeries]);
        });
        self.wrap_each(Collection, product, Set, |new, set| {
            new.collection(set, TitleOfSet, &[ItemNumberWithinSet, SetPartNumber])
        });
        self.titles(product);
        self.languages(product);
        self.details(product);
    }

    fn details(&mut self, product: Node<'d>) {
        self.wrap_each(Extent, product, NumberOfPages, |new, pages| {
            new.implied(ExtentType, pages, &extent_type::MAIN_CONTENT);
            new.value(ExtentValue, pages, pages.text());
            new.implied(ExtentUnit, pages, &extent_unit::PAGES);
        });
        self.wrap_each(Subject, product, BASICMainSubject, |new, code| {
            new.value(MainSubject, code, "");
            new.implied(SubjectSchemeIdentifier, code, &subject_scheme::BISAC);
            new.value(SubjectCode, code, code.text());
        });
        self.wrap_each(Subject, product, MainSubject, |new, subject| {
            new.value(MainSubject, subject, "");
            new.copy_as(SubjectSchemeIdentifier, subject, MainSubjectSchemeIdentifier);
            new.copy_all(subject, &[SubjectCode]);
        });
        self.copy_all(product, &[Extent, Subject, AudienceCode, Audience]);
    }

    fn form(&mut self, parent: Node<'d>) {
        for form in parent.children().filter(|child| child.tag() == ProductForm) {
            self.value(ProductForm, form, modern_form(form.text()));
            if let Some(standard) = onix2_codes::video_standard(form.text()) {
                self.value(ProductFormDetail, form, standard);
            }
        }
        for detail in parent.all(ProductFormDetail) {
            if !self.is_withdrawn(Some(detail), &onix2_codes::WITHDRAWN_DETAILS) {
                self.copy(detail);
            }
        }
        for (kind, format) in
            parent.all(EpubType).filter_map(|kind| Some((kind, file_format(kind.text())?)))
        {
            self.value(ProductFormDetail, kind, format);
            if format == form_detail::OTHER_FILE_FORMAT.as_str() {
                self.note(kind.finding(ValueIgnored::FormatWithoutHeir));
            }
        }
        for feature in parent.all(ProductFormFeature) {
            if !self.is_withdrawn(
                feature.first(ProductFormFeatureType),
                &[onix2_codes::WITHDRAWN_FEATURE],
            ) {
                self.copy(feature);
            }
        }
    }

    fn collection(&mut self, series: Node<'d>, plain_title: Tag, numbers: &[Tag]) {
        self.implied(CollectionType, series, &collection_type::PUBLISHERS);
        self.wrap(TitleDetail, series, |new, series| {
            new.implied(TitleType, series, &title_type::DISTINCTIVE);
            new.wrap(TitleElement, series, |new, series| {
                new.implied(TitleElementLevel, series, &title_level::COLLECTION);
                let number = numbers.iter().find_map(|&tag| series.first(tag));
                number.into_iter().for_each(|number| new.value(PartNumber, number, number.text()));
                new.copy_all(series, &[YearOfAnnual]);
                match series.first(Title).filter(|_| series.first(plain_title).is_none()) {
                    Some(title) => {
                        new.copy_all(title, &[TitleText, TitlePrefix, TitleWithoutPrefix, Subtitle])
                    }
                    None => new.copy_as(TitleText, series, plain_title),
                }
            });
        });
    }

    fn titles(&mut self, product: Node<'d>) {
        let set = product.first(Set);
        let is_main = |title: Node| {
            title.first(TitleType).is_some_and(|kind| kind.holds(title_type::DISTINCTIVE))
        };
        let old_style =
            product.first(DistinctiveTitle).or_else(|| product.first(TitleWithoutPrefix));
        if let Some(title) = old_style.filter(|_| !product.all(Title).any(is_main)) {
            self.wrap(TitleDetail, title, |new, title| {
                new.implied(TitleType, title, &title_type::DISTINCTIVE);
                new.title_elements(product, set);
            });
        }
        self.wrap_each(TitleDetail, product, Title, |new, title| {
            new.copy_all(title, &[TitleType]);
            new.title_elements(title, set.filter(|_| is_main(title)));
        });
    }

    /// The elements of `title`, and of what its `set` says about this volume.
    fn title_elements(&mut self, title: Node<'d>, set: Option<Node<'d>>) {
        let own = folded_title(title);
        let of_set = |tag| set?.first(tag);
        let is_news = |text: &Node| !own.contains(&fold(text.text()));
        let item_title = of_set(SetItemTitle).filter(is_news);
        let names_the_set =
            set.is_some_and(|set| folded_title(set.first(Title).unwrap_or(set)) == own);
        self.wrap(TitleElement, title, |new, title| {
            let level = if names_the_set && item_title.is_some() {
                &title_level::COLLECTION
            } else {
                &title_level::PRODUCT
            };
            new.implied(TitleElementLevel, title, level);
            if let Some(number) = of_set(ItemNumberWithinSet).filter(|_| item_title.is_none()) {
                new.value(PartNumber, number, number.text());
            }
            new.copy_all(
                title,
                &[DistinctiveTitle, TitleText, TitlePrefix, TitleWithoutPrefix, Subtitle],
            );
        });
        let part_title = of_set(SetPartTitle).filter(is_news);
        // With no title of its own, the number of a part of the set is one of the volume's numbers.
        let part_level =
            if part_title.is_some() { &title_level::SUBCOLLECTION } else { &title_level::PRODUCT };
        self.title_element(part_level, of_set(SetPartNumber), part_title);
        self.title_element(
            &title_level::PRODUCT,
            item_title.and(of_set(ItemNumberWithinSet)),
            item_title,
        );
    }

    fn title_element(
        &mut self,
        level: &'static Code,
        number: Option<Node<'d>>,
        text: Option<Node<'d>>,
    ) {
        let Some(source) = text.or(number) else { return };
        self.wrap(TitleElement, source, |new, source| {
            new.implied(TitleElementLevel, source, level);
            number.into_iter().for_each(|number| new.value(PartNumber, number, number.text()));
            text.into_iter().for_each(|text| new.value(TitleText, text, text.text()));
        });
    }

    fn languages(&mut self, product: Node<'d>) {
        for (old, role) in [
            (LanguageOfText, &language_role::OF_TEXT),
            (OriginalLanguage, &language_role::ORIGINAL),
        ] {
            self.wrap_each(Language, product, old, |new, code| {
                new.implied(LanguageRole, code, role);
                new.value(LanguageCode, code, code.text());
            });
        }

        for language in product.all(Language) {
            if !self.is_withdrawn(language.first(LanguageRole), &onix2_codes::RIGHTS_LANGUAGE_ROLES)
            {
                self.copy(language);
            }
        }
    }

    fn publishing(&mut self, product: Node<'d>) {
        self.wrap_each(Imprint, product, ImprintName, Self::copy);
        self.wrap_each(Imprint, product, Imprint, |new, imprint| {
            new.name_code([ImprintIdentifier, ImprintIDType], imprint);
            new.copy_all(imprint, &[ImprintName]);
        });
        for (old, role) in [
            (PublisherName, &publishing_role::PUBLISHER),
            (CopublisherName, &publishing_role::CO_PUBLISHER),
        ] {
            self.wrap_each(Publisher, product, old, |new, name| {
                new.implied(PublishingRole, name, role);
                new.value(PublisherName, name, name.text());
            });
        }
        self.wrap_each(Publisher, product, Publisher, |new, publisher| {
            let role = publisher.first(PublishingRole);
            let code = role.map_or(publishing_role::PUBLISHER.as_str(), |role| {
                onix2_codes::publishing_role(role.text())
            });
            new.value(PublishingRole, role.unwrap_or(publisher), code);
            new.name_code([PublisherIdentifier, PublisherIDType], publisher);
            new.copy_all(publisher, &[PublisherName]);
        });
        self.copy_all(product, &[CityOfPublication, CountryOfPublication, PublishingStatus]);
        self.wrap_each(PublishingDate, product, PublicationDate, |new, date| {
            new.implied(PublishingDateRole, date, &date_role::PUBLICATION);
            if date.text().len() == "YYYYMM".len() {
                new.implied(DateFormat, date, &date_format::MONTH);
            }
            new.value(Date, date, date.text());
        });
    }

    fn name_code(&mut self, [tag, kind]: [Tag; 2], party: Node<'d>) {
        self.wrap_each(tag, party, NameCodeValue, |new, value| {
            party
                .all(NameCodeType)
                .for_each(|code| new.value(kind, code, onix2_codes::party_id(code.text())));
            new.copy_as(IDTypeName, party, NameCodeTypeName);
            new.value(IDValue, value, value.text());
        });
    }

    fn related(&mut self, product: Node<'d>) {
        self.wrap_each(RelatedWork, product, WorkIdentifier, |new, identifier| {
            new.implied(WorkRelationCode, identifier, &work_relation::MANIFESTATION_OF);
            new.copy(identifier);
        });
        self.wrap_each(RelatedProduct, product, RelatedProduct, |new, related| {
            for code in related.all(RelationCode) {
                new.value(ProductRelationCode, code, onix2_codes::product_relation(code.text()));
            }
            new.product_identifiers(related);
            new.form(related);
        });
        let is_parent = |related: Node| {
            related.first(RelationCode).is_some_and(|code| code.holds(product_relation::IS_PART_OF))
        };
        let has_parent = product.all(RelatedProduct).any(is_parent);
        for set in product.all(Set).filter(|&set| is_identified(set) && !has_parent) {
            self.wrap(RelatedProduct, set, |new, set| {
                new.implied(ProductRelationCode, set, &product_relation::IS_PART_OF);
                new.identifier(
                    [ProductIdentifier, ProductIDType],
                    set,
                    ISBNOfSet,
                    &product_id::ISBN_10,
                );
                new.identifier(
                    [ProductIdentifier, ProductIDType],
                    set,
                    EAN13OfSet,
                    &product_id::GTIN_13,
                );
                new.copy_all(set, &[ProductIdentifier]);
            });
        }
    }
}

fn renamed(tag: Tag) -> Tag {
    match tag {
        MeasureTypeCode => MeasureType,
        EditionTypeCode => EditionType,
        Name => AlternativeName,
        PersonNameType => NameType,
        PersonNameIdentifier => NameIdentifier,
        PersonNameIDType => NameIDType,
        SeriesIdentifier => CollectionIdentifier,
        SeriesIDType => CollectionIDType,
        DistinctiveTitle => TitleText,
        same => same,
    }
}
