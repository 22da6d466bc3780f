use crate::model::codes::List;
use crate::model::draft::{Node, Tag};
use crate::model::finding::Finding;
use crate::model::isbn::Isbn;
use crate::rules::checker::Checker;
use crate::rules::feed::column_unknown::tells_of_absence;
use crate::rules::form::code_unknown;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "isbn-missing",
    strictness: Strictness::Fixed,
    manual: &["5.13"],
    title: "No ISBN",
    checks: "The record has no identifier of type 15 or 02, and none of type 03 that starts with \
        978 or 979.",
    why: "The ISBN is what is being registered.",
    mend: "Add a <ProductIdentifier> with <ProductIDType>15</ProductIDType> and the 13 digits in \
        <IDValue>.",
    example: Example {
        wrong: "<ProductIDType>01</ProductIDType><IDTypeName>Almacén</IDTypeName><IDValue>MAQ-1</IDValue>",
        right: "<ProductIDType>15</ProductIDType><IDValue>9789996155017</IDValue>",
        ..Example::PLAIN
    },
    problems: IsbnMissing::TEXTS,
    check: Check::CalledFrom(&["ledger/applier.rs", "rules/reading/isbn.rs"]),
};

problems! {
    pub enum IsbnMissing {
        IsbnMissing => {
            says: "the record has no ISBN",
            sheet: "Write the 13 digits in the ISBN column.",
        }
        IsbnMistyped => {
            says: r#""{ $value }" looks like an ISBN, but is not marked as one"#,
            mend: "Give it <ProductIDType>15</ProductIDType>.",
        }
        NumbersRunOut => {
            says: "the book has no ISBN, and no free number is left to give it",
            mend: "Ask the agency for another prefix.",
        }
    }
}

/// For a record with no identifier of a type that can hold an ISBN.
pub fn report(checker: &mut Checker, record: Node) {
    let composites = Tag::ProductIdentifier;
    if code_unknown::may_hide_a_value(
        checker,
        record,
        composites,
        Tag::ProductIDType,
        List::PRODUCT_ID,
    ) {
        return;
    }
    let is_isbn_13 =
        |value: &Node| Isbn::read(value.text()).is_ok_and(|(_, spelling)| !spelling.short);
    let mut values = record.all(composites).filter_map(|composite| composite.first(Tag::IDValue));
    match values.find(is_isbn_13) {
        Some(value) => checker.report(value, IsbnMissing::IsbnMistyped),
        None if checker.is_row() => {
            checker.missing(record, &[composites], IsbnMissing::IsbnMissing)
        }
        None => {
            let path = Some(composites.name().to_owned());
            checker.findings.push(Finding { path, ..record.finding(IsbnMissing::IsbnMissing) });
        }
    }
}

/// For a feed whose books are to be given numbers: takes back the finding that this one has none,
/// and tells whether there was one. An ISBN that could not be read is not a missing one.
pub fn excuse(findings: &mut Vec<Finding>) -> bool {
    let before = findings.len();
    findings.retain(|it| {
        !(it.rule == RULE.id && (it.is(IsbnMissing::IsbnMissing) || tells_of_absence(it)))
    });
    findings.len() < before
}
