//! Related works and products, and among them the parent that a part belongs to.

use crate::model::codes::List;
use crate::model::codes::onix::product_relation::IS_PART_OF;
use crate::model::draft::{Node, Tag};
use crate::rules::checker::Checker;
use crate::rules::form::value_ignored;
use crate::rules::isbn::parent_invalid;

use crate::model::isbn::Isbn;
use crate::model::product::{Form, Related, Relation};

impl Checker<'_> {
    pub(super) fn related(&mut self, block: Node, own: Option<Isbn>) -> Related {
        let works =
            block.all(Tag::RelatedWork).filter_map(|work| self.related_work(work)).collect();
        let products = block
            .all(Tag::RelatedProduct)
            .filter_map(|product| self.related_product(product, own))
            .collect();
        Related { works, products }
    }

    fn related_work(&mut self, work: Node) -> Option<Relation> {
        let relation = self.needed_code(work, Tag::WorkRelationCode, List::WORK_RELATION);
        let identifiers = self.work_identifiers(work);
        self.complete(
            work,
            Tag::WorkIdentifier,
            Relation { relations: vec![relation?], identifiers, form: Form::default() },
        )
    }

    fn related_product(&mut self, product: Node, own: Option<Isbn>) -> Option<Relation> {
        value_ignored::check_has(self, product, Tag::ProductRelationCode);
        let relations = self.codes_of(product, Tag::ProductRelationCode, List::PRODUCT_RELATION);
        let before = self.findings.len();
        let identifiers = self.product_identifiers(product);
        if relations.contains(&IS_PART_OF) {
            parent_invalid::check(self, product, own, before);
        }
        let Form { code, details, .. } = self.form(product);
        let form = if code.is_some() {
            Form { code, details, ..Form::default() }
        } else {
            Form::default()
        };
        self.complete(product, Tag::ProductIdentifier, Relation { relations, identifiers, form })
    }

    /// A relation needs a code and an identifier.
    fn complete(&mut self, node: Node, identifier: Tag, relation: Relation) -> Option<Relation> {
        value_ignored::check_has(self, node, identifier);
        (!relation.relations.is_empty() && !relation.identifiers.is_empty()).then_some(relation)
    }
}
