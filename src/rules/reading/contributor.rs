//! Who wrote, translated or otherwise made the publication.

use std::collections::BTreeMap;

use crate::model::codes::List;
use crate::model::codes::onix::contributor_role;
use crate::model::draft::{Node, Tag};
use crate::model::product::{Contributor, NamePart};
use crate::rules::checker::Checker;
use crate::rules::form::{element_repeated, value_ignored};
use crate::rules::metadata::contributor_incomplete;

impl Checker<'_> {
    pub(super) fn contributors(&mut self, parent: Node) -> Vec<Contributor> {
        self.in_sequence(parent, Tag::Contributor, Self::contributor)
    }

    fn contributor(&mut self, node: Node) -> Option<Contributor> {
        let mut roles = self.codes_of(node, Tag::ContributorRole, List::CONTRIBUTOR_ROLE);
        contributor_incomplete::check_role(self, node);
        if roles.is_empty() {
            // If the agency lets the record in all the same, the name is kept under "other".
            roles.push(contributor_role::OTHER);
        }
        let identifiers = self.party_identifiers(node, Tag::NameIdentifier, Tag::NameIDType);
        let names = self.names(node);
        let unnamed = self
            .code_of(node, Tag::UnnamedPersons, List::UNNAMED_PERSONS)
            .filter(|_| names.is_empty());
        contributor_incomplete::check_name(self, node, !names.is_empty());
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
                    element_repeated::report(
                        self,
                        node,
                        contributor.first(node.tag()).unwrap_or(node),
                    );
                }
                _ => {}
            }
        }
        if !names.contains_key(&NamePart::Key) {
            names.retain(|part, _| !part.is_piece());
        }
        value_ignored::drop_body_beside_person(self, contributor, &mut names);
        names
    }
}
