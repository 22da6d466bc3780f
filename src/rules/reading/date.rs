//! The publication date, and the other publishing dates.

use chrono::Months;

use super::Checker;
use crate::model::codes::{Code, DateError, List, LooseDate, PublicationDate};
use crate::model::draft::{Node, Tag};
use crate::model::finding::Problem;
use crate::model::product::Dated;
use crate::model::text::is_digits;

const PUBLICATION: Code = Code::of("01");
/// About when printing with movable type began.
const EARLIEST_YEAR: u32 = 1450;
const MOST_YEARS_AHEAD: u32 = 10;

#[derive(Clone, Copy, PartialEq)]
enum Reading {
    Valid(PublicationDate),
    /// It has been reported.
    Invalid,
    /// Free text or Hijri: valid ONIX, and a fault only if it is the one publication date.
    NotIso,
}

impl Checker<'_> {
    pub(super) fn dates(&mut self, block: Node, needs_one: bool) -> Vec<Dated> {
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
        let role_is_unknown = || {
            self.has_unknown_code(
                block,
                Tag::PublishingDate,
                Tag::PublishingDateRole,
                List::DATE_ROLE,
            )
        };
        if published.is_empty() && needs_one && !role_is_unknown() {
            self.missing(block, &[Tag::PublishingDate], Problem::DateMissing);
        }
        let publication =
            self.publication_date(&published).map(|date| Dated { role: PUBLICATION, date });
        publication.into_iter().chain(others).collect()
    }

    /// The one date among those of role 01. The same day may also be given in another calendar.
    fn publication_date(&mut self, stated: &[(Reading, Node)]) -> Option<PublicationDate> {
        let mut valid = stated.iter().filter_map(|&(reading, node)| match reading {
            Reading::Valid(date) => Some((date, node)),
            Reading::Invalid | Reading::NotIso => None,
        });
        let Some((date, node)) = valid.next() else {
            let &(_, node) = stated.iter().find(|(reading, _)| *reading == Reading::NotIso)?;
            self.report(node, Problem::DateNotIso);
            return None;
        };
        if let Some((_, other)) = valid.find(|&(other, _)| other != date) {
            self.repeated(other, node);
        }
        self.check_publication_date(date, node);
        Some(date)
    }

    fn check_publication_date(&mut self, date: PublicationDate, node: Node) {
        if !date.is_exact() {
            self.report(node, Problem::DateImprecise);
        }
        if date.year() < EARLIEST_YEAR as i32 {
            self.report(node, Problem::DateTooEarly { year: EARLIEST_YEAR });
        } else if self
            .context
            .today
            .checked_add_months(Months::new(12 * MOST_YEARS_AHEAD))
            .is_some_and(|horizon| date.earliest() > horizon)
        {
            self.report(node, Problem::DateTooLate { years: MOST_YEARS_AHEAD });
        }
    }

    fn date(&mut self, composite: Node, node: Node) -> Reading {
        let stated = match self
            .one(composite, Tag::DateFormat)
            .map(|format| self.code(format, List::DATE_FORMAT))
        {
            Some(None) => return Reading::Invalid,
            format => format.flatten().and_then(|format| format.as_str().parse::<usize>().ok()),
        };
        let implied = if node.text().len() == "YYYY".len() { 5 } else { 0 };
        match PublicationDate::from_onix(node.text(), stated.unwrap_or(implied)) {
            Ok(date) => Reading::Valid(date),
            Err(DateError::NotIso) => Reading::NotIso,
            Err(DateError::Shape(pattern)) => {
                self.misshapen_date(node, stated, pattern).map_or(Reading::Invalid, Reading::Valid)
            }
            Err(error) => {
                self.report(
                    node,
                    if error == DateError::Backwards {
                        Problem::DateBackwards
                    } else {
                        Problem::DateImpossible
                    },
                );
                Reading::Invalid
            }
        }
    }

    /// Reads ISO 8601 with its hyphens, and a day and month whose order the user has given. Refuses
    /// the rest.
    fn misshapen_date(
        &mut self,
        node: Node,
        stated: Option<usize>,
        pattern: &str,
    ) -> Option<PublicationDate> {
        let (loose, order) = (LooseDate::read(node.text()), self.context.options.date_order);
        let fits =
            |date: &PublicationDate| stated.is_none_or(|format| format == date.onix_format());
        let is_plain = match loose {
            LooseDate::Iso(_) => true,
            LooseDate::Ordered(_, needed) => order == Some(needed),
            _ => order.is_some(),
        };
        let meant = loose.settled(order).filter(fits);
        if let Some(date) = meant.filter(|_| is_plain) {
            // Without its format, a month written in digits alone would be ambiguous.
            let spelling = (date.is_exact() || stated.is_some()).then(|| date.onix_digits());
            if !self.is_row() {
                self.suggest(node, Problem::Normalised, spelling);
            }
            return Some(date);
        }
        let problem = match loose {
            _ if stated.is_none()
                && node.text().len() == "YYYYMM".len()
                && is_digits(node.text()) =>
            {
                Problem::DateSixDigits
            }
            LooseDate::Either { dmy, mdy } => {
                Problem::DateEither { dmy: dmy.to_string(), mdy: mdy.to_string() }
            }
            LooseDate::Impossible => Problem::DateImpossible,
            LooseDate::ShortYear => Problem::DateShortYear,
            LooseDate::Serial if stated.is_none() => Problem::DateSerial,
            _ => Problem::DateShape {
                pattern: if self.is_row() { "YYYY-MM-DD" } else { pattern }.to_owned(),
            },
        };
        self.suggest(
            node,
            problem,
            meant
                .filter(|date| date.is_exact() || stated.is_some())
                .map(PublicationDate::onix_digits),
        );
        None
    }
}
