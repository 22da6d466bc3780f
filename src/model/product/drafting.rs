//! Turns a product back into a draft, in the order that the ONIX 3.0 schema demands.

use std::borrow::Cow;

use super::{
    AlternativeName, Contributor, Description, Form, Identifier, Party, Product, Publishing,
    RecordHead, Relation, Title, Translation,
};

use crate::model::codes::onix::{
    self, audience_type, collection_type, composition, extent_type, extent_unit, name_type,
    product_form, product_id, title_level, title_type,
};
use crate::model::draft::{Draft, NOWHERE, Origin, Tag};

impl Product {
    /// The record for this product, with the blocks that `head` names. Findings about it are placed on
    /// `line`.
    pub fn to_draft<'a>(&'a self, head: &'a RecordHead, line: u32) -> Draft<'a> {
        let &RecordHead { isbn, notification, blocks, .. } = head;
        let mut out = Builder(Draft::new(Tag::Product, NOWHERE, Origin::Product { line }));
        out.values(Tag::RecordReference, [head.reference.clone().unwrap_or_else(|| isbn.urn())]);
        out.values(Tag::NotificationType, [notification]);
        out.text(Tag::DeletionText, head.deletion_text.as_deref());
        out.values(Tag::RecordSourceType, self.source.kind);
        out.identifiers(
            Tag::RecordSourceIdentifier,
            Tag::RecordSourceIDType,
            &self.source.identifiers,
        );
        out.text(Tag::RecordSourceName, self.source.name.as_deref());
        out.composite(Tag::ProductIdentifier, |out| {
            out.values(Tag::ProductIDType, [product_id::ISBN_13]);
            out.values(Tag::IDValue, [isbn]);
        });
        out.identifiers(Tag::ProductIdentifier, Tag::ProductIDType, &self.identifiers);
        if blocks.description {
            out.composite(Tag::DescriptiveDetail, |out| out.description(&self.description));
        }
        if blocks.publishing {
            out.composite(Tag::PublishingDetail, |out| out.publishing(&self.publishing));
        }
        // In a block update, an empty block is how the stored one is cleared.
        if blocks.related
            && (notification == onix::notification::BLOCK_UPDATE
                || !super::is_default(&self.related))
        {
            out.composite(Tag::RelatedMaterial, |out| {
                let work =
                    [Tag::RelatedWork, Tag::WorkRelationCode, Tag::WorkIdentifier, Tag::WorkIDType];
                out.relations(work, &self.related.works);
                let product = [
                    Tag::RelatedProduct,
                    Tag::ProductRelationCode,
                    Tag::ProductIdentifier,
                    Tag::ProductIDType,
                ];
                out.relations(product, &self.related.products);
            });
        }
        if let Some(copies) = self.print_run {
            out.composite(Tag::ProductSupply, |out| {
                out.composite(Tag::MarketPublishingDetail, |out| {
                    out.values(Tag::InitialPrintRun, [copies])
                });
            });
        }
        out.0
    }
}

struct Builder<'a>(Draft<'a>);

impl<'a> Builder<'a> {
    fn text(&mut self, tag: Tag, text: Option<&'a str>) {
        if let Some(text) = text {
            self.0.leaf(tag, NOWHERE, text);
        }
    }

    fn values(&mut self, tag: Tag, values: impl IntoIterator<Item = impl ToString>) {
        values
            .into_iter()
            .for_each(|value| self.0.leaf(tag, NOWHERE, Cow::Owned(value.to_string())));
    }

    fn flag(&mut self, tag: Tag, present: bool) {
        self.text(tag, present.then_some(""));
    }

    fn composite(&mut self, tag: Tag, fill: impl FnOnce(&mut Self)) {
        self.0.open(tag, NOWHERE);
        fill(self);
        self.0.close();
    }

