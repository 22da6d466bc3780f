//! Finds the record's own ISBN among its identifiers.

use crate::model::codes::List;
use crate::model::draft::{Node, Place, Tag};
use crate::model::finding::Problem;
use crate::model::isbn::{Isbn, Ranges};
use crate::model::product::{Identifier, IsbnCarrier};
use crate::rules::checker::Checker;
use crate::rules::isbn::{
    group_foreign, isbn_derived, isbn_format, isbn_mismatch, isbn_missing, isbn_range,
};

pub struct Identified {
    pub isbn: Option<Isbn>,
    pub place: Option<Place>,
    pub others: Vec<Identifier>,
}

/// Why a text is no ISBN at all, or none that the `ranges` define.
pub fn spelling_problem(text: &str, ranges: &Ranges) -> Option<Problem> {
    match text.parse() {
        Ok(isbn) => isbn_range::check(isbn, ranges).map(Problem::from),
        Err(error) => Some(isbn_format::problem_of(error)),
    }
}

impl Checker<'_> {
    pub(super) fn identify(&mut self, record: Node) -> Identified {
        let mut carriers = Vec::new();
        let mut others = Vec::new();
        for composite in record.all(Tag::ProductIdentifier) {
            let Some((kind, value)) =
                self.typed_value(composite, Tag::ProductIDType, List::PRODUCT_ID)
            else {
                continue;
            };
            match IsbnCarrier::of(kind, value.text()) {
                Some(carrier) => carriers.push((carrier, value)),
                None => others.push(self.identifier(composite, kind, value.text().to_owned())),
            }
        }
        carriers.sort_by_key(|&(carrier, _)| carrier);
        let place = carriers.first().map(|(_, value)| value.place());
        if carriers.is_empty() {
            isbn_missing::report(self, record);
        }
        Identified { isbn: self.agreed_isbn(&carriers), place, others }
    }

    /// The number that all `carriers` hold, if all are valid.
    fn agreed_isbn(&mut self, carriers: &[(IsbnCarrier, Node)]) -> Option<Isbn> {
        let (&(carrier, main), rest) = carriers.split_first()?;
        let read = isbn_format::read(self, main);
        let others = rest.iter().map(|&(_, value)| value);
        let all_agree = isbn_mismatch::check(self, main, read.map(|(isbn, _)| isbn), others);
        let (isbn, is_short) = read.filter(|_| all_agree)?;
        if !isbn_format::check_type(self, main, carrier, isbn, is_short) {
            return None;
        }
        isbn_derived::check(self, main, carrier, isbn);
        if let Some(problem) = isbn_range::check(isbn, &self.options().ranges) {
            self.report(main, problem);
        }
        group_foreign::check(self, main, isbn);
        Some(isbn)
    }
}
