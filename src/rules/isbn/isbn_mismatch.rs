use super::isbn_format;
use crate::model::draft::Node;
use crate::model::isbn::Isbn;
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "isbn-mismatch",
    strictness: Strictness::Fixed,
    manual: &["12.3"],
    title: "The record has two different ISBNs",
    checks: "The ISBN-13, the ISBN-10 and the GTIN-13 of the record are not the same number.",
    why: "It is unclear which number the record describes.",
    mend: "Keep the ISBN of this product. Another edition's belongs in <RelatedProduct> or in a \
        record of its own.",
    example: Example {
        wrong: "<IDValue>9789996155017</IDValue></ProductIdentifier>\n\
            <ProductIdentifier><ProductIDType>03</ProductIDType><IDValue>9789996155024</IDValue>",
        right: "<IDValue>9789996155017</IDValue></ProductIdentifier>\n\
            <ProductIdentifier><ProductIDType>03</ProductIDType><IDValue>9789996155017</IDValue>",
        in_place_of: "<IDValue>9789996155017</IDValue>",
        ..Example::PLAIN
    },
    problems: IsbnMismatch::TEXTS,
    check: Check::CalledFrom(&["rules/reading/isbn.rs"]),
};

problems! {
    pub enum IsbnMismatch {
        IsbnMismatch { other: Isbn, line: u32 } => {
            says: "\"{ $value }\" is another number than { ISBN($other) }, which this record \
                gives on line { $line }",
        }
    }
}

/// Whether the `others` hold the same valid number as `main`, which was read as `isbn`.
pub fn check<'d>(
    checker: &mut Checker,
    main: Node<'d>,
    isbn: Option<Isbn>,
    others: impl Iterator<Item = Node<'d>>,
) -> bool {
    let mut all_agree = true;
    let mut previous = main;
    for value in others {
        // The same wrong number in two places is one fault.
        if std::mem::replace(&mut previous, value).text() == value.text() {
            continue;
        }
        match (isbn, isbn_format::read(checker, value)) {
            (Some(isbn), Some((other, _))) if isbn == other => continue,
            (Some(isbn), Some(_)) => {
                checker
                    .report(value, IsbnMismatch::IsbnMismatch { other: isbn, line: main.line() });
            }
            _ => {}
        }
        all_agree = false;
    }
    all_agree
}
