//! The publication date, and the other publishing dates.

use chrono::Months;

use super::Judge;
use crate::codes::{Code, DateError, List, LooseDate, PublicationDate};
use crate::draft::{Node, Tag};
use crate::finding::Problem;
use crate::product::Dated;
use crate::text::is_digits;

const PUBLICATION: Code = Code::of("01");
/// About when printing with movable type began.
const EARLIEST_YEAR: u32 = 1450;
const MOST_YEARS_AHEAD: u32 = 10;

impl Judge<'_> {
    pub(super) fn dates(&mut self, block: Node, needs_one: bool) -> Vec<Dated> {
        let mut dates = Vec::new();
        // The first publication date that is valid; whether any is given; one in another calendar.
        let (mut published, mut is_stated, mut not_iso) =
            (None::<(PublicationDate, Node)>, false, None);
        for composite in block.all(Tag::PublishingDate) {
            let role = self.needed_code(composite, Tag::PublishingDateRole, List(163));
            let Some(node) = self.needed(composite, Tag::Date) else { continue };
            let is_publication = role == Some(PUBLICATION);
            is_stated |= is_publication;
            match (self.date(composite, node), published) {
                (Err(NotIso), _) if is_publication => not_iso = Some(node),
                (Ok(Some(date)), Some((first, first_node))) if is_publication && date != first => {
                    self.repeated(node, first_node)
                }
                (Ok(Some(_)), Some(_)) if is_publication => {}
                (Ok(Some(date)), _) => {
                    published = published.or(is_publication.then_some((date, node)));
                    dates.extend(role.map(|role| Dated { role, date }));
                }
                _ => {}
            }
        }
        match (published, not_iso) {
            (Some((date, node)), _) => self.check_publication_date(date, node),
            (None, Some(node)) => self.report(node, Problem::DateNotIso),
            _ if is_stated
                || !needs_one
                || self.has_unknown_code(
                    block,
                    Tag::PublishingDate,
                    Tag::PublishingDateRole,
                    List(163),
                ) => {}
            _ => self.missing(block, &[Tag::PublishingDate], Problem::DateMissing),
        }
        dates
    }

    fn check_publication_date(&mut self, date: PublicationDate, node: Node) {
        if !date.is_exact() {
            self.report(node, Problem::DateImprecise);
        }
        if date.year() < EARLIEST_YEAR as i32 {
            self.report(node, Problem::DateTooEarly { year: EARLIEST_YEAR });
        } else if self
            .setting
            .today
            .checked_add_months(Months::new(12 * MOST_YEARS_AHEAD))
            .is_some_and(|horizon| date.earliest() > horizon)
        {
            self.report(node, Problem::DateTooLate { years: MOST_YEARS_AHEAD });
        }
    }

    /// The date in `node`, or none if it is invalid and has been reported.
    fn date(&mut self, composite: Node, node: Node) -> Result<Option<PublicationDate>, NotIso> {
        let stated =
            match self.one(composite, Tag::DateFormat).map(|format| self.code(format, List(55))) {
                Some(None) => return Ok(None),
                format => format.flatten().and_then(|format| format.as_str().parse::<usize>().ok()),
            };
        let implied = if node.text().len() == "YYYY".len() { 5 } else { 0 };
        match PublicationDate::from_onix(node.text(), stated.unwrap_or(implied)) {
            Ok(date) => Ok(Some(date)),
            Err(DateError::NotIso) => Err(NotIso),
            Err(DateError::Shape(pattern)) => Ok(self.misshapen_date(node, stated, pattern)),
            Err(error) => {
                self.report(
                    node,
                    if error == DateError::Backwards {
                        Problem::DateBackwards
                    } else {
                        Problem::DateImpossible
                    },
                );
                Ok(None)
            }
        }
    }

    /// Reads ISO 8601 with its hyphens, and a day and month whose order the user has given. Refuses the rest.
    fn misshapen_date(
        &mut self,
        node: Node,
        stated: Option<usize>,
        pattern: &str,
    ) -> Option<PublicationDate> {
        let (loose, order) = (LooseDate::read(node.text()), self.setting.options.date_order);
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

/// The date is free text or Hijri. That is valid ONIX, and a fault only if it is the one publication date.
struct NotIso;