    fn each<T>(&mut self, tag: Tag, items: &'a [T], fill: impl Fn(&mut Self, &'a T)) {
        items.iter().for_each(|item| self.composite(tag, |out| fill(out, item)));
    }

    fn identifiers(&mut self, tag: Tag, kind: Tag, identifiers: &'a [Identifier]) {
        self.each(tag, identifiers, |out, identifier| {
            out.values(kind, [identifier.kind]);
            out.text(Tag::IDTypeName, identifier.scheme.as_deref());
            out.text(Tag::IDValue, Some(&identifier.value));
        });
    }

    fn description(&mut self, description: &'a Description) {
        self.values(
            Tag::ProductComposition,
            [description.composition.unwrap_or(composition::SINGLE_ITEM)],
        );
        self.form(&description.form);
        self.values(Tag::EpubTechnicalProtection, &description.protections);
        self.each(Tag::EpubUsageConstraint, &description.usage, |out, constraint| {
            out.values(Tag::EpubUsageType, [constraint.kind]);
            out.values(Tag::EpubUsageStatus, [constraint.status]);
            out.each(Tag::EpubUsageLimit, &constraint.limits, |out, limit| {
                out.text(Tag::Quantity, Some(&limit.quantity));
                out.values(Tag::EpubUsageUnit, [limit.unit]);
            });
        });
        self.each(Tag::ProductPart, &description.parts, |out, part| {
            out.flag(Tag::PrimaryPart, part.primary);
            out.identifiers(Tag::ProductIdentifier, Tag::ProductIDType, &part.identifiers);
            out.form(&part.form);
            out.values(Tag::NumberOfItemsOfThisForm, part.items);
            out.values(Tag::NumberOfCopies, part.copies);
        });
        self.each(Tag::Collection, &description.collections, |out, collection| {
            out.values(
                Tag::CollectionType,
                [collection.kind.unwrap_or(collection_type::UNSPECIFIED)],
            );
            out.identifiers(
                Tag::CollectionIdentifier,
                Tag::CollectionIDType,
                &collection.identifiers,
            );
            out.each(Tag::CollectionSequence, &collection.sequences, |out, sequence| {
                out.values(Tag::CollectionSequenceType, [sequence.kind]);
                out.text(Tag::CollectionSequenceTypeName, sequence.scheme.as_deref());
                out.text(Tag::CollectionSequenceNumber, Some(&sequence.number));
            });
            out.titles(&collection.titles);
            out.contributors(&collection.contributors);
        });
        self.titles(&description.titles);
        if description.titles.is_empty() {
            self.stand_in_title();
        }
        self.contributors(&description.contributors);
        self.flag(Tag::NoContributor, description.contributors.is_empty());
        self.values(Tag::EditionType, &description.edition.kinds);
        self.values(Tag::EditionNumber, description.edition.number);
        self.text(Tag::EditionStatement, description.edition.statement.as_deref());
        self.each(Tag::Language, &description.languages, |out, language| {
            out.values(Tag::LanguageRole, [language.role]);
            out.values(Tag::LanguageCode, [language.code]);
            out.values(Tag::CountryCode, language.country);
            out.values(Tag::ScriptCode, language.script);
        });
        self.details(description);
    }

    fn details(&mut self, description: &'a Description) {
        self.each(Tag::Extent, description.pages.as_slice(), |out, pages| {
            out.values(
                Tag::ExtentType,
                [description.pages_counted.unwrap_or(extent_type::MAIN_CONTENT)],
            );
            out.values(Tag::ExtentValue, [pages]);
            out.values(Tag::ExtentUnit, [extent_unit::PAGES]);
        });
        self.each(Tag::Subject, &description.subjects, |out, subject| {
            out.flag(Tag::MainSubject, description.subjects.first() == Some(subject));
            out.values(Tag::SubjectSchemeIdentifier, [subject.scheme]);
            out.text(Tag::SubjectCode, Some(&subject.code));
        });
        self.each(Tag::Audience, &description.audience, |out, code| {
            out.values(Tag::AudienceCodeType, [audience_type::ONIX]);
            out.values(Tag::AudienceCodeValue, [code]);
        });
    }

    fn form(&mut self, form: &'a Form) {
        self.values(Tag::ProductForm, [form.code.unwrap_or(product_form::UNDEFINED)]);
        self.values(Tag::ProductFormDetail, &form.details);
        self.each(Tag::ProductFormFeature, &form.features, |out, feature| {
            out.values(Tag::ProductFormFeatureType, [feature.kind]);
            out.text(Tag::ProductFormFeatureValue, feature.value.as_deref());
            out.text(Tag::ProductFormFeatureDescription, feature.description.as_deref());
        });
        self.each(Tag::Measure, &form.measures, |out, measure| {
            out.values(Tag::MeasureType, [measure.kind]);
            out.text(Tag::Measurement, Some(&measure.value));
            out.values(Tag::MeasureUnitCode, [measure.unit]);
        });
    }

    fn titles(&mut self, titles: &'a [Title]) {
        self.each(Tag::TitleDetail, titles, |out, title| {
            out.values(Tag::TitleType, [title.kind]);
            out.each(Tag::TitleElement, &title.elements, |out, element| {
                out.values(Tag::TitleElementLevel, [element.level.unwrap_or(title_level::PRODUCT)]);
                out.text(Tag::PartNumber, element.part.as_deref());
                out.text(Tag::YearOfAnnual, element.year.as_deref());
                out.text(Tag::TitlePrefix, element.prefix.as_deref());
                out.text(
                    if element.prefix.is_some() { Tag::TitleWithoutPrefix } else { Tag::TitleText },
                    element.without_prefix(),
                );
                out.text(Tag::Subtitle, element.subtitle.as_deref());
            });
            out.text(Tag::TitleStatement, title.statement.as_deref());
        });
    }

    /// The schema demands a title even where the agency does not. Its type is "undefined".
    fn stand_in_title(&mut self) {
        self.composite(Tag::TitleDetail, |out| {
            out.values(Tag::TitleType, [title_type::UNDEFINED]);
            out.composite(Tag::TitleElement, |out| {
                out.values(Tag::TitleElementLevel, [title_level::PRODUCT]);
                out.text(Tag::TitleText, Some("[no title]"));
            });
        });
    }

    fn contributors(&mut self, contributors: &'a [Contributor]) {
        for (contributor, sequence) in contributors.iter().zip(1u32..) {
            self.composite(Tag::Contributor, |out| {
                out.values(Tag::SequenceNumber, [sequence]);
                out.values(Tag::ContributorRole, &contributor.roles);
                out.identifiers(Tag::NameIdentifier, Tag::NameIDType, &contributor.identifiers);
                contributor.names.iter().for_each(|(part, name)| out.text(part.tag(), Some(name)));
                out.values(Tag::UnnamedPersons, contributor.unnamed);
                out.each(Tag::AlternativeName, &contributor.alternatives, Self::alternative_name);
            });
        }
    }

    fn alternative_name(&mut self, alternative: &'a AlternativeName) {
        self.values(Tag::NameType, [alternative.kind.unwrap_or(name_type::UNSPECIFIED)]);
        self.identifiers(Tag::NameIdentifier, Tag::NameIDType, &alternative.identifiers);
        for (part, name) in &alternative.names {
            self.0.open(part.tag(), NOWHERE);
            self.values(Tag::LanguageAttribute, alternative.language);
            self.values(Tag::ScriptAttribute, alternative.script);
            self.0.close_with(name.into());
        }
    }

    fn publishing(&mut self, publishing: &'a Publishing) {
        self.parties(
            [Tag::Imprint, Tag::ImprintIdentifier, Tag::ImprintIDType, Tag::ImprintName],
            &publishing.imprints,
        );
        let publisher =
            [Tag::Publisher, Tag::PublisherIdentifier, Tag::PublisherIDType, Tag::PublisherName];
        self.parties(publisher, &publishing.publishers);
        if publishing.imprints.is_empty() && publishing.publishers.is_empty() {
            // The schema demands one of the two, even where the agency does not.
            self.composite(Tag::Imprint, |out| out.text(Tag::ImprintName, Some("[no imprint]")));
        }
        self.text(Tag::CityOfPublication, publishing.city.as_deref());
        self.values(Tag::CountryOfPublication, publishing.country);
        self.values(Tag::PublishingStatus, publishing.status);
        self.each(Tag::PublishingDate, &publishing.dates, |out, dated| {
            out.values(Tag::PublishingDateRole, [dated.role]);
            out.values(
                Tag::DateFormat,
                (!dated.date.is_exact()).then(|| format!("{:02}", dated.date.onix_format())),
            );
            out.values(Tag::Date, [dated.date.onix_digits()]);
        });
    }

    fn parties(&mut self, [tag, identifier, kind, name]: [Tag; 4], parties: &'a [Party]) {
        self.each(tag, parties, |out, party| {
            out.values(Tag::PublishingRole, party.role);
            out.identifiers(identifier, kind, &party.identifiers);
            for translation in party.translations.iter().map(Translation::to_identifier) {
                out.composite(identifier, |out| {
                    out.values(kind, [translation.kind]);
                    out.values(Tag::IDTypeName, translation.scheme);
                    out.values(Tag::IDValue, [translation.value]);
                });
            }
            out.text(name, party.name.as_deref());
        });
    }

    fn relations(&mut self, [tag, code, identifier, kind]: [Tag; 4], relations: &'a [Relation]) {
        self.each(tag, relations, |out, relation| {
            out.values(code, &relation.relations);
            out.identifiers(identifier, kind, &relation.identifiers);
            if relation.form.code.is_some() {
                out.form(&relation.form);
            }
        });
    }
}
