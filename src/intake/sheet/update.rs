//! What a row changes in a book that is registered: the fields that it states, and no others.

use std::sync::Arc;

use chrono::NaiveDate;

use super::books::Book;
use super::fields::{FIELDS, Field, IsSamePerson, RowUpdate, Style, cell_text, field_of};
use super::registered_on;
use crate::model::codes::PublicationDate;
use crate::model::column::Column;
use crate::model::draft::column_letters;
use crate::model::finding::Finding;
use crate::model::product::Product;
use crate::model::zone::Zone;
use crate::rules::form::cell_doubtful::CellDoubtful;
use crate::rules::form::cell_unusable::CellUnusable;
use crate::rules::form::value_defaulted;
use crate::rules::registry::takeover_differs::TakeoverDiffers;

/// A row's cells, which go with its record to the ledger.
#[derive(Clone)]
pub struct SheetRow(pub(super) Arc<Book>);

impl SheetRow {
    /// The version of the book that the row was exported from, if it is of our own export.
    pub fn exported_version(&self) -> Option<u32> {
        self.0.exported_version
    }

    /// The day of registration that a row of an old register states, or what is wrong with it.
    pub fn registered_on(
        &self,
        today: NaiveDate,
        zone: Zone,
    ) -> Result<PublicationDate, Box<Finding>> {
        registered_on::read(&self.0, today, zone)
    }

    /// A finding for each cell of an old register that puts another value in the place of the `old`
    /// book's, or of its `old_day` of registration.
    pub fn replaced_cells(
        &self,
        old: &Product,
        new: &Product,
        old_day: Option<PublicationDate>,
    ) -> Vec<Finding> {
        let replaced_by = |column| match column {
            Column::REGISTERED_ON => old_day.map(|day| day.to_string()),
            _ => {
                let [old, new] = [old, new].map(|book| cell_text(book, column, Style::Codes));
                (!old.is_empty() && old != new).then_some(old)
            }
        };
        let book = &self.0;
        let filled = book.layout.own().filter(|&(at, _)| !book.cells[at].is_empty());
        let findings = filled.filter_map(|(at, heading)| {
            let problem =
                TakeoverDiffers::LoadedValueReplaced { old: replaced_by(heading.column)? };
            Some(book.finding(problem, at, &book.cells[at]))
        });
        findings.collect()
    }

    /// `read` is the product that was read of the row, and `exported` the book in its exported version.
    pub fn as_update<'r>(
        &'r self,
        read: &'r Product,
        exported: Option<&'r Product>,
        is_same_person: IsSamePerson,
    ) -> BookUpdate<'r> {
        BookUpdate { row: RowUpdate { cells: &self.0, product: read, is_same_person }, exported }
    }
}

/// A row as a change to a registered book.
pub struct BookUpdate<'r> {
    row: RowUpdate<'r>,
    exported: Option<&'r Product>,
}

impl BookUpdate<'_> {
    /// The indices of the sheet's own columns for `field`.
    fn columns_of(&self, field: &Field) -> Vec<usize> {
        self.row.layout().own().filter(|(_, it)| field.has(it.column)).map(|(at, _)| at).collect()
    }

    /// The `old` book with the fields that the row states.
    pub fn apply(&self, old: &Product) -> Product {
        let mut book = old.clone();
        for field in FIELDS.iter().filter(|field| self.states(field, old)) {
            (field.take)(&mut book, &self.row);
        }
        super::fields::take_other_forms(&mut book, &self.row);
        book
    }

    fn states(&self, field: &Field, book: &Product) -> bool {
        let has_value = field.has_value(self.row.product);
        let columns = self.columns_of(field);
        if columns.is_empty() {
            return has_value && self.implies(field, book);
        }
        if self.repeats_the_export(field, book) {
            return false;
        }
        let is_blank =
            |&at: &usize| self.row.cells.cells[at].is_empty() && !self.row.is_unusable(at);
        has_value
            || (columns.iter().all(is_blank) && !self.row.layout().is_takeover)
            || (field.is_dependent && self.row.text(field.columns[0]).is_some())
    }

    /// Whether the value of a field that has no column counts. A default only fills a gap.
    fn implies(&self, field: &Field, book: &Product) -> bool {
        let is_in_another_cell = field.also_in.is_some_and(|column| match column {
            Column::Isbn => self.row.cells.form.is_some(),
            column => self.row.text(column).is_some(),
        });
        let has_default = self.row.layout().defaults.cell(field.columns[0]).is_some();
        is_in_another_cell || (has_default && field.text(book, Style::Codes).is_empty())
    }

    fn repeats_the_export(&self, field: &Field, book: &Product) -> bool {
        self.columns_of(field).into_iter().all(|at| self.is_as_exported(at, book))
    }

    /// Whether a cell of our own export has not been edited. The `book` may have changed since.
    fn is_as_exported(&self, at: usize, book: &Product) -> bool {
        let column = self.row.layout().column(at).filter(|_| self.row.layout().is_export);
        column.is_some_and(|column| {
            self.row.cells.cells[at]
                == cell_text(self.exported.unwrap_or(book), column, Style::Codes)
        })
    }

    /// The column that a `finding` is about, which may be one that the sheet lacks.
    fn index_of(&self, finding: &Finding) -> Option<usize> {
        let headings = &self.row.layout().headings;
        self.row.layout().known().map(|(at, _)| at).find(|&at| match &finding.column {
            Some(letters) => *letters == column_letters(at),
            None => at >= headings.width && finding.path.as_ref() == Some(&headings.names[at]),
        })
    }

    fn field_with(&self, finding: &Finding) -> Option<&'static Field> {
        field_of(self.row.layout().columns[self.index_of(finding)?]?.column)
    }

    /// Whether a `finding` of the row is about a field that `old` has and the `updated` book lacks.
    pub fn has_cleared(&self, finding: &Finding, old: &Product, updated: &Product) -> bool {
        self.field_with(finding).is_some_and(|field| {
            let [old, new, typed] =
                [old, updated, self.row.product].map(|it| field.text(it, Style::Codes));
            // A book whose title is cleared would go by that of its series.
            old != new && (new.is_empty() || (typed.is_empty() && field.has(Column::Title)))
        })
    }

    /// Whether a `finding` of the row is about something that the row leaves as it is in `book`.
    pub fn excuses(&self, finding: &Finding, book: &Product) -> bool {
        self.field_with(finding).is_some_and(|field| match finding.column {
            // The book may have what the cell depends on. If not, `lost_cells` says so.
            Some(_) if finding.is(CellDoubtful::SeriesNumberAlone) => true,
            Some(_) => self.index_of(finding).is_some_and(|at| self.is_as_exported(at, book)),
            None => finding.rule != value_defaulted::RULE.id || !self.states(field, book),
        })
    }

    /// A finding for each cell whose value has not reached the `updated` book.
    pub fn lost_cells(&self, updated: &Product) -> Vec<Finding> {
        let is_lost = |field: &&Field| {
            !field.has_value(if field.is_dependent { updated } else { self.row.product })
                && !self.repeats_the_export(field, updated)
        };
        let columns = FIELDS.iter().filter(is_lost).flat_map(|field| self.columns_of(field));
        columns
            .filter(|&at| !self.row.cells.cells[at].is_empty())
            .map(|at| {
                self.row.cells.finding(CellUnusable::CellNotTaken, at, &self.row.cells.cells[at])
            })
            .collect()
    }
}
