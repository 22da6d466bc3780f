use crate::model::draft::Node;
use crate::model::isbn::Isbn;
use crate::model::product::IsbnCarrier;
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "isbn-derived",
    strictness: Strictness::Warning,
    manual: &["5.13"],
    title: "The ISBN was derived from another identifier",
    checks: "The record has no ISBN-13, and it was taken from a GTIN-13 or converted from an \
        ISBN-10.",
    why: "Registration is by the 13-digit ISBN.",
    mend: "Add the number with <ProductIDType>15</ProductIDType>.",
    example: Example {
        wrong: "<ProductIDType>02</ProductIDType><IDValue>9996155013</IDValue>",
        right: "<ProductIDType>15</ProductIDType><IDValue>9789996155017</IDValue>",
        ..Example::PLAIN
    },
    problems: IsbnDerived::TEXTS,
    check: Check::CalledFrom(&["rules/reading/isbn.rs"]),
};

problems! {
    pub enum IsbnDerived {
        IsbnFromGtin => {
            says: "the ISBN is given only as a GTIN-13 barcode number, and was taken from that",
        }
        IsbnFromTen => {
            says: "the ISBN is given only with 10 digits, and was converted to { $suggestion }",
            suggested: "Give it as { $suggestion } (in ONIX, with \
                <ProductIDType>15</ProductIDType>).",
        }
    }
}

pub fn check(checker: &mut Checker, value: Node, carrier: IsbnCarrier, isbn: Isbn) {
    match carrier {
        IsbnCarrier::Isbn13 => {}
        IsbnCarrier::Gtin => checker.report(value, IsbnDerived::IsbnFromGtin),
        IsbnCarrier::Isbn10 => checker.suggest(value, IsbnDerived::IsbnFromTen, Some(isbn)),
    }
}
