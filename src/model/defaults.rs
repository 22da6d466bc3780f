//! What fills the gaps of a file. A default never replaces a stated value.

use super::codes::form::NamedForm;
use super::codes::{Code, PublicationDate};
use super::column::Column;

#[derive(Clone, Debug, Default)]
pub struct Defaults {
    pub country: Option<Code>,
    pub language: Option<Code>,
    pub form: Option<NamedForm>,
    pub date: Option<PublicationDate>,
    /// Each as the user wrote it, which is what an empty cell then holds.
    cells: Vec<(Column, String)>,
}

impl Defaults {
    pub fn set_cell(&mut self, column: Column, text: String) {
        self.cells.retain(|(known, _)| *known != column);
        self.cells.push((column, text));
    }

    pub fn cell(&self, column: Column) -> Option<&str> {
        self.cells.iter().find(|(known, _)| *known == column).map(|(_, text)| text.as_str())
    }

    pub fn columns(&self) -> impl Iterator<Item = Column> {
        self.cells.iter().map(|&(column, _)| column)
    }
}
