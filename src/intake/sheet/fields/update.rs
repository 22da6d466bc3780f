//! What each field needs in order to take its value from a row into a registered book.

use crate::intake::sheet::books::Book;
use crate::intake::sheet::layout::Layout;
use crate::model::column::Column;
use crate::model::company::is_near_company;
use crate::model::draft::column_letters;
use crate::model::finding::Finding;
use crate::model::product::{Contributor, Party, Product};
use crate::model::text::tidy;
use crate::rules::form::cell_unusable;

/// Whether two contributors are one person, however the name is spelt.
pub type IsSamePerson = fn(&Contributor, &Contributor) -> bool;

/// A row that is being put over a registered book.
pub struct RowUpdate<'r> {
    pub(in crate::intake::sheet) cells: &'r Book,
    /// What was read of the row.
    pub(in crate::intake::sheet) product: &'r Product,
    pub(in crate::intake::sheet) is_same_person: IsSamePerson,
}

impl RowUpdate<'_> {
    /// The first cell of the sheet's own `column` that has a value.
    pub fn text(&self, column: Column) -> Option<String> {
        let own = self.layout().own().filter(|(_, heading)| heading.column == column);
        let mut cells = own.map(|(at, _)| &self.cells.cells[at]);
        cells.find(|text| !text.is_empty()).map(|text| tidy(text).into_owned())
    }

    pub(in crate::intake::sheet) fn layout(&self) -> &Layout {
        &self.cells.layout
    }

    /// Whether the cell has a formula's error, or something else that hides its value.
    pub fn is_unusable(&self, at: usize) -> bool {
        let is_about_it = |finding: &Finding| finding.column == Some(column_letters(at));
        self.cells.findings.iter().any(|it| it.rule == cell_unusable::RULE.id && is_about_it(it))
    }
}

/// Puts `new` in the places of the items that `is_replaced` picks, so that nothing else moves.
pub(super) fn replace<T>(items: &mut Vec<T>, is_replaced: impl Fn(&T) -> bool, new: Vec<T>) {
    let mut new = new.into_iter();
    let mut after_last = None;
    for item in std::mem::take(items) {
        if is_replaced(&item) {
            items.extend(new.next());
            after_last = Some(items.len());
        } else {
            items.push(item);
        }
    }
    let at = after_last.unwrap_or(items.len());
    items.splice(at..at, new);
}

/// The `typed` party, with the identifiers of the `known` one whose name it only respells.
pub(super) fn renamed<'p>(known: impl IntoIterator<Item = &'p Party>, typed: &Party) -> Party {
    let is_it = |known: &&Party| match (&known.name, &typed.name) {
        (Some(old), Some(new)) => is_near_company(old, new),
        (old, _) => old.is_none(),
    };
    let closest = known.into_iter().filter(is_it).min_by_key(|known| known.name != typed.name);
    Party { name: typed.name.clone(), ..closest.unwrap_or(typed).clone() }
}
