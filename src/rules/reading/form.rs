//! What kind of thing the product is: its form, parts, measures and digital terms.

use super::Checker;
use crate::model::codes::{Code, List};
use crate::model::draft::{Node, Tag};
use crate::model::finding::Problem;
use crate::model::product::{
    Description, Feature, Form, Measure, Part, UsageConstraint, UsageLimit,
};

/// Games, sheet music and stationery. Trade material (X) and merchandise (Z) are ineligible as
/// whole families.
const INELIGIBLE: &[&str] =
    &["DE", "PB", "PC", "PF", "PI", "PL", "PM", "PP", "PR", "PS", "PT", "PV"];
const DOWNLOADABLE: &[&str] = &["EA", "EB", "ED", "AJ", "AN"];
const MULTI_COMPONENT: &[&str] = &["10", "11", "30", "31"];

impl Checker<'_> {
    pub(super) fn physical_description(&mut self, block: Node) -> Description {
        let description = Description {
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
        let form = block.first(Tag::ProductForm);
        match form {
            None => self.missing(block, &[Tag::ProductForm], Problem::FormMissing),
            Some(form) if matches!(form.text(), "00" | "0") => {
                self.report(form, Problem::FormUndefined)
            }
            Some(_) => {}
        }
        // With no descriptive block at all, the missing form says enough.
        if block.first(Tag::ProductComposition).is_none() && block.tag() == Tag::DescriptiveDetail {
            self.missing(block, &[Tag::ProductComposition], Problem::CompositionMissing);
        }
        if let Some((node, code)) = form.zip(description.form.code) {
            self.check_form(block, node, code, &description);
        }
        description
    }

    fn check_form(&mut self, block: Node, node: Node, code: Code, description: &Description) {
        if code.is_any(INELIGIBLE) || code.as_str().starts_with(['X', 'Z']) {
            self.report(node, Problem::FormIneligible);
        }
        let has_unknown_detail =
            || block.all(Tag::ProductFormDetail).count() > description.form.details.len();
        let forms = || {
            [&description.form].into_iter().chain(description.parts.iter().map(|part| &part.form))
        };
        if code.is_any(DOWNLOADABLE)
            && forms().flat_map(Form::file_formats).next().is_none()
            && !has_unknown_detail()
        {
            self.report(node, Problem::FormatMissing);
        }
        let is_multiple =
            description.composition.is_some_and(|composition| composition.is_any(MULTI_COMPONENT));
        if (is_multiple || code.as_str().starts_with('S')) && description.parts.is_empty() {
            self.missing(block, &[Tag::ProductPart], Problem::PartsMissing);
        }
    }

    /// The form of a product, a part or a related product. "Undefined" is no form.
    pub(super) fn form(&mut self, parent: Node) -> Form {
        let code = self.one(parent, Tag::ProductForm).and_then(|node| {
            let code = self.listed(node, List::FORM);
            if code.is_none() {
                self.suggest(
                    node,
                    Problem::FormUnknown,
                    crate::model::codes::form::named(node.text()).map(|(form, _)| form),
                );
            }
            code.filter(|&code| code != "00")
        });
        Form {
            code,
            details: self.codes_of(parent, Tag::ProductFormDetail, List::FORM_DETAIL),
            features: parent
                .all(Tag::ProductFormFeature)
                .filter_map(|feature| self.feature(feature))
                .collect(),
            measures: self.measures(parent),
        }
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
            let node = node.toward(&[Tag::Measurement]);
            match measures.iter().find(|(known, _)| (known.kind, known.unit) == (kind, unit)) {
                Some((known, first)) if known.value != value => self.repeated(node, *first),
                Some(_) => {}
                None => measures.push((Measure { kind, value, unit }, node)),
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
        let (items, copies) = (
            self.count_of(part, Tag::NumberOfItemsOfThisForm),
            self.count_of(part, Tag::NumberOfCopies),
        );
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
