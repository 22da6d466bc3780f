//! Related works and products, and among them the parent that a part belongs to.

use super::Checker;
use crate::model::codes::{Code, List};
use crate::model::draft::{Node, Tag};
use crate::model::finding::{Finding, Problem, Rule};
use crate::model::isbn::Isbn;
use crate::model::product::{Form, Related, Relation};

const IS_PART_OF: Code = Code::of("02");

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
        if product.first(Tag::ProductRelationCode).is_none() {
            self.left_out(product, Tag::ProductRelationCode);
        }
        let relations = self.codes_of(product, Tag::ProductRelationCode, List::PRODUCT_RELATION);
        let before = self.findings.len();
        let identifiers = self.product_identifiers(product);
        if relations.contains(&IS_PART_OF) {
            self.check_parent(product, own, before);
        }
        let Form { code, details, .. } = self.form(product);
        let form = if code.is_some() {
            Form { code, details, ..Form::default() }
        } else {
            Form::default()
        };
        self.complete(product, Tag::ProductIdentifier, Relation { relations, identifiers, form })
    }

    /// A bad ISBN, which `self.findings[from..]` merely warn of, is an error in a parent.
    fn check_parent(&mut self, parent: Node, own: Option<Isbn>, from: usize) {
        let mut invalid = self.findings[from..]
            .iter_mut()
            .filter(|finding| finding.rule == Rule::IdentifierInvalid);
        if let Some(finding) = invalid.next() {
            let Finding { rule, severity, problem, .. } =
                Finding::new(Problem::ParentInvalid, finding.line);
            *finding = Finding { rule, severity, problem, ..finding.clone() };
            return;
        }
        let ranges = &self.context.options.ranges;
        let checks_ranges = self.context.options.policy.severity(Rule::IsbnRange).is_some();
        let fault = parent.all(Tag::ProductIdentifier).find_map(|identifier| {
            let (kind, value) =
                (identifier.first(Tag::ProductIDType)?, identifier.first(Tag::IDValue)?);
            let isbn: Isbn =
                value.text().parse().ok().filter(|_| matches!(kind.text(), "15" | "02" | "03"))?;
            if Some(isbn) == own {
                return Some((value, Problem::ParentIsSelf));
            }
            (checks_ranges && ranges.prefix_of(isbn).is_err())
                .then_some((value, Problem::ParentInvalid))
        });
        if let Some((value, problem)) = fault {
            self.report(value, problem);
        }
    }

    /// A relation needs a code and an identifier.
    fn complete(&mut self, node: Node, identifier: Tag, relation: Relation) -> Option<Relation> {
        if node.first(identifier).is_none() {
            self.left_out(node, identifier);
        }
        (!relation.relations.is_empty() && !relation.identifiers.is_empty()).then_some(relation)
    }
}
