//! What a row changes in a book that is registered: the fields that it states, and no others.

use std::sync::Arc;

use super::books::Book;
use super::fields::{Cell, FIELDS, Field, IsSamePerson, RowUpdate, Style, field_of};
use crate::model::column::Column;
use crate::model::draft::column_letters;
use crate::model::finding::Finding;
use crate::model::product::Product;
use crate::rules::form::cell_unusable::CellUnusable;
use crate::rules::form::value_defaulted;

/// A row's cells, which go with its record to the ledger.
#[derive(Clone)]
pub struct SheetRow(pub(super) Arc<Book>);

impl SheetRow {
    /// `read` is the product that was read of the row.
    pub fn as_update<'r>(
        &'r self,
        read: &'r Product,
        is_same_person: IsSamePerson,
    ) -> BookUpdate<'r> {
        BookUpdate(RowUpdate { cells: &self.0, product: read, is_same_person })
    }
}

/// A row as a change to a registered book.
pub struct BookUpdate<'r>(RowUpdate<'r>);

impl BookUpdate<'_> {
    /// The indices of the sheet's own columns for `field`.
    fn columns_of(&self, field: &Field) -> Vec<usize> {
        self.0.layout().own().filter(|(_, it)| field.has(it.column)).map(|(at, _)| at).collect()
    }

    /// The `old` book with the fields that the row states.
    pub fn apply(&self, old: &Product) -> Product {
        let mut book = old.clone();
        for field in FIELDS.iter().filter(|field| self.states(field, old)) {
            (field.take)(&mut book, &self.0);
        }
        book
    }

    fn states(&self, field: &Field, book: &Product) -> bool {
        let has_value = !field.text(self.0.product, Style::Codes).is_empty();
        let columns = self.columns_of(field);
        if columns.is_empty() {
            return has_value && self.implies(field, book);
        }
        if self.repeats_the_export(field, book) {
            return false;
        }
        // The reader has no use for a number without its series, which the book may have.
        let is_number_alone = field.has(Column::SeriesNumber);
        let is_blank = |&at: &usize| self.0.cells.cells[at].is_empty() && !self.0.is_unusable(at);
        has_value
            || columns.iter().all(is_blank)
            || (is_number_alone && self.0.text(Column::SeriesNumber).is_some())
    }

    /// Whether the value of a field that has no column counts. A default only fills a gap.
    fn implies(&self, field: &Field, book: &Product) -> bool {
        let is_in_another_cell = field.also_in.is_some_and(|column| match column {
            Column::Isbn => self.0.cells.form.is_some(),
            column => self.0.text(column).is_some(),
        });
        let has_default = self.0.layout().defaults.cell(field.columns[0]).is_some();
        is_in_another_cell || (has_default && field.text(book, Style::Codes).is_empty())
    }

    /// Whether the cells of `field` are just as our own export writes them for `book`.
    fn repeats_the_export(&self, field: &Field, book: &Product) -> bool {
        let mut own = self.0.layout().own().filter(|(_, heading)| field.has(heading.column));
        self.0.layout().is_export
            && own.all(|(at, heading)| {
                let cell = Cell { product: book, column: heading.column, style: Style::Codes };
                self.0.cells.cells[at] == (field.write)(&cell)
            })
    }

    fn field_with(&self, finding: &Finding) -> Option<&'static Field> {
        let headings = &self.0.layout().headings;
        let (_, heading) = self.0.layout().known().find(|&(at, _)| match &finding.column {
            Some(letters) => *letters == column_letters(at),
            None => at >= headings.width && finding.path.as_ref() == Some(&headings.names[at]),
        })?;
        field_of(heading.column)
    }

    /// Whether a `finding` of the row is about a field that `old` has and the `updated` book lacks.
    pub fn has_cleared(&self, finding: &Finding, old: &Product, updated: &Product) -> bool {
        self.field_with(finding).is_some_and(|field| {
            let [old, new, typed] =
                [old, updated, self.0.product].map(|it| field.text(it, Style::Codes));
            // A book whose title is cleared would go by that of its series.
            old != new && (new.is_empty() || (typed.is_empty() && field.has(Column::Title)))
        })
    }

    /// Whether a `finding` of the row is about something that the row leaves as it is in `book`.
    pub fn excuses(&self, finding: &Finding, book: &Product) -> bool {
        self.field_with(finding).is_some_and(|field| match finding.column {
            Some(_) => self.repeats_the_export(field, book),
            None => finding.rule != value_defaulted::RULE.id || !self.states(field, book),
        })
    }

    /// A finding for each cell whose value has not reached the `updated` book.
    pub fn lost_cells(&self, updated: &Product) -> Vec<Finding> {
        let is_lost = |field: &&Field| {
            let is_empty = |product| field.text(product, Style::Codes).is_empty();
            let is_of_the_row = !field.has(Column::SeriesNumber);
            let has_words_only =
                field.has(Column::Edition) && !self.0.product.description.edition.kinds.is_empty();
            is_empty(if is_of_the_row { self.0.product } else { updated })
                && !has_words_only
                && !self.repeats_the_export(field, updated)
        };
        let columns = FIELDS.iter().filter(is_lost).flat_map(|field| self.columns_of(field));
        columns
            .filter(|&at| !self.0.cells.cells[at].is_empty())
            .map(|at| self.0.cells.finding(CellUnusable::CellNotTaken, at, &self.0.cells.cells[at]))
            .collect()
    }
}
