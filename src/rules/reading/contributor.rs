//! Who wrote, translated or otherwise made the publication.

use std::collections::BTreeMap;

use super::Checker;
use crate::model::codes::List;
use crate::model::draft::{Node, Tag};
use crate::model::finding::Problem;
use crate::model::product::{Contributor, NamePart};

impl Checker<'_> {
    /// The product's contributors, of whom there must be some, or the statement that there are
    /// none.
    pub(super) fn credits(&mut self, block: Node) -> Vec<Contributor> {
        if block.first(Tag::Contributor).is_none() && block.any(Tag::NoContributor).is_none() {
            self.missing(block, &[Tag::Contributor], Problem::ContributorMissing);
        }
        self.contributors(block)
    }

    pub(super) fn contributors(&mut self, parent: Node) -> Vec<Contributor> {
        self.in_sequence(parent, Tag::Contributor, Self::contributor)
    }

    fn contributor(&mut self, node: Node) -> Option<Contributor> {
        let mut roles = self.codes_of(node, Tag::ContributorRole, List::CONTRIBUTOR_ROLE);
        if node.first(Tag::ContributorRole).is_none() {
            self.missing(node, &[Tag::ContributorRole], Problem::RoleMissing);
        }
        if roles.is_empty() {
            // If the agency lets the record in all the same, the name is kept under "other".
            roles.push(crate::model::codes::Code::of("Z99"));
        }
        let identifiers = self.party_identifiers(node, Tag::NameIdentifier, Tag::NameIDType);
        let names = self.names(node);
        let unnamed = self
            .code_of(node, Tag::UnnamedPersons, List::UNNAMED_PERSONS)
            .filter(|_| names.is_empty());
        if names.is_empty() && node.first(Tag::UnnamedPersons).is_none() {
            self.missing(node, &[Tag::PersonName], Problem::NameMissing);
        }
        (!names.is_empty() || unnamed.is_some()).then_some(Contributor {
            roles,
            identifiers,
            names,
            unnamed,
        })
    }

    /// The name of a person or else of a body, in the combinations that ONIX allows.
    fn names(&mut self, contributor: Node) -> BTreeMap<NamePart, String> {
        let mut names = BTreeMap::new();
        for node in contributor.children().filter(|node| !node.text().is_empty()) {
            match NamePart::from_tag(node.tag()).map(|part| (part, names.get(&part))) {
                Some((part, None)) => drop(names.insert(part, self.name(node))),
                Some((_, Some(first))) if first != node.text() => {
                    self.repeated(node, contributor.first(node.tag()).unwrap_or(node));
                }
                _ => {}
            }
        }
        if !names.contains_key(&NamePart::Key) {
            names.retain(|part, _| !part.is_piece());
        }
        if names.keys().any(|part| !part.is_corporate())
            && names.keys().any(|part| part.is_corporate())
        {
            names.retain(|part, _| !part.is_corporate());
            let body = contributor
                .first(Tag::CorporateName)
                .or_else(|| contributor.first(Tag::CorporateNameInverted));
            if let Some(body) = body.filter(|body| names.values().all(|name| name != body.text())) {
                self.report(body, Problem::BodyBesidePerson);
            }
        }
        names
    }
}
