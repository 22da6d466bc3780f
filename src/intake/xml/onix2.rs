//! Reshapes the draft of an ONIX 2.1 record as ONIX 3. Findings keep the lines and paths of the
//! original.

use super::onix2_codes::{file_format, modern_form};
use crate::model::draft::Tag::{self, *};
use crate::model::draft::{Draft, Node, Origin};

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
    if has(RELATED) {
        new.wrap(RelatedMaterial, product, Upgrade::related);
    }
    new.0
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

    /// A value that 2.1 leaves implied by `source`.
    fn implied(&mut self, tag: Tag, source: Node<'d>, text: &'d str) {
        self.0.leaf(tag, source.index(), text);
    }

    /// Copies `source` and all below it, renaming the tags that ONIX 3 renamed.
    fn copy(&mut self, source: Node<'d>) {
        self.0.open(renamed(source.tag()), source.index());
        source.children().for_each(|child| self.copy(child));
        self.0.close_with(source.text().into());
    }

    fn copy_all(&mut self, parent: Node<'d>, tags: &[Tag]) {
        parent
            .children()
            .filter(|child| tags.contains(&child.tag()))
            .for_each(|child| self.copy(child));
    }

    fn copy_as(&mut self, tag: Tag, parent: Node<'d>, old: Tag) {
        parent.all(old).for_each(|child| self.implied(tag, child, child.text()));
    }

    /// An identifier composite for each `old` child, whose name was its type.
    fn identifier(
        &mut self,
        [tag, kind]: [Tag; 2],
        parent: Node<'d>,
        old: Tag,
        code: &'static str,
    ) {
        self.wrap_each(tag, parent, old, |new, value| {
            let is_long = value.text().bytes().filter(u8::is_ascii_digit).count() == 13;
            new.implied(kind, value, if old == ISBN && is_long { "15" } else { code });
            new.implied(IDValue, value, value.text());
        });
    }

    fn product_identifiers(&mut self, parent: Node<'d>) {
        self.identifier([ProductIdentifier, ProductIDType], parent, ISBN, "02");
        self.identifier([ProductIdentifier, ProductIDType], parent, EAN13, "03");
        self.copy_all(parent, &[ProductIdentifier]);
    }

    fn head(&mut self, product: Node<'d>) {
        self.copy_all(
            product,
            &[RecordReference, DeletionText, RecordSourceType, RecordSourceName],
        );
        for notification in product.all(NotificationType) {
            // 12 to 14 update supply details alone, which is a block update of nothing that is
            // registered.
            let code = if matches!(notification.text(), "12" | "13" | "14") {
                "04"
            } else {
                notification.text()
            };
            self.implied(NotificationType, notification, code);
        }
        self.wrap_each(RecordSourceIdentifier, product, RecordSourceIdentifier, |new, value| {
            new.copy_as(RecordSourceIDType, product, RecordSourceIdentifierType);
            new.implied(IDValue, value, value.text());
        });
        self.product_identifiers(product);
    }

    fn description(&mut self, product: Node<'d>) {
        let composition = match product.first(ProductForm).map(Node::text) {
            Some("WW" | "WX") => "10",
            Some("XC" | "XE" | "XL" | "XM") => "31",
            _ if product.first(ContainedItem).is_some() => "10",
            _ => "00",
        };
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
            new.identifier([CollectionIdentifier, CollectionIDType], series, SeriesISSN, "02");
            new.copy_all(series, &[SeriesIdentifier, Contributor]);
            new.collection(series, TitleOfSeries, &[NumberWithinSeries]);
        });
        self.wrap_each(Collection, product, Set, |new, set| {
            new.collection(set, TitleOfSet, &[ItemNumberWithinSet, SetPartNumber])
        });
        self.titles(product);
        self.languages(product);
    }

    fn form(&mut self, parent: Node<'d>) {
        for form in parent.children().filter(|child| child.tag() == ProductForm) {
            self.implied(ProductForm, form, modern_form(form.text()));
        }
        // List 78 became list 175 with the same codes, but for two kinds of novelty book.
        parent
            .all(ProductFormDetail)
            .filter(|detail| !matches!(detail.text(), "B203" | "B211"))
            .for_each(|detail| self.copy(detail));
        for kind in parent.all(EpubType) {
            file_format(kind.text())
                .into_iter()
                .for_each(|format| self.implied(ProductFormDetail, kind, format));
        }
        let is_withdrawn = |feature: &Node| {
            feature.first(ProductFormFeatureType).is_some_and(|kind| kind.text() == "11")
        };
        parent
            .all(ProductFormFeature)
            .filter(|feature| !is_withdrawn(feature))
            .for_each(|feature| self.copy(feature));
    }

    fn collection(&mut self, series: Node<'d>, plain_title: Tag, numbers: &[Tag]) {
        self.implied(CollectionType, series, "10");
        self.wrap(TitleDetail, series, |new, series| {
            new.implied(TitleType, series, "01");
            new.wrap(TitleElement, series, |new, series| {
                new.implied(TitleElementLevel, series, "02");
                let number = numbers.iter().find_map(|&tag| series.first(tag));
                number
                    .into_iter()
                    .for_each(|number| new.implied(PartNumber, number, number.text()));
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
        let element = |new: &mut Self, title: Node<'d>| {
            new.implied(TitleElementLevel, title, "01");
            new.copy_all(
                title,
                &[DistinctiveTitle, TitleText, TitlePrefix, TitleWithoutPrefix, Subtitle],
            );
        };
        let is_main = |title: Node| title.first(TitleType).is_some_and(|kind| kind.text() == "01");
        let old_style =
            product.first(DistinctiveTitle).or_else(|| product.first(TitleWithoutPrefix));
        if let Some(title) = old_style.filter(|_| !product.all(Title).any(is_main)) {
            self.wrap(TitleDetail, title, |new, title| {
                new.implied(TitleType, title, "01");
                new.wrap(TitleElement, product, element);
            });
        }
        self.wrap_each(TitleDetail, product, Title, |new, title| {
            new.copy_all(title, &[TitleType]);
            new.wrap(TitleElement, title, element);
        });
    }

    fn languages(&mut self, product: Node<'d>) {
        for (old, role) in [(LanguageOfText, "01"), (OriginalLanguage, "02")] {
            self.wrap_each(Language, product, old, |new, code| {
                new.implied(LanguageRole, code, role);
                new.implied(LanguageCode, code, code.text());
            });
        }
        // Roles 04 and 05 were about rights, which ONIX 3 states elsewhere.
        let is_rights = |language: &Node| {
            language.first(LanguageRole).is_some_and(|role| matches!(role.text(), "04" | "05"))
        };
        product
            .all(Language)
            .filter(|language| !is_rights(language))
            .for_each(|language| self.copy(language));
    }

    fn publishing(&mut self, product: Node<'d>) {
        self.wrap_each(Imprint, product, ImprintName, Self::copy);
        self.wrap_each(Imprint, product, Imprint, |new, imprint| {
            new.name_code([ImprintIdentifier, ImprintIDType], imprint);
            new.copy_all(imprint, &[ImprintName]);
        });
        for (old, role) in [(PublisherName, "01"), (CopublisherName, "02")] {
            self.wrap_each(Publisher, product, old, |new, name| {
                new.implied(PublishingRole, name, role);
                new.implied(PublisherName, name, name.text());
            });
        }
        self.wrap_each(Publisher, product, Publisher, |new, publisher| {
            let role = publisher.first(PublishingRole);
            let code =
                role.map_or("01", |role| if role.text() == "08" { "06" } else { role.text() });
            new.implied(PublishingRole, role.unwrap_or(publisher), code);
            new.name_code([PublisherIdentifier, PublisherIDType], publisher);
            new.copy_all(publisher, &[PublisherName]);
        });
        self.copy_all(product, &[CountryOfPublication, PublishingStatus]);
        self.wrap_each(PublishingDate, product, PublicationDate, |new, date| {
            new.implied(PublishingDateRole, date, "01");
            if date.text().len() == "YYYYMM".len() {
                new.implied(DateFormat, date, "01");
            }
            new.implied(Date, date, date.text());
        });
    }

    fn name_code(&mut self, [tag, kind]: [Tag; 2], party: Node<'d>) {
        self.wrap_each(tag, party, NameCodeValue, |new, value| {
            // 2.1 had two codes for a proprietary scheme, and ONIX 3 keeps the first.
            party.all(NameCodeType).for_each(|code| {
                new.implied(kind, code, if code.text() == "02" { "01" } else { code.text() })
            });
            new.copy_as(IDTypeName, party, NameCodeTypeName);
            new.implied(IDValue, value, value.text());
        });
    }

    fn related(&mut self, product: Node<'d>) {
        self.wrap_each(RelatedWork, product, WorkIdentifier, |new, identifier| {
            new.implied(WorkRelationCode, identifier, "01");
            new.copy(identifier);
        });
        self.wrap_each(RelatedProduct, product, RelatedProduct, |new, related| {
            for code in related.all(RelationCode) {
                // 14 and 15 tied an e-book to its renderings, which are now alternative formats.
                new.implied(
                    ProductRelationCode,
                    code,
                    if matches!(code.text(), "14" | "15") { "06" } else { code.text() },
                );
            }
            new.product_identifiers(related);
            new.form(related);
        });
    }
}

fn renamed(tag: Tag) -> Tag {
    match tag {
        MeasureTypeCode => MeasureType,
        EditionTypeCode => EditionType,
        PersonNameIdentifier => NameIdentifier,
        PersonNameIDType => NameIDType,
        SeriesIdentifier => CollectionIdentifier,
        SeriesIDType => CollectionIDType,
        DistinctiveTitle => TitleText,
        same => same,
    }
}
