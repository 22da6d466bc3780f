//! Who publishes the product, and in which country.

use crate::model::codes::onix::publishing_role;
use crate::model::codes::{Code, List};
use crate::model::column::Column;
use crate::model::draft::{Node, Tag};
use crate::model::product::{Party, Publishing, Translation};
use crate::rules::checker::Checker;
use crate::rules::consistency::{imprint_unnamed, status_conflict};
use crate::rules::form::value_defaulted;
use crate::rules::metadata::{country_code, country_missing, imprint_missing, publisher_missing};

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
            imprints: block.all(Tag::Imprint).filter_map(|imprint| self.imprint(imprint)).collect(),
            publishers: block
                .all(Tag::Publisher)
                .filter_map(|publisher| self.publisher(publisher))
                .collect(),
            city: self.city(block),
            country: self.country_of_publication(block),
            status: self.code_of(block, Tag::PublishingStatus, List::PUBLISHING_STATUS),
            dates: Vec::new(),
        };
        self.fill_parties(block, &mut publishing);
        publishing.publishers.sort_by_key(|party| (!party.publishes(), party.role));
        imprint_missing::check(self, block, &publishing);
        publisher_missing::check(self, block, &publishing);
        publishing.dates = self.dates(block, &publishing);
        status_conflict::check(self, block, &publishing);
        publishing
    }

    /// Gives the default imprint and publisher to a record that names none.
    fn fill_parties(&mut self, block: Node, publishing: &mut Publishing) {
        let defaults = &self.options().defaults;
        let party =
            |role, name: &str| Party { role, name: Some(name.to_owned()), ..Party::default() };
        if publishing.imprints.is_empty() {
            let name =
                value_defaulted::fill(self, block, Tag::Imprint, defaults.cell(Column::Imprint));
            publishing.imprints.extend(name.map(|name| party(None, name)));
        }
        if block.first(Tag::Publisher).is_none() {
            let name = value_defaulted::fill(
                self,
                block,
                Tag::Publisher,
                defaults.cell(Column::Publisher),
            );
            publishing
                .publishers
                .extend(name.map(|name| party(Some(publishing_role::PUBLISHER), name)));
        }
    }

    fn imprint(&mut self, imprint: Node) -> Option<Party> {
        let party = self.party(imprint, None, IMPRINT)?;
        imprint_unnamed::check(self, imprint, &party);
        Some(party)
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
        let mut identifiers = self.party_identifiers(node, identifier, kind);
        let mut translations = Vec::new();
        identifiers.retain(|it| {
            Translation::from_identifier(it).map(|name| translations.push(name)).is_none()
        });
        let found = self.name_and_translations(node, name);
        let found = found
            .or_else(|| self.leniently(|checker| checker.name_and_translations(node, inverted)));
        let (main, others) = found.unzip();
        for other in others.into_iter().flatten() {
            let (language, script) = self.language_and_script(other);
            let name = self.leniently(|checker| checker.name(other));
            translations.push(Translation { name, language, script });
        }
        let name = main.map(|name| self.name(name));
        (name.is_some() || !identifiers.is_empty()).then_some(Party {
            role,
            name,
            identifiers,
            translations,
        })
    }

    fn country_of_publication(&mut self, block: Node) -> Option<Code> {
        match self.one(block, Tag::CountryOfPublication) {
            Some(country) => country_code::read(self, country),
            None => country_missing::default_or_report(self, block),
        }
    }
}
