use crate::model::codes::Code;
use crate::model::codes::onix::composition;
use crate::model::draft::{Node, Tag};
use crate::model::product::Description;
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "parts-missing",
    strictness: Strictness::Warning,
    manual: &["5.6"],
    title: "A set without its parts",
    checks: "A product of several components has no <ProductPart>.",
    why: "The parts say what the ISBN of the set covers.",
    mend: "Add a <ProductPart> for each component.",
    example: Example {
        wrong: "<ProductComposition>10</ProductComposition><ProductForm>SA</ProductForm>",
        right: "<ProductComposition>10</ProductComposition><ProductForm>SA</ProductForm>\n\
            <ProductPart><ProductForm>BC</ProductForm>\
            <NumberOfItemsOfThisForm>2</NumberOfItemsOfThisForm></ProductPart>",
        in_place_of: "<ProductComposition>00</ProductComposition>\n      <ProductForm>BC</ProductForm>",
        ..Example::PLAIN
    },
    problems: PartsMissing::TEXTS,
    check: Check::CalledFrom(&["rules/reading/form.rs"]),
};

problems! {
    pub enum PartsMissing {
        PartsMissing => {
            says: "the product has several components, and they are not listed",
            onix2: "Add a <ContainedItem> for each component.",
        }
    }
}

/// The forms of products with several components start with this letter.
const MULTIPLE_ITEM_FORMS: char = 'S';

pub fn check(checker: &mut Checker, block: Node, form: Code, description: &Description) {
    use composition::*;
    let is_multiple = form.as_str().starts_with(MULTIPLE_ITEM_FORMS)
        || matches!(
            description.composition,
            Some(MULTIPLE_ITEMS | SET_SOLD_SEPARATELY | TRADE_PACK | MULTIPLE_ITEM_PACK)
        );
    if is_multiple && description.parts.is_empty() {
        checker.missing(block, &[Tag::ProductPart], PartsMissing::PartsMissing);
    }
}
