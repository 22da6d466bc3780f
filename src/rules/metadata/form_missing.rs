use crate::model::codes::onix::product_form;
use crate::model::draft::{Node, Tag};
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "form-missing",
    strictness: Strictness::Error,
    manual: &["5.4", "5.13"],
    title: "No product form",
    checks: "The record has no <ProductComposition>, no <ProductForm>, or the form 00.",
    why: "Each form of a publication has its own ISBN.",
    mend: "Give <ProductForm>, such as BC (paperback), BB (hardback) or ED (e-book), after \
        <ProductComposition>00</ProductComposition>.",
    example: Example {
        wrong: "<ProductForm>00</ProductForm>",
        right: "<ProductForm>BC</ProductForm>",
        ..Example::PLAIN
    },
    problems: FormMissing::TEXTS,
    check: Check::CalledFrom(&["rules/reading/form.rs"]),
};

problems! {
    pub enum FormMissing {
        CompositionMissing => {
            says: "the record does not say whether the product is one item or several",
            mend: "Add <ProductComposition>00</ProductComposition> for one item, or 10 for a set.",
        }
        FormMissing => {
            says: "the record does not say what form the product has",
            onix2: "Add <ProductForm>, such as BC (paperback), BB (hardback) or DG (e-book).",
            sheet: "Write Paperback, Hardback, EPUB, PDF or the like in the Form column.",
        }
        FormUndefined => {
            says: r#"form "00" means "undefined", and an ISBN belongs to one definite form"#,
            onix2: "Write a <ProductForm> such as BC (paperback), BB (hardback) or DG (e-book).",
        }
    }
}

pub fn check(checker: &mut Checker, block: Node) {
    match block.first(Tag::ProductForm) {
        None => checker.missing(block, &[Tag::ProductForm], FormMissing::FormMissing),
        // A spreadsheet drops the first zero.
        Some(form) if form.holds(product_form::UNDEFINED) || form.text() == "0" => {
            checker.report(form, FormMissing::FormUndefined);
        }
        Some(_) => {}
    }
    // With no descriptive block at all, the missing form says enough.
    if block.tag() == Tag::DescriptiveDetail && block.first(Tag::ProductComposition).is_none() {
        checker.missing(block, &[Tag::ProductComposition], FormMissing::CompositionMissing);
    }
}
