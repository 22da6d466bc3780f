//! The publication date, and the other publishing dates.

use crate::model::codes::onix::date_role::PUBLICATION;
use crate::model::codes::{List, PublicationDate};
use crate::model::draft::{Node, Tag};
use crate::model::product::{Dated, Publishing};
use crate::rules::checker::Checker;
use crate::rules::form::{code_unknown, element_repeated, value_defaulted};
use crate::rules::metadata::date_invalid::{self, Reading};
use crate::rules::metadata::{date_implausible, date_imprecise, date_missing};

impl Checker<'_> {
    pub(super) fn dates(&mut self, block: Node, publishing: &Publishing) -> Vec<Dated> {
        let mut others = Vec::new();
        let mut published = Vec::new();
        for composite in block.all(Tag::PublishingDate) {
            let role = self.needed_code(composite, Tag::PublishingDateRole, List::DATE_ROLE);
            let Some(node) = self.needed(composite, Tag::Date) else { continue };
            match (role, self.date(composite, node)) {
                (Some(PUBLICATION), reading) => published.push((reading, node)),
                (Some(role), Reading::Valid(date)) => others.push(Dated { role, date }),
                _ => {}
            }
        }
        if published.is_empty() {
            let default = self.options().defaults.date.filter(|_| !publishing.is_shelved());
            match value_defaulted::fill(self, block, Tag::PublishingDate, default) {
                Some(date) => others.insert(0, Dated { role: PUBLICATION, date }),
                None => date_missing::check(self, block, publishing),
            }
        }
        let publication =
            self.publication_date(&published).map(|date| Dated { role: PUBLICATION, date });
        publication.into_iter().chain(others).collect()
    }

    /// The one date of publication. The same day may also be given in another calendar.
    fn publication_date(&mut self, stated: &[(Reading, Node)]) -> Option<PublicationDate> {
        let mut valid = stated.iter().filter_map(|&(reading, node)| match reading {
            Reading::Valid(date) => Some((date, node)),
            Reading::Invalid | Reading::NotIso => None,
        });
        let Some((date, node)) = valid.next() else {
            date_invalid::check_not_iso(self, stated);
            return None;
        };
        if let Some((_, other)) = valid.find(|&(other, _)| other != date) {
            element_repeated::report(self, other, node);
        }
        date_imprecise::check(self, node, date);
        date_implausible::check(self, node, date);
        Some(date)
    }

    fn date(&mut self, composite: Node, node: Node) -> Reading {
        let Some(stated) = self.one(composite, Tag::DateFormat) else {
            return date_invalid::read(self, node, None);
        };
        match code_unknown::read(self, stated, List::DATE_FORMAT) {
            Some(format) => date_invalid::read(self, node, format.as_str().parse().ok()),
            None => Reading::Invalid,
        }
    }
}
