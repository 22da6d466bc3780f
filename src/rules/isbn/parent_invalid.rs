use super::{identifier_invalid, isbn_range};
use crate::model::codes::Code;
use crate::model::draft::{Node, Syntax, Tag};
use crate::model::finding::Finding;
use crate::model::isbn::Isbn;
use crate::model::product::IsbnCarrier;
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "parent-invalid",
    strictness: Strictness::Error,
    manual: &["5.13"],
    title: "The parent's ISBN is wrong",
    checks: "The ISBN of the publication that this is a part of (relation 02) is invalid, or is \
        the record's own.",
    why: "A chapter or a volume is registered with the ISBN of the whole.",
    mend: "Give the ISBN of the whole publication.",
    example: Example {
        wrong: "<RelatedMaterial><RelatedProduct><ProductRelationCode>02</ProductRelationCode>\n  \
            <ProductIdentifier><ProductIDType>15</ProductIDType>\
            <IDValue>9789996155001</IDValue></ProductIdentifier>\n\
            </RelatedProduct></RelatedMaterial></Product>",
        right: "<RelatedMaterial><RelatedProduct><ProductRelationCode>02</ProductRelationCode>\n  \
            <ProductIdentifier><ProductIDType>15</ProductIDType>\
            <IDValue>9789996155000</IDValue></ProductIdentifier>\n\
            </RelatedProduct></RelatedMaterial></Product>",
        in_place_of: "</Product>",
        ..Example::PLAIN
    },
    problems: ParentInvalid::TEXTS,
    check: Check::CalledFrom(&["rules/reading/related.rs"]),
};

problems! {
    pub enum ParentInvalid {
        ParentInvalid => {
            says: "\"{ $value }\", given as the publication that this is a part of, is not a \
                valid ISBN",
        }
        ParentIsSelf => {
            says: "the record says that it is a part of itself",
        }
    }
}

/// Reading the identifiers of `parent` gave the findings from the index `first_finding` on. A bad
/// ISBN, which those merely warn of, is an error here.
pub fn check(checker: &mut Checker, parent: Node, own: Option<Isbn>, first_finding: usize) {
    // A record with a faulty `Set` has always been accepted, and its identifier is only left out.
    if checker.syntax == Syntax::Onix2 && parent.path().as_deref() == Some(Tag::Set.name()) {
        return;
    }
    let mut findings = checker.findings[first_finding..].iter_mut();
    if let Some(warning) = findings.find(|finding| finding.rule == identifier_invalid::RULE.id) {
        let Finding { rule, severity, message, .. } =
            Finding::new(ParentInvalid::ParentInvalid, warning.line);
        *warning = Finding { rule, severity, message, ..warning.clone() };
        return;
    }
    let options = checker.options();
    let checks_ranges = isbn_range::RULE.is_on_under(&options.policy);
    for (value, isbn) in parent.all(Tag::ProductIdentifier).filter_map(isbn_in) {
        if Some(isbn) == own {
            return checker.report(value, ParentInvalid::ParentIsSelf);
        }
        if checks_ranges && options.ranges.prefix_of(isbn).is_err() {
            return checker.report(value, ParentInvalid::ParentInvalid);
        }
    }
}

fn isbn_in(identifier: Node<'_>) -> Option<(Node<'_>, Isbn)> {
    let kind = Code::new(identifier.first(Tag::ProductIDType)?.text())?;
    let value = identifier.first(Tag::IDValue)?;
    IsbnCarrier::of(kind, value.text())?;
    Some((value, value.text().parse().ok()?))
}
