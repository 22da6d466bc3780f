//! Identifiers other than the record's own ISBN. One that fails its check is reported and left out.

use crate::model::codes::{Code, List};
use crate::model::draft::{Node, Tag};
use crate::rules::checker::Checker;
use crate::rules::consistency::identifier_unnamed;
use crate::rules::isbn::identifier_invalid;

use crate::model::product::Identifier;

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
        identifier_unnamed::check(self, composite, kind);
        Identifier { kind, scheme: self.text_of(composite, Tag::IDTypeName), value }
    }

    fn identifiers(&mut self, parent: Node, tag: Tag, kind: Tag, list: List) -> Vec<Identifier> {
        let read = |composite| {
            let (kind, node) = self.typed_value(composite, kind, list)?;
            let value = identifier_invalid::read(self, node, list, kind)?;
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
        self.identifiers(party, tag, kind, List::PARTY_ID)
    }

    pub(super) fn collection_identifiers(&mut self, collection: Node) -> Vec<Identifier> {
        self.identifiers(
            collection,
            Tag::CollectionIdentifier,
            Tag::CollectionIDType,
            List::COLLECTION_ID,
        )
    }

    pub(super) fn product_identifiers(&mut self, product: Node) -> Vec<Identifier> {
        self.identifiers(product, Tag::ProductIdentifier, Tag::ProductIDType, List::PRODUCT_ID)
    }

    pub(super) fn work_identifiers(&mut self, work: Node) -> Vec<Identifier> {
        self.identifiers(work, Tag::WorkIdentifier, Tag::WorkIDType, List::WORK_ID)
    }
}
