//! Identifiers other than the record's own ISBN. One that fails its check is reported and left out.

use super::Checker;
use super::isbn::Carrier;
use crate::model::codes::{Code, List, party};
use crate::model::draft::{Node, Tag};
use crate::model::finding::Problem;
use crate::model::isbn::{Isbn, issn_is_valid};
use crate::model::product::Identifier;

/// The name of an identifier's scheme, and its value in ONIX's spelling if it is valid there.
type Checked = (&'static str, Option<String>);

impl Checker<'_> {
    /// The type and the value of an identifier composite.
    pub(super) fn typed_value<'d>(
        &mut self,
        composite: Node<'d>,
        kind: Tag,
        list: List,
    ) -> Option<(Code, Node<'d>)> {
        self.needed_code(composite, kind, list).zip(self.needed(composite, Tag::IDValue))
    }

    pub(super) fn identifier(&mut self, composite: Node, kind: Code, value: String) -> Identifier {
        Identifier { kind, scheme: self.text_of(composite, Tag::IDTypeName), value }
    }

    fn identifiers(
        &mut self,
        parent: Node,
        [tag, kind]: [Tag; 2],
        list: List,
        check: impl Fn(Code, &str) -> Option<Checked>,
    ) -> Vec<Identifier> {
        let read = |composite| {
            let (kind, node) = self.typed_value(composite, kind, list)?;
            let value = match check(kind, node.text()) {
                None => node.text().to_owned(),
                Some((_, Some(value))) => value,
                Some((scheme, None)) => {
                    self.report(node, Problem::IdentifierInvalid { scheme: scheme.to_owned() });
                    return None;
                }
            };
            Some(self.identifier(composite, kind, value))
        };
        parent.all(tag).filter_map(read).collect()
    }

    pub(super) fn party_identifiers(
        &mut self,
        party: Node,
        tag: Tag,
        kind: Tag,
    ) -> Vec<Identifier> {
        self.identifiers(party, [tag, kind], List::PARTY_ID, |kind, value| match kind.as_str() {
            "16" => Some(("ISNI", party::isni(value))),
            "21" => Some(("ORCID", party::isni(value))),
            _ => None,
        })
    }

    pub(super) fn collection_identifiers(&mut self, collection: Node) -> Vec<Identifier> {
        self.identifiers(
            collection,
            [Tag::CollectionIdentifier, Tag::CollectionIDType],
            List::COLLECTION_ID,
            |kind, value| match kind.as_str() {
                "02" | "38" => Some((
                    "ISSN",
                    issn_is_valid(value).then(|| {
                        value.to_ascii_uppercase().replace(|c: char| !c.is_ascii_alphanumeric(), "")
                    }),
                )),
                "15" => check_isbn(kind, value),
                _ => None,
            },
        )
    }

    pub(super) fn product_identifiers(&mut self, product: Node) -> Vec<Identifier> {
        self.identifiers(
            product,
            [Tag::ProductIdentifier, Tag::ProductIDType],
            List::PRODUCT_ID,
            check_isbn,
        )
    }

    pub(super) fn work_identifiers(&mut self, work: Node) -> Vec<Identifier> {
        self.identifiers(work, [Tag::WorkIdentifier, Tag::WorkIDType], List::WORK_ID, check_isbn)
    }
}

fn check_isbn(kind: Code, value: &str) -> Option<Checked> {
    let carrier = Carrier::of(kind, value)
        .filter(|&carrier| carrier != Carrier::Gtin || !value.starts_with("9790"))?;
    let spell = |isbn: Isbn| {
        if carrier == Carrier::Isbn10 { isbn.isbn10() } else { Some(isbn.to_string()) }
    };
    Some(("ISBN", value.parse().ok().and_then(spell)))
}
