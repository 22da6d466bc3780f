//! Who wrote, translated or otherwise made the publication.

use crate::model::codes::List;
use crate::model::codes::onix::{contributor_role, name_type};
use crate::model::draft::{Node, Tag};
use crate::model::product::{AlternativeName, Contributor, NamePart, Names, inverted_name};
use crate::rules::checker::Checker;
use crate::rules::form::value_ignored;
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
        let (names, mut alternatives) = self.names(node);
        for alternative in node.all(Tag::AlternativeName) {
            alternatives.extend(self.leniently(|checker| checker.alternative_names(alternative)));
        }
        let unnamed = self
            .code_of(node, Tag::UnnamedPersons, List::UNNAMED_PERSONS)
            .filter(|_| names.is_empty());
        contributor_incomplete::check_name(self, node, !names.is_empty());
        (!names.is_empty() || unnamed.is_some()).then_some(Contributor {
            roles,
            identifiers,
            names,
            unnamed,
            alternatives,
        })
    }

    /// An `AlternativeName`, and any translations of it.
    fn alternative_names(&mut self, node: Node) -> Vec<AlternativeName> {
        let kind = self.code_of(node, Tag::NameType, List::NAME_TYPE);
        let identifiers = self.party_identifiers(node, Tag::NameIdentifier, Tag::NameIDType);
        let (names, translations) = self.names(node);
        let Some(first) = names.keys().find_map(|part| node.first(part.tag())) else {
            return Vec::new();
        };
        let (language, script) = self.language_and_script(first);
        let kind = kind.filter(|&kind| kind != name_type::UNSPECIFIED);
        [AlternativeName { kind, identifiers, names, language, script }]
            .into_iter()
            .chain(translations)
            .collect()
    }

    /// The name of a person or else of a body, in the combinations that ONIX allows, and its
    /// translations.
    fn names(&mut self, contributor: Node) -> (Names, Vec<AlternativeName>) {
        let mut names = Names::new();
        let mut alternatives = Vec::new();
        for node in contributor.children().filter(|node| !node.text().is_empty()) {
            let Some(part) =
                NamePart::from_tag(node.tag()).filter(|part| !names.contains_key(part))
            else {
                continue;
            };
            let found = if part.is_piece() {
                self.one(contributor, node.tag()).map(|piece| (piece, Vec::new()))
            } else {
                self.name_and_translations(contributor, node.tag())
            };
            let Some((main, translations)) = found else { continue };
            names.insert(part, self.name(main));
            for translation in translations {
                let (language, script) = self.language_and_script(translation);
                let names = [(part, self.leniently(|checker| checker.name(translation)))].into();
                let kind = Some(name_type::TRANSLATED);
                alternatives.push(AlternativeName {
                    kind,
                    names,
                    language,
                    script,
                    identifiers: Vec::new(),
                });
            }
        }
        if !names.contains_key(&NamePart::Key) {
            names.retain(|part, _| !part.is_piece());
        }
        // It is stored, and not worked out when it is shown, so that older versions keep their names.
        let has_given_names = names.contains_key(&NamePart::BeforeKey);
        if let Some(inverted) = names.get(&NamePart::PersonInverted).filter(|_| !has_given_names)
            && let Some(natural) = inverted_name::in_natural_order(inverted)
        {
            names.entry(NamePart::Person).or_insert(natural);
        }
        value_ignored::drop_body_beside_person(self, contributor, &mut names);
        (names, alternatives)
    }
}
