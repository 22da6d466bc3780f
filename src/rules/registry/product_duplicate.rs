use crate::model::finding::Finding;
use crate::model::isbn::Isbn;
use crate::rules::case::Case;
use crate::rules::rule::{Check, Example, Rule, Setup, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "product-duplicate",
    strictness: Strictness::Warning,
    manual: &["5.9"],
    title: "One publication under two ISBNs",
    checks: "The same identity and contributors are registered under another ISBN.",
    why: "One edition in one form has one ISBN.",
    mend: "If the two differ, say how: in the form, the edition or the part number. If not, ask \
        the agency to retire one.",
    example: Example {
        given: "9789996155017 is registered as \"Crónica del volcán dormido\", a paperback \
            published in 2024.",
        setup: Setup::BookOnFile,
        wrong: "9789996155024,Crónica del volcán dormido,Begoña Arévalo,BC,",
        right: "9789996155024,Crónica del volcán dormido,Begoña Arévalo,BB,",
        in_place_of: "9789996155017,Crónica del volcán dormido,Begoña Arévalo,BC,",
    },
    problems: ProductDuplicate::TEXTS,
    check: Check::AgainstRegistry(check),
};

problems! {
    pub enum ProductDuplicate {
        ProductDuplicate { other: Isbn } => {
            says: "the same publication is already registered as { ISBN($other) }",
        }
        ProductSimilar { other: Isbn } => {
            says: "this book takes a new number, though { ISBN($other) } has the same title, form \
                   and year",
            mend: "If the two are one book, send it with that ISBN, and ask the agency to retire \
                   any second one.",
        }
    }
}

fn check(case: &Case) -> Option<Finding> {
    case.duplicate.map(|other| case.finding(ProductDuplicate::ProductDuplicate { other }))
}
