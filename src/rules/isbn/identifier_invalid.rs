use crate::model::codes::onix::{collection_id, party_id, product_id};
use crate::model::codes::{Code, List, party};
use crate::model::draft::Node;
use crate::model::isbn::{Isbn, issn_is_valid};
use crate::model::product::IsbnCarrier;
use crate::rules::checker::Checker;
use crate::rules::rule::{Check, Example, Rule, Strictness, problems};

pub const RULE: Rule = Rule {
    id: "identifier-invalid",
    strictness: Strictness::Warning,
    manual: &["12.8", "12.11"],
    title: "Another identifier is invalid",
    checks: "An ISNI, an ORCID, the ISSN of a series, or the ISBN of a related product or a part \
        fails its check.",
    why: "A wrong identifier would point at someone or something else, so it is left out.",
    mend: "Copy the identifier again from its source.",
    example: Example {
        wrong: "<NameIdentifier><NameIDType>16</NameIDType>\
            <IDValue>0000000000000002</IDValue></NameIdentifier><PersonName>",
        right: "<NameIdentifier><NameIDType>16</NameIDType>\
            <IDValue>0000000000000001</IDValue></NameIdentifier><PersonName>",
        in_place_of: "<PersonName>",
        ..Example::PLAIN
    },
    problems: IdentifierInvalid::TEXTS,
    check: Check::CalledFrom(&["rules/reading/identifier.rs"]),
};

problems! {
    pub enum IdentifierInvalid {
        IdentifierInvalid { scheme: String } => {
            says: r#""{ $value }" is not a valid { $scheme }, and was left out"#,
        }
    }
}

/// The value of an identifier whose type is `kind` in `list`, as ONIX spells it. One that fails the
/// check of its scheme is left out.
pub fn read(checker: &mut Checker, value: Node, list: List, kind: Code) -> Option<String> {
    let text = value.text();
    let (scheme, spelling) = match (list, kind) {
        (List::PARTY_ID, party_id::ISNI) => ("ISNI", party::isni(text)),
        (List::PARTY_ID, party_id::ORCID) => ("ORCID", party::isni(text)),
        (List::COLLECTION_ID, collection_id::ISSN | collection_id::ISSN_L) => ("ISSN", issn(text)),
        (List::COLLECTION_ID, collection_id::ISBN_13) => ("ISBN", isbn(kind, text)),
        (List::PRODUCT_ID | List::WORK_ID, _) if is_meant_as_isbn(kind, text) => {
            ("ISBN", isbn(kind, text))
        }
        _ => return Some(text.to_owned()),
    };
    if spelling.is_none() {
        checker.report(value, IdentifierInvalid::IdentifierInvalid { scheme: scheme.to_owned() });
    }
    spelling
}

fn is_meant_as_isbn(kind: Code, text: &str) -> bool {
    const ISMN_PREFIX: &str = "9790";
    IsbnCarrier::of(kind, text)
        .is_some_and(|carrier| carrier != IsbnCarrier::Gtin || !text.starts_with(ISMN_PREFIX))
}

fn isbn(kind: Code, text: &str) -> Option<String> {
    let isbn: Isbn = text.parse().ok()?;
    if kind == product_id::ISBN_10 { isbn.isbn10() } else { Some(isbn.to_string()) }
}

fn issn(text: &str) -> Option<String> {
    issn_is_valid(text)
        .then(|| text.to_ascii_uppercase().replace(|c: char| !c.is_ascii_alphanumeric(), ""))
}
