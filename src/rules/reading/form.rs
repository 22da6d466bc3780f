//! What kind of thing the product is: its form, parts, measures and digital terms.

use crate::model::codes::List;
use crate::model::codes::onix::{composition, product_form};
use crate::model::draft::{Node, Tag};
use crate::model::product::{
    Description, Feature, Form, Measure, Part, UsageConstraint, UsageLimit,
};
use crate::rules::checker::Checker;
use crate::rules::consistency::{form_conflict, measure_conflict};
use crate::rules::form::{code_unknown, element_repeated, value_defaulted};
use crate::rules::metadata::{form_ineligible, form_missing, format_missing, parts_missing};

impl Checker<'_> {
    pub(super) fn physical_description(&mut self, block: Node) -> Description {
        let mut description = Description {
            composition: self.code_of(block, Tag::ProductComposition, List::COMPOSITION),
            form: self.form(block),
            protections: self.codes_of(block, Tag::EpubTechnicalProtection, List::PROTECTION),
            usage: block
                .all(Tag::EpubUsageConstraint)
                .filter_map(|constraint| self.usage(constraint))
                .collect(),
            parts: block.all(Tag::ProductPart).map(|part| self.part(part)).collect(),
            ..Description::default()
        };
        let default =
            self.options().defaults.form.filter(|_| block.first(Tag::ProductForm).is_none());
        if value_defaulted::fill(self, block, Tag::ProductForm, default.map(|it| it.form)).is_some()
        {
            description.form.code = default.map(|it| it.form);
            description.composition.get_or_insert(composition::SINGLE_ITEM);
            if description.form.details.is_empty() {
                description.form.details.extend(default.and_then(|it| it.file_format));
            }
        } else {
            form_missing::check(self, block);
        }
        form_conflict::check_whole(self, block, &description);
        if let Some((node, code)) = block.first(Tag::ProductForm).zip(description.form.code) {
            form_ineligible::check(self, node, code);
            format_missing::check(self, block, &description);
            parts_missing::check(self, block, code, &description);
        }
        description
    }

    /// The form of a product, a part or a related product. "Undefined" is no form.
    pub(super) fn form(&mut self, parent: Node) -> Form {
        let code =
            self.one(parent, Tag::ProductForm).and_then(|node| code_unknown::read_form(self, node));
        let form = Form {
            code: code.filter(|&code| code != product_form::UNDEFINED),
            details: self.codes_of(parent, Tag::ProductFormDetail, List::FORM_DETAIL),
            features: parent
                .all(Tag::ProductFormFeature)
                .filter_map(|feature| self.feature(feature))
                .collect(),
            measures: self.measures(parent),
        };
        form_conflict::check(self, parent, &form);
        form
    }

    fn feature(&mut self, feature: Node) -> Option<Feature> {
        Some(Feature {
            kind: self.needed_code(feature, Tag::ProductFormFeatureType, List::FEATURE_TYPE)?,
            value: self.text_of(feature, Tag::ProductFormFeatureValue),
            description: self.first_text_of(feature, Tag::ProductFormFeatureDescription),
        })
    }

    /// ONIX allows one measure of each type in each unit.
    fn measures(&mut self, parent: Node) -> Vec<Measure> {
        let mut measures: Vec<(Measure, Node)> = Vec::new();
        for node in parent.all(Tag::Measure) {
            let kind = self.needed_code(node, Tag::MeasureType, List::MEASURE_TYPE);
            let value = self.decimal_of(node, Tag::Measurement, false);
            let unit = self.needed_code(node, Tag::MeasureUnitCode, List::MEASURE_UNIT);
            let (Some(kind), Some(value), Some(unit)) = (kind, value, unit) else { continue };
            let (composite, node) = (node, node.toward(&[Tag::Measurement]));
            match measures.iter().find(|(known, _)| (known.kind, known.unit) == (kind, unit)) {
                Some((known, first)) if known.value != value => {
                    element_repeated::report(self, node, *first)
                }
                Some(_) => {}
                None => {
                    let measure = Measure { kind, value, unit };
                    measure_conflict::check(
                        self,
                        composite,
                        &measure,
                        measures.iter().map(|(it, _)| it),
                    );
                    measures.push((measure, node));
                }
            }
        }
        measures.into_iter().map(|(measure, _)| measure).collect()
    }

    fn usage(&mut self, constraint: Node) -> Option<UsageConstraint> {
        let kind = self.needed_code(constraint, Tag::EpubUsageType, List::USAGE_TYPE);
        let status = self.needed_code(constraint, Tag::EpubUsageStatus, List::USAGE_STATUS);
        let limits = constraint.all(Tag::EpubUsageLimit).filter_map(|limit| {
            let (quantity, unit) = self
                .decimal_of(limit, Tag::Quantity, true)
                .zip(self.needed_code(limit, Tag::EpubUsageUnit, List::USAGE_UNIT))?;
            Some(UsageLimit { quantity, unit })
        });
        Some(UsageConstraint { limits: limits.collect(), kind: kind?, status: status? })
    }

    fn part(&mut self, part: Node) -> Part {
        let items = self.count_of(part, Tag::NumberOfItemsOfThisForm);
        let copies = self.count_of(part, Tag::NumberOfCopies);
        Part {
            primary: part.any(Tag::PrimaryPart).is_some(),
            identifiers: self.product_identifiers(part),
            form: self.form(part),
            // ONIX 3 demands one of the two counts, and ONIX 2.1 means one item where it gives
            // neither.
            items: items.or(copies.is_none().then_some(1)),
            copies,
        }
    }
}
