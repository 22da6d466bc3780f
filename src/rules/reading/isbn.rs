//! Finds the record's own ISBN among its identifiers.

use super::Checker;
use crate::model::codes::{Code, List};
use crate::model::draft::{Node, Place, Tag};
use crate::model::finding::Problem;
use crate::model::isbn::{Isbn, IsbnError, Ranges, Unassigned};
use crate::model::product::Identifier;

pub struct Identified {
    pub isbn: Option<Isbn>,
    pub place: Option<Place>,
    pub others: Vec<Identifier>,
}

/// The kinds of identifier that can be an ISBN, the most direct first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Carrier {
    Isbn13,
    Gtin,
    Isbn10,
}

impl Carrier {
    pub fn of(kind: Code, value: &str) -> Option<Self> {
        match kind.as_str() {
            "15" => Some(Self::Isbn13),
            "02" => Some(Self::Isbn10),
            "03" if value.starts_with("978") || value.starts_with("979") => Some(Self::Gtin),
            _ => None,
        }
    }
}

/// Why a text is no ISBN at all, or none that the `ranges` define.
pub fn spelling_problem(text: &str, ranges: &Ranges) -> Option<Problem> {
    text.parse().map_or_else(|error| Some(parse_problem(error)), |isbn| range_problem(isbn, ranges))
}

fn parse_problem(error: IsbnError) -> Problem {
    match error {
        IsbnError::Length(digits) => Problem::IsbnLength { digits: digits as u64 },
        IsbnError::Character(character) => {
            Problem::IsbnCharacter { character: character.to_string() }
        }
        IsbnError::Rounded => Problem::IsbnRounded,
        IsbnError::CheckDigit(computed) => {
            Problem::IsbnCheckDigit { computed: computed.to_string() }
        }
        IsbnError::Prefix => Problem::IsbnPrefix,
        IsbnError::Ismn => Problem::IsbnIsIsmn,
        IsbnError::Issn => Problem::IsbnIsIssn,
    }
}

fn range_problem(isbn: Isbn, ranges: &Ranges) -> Option<Problem> {
    let unassigned = ranges.prefix_of(isbn).err()?;
    let table = ranges.date().to_owned();
    Some(match unassigned {
        Unassigned::Group => Problem::GroupUnassigned { table },
        Unassigned::Registrant(group) => Problem::RegistrantUnassigned {
            group: group.prefix.to_string(),
            agency: group.agency.clone(),
            table,
        },
    })
}

impl Checker<'_> {
    pub(super) fn identify(&mut self, record: Node) -> Identified {
        let (mut carriers, mut others) = (Vec::new(), Vec::new());
        for composite in record.all(Tag::ProductIdentifier) {
            let Some((kind, value)) =
                self.typed_value(composite, Tag::ProductIDType, List::PRODUCT_ID)
            else {
                continue;
            };
            match Carrier::of(kind, value.text()) {
                Some(carrier) => carriers.push((carrier, value)),
                None => others.push(self.identifier(composite, kind, value.text().to_owned())),
            }
        }
        carriers.sort_by_key(|&(carrier, _)| carrier);
        let place = carriers.first().map(|(_, value)| value.place());
        if carriers.is_empty() {
            self.report_no_isbn(record);
        }
        Identified { isbn: self.agreed_isbn(&carriers), place, others }
    }

    fn report_no_isbn(&mut self, record: Node) {
        let mut values = record
            .all(Tag::ProductIdentifier)
            .filter_map(|composite| composite.first(Tag::IDValue));
        match values
            .find(|value| Isbn::read(value.text()).is_ok_and(|(_, spelling)| !spelling.short))
        {
            _ if self.has_unknown_code(
                record,
                Tag::ProductIdentifier,
                Tag::ProductIDType,
                List::PRODUCT_ID,
            ) => {}
            Some(value) => self.report(value, Problem::IsbnMistyped),
            None if self.is_row() => {
                self.missing(record, &[Tag::ProductIdentifier], Problem::IsbnMissing)
            }
            None => {
                let path = Some(Tag::ProductIdentifier.name().to_owned());
                self.findings.push(crate::model::finding::Finding {
                    path,
                    ..record.finding(Problem::IsbnMissing)
                });
            }
        }
    }

    /// The number that all `carriers` hold, if all are valid.
    fn agreed_isbn(&mut self, carriers: &[(Carrier, Node)]) -> Option<Isbn> {
        let (&(carrier, main), rest) = carriers.split_first()?;
        let isbn = self.read_isbn(main);
        let mut agreed = isbn;
        let mut previous = main;
        for &(_, value) in rest {
            // The same wrong number in two places is one fault.
            if std::mem::replace(&mut previous, value).text() == value.text() {
                continue;
            }
            match (isbn, self.read_isbn(value)) {
                (Some((isbn, _)), Some((other, _))) if isbn == other => continue,
                (Some((isbn, _)), Some(_)) => {
                    self.report(value, Problem::IsbnMismatch { other: isbn, line: main.line() })
                }
                _ => {}
            }
            agreed = None;
        }
        let (isbn, is_short) = agreed?;
        if is_short != (carrier == Carrier::Isbn10) {
            let digits = if is_short { 10 } else { 13 };
            self.suggest(main, Problem::IsbnWrongType { digits }, is_short.then_some(isbn));
            return None;
        }
        match carrier {
            Carrier::Isbn13 => {}
            Carrier::Gtin => self.report(main, Problem::IsbnFromGtin),
            Carrier::Isbn10 => self.suggest(main, Problem::IsbnFromTen, Some(isbn)),
        }
        if let Some(problem) = range_problem(isbn, &self.context.options.ranges) {
            self.report(main, problem);
        }
        Some(isbn)
    }

    /// The ISBN in `value`, and whether it was written with ten digits.
    fn read_isbn(&mut self, value: Node) -> Option<(Isbn, bool)> {
        match Isbn::read(value.text()) {
            Ok((isbn, spelling)) => {
                if spelling.decorated {
                    self.normalised(
                        value,
                        &isbn
                            .isbn10()
                            .filter(|_| spelling.short)
                            .unwrap_or_else(|| isbn.to_string()),
                    );
                }
                Some((isbn, spelling.short))
            }
            Err(error) => {
                // Once 9.78999E+12 has been saved, a spreadsheet fills it up with zeros.
                let was_rounded =
                    self.is_row() && value.text().len() == 13 && value.text().ends_with("000000");
                self.report(
                    value,
                    if was_rounded { Problem::IsbnRounded } else { parse_problem(error) },
                );
                None
            }
        }
    }
}
