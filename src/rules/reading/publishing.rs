//! Who publishes the product, and in which country.

use super::Checker;
use crate::model::codes::{Code, List, country};
use crate::model::draft::{Node, Tag};
use crate::model::finding::Problem;
use crate::model::product::{Party, Publishing};

/// A composite's identifier, that identifier's type, its name, and its inverted name.
const IMPRINT: [Tag; 4] =
    [Tag::ImprintIdentifier, Tag::ImprintIDType, Tag::ImprintName, Tag::ImprintNameInverted];
const PUBLISHER: [Tag; 4] = [
    Tag::PublisherIdentifier,
    Tag::PublisherIDType,
    Tag::PublisherName,
    Tag::PublisherNameInverted,
];

impl Checker<'_> {
    pub(super) fn publishing(&mut self, block: Node) -> Publishing {
        let mut publishing = Publishing {
            imprints: block
                .all(Tag::Imprint)
                .filter_map(|imprint| self.party(imprint, None, IMPRINT))
                .collect(),
            publishers: block
                .all(Tag::Publisher)
                .filter_map(|publisher| self.publisher(publisher))
                .collect(),
            country: self.country_of_publication(block),
            status: self.code_of(block, Tag::PublishingStatus, List::PUBLISHING_STATUS),
            dates: Vec::new(),
        };
        publishing.publishers.sort_by_key(|party| (!party.publishes(), party.role));
        if publishing.imprints.is_empty() {
            self.missing(block, &[Tag::Imprint], Problem::ImprintMissing);
        }
        if !publishing.publishers.iter().any(Party::publishes)
            && !self.has_unknown_code(
                block,
                Tag::Publisher,
                Tag::PublishingRole,
                List::PUBLISHING_ROLE,
            )
        {
            self.missing(block, &[Tag::Publisher], Problem::PublisherMissing);
        }
        publishing.dates = self.dates(block, !publishing.is_shelved());
        publishing
    }

    fn publisher(&mut self, publisher: Node) -> Option<Party> {
        let role = self.needed_code(publisher, Tag::PublishingRole, List::PUBLISHING_ROLE);
        self.party(publisher, role, PUBLISHER).filter(|_| role.is_some())
    }

    fn party(
        &mut self,
        node: Node,
        role: Option<Code>,
        [identifier, kind, name, inverted]: [Tag; 4],
    ) -> Option<Party> {
        let identifiers = self.party_identifiers(node, identifier, kind);
        let name =
            self.one(node, name).or_else(|| node.first(inverted)).map(|name| self.name(name));
        (name.is_some() || !identifiers.is_empty()).then_some(Party { role, name, identifiers })
    }

    fn country_of_publication(&mut self, block: Node) -> Option<Code> {
        match self.one(block, Tag::CountryOfPublication) {
            Some(country) => self.country_code(country),
            None => self.defaulted(
                block,
                Tag::CountryOfPublication,
                self.context.options.default_country,
                Problem::CountryMissing,
            ),
        }
    }

    pub(super) fn country_code(&mut self, node: Node) -> Option<Code> {
        let code = self.listed(node, List::COUNTRY);
        if code.is_none() {
            let is_listed = |code: &Code| {
                self.context.options.codes.get(List::COUNTRY, code.as_str()).is_some()
            };
            self.suggest(
                node,
                Problem::CountryUnknown,
                country::meant_by(node.text()).filter(is_listed),
            );
        }
        code
    }
}

#[cfg(test)]
mod tests {
    use crate::model::codes::{CodeLists, CodeStatus, List};
    use crate::testing::{Record, rules_of};

    #[test]
    fn every_code_of_list_91_is_accepted_and_no_other() {
        let listed = CodeLists::built_in().codes(List::COUNTRY);
        assert_eq!(listed.len(), 252);
        for code in
            ('A'..='Z').flat_map(|first| ('A'..='Z').map(move |second| format!("{first}{second}")))
        {
            let expected: &[&str] = match listed.iter().find(|(known, _)| known.as_str() == code) {
                Some((_, CodeStatus::Current)) => &[],
                Some((_, CodeStatus::Deprecated)) => &["code-deprecated"],
                None => &["country-code"],
            };
            assert_eq!(
                rules_of(&Record::valid().with(">SV<", &format!(">{code}<"))),
                expected,
                "{code}"
            );
        }
    }
}
